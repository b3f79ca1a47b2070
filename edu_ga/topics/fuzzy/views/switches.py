"""What becomes of 10,000 nights in a standby group, unit by unit, and the formula that adds it up."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, category, pale
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.fuzzy.views.standby_groups import NIGHTS
from edu_ga.topics.fuzzy.views.working import Lines, answer, draw_enlarged, worked
from edu_ga.topics.reliability.model import M_TYPE, S_TYPE, Design, System
from edu_ga.topics.reliability.views.diagram import subsystem_name
from edu_ga.wording import number

UNITS = 3


class Stage(NamedTuple):
    """The nights that come to one unit, by what happens there."""

    stuck: float  # its switch fails
    served: float  # it runs
    failed: float  # it is switched in, and fails


def stages(design: Design, units: int) -> list[Stage]:
    """Nights on which a switch fails are lost in an S-type group, and go on to the next switch in an M-type one."""
    found, waiting = list[Stage](), float(NIGHTS)
    for unit in range(units):
        stuck = waiting * design.switch * bool(unit)
        found.append(
            Stage(stuck, (waiting - stuck) * design.reliability, (waiting - stuck) * (1 - design.reliability))
        )
        waiting = found[-1].failed + stuck * (design.kind == M_TYPE)
    return found


def nights(count: float) -> str:
    return number(round(count, 1), 5)


@dataclass(frozen=True)
class Flow:
    design: Design
    name: str
    colour: Colour

    def moment(self) -> Moment:
        design = self.design
        q, beta, works = (number(value) for value in (1 - design.reliability, design.switch, design.reliability))
        total, shared = number(design.group_reliability(UNITS), 5), design.kind == S_TYPE
        if not design.switch:
            facts, formula = f"a unit fails with chance q = {q}", f"1 − q³ = 1 − {q}³ = {total}"
            caption = f"If switches never failed, {UNITS} units would fail only if all did: reliability {total}."
        elif shared:
            r = number((1 - design.reliability) * (1 - design.switch))
            facts = (
                f"a unit fails, q = {q}, and the switch then works, 1 − {beta}: "
                f"  r = {q} × {number(1 - design.switch)} = {r}"
            )
            formula = f"(1 − q) × (1 + r + r²) = {works} × (1 + {r} + {r}²) = {total}"
            caption = f"When the one switch fails, no later spare can help. {UNITS} units have reliability {total}."
        else:
            f = number(design.switch + (1 - design.switch) * (1 - design.reliability))
            facts = (
                "a spare is no use if its switch or it fails: "
                f"  f = {beta} + {number(1 - design.switch)} × {q} = {f}"
            )
            formula = f"1 − q × f² = 1 − {q} × {f}² = {total}"
            caption = (
                f"When a spare's own switch fails, the next spare is tried. {UNITS} units have reliability {total}."
            )
        lines: Lines = [facts, answer(f"reliability of {UNITS} units = {formula}")]
        given = f"a unit fails with chance q = {q}" + f", and a switch with chance {beta}" * bool(design.switch)
        asked = worked(self.panel(1), [given, answer(f"reliability of {UNITS} units = ?")])
        return Moment(self.name, caption, worked(self.panel(UNITS), lines), before=lambda: asked, seconds=6)

    def panel(self, known: int) -> Panel:
        """Only the `known` first units show their counts."""
        rows = [
            [
                f"unit {unit + 1}",
                *(nights(count) if unit < known else "?" for count in (s.stuck, s.served, s.failed)),
            ]
            for unit, s in enumerate(stages(self.design, UNITS))
        ]
        kind = (
            "perfect switches"
            if not self.design.switch
            else "one shared switch (S-type)"
            if self.design.kind == S_TYPE
            else "a switch for each spare (M-type)"
        )
        table = Table(
            f"{self.name}, {kind}: what happens on {NIGHTS:,} nights", ["", "switch fails", "runs", "fails"], rows
        )
        draw = partial(self._draw, rows=rows)
        return Panel(
            "flow", table.title, lambda c, box: draw_enlarged(c, box, draw, (780, 190)), table=lambda: table
        )

    def _draw(self, canvas: Canvas, box: Box, rows: list[list[str]]) -> None:
        area = box.centred(box.w, min(box.h, 230))
        y, shared, pitch = area.cy, self.design.kind == S_TYPE, (area.w - 150) / (UNITS - 0.55)
        counts = stages(self.design, UNITS)
        top, low, half = area.y + 12, area.bottom - 12, 0.13 * pitch
        xs = [area.x + 62 + half + unit * pitch for unit in range(UNITS)]
        canvas.arrow("in", [(area.x, y), (xs[0] - half, y)], "muted")
        canvas.text("in.count", (area.x, y - 15), f"{NIGHTS:,}", 15)
        for unit, (x, (name, stuck, served, failed)) in enumerate(zip(xs, rows, strict=True)):
            inner, last = canvas.scope(name), unit == UNITS - 1
            inner.tile("unit", Box(x - half, y - 22, 2 * half, 44), name, 16, 6, fill=self.colour, stroke="outline")
            inner.arrow(
                "runs",
                [(x, y + 22), (x, low - 12)],
                "good",
                1 + 9 * math.sqrt(counts[unit].served / NIGHTS) * (served != "?"),
            )
            inner.text("served", (x, low), f"runs {served}", 16, "good", align="centre", face="bold")
            switch = x + 0.56 * pitch
            end = area.right - 44 if last else switch - 15 if self.design.switch else x + pitch - half
            inner.arrow("fails", [(x + half, y), (end, y)], "muted")
            inner.text("failed", (x + half + 5, y + 15), f"fails {failed}", 14)
            if unit and self.design.switch:
                self._draw_switch(inner, (x - 0.44 * pitch, y), x - half, stuck, top)
                passed = counts[unit]
                through = nights(passed.served + passed.failed) if stuck != "?" else "?"
                inner.text("passed", (x - half - 3, y - 15), through, 14, align="right")
                if not shared:  # Those nights rejoin the line after this unit.
                    both = nights(passed.stuck + passed.failed) if stuck != "?" else "?"
                    inner.text("joined", (x + half + 31, y - 13), both, 14, face="bold")
                    inner.arrow(
                        "on",
                        [
                            (x - 0.44 * pitch, y - 15),
                            (x - 0.44 * pitch, top + 22),
                            (x + half + 24, top + 22),
                            (x + half + 24, y - 2),
                        ],
                        "warn",
                    )
        canvas.tile("lost", Box(area.right - 44, y - 15, 44, 30), "lost", 15, 6, fill=pale("bad", 0.7))

        lost = nights(NIGHTS - sum(stage.served for stage in counts)) if rows[-1][-1] != "?" else "?"
        for row, text in enumerate(("in all:", lost)):
            canvas.text(f"lost{row}", (area.right, y + 44 + 18 * row), text, 16, "bad", align="right", face="bold")

    def _draw_switch(self, canvas: Canvas, at: tuple[float, float], unit: float, stuck: str, top: float) -> None:
        x, y = at
        canvas.polygon("switch", [(x - 15, y), (x, y - 15), (x + 15, y), (x, y + 15)], fill="warn", tip="A switch")
        canvas.text(
            "switch.name",
            (x, y + 32),
            "the one switch" if self.design.kind == S_TYPE else "its switch",
            14,
            "warn",
            align="centre",
        )
        canvas.arrow("through", [(x + 15, y), (unit, y)], "muted")
        if self.design.kind == S_TYPE:
            canvas.arrow("stuck", [(x, y - 15), (x, top + 14)], "bad", 3)
            canvas.text(
                "stuck.count", (x, top), f"switch fails: {stuck} lost", 15, "bad", align="centre", face="bold"
            )
        else:
            canvas.text("stuck.count", (x - 6, top + 8), f"switch fails: {stuck} go on", 15, "warn", face="bold")


def switch_illustrations(system: System) -> dict[str, tuple[str, Callable[[], Moment]]]:
    """For the first subsystem of each kind, by the name of the moment."""
    flows: dict[str, Flow] = {}
    for group, subsystem in enumerate(system.subsystems):
        for design in subsystem.designs:
            if design.switch:
                flows.setdefault(design.kind, Flow(design, subsystem_name(system, group), category(group)))
    found: dict[str, tuple[str, Callable[[], Moment]]] = {}
    if flows:
        flow = next(iter(flows.values()))
        perfect = replace(flow, design=replace(flow.design, switch=0))
        found["perfect-switch"] = ("a standby group whose switches never fail, worked", perfect.moment)
    if S_TYPE in flows:
        found["shared-switch"] = ("an S-type group's reliability, worked", flows[S_TYPE].moment)
    if M_TYPE in flows:
        found["own-switches"] = ("an M-type group's reliability, worked", flows[M_TYPE].moment)
    return found
