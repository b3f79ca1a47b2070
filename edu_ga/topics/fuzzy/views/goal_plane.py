"""Two goals as axes: the diets that are possible, and the line of equal satisfaction that finds the best."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, Span, axes, padded, spread_out
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.legend import draw_legend, swatch
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Panel
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.topics.fuzzy.views.working import answer, draw_enlarged, sketch_plot, worked
from edu_ga.wording import number


@dataclass(frozen=True, eq=False)
class GoalPlane:
    goals: Sequence[Criterion]
    corners: Array  # of the region
    region: str  # what it is called
    points: Mapping[str, Sequence[float]] = field(default_factory=dict)
    targets: bool = False  # whether the corner that meets both targets shows
    level: float | None = None  # a satisfaction, drawn as a line. It counts the constraints as fully met.

    def panel(self) -> Panel:
        panel = Panel(
            "plane", "", lambda c, box: draw_enlarged(c, box, self._draw, (600, 250)), sketch=self._sketch
        )
        if self.level is None:
            return panel
        a, b = self.goals
        rate = a.weight / a.width / (b.weight / b.width) if b.weight else math.inf
        slope = (
            f"1 of {a.name} is as bad as ({a.weight:.3f} / {number(a.width)}) / "
            f"({b.weight:.3f} / {number(b.width)}) = {number(rate, 2)} of {b.name}"
        )
        return worked(panel, [slope, answer(f"every diet on the line has satisfaction {self.level:.3f}")])

    def line(self) -> list[list[float]]:
        """Its two ends, where one goal leaves its ramp. None if it misses the ramps."""
        a, b = self.goals
        if self.level is None or not (a.weight and b.weight):
            return []
        rest = self.level - (1 - a.weight - b.weight)
        firsts = [max(0, (rest - b.weight) / a.weight), min(1, rest / a.weight)]
        shares = [(first, (rest - a.weight * first) / b.weight) for first in firsts]
        return [
            [g.limit + s * (g.target - g.limit) for g, s in zip(self.goals, pair, strict=True)] for pair in shares
        ]

    @property
    def _spans(self) -> list[Span]:
        spans = []
        for goal in self.goals:
            least, most = sorted((goal.ideal or 0, goal.limit))
            low, high = padded(least, most, 0.17)
            spans.append((max(low, -0.04 * most) if least >= 0 else low, high))
        return spans

    def _sketch(self, grid: Sketch) -> None:
        plot = sketch_plot(grid, self._spans[0], self._spans[1], [goal.name for goal in self.goals])
        grid.fill([plot.points(*self.corners.T) * (1, 2)], "faint")
        if ends := self.line():
            for x, y in plot.points(*np.linspace(ends[0], ends[1], 24).T):
                grid.text(x, y, "*", "accent", bold=True)
        marks = {**self.points, **({"targets": [goal.target for goal in self.goals]} if self.targets else {})}
        for name, values in marks.items():
            (x, y), label = plot.at(*values), f"{name} ({', '.join(number(value, 3) for value in values)})"
            fits = x + len(label) + 2 < grid.columns
            grid.text(x if fits else x - len(label) - 1, y, f"● {label}" if fits else f"{label} ●", bold=True)

    def _draw(self, canvas: Canvas, box: Box) -> None:
        spans = self._spans
        plot = axes(canvas, box, spans[0], spans[1], self.goals[0].name, self.goals[1].name)
        canvas.polygon("region", plot.points(*self.corners.T), fill=pale("faint", 0.6), stroke="grid", width=2)
        if self.targets:
            far = [
                span[1] if g.rising else max(span[0], min(0, g.target))
                for span, g in zip(spans, self.goals, strict=True)
            ]
            (x, y), (other_x, other_y) = plot.at(*(goal.target for goal in self.goals)), plot.at(*far)
            corner = Box(min(x, other_x), min(y, other_y), abs(x - other_x), abs(y - other_y))
            canvas.tile("targets", corner, "both targets", 14, 0, fill=pale("good", 0.7))
        if ends := self.line():
            canvas.line("level", plot.points(*np.transpose(ends)), "accent", 3)
        self._draw_names(canvas, plot, box)

    def _draw_names(self, canvas: Canvas, plot: Plot, box: Box) -> None:
        spots = [plot.at(*values) for values in self.points.values()]
        rows = spread_out([y - 8 for _, y in spots], 18, plot.box.y, plot.box.bottom - 9)
        draw_legend(canvas, box, [swatch(self.region, fill=pale("faint", 0.6))], "right")
        for (name, values), (x, y), row in zip(self.points.items(), spots, rows, strict=True):
            label = f"{name} ({', '.join(number(value, 3) for value in values)})"
            colour, width = {"ideal": "good", "worst": "bad"}.get(name, "ink"), text_width(label, 15)
            canvas.circle(f"point.{name}", (x, y), 6, fill=colour)
            left = x + 12 if x + 12 + width < box.right else x - 12 - width
            canvas.text(f"name.{name}", (left, row), label, 15, colour)
