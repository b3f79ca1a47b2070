"""The steady-state GA (Whitley's GENITOR): one child at a time, which pushes out the worst member."""

from bisect import insort_left
from collections.abc import Iterable, Sequence

from numpy.random import Generator

from edu_ga.evolution.operators import Crossover, Evaluate, Mutation
from edu_ga.evolution.selection import Wheel
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Recorder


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
) -> History:
    """Watanabe and Ono's figure 12. The wheel has a slice for each rank; a generation is a population of births."""
    population = sorted((log.birth(genome, evaluate(genome)) for genome in founders), key=log.badness)
    log.add("wheel", shares=wheel.shares)
    log.census(population)
    for _ in log.generations(generations):
        for _ in range(len(population)):
            ranks, spins = wheel.spin_pair(rng)
            a, b = population[ranks[0]], population[ranks[1]]
            crossed = rng.random() < crossover_rate
            changes = [crossover(a.genome, b.genome, rng)] if crossed else []
            genome = changes[0].genome if crossed else a.genome
            for mutate in mutations:
                if change := mutate(genome, rng):
                    changes.append(change)
                    genome = change.genome
            child = log.birth(genome, evaluate(genome), (a, b), changes)
            insort_left(population, child, key=log.badness)  # Ahead of its equals, so a plateau can be crossed.
            log.add("births", spins=spins, crossed=crossed, leaver=population.pop().id)
        log.census(population)
    return log.history()
