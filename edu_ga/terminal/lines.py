"""Fitting text into a terminal's lines."""

from rich.console import Console, RenderableType
from rich.text import Text

from edu_ga.scene.sketch import Cell
from edu_ga.terminal.cells import text


def rendered(console: Console, renderable: RenderableType, width: int) -> list[Text]:
    lines = console.render_lines(renderable, console.options.update(width=width), pad=False)
    return [Text.assemble(*((segment.text, segment.style or "") for segment in line)) for line in lines]


def wrapped(console: Console, words: str | Cell, indent: int = 0) -> list[Text]:
    return [Text(" " * indent) + line for line in text(words).wrap(console, max(1, console.width - indent))]


def padded(lines: list[Text], count: int) -> list[Text]:
    """Exactly so many lines."""
    return [*lines, *(Text() for _ in range(count))][:count]


def ends(left: Text, right: Text, width: int) -> Text:
    """Two texts at the ends of a line. The left one gives way first."""
    right = right[-width:] if right.cell_len > width else right
    room = width - right.cell_len
    left.truncate(max(1, room - 2), overflow="ellipsis")
    return Text.assemble(left, " " * (room - left.cell_len), right) if room > 6 else right


def hints(keys: str, width: int) -> Text:
    """In a narrow terminal the first keys go, since the way to help and the way out come last."""
    shown = keys.split("  ")
    while len(shown) > 1 and len("  ".join(shown)) > width:
        del shown[0]
    return text(Cell("  ".join(shown), "muted"))
