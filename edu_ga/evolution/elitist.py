"""The generational GA of Sasaki's chapter 6: parents and children compete, and the best survive."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.crossover import random_one_point, twins
from edu_ga.evolution.operators import Crossover, Evaluate, Mutation
from edu_ga.recording.history import Change, History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Recorder

Bear = Callable[[Sequence[Individual], Change], Individual]  # scores and records a child of these parents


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
    bear = bearing(evaluate, log)
    log.census(population)
    for _ in log.generations(generations):
        children = breed(population, bear, crossover_rate=crossover_rate, mutate=mutate, rng=rng, log=log)
        population = sorted(population + children, key=log.badness)[: len(population)]
        log.census(population)
    return log.history()


def bearing(evaluate: Evaluate, log: Recorder) -> Bear:
    return lambda parents, change: log.birth(change.genome, evaluate(change.genome), parents, [change])


def breed(
    population: Sequence[Individual],
    bear: Bear,
    *,
    crossover_rate: float,
    mutate: Mutation,
    rng: Generator,
    log: Recorder,
    crossover: Crossover = random_one_point,
) -> list[Individual]:
    """The children of the members that draw a number below the rate, then mutated copies of anyone."""
    draws = rng.random(len(population))
    mates = [population[index] for index in rng.permutation(np.flatnonzero(draws < crossover_rate))]
    children = []
    for a, b in zip(mates[::2], mates[1::2], strict=False):
        first, second = twins(crossover, a.genome, b.genome, rng)
        children += [bear((a, b), first), bear((b, a), second)]
    for original in [*population, *children]:
        if change := mutate(original.genome, rng):
            children.append(bear([original], change))
    log.add("mating", draws=draws, rate=crossover_rate)
    return children
