"""Exact answers for a fuzzy system: by trying every design if there are few, or else as a 0-1 programme."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.topics.fuzzy.model import Criterion, FuzzySystem, feasible, satisfaction
from edu_ga.topics.reliability.methods.integer import Found, Sum, maximise
from edu_ga.topics.reliability.model import System

MOST_TRIED = 100_000
MOST_PROGRAMMES = 30


@lru_cache(maxsize=1)
def every_total(system: System) -> Array | None:
    """The totals of all designs, the last subsystem's option changing fastest. None if there are too many."""
    if math.prod(system.counts.tolist()) > MOST_TRIED:
        return None
    totals = np.zeros((1, system.table.shape[2]))
    for rows, count in zip(system.table, system.counts, strict=True):
        totals = (totals[:, None] + rows[:count]).reshape(-1, totals.shape[1])
    return totals


def _best_tried(system: System, gains: Array, allowed: Array) -> Found:
    index, choice = int(np.where(allowed, gains, -np.inf).argmax()), []
    for count in system.counts[::-1].tolist():
        index, option = divmod(index, count)
        choice.append(option + 1)
    return Found(np.array(choice[::-1]) if allowed.any() else None, True)


def count_feasible(problem: FuzzySystem) -> int | None:
    totals = every_total(problem.system)
    return None if totals is None else int(feasible(problem.wishes, problem.of_totals(totals)).sum())


def extreme(
    system: System, column: int, sign: int, constraints: Sequence[Criterion], columns: Sequence[int]
) -> Found:
    """Step 3: the most (`sign` 1) or least (−1) of one quantity, with every constraint at its loosest."""
    if (totals := every_total(system)) is not None:
        allowed = feasible(constraints, totals[:, list(columns)]) & np.ones(len(totals), bool)
        return _best_tried(system, sign * totals[:, column], allowed)
    rules = [
        Sum(wish.sign * system.table[..., limited], low=wish.sign * wish.limit)
        for wish, limited in zip(constraints, columns, strict=True)
    ]
    return maximise(system, Sum(sign * system.table[..., column]), rules)


def most_satisfying(problem: FuzzySystem) -> Found:
    if (totals := every_total(problem.system)) is not None:
        values = problem.of_totals(totals)
        return _best_tried(problem.system, satisfaction(problem.wishes, values), feasible(problem.wishes, values))
    return _programme(problem) if problem.risk else _by_chords(problem)


def _programme(problem: FuzzySystem, reliability_rules: Sequence[Sum] = ()) -> Found:
    """Eqs. 5.8 to 5.13, with each membership an unknown that cannot rise above its ramp."""
    unit = np.eye(len(problem.wishes))
    rules = [
        Sum(wish.sign * problem.table[..., index], -wish.width * unit[index], low=wish.sign * wish.limit)
        for index, wish in enumerate(problem.wishes)
        if problem.risk or problem.columns[index]
    ]
    gain = Sum(0 * problem.table[..., 0], [wish.weight for wish in problem.wishes])
    return maximise(problem.system, gain, [*rules, *reliability_rules])


def _by_chords(problem: FuzzySystem) -> Found:
    """A membership that is linear in R is convex in ln R, so over any stretch a chord lies above it.

    Solving with the chord gives a design and a bound. A stretch is split at that design until the two meet.
    """
    place, logs = list(problem.columns).index(0), problem.system.table[..., 0]
    wish, unknown = problem.wishes[place], np.eye(len(problem.wishes))[place]
    lowest = float(logs.min(axis=1).sum()) - 1
    edges = [
        lowest,
        *(math.log(value) if value > math.exp(lowest) else lowest for value in (wish.limit, wish.target)),
        1,
    ]
    stretches, best, most = list(pairwise(edges)), None, -1.0
    for _ in range(MOST_PROGRAMMES):
        if not stretches:
            return Found(best, True)
        low, high = stretches.pop()
        start = wish.membership(math.exp(low))
        slope = (wish.membership(math.exp(high)) - start) / (high - low or 1)
        chord = Sum(slope * logs, -unknown, low=slope * low - start)
        choice, proven = _programme(problem, [chord, Sum(logs, low=low, high=high)])
        if not proven:
            break
        if choice is not None:
            reached, log = problem.satisfaction(choice), float(problem.system.totals(choice)[0])
            best, most = (choice, reached) if reached > most else (best, most)
            bound = reached + wish.weight * (start + slope * (log - low) - wish.membership(math.exp(log)))
            stretches += [(low, log), (log, high)] * bool(bound > most + 1e-9)
    return Found(best, False)
