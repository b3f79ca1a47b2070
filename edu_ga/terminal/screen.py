"""Lays a moment out as lines of text that fill the terminal."""

from rich.console import Console, RenderableType
from rich.text import Text

from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.code_panel import side_panels
from edu_ga.story.keys import bindings
from edu_ga.story.model import Moment, Panel
from edu_ga.story.paths import path_text
from edu_ga.story.player import Player
from edu_ga.terminal.cells import sketched, sparkline, tabulated, text
from edu_ga.wording import number

LEAST_STAGE = 44  # columns; a table that would leave the picture fewer takes its place instead


def tables(moment: Moment, depth: int) -> list[Panel]:
    """The panels that have a table, the topic's own first and the pseudocode last."""
    panels = [moment.stage, *([moment.strip] if moment.strip else []), *side_panels(moment, depth)]
    return sorted((panel for panel in panels if panel.table), key=lambda panel: panel.name == "code")


def breadcrumb(player: Player) -> str:
    return " › ".join(player.tree.moment(player.path[:depth]).label for depth in range(1, len(player.path) + 1))


def screen(console: Console, player: Player, turn: int, message: str = "") -> list[Text]:
    """Exactly the terminal's lines. `turn` counts the presses of Tab."""
    width, height = console.size
    moment = player.moment
    warning = moment.warning() if moment.warning else ""
    words = message or f"{warning} {moment.caption}".strip()
    caption = list(text(Cell(words, "bad" if warning else "warn" if message else None)).wrap(console, width))
    foot = [
        *_strip(moment, width),
        _trend(player, width),
        *_padded(caption, 3 if width < 120 else 2),
        _keys(player, width),
    ]
    head = [
        _ends(text(Cell(player.story.recording.title, bold=True)), text(Cell(breadcrumb(player), "accent")), width)
    ]
    rows = max(1, height - len(head) - len(foot))
    body = _help(console, width, rows) if player.help else _body(console, player, turn, width, rows)
    return [*head, *_padded(body, rows), *foot][:height]


def _body(console: Console, player: Player, turn: int, width: int, rows: int) -> list[Text]:
    stage, panels = player.moment.stage, tables(player.moment, len(player.path))
    title = text(Cell(stage.title, "muted")), text(Cell(stage.headline, bold=True))
    source = panels[turn % len(panels)].table if panels else None
    if source is None:
        return [_ends(*title, width), *sketched(stage, width, rows - 1)]
    table = source()
    right = [text(Cell(table.title, "muted")), *_lines(console, tabulated(table, rows - 1), width)]
    left_width = width - max(line.cell_len for line in right) - 2
    if not stage.sketch:
        return [_ends(*title, width), *right[1:]] if panels[turn % len(panels)] is stage else right
    if left_width < LEAST_STAGE or (stage.wants and not turn):
        return right if turn else [_ends(*title, width), *sketched(stage, width, rows - 1)]
    left = _padded([_ends(*title, left_width), *sketched(stage, left_width, rows - 1)], rows)
    for line in left:
        line.truncate(left_width + 2, overflow="crop", pad=True)
    return [picture + row for picture, row in zip(left, _padded(right, rows), strict=True)]


def _strip(moment: Moment, width: int) -> list[Text]:
    if not moment.strip or not moment.strip.sketch:
        return []
    return [text(Cell(moment.strip.title, "muted")), *_padded(sketched(moment.strip, width, 2), 2)]


def _trend(player: Player, width: int) -> Text:
    """The sparkline at the top level; further in, the current line of pseudocode."""
    moment, trend, top = player.moment, player.story.trend, player.path[0]
    if trend and len(player.path) == 1:
        label = text(Cell(f"{trend.name} {number(trend.values[top])} ", "muted"))
        return label + sparkline(trend.values, max(8, width - len(trend.name) - 14), top)
    return text(Cell(f"▸ {moment.code[moment.line or 0].strip()}" if moment.code else "", "accent"))


def _keys(player: Player, width: int) -> Text:
    state = f"{'playing' if player.playing else 'paused'} {number(player.speed)}×  {path_text(player.path)}"
    inward = "↓ in  " if player.moment.inside else ""
    outward = "↑ out  " if len(player.path) > 1 else ""
    return _ends(
        text(Cell(f"Space play  ← →  {inward}{outward}Tab table  ? keys  Q quit", "muted")), text(state), width
    )


def _help(console: Console, width: int, rows: int) -> list[Text]:
    keys: list[list[str | Cell]] = [
        [Cell(binding.shown, "accent"), binding.meaning] for binding in bindings("terminal")
    ]
    half = (len(keys) + 1) // 2
    pairs = [left + right for left, right in zip(keys[:half], [*keys[half:], []], strict=False)]
    return [Text(), *_lines(console, tabulated(Table("Keys", [], pairs), rows), width)]


def _lines(console: Console, renderable: RenderableType, width: int) -> list[Text]:
    rendered = console.render_lines(renderable, console.options.update(width=width), pad=False)
    return [Text.assemble(*((segment.text, segment.style or "") for segment in line)) for line in rendered]


def _padded(lines: list[Text], count: int) -> list[Text]:
    return [*lines, *(Text() for _ in range(count))][:count]


def _ends(left: Text, right: Text, width: int) -> Text:
    """Two texts at the ends of a line. The left one gives way first."""
    right = right[-width:] if right.cell_len > width else right
    room = width - right.cell_len
    left.truncate(max(1, room - 2), overflow="ellipsis")
    return Text.assemble(left, " " * (room - left.cell_len), right) if room > 6 else right
