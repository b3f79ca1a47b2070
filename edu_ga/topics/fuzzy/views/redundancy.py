"""Curves of reliability against the number of units, and the limit that an imperfect switch sets (§5.3)."""

from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, spread_out
from edu_ga.scene.colours import category, pale
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.reliability.model import M_TYPE, MODES, PARALLEL, S_TYPE, Design, System
from edu_ga.topics.reliability.views.diagram import Diagram, subsystem_name
from edu_ga.wording import number

MOST_CURVES = 6
MOST_NINES = 7
NAMES = {PARALLEL: "parallel", S_TYPE: "S-type", M_TYPE: "M-type", MODES: "failure modes"}


def nines(design: Design, units: Array) -> Array:
    """0.99 has two nines, and 0.999 three: on this scale every perfect spare is an equal step."""
    failures = [1 - design.group_reliability(int(count)) for count in units]
    count: Array = -np.log10(np.clip(failures, 10.0**-MOST_NINES, 1))
    return count


class RedundancyCurves:
    """Reliability against the number of units. Each subsystem is shown by its first design."""

    def __init__(self, system: System) -> None:
        self.system, self.units = system, np.arange(1, max(3, system.most_units) + 1)
        designs = [subsystem.designs[0] for subsystem in system.subsystems]
        self.designs = dict(
            sorted(sorted(enumerate(designs), key=lambda item: item[1].kind == PARALLEL)[:MOST_CURVES])
        )
        self.choice = [1 + min(range(len(d.units)), key=lambda place: abs(d.units[place] - 3)) for d in designs]

    def moment(self, line: int) -> Moment:
        caption = (
            "A spare helps only if its switch ◆ brings it in. An S-type group has one switch, so its "
            "reliability levels "
            "off; in an M-type group each spare has its own, so it climbs, but slowly."
        )
        kinds = {design.kind for design in self.designs.values()}
        if not kinds & {S_TYPE, M_TYPE}:
            caption = (
                "How each group's reliability changes with its number of units. Here no group relies on a switch."
            )
        return Moment(
            "Spares and switches",
            caption,
            self.panel(None),
            line=line,
            inside=lambda: list(map(self._group, self.designs)),
            seconds=5,
        )

    def _group(self, group: int) -> Moment:
        design, name, most = self.designs[group], subsystem_name(self.system, group), int(self.units[-1])
        reached, switch = number(design.group_reliability(most), 6), f"{number(100 * design.switch)} %"
        ceiling = design.group_reliability(10_000)
        captions = {
            PARALLEL: f"{name} needs no switch. Each spare multiplies the chance of failure by "
            f"{number(1 - design.reliability)}: {most} units give {reached}.",
            S_TYPE: f"{name} has one switch, which fails {switch} of the time and then stops the group. However "
            f"many spares it has, it never passes {number(ceiling, 5)}.",
            M_TYPE: f"{name} has a switch for each spare, which fails {switch} of the time; then the next is "
            f"tried. So it keeps climbing, but {most} units give only {reached}.",
            MODES: f"{name} has spares that cover most failures, but each adds a way to stop them all: {most} "
            f"units give {reached}.",
        }

        def question() -> Question | None:
            guesses = (ceiling, 1, 1 - design.switch, design.reliability)
            answer, *wrong = dict.fromkeys(number(guess, 5) for guess in guesses)
            text = (
                f"Units work with chance {number(design.reliability)}, and share one switch that fails "
                f"{switch} of the "
                "time when needed. What reliability do endless spares give?"
            )
            diagram = Diagram(self.system, self.choice, 0, [group])
            stage = Panel("system", name, diagram.draw, sketch=diagram.sketch)
            return Question(text, answer, wrong, stage) if design.kind == S_TYPE and wrong else None

        return Moment(name, captions[design.kind], self.panel(group), question=question, seconds=4)

    def panel(self, lit: int | None) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            top, rest = box.cut_top(box.h * 0.34, 10)
            Diagram(self.system, self.choice, lit=[] if lit is None else [lit]).draw(canvas.scope("diagram"), top)
            self._draw_chart(canvas.scope("chart"), rest, lit)

        def table() -> Table:
            units = self.units[:6].tolist()
            rows = [
                [self._label(group), *(f"{design.group_reliability(count):.6f}" for count in units)]
                for group, design in self.designs.items()
            ]
            current = None if lit is None else list(self.designs).index(lit)
            return Table("Reliability by number of units", ["group", *map(str, units)], rows, current)

        return Panel("system", "Each group's reliability, by its number of units", draw, table=table)

    def _label(self, group: int) -> str:
        return f"{self.system.subsystems[group].name[:9]}: {NAMES[self.designs[group].kind]}"

    def _draw_chart(self, canvas: Canvas, box: Box, lit: int | None) -> None:
        perfect = {group: replace(design, switch=0) for group, design in self.designs.items()}
        top = max(2, int(np.ceil(max(nines(design, self.units).max() for design in perfect.values()))))
        plot = Plot(box.trim(86, 8, 176, 40), (1, self.units[-1]), (0, top))
        plot.x_axis(canvas, "units in the group", whole=True)
        for level in range(1, top + 1):
            plot.level(canvas, f"level{level}", level, "grid")
            canvas.text(
                f"nines{level}", (plot.box.x - 8, plot.y(level)), "0." + "9" * level, colour="muted", align="right"
            )
        ends = {self._label(group): nines(design, self.units)[-1] for group, design in self.designs.items()}
        for group, design in self.designs.items():
            colour, heights = (
                category(group) if lit in (None, group) else pale(category(group)),
                nines(design, self.units),
            )
            plot.curve(canvas, f"curve{group}", self.units, heights, colour, 4)
            for count, point in zip(self.units.tolist(), plot.points(self.units, heights).tolist(), strict=True):
                canvas.circle(
                    f"dot{group}.{count}", point, 5, fill=colour, tip=f"{design.group_reliability(count):.6f}"
                )
        if lit is not None and self.designs[lit].switch:
            canvas.line("perfect", plot.points(self.units, nines(perfect[lit], self.units)), "muted", 2, dash=True)
            ends["if switches never fail"] = nines(perfect[lit], self.units)[-1]
        rows = spread_out([plot.y(end) for end in ends.values()], 17, plot.box.y, plot.box.bottom)
        for label, y in zip(ends, rows, strict=True):
            canvas.text(f"name.{label}", (plot.box.right + 12, y), label, 15, within=166)
