"""A worked calculation as a stage: a picture, a table, and lines of arithmetic under them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.fonts import SMALLEST, largest_size, text_width
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.scene.table import draw_table
from edu_ga.story.filling import filling
from edu_ga.story.model import Panel

Rows = list[list[str | Cell]]
ASKED = Cell("?", "accent", bold=True)  # in place of a result that the class is asked for
LINE = 27
LEAST_PICTURE = 250  # With less room beside the table, the picture is left out.
WIDTH = 760  # what a stage of tables needs


def fixed(value: float, decimals: int = 2) -> str:
    """With a true minus sign, and none before zero."""
    return f"{round(value, decimals) + 0.0:.{decimals}f}".replace("-", "−")


def term(value: float, decimals: int = 2) -> str:
    """A number inside a sum: in brackets if it is negative."""
    text = fixed(value, decimals)
    return f"({text})" if text[0] == "−" else text


@dataclass(frozen=True)
class Worksheet:
    title: str
    table: Table | None = None
    lines: Sequence[str] = ()
    picture: Callable[[Canvas, Box], None] | None = None
    sketch: Callable[[Sketch], None] | None = None  # of the picture; shown only where there is no table
    headline: str = ""
    above: bool = False  # whether the picture stands above a short table, and not beside it
    aside: Sequence[str] = ()  # what the picture says and the terminal would miss

    def panel(self, name: str = "worksheet") -> Panel:
        height = 22 * (1 + len(self.table.rows) if self.table else 9) + LINE * len(self.lines)
        panel = Panel(name, self.title, self._draw, self.headline, self._sketch, wants=WIDTH)
        return filling(panel, 800, max(270, min(height + 8, 300)))

    def _draw(self, canvas: Canvas, box: Box) -> None:
        top, bottom = box.cut_top(box.h - LINE * len(self.lines) - 6 * bool(self.lines), 6)
        if self.table:
            width = min(top.w, _natural_width(self.table))
            if self.picture and self.above:
                upper, top = top.cut_top(top.h - 32 * (1 + len(self.table.rows)) - 8, 8)
                self.picture(canvas.scope("picture"), upper)
            if self.picture and not self.above and top.w - width >= LEAST_PICTURE:
                left, top = top.cut_left(min(top.w - width, top.w / 2) - 24, 24)
                self.picture(canvas.scope("picture"), left)
            else:
                top = top.centred(min(top.w, 1.4 * width), top.h)
            rows = top.centred(top.w, min(top.h, 44 * (1 + len(self.table.rows))))
            draw_table(canvas.scope("table"), rows, self.table)
        elif self.picture:
            self.picture(canvas.scope("picture"), top)
        size = max(SMALLEST, largest_size(list(self.lines), box.w, 18)) if self.lines else 0
        for index, line in enumerate(self.lines):
            at = (box.cx, bottom.y + (index + 0.5) * LINE)
            canvas.text(f"line{index}", at, line, size, "accent", align="centre", within=box.w)

    def _sketch(self, grid: Sketch) -> None:
        lines = [*self.aside, *self.lines]
        room = max(2, grid.rows - len(lines))
        if self.table:
            room = _sketch_table(grid, self.table, room)
        elif self.sketch:
            upper = Sketch(grid.columns, room)
            self.sketch(upper)
            for row, cells in enumerate(upper.lines()):
                for column, cell in enumerate(cells):
                    grid.text(column, row, *cell)
        for row, line in enumerate(lines, room):
            grid.text(0, row, line, "accent")


def _cells(row: Sequence[str | Cell]) -> list[Cell]:
    return [Cell(cell) if isinstance(cell, str) else cell for cell in row]


def _natural_width(table: Table) -> float:
    rows = [_cells(row) for row in table.rows[:60]]
    return sum(
        22 + max([text_width(heading, SMALLEST), *(text_width(row[column].text, 16) for row in rows)])
        for column, heading in enumerate(table.columns)
    )


def _sketch_table(grid: Sketch, table: Table, room: int) -> int:
    """The rows round the current one. Returns the number of lines used."""
    first = max(0, min((table.current or 0) - (room - 1) // 2, len(table.rows) - room + 1))
    rows = [
        [Cell(heading.strip(), "muted") for heading in table.columns],
        *map(_cells, table.rows[first:][: room - 1]),
    ]
    widths = [max(len(row[column].text) for row in rows) for column in range(len(table.columns))]
    gap = max(1, min(3, (grid.columns - 1 - sum(widths)) // max(1, len(widths) - 1)))
    for line, row in enumerate(rows):
        x = grid.text(0, line, "▸" if line and first + line - 1 == table.current else " ", "accent")
        for column, (cell, width) in enumerate(zip(row, widths, strict=True)):
            x = gap + grid.text(x, line, cell.text.rjust(width) if column else cell.text.ljust(width), *cell[1:])
    return min(room, len(rows) + 1)
