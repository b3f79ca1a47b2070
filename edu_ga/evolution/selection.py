"""The roulette wheel, and the chances that linear ranking gives."""

from bisect import bisect_right
from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from edu_ga.recording.model import Array


def linear_rank(size: int, bias: float) -> Array:
    """Each rank's chance, best first: `bias` times the average for the best, falling in equal steps."""
    return np.linspace(bias, 2 - bias, size) / size


class Wheel:
    """A roulette wheel whose slices have the given sizes."""

    def __init__(self, shares: Sequence[float] | Array) -> None:
        self.shares = np.asarray(shares, dtype=np.float64) / np.sum(shares)
        self._edges = np.cumsum(self.shares)[:-1].tolist()

    def slice_at(self, position: float) -> int:
        """The slice under a position from 0 to 1 round the wheel."""
        return bisect_right(self._edges, position)

    def spin(self, rng: Generator) -> tuple[int, float]:
        """The slice chosen, and where the wheel stopped."""
        position = rng.random()
        return self.slice_at(position), position

    def spin_pair(self, rng: Generator) -> tuple[tuple[int, int], tuple[float, float]]:
        """Two different slices: the second spin is repeated while it lands on the first one's."""
        first, first_position = self.spin(rng)
        second, second_position = self.spin(rng)
        while second == first and self.shares[first] < 1:
            second, second_position = self.spin(rng)
        return (first, second), (first_position, second_position)
