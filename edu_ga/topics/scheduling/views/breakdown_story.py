"""The plan runs, a machine fails, the past is frozen, the GA replans the rest, and the gain is counted."""

from collections.abc import Container, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Bookmark, Example, Illustration, Moment, Panel, Stop, Story
from edu_ga.story.prologue import with_prologue
from edu_ga.story.replacement import BEFORE_AFTER, shows
from edu_ga.story.strip import genes_panel
from edu_ga.topics.scheduling.views.due_dates import draw_due_dates, due_panel
from edu_ga.topics.scheduling.views.gantt import Gantt
from edu_ga.topics.scheduling.views.illustrations import scored_charts
from edu_ga.topics.scheduling.views.replanning import ReplanView
from edu_ga.topics.scheduling.views.routes import beside_routes
from edu_ga.topics.scheduling.views.schedule_story import ScheduleNarrator
from edu_ga.topics.scheduling.views.sums import Sum, above_sums, sketch_sums
from edu_ga.wording import counted, listed, number, percent

CODE = [
    "follow the plan",
    "when a machine fails:",
    "  freeze what is done or running",
    "  drop those genes",
    "  for comparison, push all later",
    "  let the GA replan the rest",
]
FOLLOW, FAIL, FREEZE, DROP, PUSH, REPLAN = range(6)
STAGES = {  # by a named moment: its title in the tour, and its caption in the clip
    "plan": ("The plan", "A workshop follows its plan."),
    "failure": ("A machine fails", "Then a machine fails."),
    "freeze": ("The past is frozen", "What is done or under way is frozen."),
    "push": ("Pushing later", "The easy way out: keep the order, and push everything later."),
    "new-plan": ("The new plan", "The GA may put the remaining steps in any order."),
}


class BreakdownNarrator(ScheduleNarrator):
    view: ReplanView

    def story(self) -> Story:
        opening = [*self.running(), self.failing(), self.freezing(), self.pushing()]
        story = with_prologue(super().story(), opening, [self.outcome()])
        count = len(opening)
        places = {
            "plan": 0,
            "failure": count - 3,
            "freeze": count - 2,
            "push": count - 1,
            "new-plan": story.length - 1,
        }
        named = {name: Example(STAGES[name][0].lower(), partial(tuple, [place])) for name, place in places.items()}
        stops = [Bookmark((place,), STAGES[name][0]) for name, place in places.items()]
        stops[-1:-1] = [
            stop for stop in story.tour() if stop.title in ("The initial population", "Crossover", "Decoding")
        ]
        clip = [Stop((place,), STAGES[name][1], strip=name == "freeze") for name, place in places.items()]
        clip.append(Stop(BEFORE_AFTER, self.verdict()))
        return replace(story, tour=lambda: stops, named={**story.named, **named}, clip=lambda: clip)

    def illustrations(self) -> dict[str, Illustration]:
        """Those of the `schedule` lesson know nothing of a failure."""
        return {}

    def new_plan(self) -> Array:
        """The GA's best, unless pushing later is better still."""
        view = self.view
        return min(
            view.starts(self.history.best), view.pushed, key=lambda each: view.shop.objective(each, view.goal)
        )

    def verdict(self) -> str:
        view = self.view
        pushed, replanned = (view.shop.objective(starts, view.goal) for starts in (view.pushed, self.new_plan()))
        if replanned == pushed:
            return f"Replanning finds nothing better than pushing later: {view.objective} {view.format(pushed)}."
        return (
            f"Replanning cuts the {view.objective} from {view.format(pushed)} to {view.format(replanned)}, "
            f"by {percent(1 - replanned / pushed, 0)}."
        )

    def before_after(self) -> Moment:
        gantt = replace(self.view.gantt(self.history.best), ghost=False)
        schedules = {"Pushed later": self.view.pushed, "Replanned": self.new_plan()}
        return Moment("Before and after", self.verdict(), scored_charts(self.view, "", gantt, schedules))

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
        caption = f"Individual 1 keeps the old plan's order. {self.view.build_caption(0)}"
        return moment if individual else replace(moment, caption=caption)

    def running(self) -> list[Moment]:
        breakdown, moments = self.view.breakdown, []
        plan, ends = breakdown.plan, breakdown.plan + breakdown.planned.duration
        for now in dict.fromkeys(float(round(breakdown.failure.time * share)) for share in (0, 1 / 3, 2 / 3)):
            done, under_way = int((ends <= now).sum()), int(((plan <= now) & (ends > now)).sum())
            caption = (
                f"At time {number(now)} all is going to plan: {done} of {len(plan)} steps are done, and "
                f"{under_way} under way."
            )
            if not now:
                caption = (
                    f"The GA has planned {len(plan)} steps, for a "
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
        gantt, plan = replace(self.view.before_failure(failure.time), failed=True, mended=False), breakdown.plan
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
        stage = replace(
            self._stage("The plan no longer holds", gantt, plan), headline=f"{counted(int(hit.sum()), 'step')} hit"
        )
        return self._moment("A machine fails", caption, stage, FAIL, np.arange(len(plan)))

    def freezing(self) -> Moment:
        breakdown, gantt = self.view.breakdown, replace(self.view.gantt(self.history.best), ghost=False)
        state, ends = breakdown.start_state, breakdown.plan + gantt.shop.duration
        frozen = {operation: start for operation, start in enumerate(state.starts.tolist()) if not np.isnan(start)}
        kinds = {
            "Finished": [each for each in frozen if ends[each] <= state.now],
            "Under way": [each for each in frozen if ends[each] > state.now],
            "Interrupted": [each for each in state.remaining.tolist() if each == gantt.lost],
            "Not begun": [each for each in state.remaining.tolist() if each != gantt.lost],
        }
        fates = ("frozen", "frozen, and runs on", "starts again", "free to move")
        sums = [
            Sum(
                kind,
                counted(len(steps), "step") if len(steps) > 3 else listed(map(gantt.name, steps)) or "none",
                fate,
            )
            for (kind, steps), fate in zip(kinds.items(), fates, strict=True)
        ]
        caption = (
            f"{counted(len(kinds['Finished']), 'finished step')} and {len(kinds['Under way'])} under way "
            f"are frozen. Their genes leave the chromosome, which keeps {len(state.remaining)}."
        )

        def stage(chart: Gantt, placed: dict[int, float], sums: list[Sum], headline: str) -> Panel:
            def draw(canvas: Canvas, box: Box) -> None:
                box = beside_routes(canvas, above_sums(canvas, box, sums), chart, frozen if headline else ())
                chart.draw_bars(canvas, chart.draw_lanes(canvas, box, "now"), placed)

            def sketch(grid: Sketch) -> None:
                rows = grid.rows - 4 if grid.rows - 4 > len(chart.shop.machines) else grid.rows
                chart.sketch(grid, placed, rows=rows)
                sketch_sums(grid, sums, rows)

            return replace(chart.panel("Frozen, or free to move", draw, headline, placed), sketch=sketch)

        def before() -> Panel:
            old = replace(gantt, shop=breakdown.planned, mended=False)
            return stage(old, dict(enumerate(breakdown.plan.tolist())), [Sum(kind, "?") for kind in kinds], "")

        after = stage(gantt, frozen, sums, f"{len(state.remaining)} to replan")
        return replace(self._moment("The past is frozen", caption, after, DROP, state.remaining), before=before)

    def pushing(self) -> Moment:
        view, gantt = self.view, self.view.gantt(self.history.best)
        planned = view.breakdown.planned.objective(view.breakdown.plan, view.goal)
        caption = (
            f"The simple way out keeps every machine's order, and pushes steps later: a "
            f"{self._value(gantt, view.pushed)}, against {view.format(planned)} as planned. Can "
            "the GA do better?"
        )
        stage = shows(self._stage("Everything pushed later", gantt, view.pushed), "pushed")
        return self._moment(
            "Pushing later", caption, stage, PUSH, view.breakdown.start_state.remaining, starts=view.pushed
        )

    def outcome(self) -> Moment:
        starts, remaining = self.new_plan(), self.view.breakdown.start_state.remaining
        stage = shows(self._stage("The new plan", self.view.gantt(self.history.best), starts), self.history.best)
        return self._moment("The new plan", self.verdict(), stage, REPLAN, remaining, starts=starts)

    def _value(self, gantt: Gantt, starts: Array) -> str:
        return f"{self.view.objective} of {self.view.format(gantt.shop.objective(starts, self.view.goal))}"

    def _stage(self, title: str, gantt: Gantt, starts: Array, lit: Container[int] | None = None) -> Panel:
        placed = dict(enumerate(starts.tolist()))

        def draw(canvas: Canvas, box: Box) -> None:
            plot = gantt.draw_lanes(canvas, beside_routes(canvas, box, gantt), "due", "now")
            gantt.draw_bars(canvas, plot, placed, lit)
            draw_due_dates(canvas, plot, gantt, starts)

        return gantt.panel(title, draw, self.view.worked_score(starts, 3), placed)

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
