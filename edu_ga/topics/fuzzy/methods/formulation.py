"""Makes fuzzy goals and constraints of a system's requirements. A resource with a limit is a constraint."""

import math
from collections.abc import Callable
from dataclasses import replace

from edu_ga.errors import UserError
from edu_ga.recording.model import Array, Json
from edu_ga.topics.fuzzy.methods.exact import extreme, most_satisfying
from edu_ga.topics.fuzzy.methods.rounds import Round, first_round, with_goal
from edu_ga.topics.fuzzy.model import Criterion, FuzzySystem
from edu_ga.topics.reliability.methods.formulation import check_reach, no_design
from edu_ga.topics.reliability.model import RELIABILITY, Requirement, SystemSpec
from edu_ga.wording import listed, number

USUAL_TOLERANCE = 0.1  # of a limit


def formulate(spec: SystemSpec, risk: float, note: Callable[[str], None]) -> tuple[FuzzySystem, Round]:
    """Steps 1 to 4 of §5.2.2. See FuzzySystem for `risk`."""
    limited = [demand for demand in spec.demands if (demand.at_most, demand.at_least) != (None, None)]
    aims = [demand for demand in spec.demands if demand not in limited]
    constraints, columns = (
        [_constraint(demand, note) for demand in limited],
        [spec.column(d.name) for d in limited],
    )
    _check_constraints(spec, constraints)

    def reach(demand: Requirement, sign: int) -> float:
        choice, proven = extreme(spec.system, spec.column(demand.name), sign, constraints, columns)
        if choice is None:
            too_hard = UserError("No feasible design could be found in a reasonable time. Loosen a limit.")
            raise no_design([wish.name for wish in constraints]) if proven else too_hard
        return float(spec.system.totals(choice)[spec.column(demand.name)])

    goals = [_goal(demand, reach(demand, -1), reach(demand, 1), risk, note) for demand in aims]
    if len(aims) > 1 and not any(demand.goal for demand in aims[1:]) and not spec.rounds:
        names = listed(demand.name for demand in aims if demand.name != RELIABILITY)
        note(f"With no limit on {names}, the aim is to use as little as possible.")
    first = first_round([*goals, *constraints], [demand.importance for demand in aims + limited], spec.comparisons)
    return FuzzySystem(spec.system, first.wishes, [spec.column(d.name) for d in aims] + columns, risk), first


def exact_answer(
    problem: FuzzySystem, counts: str, note: Callable[[str], None]
) -> tuple[Array | None, Json | None]:
    """The most satisfying choice, and the same as a recording's `exact`."""
    choice, proven = most_satisfying(problem)
    if choice is None or not proven:
        note("This problem is too large to solve exactly, so no optimum is shown.")
        return None, None
    return choice, {"objective": problem.satisfaction(choice), "solution": problem.solution(choice, counts)}


def _constraint(demand: Requirement, note: Callable[[str], None]) -> Criterion:
    rising = demand.at_most is None
    target, tolerance = demand.at_least or demand.at_most or 0, demand.tolerance
    if tolerance is None:
        tolerance = USUAL_TOLERANCE * target
        note(f"No tolerance is given for {demand.name}, so it is a tenth of the limit: {number(tolerance)}.")
    return Criterion(demand.name, target, target - tolerance if rising else target + tolerance, rising)


def _check_constraints(spec: SystemSpec, constraints: list[Criterion]) -> None:
    ceilings = [wish for wish in constraints if not wish.rising]
    check_reach(spec, [wish.name for wish in ceilings], [wish.limit for wish in ceilings])
    for wish in constraints:
        most = spec.system.table[..., spec.column(wish.name)].max(axis=1).sum()
        if wish.rising and not wish.tolerates(most):
            raise UserError(
                f"No design is feasible: the most possible {wish.name} is {number(most, 6)}, and at least "
                f"{number(wish.limit, 6)} is needed. Lower that limit."
            )


def _goal(demand: Requirement, least: float, most: float, risk: float, note: Callable[[str], None]) -> Criterion:
    """With no goal given, it is the ideal value. The reliability's `least` and `most` are of ln R."""
    if demand.name != RELIABILITY:
        wish = Criterion(demand.name, least, most, False, ideal=least)
        return wish if demand.goal is None else with_goal(wish, demand.goal)
    wish = Criterion(RELIABILITY, math.exp(most), math.exp(least), True, ideal=math.exp(most))
    if demand.worst is not None and not risk:  # In chapter 6 the designer sets both ends.
        wish = replace(wish, target=wish.target if demand.goal is None else demand.goal, limit=demand.worst)
        if wish.target <= wish.limit:
            raise UserError(
                f"The reliability's goal ({number(wish.target, 6)}) must be above its worst ({wish.limit})."
            )
        return wish
    if demand.worst is not None:
        note("This method computes the worst reliability itself, so the one given is not used.")
    wish = wish if demand.goal is None else with_goal(wish, demand.goal)
    if not risk:
        return wish
    target = most if demand.goal is None else math.log(wish.target)
    return Criterion("risk", -risk * target, -risk * least, False, ideal=-risk * most)
