"""Mutations. Each has a pure form that takes its choices, and a `random_` form that draws them at a rate."""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.operators import Mutation, two_positions
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array


def swap(genome: Array, first: int, second: int) -> Change:
    """Two genes change places."""
    child = genome.copy()
    child[first], child[second] = genome[second], genome[first]
    return Change("swap", child, (first, second))


def reset(genome: Array, positions: Sequence[int], values: Sequence[int]) -> Change:
    """The genes at some positions take new values."""
    child = genome.copy()
    child[list(positions)] = values
    return Change("reset", child, positions)


def random_swap(rate: float) -> Mutation:
    """Swap two genes of an individual with chance `rate`."""

    def mutate(genome: Array, rng: Generator) -> Change | None:
        if len(genome) < 2 or rng.random() >= rate:
            return None
        return swap(genome, *two_positions(len(genome), rng))

    return mutate


def random_reset(rate: float, options: Array) -> Mutation:
    """Give each gene, with chance `rate`, another of its values. Gene i counts from 1 to `options[i]`."""

    def mutate(genome: Array, rng: Generator) -> Change | None:
        hit = np.flatnonzero((rng.random(len(genome)) < rate) & (options > 1))
        if not len(hit):
            return None
        values = (genome[hit] - 1 + rng.integers(1, options[hit])) % options[hit] + 1
        return reset(genome, hit.tolist(), values.tolist())

    return mutate
