"""How a user's own problem is shown. Everything comes from the recording: their script is not needed."""

import math
from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Array, Json, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category, pale, ramp
from edu_ga.scene.genes import Gene, draw_genes, room_for, sketch_genes
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.loops.generational import GenerationalNarrator
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Bookmark, Intro, Moment, Moments, Panel
from edu_ga.topics.basics.views.bits import bit_genes
from edu_ga.topics.own.views.drawing import Frame
from edu_ga.wording import number

LONGEST_NAME = 14  # A longer one would crowd the tables, so it stays only over the chart.
MOST_TILES = 400
MEANINGS = {
    "bits": "each gene is 0 or 1",
    "permutation": "an order, counted from 0",
    "integers": "whole numbers",
    "reals": "real numbers",
}


class OwnView(ProblemView):
    noun = "solution"
    build_label = "Call the objective"
    has_thumbnails = False

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.genome: Json = recording.problem["genome"]
        name, aim = recording.problem["objective"], "high" if self.history.maximise else "low"
        self.objective = name if len(name) <= LONGEST_NAME else "value"
        self.axis, self.chromosome = name[:1].upper() + name[1:], MEANINGS[self.genome["kind"]]
        pictures = recording.details["pictures"]
        self.pictures = {self.history.genome(int(member)).tobytes(): each for member, each in pictures.items()}
        self.frame = Frame.round(self.pictures.values())
        task = " ".join(recording.problem["summary"].split("\n\n")[0].split())
        self.intro = Intro(
            task or f"Find a genome whose {name} is as {aim} as can be.",
            f"Watch the best {self.objective} improve, then step into a generation to see it being bred.",
        )

    def genes(self, genome: Array) -> list[Gene]:
        kind, values = self.genome["kind"], genome.tolist()
        if kind == "bits":
            return bit_genes(genome)
        if kind == "permutation":
            return [Gene(str(value), category(value), key=f"g{value}") for value in values]
        if kind == "integers" and self._few_values:
            return [Gene(number(value), category(value)) for value in values]
        shares = np.round(self._shares(genome), 1).tolist()
        return [
            Gene(number(value, 3), pale(ramp(1 - share), 0.35), repr(value))
            for value, share in zip(values, shares, strict=True)
        ]

    @cached_property
    def _few_values(self) -> bool:
        return bool(max(self.genome["high"]) - min(self.genome["low"]) < 12)

    def _shares(self, genome: Array) -> Array:
        """How far each gene lies from its lower bound to its upper."""
        low, high = np.array(self.genome["low"]), np.array(self.genome["high"])
        shares: Array = (genome - low) / np.where(high > low, high - low, 1)
        return shares

    def _draw_sliders(self, canvas: Canvas, box: Box, genome: Array) -> None:
        cells = box.centred(min(box.w, 110 * len(genome)), box.h).columns(len(genome))
        for position, (gene, share, cell) in enumerate(
            zip(self.genes(genome), self._shares(genome), cells, strict=True)
        ):
            inner, track = canvas.scope(f"slider{position}"), cell.inset(0, 40)
            inner.line("track", [(cell.cx, track.y), (cell.cx, track.bottom)], "grid", 6)
            for bound, y in (("high", cell.y), ("low", cell.bottom - 18)):
                inner.tile(bound, Box(cell.x + 2, y, cell.w - 4, 18), number(self.genome[bound][position], 3), 14)
            knob = Box(cell.x + 3, track.bottom - share * track.h - 16, cell.w - 6, 32)
            inner.tile("knob", knob, gene.label, 18, 8, fill=gene.colour, tip=gene.tip or gene.label)

    def recomputed(self, individual: int) -> float:
        """Only the script could work it out again."""
        return float(self.history.objective[individual])

    def stage(self, individual: int, title: str) -> Panel:
        genome, headline = self.history.genome(individual), f"{self.objective} {self.value(individual)}"
        if picture := self.pictures.get(genome.tobytes()):
            return Panel(
                "picture",
                title,
                lambda canvas, box: self.frame.draw(canvas, box, picture),
                headline,
                lambda sketch: self.frame.sketch(sketch, picture),
            )
        genes = self.genes(genome)

        def draw(canvas: Canvas, box: Box) -> None:
            if "low" in self.genome and room_for(genes) + 8 * len(genes) < box.w:
                self._draw_sliders(canvas, box.trim(bottom=24), genome)
            else:
                _draw_in_rows(canvas, box.trim(bottom=24), genes)
            if self.pictures:
                note = "Only the best of each generation was drawn."
                canvas.text("note", (box.cx, box.bottom - 8), note, colour="muted", align="centre")

        def sketch(grid: Sketch) -> None:
            sketch_genes(grid, 1, genes, rows=grid.rows - 1)

        return Panel("genes", title, draw, headline, sketch)

    def build(self, individual: int) -> Moments:
        return []

    def build_caption(self, individual: int) -> str:
        return (
            f"The script's objective was called with this genome: its {self.objective} is {self.value(individual)}."
        )


def _draw_in_rows(canvas: Canvas, box: Box, genes: list[Gene]) -> None:
    """As large as they fit."""
    if len(genes) > MOST_TILES:
        across = math.ceil(math.sqrt(2 * len(genes)))
        palette = list(dict.fromkeys(["panel", *(gene.colour for gene in genes)]))
        cells = np.pad([palette.index(gene.colour) for gene in genes], (0, -len(genes) % across)).reshape(
            -1, across
        )
        canvas.cells("genes", box.fit(across, len(cells)), cells, palette, tip=f"{len(genes):,} genes, row by row")
        return
    pitch = max(room_for(genes) / len(genes) + 8, min(76, 0.8 * math.sqrt(box.w * box.h / len(genes))))
    rows = math.ceil(len(genes) / max(1, box.w // pitch))
    across = math.ceil(len(genes) / rows)
    area = box.centred(min(box.w, across * pitch), min(box.h, rows * min(pitch, 60)))
    for row, line in enumerate(area.rows(rows, min(4, area.h / rows / 4))):
        if part := genes[row * across : (row + 1) * across]:
            tips = [
                gene._replace(tip=f"gene {row * across + n} of the list is {gene.tip or gene.label}")
                for n, gene in enumerate(part)
            ]
            draw_genes(canvas.scope(f"row{row}"), line, tips, widest=area.w / across)


class OwnNarrator(GenerationalNarrator):
    def generation(self, generation: int, focus: Hashable) -> Moment:
        return _once(super().generation(generation, focus))

    def built(self, individual: int, line: int) -> Moment:
        """The objective is the user's, so it has no steps to show."""
        return replace(_once(super().built(individual, line)), inside=None)

    def tour(self) -> list[Bookmark]:
        history = self.history
        stops = [Bookmark((0,), "A random start", "Nothing has been selected yet.")]
        if history.last:
            stops += [
                Bookmark((1, place), title) for place, title in enumerate(["Selection", "Crossover", "Mutation"], 1)
            ]
        if history.born(history.best):
            birth, note = self.child_path(history.best), "A step in the birth of the best solution of the run."
            stops += [Bookmark((*birth, n), step.label, note) for n, step in enumerate(self.steps(history.best), 1)]
        return [*stops, *[Bookmark((history.last,), "The result")] * bool(history.last)]


def _once(moment: Moment) -> Moment:
    """Without a picture the stage shows the genes, and the strip would only repeat them."""
    return replace(moment, strip=None) if moment.stage.name == "genes" else moment
