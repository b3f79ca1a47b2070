"""The example of Sasaki's §6.3.4, its exact answer, and the GA's first population."""

from itertools import product

import numpy as np
from numpy.random import Generator

from edu_ga.errors import UserError
from edu_ga.recording.model import Array
from edu_ga.topics.fuzzy.model import System, Wish

# Table 6.1: for each subsystem, a unit's chance of its O failure, then of its three A failures.
FAILURES = np.array(
    [
        [0.002, 0.05, 0.10, 0.18],
        [0.004, 0.02, 0.15, 0.12],
        [0.005, 0.05, 0.20, 0.10],
        [0.003, 0.01, 0.08, 0.10],
        [0.002, 0.02, 0.10, 0.07],
        [0.002, 0.02, 0.10, 0.10],
    ]
)


def thesis_system(goal: float = 0.93, worst: float = 0.86) -> System:
    """An O failure of any one unit stops its subsystem; an A failure only if it strikes them all."""
    if goal <= worst:
        raise UserError(f"goal ({goal}) must be above worst ({worst}).")
    m = np.arange(1, 4)
    any_one = 1 - (1 - FAILURES[:, :1]) ** (m + 1)
    all_of_them = (FAILURES[:, 1:, None] ** (m + 1)).sum(axis=1)
    uses = [
        (m + np.array([3, 0, 0, 3, 0, 0])[:, None]) ** 2.0,
        np.tile(20 * (m + np.exp(-m)), (6, 1)),
        np.tile(20 * m * np.exp(-m / 4), (6, 1)),
    ]
    wishes = [
        Wish("reliability", goal, worst, 0.85),
        Wish("G1", 51, 51 + 14, 0.05),
        Wish("G2", 260, 260 - 8, 0.05),
        Wish("G3", 140, 140 - 8, 0.05),
    ]
    return System(1 - any_one - all_of_them, np.array(uses), wishes)


def exact_design(system: System) -> Array:
    """The best of all designs, by trying each."""
    designs = product(*(range(1, count + 1) for count in system.options))
    return max(map(np.array, designs), key=system.satisfaction)


def founders(system: System, size: int, rng: Generator) -> list[Array]:
    """Random designs, drawn afresh until at least one is feasible. (The thesis would give up instead.)"""
    while True:
        designs = [rng.integers(1, system.options + 1) for _ in range(size)]
        if not all(map(system.broken, designs)):
            return designs
