"""The cut as searches go on, and the running sum of a Kernighan-Lin pass."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, Values, axes, padded, spread_out
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.model import Panel
from edu_ga.wording import number, signed

_MOST_BARS, _MOST_NUMBERED = 120, 8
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


def draw_running_sum(
    canvas: Canvas,
    box: Box,
    gains: Array,
    made: int,
    kept: int | None,
    pairs: Sequence[str] = (),
    totals: bool = True,
) -> None:
    """The first `made` gains, as numbers or bars, and a line for their total. Swaps past `kept` are shaded.

    Gains that show as numbers have their `pairs` under them, and their `totals` can be left to be worked out.
    """
    running, size = np.r_[0, gains.cumsum()], 20 if box.h > 250 else 14
    numbered = box.w - 70 > (len(gains) + 0.6) * max(
        text_width(signed(x, 3), size) + 14 for x in (*gains[:9], *running[:9])
    )
    if numbered := numbered and box.h > 250 and len(gains) <= _MOST_NUMBERED:
        box, row = box.cut_top(box.h - 52, 4)
    reach = running if numbered else np.r_[running, gains]
    span, name = (
        padded(reach.min(), reach.max(), 0.3),
        "total gain" if numbered else "total gain (line); gains (bars)",
    )
    plot = axes(
        canvas,
        box,
        (0, len(gains) + 0.6),
        span,
        "swaps made in this pass",
        name if box.h > 200 else "",
        whole_x=True,
    )
    if kept is not None:
        good, undone = plot.box.cut_left(plot.x(kept + 0.5) - plot.box.x if kept else 0)
        for name, area, colour in (("kept", good, "good"), ("undone", undone, "muted")):
            canvas.rect(name, area, fill=colour, alpha=0.1)
            if area.w > text_width(name, size, "bold") + 6:
                at = (area.cx, area.y + 0.6 * size)
                canvas.text(f"{name}.words", at, name, size, colour, align="centre", face="bold")
    plot.level(canvas, "zero", 0, "faint", 1.5)
    width = max(1, 0.6 * plot.box.w / (len(gains) + 0.6))
    for swap, gain in enumerate(gains[:made].tolist() if len(gains) <= _MOST_BARS else [], 1):
        tip = f"Swap {swap}: gain {signed(gain)}, total gain {signed(running[swap])}"
        colour = "good" if gain > 0 else "bad"
        if numbered:
            at = (plot.x(swap), row.y + 14)
            if pairs and max(text_width(pair, 15) for pair in pairs) + 6 < plot.box.w / (len(gains) + 0.6):
                canvas.text(f"pair{swap}", (at[0], row.y + 38), pairs[swap - 1], 15, align="centre")
            canvas.text(f"gain{swap}", at, signed(gain, 3), size, colour, align="centre", face="bold", tip=tip)
        else:
            bar = Box(plot.x(swap) - width / 2, plot.y(max(gain, 0)), width, abs(plot.y(gain) - plot.y(0)))
            canvas.rect(f"bar{swap}", bar, fill=pale(colour, 0.45), tip=tip)
    if numbered:
        canvas.text("gains", (row.x, row.y + 14), "gain", 18)
        made *= totals
    plot.curve(canvas, "sum", np.arange(made + 1), running[: made + 1], "accent", 3)
    if numbered:
        _draw_totals(canvas, plot, running[: made + 1], kept)
        return
    canvas.circle("now", plot.at(made, running[made]), 5, fill="accent")
    if kept:
        canvas.circle("peak", plot.at(kept, running[kept]), 8, stroke="ink", width=3)


def _draw_totals(canvas: Canvas, plot: Plot, running: Array, kept: int | None) -> None:
    for swap, total in enumerate(running[1:].round(9).tolist(), 1):
        word, stroke = signed(total, 3), "ink" if swap == kept else None
        plate = Box(*plot.at(swap, total), 0, 0).centred(text_width(word, 20) + 12, 28)
        canvas.tile(f"total{swap}", plate, word, 20, 14, fill="accent", stroke=stroke, width=4)


def sketch_running_sum(sketch: Sketch, top: int, gains: Array, kept: int | None, totals: bool = True) -> None:
    if 8 + 7 * len(gains) <= sketch.columns and top + 3 <= sketch.rows:
        rows = {"swap": [str(swap + 1) for swap in range(len(gains))]}
        rows |= {
            name: [signed(x, 3) for x in xs.round(9)] for name, xs in (("gain", gains), ("total", gains.cumsum()))
        }
        for row, (name, words) in enumerate(list(rows.items())[: 2 + totals], top):
            sketch.text(0, row, name, "muted")
            for place, word in enumerate(words):
                sketch.text(6 + 7 * place, row, word.rjust(7), "good" if place < (kept or 0) else None)
        top = top + 4 if totals else sketch.rows
    if sketch.rows - top < 3:
        return
    running, height = np.r_[0, gains.cumsum()], 2 * (sketch.rows - top - 1)
    level = np.rint((running.max() - running) / (np.ptp(running) or 1) * (height - 1)).astype(int) + 2 * top
    for x in range(sketch.columns):
        swap = 1 + x * len(gains) // sketch.columns
        for y in range(min(level[0], level[swap]), max(level[0], level[swap]) + 1):
            sketch.dot(x, y, "good" if swap <= (kept or 0) else "faint")
    sketch.text(0, sketch.rows - 1, "total gain" + ("" if kept is None else f"; {kept:,} kept"), "muted")


def running_sum_table(pairs: Sequence[str], gains: Array, current: int | None) -> Table:
    rows: list[list[str | Cell]] = [
        [number(swap), pair, Cell(signed(gain), "good" if gain > 0 else None), signed(total)]
        for swap, (pair, gain, total) in enumerate(zip(pairs, gains, gains.cumsum().round(9), strict=False), 1)
    ]
    return Table("Gains", ["", "swap", "gain", "total"], rows, current)
