"""The scheduling lessons' quizzes. Each case is a new shop of three products."""

from dataclasses import replace
from functools import partial

from numpy.random import Generator

from edu_ga.story.model import Moment, Question
from edu_ga.story.questions import Case, Drawn, Outcome, Prediction, Quiz
from edu_ga.topics.scheduling.views.breakdown_quiz import BREAKDOWN
from edu_ga.topics.scheduling.views.gantt import Gantt
from edu_ga.topics.scheduling.views.quiz_shop import chart, decoding_of, random_plan
from edu_ga.wording import number

TRANSFER, JIG, BUSY = "No time for its transfer", "No time for a jig change", "Its machine is still at work"


def start_time(gaps: bool, rng: Generator) -> Case | None:
    """With `gaps`, a step that meets a gap on its machine; otherwise one that goes to the end of the queue."""
    if not (plan := random_plan(rng)):
        return None
    steps = decoding_of(*plan)
    for position in rng.permutation(9).tolist():
        first = steps.genes[position][0]
        if (first.after >= 0) == gaps and (question := steps.question(position)) and len(question.wrong) > 2:
            return Case(question, [steps.gene(position)])
    return None


def broken_rule(rng: Generator) -> Case | None:
    """One step is moved earlier, so that it breaks exactly one rule."""
    if not (plan := random_plan(rng)):
        return None
    gantt, builder, genome = plan
    shop, sound, moved = gantt.shop, builder.starts(genome), int(rng.choice([1, 2, 4, 5, 7, 8]))
    ahead = [
        each for each in range(9) if shop.facts[each, 1] == shop.facts[moved, 1] and sound[each] < sound[moved]
    ]
    if not ahead:
        return None
    starts, before = sound.copy(), max(ahead, key=sound.__getitem__)
    starts[moved] -= 1
    left, free = (sound[each] + shop.duration[each] for each in (moved - 1, before))
    change = shop.changeover[shop.facts[before, 2], shop.facts[moved, 2]]
    name, other = gantt.name(moved), gantt.name(before)
    facts = {
        TRANSFER: f"{gantt.name(moved - 1)} ends at {number(left)}, so the product is ready at {number(left + 1)}.",
        JIG: f"After {other} the jig is ready at {number(free + change)}."
        if change
        else f"{other} has the same jig.",
        BUSY: f"{other} leaves the machine at {number(free)}.",
    }
    broken = {
        TRANSFER: starts[moved] < left + 1,
        JIG: free <= starts[moved] < free + change,
        BUSY: starts[moved] < free,
    }
    if sum(broken.values()) != 1 or broken[BUSY]:  # An overlap would be plain at a glance.
        return None
    if broken[TRANSFER] and rng.random() < 0.7:  # It is much the commoner fault.
        return None
    answer, plain = (
        max(broken, key=broken.__getitem__),
        Gantt(replace(shop, changeover=0 * shop.changeover), gantt.horizon),
    )
    text = f"A student starts {name} at {number(starts[moved])}. "
    text += "Transfers take 1, and jig changes (not drawn) 2. What is wrong?"
    why = facts.pop(answer)
    question = Question(text, answer, facts, chart("The student's schedule", plain, starts, moved), why)
    return Case(
        question,
        [Moment("Mended", f"{name} starts at {number(sound[moved])}.", chart("Mended", gantt, sound, moved))],
    )


def wrong_total(rng: Generator) -> Case | None:
    if not (plan := random_plan(rng)):
        return None
    gantt, builder, genome = plan
    shop, starts = gantt.shop, builder.starts(genome)
    ends, weights, last = shop.completions(starts), shop.priorities, shop.first[1:] - 1
    totals = {
        "Left out the priorities": ends.sum(),
        "Took the last steps' starts": weights @ starts[last],
        "Took work times, not finishes": weights @ shop.duration.reshape(3, 3).sum(axis=1),
    }
    if len({*totals.values(), weights @ ends}) < 4:
        return None
    answer, stage = list(totals)[int(rng.integers(3))], chart("A schedule", gantt, starts)
    terms = " + ".join(f"{number(weight)}×{number(end)}" for weight, end in zip(weights, ends, strict=True))
    wrong = {slip: f"That would give {number(total)}." for slip, total in totals.items() if slip != answer}
    why, text = (
        f"The total is {terms} = {number(float(weights @ ends))}.",
        f"{shop.products[int(weights.argmax())]} has priority 3, the others 1. "
        f"A student gets a total of {number(totals[answer])}. What was the slip?",
    )
    return Case(Question(text, answer, wrong, stage, why), [Moment("The total", why, stage)])


def same_schedule(rng: Generator) -> Case | None:
    """Neighbouring genes that want different machines can change places to no effect."""
    if not (plan := random_plan(rng)):
        return None
    gantt, builder, genome = plan
    place, steps = int(rng.integers(8)), decoding_of(*plan)
    a, b = (steps.genes[each][-1].operation for each in (place, place + 1))
    if (gantt.shop.facts[a, :2] == gantt.shop.facts[b, :2]).any() or gantt.shop.duration[a] == gantt.shop.duration[
        b
    ]:
        return None
    letters = " ".join(gantt.name(tried[-1].operation)[0] for tried in steps.genes)
    text = f"This is {letters}. Swapping genes {place + 1} and {place + 2} changes nothing in it. Why?"
    wrong = {
        "The decoder moves earlier steps to suit": "A step that is booked never moves.",
        "Only how many of each letter matters": "If both want one machine, the first gets the better place.",
    }
    why = f"They book {gantt.name(a)} and {gantt.name(b)}, and neither can get in the other's way."
    stage = chart("The decoded schedule", gantt, builder.starts(genome))
    question = Question(text, "Their steps share no machine or product", wrong, stage, why)
    return Case(question, [steps.gene(place), steps.gene(place + 1)])


NO_SWAPS = Prediction(
    "Twenty individuals schedule twelve products. If mutation is switched off, the result gets:",
    "schedule --set shop=factory --set population=20 --set generations=25",
    "mutation_rate",
    ("0.6", "0"),
    better=Outcome("Better: good orders are not spoilt", "A spoilt child is simply dropped, so swaps cost little."),
    same=Outcome("No different: crossover makes any order", "It never gives a gene a position that no parent had."),
    worse=Outcome(
        "Worse: the search stalls", "Crossover only reuses the parents' positions, and soon all are alike."
    ),
)
QUIZZES: dict[str, Quiz] = {
    "schedule": [
        Drawn("step", partial(start_time, False)),
        Drawn("step", partial(start_time, True)),
        Drawn("mistake", broken_rule),
        Drawn("mistake", wrong_total),
        Drawn("why", same_schedule),
        NO_SWAPS,
    ],
    "schedule-breakdown": BREAKDOWN,
}
