"""Fitness-proportional selection for a cost, and Grefenstette's scaling window (Inayoshi et al., §3.2 and §3.3).

An individual's fitness is how far its cost lies below a baseline. With a fixed baseline the slices grow alike as
the population does. A window moves the baseline to the worst recent cost, which keeps them apart.
"""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.selection import Wheel
from edu_ga.recording.model import Array


class ProportionalWheel(Wheel):
    """A slice for each cost, as large as it is below the baseline; equal slices if none is."""

    def __init__(self, costs: Sequence[float] | Array, baseline: float) -> None:
        fitness = np.maximum(baseline - np.asarray(costs), 0)
        super().__init__(fitness if fitness.any() else np.ones(len(fitness)))

    def spin_pair(self, rng: Generator) -> tuple[tuple[int, int], tuple[float, float]]:
        """Two independent spins, since one slice may be nearly the whole wheel."""
        (first, first_position), (second, second_position) = self.spin(rng), self.spin(rng)
        return (first, second), (first_position, second_position)


class ScalingWindow:
    """Remembers the worst cost of the current generation, and of the `size` before it."""

    def __init__(self, size: int) -> None:
        self.size = size
        self._worst: dict[int, float] = {}

    def baseline(self, generation: int, costs: Sequence[float]) -> float:
        """Told the costs of those alive, before each selection."""
        self._worst[generation] = max(self._worst.get(generation, -np.inf), *costs)
        self._worst.pop(generation - self.size - 1, None)
        return max(self._worst.values())
