"""Where the population stands in the search space: the paper's figures 1 and 9."""

from functools import cached_property

import numpy as np

from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, axes, padded
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.scene.sketch import Table
from edu_ga.story.clicks import Focus
from edu_ga.story.model import Panel
from edu_ga.topics.bisection.model import distance
from edu_ga.wording import number

BINS = 48
MOST_DOTS = 200


class Landscape:
    def __init__(self, history: History, random_cuts: Array) -> None:
        self.history, self.random_cuts = history, random_cuts

    @cached_property
    def bins(self) -> Array:
        """The edges of the histogram's bars. Whole cuts get bars of a whole width, or some would stand empty."""
        cuts = np.concatenate([self.history.objective, self.random_cuts])
        width = np.ptp(cuts) / (BINS - 1) or 1
        if whole := bool((cuts % 1 == 0).all()):
            width = np.ceil(width)
        return np.asarray(
            cuts.min() - (0.5 if whole else width / 2) + width * np.arange(int(np.ptp(cuts) / width) + 3)
        )

    def peaks(self, generation: int) -> Panel:
        cuts = self.history.objective[self.history.alive(generation)]
        groups = [("random splits", self.random_cuts, "muted"), ("population", cuts, "accent")]

        def draw(canvas: Canvas, box: Box) -> None:
            plot = Plot(box.trim(12, 38, 16, 40), padded(self.bins[0], self.bins[-1], 0.02), (0, 1))
            plot.x_axis(canvas, "cut")
            for row, (name, values, colour) in enumerate(groups):
                counts = np.histogram(values, self.bins)[0]
                for index in np.flatnonzero(counts).tolist():
                    (x, right), y = plot.x(self.bins[index : index + 2]), plot.y(counts[index] / counts.max())
                    bar = Box(x, min(y, plot.box.bottom - 1), max(1, right - x - 1), max(1, plot.box.bottom - y))
                    tip = (
                        f"{name.capitalize()}: {counts[index]:,} of {len(values):,}. Each group has its own scale."
                    )
                    canvas.rect(f"{name}{index}", bar, fill=colour if row else "faint", alpha=0.85, tip=tip)
                half = text_width(name, SMALLEST, "bold") / 2
                x = min(max(plot.x(values.mean()), box.x + half), box.right - half)
                canvas.text(name, (x, box.y + 9 + 17 * row), name, colour=colour, align="centre", face="bold")

        def table() -> Table:
            rows = [
                [name.split()[0], *(number(pick(values)) for pick in (np.min, np.mean, np.max))]
                for name, values, _ in groups
            ]
            return Table("Cuts against random splits", ["", "best", "mean", "worst"], rows)

        return Panel("peaks", "How far from random?", draw, table=table)

    @cached_property
    def earlier(self) -> Array:
        """A fixed sample of everyone who was born."""
        count = len(self.history.objective)
        return np.unique(np.linspace(0, count - 1, min(count, MOST_DOTS)).astype(np.int64))

    def distances(self, individuals: Array | list[int]) -> Array:
        genomes = self.history.arrays["individuals.genome"]
        return distance(genomes[individuals], genomes[self.history.best])

    def scatter(self, generation: int) -> Panel:
        history, cuts = self.history, self.history.objective
        alive = history.alive(generation)
        alive = alive[:: len(alive) // MOST_DOTS + 1]

        def draw(canvas: Canvas, box: Box) -> None:
            half = len(history.genome(0)) // 2
            span = padded(cuts.min(), max(history.spread.max(), cuts[self.earlier].max()), 0.08)
            plot = axes(
                canvas, box, padded(0, half, 0.04), span, "distance from the run's best split", whole_x=True
            )
            gone = self.earlier[history.arrays["individuals.born"][self.earlier].astype(np.int64) <= generation]
            for individual, at in zip(
                gone.tolist(), plot.points(self.distances(gone), cuts[gone]).tolist(), strict=True
            ):
                canvas.circle(f"born{individual}", at, 2.5, fill=pale("faint", 0.2))
            for member, apart in zip(alive, self.distances(alive).tolist(), strict=True):
                tip = f"#{member + 1}: cut {number(cuts[member])}, Hamming distance {apart:,}. Click to inspect it."
                at = plot.at(apart, cuts[member])
                canvas.circle(
                    f"member{member}", at, 5, fill="accent", stroke="panel", tip=tip, action=Focus(member)
                )

        def table() -> Table:
            pairs = zip(alive, self.distances(alive).tolist(), strict=True)
            rows = [[f"#{member + 1}", number(cuts[member]), f"{apart:,}"] for member, apart in pairs]
            return Table("Distance from the run's best", ["", "cut", "distance"], rows)

        return Panel("distance", "Cuts (blue: alive)", draw, table=table)
