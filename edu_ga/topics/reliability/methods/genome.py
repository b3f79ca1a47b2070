"""Options ranked by efficiency (§7.3.4), and the two ways to write a design as a chromosome (§7.3.1)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.mutation import reset
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.topics.reliability.model import System

NEAR = 0.3  # a gene of the initial population stops at each rank with this chance


def ranked(system: System, efficiency: Array) -> Array:
    """Eq. 7.20: [subsystem, rank − 1] gives the option. The table's padding stays at the end."""
    exists = np.arange(efficiency.shape[1]) < system.counts[:, None]
    return np.argsort(np.where(exists, -efficiency, np.inf), axis=1, kind="stable") + 1


def near_rank_one(system: System, size: int, rng: Generator) -> Array:
    """Step 3: rows of ranks, each geometrically distributed."""
    ranks: Array = np.minimum(rng.geometric(NEAR, (size, len(system.counts))), system.counts)
    return ranks


def at_random(system: System, size: int, rng: Generator) -> Array:
    """Rows of genes in which every option is equally likely."""
    return rng.integers(1, system.counts + 1, (size, len(system.counts)))


def unranked(system: System, size: int, rng: Generator) -> tuple[Array, Array]:
    """The plain GA's start (figure 7.2): no efficiencies, so the options keep their order, and random genes."""
    return np.zeros(system.table.shape[:2]), at_random(system, size, rng)


@dataclass(frozen=True, eq=False)
class Coding:
    """A gene for each subsystem, holding its option's rank; or, if `binary`, a bit for each option."""

    system: System
    order: Array  # from `ranked`
    binary: bool

    @cached_property
    def table(self) -> Array:
        """The system's table, by rank."""
        return np.take_along_axis(self.system.table, self.order[..., None] - 1, axis=1)

    @cached_property
    def groups(self) -> Array:
        return np.arange(len(self.order))

    @cached_property
    def starts(self) -> Array:
        """Each subsystem's first bit."""
        starts: Array = np.cumsum(self.system.counts) - self.system.counts
        return starts

    def genome(self, ranks: Array) -> Array:
        if not self.binary:
            return ranks.astype(np.int8)
        bits = np.zeros(self.system.counts.sum(), np.int8)
        bits[self.starts + ranks - 1] = 1
        return bits

    def ranks(self, genome: Array) -> Array:
        return np.flatnonzero(genome) - self.starts + 1 if self.binary else genome

    def choice(self, genome: Array) -> Array:
        choice: Array = self.order[self.groups, self.ranks(genome) - 1]
        return choice

    def totals(self, ranks: Array) -> Array:
        """For one row of ranks, or many."""
        totals: Array = self.table[self.groups, ranks - 1].sum(axis=-2)
        return totals

    def mutated(self, genome: Array, rng: Generator) -> Change | None:
        """§7.3.3: one gene, picked at random, takes another value."""
        position = int(rng.random() * len(genome))
        if self.binary:
            return reset(genome, [position], [1 - genome[position]])
        count = int(self.system.counts[position])
        rank = (int(genome[position]) + int(rng.random() * (count - 1))) % count + 1
        return reset(genome, [position], [rank]) if count > 1 else None

    def repaired(self, genome: Array, rng: Generator) -> Change | None:
        """Leave each subsystem one bit: one of its several, or any if it has none. Its choices are the flips."""
        broken = np.flatnonzero(np.add.reduceat(genome, self.starts) != 1) if self.binary else ()
        if not len(broken):
            return None
        bits = genome.copy()
        for group in broken:
            own = bits[self.starts[group] :][: self.system.counts[group]]
            candidates = np.flatnonzero(own) if own.any() else np.arange(len(own))
            own[:] = 0
            own[candidates[int(rng.random() * len(candidates))]] = 1
        return Change("repair", bits, np.flatnonzero(bits != genome).tolist())
