"""The problem as a picture: subsystems in series, inside the satellite or the cooling loop that they serve."""

from collections.abc import Callable, Sequence

import numpy as np

from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.genes import Gene
from edu_ga.story.model import Moment
from edu_ga.topics.reliability.model import System
from edu_ga.topics.reliability.views.cards import reliability_of
from edu_ga.topics.reliability.views.diagram import Diagram, quantity
from edu_ga.topics.reliability.views.worksheet import Worksheet
from edu_ga.wording import number

Draw = Callable[[Canvas, Box], None]


def built_in_problem(recording: Recording) -> str:
    """The `problem` that a run was on; empty for a user's file."""
    return "" if "input" in recording.details else str(recording.parameters.get("problem", "thesis"))


def snug(diagram: Diagram, genes: Sequence[Gene] = ()) -> Draw:
    """The diagram with its names and figures close to the units, and each subsystem's gene under it."""

    def draw(canvas: Canvas, box: Box) -> None:
        below = 62 * bool(genes)
        height = min(box.h, 44 + 34 * diagram.system.most_units + below)
        top, rest = box.centred(min(box.w, 160 * len(diagram.choice)), height).cut_top(height - below, 4)
        diagram.draw(canvas, top)
        for index, (gene, cell) in enumerate(zip(genes, rest.inset(4, 0).columns(len(genes)), strict=True)):
            tile = Box(cell.x, cell.y + 6, cell.w, 32).centred(min(44, cell.w - 2), 32)
            canvas.tile(f"gene{index}", tile, gene.label, 20, fill=gene.colour, tip=gene.tip)
        canvas.text(
            "genes", (rest.cx, rest.bottom - 8), "the chromosome" * bool(genes), colour="muted", align="centre"
        )

    return draw


def spelled(genes: Sequence[Gene]) -> str:
    return "the chromosome: " + " ".join(gene.label for gene in genes)


def _satellite(canvas: Canvas, box: Box) -> Box:
    """Returns the room inside its body."""
    body = box.trim(top=46).centred(0.54 * box.w, min(150, box.h - 56))
    canvas.line("boom", [(box.x + 20, body.cy), (box.right - 20, body.cy)], "muted", 5)
    for side, x in enumerate((box.x + 10, body.right + 22)):
        wing = Box(x, body.y, body.x - box.x - 32, body.h).inset(0, 0.14 * body.h)
        for index, cell in enumerate(wing.grid(12, 4, 3)):
            canvas.rect(f"cell{side}.{index}", cell, 2, fill="#35689B")
    turns = np.linspace(0, np.pi, 15)
    canvas.line("mast", [(body.cx, body.y), (body.cx, body.y - 44)], "muted", 3)
    canvas.polygon("dish", np.c_[body.cx + 42 * np.cos(turns), body.y - 34 + 22 * np.sin(turns)], fill="faint")
    canvas.rect("body", body, 12, fill="well", stroke="muted", width=2)
    return body.inset(10, 14)


def _loop(canvas: Canvas, box: Box) -> Box:
    """Returns the room along its upper pipe."""
    area = box.centred(0.8 * box.w, min(box.h, 260))
    top, y = Box(area.x, area.y + 20, area.w, 78), area.bottom - 50
    left, right = top.x + 4, top.right - 4
    canvas.arrow("supply", [(right, top.cy), (right, y), (area.cx + 88, y)], "accent", 4)
    canvas.arrow("return", [(area.cx - 84, y), (left, y), (left, top.cy + 2)], "bad", 4)
    canvas.text("cold", (right - 10, y - 16), "cold", 15, "accent", align="right")
    canvas.text("warm", (left + 12, y - 16), "warm", 15, "bad")
    canvas.rect("scanner", Box(area.cx - 84, y - 46, 168, 92), 18, fill="well", stroke="muted", width=2)
    canvas.circle("bore", (area.cx, y - 10), 27, fill="panel", stroke=pale("accent", 0.4), width=7)
    canvas.rect("bed", Box(area.cx - 20, y - 1, 40, 7), 3, fill="muted")
    canvas.text("scanner.name", (area.cx, y + 34), "scanner", 15, align="centre")
    return top


_SETTINGS = {"satellite": _satellite, "loop": _loop}


def series_moment(system: System, problem: str) -> Moment:
    """Each subsystem's first option, and the product of their reliabilities."""
    choice = np.ones(len(system.counts), int)
    diagram, product, chosen = Diagram(system, choice), reliability_of(system, choice), system.chosen(choice)

    def draw(canvas: Canvas, box: Box) -> None:
        if problem not in _SETTINGS:
            return snug(diagram)(canvas, box)
        room = _SETTINGS[problem](canvas.scope("setting"), box)
        # The diagram leaves room for the most units. Here each subsystem has one, so it may be as low as that.
        Diagram(system, choice, stack=1).draw(canvas, room.centred(room.w, 78))
        if len(system.resources) == 1:
            for index, (option, cell) in enumerate(zip(chosen, room.inset(4, 0).columns(len(chosen)), strict=True)):
                words = quantity(system.resources[0], option.uses[0]) + " each"
                canvas.text(f"use{index}", (cell.cx, room.y - 12), words, colour="muted", align="centre")
        return None

    factors = [number(option.reliability) for option in chosen]
    line = " × ".join(factors if len(factors) <= 6 else [*factors[:4], "…", factors[-1]])
    sheet = Worksheet("", None, [f"reliability = {line} = {product}"], draw, diagram.sketch)
    caption = (
        "Reliability is the chance of working. Every subsystem must work, so their reliabilities multiply: "
        f"this system has {product}."
    )
    return Moment("The problem", caption, sheet.panel())
