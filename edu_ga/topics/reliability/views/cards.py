"""Designs side by side, each with its title, its block diagram and its figures."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.fonts import SMALLEST, largest_size, text_width
from edu_ga.scene.sketch import Sketch
from edu_ga.story.filling import filling
from edu_ga.story.model import Panel
from edu_ga.topics.reliability.model import System
from edu_ga.topics.reliability.views.bars import Bar, draw_bars
from edu_ga.topics.reliability.views.diagram import Diagram, option_name, subsystem_name
from edu_ga.topics.reliability.views.worksheet import WIDTH
from edu_ga.wording import listed

MOST_BARS = 3


class Card(NamedTuple):
    title: str
    choice: Array
    figures: str
    bars: Sequence[Bar] = ()


def reliability_of(system: System, choice: Array) -> str:
    return f"{np.exp(system.totals(choice)[0]):.4f}"


def _fit(bars: Sequence[Bar], cell: Box) -> bool:
    return len(bars) <= MOST_BARS and all(text_width(bar.name, 16) < cell.w / 2.5 - 10 for bar in bars)


def cards_panel(system: System, cards: Sequence[Card], places: int = 2) -> Panel:
    """With fewer cards than `places`, the rest stay empty, for a later step to fill."""

    def draw(canvas: Canvas, box: Box) -> None:
        canvas.line("divide", [(box.cx, box.y), (box.cx, box.bottom)] * (places == 2), "border")
        for index, (card, cell) in enumerate(zip(cards, box.columns(places, 36), strict=False)):
            inner, bars = canvas.scope(f"card{index}"), card.bars if _fit(card.bars, cell) else ()
            for key, text, y in (("title", card.title, cell.y + 10), ("figures", card.figures, cell.bottom - 11)):
                size = max(SMALLEST, largest_size([text], cell.w, 17, "bold"))
                colour = "accent" if key == "figures" else "ink"
                inner.text(key, (cell.cx, y), text, size, colour, align="centre", face="bold", within=cell.w)
            top, rest = cell.trim(top=30, bottom=28).cut_top(cell.h - 58 - 28 * len(bars))
            Diagram(system, card.choice).draw(
                inner.scope("diagram"), top.centred(top.w, min(top.h, 44 + 34 * system.most_units))
            )
            if bars:
                draw_bars(inner, rest, bars)

    def sketch(grid: Sketch) -> None:
        for index, card in enumerate(cards):
            row, chosen = index * min(5, grid.rows // 2), system.chosen(card.choice)
            options = [f"{subsystem_name(system, i)} {option_name(system, o)}" for i, o in enumerate(chosen)]
            grid.text(grid.text(0, row, f"{card.title}: ", bold=True), row, card.figures, "accent")
            grid.text(2, row + 1, ", ".join(options) if len(chosen) <= 4 else listed(options, 3))
            grid.text(2, row + 2, "; ".join(f"{bar.name} {bar.reading}" for bar in card.bars), "muted")

    return filling(Panel("designs", "", draw, sketch=sketch, wants=WIDTH), max(820, 52 * len(system.counts)), 260)
