"""The plan runs, a machine fails, the past is frozen, the GA replans the rest, and the gain is counted."""

from collections.abc import Container, Sequence
from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene
from edu_ga.story.ga.loops.steady_state import SteadyStateNarrator
from edu_ga.story.model import Bookmark, Moment, Panel, Story
from edu_ga.story.prologue import with_prologue
from edu_ga.story.strip import genes_panel
from edu_ga.topics.scheduling.views.due_dates import draw_due_dates, due_panel
from edu_ga.topics.scheduling.views.gantt import Gantt
from edu_ga.topics.scheduling.views.replanning import ReplanView
from edu_ga.wording import counted, number, percent

CODE = [
    "follow the plan",
    "when a machine fails:",
    "  freeze what is done or running",
    "  drop those genes",
    "  for comparison, push all later",
    "  let the GA replan the rest",
]
FOLLOW, FAIL, FREEZE, DROP, PUSH, REPLAN = range(6)


class BreakdownNarrator(SteadyStateNarrator):
    view: ReplanView

    def story(self) -> Story:
        opening = [*self.running(), self.failing(), self.freezing(), self.pushing()]
        story = with_prologue(super().story(), opening, [self.outcome()])
        stops = [
            Bookmark((0,), "The plan"),
            *(Bookmark((index,), opening[index].label) for index in range(len(opening) - 3, len(opening))),
            Bookmark((len(opening),), "Replanning starts"),
            Bookmark(story.best, "Building the new plan", "Step in to see why each operation starts when it does."),
            Bookmark((story.length - 1,), "What replanning gains"),
        ]
        return replace(story, tour=lambda: stops)

    def progress(self, generation: int) -> str:
        if generation:
            return super().progress(generation)
        view = self.view
        return (
            f"The GA starts from the old order and {len(self.history.alive(0)) - 1} random orders of the remaining "
            f"genes, filling idle gaps. The best has {view.objective} {view.value(self.history.leader(0))}."
        )

    def initial_individual(self, individual: int) -> Moment:
        moment = super().initial_individual(individual)
        caption = f"Founder 1 keeps the old plan's order. {self.view.build_caption(0)}"
        return moment if individual else replace(moment, caption=caption)

    def running(self) -> list[Moment]:
        breakdown, moments = self.view.breakdown, []
        plan, ends = breakdown.plan, breakdown.plan + breakdown.planned.duration
        for now in dict.fromkeys(float(round(breakdown.failure.time * share)) for share in (0, 1 / 3, 2 / 3)):
            done, under_way = int((ends <= now).sum()), int(((plan <= now) & (ends > now)).sum())
            caption = (
                f"At time {number(now)} all is going to plan: {done} of {len(plan)} operations are done, and "
                f"{under_way} under way."
            )
            if not now:
                caption = (
                    f"The GA has planned {len(plan)} operations, for a "
                    f"{self._value(self.view.before_failure(0), plan)}. The clock starts."
                )
            stage = self._stage(
                "The plan", self.view.before_failure(now), plan, set(np.flatnonzero(ends > now).tolist())
            )
            moments.append(
                self._moment(f"Time {number(now)}", caption, stage, FOLLOW, np.arange(len(plan)), plan < now)
            )
        return moments

    def failing(self) -> Moment:
        breakdown, failure = self.view.breakdown, self.view.breakdown.failure
        gantt, plan = replace(self.view.before_failure(failure.time), failed=True), breakdown.plan
        caption = (
            f"At time {number(failure.time)} {gantt.machine(failure.machine)} fails, and stays down until "
            f"{number(failure.repaired)}. "
        )
        if breakdown.interrupted is None:
            caption += "It was idle, so no work is lost."
        else:
            fate = "will carry on after the repair" if failure.resume else "will have to start again"
            caption += f"{gantt.name(breakdown.interrupted)} is interrupted, and {fate}."
        on_machine = gantt.shop.facts[:, 1] == failure.machine
        hit = on_machine & (plan < failure.repaired) & (plan + gantt.shop.duration > failure.time)
        placed = {operation: start for operation, start in enumerate(plan.tolist()) if not hit[operation]}

        def draw(canvas: Canvas, box: Box) -> None:
            gantt.draw_bars(canvas, gantt.draw_lanes(canvas, box), placed)

        stage = gantt.panel("The plan no longer holds", draw, f"{counted(int(hit.sum()), 'operation')} hit", placed)
        return self._moment("A machine fails", caption, stage, FAIL, np.arange(len(plan)), plan < failure.time)

    def freezing(self) -> Moment:
        gantt, start_state = self.view.gantt(self.history.best), self.view.breakdown.start_state
        frozen = {
            operation: start for operation, start in enumerate(start_state.starts.tolist()) if not np.isnan(start)
        }
        running = sum(
            start + gantt.shop.duration[operation] > start_state.now for operation, start in frozen.items()
        )
        caption = (
            f"{counted(len(frozen) - running, 'finished operation')} and {running} under way are frozen. "
            f"Their genes leave the chromosome, which keeps {len(start_state.remaining)}."
        )

        def draw(canvas: Canvas, box: Box) -> None:
            gantt.draw_bars(canvas, gantt.draw_lanes(canvas, box), frozen)

        stage = gantt.panel("What can no longer change", draw, f"{len(start_state.remaining)} to replan", frozen)
        return self._moment("The past is frozen", caption, stage, DROP, start_state.remaining)

    def pushing(self) -> Moment:
        view, gantt = self.view, self.view.gantt(self.history.best)
        planned = view.breakdown.planned.objective(view.breakdown.plan, view.goal)
        caption = (
            f"The simple way out keeps every machine's order, and pushes operations later: a "
            f"{self._value(gantt, view.pushed)}, against {view.format(planned)} as planned. Can "
            "the GA do better?"
        )
        stage = self._stage("Everything pushed later", gantt, view.pushed)
        return self._moment(
            "Pushing later", caption, stage, PUSH, view.breakdown.start_state.remaining, starts=view.pushed
        )

    def outcome(self) -> Moment:
        view, best = self.view, self.history.best
        gantt, pushed = view.gantt(best), view.shop.objective(view.pushed, view.goal)
        gain = pushed - self.history.objective[best]
        starts = view.starts(best) if gain >= 0 else view.pushed
        caption = (
            f"Replanning finds nothing better than pushing later, so the {view.objective} is {view.format(pushed)}."
        )
        if gain > 0:
            caption = (
                f"The new plan has a {self._value(gantt, starts)}, against {view.format(pushed)} from pushing "
                f"everything later: a gain of {view.format(gain)}, or {percent(gain / pushed)}."
            )
        stage = self._stage("The new plan", gantt, starts)
        return self._moment(
            "The new plan", caption, stage, REPLAN, view.breakdown.start_state.remaining, starts=starts
        )

    def _value(self, gantt: Gantt, starts: Array) -> str:
        return f"{self.view.objective} of {self.view.format(gantt.shop.objective(starts, self.view.goal))}"

    def _stage(self, title: str, gantt: Gantt, starts: Array, lit: Container[int] | None = None) -> Panel:
        placed = dict(enumerate(starts.tolist()))

        def draw(canvas: Canvas, box: Box) -> None:
            plot = gantt.draw_lanes(canvas, box, "due")
            gantt.draw_bars(canvas, plot, placed, lit)
            draw_due_dates(canvas, plot, gantt, starts)

        return gantt.panel(title, draw, self._value(gantt, starts).replace(" of ", " "), placed)

    def _moment(
        self,
        label: str,
        caption: str,
        stage: Panel,
        line: int,
        operations: Array,
        used: Sequence[bool] | Array = (),
        starts: Array | None = None,
    ) -> Moment:
        """With a chromosome of these operations in order of their `starts`, by default the old plan's."""
        view, shop = self.view, self.view.shop
        gantt = view.before_failure(0) if starts is None else view.gantt(self.history.best)
        starts = view.breakdown.plan if starts is None else starts
        order = sorted(operations.tolist(), key=starts.__getitem__)
        genes = [
            Gene(shop.labels[shop.product[op]][:3], gantt.colour(op), gantt.name(op), f"g{op}") for op in order
        ]
        faded = [position for position, operation in enumerate(order) if len(used) and used[operation]]
        strip = genes_panel("Chromosome: each gene stands for its product's next step", genes, faded=faded)
        side = [due_panel(gantt, starts)] if shop.due else []
        return Moment(label, caption, stage, strip, side, CODE, line, seconds=1.6 if line == FOLLOW else 4)
