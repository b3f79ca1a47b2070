"""Lays a moment out as lines of text that fill the terminal."""

from rich.cells import cell_len
from rich.console import Console
from rich.table import Table as RichTable
from rich.text import Text

from edu_ga.player.form import Form
from edu_ga.player.player import Player
from edu_ga.scene.sketch import Cell
from edu_ga.story.code_panel import side_panels
from edu_ga.story.model import Moment, Panel
from edu_ga.terminal import pages
from edu_ga.terminal.cells import sketched, sparkline, tabulated, text
from edu_ga.terminal.lines import ends, hints, padded, rendered, wrapped
from edu_ga.wording import number

ROOMY_STAGE = 58
LEAST_STAGE = 44  # columns; a table that would leave the picture fewer takes its place instead
LEAST_SIZE = (30, 12)


def tables(moment: Moment, depth: int) -> list[Panel]:
    """The panels that have a table, the topic's own first and the pseudocode last."""
    panels = [moment.stage, *([moment.strip] if moment.strip else []), *side_panels(moment, depth)]
    return sorted((panel for panel in panels if panel.table), key=lambda panel: panel.name == "code")


def breadcrumb(player: Player) -> str:
    return " › ".join(player.tree.moment(player.path[:depth]).label for depth in range(1, len(player.path) + 1))


def screen(console: Console, player: Player, turn: int, message: str = "", from_slide: bool = False) -> list[Text]:
    """Exactly the terminal's lines. `turn` counts the presses of Tab."""
    width, height = console.size
    if width < LEAST_SIZE[0] or height < LEAST_SIZE[1]:
        return wrapped(console, "Make the terminal at least {} × {}, or press Q.".format(*LEAST_SIZE))[:height]
    title = text(Cell(player.story.recording.title, bold=True))
    said = wrapped(console, Cell(message, "warn"))[:4] if message else []
    if page := _page(console, player, height - 2 - len(said)):
        return [ends(title, Text(), width), *padded(page[0], height - 2 - len(said)), *said, hints(page[1], width)]
    moment = player.moment
    warning = moment.warning() if moment.warning else ""
    caption = said or wrapped(console, Cell(f"{warning} {moment.caption}".strip(), "bad" if warning else None))
    caption = padded(caption, min(max(len(caption), 3 if width < 120 else 2), height // 3))
    foot = [
        *_strip(moment, width) * (height >= 20),
        *_trends(player, width),
        *caption,
        _keys(player, width, from_slide),
    ]
    rows = max(2, height - 1 - len(foot))
    head = ends(title, text(Cell(breadcrumb(player), "accent")), width)
    return [head, *padded(_body(console, player, turn, width, rows), rows), *foot][:height]


def _page(console: Console, player: Player, rows: int) -> tuple[list[Text], str] | None:
    """What is shown in place of the moment, if anything, with its keys."""
    overlay = player.overlay
    if isinstance(overlay, Form):
        keys = f"↑ ↓ choose  ← → change  or type  Del clear  Enter {overlay.buttons[0].label.lower()}  Esc close"
        return pages.form_lines(console, overlay, rows), keys
    if overlay == "help":
        return pages.help_lines(console, rows), "Esc close  Q quit"
    if overlay == "intro" and player.story.intro:
        return pages.intro_lines(
            console, player.story.intro
        ), "→ step  Space play  U lecture  Z quiz  ? keys  Q quit"
    return None


def _width(table: RichTable, gap: int) -> int:
    """Without rendering it, which is slow."""
    widths = [max(cell_len(str(cell)) for cell in (column.header, *column.cells)) for column in table.columns]
    return sum(widths) + gap * (len(widths) - 1)


def _body(console: Console, player: Player, turn: int, width: int, rows: int) -> list[Text]:
    stage, panels = player.moment.stage, tables(player.moment, len(player.path))

    def picture(columns: int) -> list[Text]:
        title = [ends(text(Cell(stage.title, "muted")), text(Cell(stage.headline, bold=True)), columns)]
        return [*title, *sketched(stage, columns, rows - 1)] if stage.title else sketched(stage, columns, rows)

    turn %= len(panels) + 1  # The last turn shows the first table alone.
    source = panels[turn % len(panels)].table if panels else None
    if source is None:
        return picture(width)
    table = source()
    room = width - 2 - (ROOMY_STAGE if stage.sketch else 0)
    rich_table = next(  # as airy as it can be without taking much from the picture
        (airy for gap in (3, 2) if _width(airy := tabulated(table, rows - 1, gap), gap) <= room),
        tabulated(table, rows - 1, 1),
    )
    right = [text(Cell(table.title, "muted")), *rendered(console, rich_table, width)]
    left_width = width - max(line.cell_len for line in right) - 2
    if not stage.sketch:
        return [picture(width)[0], *right[1:]] if panels[turn % len(panels)] is stage and stage.title else right
    if left_width < LEAST_STAGE or turn == len(panels) or (stage.wants and not turn):
        return right if turn else picture(width)
    left = padded(picture(left_width), rows)
    for line in left:
        line.truncate(left_width + 2, overflow="crop", pad=True)
    return [line + row for line, row in zip(left, padded(right, rows), strict=True)]


def _strip(moment: Moment, width: int) -> list[Text]:
    if not moment.strip or not moment.strip.sketch:
        return []
    return [text(Cell(moment.strip.title, "muted")), *padded(sketched(moment.strip, width, 2), 2)]


def _trends(player: Player, width: int) -> list[Text]:
    """Sparklines at the top level, on one scale if there are two; further in, the current line of pseudocode."""
    moment, lines = player.moment, player.trends()
    if len(player.path) > 1 or not lines:
        return [text(Cell(f"▸ {moment.code[moment.line or 0].strip()}" if moment.code else "", "accent"))]
    labels = [f"{name} {number(values[min(max(player.path[0], 0), len(values) - 1)])} " for name, values in lines]
    left, scale = max(len(name) for name, _ in lines) + 10, [value for _, values in lines for value in values]
    return [
        text(Cell(label.ljust(left), "muted")) + sparkline(values, max(8, width - left - 4), player.path[0], scale)
        for label, (_, values) in zip(labels, lines, strict=True)
    ]


def _keys(player: Player, width: int, from_slide: bool) -> Text:
    if player.progress is not None:
        done = round(20 * player.progress)
        return hints(f"Running {'█' * done}{'·' * (20 - done)}  Esc cancel  Q quit", width)
    state = (
        f"{'playing' if player.playing else 'paused'} {number(player.speed)}×  {player.tree.address(player.path)}"
    )
    moves = "↓ in  " * bool(player.moment.inside) + "↑ out  " * (len(player.path) > 1)
    keys = f"Space play  ← →  {moves}Tab table"
    room = width - len(state) - 2
    return ends(hints(f"{keys}  {'U slide  ' * from_slide}? keys  Q quit", room), text(state), width)
