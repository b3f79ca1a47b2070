"""Chapter 8's store of Pareto solutions (§8.3.2), and its ranking of the options (§8.3.4)."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.pareto import front_indices
from edu_ga.recording.columns import Log
from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.topics.reliability.methods.genome import Coding, near_rank_one, ranked
from edu_ga.topics.reliability.methods.problems import Standardised, Tradeoff
from edu_ga.topics.reliability.model import System


def ranked_start(system: System, tradeoff: Tradeoff, size: int, rng: Generator) -> tuple[Array, Array]:
    """Each option's efficiency, and the initial population's ranks by it.

    The ranking needs that population's σ, which needs a ranking: so it is drawn under one by reliability alone.
    """
    groups = np.arange(len(system.counts))
    rough = ranked(system, Standardised(tradeoff, np.zeros(2), np.ones(2), 1).efficiency(system.table))
    choices = rough[groups, near_rank_one(system, size, rng) - 1]
    efficiency = replace(tradeoff, sweep=0).evaluator_for(system.totals(choices), 0).efficiency(system.table)
    return efficiency, np.argsort(ranked(system, efficiency), axis=1)[groups, choices - 1] + 1


def totals_of(history: History, coding: Coding, individuals: list[int] | range) -> Array:
    """A row of totals for each individual."""
    ranks = [coding.ranks(genome) for genome in history.arrays["individuals.genome"][list(individuals)]]
    return coding.totals(np.array(ranks, dtype=int).reshape(-1, len(coding.order)))


def store_archive(history: History, coding: Coding, tradeoff: Tradeoff) -> list[int]:
    """Add to the history, for each generation, the feasible designs so far that nothing dominates, cheapest first.

    Returns the last of these.
    """
    log, members, points = Log(), np.zeros(0, int), np.zeros((0, 2))
    for generation in range(history.last + 1):
        born = [child for child in history.births(generation) if history.objective[child]]
        members = np.r_[members, np.array(born, dtype=int)]
        points = np.vstack([points, tradeoff.points(totals_of(history, coding, born))])
        kept = front_indices(points, (True, False))[::-1]
        members, points = members[kept], points[kept]
        log.add("archive", members=members)
    history.arrays.update(log.arrays())
    return members.tolist()


def compromise(history: History, coding: Coding, tradeoff: Tradeoff, members: list[int]) -> int:
    """The design with the highest F. The initial population sets its scale, since later generations bunch up."""
    evaluator = replace(tradeoff, sweep=0).evaluator_for(totals_of(history, coding, history.births(0)), 0)
    return members[int(evaluator.merit(totals_of(history, coding, members)).argmax())]
