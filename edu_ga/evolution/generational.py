"""The classic generational GA: the whole population is replaced by its children at once."""

from collections.abc import Iterable
from functools import partial

from numpy.random import Generator

from edu_ga.evolution.offspring import cross_pairs, initial_population
from edu_ga.evolution.operators import Crossover, Evaluate, Improve, Mutation, Order, Selection
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Recorder


def generational(
    founders: Iterable[Array],
    evaluate: Evaluate,
    *,
    select: Selection,
    crossover: Crossover,
    crossover_rate: float,
    mutate: Mutation,
    generations: int,
    rng: Generator,
    log: Recorder,
    elite: int = 0,
    improve: Improve | None = None,
    order: Order | None = None,
) -> History:
    """The best `elite` members pass on untouched. `order` is needed only where the objective is not one number."""
    order = order or partial(sorted, key=log.sort_key)
    population = order(initial_population(founders, evaluate, improve, rng, log))
    elite = min(elite, len(population) - 1)
    log.end_generation(population)
    for _ in log.generations(generations):
        mates = select(population, len(population) - elite, rng, log)
        offspring = cross_pairs(mates, crossover, crossover_rate, rng)
        for child in offspring:
            child.apply(mutate, rng)
            if child.changes:
                child.apply(improve, rng)
        population = order(population[:elite] + [child.born(evaluate, log) for child in offspring])
        changed = [bool(child.changes) for child in offspring]
        log.add("breeding", mates=[mate.id for mate in mates], changed=changed, rate=crossover_rate)
        log.end_generation(population)
    return log.history()
