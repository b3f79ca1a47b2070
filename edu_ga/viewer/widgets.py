"""Buttons, and the card that lies over a replay."""

from collections.abc import Sequence

from edu_ga.player.actions import Command
from edu_ga.player.form import Button
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import LINE_SPACING, Canvas
from edu_ga.scene.colours import on
from edu_ga.scene.fonts import text_width, wrapped

BUTTON = 36  # high
PADDING = 32  # inside a card


def button_width(label: str, size: float = 16) -> float:
    return text_width(label, size) + 1.4 * size


def draw_button(
    canvas: Canvas, box: Box, button: Button, size: float = 16, *, primary: bool = False, tip: str = ""
) -> None:
    fill = "accent" if primary else "panel"
    canvas.rect(button.command, box, 8, fill=fill, stroke="border", action=Command(button.command), tip=tip)
    ink = on(fill) if primary else "ink"
    canvas.text(f"{button.command}.label", (box.cx, box.cy), button.label, size, ink, align="centre")


def draw_buttons(canvas: Canvas, row: Box, buttons: Sequence[Button], primary: int = 0, size: float = 18) -> None:
    """From the left of a row."""
    for index, button in enumerate(buttons):
        cell, row = row.cut_left(button_width(button.label, size) + 8, 10)
        draw_button(canvas, cell, button, size, primary=index == primary)


def draw_card(canvas: Canvas, page: Box, width: float, height: float, outside: str = "escape") -> Box:
    """A card in the middle of a veil. A click on the veil is the command `outside`. Returns the room inside."""
    card = page.centred(min(width, page.w - 24), min(height, page.h - 16))
    canvas.rect("veil", page, fill="background", alpha=0.82, action=Command(outside))
    canvas.rect("shadow", card.inset(-2)._replace(y=card.y + 2), 16, fill="outline", alpha=0.12)
    canvas.rect("card", card, 14, fill="panel", stroke="border", action=Command("stay"))
    return card.inset(PADDING, 24)


def height_of(text: str, width: float, size: float) -> float:
    return len(wrapped(text, width, size)) * size * LINE_SPACING if text else 0
