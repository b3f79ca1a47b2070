"""The one way to draw a roulette wheel."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, mix, on
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.scene.sketch import Sketch

MOST_SLICES = 120


def draw_wheel(
    canvas: Canvas,
    box: Box,
    shares: Array,
    labels: Sequence[str],
    colours: Mapping[int, Colour],
    pointer: float | None = None,
) -> None:
    """Slices run clockwise from the top. `pointer` is in turns: add whole turns to make it spin."""
    radius, centre = min(box.w, box.h) / 2 - 2, (box.cx, box.cy)
    edges = np.r_[0, np.cumsum(shares)] / np.sum(shares)

    def rim(turn: float, reach: float = 1) -> Point:
        return box.cx + reach * radius * math.sin(turn * math.tau), box.cy - reach * radius * math.cos(
            turn * math.tau
        )

    canvas.circle("wheel", centre, radius, fill="well")
    for index in range(len(shares)) if len(shares) <= MOST_SLICES else colours:
        start, stop = edges[index], edges[index + 1]
        if stop <= start:
            continue
        fill = colours.get(index) or mix("faint", "panel", 0.45 if index % 2 else 0.7)
        arc = [rim(turn) for turn in np.linspace(start, stop, 2 + int((stop - start) * 90))]
        tip = f"{labels[index]}: a chance of {100 * (stop - start):.1f} %"
        canvas.polygon(
            f"slice{index}", [centre, *arc], fill=fill, stroke="panel" if len(shares) <= 30 else None, tip=tip
        )
        for size in (20, SMALLEST) if radius > 130 and len(shares) <= 12 else (SMALLEST,):
            width = text_width(labels[index], size)
            reach = 1 - (width / 2 + 0.65 * size) / radius
            if min(stop - start, 0.16) * math.tau * radius * reach > math.hypot(width, size):
                at = rim((start + stop) / 2, reach)
                canvas.text(f"label{index}", at, labels[index], size, on(fill), align="centre")
                break
    if pointer is not None:
        needle = [(box.cx - 6, box.cy), (box.cx, box.cy - radius * 0.84), (box.cx + 6, box.cy)]
        canvas.polygon("needle", needle, pivot=centre, angle=360 * pointer, fill="ink")
        canvas.circle("hub", centre, 9, fill="ink")


def sketch_wheel(
    sketch: Sketch,
    row: int,
    shares: Array,
    colours: Mapping[int, Colour],
    pointer: float | None,
    labels: Sequence[str] = (),
) -> None:
    """The wheel unrolled into a band, with the pointer on the row below."""
    edges = np.cumsum(shares) / np.sum(shares)
    for column in range(sketch.columns):
        index = int(np.searchsorted(edges, (column + 0.5) / sketch.columns))
        sketch.text(column, row, "▒░"[index % 2], "faint")
    for index, colour in colours.items():
        start, stop = (int(edge * sketch.columns) for edge in (edges[index - 1] if index else 0, edges[index]))
        sketch.text(start, row, "█" * max(1, stop - start), colour)
        if labels and stop > start:
            name = labels[index] if len(labels[index]) < stop - start else ""
            sketch.tile(start, row, f"▏{name}".ljust(stop - start), colour)
    if pointer is not None:
        sketch.text(pointer % 1 * sketch.columns, row + 1, "▲", bold=True)
