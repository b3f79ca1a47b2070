"""Sets up the problem of chapter 7 or 8, from a user's file or the thesis's fourteen subsystems."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from edu_ga.errors import UserError
from edu_ga.inputs.entries import as_number
from edu_ga.inputs.source import Source
from edu_ga.topics.reliability.methods.problems import ROUNDING, Budget, Tradeoff, named_column
from edu_ga.topics.reliability.model import RELIABILITY, Requirement, SystemSpec
from edu_ga.topics.reliability.readers import read_system
from edu_ga.wording import counted, listed, number

Note = Callable[[str], None]

CHAPTER_7 = [Requirement("cost", at_most=130, price=4), Requirement("weight", at_most=170, price=6)]
CHAPTER_8 = [Requirement("cost"), Requirement("weight", at_most=200)]


def system_spec(source: Source | None, most_units: int, thesis: Sequence[Requirement], note: Note) -> SystemSpec:
    """The user's system, or else the thesis's."""
    if source is None:
        return replace(
            read_system(Source.asset("system-14.csv"), most_units), demands=[Requirement(RELIABILITY), *thesis]
        )
    spec = read_system(source, most_units, note)
    for demand in spec.demands:
        if demand.at_least is not None:
            raise source.error(
                f"{demand.name} has an 'at least', and this lesson has only upper limits. Remove it."
            )
    return spec


def budget_of(spec: SystemSpec, limits: str, prices: str, extra: float, note: Note) -> Budget:
    """`limits` and `prices` are typed, and take the place of the problem's own."""
    names = spec.system.resources
    amounts = _limits(spec, names, limits, note)
    asked = _typed("prices", prices, names) or [spec.demand(name).price for name in names]
    if 0 in asked:
        raise UserError(f"The price of {names[asked.index(0)]} must be above 0.")
    if unpriced := [name for name, price in zip(names, asked, strict=True) if price is None]:
        note(f"No price is given for {listed(unpriced)}, so it is 1 a unit. Change it with --set prices=...")
    budget = Budget(np.array(amounts), np.array([price or 1.0 for price in asked]), extra)
    check_reach(spec, names, (budget.amounts + extra / budget.prices).tolist())
    return budget


def tradeoff_of(spec: SystemSpec, limits: str, weight: float, sweep: int, note: Note) -> Tradeoff:
    """The cost is the resource of that name, or else the first. Every other one has a limit."""
    cost = named_column(spec.system, "cost") or 1
    names = [name for name in spec.system.resources if spec.column(name) != cost]
    amounts = _limits(spec, names, limits, note)
    own = spec.demand(spec.system.resources[cost - 1])
    if own.at_most is not None:
        names, amounts = [*names, own.name], [*amounts, own.at_most]
    check_reach(spec, names, amounts)
    return Tradeoff(cost, [spec.column(name) for name in names], amounts, weight, sweep)


def check_reach(spec: SystemSpec, names: Sequence[str], ceilings: Sequence[float]) -> None:
    """Refuse a limit that no design keeps, whatever it does about the others."""
    least = spec.system.table.min(axis=1).sum(axis=0)
    for name, ceiling in zip(names, ceilings, strict=True):
        if least[spec.column(name)] > ceiling * (1 + ROUNDING):
            raise UserError(
                f"No design is feasible: the least possible {name} is {number(least[spec.column(name)], 6)}, and "
                f"at most {number(ceiling, 6)} is allowed. Raise that limit."
            )


def no_design(names: Sequence[str]) -> UserError:
    return UserError(f"No design is feasible: none keeps the limits on {listed(names, 8)} at once. Loosen one.")


def _limits(spec: SystemSpec, names: Sequence[str], typed: str, note: Note) -> list[float]:
    """A limit that nobody gave is what a middling design uses, so that it binds but can be kept."""
    table, counts = spec.system.table[..., 1:], spec.system.counts
    sizes = (table / np.maximum(table.max(axis=1).sum(axis=0), ROUNDING)).sum(axis=2)
    middling = [np.argsort(row[:count])[(count - 1) // 2] + 1 for row, count in zip(sizes, counts, strict=True)]
    limits = []
    for name, limit in zip(
        names, _typed("limits", typed, names) or [spec.demand(n).at_most for n in names], strict=True
    ):
        if limit is None:
            limit = float(spec.system.totals(middling)[spec.column(name)].round(8))
            note(f"No limit is given for {name}, so it is {number(limit, 6)}. Change it with --set limits=...")
        limits.append(limit)
    return limits


def _typed(parameter: str, text: str, names: Sequence[str]) -> list[float | None]:
    values = [as_number(word) for word in text.replace(",", " ").split()]
    if values and (len(values) != len(names) or any(value is None or value < 0 for value in values)):
        wanted = f"{counted(len(names), 'number')} of 0 or more" + (f", for {listed(names, 8)}" if names else "")
        raise UserError(f"{parameter} needs {wanted}, not '{text}'.")
    return values
