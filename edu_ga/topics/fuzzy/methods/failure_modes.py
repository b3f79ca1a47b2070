"""The first population of the GA of Sasaki's §6.3.3."""

from collections.abc import Callable

from numpy.random import Generator

from edu_ga.recording.model import Array
from edu_ga.topics.fuzzy.methods.exact import extreme
from edu_ga.topics.fuzzy.model import FuzzySystem, feasible

MOST_DRAWN = 20_000


def initial_population(problem: FuzzySystem, size: int, rng: Generator, note: Callable[[str], None]) -> list[Array]:
    """Random designs, drawn afresh until at least one is feasible. (The thesis would give up instead.)"""
    counts = problem.system.counts
    for _ in range(1 + MOST_DRAWN // size):
        choices = rng.integers(1, counts + 1, (size, len(counts)))
        if feasible(problem.wishes, problem.values(choices)).any():
            return list(choices)
    goals = sum(not wish.hard for wish in problem.wishes)
    poorest, _ = extreme(problem.system, 0, -1, problem.wishes[goals:], problem.columns[goals:])
    assert poorest is not None  # It gave the worst value when the wishes were formulated.
    note("No random design was feasible, so the first founder is the least reliable design that is.")
    return [poorest, *choices[1:]]


founders = initial_population  # as released scenario scripts import it
