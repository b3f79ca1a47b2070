"""Things on offer as cards, each with a bar for every quantity."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Panel
from edu_ga.topics.fuzzy.views.memberships import criterion_colour
from edu_ga.topics.fuzzy.views.working import draw_enlarged, draw_large_table
from edu_ga.wording import number

LINE = 17


class Card(NamedTuple):
    name: str
    colour: Colour
    values: Sequence[float]


def cards_panel(table: Table, rows: Mapping[str, Sequence[Card]], quantities: Sequence[str]) -> Panel:
    """A named row of cards for each choice. `table` says the same, for the terminal and for too little room."""
    cards, across = [card for row in rows.values() for card in row], max(map(len, rows.values()))
    most = np.maximum(np.abs([card.values for card in cards]).max(axis=0), 1e-12)
    left = max(text_width(name, 15, "bold") + 10 * bool(name) for name in rows)
    names = 8 + max(text_width(name, 14) for name in quantities)
    numbers = 8 + max(text_width(number(value, 3), 14) for card in cards for value in card.values)
    titles, stacked = 14 + max(text_width(card.name, 15, "bold") for card in cards), len(rows) == 1
    width = max(titles, names + numbers + 60) if stacked else titles + names + numbers + 48
    needs = (left + across * (width + 8), len(rows) * (LINE * len(quantities) + 14 + 34 * stacked))

    def draw_card(canvas: Canvas, box: Box, card: Card) -> None:
        canvas.rect("card", box, 8, fill="panel", stroke=card.colour, width=2, tip=card.name)
        title, rest = box.cut_top(32) if stacked else box.cut_left(titles)
        canvas.rect("tab", title, 8, fill=pale(card.colour, 0.3), tip=card.name)
        canvas.text("name", (title.cx, title.cy), card.name, 15, "ink", align="centre", face="bold", tip=card.name)
        for index, (value, row) in enumerate(zip(card.values, rest.inset(7, 3).rows(len(quantities)), strict=True)):
            bar = row.trim(names, 0, numbers).centred(row.w - names - numbers, min(row.h - 5, 20))
            bar = bar._replace(w=bar.w * abs(value) / most[index])
            canvas.text(f"quantity{index}", (row.x, row.cy), quantities[index], colour="muted", tip=card.name)
            canvas.rect(f"bar{index}", bar, 2, fill=criterion_colour(index), tip=card.name)
            canvas.text(f"value{index}", (bar.right + 5, row.cy), number(value, 3), tip=card.name)

    def draw_rows(canvas: Canvas, box: Box) -> None:
        area = box.centred(box.w, min(box.h, 1.9 * needs[1]))
        for index, ((name, row), place) in enumerate(zip(rows.items(), area.rows(len(rows), 8), strict=True)):
            canvas.text(f"row{index}", (place.x, place.cy), name, 15, face="bold")
            for column, (card, cell) in enumerate(zip(row, place.trim(left).columns(across, 8), strict=False)):
                draw_card(canvas.scope(f"card{index}.{column}"), cell, card)

    def draw(canvas: Canvas, box: Box) -> None:
        if box.w < needs[0] or box.h < needs[1]:
            draw_large_table(canvas, box, table)
        else:
            draw_enlarged(canvas, box, draw_rows, needs)

    return Panel("cards", table.title, draw, table=lambda: table)
