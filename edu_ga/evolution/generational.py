"""The classic generational GA: the whole population is replaced by its children at once."""

from collections.abc import Iterable
from functools import partial

from numpy.random import Generator

from edu_ga.evolution.births import cross_pairs, found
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
    order = order or partial(sorted, key=log.badness)
    population = order(found(founders, evaluate, improve, rng, log))
    elite = min(elite, len(population) - 1)
    log.census(population)
    for _ in log.generations(generations):
        mates = select(population, len(population) - elite, rng, log)
        drafts = cross_pairs(mates, crossover, crossover_rate, rng)
        for draft in drafts:
            draft.undergo(mutate, rng)
            if draft.changes:
                draft.undergo(improve, rng)
        population = order(population[:elite] + [draft.born(evaluate, log) for draft in drafts])
        changed = [bool(draft.changes) for draft in drafts]
        log.add("breeding", mates=[mate.id for mate in mates], changed=changed, rate=crossover_rate)
        log.census(population)
    return log.history()
