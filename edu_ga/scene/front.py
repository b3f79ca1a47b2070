"""Objective space: one objective along each axis, with fronts and the regions that points dominate."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Unpack

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas, Style
from edu_ga.scene.chart import Plot, Span, axes, ticks
from edu_ga.scene.colours import Colour
from edu_ga.scene.sketch import Sketch
from edu_ga.wording import number


@dataclass(frozen=True)
class Space:
    """The ranges are those of a whole run, so that the axes hold still."""

    names: tuple[str, str]
    xs: Span
    ys: Span
    maximise: tuple[bool, bool]

    def axes(self, canvas: Canvas, box: Box) -> Plot:
        """Each axis says which way is better."""
        across, up = (
            f"{name} ({'more' if more else 'less'} is better)"
            for name, more in zip(self.names, self.maximise, strict=True)
        )
        return axes(canvas, box, self.xs, self.ys, across, up)

    def corner(self, best: bool) -> Point:
        """The corner of the plot that is best, or worst, in both objectives."""
        return self.xs[self.maximise[0] == best], self.ys[self.maximise[1] == best]

    def within(self, points: Sequence[Sequence[float]] | Array) -> Array:
        """The points, with any outside the ranges moved to the edge."""
        pairs = np.asarray(points, dtype=np.float64).reshape(-1, 2)
        result: Array = np.clip(pairs, (self.xs[0], self.ys[0]), (self.xs[1], self.ys[1]))
        return result

    def staircase(self, front: Array, reference: Point | None = None) -> Array:
        """The edge of what non-dominated points dominate, out to `reference` or else to the plot's edges."""
        x, y = reference or self.corner(best=False)
        steps = front[np.argsort(-front[:, 0] if self.maximise[0] else front[:, 0])]
        return self.within(np.c_[np.r_[np.repeat(steps[:, 0], 2), x], np.r_[y, np.repeat(steps[:, 1], 2)]])

    def shade(
        self,
        canvas: Canvas,
        plot: Plot,
        key: str,
        front: Array,
        reference: Point | None = None,
        **style: Unpack[Style],
    ) -> None:
        """All that non-dominated points dominate. Up to a `reference`, its area is their hypervolume."""
        if len(front):
            ring = np.vstack([self.staircase(front, reference), self.within([reference or self.corner(False)])])
            canvas.polygon(key, plot.points(*ring.T), **style)

    def quadrant(self, plot: Plot, point: Sequence[float] | Array, better: bool) -> Box:
        """Where the points lie that dominate this one, or, if not `better`, that it dominates."""
        (x1, y1), (x2, y2) = plot.at(*self.within([[*point]])[0]), plot.at(*self.corner(better))
        return Box(min(x1, x2), min(y1, y2), abs(x2 - x1), abs(y2 - y1))

    def sketch_axes(self, sketch: Sketch) -> Plot:
        """The terminal's axes. The plot counts in characters: use it with `sketch_points`."""
        marks = ticks(self.ys, sketch.rows / 3)
        left, bottom = max((len(number(value, 6)) for value in marks), default=0), sketch.rows - 2
        plot = Plot(Box(left + 1, 0, sketch.columns - left - 1.001, bottom - 0.001), self.xs, self.ys)
        for row in range(bottom):
            sketch.text(left, row, "│", "faint")
        sketch.text(left, bottom, "└" + "─" * (sketch.columns - left - 1), "faint")
        for value in marks:
            sketch.text(0, plot.y(value), number(value, 6).rjust(left), "muted")
        for value in ticks(self.xs, plot.box.w / 10):
            label = number(value, 6)
            sketch.text(min(plot.x(value) - len(label) // 2, sketch.columns - len(label)), bottom, label, "muted")
        names = f"→ {self.names[0]}   ↑ {self.names[1]}"
        sketch.text(max(0, (sketch.columns + left - len(names)) // 2), bottom + 1, names, "muted")
        return plot

    def sketch_points(
        self, sketch: Sketch, plot: Plot, points: Sequence[Sequence[float]] | Array, mark: str, colour: Colour
    ) -> None:
        """One character a point; later calls cover earlier ones."""
        for column, row in np.unique(plot.points(*self.within(points).T).astype(int), axis=0).tolist():
            sketch.text(column, row, mark, colour, bold=mark.isalpha())
