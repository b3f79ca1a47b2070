"""A permutation as a round trip through towns on a circle."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.scene.legend import draw_legend, stretch
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Panel
from edu_ga.topics.basics.methods.inheritance import roads

MOST_TOWNS = 12  # more could not be told apart
BOTH: Colour = "faint"
RADIUS = 10  # km, of the circle


def trip_length(genome: Array) -> str:
    """Along straight roads, and back to the start."""
    count, towns = len(genome), genome.tolist()
    if len(set(towns)) < count:
        return "not a trip"
    chords = (2 * RADIUS * abs(math.sin(math.pi * (towns[n] - towns[n - 1]) / count)) for n in range(count))
    return f"{sum(chords):.0f} km"


@dataclass(frozen=True)
class RoundTrips:
    """Draws an operator's inputs and child as round trips through towns."""

    names: Sequence[str]
    inputs: Sequence[Array]
    child: Array

    def beside(self, stage: Panel, filled: Collection[int]) -> Panel:
        """The operator's stage with a trip beside each row. The child's grows with its `filled` positions."""
        if len(self.names) > MOST_TOWNS:
            return stage

        def draw(canvas: Canvas, box: Box) -> None:
            if box.h < 420:  # Three maps in less would be too small to read.
                return stage.draw(canvas, box)
            side = min(box.h / 3, 170)
            left, right = box.cut_left(box.w - side - 16, 16)
            stage.draw(canvas, left)
            cells = right.centred(side, side * (len(self.inputs) + 1)).rows(len(self.inputs) + 1)
            everywhere = range(len(self.child))
            for row, genome in enumerate(self.inputs):
                self._draw(canvas.scope(f"trip{row}"), cells[row], genome, everywhere, "ab"[row])
            return self._draw(canvas.scope("trip"), cells[-1], self.child, filled, None)

        return replace(stage, draw=draw)

    def large(self, title: str, headings: Sequence[str], first: int = 0, known: int = 3) -> Panel:
        """A map and a chromosome under each heading, from the `first` input on. Past `known`, they are empty."""
        trips = list(zip([*self.inputs, self.child], [*"ab"[: len(self.inputs)], None], strict=True))[first:]
        trips = trips[: len(headings)]
        moved = np.flatnonzero(self.child != self.inputs[0]).tolist() if len(self.inputs) == 1 else []
        with_child = trips[-1][1] is None and len(trips) > 1

        def draw(canvas: Canvas, box: Box) -> None:
            if with_child:
                self.draw_key(canvas, box)
            area = box.trim(bottom=26 * with_child)
            cells = area.centred(min(area.w, 480 * len(trips)), area.h).columns(len(trips), 24)
            for index, (heading, (genome, colour), cell) in enumerate(zip(headings, trips, cells, strict=True)):
                inner, size = canvas.scope(f"trip{index}"), 22 if cell.w > 290 else 16
                words = ": ".join(filter(None, [heading, trip_length(genome) if index < known else "?"]))
                inner.text("heading", (cell.cx, cell.y + 13), words, size, align="centre", face="bold")
                filled = range(len(genome) * (index < known))
                self._draw(inner, cell.trim(top=30, bottom=44).fit(1, 1), genome, filled, colour)
                if filled:
                    row = cell.trim(top=cell.h - 38).centred(min(cell.w, 42 * len(genome)), 38)
                    draw_genes(inner, row, self._genes(genome, colour or "well"), marked=moved, widest=42)

        def table() -> Table:
            rows = [
                [heading, " ".join(self.names[gene] for gene in genome), trip_length(genome)]
                for heading, (genome, _) in zip(headings[:known], trips, strict=False)
            ]
            return Table(title, ["", "order of the towns", "length"], rows)

        return Panel("trips", title, draw, table=table)

    def draw_key(self, canvas: Canvas, box: Box) -> None:
        """What the colours of a child's roads mean, along the bottom of a box."""
        givers = (
            {"A's road": "a", "B's": "b", "both have it": BOTH} if len(self.inputs) == 2 else {"a road kept": "a"}
        )
        entries = [*(stretch(words, colour, 4) for words, colour in givers.items()), stretch("new", "ink", 2, True)]
        draw_legend(canvas, box.trim(top=box.h - 18), entries, "right")

    def _genes(self, genome: Array, colour: Colour) -> list[Gene]:
        genes = genome.tolist()
        return [Gene(self.names[gene], "bad" if genes.count(gene) > 1 else colour) for gene in genes]

    def _draw(
        self, canvas: Canvas, box: Box, genome: Array, filled: Collection[int], colour: Colour | None
    ) -> None:
        count, genes, radius = len(self.names), genome.tolist(), 17 if box.w > 220 else 11

        def town(gene: int) -> Point:
            angle, reach = math.tau * gene / count, box.w / 2 - radius - 4
            return box.cx + reach * math.sin(angle), box.cy - reach * math.cos(angle)

        for position in filled:
            here, there = genes[position], genes[(position + 1) % count]
            if (position + 1) % count in filled and here != there:
                givers = [
                    side for side, parent in zip("ab", self.inputs, strict=False) if {here, there} in roads(parent)
                ]
                tip = "A parent has this road" if givers else "A new road"
                stroke, width = colour or ("ink", *givers[:1], BOTH)[len(givers)], radius / (3.5 if givers else 6)
                canvas.line(f"road{position}", [town(here), town(there)], stroke, width, not givers, tip=tip)
        for gene, name in enumerate(self.names):
            wrong, (x, y) = len(filled) == count and genes.count(gene) != 1, town(gene)
            tip = f"Town {name}: visited {genes.count(gene)} times" if wrong else f"Town {name}"
            stroke = "bad" if wrong else "faint"
            canvas.circle(
                f"town{gene}", (x, y), radius, fill="panel", stroke=stroke, width=1.5 + 2 * wrong, tip=tip
            )
            canvas.tile(f"name{gene}", Box(x - radius, y - radius, 2 * radius, 2 * radius), name, radius + 3)
