"""The side panel that follows a schema through the generations."""

from collections.abc import Mapping
from functools import cached_property

import numpy as np

from edu_ga.evolution.schemes import selection_shares
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import axes
from edu_ga.scene.genes import Gene, draw_genes, gene_cells
from edu_ga.scene.sketch import Table
from edu_ga.story.clicks import Adjust
from edu_ga.story.model import Ask, Panel
from edu_ga.topics.basics.methods.schema import Schema
from edu_ga.topics.basics.views.bits import MATCHING
from edu_ga.wording import number


class SchemaTracker:
    """Counts the individuals that match a schema in each generation."""

    def __init__(self, history: History, schema: Schema, crossover_rate: float, mutation_rate: float) -> None:
        self.history, self.schema = history, schema
        self.survival = schema.survival(crossover_rate, mutation_rate)

    @cached_property
    def fits(self) -> Array:
        """For each individual, whether it fits the schema."""
        return self.schema.matches(self.history.arrays["individuals.genome"])

    @cached_property
    def counts(self) -> Array:
        return np.array([self.fits[self.history.alive(each)].sum() for each in range(self.history.last + 1)])

    def bound(self, generation: int) -> float | None:
        """The schema theorem: the fewest matches that the generation before could expect in this one.

        None where the chances of selection are not the slices of one wheel.
        """
        wheels = next((table for name in ("roulette", "universal") if len(table := self.history.table(name))), None)
        if not generation or wheels is None:
            return None
        fits = self.fits[self.history.alive(generation - 1)]
        places = len(self.history.table("breeding").at("mates", generation - 1))
        share = selection_shares(wheels.at("fitness", generation - 1))[fits].sum()
        return float(places * share * self.survival + fits[:-places].sum())  # The elite's matches are safe.

    def _bound_text(self, generation: int) -> str:
        bound = self.bound(generation)
        return "" if bound is None else f"{bound:.1f}"

    def ask(self) -> Ask:
        def changes(text: str) -> Mapping[str, str]:
            return {"schema": Schema.read(text, len(self.schema.pattern)).pattern}

        return Ask("schema", "a pattern of 0, 1 and * to follow", self.schema.pattern, changes)

    def remark(self, generation: int) -> str:
        """How its matches compare with the population, which decides whether selection spreads it."""
        alive = np.array(self.history.alive(generation))
        inside = self.history.objective[alive[self.fits[alive]]]
        pattern = self.schema.pattern
        pattern = pattern if len(pattern) <= 16 else f"of order {self.schema.order}"
        if not len(inside):
            return f"No individual fits the schema {pattern}."
        return (
            f"The schema {pattern}, marked purple, fits {len(inside)} of the {len(alive)}, "
            "with a mean of "
            f"{number(inside.mean(), 3)}, against {number(self.history.objective[alive].mean(), 3)} for all."
        )

    def panel(self, generation: int) -> Panel:
        schema, size = self.schema, len(self.history.alive(0))
        facts = f"order {schema.order}, defining length {schema.defining_length}"

        def draw(canvas: Canvas, box: Box) -> None:
            row, rest = box.cut_top(24, 40)
            draw_genes(
                canvas, row, [Gene(sign, "well" if sign == "*" else MATCHING) for sign in schema.pattern], widest=30
            )
            for position, cell in enumerate(gene_cells(row, len(schema.pattern), 30)):
                canvas.rect(f"turn{position}", cell, action=self._turning(position), tip="Click for *, 1 or 0")
            canvas.text("facts", (box.x, row.bottom + 12), facts, colour="muted")
            if bound := self._bound_text(generation):
                tip = (
                    "The schema theorem: its share of the wheel, times the places, times the least chance of "
                    f"surviving crossover and mutation ({number(self.survival, 2)}). It bounds a mean, not one run."
                )
                canvas.text("bound", (box.x, row.bottom + 30), f"— theorem: {bound} or more, on average", tip=tip)
            last = self.history.last
            plot = axes(canvas, rest, (-0.6, last + 0.6), (0, size), "generation", whole_x=True)
            if last > 60:
                plot.curve(canvas, "counts", range(generation + 1), self.counts[: generation + 1], MATCHING, 2.5)
                return
            width = min(30, 0.75 * plot.box.w / (last + 1))
            for each, count in enumerate(self.counts[: generation + 1].tolist()):
                x, y = plot.at(each, count)
                bar = Box(x - width / 2, y, width, plot.box.bottom - y)
                canvas.rect(f"bar{each}", bar, fill=MATCHING, tip=self.remark(each))
                if (least := self.bound(each)) is not None:
                    canvas.line(f"bound{each}", [(bar.x, plot.y(least)), (bar.right, plot.y(least))], "ink", 2)

        def table() -> Table:
            rows = [
                [str(each), str(count), self._bound_text(each)]
                for each, count in enumerate(self.counts[: generation + 1])
            ]
            return Table(f"{schema.pattern}: {facts}", ["generation", "fit", "theorem"], rows, generation)

        return Panel("schema", f"Schema: {self.counts[generation]} of {size} fit", draw, table=table)

    def _turning(self, position: int) -> Adjust:
        changes = {"schema": self.schema.turned(position)}
        return Adjust(lambda x, y: changes)
