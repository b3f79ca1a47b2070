"""The bakery's problem, and its memberships worked out."""

from dataclasses import replace

from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.fuzzy.methods.sets import HIGH, LOW, OPERATIONS
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.topics.fuzzy.views.memberships import worked_membership
from edu_ga.topics.fuzzy.views.sets_plot import Probe, SetsPlot, colour_of, draw_x_axis, ink_of
from edu_ga.topics.fuzzy.views.working import Lines, answer, heading, table_panel, worked
from edu_ga.wording import number

WHO = {"goal": "The shops want", "constraint": "The baker can manage"}


def demand(each: Criterion) -> str:
    return f"{number(each.target)} kg or {'more' if each.rising else 'less'}"


def _draw_loaf(canvas: Canvas, box: Box) -> None:
    canvas.rect("crust", box, box.h * 0.4, fill="#F3DDB0", stroke="outline", width=1.5)
    for cut in range(3):
        x = box.x + box.w * (0.26 + 0.2 * cut)
        canvas.line(f"cut{cut}", [(x, box.y + box.h * 0.55), (x + box.w * 0.1, box.y + box.h * 0.2)], "#A97A3C", 3)


class SetsIllustrations:
    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.goal, self.constraint, self.equal = (Criterion(**data) for data in recording.problem["sets"])
        self.curves = dict(zip(recording.details["curves"], recording.arrays["curves"], strict=True))
        self.both = SetsPlot(self.curves, [self.goal, self.constraint])
        self.plain = replace(self.both, handles=False)

    def maximiser(self, name: str) -> Probe:
        x, height = self.recording.solution[name], self.recording.details["heights"][name]
        flat = x < HIGH and height > 0 and abs(self.curves[name][-1] - height) < 1e-9
        return Probe(x, height, name, f"best: {number(x, 3)} kg{' or more' * bool(flat)}" * (height > 0))

    def between(self, share: float) -> int:
        """A whole x part of the way across the stretch where both sets are on their ramps."""
        ends = max(self.goal.limit, self.constraint.target), min(self.goal.target, self.constraint.limit)
        return int(min(max(round(min(ends) + share * abs(ends[1] - ends[0])), LOW), HIGH))

    def probe(self, each: Criterion, x: float) -> Probe:
        return Probe(x, float(each.membership(x)), each.name, f"{each.membership(x):.2f}")

    def problem(self) -> Moment:
        low, high = self.constraint.target, self.goal.target
        spans = {"goal": (high, HIGH), "constraint": (LOW, low)}
        words = {each.name: f"{WHO[each.name]} {demand(each)}" for each in self.both.sets}

        def draw(canvas: Canvas, box: Box) -> None:
            plot, size = Plot(box.trim(20, 4, 20, 62), (LOW, HIGH), (0, 1)), 24 if box.w > 900 else 18
            gap = Box(plot.x(min(low, high)), plot.box.y, plot.x(abs(high - low)) - plot.box.x, plot.box.h)
            canvas.rect("gap", gap, fill=pale("bad" if low < high else "good", 0.88))
            for (name, (start, stop)), row in zip(spans.items(), plot.box.rows(2, 10), strict=True):
                shelf = Box(plot.x(start), row.y, plot.x(stop) - plot.x(start), row.h)
                loaves = round((high if name == "goal" else low) / 10) * (shelf.w > 90)  # one for every 10 kg
                canvas.rect(name, shelf, 6, fill=colour_of(name), tip=words[name])
                for index, place in enumerate(shelf.grid(loaves, max(1, (loaves + 1) // 2), 0)):
                    _draw_loaf(
                        canvas.scope(f"{name}.loaf{index}"), place.centred(min(place.w - 6, 62), 36).fit(9, 5)
                    )
                # Its words go in the other row, at its own end of the scale.
                each, y = (self.goal, plot.y(0.25)) if name == "goal" else (self.constraint, plot.y(0.75))
                for line, text in enumerate((name.capitalize(), WHO[name], demand(each))):
                    left = row.right - text_width(text, size, "bold") if name == "goal" else row.x
                    at = (left, y + 1.4 * size * (line - 1))
                    canvas.text(f"{name}.words{line}", at, text, size, ink_of(name), face="bold")
            if gap.w > 8 * size and low < high:
                canvas.text("gap.name", (gap.cx, gap.cy), "suits neither", size, "bad", align="centre")
            draw_x_axis(canvas, plot, 20 if box.w > 900 else 18)

        verdict = "No amount suits both." if low < high else f"From {number(high)} to {number(low)} kg suits both."
        table = Table("How much bread?", ["", ""], [[name, text] for name, text in words.items()])
        caption = f"{words['goal']}. {words['constraint']}. {verdict}"
        return Moment("The problem", caption, Panel("bakery", "", draw, table=lambda: table), seconds=4)

    def crisp(self) -> Moment:
        sets = [replace(each, limit=each.target) for each in self.both.sets]
        curves = {each.name: each.membership(self.both.xs) for each in sets}
        x = self.constraint.target
        probes = [self.probe(sets[1], at) for at in (x, min(x + 1, HIGH))]
        probes = [probe._replace(label=f"{number(probe.x)} kg: {probe.height:.0f}") for probe in probes]
        plot = replace(self.plain, curves=curves, sets=sets, probes=probes)
        caption = f"A crisp demand is all or nothing: {number(x)} kg meets the constraint, and any more fails it."
        return Moment("Crisp limits", caption, plot.panel("Crisp: all or nothing"), seconds=4)

    def membership(self, each: Criterion) -> Moment:
        x = self.between(0.6 if each.rising else 0.2)
        plot, probe = replace(self.plain, sets=[each]), self.probe(each, x)
        facts: Lines = [
            Cell(f"{each.name}: about {demand(each)}", ink_of(each.name), bold=True),
            f"fully met at {number(each.target)}, the target",
            f"not at all at {number(each.limit)}, the limit",
            heading(
                "membership = (x − limit) / (target − limit)"
                if each.rising
                else "membership = (limit − x) / (limit − target)"
            ),
        ]

        def stage(probes: list[Probe], result: str) -> Panel:
            return worked(replace(plot, probes=probes).panel(""), [*facts, answer(f"at {x}: {result}")], 0.4)

        caption = f"At {x} kg, the membership in the {each.name} is {probe.height:.2f}."
        shown = stage([probe], worked_membership(each, x, named=False))
        return Moment("A membership", caption, shown, before=lambda: stage([], "?"), seconds=4)

    def halfway(self) -> Moment:
        """The obvious compromise: midway between the two targets."""
        x = (self.goal.target + self.constraint.target) / 2
        probes = [self.probe(each, x) for each in self.both.sets]
        opening = heading(
            f"halfway: ({number(self.constraint.target)} + {number(self.goal.target)}) / 2 = {number(x)}"
        )
        lines = [
            Cell(f"{each.name}: {worked_membership(each, x, named=False)}", ink_of(each.name), bold=True)
            for each in self.both.sets
        ]
        rows = [
            [each.name, number(each.target), number(each.limit), f"{number(abs(x - each.target))} from its target"]
            for each in self.both.sets
        ]
        ends = Table("", ["", "target", "limit", f"{number(x)} kg is"], rows)
        lower = min(probe.height for probe in probes)
        stage = worked(
            replace(self.plain, probes=probes).panel(""),
            [opening, *lines, answer(f"the lower one: {lower:.2f}")],
            0.42,
        )
        caption = f"Halfway between the targets, at {number(x)} kg, the worse-off side has {lower:.2f}."
        return Moment("Halfway", caption, stage, before=lambda: table_panel("halfway", ends), seconds=4)

    def and_or(self) -> Moment:
        x = self.between(0.6)
        probes = [self.probe(each, x) for each in self.both.sets]
        g, c = (probe.height for probe in probes)
        lines: Lines = [
            heading(f"At x = {x}"),
            f"goal or constraint: max({g:.2f}, {c:.2f}) = {OPERATIONS['union'](g, c):.2f}",
            f"not the goal: 1 − {g:.2f} = {OPERATIONS['complement'](g, c):.2f}",
            answer(f"goal and constraint: min({g:.2f}, {c:.2f}) = {OPERATIONS['intersection'](g, c):.2f}"),
        ]
        stage = worked(replace(self.plain, results=["min"], probes=probes).panel(""), lines, 0.46)
        caption = "'And' takes the lower of two memberships, 'or' takes the higher, and 'not' takes one from 1."
        return Moment("And, or, not", caption, stage, seconds=5)
