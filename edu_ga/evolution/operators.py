"""The shapes of the pieces that a GA loop is put together from."""

from collections.abc import Callable
from typing import Any

from numpy.random import Generator

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array

Evaluate = Callable[[Array], Any]
Crossover = Callable[[Array, Array, Generator], Change]
# A mutation holds its own rate, and returns None when it leaves the genome alone.
Mutation = Callable[[Array, Generator], Change | None]


def two_positions(length: int, rng: Generator) -> tuple[int, int]:
    """Two different positions below `length`, in order."""
    first = int(rng.random() * length)
    second = (first + 1 + int(rng.random() * (length - 1))) % length
    return min(first, second), max(first, second)
