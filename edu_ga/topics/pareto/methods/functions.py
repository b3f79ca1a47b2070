"""Simulation 1 of §5.3: minimise f1 = x1² / 4 and f2 = x1 (1 − x2) + 5 at once."""

import numpy as np

from edu_ga.recording.model import Array

RANGES = ((1.0, 4.0), (1.0, 2.0))  # of x1 and x2
REFERENCE = (4.0, 5.0)  # the worst f1 and f2, from which hypervolume is measured


def whole_numbers(genome: Array) -> list[int]:
    """Each half of the chromosome, read as a binary number."""
    numbers: list[int] = (genome.reshape(2, -1) @ (1 << np.arange(len(genome) // 2))[::-1]).tolist()
    return numbers


def variables(genome: Array) -> tuple[float, float]:
    most = 2 ** (len(genome) // 2) - 1
    x1, x2 = (low + (high - low) * n / most for n, (low, high) in zip(whole_numbers(genome), RANGES, strict=True))
    return x1, x2


def objectives(genome: Array) -> tuple[float, float]:
    x1, x2 = variables(genome)
    return x1 * x1 / 4, x1 * (1 - x2) + 5


def least_f2(f1: Array) -> Array:
    """f1 depends on x1 alone and f2 falls as x2 rises, so the front is where x2 = 2: f2 = 5 − x1 = 5 − 2√f1."""
    result: Array = 5 - 2 * np.sqrt(f1)
    return result


def exact_front(count: int = 61) -> Array:
    """Points along the front, which is a curve."""
    f1 = np.linspace(*RANGES[0], count) ** 2 / 4
    return np.column_stack([f1, least_f2(f1)])


def exact_hypervolume() -> float:
    """The integral of 5 − f2 = 2√f1 along the front, which is x1³ / 6 between the ends of x1's range."""
    low, high = RANGES[0]
    return (high**3 - low**3) / 6


def distance_above(points: Array) -> float:
    """The median of how much more f2 the points have than the front has at their f1."""
    return max(0.0, float(np.median(points[:, 1] - least_f2(points[:, 0]))))
