"""Mutations. Each has a pure form that takes its choices, and a `random_` form that draws them at a rate."""

from collections.abc import Callable, Sequence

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


def reset(genome: Array, positions: Sequence[int], values: Sequence[float]) -> Change:
    """The genes at some positions take new values."""
    child = genome.copy()
    child[list(positions)] = values
    return Change("reset", child, positions)


def flip(genome: Array, positions: Sequence[int]) -> Change:
    """The bits at some positions turn over."""
    child = genome.copy()
    child[list(positions)] = 1 - genome[list(positions)]
    return Change("flip", child, positions)


def reinsert(genome: Array, source: int, target: int) -> Change:
    """Remove and reinsert: one gene is taken out, and put back so that it ends at `target`."""
    return Change("reinsert", displace(genome, source, source + 1, target).genome, (source, target))


def invert(genome: Array, start: int, stop: int) -> Change:
    """Inversion: the genes between two cuts are reversed."""
    child = genome.copy()
    child[start:stop] = genome[start:stop][::-1]
    return Change("inversion", child, (start, stop))


def displace(genome: Array, start: int, stop: int, target: int) -> Change:
    """Displacement: the genes between two cuts move as a block, so that it begins at `target`."""
    rest = np.concatenate([genome[:start], genome[stop:]])
    child = np.concatenate([rest[:target], genome[start:stop], rest[target:]])
    return Change("displacement", child, (start, stop, target))


def duplicate(genome: Array, start: int, stop: int, target: int) -> Change:
    """Duplication: a copy of the genes between two cuts overwrites as many, from `target` on."""
    child = genome.copy()
    child[target : target + stop - start] = genome[start:stop]
    return Change("duplication", child, (start, stop, target))


def _at_rate(rate: float, change: Callable[[Array, Generator], Change]) -> Mutation:
    """A mutation that strikes an individual with chance `rate`. A single gene has nowhere to move."""
    return lambda genome, rng: change(genome, rng) if len(genome) > 1 and rng.random() < rate else None


def _other_place(place: int, places: int, rng: Generator) -> int:
    return (place + int(rng.integers(1, places))) % places


def random_flip(rate: float) -> Mutation:
    """Flip each bit with chance `rate`."""

    def mutate(genome: Array, rng: Generator) -> Change | None:
        (hit,) = (rng.random(len(genome)) < rate).nonzero()
        return flip(genome, hit.tolist()) if len(hit) else None

    return mutate


def random_reinsert(rate: float) -> Mutation:
    """Move one gene of an individual with chance `rate`."""

    def change(genome: Array, rng: Generator) -> Change:
        source = int(rng.integers(len(genome)))
        return reinsert(genome, source, _other_place(source, len(genome), rng))

    return _at_rate(rate, change)


def random_inversion(rate: float) -> Mutation:
    """Reverse two or more neighbouring genes of an individual with chance `rate`."""

    def change(genome: Array, rng: Generator) -> Change:
        first, last = two_positions(len(genome), rng)
        return invert(genome, first, last + 1)

    return _at_rate(rate, change)


def _block_and_target(genes: int, rng: Generator) -> tuple[int, int, int]:
    """The cuts round a block of up to half of the genes, and another place where it could begin."""
    length = min(int(rng.integers(2, max(3, genes // 2 + 1))), genes - 1)
    places = genes - length + 1
    start = int(rng.integers(places))
    return start, start + length, _other_place(start, places, rng)


def random_displacement(rate: float) -> Mutation:
    """Move a block of an individual's genes with chance `rate`."""
    return _at_rate(rate, lambda genome, rng: displace(genome, *_block_and_target(len(genome), rng)))


def random_duplication(rate: float) -> Mutation:
    """Copy a block of an individual's genes over others with chance `rate`. Not for permutations."""
    return _at_rate(rate, lambda genome, rng: duplicate(genome, *_block_and_target(len(genome), rng)))


def random_swap(rate: float) -> Mutation:
    """Swap two genes of an individual with chance `rate`."""
    return _at_rate(rate, lambda genome, rng: swap(genome, *two_positions(len(genome), rng)))


def random_reset(rate: float, options: Array, first: Array | int = 1) -> Mutation:
    """Give each gene, with chance `rate`, another of its values. Gene i has `options[i]`, counted from `first`."""
    lowest = np.broadcast_to(first, options.shape)

    def mutate(genome: Array, rng: Generator) -> Change | None:
        hit = np.flatnonzero((rng.random(len(genome)) < rate) & (options > 1))
        if not len(hit):
            return None
        values = (genome[hit] - lowest[hit] + rng.integers(1, options[hit])) % options[hit] + lowest[hit]
        return reset(genome, hit.tolist(), values.tolist())

    return mutate


def random_nudge(rate: float, low: Array, high: Array) -> Mutation:
    """Move each real gene, with chance `rate`, by a normal step whose σ is a tenth of its range."""

    def mutate(genome: Array, rng: Generator) -> Change | None:
        (hit,) = (rng.random(len(genome)) < rate).nonzero()
        if not len(hit):
            return None
        values = np.clip(rng.normal(genome[hit], (high - low)[hit] / 10), low[hit], high[hit])
        return reset(genome, hit.tolist(), values.tolist())

    return mutate
