"""A row of small sums under a chart, each with a heading and a note on where its numbers come from."""

from collections.abc import Sequence
from typing import NamedTuple

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import SMALLEST, largest_size, text_width
from edu_ga.scene.sketch import Sketch

HEIGHT = 76


class Sum(NamedTuple):
    heading: str
    working: str
    note: str = ""
    colour: Colour = "ink"


def above_sums(canvas: Canvas, box: Box, sums: Sequence[Sum]) -> Box:
    """Draws them along the bottom, unless the box is too low to spare the room. Returns what is left."""
    if box.h < 280 or not sums:
        return box
    rest, row = box.cut_top(box.h - HEIGHT - 6, 6)
    cards = row.columns(len(sums), 8)
    room = cards[0].w - 10
    sums = [_shortened(each, room) for each in sums]
    size = max(SMALLEST, largest_size([each.working for each in sums], room, 24, "bold"))
    small = max(SMALLEST, largest_size([text for each in sums for text in (each.heading, each.note)], room, 17))
    for index, ((heading, working, note, colour), card) in enumerate(zip(sums, cards, strict=True)):
        own = canvas.scope(f"sum{index}")
        own.rect("card", card, 8, fill="well", tip=f"{heading}: {working}")
        own.text("heading", (card.cx, card.y + 13), heading, small, colour, align="centre", within=room)
        own.text("working", (card.cx, card.cy), working, size, colour, align="centre", face="bold", within=room)
        own.text("note", (card.cx, card.bottom - 13), note, small, "muted", align="centre", within=room)
    return rest


def _shortened(whole: Sum, room: float) -> Sum:
    """On a narrow card the note goes, and then all but the result."""
    fits = text_width(whole.working, SMALLEST, "bold") <= room
    note = whole.note if fits and text_width(whole.note, SMALLEST) <= room else ""
    return whole._replace(working=whole.working if fits else whole.working.split(" = ")[-1], note=note)


def sketch_sums(sketch: Sketch, sums: Sequence[Sum], top: int) -> None:
    indent = max((len(each.heading) for each in sums), default=0) + 1
    for row, (heading, working, note, colour) in enumerate(sums, top):
        sketch.text(0, row, heading, "muted")
        column = sketch.text(indent, row, working, colour, bold=True)
        if column + 2 + len(note) <= sketch.columns:
            sketch.text(column + 2, row, note, "muted")
