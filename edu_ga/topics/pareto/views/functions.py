"""How the two-function problem is shown: an individual is a point (x1, x2)."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, axes, padded
from edu_ga.scene.colours import category, pale
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Moments
from edu_ga.topics.pareto.methods import functions
from edu_ga.topics.pareto.views.objective_space import Group, space_panel
from edu_ga.topics.pareto.views.problem import ParetoView
from edu_ga.wording import number

MOST_OTHERS = 120


class FunctionsView(ParetoView):
    noun = "solution"
    chromosome = "x1 and then x2, as binary numbers"
    build_label = "Decode and evaluate"
    names = ("f1", "f2")
    origin = functions.REFERENCE
    normalises = False
    problem = (
        "Make both f1 = x1² / 4 and f2 = x1 (1 − x2) + 5 small. They pull x1 opposite ways, so there is no one "
        "best answer, but a whole front of best compromises."
    )

    def evaluate(self, genome: Array) -> tuple[float, float]:
        return functions.objectives(genome)

    def genes(self, genome: Array) -> list[Gene]:
        half = len(genome) // 2
        return [
            Gene(
                str(bit),
                pale(category(2 + 2 * (place // half)), 0 if bit else 0.65),
                f"a bit of x{place // half + 1}",
            )
            for place, bit in enumerate(genome.tolist())
        ]

    def describe(self, individual: int) -> str:
        x1, x2 = functions.variables(self.history.genome(individual))
        return f"has x1 = {number(x1)} and x2 = {number(x2)}"

    def nearness(self, points: Array) -> str:
        distance = round(functions.distance_above(points), 3)
        return f"The median individual lies {f'{number(distance, 3)} above' if distance else 'on'} the exact front."

    def draw_exact(self, canvas: Canvas, plot: Plot) -> None:
        canvas.line("exact", plot.points(*self.exact.T), "good", 2, dash=True, tip="The exact front: f2 = 5 − 2√f1")

    def draw_genome(self, canvas: Canvas, box: Box, genome: Array, others: Sequence[int] = ()) -> None:
        (x1, x2), (across, up) = functions.variables(genome), functions.RANGES
        plot = axes(canvas, box, padded(*across, 0.04), padded(*up, 0.1), "x1", "x2")
        canvas.line(
            "exact", [plot.at(x, up[1]) for x in across], "good", 2, dash=True, tip="The exact front: x2 = 2"
        )
        distinct = list(dict.fromkeys(others))
        for place, other in enumerate(distinct[:: 1 + len(distinct) // MOST_OTHERS]):
            canvas.circle(
                f"other{place}", plot.at(*functions.variables(self.history.genome(other))), 2.5, fill="faint"
            )
        x, y = plot.at(x1, x2)
        canvas.line("guides", [(plot.box.x, y), (x, y), (x, plot.box.bottom)], "muted", dash=True)
        canvas.circle("point", (x, y), 7, fill="accent", stroke="ink", width=2)
        words = f"x1 = {number(x1)}   x2 = {number(x2)}"
        canvas.text("values", (box.right, box.y + 8), words, 20 if box.w > 500 else 15, align="right", face="bold")

    def genome_table(self, genome: Array) -> Table:
        values = [*functions.variables(genome), *functions.objectives(genome)]
        rows = [[name, number(value)] for name, value in zip(("x1", "x2", "f1", "f2"), values, strict=True)]
        return Table("Individual", ["", "value"], rows)

    def build_caption(self, individual: int) -> str:
        return (
            f"{self.name(individual)} {self.describe(individual)}, which put it at (f1, f2) = "
            f"{self.value(individual)}."
        )

    def build(self, individual: int) -> Moments:
        genome = self.history.genome(individual)
        half, (x1, x2), (f1, f2) = len(genome) // 2, functions.variables(genome), functions.objectives(genome)
        steps = []
        for axis, whole in enumerate(functions.whole_numbers(genome)):
            (low, high), most, places = functions.RANGES[axis], 2**half - 1, range(axis * half, (axis + 1) * half)
            caption = (
                f"The {('first', 'last')[axis]} {half} bits are the binary number {whole:,}, out of at "
                f"most {most:,}. "
                f"So x{axis + 1} = {number(low)} + {number(high - low)} × {whole:,} / {most:,} = "
                f"{number((x1, x2)[axis])}."
            )
            strip = self.strip(individual, places, np.setdiff1d(range(len(genome)), places).tolist())
            stage = replace(self.stage(individual, "The variables"), headline="")
            steps.append(Moment(f"Read x{axis + 1}", caption, stage, strip, seconds=3))
        caption = (
            f"f1 = {number(x1)}² / 4 = {number(f1)}, and f2 = {number(x1)} × (1 − {number(x2)}) + 5 = "
            f"{number(f2)}. "
            "The two are never merged into one fitness."
        )
        stage = space_panel(
            self, "Objective space", [Group([individual], "accent", self.name(individual), radius=9)]
        )
        return [
            *steps,
            Moment("Evaluate", caption, stage, self.strip(individual), [self.member_panel(individual)], seconds=3),
        ]
