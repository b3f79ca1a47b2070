"""A system of standby groups, with each switch drawn where it acts: before the spares, and never before unit 1."""

from collections.abc import Sequence

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category, pale
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.fuzzy.views.working import answer, draw_enlarged, worked
from edu_ga.topics.reliability.model import M_TYPE, MODES, S_TYPE, Option, System
from edu_ga.topics.reliability.views.diagram import Diagram
from edu_ga.wording import number

NIGHTS = 10_000
NARROWEST = 196  # with less room for a group, the plain block diagram is drawn
SWITCHES = {S_TYPE: "the spares share a switch ◆", M_TYPE: "each spare has a switch ◆"}


def about_three(system: System) -> list[int]:
    """The choice with each subsystem's first design, and as near three units as it can have."""
    units = [subsystem.designs[0].units for subsystem in system.subsystems]
    return [1 + int(np.abs(np.subtract(counts, 3)).argmin()) for counts in units]


def system_panel(system: System) -> Panel:
    """The system with about three units in each group, and what one unit is like."""
    facts = []
    for design in (subsystem.designs[0] for subsystem in system.subsystems):
        uses = ", ".join(
            f"{name} {number(use, 3)}" for name, use in zip(system.resources, design.uses[0], strict=True)
        )
        each_alike = len(uses) < 19 and np.allclose(np.outer(design.units, design.uses[0]), design.uses)
        lines = [SWITCHES.get(design.kind, "no switch")]
        lines += [f"a unit fails: {number(1 - design.reliability)}"] * (design.kind != MODES)
        lines += [f"a switch fails: {number(design.switch)}"] * bool(design.switch)
        facts.append(lines + [f"a unit: {uses}"] * each_alike)
    return groups_panel("The system, drawn with some spares", system, about_three(system), facts)


def result_moment(system: System, choice: Sequence[int]) -> Moment:
    options = system.chosen(choice)
    whole, alone = (
        float(np.prod([o.design.group_reliability(units or o.units) for o in options])) for units in (0, 1)
    )
    product = f"{' × '.join(number(option.reliability) for option in options)} = " * (len(options) <= 4)
    lost = (
        f"{round(NIGHTS * (1 - whole)):,} of {NIGHTS:,} nights are lost; with no spares, "
        f"{round(NIGHTS * (1 - alone)):,}"
    )
    stage = groups_panel("The result", system, choice, [[f"reliability {number(o.reliability)}"] for o in options])
    return Moment(
        "The result", f"{lost}.", worked(stage, [f"reliability {product}{number(whole)}", answer(lost)]), seconds=4
    )


def groups_panel(title: str, system: System, choice: Sequence[int], facts: Sequence[Sequence[str]]) -> Panel:
    diagram, options = Diagram(system, choice, known=0), system.chosen(choice)
    below, tallest = 19 * max(map(len, facts)), max(option.units for option in options)

    def draw(canvas: Canvas, box: Box) -> None:
        box = box.centred(min(box.w, 300 * len(options)), min(box.h, 280))
        if box.w / len(options) < NARROWEST or system.several_designs or tallest > 5:
            diagram.draw(canvas, box)
            return
        pitch = min(42, (box.h - below - 34) / tallest)
        canvas.line("wire", [(box.x, box.y + 26 + pitch / 2), (box.right, box.y + 26 + pitch / 2)], "muted", 2)
        for group, (option, cell) in enumerate(zip(options, box.columns(len(options)), strict=True)):
            inner = canvas.scope(f"group{group}")
            inner.text(
                "name",
                (cell.cx, cell.y + 9),
                system.subsystems[group].name,
                16,
                align="centre",
                face="bold",
                within=cell.w,
            )
            _draw_group(inner, Box(cell.cx - 84, cell.y + 26, 168, pitch), group, option)
            for row, line in enumerate(facts[group]):
                inner.text(
                    f"fact{row}",
                    (cell.cx, cell.y + 44 + pitch * tallest + 19 * row),
                    line,
                    align="centre",
                    within=cell.w,
                )

    def sketch(grid: Sketch) -> None:
        diagram.sketch(grid, 0, min(tallest + 1, grid.rows))
        for row, (subsystem, lines) in enumerate(zip(system.subsystems, facts, strict=True), tallest + 2):
            text = f"{subsystem.name[:12]}: {'; '.join(lines)}" * bool(lines)
            grid.text(
                0, row, text if len(text) <= grid.columns else f"{subsystem.name[:12]}: {'; '.join(lines[1:])}"
            )

    needs = (200 * len(options), 34 + 36 * tallest + below)
    return Panel("system", title, lambda canvas, box: draw_enlarged(canvas, box, draw, needs), sketch=sketch)


def _draw_group(canvas: Canvas, first: Box, group: int, option: Option) -> None:
    """`first` is the row of unit 1, which lies on the wire."""
    ys = [first.cy + unit * first.h for unit in range(option.units)]
    for unit, y in enumerate(ys):
        corners = [(first.x, first.cy), (first.x, y), (first.right, y), (first.right, first.cy)]
        canvas.line(f"lead{unit}", corners if unit else [], "muted", 2)
        fill, place = (
            pale(category(group), 0.4 * bool(unit)),
            Box(first.x + 44, y - 0.4 * first.h, 100, 0.8 * first.h),
        )
        canvas.tile(f"unit{unit}", place, "spare" if unit else "unit 1", 15, fill=fill, stroke="outline")
    switches = {S_TYPE: [(first.x, first.bottom)], M_TYPE: [(first.x + 22, y) for y in ys[1:]]}
    for index, (x, y) in enumerate(switches.get(option.design.kind, []) if option.units > 1 else []):
        diamond = [(x - 10, y), (x, y - 10), (x + 10, y), (x, y + 10)]
        canvas.polygon(f"switch{index}", diamond, fill="warn", tip="A switch")
