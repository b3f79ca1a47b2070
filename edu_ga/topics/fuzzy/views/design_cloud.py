"""Every design of a small system as a dot, by its first constraint and its first goal, and the heuristic's way."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, product

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Span, axes, padded
from edu_ga.scene.colours import pale
from edu_ga.scene.legend import dot, draw_legend, swatch
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.fuzzy.methods.ranking import Choice, Ranking
from edu_ga.topics.fuzzy.model import feasible
from edu_ga.topics.fuzzy.views.gauges import star
from edu_ga.topics.fuzzy.views.memberships import criterion_colour
from edu_ga.topics.fuzzy.views.ranking_problem import written
from edu_ga.topics.fuzzy.views.working import draw_enlarged, sketch_plot, worked
from edu_ga.wording import number

MOST_DOTS = 100
MOST_STEPS = 6


def has_cloud(ranking: Ranking, way: Sequence[Choice]) -> bool:
    few = math.prod(map(len, ranking.order)) <= MOST_DOTS and len(way) <= MOST_STEPS
    return few and any(each.hard for each in ranking.problem.wishes)


@dataclass(frozen=True, eq=False)
class DesignCloud:
    ranking: Ranking
    way: Sequence[Choice]  # the walk, then the first round's exchanges
    best: Choice | None

    @property
    def plotted(self) -> list[int]:
        """The criteria across and up."""
        criteria = self.ranking.problem.wishes
        return [[each.hard for each in criteria].index(True), list(self.ranking.problem.columns).index(0)]

    @property
    def band(self) -> list[float]:
        """Its two ends for the criterion across; none if the run does not aim for the bands."""
        ends: list[float] = self.ranking.bands[self.plotted[0]].tolist()
        return ends * self.ranking.inside_bands

    def moment(self) -> Moment:
        reached = self.ranking.problem.satisfaction(self.way[-1])
        best = self.ranking.problem.satisfaction(self.best) if self.best else reached
        verdict = (
            "No design is better." if best <= reached + 1e-9 else f"The best design, the star, has {best:.3f}."
        )
        return Moment(
            "All designs", f"The method ends with satisfaction {reached:.3f}. {verdict}",
            self.panel(len(self.way), self.best), inside=lambda: list(map(self.step, range(len(self.way)))),
            before=lambda: self.panel(1), seconds=4,
        )  # fmt: skip

    def step(self, step: int) -> Moment:
        caption = f"{'After exchange ' + str(step) if step else 'At the start'}: {self._totals(self.way[step])}."
        return Moment(f"Design {step + 1}", caption, self.panel(step + 1), before=lambda: self.panel(max(step, 1)))

    def _totals(self, choice: Choice) -> str:
        pairs = zip(self.ranking.problem.wishes[:5], self.ranking.problem.values(choice), strict=False)
        return ", ".join(f"{each.name} {number(value)}" for each, value in pairs)

    def panel(self, steps: int, best: Choice | None = None) -> Panel:
        problem, way = self.ranking.problem, self.way[:steps]

        def draw(canvas: Canvas, box: Box) -> None:
            draw_enlarged(canvas, box, lambda inner, area: self._draw(inner, area, way, best), (640, 250))

        named = [("now", way[-1]), *([("★ best", best)] if best and best != way[-1] else [])]
        lines = [
            f"{name} {written(self.ranking, choice)}: {self._totals(choice)}; "
            f"satisfaction {problem.satisfaction(choice):.3f}"
            for name, choice in named
        ]
        return worked(
            Panel("cloud", "Every design is a dot", draw, sketch=lambda grid: self._sketch(grid, way, best)), lines
        )

    def _layout(self) -> tuple[Array, Span, Span, list[str]]:
        """Every design's values, and the two axes' spans and names."""
        problem, (across, up) = self.ranking.problem, self.plotted
        values = problem.values(np.array(list(product(*self.ranking.order))))
        xs, ys = np.r_[values[:, across], self.band], values[:, up]
        names = [problem.wishes[index].name for index in (across, up)]
        return values, padded(xs.min(), xs.max()), padded(ys.min(), ys.max(), 0.1), names

    def _sketch(self, grid: Sketch, way: Sequence[Choice], best: Choice | None) -> None:
        problem, (values, xs, ys, names) = self.ranking.problem, self._layout()
        plot = sketch_plot(grid, xs, ys, names)
        for x, row in product(self.band, range(1, grid.rows - 1)):
            grid.text(plot.x(x), row, "┊", "muted")
        if self.band:
            grid.text(plot.x(self.band[0]) + 1, 0, "band", "muted")
        for (x, y), kept in zip(values[:, self.plotted], feasible(problem.wishes, values), strict=True):
            grid.text(*plot.at(x, y), "•" if kept else "o", None if kept else "bad")
        marks = [
            *((choice, str(step or "start")) for step, choice in enumerate(way)),
            *([(best, "★")] if best else []),
        ]
        for choice, mark in marks:
            grid.text(*plot.at(*problem.values(choice)[self.plotted]), mark, "accent", bold=True)

    def _draw(self, canvas: Canvas, box: Box, way: Sequence[Choice], best: Choice | None) -> None:
        problem, (across, up), (values, xs, ys, names) = self.ranking.problem, self.plotted, self._layout()
        plot, (low, high) = axes(canvas, box, xs, ys, *names), self.band or (xs[0], xs[0])
        band = pale(criterion_colour(across), 0.6)
        canvas.rect(
            "band", Box(plot.x(low), plot.box.y, plot.x(high) - plot.x(low), plot.box.h), fill=band, alpha=0.7
        )
        entries = [
            swatch(f"band of {names[0]}", fill=band),
            dot("within the limits", fill="faint"),
            dot("breaks a limit", stroke="bad", width=1.5),
        ]
        draw_legend(canvas, box.trim(left=70), entries[not self.band :], "right")
        for index, (row, kept) in enumerate(zip(values, feasible(problem.wishes, values), strict=True)):
            canvas.circle(
                f"design{index}",
                plot.at(row[across], row[up]),
                4.5,
                fill="faint" if kept else None,
                stroke=None if kept else "bad",
                width=1.5,
            )
        spots = plot.points(*problem.values(np.array(way))[:, self.plotted].T)
        for index, (start, stop) in enumerate(pairwise(spots)):
            if (length := math.dist(start, stop)) > 20:
                canvas.arrow(f"exchange{index}", [start, stop + (start - stop) * 9 / length], "accent", 2.5)
        if best:
            canvas.polygon("best", star(plot.at(*problem.values(best)[self.plotted]), 17), fill="good")
        for index, (x, y) in enumerate(spots.tolist()):
            canvas.circle(f"way{index}", (x, y), 6, fill="accent", stroke="panel")
        canvas.text("start", (spots[0][0] - 10, spots[0][1]), "start", 15, "accent", align="right", face="bold")
