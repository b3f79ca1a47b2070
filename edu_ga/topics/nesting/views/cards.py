"""Chromosomes whose genes hold more than a number: a card for each gene, with its part drawn on it."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.fonts import SMALLEST, Face, largest_size, text_width
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Panel
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.topics.nesting.views.tray import Loose, lying

MOST_CARDS = 8


class Card(NamedTuple):
    part: int
    lines: Sequence[str]  # what the gene holds besides
    colour: Colour
    angle: float | None = None  # at which the part is drawn, if it is
    marked: bool = False
    faded: bool = False
    source: int | None = None  # the row that it came from


class Row(NamedTuple):
    name: str
    cards: Sequence[Card | None]  # None is an empty slot


def cards_panel(title: str, sheet_view: SheetView, rows: Sequence[Row], cut: int = 0) -> Panel:
    """With a `cut`, a line is drawn after that many genes."""
    count = len(rows[0].cards)
    texts = [text for row in rows for card in row.cards if card for text in card.lines]
    widest = max([f"part {count}", *texts], key=lambda text: text_width(text, SMALLEST))

    def draw(canvas: Canvas, box: Box) -> None:
        names, table = box.centred(min(box.w, 116 + 230 * count), min(box.h, 26 + 150 * len(rows))).cut_left(116)
        numbers, table = table.cut_top(26)
        canvas.text("position", (names.x, numbers.y + 10), "position", 18, "muted")
        for position, cell in enumerate(numbers.columns(count, 8)):
            canvas.text(f"place{position}", (cell.cx, cell.y + 10), str(position + 1), 18, "muted", align="centre")
        for index, (row, line) in enumerate(zip(rows, table.rows(len(rows), 14), strict=True)):
            canvas.text(f"name{index}", (names.x, line.cy), row.name, 21, face="bold")
            for position, (card, cell) in enumerate(zip(row.cards, line.columns(count, 8), strict=True)):
                canvas.rect(f"slot{index}.{position}", cell.inset(1), 8, fill="well")
                if card:
                    _draw_card(canvas, cell, sheet_view, card, index, widest)
        if cut:
            x = table.x + cut * (table.w + 8) / count - 4
            canvas.line("cut", [(x, numbers.y), (x, table.bottom)], "bad", 3, dash=True)

    def sketch(grid: Sketch) -> None:
        pitch, stride = min(16, (grid.columns - 9) // count), max(2, min(4, (grid.rows - 1) // len(rows)))
        for position in range(count):
            grid.text(9 + position * pitch, 0, str(position + 1), "muted")
        for index, row in enumerate(rows):
            grid.text(0, 1 + index * stride, row.name, bold=True)
            for position, card in enumerate(row.cards):
                x, y = 9 + position * pitch, 1 + index * stride
                if card:
                    grid.tile(x, y, f"part {card.part + 1}", card.colour, card.marked)
                for line, text in enumerate(card.lines[: stride - 1] if card else ["·"], bool(card)):
                    grid.text(x, y + line, text.replace(", ", ",").strip("()")[: pitch - 1])
                if position and position == cut:
                    grid.text(x - 1, y, "|", "bad", bold=True)

    return Panel("cards", title, draw, sketch=sketch, wants=116 + 136 * count)


def _draw_card(canvas: Canvas, box: Box, sheet_view: SheetView, card: Card, row: int, widest: str) -> None:
    key, origin = f"card{row}.{card.part}", "" if card.source is None else f"card{card.source}.{card.part}"
    fill, ink = pale(card.colour, 0.88 if card.faded else 0.55), "muted" if card.faded else "ink"
    stroke, tip = "ink" if card.marked else None, f"The gene of {sheet_view.tip(card.part)}"
    canvas.rect(key, box, 8, fill=fill, stroke=stroke, width=3, source=origin, tip=tip)
    words = box.inset(7, 6)
    if card.angle is not None and box.w > 110:
        picture, words = words.cut_left(0.5 * words.w, 3)
        longest = max(float(np.hypot(*np.ptp(part.outline, axis=0))) for part in sheet_view.job.parts)
        scale = 0.98 * min(picture.w, picture.h) / longest
        plot, pose = lying(sheet_view, Loose(card.part, card.angle), picture, scale)
        outline = plot.points(*pose.apply(sheet_view.job.parts[card.part].outline).T)
        colour = pale(card.colour, 0.6 * card.faded)
        canvas.polygon(
            f"{key}.shape{card.angle}",
            outline,
            fill=colour,
            stroke=ink,
            source=origin and f"{origin}.shape{card.angle}",
        )
    texts = [f"part {card.part + 1}", *card.lines]
    lines = words.centred(words.w, min(words.h, 32 * len(texts))).rows(len(texts))
    for index, (text, line) in enumerate(zip(texts, lines, strict=True)):
        face: Face = "sans" if index else "bold"
        size = max(SMALLEST, largest_size([widest], line.w, min(24, line.h - 3), "bold"))
        canvas.text(
            f"{key}.line{index}", (line.cx, line.cy), text, size, ink, align="centre", face=face, within=line.w,
            source=origin and f"{origin}.line{index}",
        )  # fmt: skip
