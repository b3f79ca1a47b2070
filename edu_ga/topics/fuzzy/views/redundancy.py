"""Reliability against the number of units, and the ceiling that a switch sets (§5.3)."""

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import axes, spread_out
from edu_ga.scene.colours import category, mix, pale
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.fuzzy.views.standby_groups import about_three
from edu_ga.topics.fuzzy.views.working import draw_enlarged, draw_large_table, is_wide
from edu_ga.topics.reliability.model import M_TYPE, MODES, PARALLEL, S_TYPE, Design, System
from edu_ga.topics.reliability.views.diagram import Diagram, subsystem_name
from edu_ga.wording import number

MOST_CURVES = 6
NAMES = {PARALLEL: "parallel", S_TYPE: "S-type", M_TYPE: "M-type", MODES: "failure modes"}


def ceiling(design: Design) -> float:
    """What endless spares give an S-type group: (1 − q) / (1 − r), where r = q (1 − β)."""
    return design.reliability / (1 - (1 - design.reliability) * (1 - design.switch))


class RedundancyCurves:
    """Reliability against the number of units. Each subsystem is shown by its first design."""

    def __init__(self, system: System) -> None:
        self.system, self.units = system, list(range(1, max(5, system.most_units) + 1))
        designs = sorted(
            enumerate(each.designs[0] for each in system.subsystems), key=lambda item: item[1].kind == PARALLEL
        )
        self.designs = dict(sorted(designs[:MOST_CURVES]))
        self.curves = {
            group: [d.group_reliability(count) for count in self.units] for group, d in self.designs.items()
        }

    def moment(self, line: int) -> Moment:
        kinds = {design.kind for design in self.designs.values() if design.switch}
        sentences = {
            S_TYPE: "An S-type group shares one switch, which puts a ceiling on its reliability.",
            M_TYPE: "In an M-type group each spare has its own switch, so there is no ceiling short of 1.",
        }
        caption = " ".join(sentences[kind] for kind in sentences if kind in kinds)
        return Moment(
            "Spares and switches", caption or "How each group's reliability changes with its number of units.",
            self.panel(None), line=line, inside=lambda: list(map(self._group, self.designs)), seconds=5,
        )  # fmt: skip

    def _group(self, group: int) -> Moment:
        design, name, most = self.designs[group], subsystem_name(self.system, group), self.units[-1]
        q, switch = 1 - design.reliability, f"{number(100 * design.switch)} %"
        reached = f"{most} units give {number(self.curves[group][-1], 6)}"
        captions = {
            PARALLEL: (
                f"{name}: no switch. Each spare multiplies the chance of failure by {number(q)}, and {reached}."
            ),
            S_TYPE: f"{name}: one switch, which fails {switch} of the time and then stops the group. However many "
            f"spares it has, it never passes {number(ceiling(design), 5)}.",
            M_TYPE: f"{name}: a switch for each spare, which fails {switch} of the time. Each spare multiplies the "
            f"chance of failure by {number(design.switch + (1 - design.switch) * q)}, and {reached}.",
            MODES: f"{name}: spares cover most failures, but each adds a way to stop them all, and {reached}.",
        }
        diagram = Diagram(self.system, about_three(self.system), 0, [group])
        unknown = Panel("system", name, diagram.draw, sketch=diagram.sketch)

        def question() -> Question | None:
            guesses = (ceiling(design), 1, 1 - design.switch, design.reliability)
            key, *wrong = dict.fromkeys(number(guess, 5) for guess in guesses)
            text = (
                f"Units work with chance {number(design.reliability)}, and share one switch that fails {switch} of "
                "the time when needed. What reliability do endless spares give?"
            )
            return Question(text, key, wrong, unknown) if design.kind == S_TYPE and wrong else None

        return Moment(
            name, captions[design.kind], self.panel(group), question=question, before=lambda: unknown, seconds=4
        )

    def panel(self, lit: int | None) -> Panel:
        rows = [
            [str(count), *(f"{curve[count - 1]:.4f}" for curve in self.curves.values())] for count in self.units
        ]
        names = [self.system.subsystems[group].name[:10] for group in self.designs]
        table = Table("Reliability by number of units", ["units", *names], rows)

        def draw(canvas: Canvas, box: Box) -> None:
            if is_wide(box) and len(names) <= 2:
                box, rest = box.cut_left(box.w * 0.66, 20)
                draw_large_table(canvas.scope("table"), rest, table)
            draw_enlarged(
                canvas.scope("chart"), box, lambda inner, area: self._draw_chart(inner, area, lit), (560, 250)
            )

        return Panel("spares", "Each group's reliability, by its number of units", draw, table=lambda: table)

    def _draw_chart(self, canvas: Canvas, box: Box, lit: int | None) -> None:
        lowest = min(map(min, self.curves.values()))
        span = (lowest - 0.06 * (1 - lowest) - 1e-4, 1 + 0.04 * (1 - lowest))
        plot = axes(canvas, box, (0.8, self.units[-1]), span, "units in the group", whole_x=True, right=180)
        ends: list[tuple[str, float, str]] = []
        for group, design in self.designs.items():
            colour, curve = category(group) if lit in (None, group) else pale(category(group)), self.curves[group]
            ink = mix(category(group), "ink", 0.45)
            if design.kind == S_TYPE and design.switch and lit in (None, group):
                plot.level(canvas, f"ceiling{group}", ceiling(design), ink, 1.5, dash=True)
                ends.append((f"its ceiling {number(ceiling(design))}", curve[-1] - 1e-9, ink))
            plot.curve(canvas, f"curve{group}", self.units, curve, colour, 4)
            for count, value in zip(self.units, curve, strict=True):
                canvas.circle(f"dot{group}.{count}", plot.at(count, value), 5, fill=colour, tip=f"{value:.6f}")
            ends.append((f"{self.system.subsystems[group].name[:10]}: {NAMES[design.kind]}", curve[-1], ink))
        rows = spread_out([plot.y(end) for _, end, _ in ends], 16, plot.box.y, plot.box.bottom)
        for index, ((label, _, ink), y) in enumerate(zip(ends, rows, strict=True)):
            canvas.text(f"name{index}", (plot.box.right + 10, y), label, 14, ink, within=176)
