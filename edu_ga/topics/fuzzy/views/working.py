"""Pictures and tables as large as their room allows, with arithmetic worked beside or under them."""

import textwrap
from collections.abc import Callable, Sequence
from dataclasses import replace

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import LINE_SPACING, Canvas
from edu_ga.scene.chart import Plot, Span, ticks
from edu_ga.scene.fonts import SMALLEST, Face, largest_size, text_width, wrapped
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.scene.table import draw_table
from edu_ga.story.model import Panel
from edu_ga.wording import number

Draw = Callable[[Canvas, Box], None]
Lines = Sequence[str | Cell]
MOST_ENLARGED = 1.5
WHOLE_WIDTH = 1000  # a panel that wants this much has no side panels next to it


def is_wide(box: Box) -> bool:
    """Whether two pictures are better side by side than one above the other."""
    return box.w > 860 and box.w > 1.9 * box.h


def draw_enlarged(canvas: Canvas, box: Box, draw: Draw, needs: tuple[float, float]) -> None:
    """A picture that `needs` less room than the box is magnified, text and all."""
    scale = max(1, min(MOST_ENLARGED, box.w / needs[0], box.h / needs[1]))
    first = len(canvas.shapes)
    draw(canvas, Box(0, 0, box.w / scale, box.h / scale))
    for index, shape in enumerate(canvas.shapes[first:], first):
        x, y, w, h = box.x + shape.x * scale, box.y + shape.y * scale, shape.w * scale, shape.h * scale
        if shape.kind == "text":  # Fonts come in whole sizes.
            x, w, h = x + w * (1 - int(h) / h) / 2, w * int(h) / h, int(h)
        rings = tuple(tuple((round(a * scale, 1), round(b * scale, 1)) for a, b in ring) for ring in shape.rings)
        canvas.shapes[index] = shape._replace(x=x, y=y, w=w, h=h, radius=shape.radius * scale, rings=rings)


def _cells(lines: Lines) -> list[Cell]:
    return [Cell(line) if isinstance(line, str) else line for line in lines]


def heading(text: str) -> Cell:
    return Cell(text, "muted")


def answer(text: str) -> Cell:
    return Cell(text, "accent", bold=True)


def _width(table: Table, size: float) -> float:
    columns = zip(_cells(table.columns), *map(_cells, table.rows), strict=False)
    return sum(
        12
        + max(
            [
                text_width(name.text, SMALLEST),
                *(text_width(c.text, size, "bold" if c.bold else "sans") for c in cells),
            ]
        )
        for name, *cells in columns
    )


def _results_only(table: Table) -> Table:
    """The table without the working before each equals sign, or the remark after a heading's comma."""
    rows = [[cell._replace(text=cell.text.rpartition(" = ")[2]) for cell in _cells(row)] for row in table.rows]
    return replace(table, columns=[name.partition(", ")[0] for name in table.columns], rows=rows)


def draw_large_table(
    canvas: Canvas, box: Box, table: Table, action: Callable[[int, int], object] = lambda row, column: None
) -> None:
    """Where there is no room for the working in its cells, it shows only their results."""
    table = table if _width(table, SMALLEST) <= box.w else _results_only(table)
    needs = (_width(table, 16) + 10 * len(table.columns), 25 * (len(table.rows) + 1))
    room = box.centred(min(box.w, max(2.1 * needs[0], 560)), min(box.h, 58 * (len(table.rows) + 1)))
    draw_enlarged(canvas, room, lambda inner, area: draw_table(inner, area, table, action), needs)


def table_panel(name: str, table: Table) -> Panel:
    return Panel(name, table.title, lambda canvas, box: draw_large_table(canvas, box, table), table=lambda: table)


def draw_lines(canvas: Canvas, box: Box, lines: Lines, centred: bool = False) -> None:
    """As large as lets each keep to one line; if that would be too small, they wrap."""
    cells = _cells(lines)
    faces: list[Face] = ["bold" if cell.bold else "sans" for cell in cells]
    size = max(17, min(largest_size([c.text], box.w - 4, 24, f) for c, f in zip(cells, faces, strict=True)))
    while True:
        rows = [(c, f, row) for c, f in zip(cells, faces, strict=True) for row in wrapped(c.text, box.w, size, f)]
        if size <= SMALLEST or len(rows) * size * LINE_SPACING <= box.h:
            break
        size -= 1
    rows = rows[: max(1, int(box.h / (size + 1)))]
    pitch = min(1.7 * size, box.h / len(rows))
    for index, (cell, face, text) in enumerate(rows):
        at = (box.cx if centred else box.x, box.cy + (index - (len(rows) - 1) / 2) * pitch)
        colour = cell.colour or "ink"
        canvas.text(f"line{index}", at, text, size, colour, face=face, align="centre" if centred else "left")


def worked(panel: Panel, lines: Lines, beside: float = 0, opening: Lines = ()) -> Panel:
    """Working under a panel; or, in a wide box, in a share `beside` of the width. `opening` goes above."""

    def draw(canvas: Canvas, box: Box) -> None:
        if opening:
            top, box = box.cut_top(min(0.2 * box.h, 32 * len(opening)), 4)
            draw_lines(canvas.scope("opening"), top, opening, centred=True)
        if beside and is_wide(box):
            picture, rest = box.cut_left(box.w * (1 - beside) - 28, 28)
        else:
            picture, rest = box.cut_top(box.h - min(0.42 * box.h, (26 if beside else 36) * len(lines)) - 8, 8)
        panel.draw(canvas, picture)
        draw_lines(canvas.scope("working"), rest, lines, centred=not beside)

    def sketch(grid: Sketch) -> None:
        rows = [
            (cell, row) for cell in _cells([*opening, *lines]) for row in textwrap.wrap(cell.text, grid.columns)
        ]
        above = Sketch(grid.columns, max(0, grid.rows - len(rows)))
        if panel.sketch and above.rows >= 2:
            panel.sketch(above)
        elif panel.table:
            sketch_table(above, panel.table())
        used = 0
        for y, cells in enumerate(above.lines()):
            for x, cell in enumerate(cells):
                if cell.text.strip() or cell.fill:
                    grid.text(x, y, *cell)
                    used = y + 2
        for y, (cell, row) in enumerate(rows, min(used, above.rows)):
            grid.text(0, y, row, cell.colour, bold=cell.bold)

    return replace(panel, draw=draw, sketch=sketch, table=None, wants=WHOLE_WIDTH)


def sketch_table(grid: Sketch, table: Table) -> None:
    rows = [_cells([heading(name) for name in table.columns]), *map(_cells, table.rows)]
    widths = [max(len(cell.text) for cell in column) for column in zip(*rows, strict=False)]
    gap = max(1, min(3, (grid.columns - sum(widths)) // len(widths)))
    first = max(0, (table.current or 0) + 2 - grid.rows)
    for y, row in enumerate([rows[0], *rows[1 + first :]]):
        x, current = 0, y > 0 and y - 1 + first == table.current
        for column, (cell, width) in enumerate(zip(row, widths, strict=False)):
            text = cell.text.rjust(width) if column else cell.text.ljust(width)
            x = gap + grid.text(x, y, text, cell.colour or ("accent" if current else None), bold=current)


def sketch_plot(grid: Sketch, xs: Span, ys: Span, names: Sequence[str]) -> Plot:
    """Two axes in characters. The plot counts in characters too."""
    plot = Plot(Box(7, 1, grid.columns - 8, max(1, grid.rows - 2.01)), xs, ys)
    grid.text(0, 0, names[1], "muted")
    for y in ticks(ys, max(2, grid.rows / 3)):
        grid.text(0, plot.y(y), number(y).rjust(5), "muted")
    end = grid.columns - len(names[0])
    for x in (x for x in ticks(xs, 6) if plot.x(x) + len(number(x)) < end):
        grid.text(plot.x(x), grid.rows - 1, number(x), "muted")
    grid.text(end, grid.rows - 1, names[0], "muted")
    return plot
