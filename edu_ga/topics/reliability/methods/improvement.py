"""Step 6 of §7.4: try a design's neighbours, and move to the best."""

from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.topics.reliability.methods.genome import Coding
from edu_ga.topics.reliability.methods.problems import Evaluator

NEIGHBOURHOODS = ("rank", "pair")
MOST_PAIRED = 60  # of the single changes, how many are also tried two at a time


class Neighbours(NamedTuple):
    """Each is a row: the two subsystems that change, and their new ranks. A single change is written twice."""

    groups: Array
    ranks: Array
    totals: Array


def neighbours(coding: Coding, ranks: Array, neighbourhood: str) -> Neighbours:
    """The thesis's neighbours have one gene a rank up or down. A `pair` takes any ranks, in up to two genes."""
    offered = np.arange(1, coding.table.shape[1] + 1)
    distance = np.abs(offered - ranks[:, None])
    near = distance == 1 if neighbourhood == "rank" else distance > 0
    groups, places = np.nonzero(near & (offered <= coding.system.counts[:, None]))
    changes = coding.table[groups, places] - coding.table[groups, ranks[groups] - 1]
    first = second = np.arange(len(groups))
    totals = coding.totals(ranks) + changes
    if neighbourhood == "pair":
        one, other = _pairs(groups, changes)
        first, second = np.r_[first, one], np.r_[second, other]
        totals = np.vstack([totals, totals[one] + changes[other]])
    moves = np.column_stack([first, second])
    return Neighbours(groups[moves], places[moves] + 1, totals)


def _pairs(groups: Array, changes: Array) -> tuple[Array, Array]:
    """The smallest changes, paired across subsystems, so that one can pay for the other."""
    sizes = (np.abs(changes) / np.maximum(np.abs(changes).sum(axis=0), 1e-300)).sum(axis=1)
    small = np.argsort(sizes, kind="stable")[:MOST_PAIRED]
    one, other = np.nonzero(groups[small, None] < groups[small])
    return small[one], small[other]


def best_neighbour(evaluator: Evaluator, own: Array, tried: Array) -> int | None:
    """From a feasible design, the best feasible neighbour; from another, the cheapest. None unless it is better."""
    if evaluator.feasible(own):
        gains = np.where(evaluator.feasible(tried), evaluator.merit(tried) - evaluator.merit(own), 0)
    else:
        gains = evaluator.load(own) - evaluator.load(tried)
    return int(gains.argmax()) if len(gains) and gains.max() > 1e-12 else None
