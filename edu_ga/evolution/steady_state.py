"""The steady-state GA (Whitley's GENITOR): one child at a time, which pushes out the worst individual."""

from bisect import insort_left
from collections.abc import Callable, Hashable, Iterable, Sequence

from numpy.random import Generator

from edu_ga.evolution.offspring import Offspring, initial_population
from edu_ga.evolution.operators import Crossover, Evaluate, Improve, Mutation
from edu_ga.evolution.selection import Wheel
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Recorder

Identity = Callable[[Array], Hashable]
Leaves = Callable[[Sequence[Individual], Individual], Individual]


def steady_state(
    founders: Iterable[Array],
    evaluate: Evaluate,
    *,
    wheel: Wheel | Callable[[Sequence[Individual]], Wheel],
    crossover: Crossover,
    crossover_rate: float,
    mutations: Sequence[Mutation],
    generations: int,
    rng: Generator,
    log: Recorder,
    improve: Improve | None = None,
    identity: Identity | None = None,
    leaves: Leaves | None = None,
) -> History:
    """Watanabe and Ono's figure 12. The wheel has a slice for each rank; a generation is a population of births.

    `wheel` may also make a new wheel from the population, for each birth. `improve` works on the initial
    population and on every child. A child with the same `identity` as a living individual is refused.
    `leaves` picks who goes, in place of the worst, from the population with the child in it and the child.
    """
    population = sorted(initial_population(founders, evaluate, improve, rng, log), key=log.sort_key)
    replace = _Replacement(population, identity, leaves, log)
    wheel_of = wheel if callable(wheel) else lambda _: wheel
    log.add("wheel", shares=wheel_of(population).shares)
    log.end_generation(population)
    for _ in log.generations(generations):
        for _ in range(len(population)):
            (first, second), spins = wheel_of(population).spin_pair(rng)  # 1. select
            child = Offspring((population[first], population[second]))
            crossed = child.cross(crossover, crossover_rate, rng)  # 2. cross
            for operator in (*mutations, improve):  # 3. mutate
                child.apply(operator, rng)
            born = log.birth(child.genome, evaluate(child.genome), child.parents, child.changes)  # 4. evaluate
            leaver = replace(born)  # 5. replace
            log.add("births", spins=spins, crossed=crossed, leaver=leaver.id)
        log.end_generation(population)
    return log.history()


class _Replacement:
    """Puts a child into the population, which stays in order, and returns whoever leaves."""

    def __init__(
        self, population: list[Individual], identity: Identity | None, leaves: Leaves | None, log: Recorder
    ) -> None:
        self.population, self.identity, self.leaves, self.log = population, identity, leaves, log
        self.identities = {member.id: identity(member.genome) for member in population} if identity else {}

    def __call__(self, child: Individual) -> Individual:
        population, leaver = self.population, child
        if not self._is_duplicate(child):
            insort_left(population, child, key=self.log.sort_key)  # Ahead of its equals, to cross a plateau.
            leaver = self.leaves(population, child) if self.leaves else population[-1]
            population.pop([member.id for member in population].index(leaver.id) if self.leaves else -1)
        self.identities.pop(leaver.id, None)
        return leaver

    def _is_duplicate(self, child: Individual) -> bool:
        if not self.identity:
            return False
        own = self.identities[child.id] = self.identity(child.genome)
        twin = next((member.id for member in self.population if self.identities[member.id] == own), -1)
        self.log.add("duplicates", twin=twin)
        return twin >= 0
