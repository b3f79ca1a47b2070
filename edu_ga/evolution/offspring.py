"""Making individuals: the initial population, and offspring by crossover and mutation."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from numpy.random import Generator

from edu_ga.evolution.crossover import both_children
from edu_ga.evolution.operators import Crossover, Evaluate, Improve, Mutation
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Recorder


@dataclass
class Offspring:
    """A child before its evaluation. It starts as a copy of its first parent."""

    parents: tuple[Individual, ...]
    changes: list[Change] = field(default_factory=list)

    @property
    def genome(self) -> Array:
        return self.changes[-1].genome if self.changes else self.parents[0].genome

    def cross(self, crossover: Crossover, rate: float, rng: Generator) -> bool:
        """Cross its two parents, with chance `rate`. Returns whether it did."""
        if crossed := rng.random() < rate:
            self.changes.append(crossover(self.parents[0].genome, self.parents[1].genome, rng))
        return crossed

    def apply(self, operator: Mutation | Improve | None, rng: Generator) -> None:
        if operator and (change := operator(self.genome, rng)):
            self.changes.append(change)

    def born(self, evaluate: Evaluate, log: Recorder) -> Individual:
        """A copy that nothing changed is still the same individual, and costs no evaluation."""
        if not self.changes:
            return self.parents[0]
        return log.birth(self.genome, evaluate(self.genome), self.parents, self.changes)


def initial_population(
    genomes: Iterable[Array], evaluate: Evaluate, improve: Improve | None, rng: Generator, log: Recorder
) -> list[Individual]:
    """The first population. An improved founder keeps the genome that it started from as its first change."""
    population = []
    for start in genomes:
        change = improve(start, rng) if improve else None
        genome, changes = (change.genome, [Change("random", start, ()), change]) if change else (start, [])
        population.append(log.birth(genome, evaluate(genome), (), changes))
    return population


def cross_pairs(mates: list[Individual], crossover: Crossover, rate: float, rng: Generator) -> list[Offspring]:
    """Neighbours pair off, and each pair crosses with chance `rate`. The rest are copied."""
    offspring = [Offspring((mate,)) for mate in mates]
    for place in range(0, len(mates) - 1, 2):
        if rng.random() < rate:
            a, b = mates[place : place + 2]
            first, second = both_children(crossover, a.genome, b.genome, rng)
            offspring[place : place + 2] = Offspring((a, b), [first]), Offspring((b, a), [second])
    return offspring
