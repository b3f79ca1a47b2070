"""Sketches and tables as rich text. A user's words are never read as markup."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import groupby

import numpy as np
from rich import box
from rich.style import Style
from rich.table import Table as RichTable
from rich.text import Text

from edu_ga.scene.colours import THEMES, Colour
from edu_ga.scene.fonts import printable
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.model import Panel

# The background may be light or dark, so plain words take the terminal's own colours.
_OWN = {"ink": "default", "muted": "grey54", "faint": "grey46", "accent": "dodger_blue1"}
_OWN |= {"good": "green", "bad": "red", "warn": "yellow"}
_BARS = "▁▂▃▄▅▆▇█"


@lru_cache(maxsize=2048)
def style(colour: Colour | None, fill: Colour | None = None, bold: bool = False) -> Style:
    theme = THEMES["dark"]
    ink = colour and (_OWN[colour] if colour in _OWN and not fill else theme.hex(colour))
    return Style(color=ink, bgcolor=fill and theme.hex(fill), bold=bold or None)


def text(cell: str | Cell) -> Text:
    cell = Cell(cell) if isinstance(cell, str) else cell
    return Text(printable(cell.text), style(cell.colour, cell.fill, cell.bold))


def joined(cells: Iterable[Cell]) -> Text:
    line = Text(no_wrap=True, overflow="crop")
    for look, run in groupby(cells, lambda cell: cell[1:]):
        line.append("".join(cell.text for cell in run), style(*look))
    return line


def sketched(panel: Panel, columns: int, rows: int) -> list[Text]:
    """A panel's text picture, without its empty last rows."""
    sketch = Sketch(columns, rows)
    if panel.sketch:
        panel.sketch(sketch)
    lines = [joined(row) for row in sketch.lines()]
    while lines and not lines[-1].plain.strip():
        lines.pop()
    return lines


def tabulated(table: Table, most_rows: int | None = None, gap: int = 1) -> RichTable:
    """With `most_rows`, a compact table, with `gap` between columns, that keeps its current row in view."""
    compact = most_rows is not None
    result = RichTable(
        box=None if compact else box.SIMPLE_HEAD,
        show_header=any(table.columns),
        show_edge=False,
        pad_edge=False,
        padding=(0, gap, 0, 0) if compact else (0, 1),
        header_style="grey54" if compact else "bold",
    )
    for name in table.columns or [""] * max(map(len, table.rows), default=0):
        result.add_column(text(name), no_wrap=compact, overflow="ellipsis" if compact else "fold")
    count = len(table.rows) if most_rows is None else max(1, most_rows - any(table.columns))
    first = max(0, min((table.current or 0) - count // 2, len(table.rows) - count))
    for index, row in enumerate(table.rows[first : first + count], first):
        result.add_row(*map(text, row), style="reverse" if index == table.current else None)
    return result


def sparkline(values: Sequence[float], width: int, current: int, scale: Sequence[float]) -> Text:
    """The whole run, with the part still to come dimmed. The bars span the range of `scale`."""
    picks = np.linspace(0, len(values) - 1, min(width, len(values))).round().astype(int)
    finite = [value for value in scale if math.isfinite(value)] or [0]
    shares = (np.asarray(values, dtype=float)[picks] - min(finite)) / (max(finite) - min(finite) or 1)
    heights = (np.clip(np.nan_to_num(shares), 0, 1) * 7).round().astype(int)
    return joined(
        Cell(_BARS[height], "accent" if pick <= current else "faint")
        for pick, height in zip(picks, heights, strict=True)
    )
