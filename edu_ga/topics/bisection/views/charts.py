"""The cut as searches go on, and the running sum of a Kernighan-Lin pass."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Values, axes, padded, spread_out
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.model import Panel
from edu_ga.wording import number, signed

_MOST_BARS = 120
_NUDGES = sorted(range(-60, 61), key=abs)
_UNITS = [(10**9, " (billions)"), (10**6, " (millions)"), (1000, " (thousands)"), (1, "")]


class Curve(NamedTuple):
    name: str
    colour: Colour
    xs: Values
    cuts: Values
    shown: int  # how many of its points have been reached


def cut_chart(curves: Sequence[Curve], x_name: str, levels: Sequence[tuple[str, float]] = ()) -> Panel:
    """The axes cover the whole of every curve, so they hold still. `levels` are cuts to compare with."""

    def draw(canvas: Canvas, box: Box) -> None:
        cuts = np.concatenate([*(curve.cuts for curve in curves), [cut for _, cut in levels]])
        reach = max(1, *(curve.xs[-1] for curve in curves))
        size = 14 if box.h < 300 else 18
        names = [*(curve.name for curve in curves), *(name for name, _ in levels)]
        room = max(24, 14 + max(text_width(name, size, "bold") for name in names))
        unit, words = next(step for step in _UNITS if reach >= 20 * step[0] or step[0] == 1)
        span = padded(cuts.min(), cuts.max(), 0.1)
        plot = axes(canvas, box, (0, reach / unit), span, x_name + words, whole_x=True, right=room)
        heights = spread_out([plot.y(cut) for _, cut in levels], size + 1, plot.box.y, plot.box.bottom - 4)
        taken = []
        for (name, cut), y in zip(levels, heights, strict=True):
            colour = "good" if name == "optimum" else "warn"
            plot.level(canvas, f"level.{name}", cut, colour, 1.5, dash=True)
            width = canvas.text(f"label.{name}", (plot.box.right + 9, y), name, size, colour, face="bold")
            taken.append(Box(plot.box.right + 9, y, width, 0))
        for index, (name, colour, xs, ys, shown) in enumerate(curves):
            if shown:
                reached = np.asarray(xs[:shown]) / unit
                plot.curve(canvas, f"curve{index}", reached, ys[:shown], colour, 3, steps=True)
                x, y = plot.at(reached[-1], ys[shown - 1])
                canvas.circle(f"end{index}", (x, y), 5, fill=colour)
                spots = (Box(x + 3, y - 0.8 * size - step * 4, size, 0) for step in _NUDGES)
                spot = next(spot for spot in spots if _is_clear(spot, taken, size) and spot.y > box.y - 4)
                canvas.text(f"label{index}", (spot.x, spot.y), name, size, colour, face="bold")
                taken += [spot] if name else []

    return Panel("chart", "Cut", draw)


def _is_clear(label: Box, others: Sequence[Box], size: float) -> bool:
    return all(abs(label.y - other.y) > size or label.x > other.right or other.x > label.right for other in others)


def draw_running_sum(canvas: Canvas, box: Box, gains: Array, made: int, kept: int | None) -> None:
    """Bars for the first `made` gains g and a line for their sum G. Swaps past `kept` are shaded as undone."""
    running = np.r_[0, gains.cumsum()]
    span = padded(min(running.min(), gains.min()), max(running.max(), gains.max()), 0.14)
    plot = axes(canvas, box, (0, len(gains) + 0.6), span, "swaps made in this pass", whole_x=True, right=22)
    if kept is not None:
        good, undone = plot.box.cut_left(plot.x(kept + 0.5) - plot.box.x if kept else 0)
        for name, area, colour in (("kept", good, "good"), ("undone", undone, "muted")):
            canvas.rect(name, area, fill=colour, alpha=0.1)
            if area.w > text_width(name, 14, "bold") + 6:
                canvas.text(
                    f"{name}.words", (area.cx, area.y + 9), name, colour=colour, align="centre", face="bold"
                )
    plot.level(canvas, "zero", 0, "faint", 1.5)
    if len(gains) <= _MOST_BARS:
        width = max(1, 0.6 * plot.box.w / (len(gains) + 0.6))
        for swap, gain in enumerate(gains[:made].tolist(), 1):
            bar = Box(plot.x(swap) - width / 2, plot.y(max(gain, 0)), width, abs(plot.y(gain) - plot.y(0)))
            tip = f"Swap {swap}: g = {signed(gain)}, G = {signed(running[swap])}"
            canvas.rect(f"gain{swap}", bar, fill=pale("good" if gain > 0 else "bad", 0.45), tip=tip)
    plot.curve(canvas, "sum", np.arange(made + 1), running[: made + 1], "accent", 3)
    x, y = plot.at(made, running[made])
    canvas.circle("now", (x, y), 5, fill="accent")
    canvas.text("sum.label", (x + 8, y - 9), "G", 16, "accent", face="bold")
    if kept:
        canvas.circle("peak", plot.at(kept, running[kept]), 8, stroke="ink", width=3)


def sketch_running_sum(sketch: Sketch, top: int, gains: Array, kept: int | None) -> None:
    running, height = np.r_[0, gains.cumsum()], 2 * (sketch.rows - top - 1)
    level = np.rint((running.max() - running) / (np.ptp(running) or 1) * (height - 1)).astype(int) + 2 * top
    for x in range(sketch.columns):
        swap = 1 + x * len(gains) // sketch.columns
        for y in range(min(level[0], level[swap]), max(level[0], level[swap]) + 1):
            sketch.dot(x, y, "good" if swap <= (kept or 0) else "faint")
    sketch.text(0, sketch.rows - 1, "G, swap by swap" + ("" if kept is None else f"; {kept:,} kept"), "muted")


def running_sum_table(pairs: Sequence[str], gains: Array, current: int | None) -> Table:
    rows: list[list[str | Cell]] = [
        [number(swap), pair, Cell(signed(gain), "good" if gain > 0 else None), signed(total)]
        for swap, (pair, gain, total) in enumerate(zip(pairs, gains, gains.cumsum().round(9), strict=False), 1)
    ]
    return Table("Gains and their sum", ["", "swap", "g", "G"], rows, current)
