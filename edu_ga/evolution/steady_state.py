"""The steady-state GA (Whitley's GENITOR): one child at a time, which pushes out the worst member."""

from bisect import insort_left
from collections.abc import Callable, Hashable, Iterable, Sequence

from numpy.random import Generator

from edu_ga.evolution.births import found
from edu_ga.evolution.operators import Crossover, Evaluate, Improve, Mutation
from edu_ga.evolution.selection import Wheel
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Recorder


def steady_state(
    founders: Iterable[Array],
    evaluate: Evaluate,
    *,
    wheel: Wheel,
    crossover: Crossover,
    crossover_rate: float,
    mutations: Sequence[Mutation],
    generations: int,
    rng: Generator,
    log: Recorder,
    improve: Improve | None = None,
    identity: Callable[[Array], Hashable] | None = None,
    leaves: Callable[[Sequence[Individual], Individual], Individual] | None = None,
) -> History:
    """Watanabe and Ono's figure 12. The wheel has a slice for each rank; a generation is a population of births.

    `improve` works on every founder and child. A child with the same `identity` as a member is refused.
    `leaves` picks who goes, in place of the worst, from the population with the child in it and the child.
    """
    population = sorted(found(founders, evaluate, improve, rng, log), key=log.badness)
    known = {member.id: identity(member.genome) for member in population} if identity else {}
    operators = [*mutations, improve] if improve else mutations
    log.add("wheel", shares=wheel.shares)
    log.census(population)
    for _ in log.generations(generations):
        for _ in range(len(population)):
            ranks, spins = wheel.spin_pair(rng)
            a, b = population[ranks[0]], population[ranks[1]]
            crossed = rng.random() < crossover_rate
            changes = [crossover(a.genome, b.genome, rng)] if crossed else []
            genome = changes[0].genome if crossed else a.genome
            for operator in operators:
                if change := operator(genome, rng):
                    changes.append(change)
                    genome = change.genome
            child = log.birth(genome, evaluate(genome), (a, b), changes)
            twin, leaver = -1, child
            if identity:
                own = known[child.id] = identity(genome)
                twin = next((member.id for member in population if known[member.id] == own), -1)
                log.add("duplicates", twin=twin)
            if twin < 0:
                insort_left(population, child, key=log.badness)  # Ahead of its equals, to cross a plateau.
                leaver = leaves(population, child) if leaves else population[-1]
                population.pop([member.id for member in population].index(leaver.id) if leaves else -1)
            known.pop(leaver.id, None)
            log.add("births", spins=spins, crossed=crossed, leaver=leaver.id)
        log.census(population)
    return log.history()
