"""The gaps and overlaps that eq. 9 adds up, one pair of parts at a time."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.topics.nesting.methods.hulls import Hulls
from edu_ga.topics.nesting.methods.penalty_function import CLEARANCE, lay_out, widest_gap


class Contact(NamedTuple):
    parts: tuple[int, int]
    gap: float  # less the clearance; where negative, the depth of overlap
    ends: Array  # of the segment along which it is measured


def contacts(hulls: Hulls, order: list[int], places: Array) -> list[Contact]:
    """Every pair that overlaps, and every pair of neighbours in the string that does not."""
    laid, neighbours = lay_out.at_once(hulls, places), {(min(pair), max(pair)) for pair in pairwise(order)}
    apart = np.linalg.norm(places[:, None, :2] - places[:, :2], axis=2)
    near = {(a, b) for a, b in np.argwhere(apart <= hulls.radii[:, None] + hulls.radii).tolist() if a < b}
    found = []
    for a, b in sorted(near | neighbours):
        gap, edge, corner = max(widest_gap.at_once(laid, hulls.first, *pair, np.inf) for pair in ((a, b), (b, a)))
        if gap < CLEARANCE or (a, b) in neighbours:
            ends = np.array([laid[:2, corner], laid[:2, corner] - gap * laid[2:, edge]])
            found.append(Contact((a, b), float(gap - CLEARANCE), ends))
    return found
