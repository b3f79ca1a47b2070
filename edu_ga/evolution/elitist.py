"""The generational GA of Sasaki's chapter 6: parents and children compete, and the best survive."""

from collections.abc import Callable, Iterable, Sequence

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.crossover import both_children, random_one_point
from edu_ga.evolution.operators import Crossover, Evaluate, Mutation
from edu_ga.recording.history import Change, History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Recorder

MakeChild = Callable[[Sequence[Individual], Change], Individual]  # scores and records a child of these parents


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
    population = sorted((log.birth(genome, evaluate(genome)) for genome in founders), key=log.sort_key)
    make_child = child_maker(evaluate, log)
    log.end_generation(population)
    for _ in log.generations(generations):
        children = breed(population, make_child, crossover_rate=crossover_rate, mutate=mutate, rng=rng, log=log)
        population = sorted(population + children, key=log.sort_key)[: len(population)]
        log.end_generation(population)
    return log.history()


def child_maker(evaluate: Evaluate, log: Recorder) -> MakeChild:
    """A function that evaluates and records the child that a change makes of some parents."""
    return lambda parents, change: log.birth(change.genome, evaluate(change.genome), parents, [change])


def breed(
    population: Sequence[Individual],
    make_child: MakeChild,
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
        first, second = both_children(crossover, a.genome, b.genome, rng)
        children += [make_child((a, b), first), make_child((b, a), second)]
    for original in [*population, *children]:
        if change := mutate(original.genome, rng):
            children.append(make_child([original], change))
    log.add("mating", draws=draws, rate=crossover_rate)
    return children
