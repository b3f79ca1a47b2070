"""The shapes of the pieces that a GA loop is put together from."""

from collections.abc import Callable, Sequence
from typing import Any

from numpy.random import Generator

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Recorder

Evaluate = Callable[[Array], Any]
Crossover = Callable[[Array, Array, Generator], Change]
# A mutation holds its own rate, and returns None when it leaves the genome alone.
Mutation = Callable[[Array, Generator], Change | None]
# A local search. It returns None when it finds nothing better, and adds what it examined to `log.evaluations`.
Improve = Callable[[Array, Generator], Change | None]
# Chooses so many of the members, with repeats, and records how.
Selection = Callable[[Sequence[Individual], int, Generator, Recorder], list[Individual]]
# Puts members in order, best first.
Order = Callable[[list[Individual]], list[Individual]]


def gene_names(genome: Array) -> list[int]:
    """What each gene of a permutation names. A gene may be a row of numbers, of which the first is its name."""
    names: list[int] = (genome if genome.ndim == 1 else genome[:, 0]).astype(int).tolist()
    return names


def two_positions(length: int, rng: Generator) -> tuple[int, int]:
    """Two different positions below `length`, in order."""
    first = int(rng.random() * length)
    second = (first + 1 + int(rng.random() * (length - 1))) % length
    return (first, second) if first < second else (second, first)
