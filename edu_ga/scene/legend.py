"""The one way to draw a legend."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Unpack

from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Align, Canvas, Style
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import SMALLEST, text_width

GAP = 16
PITCH = 20


class Entry(NamedTuple):
    words: str
    mark: Callable[[Canvas, Point], None]  # draws round a centre
    width: float = 13  # of the mark


def swatch(words: str, **style: Unpack[Style]) -> Entry:
    return Entry(words, lambda canvas, at: canvas.rect("mark", Box(at[0] - 6, at[1] - 6, 12, 12), 2, **style))


def dot(words: str, **style: Unpack[Style]) -> Entry:
    return Entry(words, lambda canvas, at: canvas.circle("mark", at, 5.5, **style))


def stretch(words: str, colour: Colour, width: float = 2, dash: bool = False) -> Entry:
    """A piece of line."""

    def mark(canvas: Canvas, at: Point) -> None:
        canvas.line("mark", [(at[0] - 9, at[1]), (at[0] + 9, at[1])], colour, width, dash)

    return Entry(words, mark, 18)


def draw_legend(
    canvas: Canvas, box: Box, entries: Sequence[Entry], align: Align = "left", size: float = SMALLEST
) -> float:
    """Rows from the top of a box, with what its height has room for. Returns the height used."""
    rows: list[list[Entry]] = []
    pitch = PITCH + size - SMALLEST
    for entry in entries:
        if not rows or _width([*rows[-1], entry], size) > box.w:
            rows.append([])
        rows[-1].append(entry)
    rows = rows[: max(1, int(box.h // pitch))]
    for index, row in enumerate(rows):
        x, y = (
            box.x + (box.w - _width(row, size)) * {"left": 0, "centre": 0.5, "right": 1}[align],
            box.y + 8 + index * pitch,
        )
        for words, mark, width in row:
            own = canvas.scope(f"legend/{words}")
            mark(own, (x + width / 2, y))
            x += width + 5 + GAP + own.text("words", (x + width + 5, y), words, size, "muted")
    return len(rows) * pitch - 2


def _width(row: Sequence[Entry], size: float) -> float:
    return sum(entry.width + 5 + text_width(entry.words, size) + GAP for entry in row) - GAP
