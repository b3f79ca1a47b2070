"""Every operator of the project, applied once to given parents. These are the functions that the GAs call."""

from collections.abc import Callable, Iterator, Mapping

import numpy as np
from numpy.random import Generator

from edu_ga.evolution import crossover, mutation
from edu_ga.evolution.balanced import random_balanced
from edu_ga.evolution.operators import Crossover, Mutation
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.topics.basics.readers.parents import Parents

TRIES = 50


def _cycle(a: Array, b: Array, rng: Generator) -> Change:
    """From the first position that can start a cycle, as textbooks do."""
    return crossover.cycle(a, b, int((a != b).argmax()))


def _certain(mutate: Mutation) -> Crossover:
    """A mutation of parent A, tried until it strikes."""

    def apply(a: Array, b: Array, rng: Generator) -> Change:
        while not (change := mutate(a, rng)):
            pass
        return change

    return apply


# By name: which parents it takes, and the operator.
OPERATORS: dict[str, tuple[str, Crossover]] = {
    "one-point-on-permutation": ("orders", crossover.random_one_point),
    "one-point": ("bits", crossover.random_one_point),
    "two-point": ("bits", crossover.random_two_point),
    "uniform": ("bits", crossover.random_uniform),
    "pmx": ("orders", crossover.random_partially_mapped),
    "ox": ("orders", crossover.random_order),
    "one-point-order": ("orders", crossover.random_one_point_order),
    "cx": ("orders", _cycle),
    "position-based": ("orders", crossover.random_position_based),
    "balanced": ("splits", random_balanced),
    "flip": ("bits", _certain(mutation.random_flip(0.15))),
    "swap": ("orders", _certain(mutation.random_swap(1))),
    "reinsert": ("orders", _certain(mutation.random_reinsert(1))),
    "inversion": ("orders", _certain(mutation.random_inversion(1))),
    "displacement": ("orders", _certain(mutation.random_displacement(1))),
}
# The forms that take their cuts from the user. Those with one cut take the first.
_WITH_CUTS: dict[str, Callable[[Array, Array, int, int], Change]] = {
    "one-point-on-permutation": lambda a, b, start, stop: crossover.one_point(a, b, start),
    "one-point": lambda a, b, start, stop: crossover.one_point(a, b, start),
    "two-point": crossover.two_point,
    "pmx": crossover.partially_mapped,
    "ox": crossover.order,
    "one-point-order": lambda a, b, start, stop: crossover.one_point_order(a, b, start),
    "inversion": lambda a, b, start, stop: mutation.invert(a, start, stop),
}


def _worth_showing(name: str, child: Array, parents: Parents) -> bool:
    if name == "one-point-on-permutation":
        return len(set(child.tolist())) < len(child)
    return not np.array_equal(child, parents.a) and not np.array_equal(child, parents.b)


def showcase(
    parents: Mapping[str, Parents], cuts: tuple[int, int] | None, rng: Generator
) -> Iterator[tuple[str, Change]]:
    """Random choices are drawn again, a few times, while the child only copies a parent."""
    for name, (kind, operator) in OPERATORS.items():
        _, a, b = parents[kind]
        if cuts and name in _WITH_CUTS:
            yield name, _WITH_CUTS[name](a, b, *cuts)
            continue
        for _ in range(TRIES):
            change = operator(a, b, rng)
            if _worth_showing(name, change.genome, parents[kind]):
                break
        yield name, change
