"""Lines of arithmetic, as cards in the window and as text in the terminal."""

from collections.abc import Sequence
from typing import NamedTuple

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.sketch import Sketch


class Sum(NamedTuple):
    """One line of the working."""

    label: str
    working: str
    result: str
    caption: str = ""
    question: str = ""
    slips: Sequence[float] = ()


def draw_sums(canvas: Canvas, box: Box, sums: Sequence[Sum], known: int) -> None:
    """The first `known` are worked out; the others wait behind a question mark."""
    cards = box.centred(box.w, min(box.h, 104 * len(sums))).rows(len(sums), 6)
    large = 24 if cards[0].h > 68 and box.w > 440 else 20 if cards[0].h > 56 and box.w > 440 else 17
    for index, (card, line) in enumerate(zip(cards, sums, strict=True)):
        inner, upper, lower = canvas.scope(f"sum{index}"), card.y + card.h * 0.29, card.y + card.h * 0.72
        inner.rect("card", card, 8, fill="well")
        inner.text("label", (card.x + 12, upper), line.label, max(15, large - 4), "accent", face="bold")
        result = line.result if index < known else "?"
        inner.text("result", (card.right - 12, upper), result, large + 2, align="right", face="bold")
        if index < known:
            size = max(SMALLEST, largest_size([line.working], card.w - 24, large))
            inner.text("working", (card.x + 12, lower), line.working, size, within=card.w - 16)


def sketch_sums(grid: Sketch, row: int, sums: Sequence[Sum], known: int) -> None:
    """A line each, or two where they are too long."""
    for index, line in enumerate(sums):
        end = grid.text(0, row, f"{line.label}: ", "muted")
        if index < known and end + len(line.working) + len(line.result) + 3 > grid.columns:
            row, end = row + 1, 1
        end = grid.text(end, row, f"{line.working} = " * (index < known))
        grid.text(end, row, line.result if index < known else "?", bold=True)
        row += 1
