"""The one way to draw a chart: a plot that maps data to the canvas, and draws its axes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.wording import number

Span = tuple[float, float]
Values = Sequence[float] | Array


def padded(low: float, high: float, share: float = 0.06) -> Span:
    """A range a little wider than the data, and never empty."""
    margin = (high - low) * share or abs(high) * 0.05 or 1
    return low - margin, high + margin


def ticks(span: Span, most: float, whole: bool = False) -> list[float]:
    """Round numbers within a range: about `most` of them at the most."""
    low, high = span
    rough = max((high - low) / max(1, most), 1 if whole else 1e-12)
    unit = 10 ** math.floor(math.log10(rough))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
    return [index * step for index in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def spread_out(heights: Sequence[float], gap: float, top: float, bottom: float) -> list[float]:
    """Heights for labels, each near the one wanted but at least `gap` from the next."""
    order = sorted(range(len(heights)), key=heights.__getitem__)
    placed, floor = list(heights), top
    for index in order:
        placed[index] = max(placed[index], floor)
        floor = placed[index] + gap
    for index in reversed(order):
        placed[index] = min(placed[index], bottom)
        bottom = placed[index] - gap
    return placed


@dataclass(frozen=True)
class Plot:
    """Data coordinates, y upwards, laid over a box. `x` and `y` take numbers or arrays."""

    box: Box
    xs: Span
    ys: Span

    def x(self, value: Any) -> Any:
        return self.box.x + (value - self.xs[0]) / (self.xs[1] - self.xs[0] or 1) * self.box.w

    def y(self, value: Any) -> Any:
        return self.box.bottom - (value - self.ys[0]) / (self.ys[1] - self.ys[0] or 1) * self.box.h

    def at(self, x: float, y: float) -> Point:
        return self.x(x), self.y(y)

    def points(self, xs: Values, ys: Values) -> Array:
        return np.column_stack([self.x(np.asarray(xs, float)), self.y(np.asarray(ys, float))])

    def data(self, x: float, y: float) -> Point:
        """The data under a point of the canvas, kept within the plot."""
        across = min(max((x - self.box.x) / self.box.w, 0), 1)
        up = min(max((self.box.bottom - y) / self.box.h, 0), 1)
        return self.xs[0] + across * (self.xs[1] - self.xs[0]), self.ys[0] + up * (self.ys[1] - self.ys[0])

    def curve(
        self,
        canvas: Canvas,
        key: str,
        xs: Values,
        ys: Values,
        colour: Colour,
        width: float = 2,
        steps: bool = False,
    ) -> None:
        """A line through the data, thinned to about a point a unit. With `steps`, a value holds until the next."""
        points = self.points(xs, ys)
        if len(points) > self.box.w:
            points = points[np.linspace(0, len(points) - 1, int(self.box.w)).astype(int)]
        if steps and len(points) > 1:
            points = points[np.r_[True, np.diff(points[:-1, 1]) != 0, True]]
            points = np.column_stack([np.repeat(points[:, 0], 2)[1:], np.repeat(points[:, 1], 2)[:-1]])
        canvas.line(key, points, colour, width)

    def level(
        self, canvas: Canvas, key: str, y: float, colour: Colour, width: float = 1, dash: bool = False
    ) -> None:
        """A horizontal line right across."""
        canvas.line(key, [(self.box.x, self.y(y)), (self.box.right, self.y(y))], colour, width, dash)

    def upright(
        self, canvas: Canvas, key: str, x: float, colour: Colour, width: float = 1, dash: bool = False
    ) -> None:
        """A vertical line from top to bottom."""
        canvas.line(key, [(self.x(x), self.box.y), (self.x(x), self.box.bottom)], colour, width, dash)

    def x_axis(
        self,
        canvas: Canvas,
        name: str,
        whole: bool = False,
        grid: bool = False,
        size: float = SMALLEST,
        log: bool = False,
    ) -> None:
        """Numbers and a name below the box, in 40 units at the smallest size. With `log`, x is an exponent."""

        def written(value: float) -> str:
            return number(10**value if log else value, 6)

        widest = max(text_width(written(value), size) for value in ticks(self.xs, 6, whole) or [0])
        canvas.line("x-axis", [(self.box.x, self.box.bottom), (self.box.right, self.box.bottom)], "faint")
        for value in ticks(self.xs, self.box.w / (widest + 26), whole):
            label, x = written(value), self.x(value)
            top = self.box.y if grid else self.box.bottom
            canvas.line(f"x-tick{label}", [(x, top), (x, self.box.bottom + 4)], "grid" if grid else "faint")
            canvas.text(f"x{label}", (x, self.box.bottom + size), label, size, "muted", align="centre")
        where = (self.box.cx, self.box.bottom + 2 * size + 4)
        canvas.text("x-name", where, name, size, "muted", align="centre", within=self.box.w + 40)


def axes(
    canvas: Canvas,
    box: Box,
    xs: Span,
    ys: Span,
    x_name: str,
    y_name: str = "",
    *,
    whole_x: bool = False,
    right: float = 14,
    size: float = SMALLEST,
    log_x: bool = False,
) -> Plot:
    """Draw both axes inside `box` and return the plot between them. `right` leaves room for labels on the
    data. Leave `y_name` out when the panel's title is the name."""
    area = box.trim(top=2 * size if y_name else 8, right=right, bottom=2.5 * size + 5)
    marks = ticks(ys, max(2.5, area.h / (2 * size + 2)))
    labels = [number(value, 6) for value in marks]
    plot = Plot(area.trim(left=8 + max((text_width(label, size) for label in labels), default=0)), xs, ys)
    canvas.text("y-name", (box.x, box.y + 8), y_name, size, "muted", within=box.w)
    for value, label in zip(marks, labels, strict=True):
        plot.level(canvas, f"y-tick{label}", value, "grid")
        canvas.text(f"y{label}", (plot.box.x - 8, plot.y(value)), label, size, "muted", align="right")
    plot.x_axis(canvas, x_name, whole_x, size=size, log=log_x)
    return plot
