"""A schedule being built gene by gene, with the reason why each bar starts when it does."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from math import isnan

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.scheduling.methods.builder import Attempt, StartState
from edu_ga.topics.scheduling.views.gantt import Gantt
from edu_ga.topics.scheduling.views.routes import beside_routes, routes_table, sketch_routes
from edu_ga.topics.scheduling.views.start_question import start_question
from edu_ga.topics.scheduling.views.start_time import UNKNOWN, machine_ready, product_ready, start_sums
from edu_ga.topics.scheduling.views.sums import above_sums, sketch_sums
from edu_ga.wording import number

CODE = [
    "for each gene, left to right:",
    "  take its product's next step",
    "  wait for the product to arrive",
    "  for each gap on the machine:",
    "    allow for jig changes",
    "    if it fits, start it there",
]
GENE, ARRIVE, GAP, START = 0, 2, 3, 5


@dataclass(frozen=True)
class DecodingSteps:
    """The moments of decoding a chromosome into a schedule."""

    gantt: Gantt
    state: StartState
    genes: list[list[Attempt]]
    strip: Callable[[int], Panel]

    def placed(self, count: int) -> dict[int, float]:
        frozen = {each: start for each, start in enumerate(self.state.starts.tolist()) if not isnan(start)}
        return frozen | {attempts[-1].operation: attempts[-1].start for attempts in self.genes[:count]}

    def gene(self, position: int) -> Moment:
        gantt, fit = self.gantt, self.genes[position][-1]
        machine = gantt.machine(gantt.shop.operations[fit.operation].machine)
        caption = (
            f"Gene {position + 1} books {gantt.product(fit.operation)}'s next step, "
            f"{gantt.name(fit.operation)}, on {machine} at {number(fit.start)}: {self.reason(position)}."
        )
        if fit.after >= 0:
            caption += f" It fills a gap before {gantt.name(fit.after)}."
        stage = self.stage(position, fit)
        return Moment(
            f"Gene {position + 1}",
            caption,
            stage,
            self.strip(position),
            code=CODE,
            line=GENE,
            inside=lambda: self.steps(position),
            question=lambda: self.question(position),
            before=lambda: self.stage(position, None, asking=True),
            seconds=2,
        )

    def question(self, position: int) -> Question | None:
        stage = self.stage(position, None, asking=True)
        return start_question(self.gantt, self.state, self.placed(position), self.genes[position], stage)

    def reason(self, position: int) -> str:
        """What holds the operation back."""
        gantt, shop, fit = self.gantt, self.gantt.shop, self.genes[position][-1]
        starts = self.placed(position)
        if fit.start > fit.ready and fit.before < 0:
            free, change = machine_ready(gantt, self.state, starts, fit)
            return f"the machine is free at {number(free)}" + f", then a jig change takes {number(change)}" * bool(
                change
            )
        if fit.start > fit.ready:
            free = starts[fit.before] + shop.duration[fit.before]
            busy = f"the machine is busy with {gantt.name(fit.before)} until {number(free)}"
            return f"{busy}, then a jig change takes {number(fit.start - free)}" if fit.start > free else busy
        if fit.start == self.state.now:
            return "nothing can start in the past" if self.state.now else "nothing holds it back"
        left = starts[fit.operation - 1] + shop.duration[fit.operation - 1]
        earlier = f"{gantt.name(fit.operation - 1)} ends at {number(left)}"
        return (
            f"{earlier}, then the transfer takes {number(fit.ready - left)}"
            if fit.ready > left
            else f"it waits until {earlier}"
        )

    def steps(self, position: int) -> list[Moment]:
        gantt, shop, attempts = self.gantt, self.gantt.shop, self.genes[position]
        fit, starts = attempts[-1], self.placed(position)
        facts, name = shop.operations[fit.operation], gantt.name(fit.operation)
        arrives = (
            f"The product is ready at {number(fit.ready)}"
            if shop.step(fit.operation) > 1
            else f"It is the first step, so it is ready at {number(fit.ready)}"
        )
        needs = f"{name} needs {gantt.machine(facts.machine)} for {number(facts.duration)} {shop.unit}".strip()
        steps: list[tuple[str, str, Attempt | None, int]] = [("Arrival", f"{needs}. {arrives}.", None, ARRIVE)]
        for attempt in attempts[:-1]:
            change = shop.changeover[facts.jig, shop.operations[attempt.after].jig]
            caption = (
                f"Started at {number(attempt.start)} it would end at {number(attempt.start + facts.duration)}"
                f"{f', with a jig change of {number(change)} to follow' if change else ''}. But "
                f"{gantt.name(attempt.after)} has the machine from {number(starts[attempt.after])}: no room."
            )
            steps.append((f"Before {gantt.name(attempt.after)}", caption, attempt, GAP))
        room = (
            f"The gap before {gantt.name(fit.after)} is long enough"
            if fit.after >= 0
            else "Nothing later is on this machine"
        )
        steps.append(
            ("Start", f"{room}. {name} starts at {number(fit.start)}: {self.reason(position)}.", fit, START)
        )
        return [
            Moment(label, caption, self.stage(position, attempt), self.strip(position), line=line, seconds=2.4)
            for label, caption, attempt, line in steps
        ]

    def stage(self, position: int, attempt: Attempt | None, asking: bool = False) -> Panel:
        """The chart with this gene's operation where an attempt puts it; with None, before any is made.

        When `asking`, not even the product's arrival is shown.
        """
        gantt, fit = self.gantt, self.genes[position][-1]
        shop, facts = gantt.shop, gantt.shop.operations[fit.operation]
        starts = self.placed(position + (attempt is not None and attempt.fits))
        sums = UNKNOWN if asking else [product_ready(gantt, self.state, starts, fit), *UNKNOWN[1:]]
        if attempt:
            sums = start_sums(gantt, self.state, starts, attempt)

        def draw(canvas: Canvas, box: Box) -> None:
            box = beside_routes(canvas, above_sums(canvas, box, sums), gantt, starts, fit.operation)
            plot = gantt.draw_lanes(canvas, box)
            canvas.rect(
                f"own-lane{facts.machine}",
                gantt.bar(plot, facts.machine, 0, gantt.horizon, 0.94),
                fill="accent",
                alpha=0.09,
            )
            own = range(shop.first[facts.product], shop.first[facts.product + 1])
            if not asking:
                self._draw_arrival(canvas, plot, fit)
            gantt.draw_bars(canvas, plot, starts, own, [fit.operation])
            if not asking and shop.step(fit.operation) > 1:
                gantt.draw_transfer(canvas, plot, f"transfer{fit.operation}", fit.operation, starts)
            if attempt:
                self._draw_attempt(canvas, plot, attempt, starts)

        def sketch(grid: Sketch) -> None:
            below = len(shop.products) if asking else len(sums)
            rows = grid.rows - below if grid.rows - below > len(shop.machines) else grid.rows
            gantt.sketch(grid, starts, fit.operation, rows=rows)
            if asking:
                sketch_routes(grid, gantt, rows)
            else:
                sketch_sums(grid, sums, rows)

        headline = f"{gantt.name(fit.operation)} on {gantt.machine(facts.machine)}"
        panel = gantt.panel(f"Gene {position + 1} of {len(self.genes)}", draw, headline, starts, fit.operation)
        return replace(panel, sketch=sketch, table=lambda: routes_table(gantt, fit.operation))

    def _draw_attempt(self, canvas: Canvas, plot: Plot, attempt: Attempt, starts: dict[int, float]) -> None:
        """The operation; if it does not fit, in red, with the jig changes that it would need on either side."""
        gantt, shop, operation = self.gantt, self.gantt.shop, attempt.operation
        facts, start = shop.operations[operation], attempt.start
        end = start + facts.duration
        if attempt.fits:
            gantt.draw_operation(canvas, plot, operation, start, stroke="ink", width=3, source=f"route{operation}")
            return
        free, change = machine_ready(gantt, self.state, starts, attempt)
        if change:
            canvas.rect("refused.before", gantt.bar(plot, facts.machine, free, free + change, 0.2), fill="faint")
        change = shop.changeover[facts.jig, shop.facts[attempt.after, 2]]
        bar = gantt.bar(plot, facts.machine, start, end, 0.8)
        canvas.rect(
            "refused", bar, 3, fill=pale("bad", 0.5), alpha=0.45, tip=f"{gantt.name(operation)} does not fit here"
        )
        canvas.rect("refused.edge", bar, 3, stroke="bad", width=3, dash=True)
        if change:
            tail = gantt.bar(plot, facts.machine, end, end + change, 0.8)
            canvas.rect("refused.change", tail._replace(h=7), fill="bad", tip="The jig change that would follow")

    def _draw_arrival(self, canvas: Canvas, plot: Plot, fit: Attempt) -> None:
        x, words = plot.x(fit.ready), f"product ready at {number(fit.ready)}"
        canvas.line(
            f"arrival{fit.operation}", [(x, plot.box.y - 2), (x, plot.box.bottom)], "accent", 1.5, dash=True
        )
        half = text_width(words, 16) / 2
        at = (min(max(x, plot.box.x + half), plot.box.right - half), plot.box.y - 12)
        canvas.text(f"arrival{fit.operation}.label", at, words, 16, "accent", align="centre")
