"""Each resource against its limit, and the extra budget that the overshoots share."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import Colour, category, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Sketch
from edu_ga.topics.reliability.methods.problems import Budget, Tradeoff
from edu_ga.topics.reliability.model import System
from edu_ga.topics.reliability.views.diagram import plain_name
from edu_ga.wording import number

READING = 128  # the room for the numbers on the right


@dataclass(frozen=True)
class Bar:
    name: str
    pieces: Sequence[tuple[float, Colour, str]]  # amount, colour and label
    limit: float | None
    reach: float  # the end of its scale
    over: Colour = "bad"  # of what lies past the limit

    @property
    def total(self) -> float:
        return round(sum(amount for amount, _, _ in self.pieces), 8)

    @property
    def excess(self) -> float:
        return 0 if self.limit is None else max(0, round(self.total - self.limit, 8))

    @property
    def reading(self) -> str:
        if self.excess and self.over == "warn" and self.limit is not None:  # an excess that can be bought
            return f"{number(self.limit)} + {number(self.excess)}"
        return number(self.total) + ("" if self.limit is None else f" of {number(self.limit)}")


def bars_of(system: System, problem: Budget | Tradeoff, choice: Array) -> list[Bar]:
    """A resource's bar is made of its subsystems, in their colours."""
    uses, bars = np.array([option.uses for option in system.chosen(choice)]), []
    for index, name in enumerate(system.resources):
        pieces = [(amount, category(group), "") for group, amount in enumerate(uses[:, index].tolist())]
        if isinstance(problem, Budget):
            reach = 1.12 * (problem.amounts[index] + problem.extra / problem.prices[index])
            bars.append(Bar(name, pieces, problem.amounts[index], reach, "warn"))
        else:
            limit = dict(zip(problem.limited, problem.limits, strict=True)).get(index + 1)
            bars.append(Bar(name, pieces, limit, 1.2 * (limit or system.table[..., index + 1].mean(axis=1).sum())))
    if isinstance(problem, Budget):
        spent = [
            (
                bar.excess * price,
                pale("warn", 0.3 + index % 2 * 0.3),
                f"{plain_name(bar.name)}: {number(bar.excess)} × {number(price)}",
            )
            for index, (bar, price) in enumerate(zip(bars, problem.prices, strict=True))
        ]
        bars.append(Bar("extra budget", spent, problem.extra, 1.2 * problem.extra or 1))
    return bars


def draw_bars(canvas: Canvas, box: Box, bars: Sequence[Bar]) -> None:
    reading = min(READING, max(box.w / 5, 10 + max(text_width(bar.reading, 16) for bar in bars)))
    left = min(box.w / 2.5, 10 + max(text_width(bar.name, 16) for bar in bars))
    for index, (bar, row) in enumerate(
        zip(bars, box.centred(box.w, min(box.h, 58 * len(bars))).rows(len(bars)), strict=True)
    ):
        inner, size = canvas.scope(f"bar{index}"), 16 if row.h > 24 else 14
        plot = Plot(row.trim(left, row.h * 0.2, reading, row.h * 0.2), (0, bar.reach or 1), (0, 1))
        inner.text("name", (row.x, row.cy), bar.name, size, within=left - 6)
        _draw_bar(inner, plot, bar)
        colour = bar.over if bar.excess else "ink"
        inner.text("reading", (row.right, row.cy), bar.reading, size, colour, align="right", within=reading - 4)


def _draw_bar(canvas: Canvas, plot: Plot, bar: Bar) -> None:
    def stretch(start: float, stop: float) -> Box:
        low, high = (plot.x(min(value, plot.xs[1])) for value in (start, stop))
        return Box(low, plot.box.y, high - low, plot.box.h)

    canvas.rect("track", plot.box, 3, fill="well")
    pieces, start = bar.pieces if len(bar.pieces) <= 40 else [(bar.total, category(0), "")], 0.0
    for index, (amount, colour, label) in enumerate(pieces):
        if amount and start < plot.xs[1]:
            canvas.tile(f"piece{index}", stretch(start, start + amount), label, 15, 0, fill=colour, tip=label)
        start += amount
    if bar.limit is not None:
        if bar.excess:
            tip = f"{number(bar.excess)} past the limit"
            canvas.rect("excess", stretch(bar.limit, bar.total).inset(0, -2), stroke=bar.over, width=3.5, tip=tip)
        x = plot.x(bar.limit)
        canvas.line(
            "limit", [(x, plot.box.y - plot.box.h * 0.25), (x, plot.box.bottom + plot.box.h * 0.25)], "ink", 2.5
        )


def sketch_bars(grid: Sketch, row: int, bars: Sequence[Bar]) -> None:
    length = max(4, grid.columns - 28)
    for line, bar in enumerate(bars, row):
        grid.text(0, line, bar.name[:12])
        grid.bar(13, line, length, bar.total / (bar.reach or 1), bar.over if bar.excess else "accent")
        if bar.limit is not None:
            grid.text(13 + length * bar.limit / (bar.reach or 1), line, "┃", bold=True)
        grid.text(14 + length, line, bar.reading)
