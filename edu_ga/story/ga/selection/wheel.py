"""The one way to draw a roulette wheel."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, category, mix, on, pale
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.scene.sketch import Sketch
from edu_ga.wording import percent

MOST_NAMED = 26  # more slices than this are shown in four groups
MOST_SLICES = 150  # of more, only the groups and the coloured slices are drawn
RING = 0.7  # of the radius: where a grouped wheel's slices begin


def group_colour(index: int, count: int) -> Colour:
    """The shade of the quarter of the population that a slice belongs to."""
    return pale(category(2), 0.25 * (4 * index // count))


@dataclass(frozen=True)
class _Dial:
    """Places on a wheel, in turns clockwise from the top and in shares of the radius."""

    centre: Point
    radius: float

    def at(self, turn: float, reach: float = 1) -> Point:
        angle, (x, y) = turn * math.tau, self.centre
        return x + reach * self.radius * math.sin(angle), y - reach * self.radius * math.cos(angle)

    def sector(self, start: float, stop: float, outer: float = 1, inner: float = 0) -> list[Point]:
        turns = np.linspace(start, stop, 2 + int((stop - start) * 90)).tolist()
        inside = [self.at(turn, inner) for turn in turns[::-1]] if inner else [self.centre]
        return [*inside, *(self.at(turn, outer) for turn in turns)]


def draw_wheel(
    canvas: Canvas,
    box: Box,
    shares: Array,
    labels: Sequence[str],
    colours: Mapping[int, Colour],
    pointer: float | None = None,
    needles: int = 1,
    scale: bool = True,
) -> None:
    """Slices run clockwise from the top. `pointer` is in turns: add whole turns to make it spin.

    Further `needles` follow it at equal distances. With `scale`, a large wheel's rim says where the slices end.
    """
    scale = scale and box.w > 320 and box.h > 230
    radius = min(box.w / 2 - 54, box.h / 2 - 22) if scale else min(box.w, box.h) / 2 - 2
    dial, grouped = _Dial((box.cx, box.cy), radius), len(shares) > MOST_NAMED
    edges = np.r_[0, np.cumsum(shares)] / np.sum(shares)
    canvas.circle("wheel", dial.centre, radius, fill="well")
    marks = (_draw_groups if grouped else _draw_slices)(canvas, dial, edges, labels, colours)
    if scale:
        _draw_scale(canvas, dial, marks)
    if pointer is not None:
        _draw_needles(canvas, dial, [pointer + needle / needles for needle in range(needles)], grouped)
    if not grouped:
        _draw_names(canvas, dial, edges, labels, colours)


def _draw_needles(canvas: Canvas, dial: _Dial, turns: Sequence[float], grouped: bool) -> None:
    """A grouped wheel has words in its middle, so its needle is only a tip."""
    (x, y), radius = dial.centre, dial.radius
    foot, tip, half = (RING - 0.1, RING + 0.08, 7) if grouped else (0, 1, 6)
    outline = [(x - half, y - radius * foot), (x, y - radius * tip), (x + half, y - radius * foot)]
    for needle, turn in enumerate(turns):
        canvas.polygon(f"needle{needle or ''}", outline, pivot=dial.centre, angle=360 * turn, fill="ink")
    if not grouped:
        canvas.circle("hub", dial.centre, 9, fill="ink")


def _fill(index: int, colours: Mapping[int, Colour]) -> Colour:
    return colours.get(index) or mix("faint", "panel", 0.45 if index % 2 else 0.7)


def _tip(label: str, share: float) -> str:
    return f"{label}: a chance of {percent(share)}"


def _draw_slices(
    canvas: Canvas, dial: _Dial, edges: Array, labels: Sequence[str], colours: Mapping[int, Colour]
) -> list[float]:
    """Returns the edges to mark on the rim."""
    for index, (start, stop) in enumerate(pairwise(edges.tolist())):
        if stop > start:
            fill, tip = _fill(index, colours), _tip(labels[index], stop - start)
            canvas.polygon(f"slice{index}", dial.sector(start, stop), fill=fill, stroke="panel", tip=tip)
    return list(edges[:-1].tolist())


def _draw_names(
    canvas: Canvas, dial: _Dial, edges: Array, labels: Sequence[str], colours: Mapping[int, Colour]
) -> None:
    """Each slice's name, where it fits, on a patch that a needle passes under."""
    large = dial.radius > 100
    for index, (start, stop) in enumerate(pairwise(edges.tolist())):
        for size in (22, 18, SMALLEST) if large else (16, SMALLEST):
            width, fill = text_width(labels[index], size), _fill(index, colours)
            reach = 1 - (width / 2 + 0.65 * size + 6 * large) / dial.radius
            if min(stop - start, 0.16) * math.tau * dial.radius * reach > math.hypot(width, size):
                x, y = dial.at((start + stop) / 2, reach)
                canvas.rect(f"patch{index}", Box(x - width / 2, y - size / 2, width, size), size / 3, fill=fill)
                canvas.text(f"label{index}", (x, y), labels[index], size, on(fill), align="centre")
                break


def _draw_groups(
    canvas: Canvas, dial: _Dial, edges: Array, labels: Sequence[str], colours: Mapping[int, Colour]
) -> list[float]:
    """A ring of thin slices, round a disc that says what each quarter of the population holds."""
    count = len(edges) - 1
    firsts = [-(-quarter * count // 4) for quarter in range(5)]
    ranked = bool((np.diff(edges, 2) <= 1e-12).all() and edges[1] > 1 - edges[-2] + 1e-12)
    for quarter, word in enumerate(
        ("best", "next", "next", "worst") if ranked else ("first", "next", "next", "last")
    ):
        first, following = firsts[quarter : quarter + 2]
        start, stop, fill = edges[first], edges[following], group_colour(first, count)
        if stop <= start:
            continue
        name = f"{word} {following - first:,}"
        canvas.polygon(f"group{quarter}", dial.sector(start, stop), fill=fill, stroke="panel", width=2)
        lines, size = (name, percent(stop - start, 0)), 18 if dial.radius > 170 else 15
        if min(stop - start, 0.3) * math.tau * 0.4 * dial.radius > text_width(name, size) + 8:
            x, y = dial.at((start + stop) / 2, 0.4)
            for row, line in enumerate(lines):
                at = (x, y + (row - 0.5) * 1.25 * size)
                canvas.text(f"group{quarter}.{row}", at, line, size, on(fill), align="centre")
    for index in range(count) if count <= MOST_SLICES else ():
        if edges[index + 1] > edges[index]:
            fill = mix(group_colour(index, count), "outline", 0.08 if index % 2 else 0.24)
            outline, tip = (
                dial.sector(edges[index], edges[index + 1], 1, RING),
                _tip(labels[index], np.diff(edges)[index]),
            )
            canvas.polygon(f"slice{index}", outline, fill=fill, tip=tip)
    for index, colour in colours.items():
        outline, tip = (
            dial.sector(edges[index], edges[index + 1], 1.04, RING),
            _tip(labels[index], np.diff(edges)[index]),
        )
        canvas.polygon(f"picked{index}", outline, fill=colour, stroke="outline", width=1.5, tip=tip)
    return list(edges[firsts[:-1]].tolist())


def _draw_scale(canvas: Canvas, dial: _Dial, turns: Sequence[float]) -> None:
    """How far round each edge is. One whose number would touch an earlier number goes without."""
    size, taken = 16 if dial.radius > 125 else SMALLEST, list[Box]()
    for turn in dict.fromkeys(turns):
        label = percent(turn).replace(".0", "")
        width, angle = text_width(label, size), turn * math.tau
        x, y = dial.at(turn, 1 + 7 / dial.radius)
        x, y = x + width / 2 * max(-1, min(1, 2 * math.sin(angle))), y - 0.55 * size * math.cos(angle)
        if all(abs(x - other.x) > (width + other.w) / 2 + 4 or abs(y - other.y) > size + 2 for other in taken):
            taken.append(Box(x, y, width, size))
            canvas.line(f"tick{label}", [dial.at(turn), dial.at(turn, 1 + 5 / dial.radius)], "muted", 1.5)
            canvas.text(f"edge{label}", (x, y), label, size, "muted", align="centre")


def sketch_wheel(
    sketch: Sketch,
    row: int,
    shares: Array,
    colours: Mapping[int, Colour],
    pointer: float | None,
    labels: Sequence[str] = (),
    needles: int = 1,
) -> None:
    """The wheel unrolled into a band, with the needles on the row below."""
    edges = np.cumsum(shares) / np.sum(shares)
    for column in range(sketch.columns):
        index = int(np.searchsorted(edges, (column + 0.5) / sketch.columns))
        sketch.text(column, row, "▒░"[index % 2], "faint")
    for index, colour in colours.items():
        start, stop = (int(edge * sketch.columns) for edge in (edges[index - 1] if index else 0, edges[index]))
        if shares[index]:
            sketch.text(start, row, "█" * max(1, stop - start), colour)
        if labels and stop > start:
            name = labels[index] if len(labels[index]) < stop - start else ""
            sketch.tile(start, row, f"▏{name}".ljust(stop - start), colour)
    for needle in range(needles) if pointer is not None else ():
        sketch.text(((pointer or 0) + needle / needles) % 1 * sketch.columns, row + 1, "▲", bold=True)
