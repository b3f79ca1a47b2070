"""The problem and the initial population of the GA of Sasaki's §6.3.3."""

from collections.abc import Callable
from dataclasses import replace

from numpy.random import Generator

from edu_ga.recording.model import Array
from edu_ga.topics.fuzzy.methods.exact import extreme
from edu_ga.topics.fuzzy.model import FuzzySystem, feasible
from edu_ga.topics.reliability.model import RELIABILITY, Requirement, SystemSpec

MOST_DRAWN = 20_000


def as_asked(spec: SystemSpec, goal: float, worst: float, crisp: bool) -> SystemSpec:
    """With the reliability's `goal` and `worst`, unless they are 0. A `crisp` limit has no tolerance."""

    def changed(demand: Requirement) -> Requirement:
        if demand.name == RELIABILITY:
            return replace(demand, goal=goal or demand.goal, worst=worst or demand.worst)
        limited = (demand.at_most, demand.at_least) != (None, None)
        return replace(demand, tolerance=0) if crisp and limited else demand

    return replace(spec, demands=[changed(demand) for demand in spec.demands])


def initial_population(problem: FuzzySystem, size: int, rng: Generator, note: Callable[[str], None]) -> list[Array]:
    """Random designs, drawn afresh until at least one is feasible. (The thesis would give up instead.)"""
    counts = problem.system.counts
    for _ in range(1 + MOST_DRAWN // size):
        choices = rng.integers(1, counts + 1, (size, len(counts)))
        if feasible(problem.wishes, problem.values(choices)).any():
            return list(choices)
    goals = sum(not wish.hard for wish in problem.wishes)
    poorest, _ = extreme(problem.system, 0, -1, problem.wishes[goals:], problem.columns[goals:])
    assert poorest is not None  # It gave the worst value when the goals were formulated.
    note("No random design was feasible, so the first individual is the least reliable design that is.")
    return [poorest, *choices[1:]]


founders = initial_population  # as released scenario scripts import it
