"""A problem of our own, in whole numbers: choose a delivery drone's motor and battery, for low cost and time."""

from itertools import product

import numpy as np

from edu_ga.evolution.pareto import front, hypervolume
from edu_ga.recording.model import Array
from edu_ga.topics.pareto.methods.functions import whole_numbers

BITS = 6
REFERENCE = (20.0, 25.0)  # worse than any design, from which hypervolume is measured


def variables(genome: Array) -> tuple[int, int]:
    """The sizes of motor and battery, from 1 to 8."""
    motor, battery = whole_numbers(genome)
    return motor + 1, battery + 1


def objectives(genome: Array) -> tuple[float, float]:
    """Cost and time. The smaller part sets the speed, and the surplus of the other is dead weight."""
    motor, battery = variables(genome)
    return motor + battery, 18 - 2 * min(motor, battery) + abs(motor - battery)


def exact_front() -> Array:
    return front([objectives(np.array(bits)) for bits in product((0, 1), repeat=BITS)])


def exact_hypervolume() -> float:
    return hypervolume(exact_front(), REFERENCE)
