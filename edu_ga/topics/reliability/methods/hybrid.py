"""The pieces that chapters 7 and 8 put into the loop of evolution/pooled.py."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.pooled import pooled
from edu_ga.evolution.schemes import roulette
from edu_ga.recording.history import Change, History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Recorder
from edu_ga.topics.reliability.methods.genome import Coding
from edu_ga.topics.reliability.methods.improvement import best_neighbour, neighbours
from edu_ga.topics.reliability.methods.problems import Budget, Evaluator, Tradeoff


@dataclass
class HybridGa:
    problem: Budget | Tradeoff
    coding: Coding
    neighbourhood: str | None  # None leaves step 6 out
    rng: Generator
    log: Recorder
    evaluator: Evaluator = field(init=False)  # of the current generation: selection sets it, and step 6 goes by it

    def run(
        self, start: Array, *, crossover_rate: float, mutation_rate: float, generations: int, elite: int
    ) -> History:
        """`start` has a row of ranks for each individual."""
        return pooled(
            map(self.coding.genome, start),
            self.reliability,
            crossover_rate=crossover_rate,
            mutate=lambda genome, rng: self.coding.mutated(genome, rng) if rng.random() < mutation_rate else None,
            make_child=self.make_child,
            select=self.select,
            elite=elite,
            improve=self.improve if self.neighbourhood else None,
            generations=generations,
            rng=self.rng,
            log=self.log,
        )

    def reliability(self, genome: Array) -> float:
        """What is recorded of an individual: 0 if it is infeasible."""
        totals = self.coding.totals(self.coding.ranks(genome))
        return math.exp(totals[0]) if self.problem.feasible(totals) else 0

    def make_child(self, parents: Sequence[Individual], change: Change) -> Individual:
        """Only a binary chromosome ever needs repair."""
        repair = self.coding.repaired(change.genome, self.rng)
        changes = [change, repair] if repair else [change]
        return self.log.birth(changes[-1].genome, self.reliability(changes[-1].genome), parents, changes)

    def select(self, pool: Sequence[Individual], count: int, rng: Generator, log: Recorder) -> list[Individual]:
        """Step 5.3."""
        totals = self.coding.totals(np.array([self.coding.ranks(member.genome) for member in pool]))
        self.evaluator = self.problem.evaluator_for(totals, log.generation)
        return roulette(lambda _: self.evaluator.fitness(totals))(pool, count, rng, log)

    def improve(self, genome: Array, rng: Generator) -> Change | None:
        """Step 6. The choice is which of the neighbours was taken."""
        assert self.neighbourhood
        ranks = self.coding.ranks(genome).astype(int)
        tried = neighbours(self.coding, ranks, self.neighbourhood)
        best = best_neighbour(self.evaluator, self.coding.totals(ranks), tried.totals)
        self.log.evaluations += len(tried.totals) - (best is not None)  # Its birth counts the one that is taken.
        if best is None:
            return None
        ranks[tried.groups[best]] = tried.ranks[best]
        return Change("step", self.coding.genome(ranks), [best])
