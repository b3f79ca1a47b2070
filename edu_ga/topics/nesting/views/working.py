"""A calculation written out beside a picture, line by line."""

from collections.abc import Sequence
from typing import NamedTuple

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.sketch import Sketch

ROOM = 780  # the width that a picture with its working needs


class Line(NamedTuple):
    text: str
    note: str = ""  # smaller, under the text
    colour: Colour = "ink"


def draw_working(canvas: Canvas, box: Box, lines: Sequence[Line], slots: int = 0, most: float = 26) -> None:
    """`slots` keeps room for lines that are still to come, so that the earlier ones hold still."""
    if not lines:
        return
    slots = max(slots, len(lines))
    rows = box.centred(box.w, min(box.h, 78 * slots)).rows(slots)
    most = min(most, rows[0].h * 0.42)
    size = max(SMALLEST, largest_size([line.text for line in lines], box.w, most, "bold"))
    small = max(SMALLEST, largest_size([line.note for line in lines], box.w, min(20, size - 2)))
    for index, (line, row) in enumerate(zip(lines, rows, strict=False)):
        y = row.y + most * 0.7
        canvas.text(f"line{index}", (row.x, y), line.text, size, line.colour, face="bold", within=row.w)
        canvas.text(f"note{index}", (row.x, y + most * 0.6 + small * 0.6), line.note, small, "muted", within=row.w)


def sketch_working(sketch: Sketch, column: int, lines: Sequence[Line]) -> None:
    """The notes are left out if there are too few rows."""
    noted = sum(1 + bool(line.note) for line in lines) <= sketch.rows
    row = 0
    for line in lines:
        sketch.text(column, row, line.text, line.colour, bold=True)
        if noted and line.note:
            row += 1
            sketch.text(column, row, line.note, "muted")
        row += 1


def split(box: Box) -> tuple[Box, Box]:
    """Room for a picture, and for what stands beside it."""
    return box.cut_left(0.58 * box.w, 0.02 * box.w)


def split_sketch(sketch: Sketch) -> tuple[Box, int]:
    """The pixels for a picture, and the column at which text beside it starts."""
    width = min(sketch.columns // 2 - 2, 4 * sketch.rows)
    return sketch.pixels._replace(w=width), width + 2
