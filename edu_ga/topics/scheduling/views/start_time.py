"""An operation's start time, worked out: product ready, machine ready, the later of them, and whether it fits."""

from edu_ga.topics.scheduling.methods.builder import Attempt, StartState
from edu_ga.topics.scheduling.views.gantt import Gantt, Starts
from edu_ga.topics.scheduling.views.sums import Sum
from edu_ga.wording import number

UNKNOWN = [
    Sum("Product ready", "?", "last step's end + transfer", "accent"),
    Sum("Machine ready", "?", "free + any jig change"),
    Sum("Start", "?", "the later of the two"),
    Sum("End", "?", "start + work"),
]


def _added(*terms: float) -> str:
    return f"{' + '.join(map(number, terms))} = {number(sum(terms))}"


def product_ready(gantt: Gantt, state: StartState, starts: Starts, attempt: Attempt) -> Sum:
    shop, operation = gantt.shop, attempt.operation
    if shop.step(operation) > 1:
        earlier = shop.operations[operation - 1]
        left = starts[operation - 1] + earlier.duration
        transfer = shop.transfer[earlier.machine, shop.operations[operation].machine]
        if left + transfer >= state.now:
            note = f"{gantt.name(operation - 1)} ends + transfer"
            return UNKNOWN[0]._replace(working=_added(left, transfer), note=note)
        working = f"max({number(left)} + {number(transfer)}, {number(state.now)}) = {number(state.now)}"
        return UNKNOWN[0]._replace(working=working, note="never in the past")
    note = "never in the past" if state.now else "it is a first step"
    return UNKNOWN[0]._replace(working=number(attempt.ready), note=note)


def machine_ready(gantt: Gantt, state: StartState, starts: Starts, attempt: Attempt) -> tuple[float, float]:
    """When the machine is free in this gap, and how long the jig change then takes."""
    shop, facts = gantt.shop, gantt.shop.operations[attempt.operation]
    if attempt.before < 0:
        free = float(state.opening[facts.machine].min())
        return free, state.opening[facts.machine, facts.jig] - free
    earlier = shop.operations[attempt.before]
    return starts[attempt.before] + earlier.duration, shop.changeover[earlier.jig, facts.jig]


def start_sums(gantt: Gantt, state: StartState, starts: Starts, attempt: Attempt) -> list[Sum]:
    shop, facts = gantt.shop, gantt.shop.operations[attempt.operation]
    terms = machine_ready(gantt, state, starts, attempt)
    free, machine = sum(terms), UNKNOWN[1]._replace(working="0", note="nothing before it")
    if free or attempt.before >= 0:
        since = f"{gantt.name(attempt.before)} ends" if attempt.before >= 0 else "free again"
        why = " + jig change" if terms[1] else ", no jig change" if shop.changeover.any() else ""
        machine = machine._replace(working=_added(*terms), note=since + why)
    start = UNKNOWN[2]._replace(working=f"max({number(attempt.ready)}, {number(free)}) = {number(attempt.start)}")
    end = UNKNOWN[3]._replace(working=_added(attempt.start, facts.duration))
    if attempt.after >= 0:
        change = shop.changeover[facts.jig, shop.operations[attempt.after].jig]
        needed = _added(attempt.start, facts.duration, *[change] * bool(change))
        end = Sum(
            f"{'Fits' if attempt.fits else 'Not'} before {gantt.name(attempt.after)}",
            f"{needed} {'≤' if attempt.fits else '>'} {number(starts[attempt.after])}",
            "start + work + jig change" if change else "start + work",
            "good" if attempt.fits else "bad",
        )
    return [product_ready(gantt, state, starts, attempt), machine, start, end]
