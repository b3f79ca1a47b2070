"""The generational GA of Sasaki's chapter 6: parents and children compete, and the best survive."""

from collections.abc import Iterable

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.crossover import one_point
from edu_ga.evolution.operators import Evaluate, Mutation
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Recorder


def elitist(
    founders: Iterable[Array],
    evaluate: Evaluate,
    *,
    crossover_rate: float,
    mutate: Mutation,
    generations: int,
    rng: Generator,
    log: Recorder,
) -> History:
    """Steps 4 to 8 of §6.3.3. Mutation makes a changed copy, so the original stays in the competition."""
    population = sorted((log.birth(genome, evaluate(genome)) for genome in founders), key=log.badness)
    log.census(population)
    for _ in log.generations(generations):
        draws = rng.random(len(population))
        mates = [population[index] for index in rng.permutation(np.flatnonzero(draws < crossover_rate))]
        children = []
        for a, b in zip(mates[::2], mates[1::2], strict=False):
            cut = int(rng.integers(1, max(2, len(a.genome))))
            for parents in ((a, b), (b, a)):
                crossed = one_point(parents[0].genome, parents[1].genome, cut)
                children.append(log.birth(crossed.genome, evaluate(crossed.genome), parents, [crossed]))
        for original in population + children:
            if change := mutate(original.genome, rng):
                children.append(log.birth(change.genome, evaluate(change.genome), [original], [change]))
        population = sorted(population + children, key=log.badness)[: len(population)]
        log.add("mating", draws=draws, rate=crossover_rate)
        log.census(population)
    return log.history()
