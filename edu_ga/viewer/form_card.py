"""A form in the window: what-if, or a bookmark."""

from edu_ga.player.form import Edit, Field, Form
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import largest_size, shortened, text_width, wrapped
from edu_ga.viewer.widgets import draw_buttons, draw_card, height_of

PITCH = 38
SIZE = 17


def draw_form(canvas: Canvas, page: Box, form: Form) -> None:
    room = draw_card(canvas, page, 1200, 272 + PITCH * len(form.fields), outside="stay")
    canvas.text("title", (room.x, room.y + 12), form.title, 23, face="bold")
    nudging = "   ← → change" if any(field.nudge for field in form.fields) else ""
    hint = f"↑ ↓ choose{nudging}   or type   Del: clear   Enter: {form.buttons[0].label.lower()}"
    canvas.text("hint", (room.right, room.y + 14), hint, 15, "muted", align="right")
    table, foot = room.trim(top=42).cut_top(room.h - 42 - 180)
    shown = form.shown(int(table.h // PITCH))
    names = min(300, 30 + max(text_width(field.label, SIZE, "bold") for field in form.fields))
    for place, row in enumerate(shown):
        line = Box(table.x, table.y + place * PITCH, table.w, PITCH)
        _draw_field(canvas.scope(f"field{row}"), line, names, form, row)
    for words, hidden, row, x in (
        ("▲", shown.start, shown.start - 1, foot.right - 110),
        ("▼", len(form.fields) - shown.stop, shown.stop, foot.right),
    ):
        if hidden:
            at = (x, foot.y + 8)
            canvas.text(words, at, f"{words} {hidden} more", colour="accent", align="right", action=Edit(row))
    _draw_foot(canvas, foot.trim(top=18), form)


def _draw_foot(canvas: Canvas, box: Box, form: Form) -> None:
    about, rest = box.cut_top(46, 4)
    if form.error:
        canvas.paragraph("error", about, form.error, 17, "bad")
    elif field := form.current:
        allowed = f" ({field.allowed})" if field.allowed else ""
        canvas.paragraph("about", about, f"{field.name}: {field.meaning}{allowed}", 17)
    well, row = rest.cut_top(58, 10)
    canvas.rect("well", well, 8, fill="well")
    footer, words = form.footer(form), well.inset(12, 1)
    size = 17 if height_of(footer, words.w, 17) <= words.h else 14
    canvas.paragraph("footer", words.centred(words.w, min(words.h, height_of(footer, words.w, size))), footer, size)
    draw_buttons(canvas, row, form.buttons, max(0, form.selected - len(form.fields)))


def _draw_field(canvas: Canvas, line: Box, names: float, form: Form, row: int) -> None:
    field, selected = form.fields[row], row == form.selected
    canvas.rect("line", line.inset(-8, 0), 7, fill=pale("accent", 0.9) if selected else None, action=Edit(row))
    size = max(14, largest_size([field.label], names - 12, SIZE, "bold"))
    face = "bold" if field.changed else "sans"
    canvas.text("name", (line.x, line.cy), field.label, size, face=face, within=names - 8)  # type: ignore[arg-type]
    entry = line.trim(left=names, top=3, bottom=3)
    if field.nudge:
        entry, meaning = entry.cut_left(220, 16)
        for label, way, x in (("‹", -1, entry.x), ("›", 1, entry.right - 28)):
            canvas.tile(label, entry._replace(x=x, w=28), label, 20, 6, fill="well", action=Edit(row, way))
        entry = entry.inset(31, 0)
        _draw_meaning(canvas, meaning, field.meaning)
    stroke = "accent" if selected else "border"
    canvas.rect("entry", entry, 6, fill="panel", stroke=stroke, width=1 + selected, action=Edit(row))
    if field.text or field.nudge or selected:
        _draw_text(canvas, entry.inset(8, 0), field, form.caret if selected else None, form.replacing)
    else:
        _draw_meaning(canvas, entry.inset(8, 0), field.meaning)


def _draw_meaning(canvas: Canvas, box: Box, meaning: str) -> None:
    """On one line or two. What is longer still shows in full under the table."""
    lines = wrapped(meaning, box.w, 14)
    for row, words in enumerate([lines[0], " ".join(lines[1:])][: len(lines)]):
        y = box.cy + (16 * row - 8) * (len(lines) > 1)
        canvas.text("meaning" + ".more" * row, (box.x, y), words, 14, "muted", within=box.w)


def _draw_text(canvas: Canvas, box: Box, field: Field, caret: int | None, replacing: bool) -> None:
    """Long text slides left to keep the caret in view."""
    size, first = max(14, largest_size([field.text], box.w, SIZE)), 0
    if caret is not None:
        first = max(0, caret - int(box.w / 4))
        while text_width(field.text[first:caret], size) > box.w:
            first += 1
        reach = text_width(field.text[first:caret], size)
        if replacing:
            canvas.rect("selection", Box(box.x - 2, box.y + 4, reach + 4, box.h - 8), 2, fill=pale("accent", 0.7))
        canvas.rect("caret", Box(box.x + reach, box.y + 5, 1.5, box.h - 10), fill="ink")
    canvas.text("text", (box.x, box.cy), shortened(field.text[first:], box.w + 6, size), size)
