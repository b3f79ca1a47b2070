"""The hybrid GA of Sasaki's chapters 7 and 8: breed first, select from parents and children, then improve."""

from collections.abc import Iterable
from functools import partial

from numpy.random import Generator

from edu_ga.evolution.elitist import MakeChild, breed, child_maker
from edu_ga.evolution.offspring import Offspring, initial_population
from edu_ga.evolution.operators import Evaluate, Improve, Mutation, Order, Selection
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Recorder


def pooled(
    founders: Iterable[Array],
    evaluate: Evaluate,
    *,
    select: Selection,
    crossover_rate: float,
    mutate: Mutation,
    generations: int,
    rng: Generator,
    log: Recorder,
    elite: int = 0,
    improve: Improve | None = None,
    order: Order | None = None,
    make_child: MakeChild | None = None,
) -> History:
    """Steps 3 to 7 of §7.4. The best `elite` of the pool are sure of a place; selection fills the others."""
    order = order or partial(sorted, key=log.sort_key)
    make_child = make_child or child_maker(evaluate, log)
    population = order(initial_population(founders, evaluate, None, rng, log))
    elite = min(elite, len(population) - 1)
    log.end_generation(population)
    for _ in log.generations(generations):
        children = breed(population, make_child, crossover_rate=crossover_rate, mutate=mutate, rng=rng, log=log)
        pool = order(population + children)
        chosen = pool[:elite] + select(pool, len(population) - elite, rng, log)
        offspring = [Offspring((member,)) for member in chosen]
        for child in offspring:
            child.apply(improve, rng)
        population = order([child.born(evaluate, log) for child in offspring])
        log.add(
            "pool",
            members=[member.id for member in pool],
            chosen=[member.id for member in chosen],
            changed=[bool(child.changes) for child in offspring],
            elite=elite,
        )
        log.end_generation(population)
    return log.history()
