"""Selection schemes for a whole generation. Each adds one row a generation to a table of its own name."""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.fitness import Fitness, Scaling, raw_objective
from edu_ga.evolution.operators import Selection
from edu_ga.evolution.selection import Wheel
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Recorder


def selection_shares(fitness: Array) -> Array:
    """Each member's share of the wheel. If nobody has any fitness, all have the same chance."""
    weights = np.asarray(fitness, dtype=np.float64) if fitness.any() else np.ones(len(fitness))
    shares: Array = weights / weights.sum()
    return shares


def _weigh(members: Sequence[Individual], fitness: Fitness, scaling: Scaling | None, log: Recorder) -> Array:
    """Rounded to what a recording keeps, so that the replayed wheel is exactly the one that was spun."""
    weights = fitness(np.array([member.objective for member in members], dtype=np.float64))
    if scaling:
        log.add("scaling", raw=weights.astype(np.float32), floor=scaling.floor(weights))
        weights = scaling(weights)
    return weights.astype(np.float32)


def roulette(fitness: Fitness = raw_objective, scaling: Scaling | None = None) -> Selection:
    """One spin for each place, on a wheel with slices in proportion to fitness."""

    def select(members: Sequence[Individual], count: int, rng: Generator, log: Recorder) -> list[Individual]:
        weights = _weigh(members, fitness, scaling, log)
        wheel, spins = Wheel(selection_shares(weights)), rng.random(count, dtype=np.float32)
        log.add("roulette", fitness=weights, spins=spins)
        return [members[wheel.slice_at(spin)] for spin in spins.tolist()]

    return select


def expected_copies(fitness: Array, count: int) -> tuple[Array, Array]:
    """How many of `count` places each member deserves: the whole number, and the fraction left over."""
    expected = np.round(count * selection_shares(fitness), 9)
    return expected.astype(int), expected % 1


def expected_value(fitness: Fitness = raw_objective, scaling: Scaling | None = None) -> Selection:
    """Each member is sure of the whole part of its expected copies. The fractions make a wheel for the places
    that remain, on which nobody wins twice. The chosen are shuffled, so that copies do not pair with each other."""

    def select(members: Sequence[Individual], count: int, rng: Generator, log: Recorder) -> list[Individual]:
        weights = _weigh(members, fitness, scaling, log)
        whole, fractions = expected_copies(weights, count)
        chosen = np.repeat(np.arange(len(members)), whole).tolist()
        spins = rng.random(count - len(chosen), dtype=np.float32)
        for spin in spins.tolist():
            chosen.append(Wheel(fractions).slice_at(spin))
            fractions[chosen[-1]] = 0
        # Padded, so that the rows have one length even when a generation needs no spin.
        log.add("expected", fitness=weights, spins=np.pad(spins, (0, count - len(spins))))
        return [members[index] for index in rng.permutation(chosen)]

    return select


def needle_positions(spin: float, count: int) -> list[float]:
    """Evenly spaced round the wheel. `spin`, from 0 to 1, places the first within the first gap."""
    return [(spin + needle) / count for needle in range(count)]


def stochastic_universal(fitness: Fitness = raw_objective, scaling: Scaling | None = None) -> Selection:
    """Stochastic universal sampling: one spin of the roulette wheel, with a needle for each place.

    Each individual gets its expected copies, rounded up or down. The chosen are shuffled.
    """

    def select(members: Sequence[Individual], count: int, rng: Generator, log: Recorder) -> list[Individual]:
        weights = _weigh(members, fitness, scaling, log)
        wheel, spin = Wheel(selection_shares(weights)), rng.random()
        log.add("universal", fitness=weights, spin=spin)
        return [members[wheel.slice_at(position)] for position in rng.permutation(needle_positions(spin, count))]

    return select


def tournament(size: int = 2) -> Selection:
    """For each place, `size` different members are drawn at random, and the best of them wins."""

    def select(members: Sequence[Individual], count: int, rng: Generator, log: Recorder) -> list[Individual]:
        entrants = [rng.choice(len(members), min(size, len(members)), replace=False) for _ in range(count)]
        log.add("tournament", entrants=np.array(entrants))
        return [members[min(drawn)] for drawn in entrants]  # Members come best first.

    return select
