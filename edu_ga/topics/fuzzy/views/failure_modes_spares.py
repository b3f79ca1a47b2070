"""Two ways to fail: what each does to a group of units, and why a spare can lower reliability."""

from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, category, pale
from edu_ga.scene.legend import draw_legend, swatch
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.reliability.model import MODES, Design, System
from edu_ga.topics.reliability.views.diagram import power, subsystem_name
from edu_ga.topics.reliability.views.worksheet import ASKED, Rows, Worksheet
from edu_ga.wording import counted, number

O_COLOUR, A_COLOUR = "bad", "muted"


class ModeNames(NamedTuple):
    o: str  # stops the subsystem if any unit has it
    a: str  # stops it only if all have it
    any_o: str
    all_a: str


THESIS = ModeNames("O failure", "A failure", "any O failure", "all A failures")
COOLING = ModeNames("leak", "blockage", "any leaks", "all blocked")


def example_group(system: System) -> tuple[int, Design] | None:
    """The first subsystem whose last spare does harm, or else the first with both modes."""
    found = [
        (index, design)
        for index, subsystem in enumerate(system.subsystems)
        for design in subsystem.designs
        if design.kind == MODES and design.o_modes and design.a_modes
    ]
    return max(found, key=lambda pair: _peak(pair[1]) < pair[1].units[-1], default=None)


def _peak(design: Design) -> int:
    return max(design.units, key=design.group_reliability)


def modes_moment(system: System, group: int, design: Design, names: ModeNames) -> Moment:
    """Three units side by side, struck in three ways."""
    cases = [
        (f"One {names.a}", [names.a, "", ""], "it still works"),
        (f"Three {names.a}s", [names.a] * 3, "it fails"),
        (f"One {names.o}", ["", "", names.o], "it fails"),
    ]

    def draw(canvas: Canvas, box: Box) -> None:
        for index, ((title, faults, outcome), cell) in enumerate(zip(cases, box.columns(3, 30), strict=True)):
            inner, cell = canvas.scope(f"case{index}"), cell.centred(cell.w, min(cell.h, 250))
            inner.text("title", (cell.cx, cell.y + 10), title, 18, align="centre", face="bold")
            colours = [O_COLOUR if fault == names.o else A_COLOUR if fault else category(group) for fault in faults]
            _draw_units(inner, cell.inset(0, 34), faults, colours, works=not index)
            at = (cell.cx, cell.bottom - 12)
            inner.text("outcome", at, outcome, 18, "bad" if index else "good", align="centre", face="bold")

    def sketch(grid: Sketch) -> None:
        for index, (title, faults, outcome) in enumerate(cases):
            grid.text(24 * index, 0, title, bold=True)
            for row, fault in enumerate(faults, 1):
                grid.text(24 * index, row, f"─[{fault or 'sound':^11}]─", "bad" if fault else None)
            grid.text(24 * index, 4, outcome, "bad" if index else "good")

    chances = [
        " + ".join(map(number, modes[:3])) + " + …" * (len(modes) > 3) for modes in (design.a_modes, design.o_modes)
    ]
    line = f"Chances for each unit: {names.a} {chances[0]}, {names.o} {chances[1]}"
    caption = f"One {names.a} does no harm while another unit is sound. One {names.o} stops the whole subsystem."
    sheet = Worksheet(f"{subsystem_name(system, group)}: three units", None, [line], draw, sketch)
    return Moment("Failure modes", caption, sheet.panel())


def _draw_units(canvas: Canvas, box: Box, faults: list[str], colours: list[Colour], works: bool) -> None:
    left, right = box.x + 0.16 * box.w, box.right - 0.16 * box.w
    rows = box.rows(len(faults))
    for unit, (fault, colour, row) in enumerate(zip(faults, colours, rows, strict=True)):
        flows = works and not fault
        route = [
            (box.x, box.cy),
            (left, box.cy),
            (left, row.cy),
            (right, row.cy),
            (right, box.cy),
            (box.right, box.cy),
        ]
        canvas.line(f"pipe{unit}", route, "good" if flows else "faint", 4 if flows else 2)
        tile = row.centred(0.5 * box.w, min(row.h - 10, 36))
        canvas.tile(f"unit{unit}", tile, fault or "sound", 17, fill=colour, stroke="outline")


def spares_steps(system: System, group: int, design: Design, names: ModeNames) -> list[Moment]:
    """Eq. 2.16 for each number of units in turn."""
    counts, title = list(design.units), subsystem_name(system, group)
    widest = max(sum(design.failures(units)) for units in counts)

    def row(units: int) -> list[str | Cell]:
        any_one, all_of_them = design.failures(units)
        o_sum = f"1 − {number(1 - design.o_modes[0])}{power(units)} = " * (len(design.o_modes) == 1)
        a_sum = f"{number(design.a_modes[0])}{power(units)} = " * (len(design.a_modes) == 1)
        works = Cell(f"{design.group_reliability(units):.4f}", bold=True)
        return [str(units), f"{o_sum}{any_one:.4f}", f"{a_sum}{all_of_them:.4f}", works]

    def sheet(known: int, asking: bool) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            area = box.centred(box.w, min(box.h, 44 * (1 + len(counts))))
            key, *lines = area.rows(1 + len(counts))
            entries = [swatch(names.any_o, fill=O_COLOUR), swatch(names.all_a, fill=pale(A_COLOUR, 0.3))]
            draw_legend(canvas, key.centred(key.w, 20), entries, "right")
            for units, line in zip(counts[:known], lines, strict=False):
                x = line.right
                for mode, chance, colour in zip(
                    "oa", design.failures(units), (O_COLOUR, pale(A_COLOUR, 0.3)), strict=True
                ):
                    x -= (width := line.w * chance / widest)
                    canvas.rect(f"{mode}{units}", Box(x, line.y, width, line.h).inset(0, line.h / 5), fill=colour)

        rows: Rows = [row(units) for units in counts[:known]]
        rows += [
            [str(units), *[ASKED if asking and units == counts[known] else ""] * 3] for units in counts[known:]
        ]
        table = Table(
            "", ["units", names.any_o.rjust(28), names.all_a.rjust(24), "reliability"], rows, known - (not asking)
        )
        units = counts[known - 1]
        worked = " − ".join(f"{chance:.4f}" for chance in design.failures(units))
        line = f"{counted(units, 'unit')}: reliability = 1 − {worked} = {design.group_reliability(units):.4f}"
        return Worksheet(f"{title}: the chance of each way to fail", table, [line], draw).panel()

    def step(known: int) -> Moment:
        units = counts[known - 1]
        works = design.group_reliability(units)
        caption = f"{title} with {counted(units, 'unit')}: reliability {works:.4f}."
        if known > 1:
            helps = works > design.group_reliability(counts[known - 2])
            effect = "helps: it adds less" if helps else "does harm: it adds more"
            caption += f" The last spare {effect} risk of {names.o} than it takes away of {names.a}."
        return Moment(counted(units, "unit"), caption, sheet(known, False), before=lambda: sheet(known - 1, True))

    return [step(known) for known in range(1, len(counts) + 1)]


def most_units(system: System) -> tuple[Array, Array]:
    """The choice with the most units in every subsystem, and the most reliable choice."""
    fullest = [
        max(range(len(each)), key=lambda index: (each[index].units, each[index].reliability))
        for each in system.options
    ]
    return np.array(fullest) + 1, system.table[..., 0].argmax(axis=1) + 1
