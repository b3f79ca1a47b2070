"""The quiz on replanning: a new shop, plan and failure for each question."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from edu_ga.recording.model import Array
from edu_ga.story.model import Moment, Question
from edu_ga.story.questions import Case, Drawn, Outcome, Prediction, Quiz
from edu_ga.topics.scheduling.methods.breakdown import Breakdown, Failure
from edu_ga.topics.scheduling.methods.builder import Builder
from edu_ga.topics.scheduling.views.illustrations import Chart, two_charts
from edu_ga.topics.scheduling.views.quiz_shop import GOAL, chart, decoding_of, random_plan
from edu_ga.topics.scheduling.views.replanning import OutageGantt
from edu_ga.wording import listed, number


class Broken:
    """A plan in which a machine fails in the middle of a step."""

    def __init__(self, breakdown: Breakdown, horizon: float) -> None:
        self.breakdown, self.shop, self.plan, self.failure = (
            breakdown,
            breakdown.shop,
            breakdown.plan,
            breakdown.failure,
        )
        self.gantt = OutageGantt(self.shop, horizon, breakdown, self.failure.time, ghost=False)
        self.builder = Builder(self.shop, GOAL, breakdown.start_state, replay=True)
        self.left: list[int] = breakdown.start_state.remaining.tolist()
        self.frozen = [each for each in range(9) if each not in self.left]
        self.running = [
            each for each in self.frozen if self.plan[each] + self.shop.duration[each] > self.failure.time
        ]
        self.lost = breakdown.interrupted or 0
        self.stage = chart("The plan, and the failure", replace(self.gantt, mended=False), self.plan)
        self.news = (
            f"{self.gantt.machine(self.failure.machine)} fails at {number(self.failure.time)}, and is down until "
            f"{number(self.failure.repaired)}."
        )

    @classmethod
    def drawn(cls, rng: Generator) -> "Broken | None":
        if not (plan := random_plan(rng)):
            return None
        gantt, builder, genome = plan
        starts, hit = builder.starts(genome), int(rng.integers(9))
        failure = Failure(gantt.shop.operations[hit].machine, starts[hit] + 1, float(rng.integers(3, 6)), False)
        return cls(Breakdown(gantt.shop, starts, failure), gantt.horizon) if 3 <= failure.time <= 9 else None

    def names(self, steps: list[int]) -> str:
        return listed(map(self.gantt.name, steps))

    def pushed(self) -> Array:
        return self.builder.starts(self.builder.genome_of(self.plan), fill_gaps=False)

    def to_scale(self, *schedules: Array) -> OutageGantt:
        return replace(self.gantt, horizon=1 + max(self.shop.objective(each, "makespan") for each in schedules))

    def explained(self, question: Question) -> Case:
        return Case(question, [Moment("Frozen", f"Frozen: {self.names(self.frozen)}.", self.stage)])


def genes_left(rng: Generator) -> Case | None:
    if not (case := Broken.drawn(rng)) or not case.running or len(case.frozen) == len(case.running):
        return None
    count = len(case.left)
    wrong = {
        str(count - 1): f"{case.gantt.name(case.lost)} is interrupted, so it must start again.",
        str(count + len(case.running)): "A step under way on a sound machine runs on, and is frozen too.",
        "9": "Frozen steps lose their genes.",
    }
    why = f"Of the nine steps, only {case.names(case.frozen)} are finished or run on."
    text = f"{case.news} How many genes does the chromosome for replanning have?"
    return case.explained(Question(text, str(count), wrong, case.stage, why, "type"))


def restart(rng: Generator) -> Case | None:
    """The first step that the repaired machine takes, when it is not the interrupted one."""
    if not (case := Broken.drawn(rng)):
        return None
    genome = rng.permutation(len(case.left))
    steps = decoding_of(case.gantt, case.builder, genome)
    fits = [tried[-1] for tried in steps.genes]
    place = next(
        place for place, fit in enumerate(fits) if case.shop.facts[fit.operation, 1] == case.failure.machine
    )
    horizon = max(fit.start + case.shop.duration[fit.operation] for fit in fits[: place + 1]) + 4
    steps = replace(steps, gantt=replace(case.gantt, horizon=horizon))
    if fits[place].operation == case.lost or not (question := steps.question(place)) or len(question.wrong) < 2:
        return None
    mounted = f"It still has its {case.shop.jigs[case.shop.facts[case.lost, 2]]}."
    return Case(replace(question, text=f"{case.news} {mounted} {question.text}"), [steps.gene(place)])


def wrongly_frozen(rng: Generator) -> Case | None:
    if not (case := Broken.drawn(rng)) or not case.running or len(case.frozen) < 2:
        return None
    odd = int(rng.choice([case.lost, min(set(case.left) - {case.lost}, key=case.plan.__getitem__)]))
    wrong = {
        case.gantt.name(each): "It is under way on a sound machine." if each in case.running else "It is finished."
        for each in sorted(case.frozen, key=lambda each: -case.plan[each] - case.shop.duration[each])
    }
    why = "It is interrupted, and must start again." if odd == case.lost else "It has not begun, so it may move."
    text = f"{case.news} A student freezes {case.names(sorted([*case.frozen, odd]))}. Which should stay free?"
    return case.explained(Question(text, case.gantt.name(odd), wrong, case.stage, why)) if len(wrong) < 6 else None


def not_pushed(rng: Generator) -> Case | None:
    if not (case := Broken.drawn(rng)):
        return None
    shop, starts = case.shop, case.builder.starts(rng.permutation(len(case.left)))
    lanes = [np.flatnonzero(shop.facts[:, 1] == machine).tolist() for machine in range(3)]
    old, new = ([sorted(lane, key=each.__getitem__) for lane in lanes] for each in (case.plan, starts))
    changed = [machine for machine in range(3) if old[machine] != new[machine]]
    if len(changed) != 1:
        return None
    gantt, (odd,) = case.to_scale(starts, case.pushed()), changed
    before = Chart("The old plan", replace(gantt, mended=False), case.plan)
    stage = two_charts("", [before, Chart("The student's", gantt, starts)])
    wrong = {
        shop.machines[each]: f"It keeps its order, {case.names(old[each])}." for each in range(3) if each != odd
    }
    why = f"Pushing later keeps every machine's order. There it was {case.names(old[odd])}."
    question = Question(
        "A student claims only to have pushed the old plan later. On which machine is that untrue?",
        shop.machines[odd],
        wrong,
        stage,
        why,
    )
    return Case(
        question,
        [Moment("Pushed later", "", two_charts("", [before, Chart("Pushed later", gantt, case.pushed())]))],
    )


def later_yet_better(rng: Generator) -> Case | None:
    if not (case := Broken.drawn(rng)):
        return None
    shop, pushed, tried = (
        case.shop,
        case.pushed(),
        (case.builder.starts(rng.permutation(len(case.left))) for _ in range(12)),
    )
    new = min(tried, key=lambda starts: shop.completions(starts)[shop.priorities.argmax()])
    gains = shop.completions(pushed) - shop.completions(new)
    gantt, urgent = case.to_scale(pushed, new), int(shop.priorities.argmax())
    changes = [len(gantt.changes(dict(enumerate(each.tolist())))) for each in (pushed, new)]
    if gains.sum() >= 0 or gains @ shop.priorities <= 0 or changes[1] < changes[0]:
        return None
    stage = two_charts("", [Chart("Pushed later", gantt, pushed), Chart("Replanned", gantt, new)])
    wrong = {
        "Its finish times add up to less": f"Unweighted, they add up to {number(-gains.sum())} more.",
        "It needs fewer jig changes": f"It needs {changes[1]}, against {changes[0]}.",
    }
    name, gain = shop.products[urgent], gains[urgent]
    why = f"{name} gains {number(gain)} × 3, and the others lose {number(gain - gains.sum())}."
    text = f"{name} has priority 3, and the others 1. Why does the replanned schedule have the lower total?"
    return Case(
        Question(text, "One product's gain outweighs the others' loss", wrong, stage, why),
        [Moment("Gain", why, stage)],
    )


LONGER_SEARCH = Prediction(
    "Six products. If the GA gets 40 generations instead of 20, is the new plan better?",
    "schedule-breakdown --set machine=Mill --set time=24 --set length=15",
    "generations",
    ("20", "40"),
    better=Outcome("Clearly better", "So few steps leave little to search, and the GA has settled long before."),
    same=Outcome("About the same", "With so few steps left, the GA has settled long before the end."),
    worse=Outcome(
        "Clearly worse", "Only the worst individual is ever dropped, so more search cannot lose the best."
    ),
    at="failure",
)
BREAKDOWN: Quiz = [
    Drawn("step", genes_left),
    Drawn("step", restart),
    Drawn("mistake", wrongly_frozen),
    Drawn("mistake", not_pushed),
    Drawn("why", later_yet_better),
    LONGER_SEARCH,
]
