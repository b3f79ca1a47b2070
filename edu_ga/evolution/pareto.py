"""Comparing solutions that have two objectives.

Points are rows of two numbers. `maximise` is one flag for both objectives, or one for each.
"""

from collections.abc import Sequence

import numpy as np

from edu_ga.recording.model import Array

Points = Sequence[Sequence[float]] | Array
Sense = bool | tuple[bool, bool]


def costs(points: Points | Sequence[float], maximise: Sense = False) -> Array:
    """The points with their signs changed so that less is better in both objectives."""
    result: Array = np.asarray(points, dtype=np.float64).reshape(-1, 2) * np.where(maximise, -1.0, 1.0)
    return result


def dominates(first: Points | Sequence[float], second: Points | Sequence[float], maximise: Sense = False) -> Array:
    """Row by row, whether `first` is nowhere worse and somewhere better. Either may be a single point."""
    a, b = costs(first, maximise), costs(second, maximise)
    return np.asarray((a <= b).all(axis=1) & (a < b).any(axis=1))


def front_indices(points: Points, maximise: Sense = False) -> Array:
    """The rows that nothing dominates, the best in the first objective first. Of equal rows, the earliest."""
    cost = costs(points, maximise)
    order = np.lexsort((cost[:, 1], cost[:, 0]))
    second = cost[order, 1]
    result: Array = order[second < np.minimum.accumulate(np.r_[np.inf, second])[:-1]]
    return result


def front(points: Points, maximise: Sense = False) -> Array:
    """The different points that nothing dominates, the best in the first objective first."""
    result: Array = np.asarray(points).reshape(-1, 2)[front_indices(points, maximise)]
    return result


def weakly_optimal(points: Points, maximise: Sense = False) -> Array:
    """For each row, whether no other is strictly better in both objectives."""
    cost = costs(points, maximise)
    best = front(cost)
    ahead = np.searchsorted(best[:, 0], cost[:, 0])  # how many of the front are strictly better in the first
    result: Array = np.r_[np.inf, best[:, 1]][ahead] >= cost[:, 1]
    return result


def non_dominated(points: Points, maximise: Sense = False) -> Array:
    """For each row, whether it is (strongly) Pareto optimal among the points. Equal rows get the same answer."""
    cost = costs(points, maximise)
    best = front(cost)
    nearest = np.searchsorted(best[:, 0], cost[:, 0], "right") - 1
    result: Array = (best[nearest] == cost).all(axis=1)
    return result


def hypervolume(points: Points, reference: Sequence[float], maximise: Sense = False) -> float:
    """The area that the points dominate, measured from a `reference` that is poor in both objectives."""
    corner = costs(reference, maximise)[0]
    steps = front(np.minimum(costs(points, maximise), corner))
    return float(np.sum(np.diff(np.r_[steps[:, 0], corner[0]]) * (corner[1] - steps[:, 1])))
