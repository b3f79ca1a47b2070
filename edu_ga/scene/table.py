"""Draws a Table in the window: the first column on the left, the others on the right."""

from collections.abc import Callable, Sequence

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import on, pale
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.scene.sketch import Cell, Table

LOWEST_ROW = 20
GAP = 12


def draw_table(
    canvas: Canvas, box: Box, table: Table, action: Callable[[int, int], object] = lambda row, column: None
) -> None:
    """If not all rows fit, those round the current one show. `action` is for a click on a row's cell."""
    fits = max(2, int(box.h // LOWEST_ROW) - 1)
    count = len(table.rows) if len(table.rows) <= fits else fits - 1
    first = max(0, min((table.current or 0) - count // 2, len(table.rows) - count))
    rows = [[_cell(cell) for cell in row] for row in table.rows[first : first + count]]
    pitch = min(44, box.h / (1 + min(len(table.rows), fits)))
    sizes = [size for size in (20, 18, 16) if size < pitch - 7 and sum(_widths(table, rows, size)) <= box.w]
    size = max([SMALLEST, *sizes])
    widths = _stretched(_widths(table, rows, size), box.w)
    if table.current is not None and rows:
        y = box.y + (table.current - first + 1) * pitch
        canvas.rect("current", Box(box.x - 4, y, box.w + 8, pitch), 5, fill=pale("accent", 0.82))
    canvas.line("rule", [(box.x, box.y + pitch), (box.right, box.y + pitch)], "border")
    for line, cells in enumerate([[Cell(heading, "muted") for heading in table.columns], *rows]):
        x, row = box.x, first + line - 1
        for column, (cell, width) in enumerate(zip(cells, widths, strict=False)):
            place, key = Box(x, box.y + line * pitch, width, pitch), f"{row if line else 'head'}.{column}"
            click = action(row, column) if line else None
            if cell.fill or click:
                canvas.rect(f"back{key}", place.inset(1.5), 4, fill=cell.fill, action=click)
            canvas.text(
                key, (place.right - GAP / 2 if column else x + GAP / 2, place.cy), cell.text,
                size if line else SMALLEST, cell.colour or (on(cell.fill) if cell.fill else "ink"),
                align="right" if column else "left", face="bold" if cell.bold else "sans", within=width - GAP + 2,
            )  # fmt: skip
            x += width
    if count < len(table.rows):
        shown = f"rows {first + 1} to {first + count} of {len(table.rows):,}"
        canvas.text("more", (box.x + GAP / 2, box.y + (count + 1.5) * pitch), shown, colour="muted")


def _cell(cell: str | Cell) -> Cell:
    return Cell(cell) if isinstance(cell, str) else cell


def _widths(table: Table, rows: Sequence[Sequence[Cell]], size: float) -> list[float]:
    widths = [text_width(heading, SMALLEST) for heading in table.columns]
    for row in rows:
        for column, cell in enumerate(row):
            widths[column] = max(widths[column], text_width(cell.text, size, "bold" if cell.bold else "sans"))
    return [width + GAP for width in widths]


def _stretched(widths: list[float], room: float) -> list[float]:
    """Spare room is shared out. If there is too little, the widest columns give way."""
    if sum(widths) <= room:
        return [width + (room - sum(widths)) / len(widths) for width in widths]
    ordered = sorted(widths)
    cap = max((room - sum(ordered[:kept])) / (len(widths) - kept) for kept in range(len(widths)))
    return [min(width, cap) for width in widths]
