"""A column of working beside a plot."""

from collections.abc import Sequence
from typing import NamedTuple

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.sketch import Sketch

NARROWEST = 780  # a stage with less leaves the column out
COLUMNS = 33  # in the terminal


class Line(NamedTuple):
    text: str
    colour: Colour = "ink"
    bold: bool = False


def beside_aside(canvas: Canvas, box: Box, lines: Sequence[Line] | None) -> Box:
    """Draws the lines on the right, and returns what is left. An empty column still takes its room."""
    if lines is None or box.w < NARROWEST:
        return box
    rest, column = box.cut_left(box.w - max(320, min(0.37 * box.w, 450)), 10)
    canvas.rect("aside", column, 8, fill="well")
    inner = column.inset(14, 8)
    pitch = min(36, inner.h / max(1, len(lines)))
    size = max(
        SMALLEST, min(int(pitch / 1.25), largest_size([line.text for line in lines] or [""], inner.w, 22, "bold"))
    )
    for row, (text, colour, bold) in enumerate(lines):
        at = (inner.x, inner.y + (row + 0.5) * pitch)
        canvas.text(f"aside{row}", at, text, size, colour, face="bold" if bold else "sans", within=inner.w)
    return rest


def sketch_aside(sketch: Sketch, lines: Sequence[Line]) -> None:
    shown = [line for line in lines if line.text or len(lines) <= sketch.rows]
    for row, (text, colour, bold) in enumerate(shown):
        sketch.text(sketch.columns - COLUMNS + 1, row, text, colour, bold=bold)
