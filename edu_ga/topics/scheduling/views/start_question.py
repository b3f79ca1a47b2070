"""Asking when an operation starts. Each wrong answer forgets one rule."""

from collections.abc import Sequence

from edu_ga.story.model import Panel, Question
from edu_ga.topics.scheduling.methods.builder import Attempt, StartState
from edu_ga.topics.scheduling.views.gantt import Gantt, Starts
from edu_ga.topics.scheduling.views.start_time import machine_ready
from edu_ga.wording import number


def start_question(
    gantt: Gantt, state: StartState, starts: Starts, attempts: Sequence[Attempt], stage: Panel
) -> Question | None:
    """`starts` are those of the operations that are booked already."""
    shop, fit = gantt.shop, attempts[-1]
    facts, name = shop.operations[fit.operation], gantt.name(fit.operation)
    if shop.step(fit.operation) == 1 or (fit.before < 0 and not state.now):
        return None
    earlier = shop.operations[fit.operation - 1]
    left, carried = starts[fit.operation - 1] + earlier.duration, shop.transfer[earlier.machine, facts.machine]
    free, change = machine_ready(gantt, state, starts, fit)
    slips = [
        (tried.start, "That gap is too short for the work and the jig changes round it.") for tried in attempts[:-1]
    ]
    if fit.after >= 0:
        last = max((each for each in starts if shop.facts[each, 1] == facts.machine), key=starts.__getitem__)
        queued = starts[last] + shop.duration[last] + shop.changeover[shop.facts[last, 2], facts.jig]
        slips.append((queued, "It need not queue behind the last step: an earlier gap holds it."))
    slips += [
        (max(fit.ready, free), "The machine must change its jig first."),
        (max(left, free + change, state.now), "The product must be carried to the machine first."),
        (max(fit.ready, free) + change, "The jig can be changed before the product arrives."),
        (fit.ready, "The product is ready then, but the machine is not."),
        (free + change, "The machine is ready then, but the product is not."),
        (max(left, free + change) + carried, "The product travels while the machine gets ready."),
        (left, "That is only when the product's last step ends."),
    ]
    wrong: dict[str, str] = {}
    for time, why in slips:
        if time != fit.start:
            wrong.setdefault(number(time), why)
    jig = f", with jig {shop.jigs[facts.jig]}" * bool(shop.changeover.any())
    text = f"{name} is next, and takes {number(facts.duration)} on {gantt.machine(facts.machine)}{jig}."
    text += f" Its transfer takes {number(carried)}." * bool(carried)
    if len(shop.operations) > 12:  # The bars do not show their jigs.
        text += f" The jig change before it takes {number(change)}." * bool(jig)
    elif jig:
        text += f" A jig change takes {number(change or shop.changeover.max())}."
    return Question(f"{text} When does it start?", number(fit.start), wrong, stage, do="type") if wrong else None
