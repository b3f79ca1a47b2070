"""The hybrid GA of Sasaki's chapters 7 and 8: breed first, select from parents and children, then improve."""

from collections.abc import Iterable
from functools import partial

from numpy.random import Generator

from edu_ga.evolution.births import Draft, found
from edu_ga.evolution.elitist import Bear, bearing, breed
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
    bear: Bear | None = None,
) -> History:
    """Steps 3 to 7 of §7.4. The best `elite` of the pool are sure of a place; selection fills the others."""
    order = order or partial(sorted, key=log.badness)
    bear = bear or bearing(evaluate, log)
    population = order(found(founders, evaluate, None, rng, log))
    elite = min(elite, len(population) - 1)
    log.census(population)
    for _ in log.generations(generations):
        children = breed(population, bear, crossover_rate=crossover_rate, mutate=mutate, rng=rng, log=log)
        pool = order(population + children)
        chosen = pool[:elite] + select(pool, len(population) - elite, rng, log)
        drafts = [Draft((member,)) for member in chosen]
        for draft in drafts:
            draft.undergo(improve, rng)
        population = order([draft.born(evaluate, log) for draft in drafts])
        log.add(
            "pool",
            members=[member.id for member in pool],
            chosen=[member.id for member in chosen],
            changed=[bool(draft.changes) for draft in drafts],
            elite=elite,
        )
        log.census(population)
    return log.history()
