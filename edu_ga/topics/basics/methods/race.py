"""The operators for permutations at work in a GA, on one map of scattered towns and at equal cost."""

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.crossover import PERMUTATION_CROSSOVERS, random_order
from edu_ga.evolution.fitness import by_rank
from edu_ga.evolution.generational import generational
from edu_ga.evolution.mutation import random_inversion
from edu_ga.evolution.schemes import stochastic_universal
from edu_ga.recording.columns import Log
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Progress, Recorder

TOWNS, SIDE = 20, 100  # The map is a square, in km.
POPULATION, GENERATIONS, MUTATION_RATE = 30, 49, 0.2
EVALUATIONS = POPULATION * (GENERATIONS + 1)
RUNNERS = (*PERMUTATION_CROSSOVERS, "inversion", "guessing")


def race(runs: int, rng: Generator, log: Log, progress: Progress) -> None:
    """Every child is crossed and some are inverted, or else all are only inverted. Records each run's best trip."""
    towns = rng.uniform(0, SIDE, (TOWNS, 2))
    distance = np.linalg.norm(towns[:, None] - towns, axis=-1)
    following = np.roll(np.arange(TOWNS), -1)

    def length(trip: Array) -> float:
        return float(distance[trip, trip[following]].sum())

    def best_trip(runner: str) -> Array:
        count = EVALUATIONS if runner == "guessing" else POPULATION
        orders = rng.permuted(np.tile(np.arange(TOWNS), (count, 1)), axis=1)
        if runner == "guessing":
            return np.array(min(orders, key=length))
        history = generational(
            orders,
            length,
            select=stochastic_universal(by_rank),
            crossover=PERMUTATION_CROSSOVERS.get(runner, random_order),
            crossover_rate=float(runner != "inversion"),
            mutate=random_inversion(1 if runner == "inversion" else MUTATION_RATE),
            generations=GENERATIONS,
            rng=rng,
            log=Recorder(),
        )
        return history.genome(history.best)

    for run in range(runs):
        if not progress(run, runs):
            return
        trips = [best_trip(runner) for runner in RUNNERS]
        log.add("race", trips=np.array(trips), lengths=list(map(length, trips)), towns=towns, cost=EVALUATIONS)
