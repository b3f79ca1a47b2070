"""From objectives to fitness: the sizes of the slices on a wheel. None is negative, and more is better."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from edu_ga.recording.model import Array

# From the objectives of the members that compete, best first.
Fitness = Callable[[Array], Array]


def raw_objective(objectives: Array) -> Array:
    """For an objective that is maximised and never negative."""
    return objectives


def above_worst(objectives: Array) -> Array:
    """How much better each member is than the worst."""
    gaps: Array = np.abs(objectives - objectives[-1])
    return gaps


def squared_relative(objectives: Array) -> Array:
    """Fujita's eq. 7: 1 for the best and 0 for the worst, squared."""
    gaps = above_worst(objectives)
    return (gaps / gaps.max()) ** 2 if gaps.any() else np.ones(len(gaps))


def by_rank(objectives: Array) -> Array:
    """Inayoshi's fixed wheel: 1 for the worst, 2 for the next, and so on up to the best."""
    return np.arange(len(objectives), 0, -1, dtype=np.float64)


@dataclass(frozen=True)
class Scaling:
    """σ-truncation, then linear scaling (Fujita's §4.4)."""

    sigmas: float = 1  # c
    multiple: float = 2  # C_mult

    def floor(self, fitness: Array) -> float:
        """Members below this are left out."""
        return float(min(fitness.mean() - self.sigmas * fitness.std(), fitness.max()))

    def __call__(self, fitness: Array) -> Array:
        """Eq. 8: the mean stays, and the best gets `multiple` times it, or as near as keeps all from below 0."""
        kept = fitness >= self.floor(fitness) - 1e-12 * fitness.max()
        low, mean, high = fitness[kept].min(), fitness[kept].mean(), fitness.max()
        if not low < mean < high:
            return np.where(kept, fitness, 0.0)
        slope = mean * min((self.multiple - 1) / (high - mean), 1 / (mean - low))
        return np.where(kept, np.maximum(mean + slope * (fitness - mean), 0), 0.0)
