"""What takes the place of a moment in the terminal: the opening card, the keys, a form."""

from rich.console import Console
from rich.text import Text

from edu_ga.player.form import Field, Form
from edu_ga.player.keys import bindings
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Intro
from edu_ga.terminal.cells import tabulated, text
from edu_ga.terminal.lines import ends, padded, rendered, wrapped


def intro_lines(console: Console, intro: Intro) -> list[Text]:
    parts = {"The problem": intro.problem, "What to watch": intro.watch}
    return [
        line
        for heading, words in parts.items()
        for line in (Text(), text(Cell(heading, "accent", bold=True)), *wrapped(console, words, 2))
    ]


def help_lines(console: Console, rows: int) -> list[Text]:
    keys: list[list[str | Cell]] = [[Cell(key.shown, "accent"), key.meaning] for key in bindings("terminal")]
    half = (len(keys) + 1) // 2
    if console.width < 70 or rows < half:  # Run together, they take less room.
        parts = [
            text(Cell(f"{key.shown.split()[0]} ", "accent")) + text(key.meaning) for key in bindings("terminal")
        ]
        return list(Text("; ").join(parts).wrap(console, console.width))
    pairs = [left + right for left, right in zip(keys[:half], [*keys[half:], []], strict=False)]
    return rendered(console, tabulated(Table("Keys", [], pairs), rows), console.width)


def form_lines(console: Console, form: Form, rows: int) -> list[Text]:
    field = form.current
    about = f"{field.name}: {field.meaning}{f' ({field.allowed})' if field.allowed else ''}" if field else ""
    buttons = Text()
    for index, button in enumerate(form.buttons, len(form.fields)):
        pointed = index == form.selected
        buttons.append(f"[{'▸' if pointed else ' '}{button.label} ]", "reverse" if pointed else "").append(" ")
    foot = [
        *padded(wrapped(console, Cell(form.error, "bad") if form.error else about), 3),
        *wrapped(console, Cell(form.footer(form), "accent"))[:3],
        *buttons.wrap(console, console.width),
    ]
    names, room = max(len(each.label) for each in form.fields), max(1, rows - len(foot) - 2)
    shown = form.shown(room)
    hidden = f"{shown.start + 1} to {shown.stop} of {len(form.fields)}" if len(shown) < len(form.fields) else ""
    title = ends(text(Cell(form.title, bold=True)), text(Cell(hidden, "muted")), console.width)
    return [title, *(_field(form, row, names, console.width) for row in shown), Text(), *foot]


def _field(form: Form, row: int, names: int, width: int) -> Text:
    field, selected = form.fields[row], row == form.selected
    line = text(Cell(f"{'▸' if selected else ' '} {field.label:{names}} ", "accent" if selected else None))
    line.append("*" if field.changed else " ").append(_entry(field, form, selected, width - names - 6))
    if not selected or field.nudge:
        line.append(" " * max(2, names + 22 - line.cell_len)).append(text(Cell(field.meaning, "muted")))
    line.truncate(width, overflow="ellipsis")
    return line


def _entry(field: Field, form: Form, selected: bool, room: int) -> Text:
    entry = text(Cell(f"{field.text} ", "ink", bold=True))
    if not selected:
        return entry
    entry.stylize("reverse", 0 if form.replacing else form.caret, form.caret + 1)
    return entry[max(0, form.caret - room) :]
