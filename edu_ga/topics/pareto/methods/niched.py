"""The niched Pareto GA (Fig. 17): the generational loop, with tournaments for its selection."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.crossover import random_two_point
from edu_ga.evolution.generational import generational
from edu_ga.evolution.mutation import random_flip
from edu_ga.evolution.operators import Evaluate, Improve
from edu_ga.evolution.pareto import front_indices
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Recorder
from edu_ga.topics.pareto.methods.tournaments import Tournaments


def niched_pareto(
    bits: int,
    evaluate: Evaluate,
    tournaments: Tournaments,
    settings: Mapping[str, Any],
    rng: Generator,
    log: Recorder,
    repair: Improve | None = None,
) -> History:
    return generational(
        rng.integers(0, 2, (settings["population"], bits), dtype=np.int8),
        evaluate,
        select=tournaments,
        crossover=random_two_point,
        crossover_rate=settings["crossover_rate"],
        mutate=random_flip(settings["mutation_rate"]),
        improve=repair,
        elite=settings["elite"],
        order=partial(fronts_first, enough=settings["elite"], maximise=log.maximise),
        generations=settings["generations"],
        rng=rng,
        log=log,
    )


def fronts_first(members: list[Individual], enough: int, maximise: bool) -> list[Individual]:
    """The order that picks an elite: the front, loneliest points first; then the front of the rest, and so on."""
    points, rest = np.array([member.objective for member in members]), np.arange(len(members))
    ranked: list[int] = []
    while len(rest) and len(ranked) < max(1, enough):
        layer = front_indices(points[rest], maximise)
        ranked += rest[layer[np.argsort(-_room(points[rest[layer]]), kind="stable")]].tolist()
        rest = np.delete(rest, layer)
    return [members[index] for index in [*ranked, *rest.tolist()]]


def _room(front: Array) -> Array:
    """For each point of a front, the distance between its two neighbours. The ends have no limit."""
    room = np.full(len(front), np.inf)
    if len(front) > 2:
        room[1:-1] = np.abs((front[2:] - front[:-2]) / np.ptp(front, axis=0)).sum(axis=1)
    return room


def population_points(history: History, generation: int) -> Array:
    """The objectives of a generation's members, a row each."""
    points: Array = history.objective[history.alive(generation)]
    return points
