"""Writes down a genetic algorithm as it runs: every individual born, and who is alive when."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from edu_ga.recording.columns import Log, compact, pack
from edu_ga.recording.history import Change, History
from edu_ga.recording.model import Array

# Told (steps done, steps in all). Returning False ends the run, keeping what is done.
Progress = Callable[[int, int], bool]


class Individual(NamedTuple):
    id: int  # its row in the recording: the order of birth, from 0
    genome: Array
    objective: Any  # a number, or one number for each objective


class Recorder(Log):
    """A log with the tables that every GA has. Loops `add` tables of their own beside them."""

    def __init__(self, maximise: bool = False, progress: Progress = lambda done, total: True) -> None:
        super().__init__()
        self.maximise = maximise
        self.generation = 0
        self.evaluations = 0  # A local search adds the neighbours that it examined.
        self._progress = progress
        self._born: list[tuple[Array, Any, int, int, int]] = []
        self._changes: list[tuple[int, int, int, Any]] = []
        self._stages: list[Array] = []
        self._operators: dict[str, int] = {}

    def generations(self, count: int) -> Iterator[int]:
        """Count from 1 to `count`, reporting progress; stops early when asked to."""
        while self.generation < count and self._progress(self.generation, count):
            self.generation += 1
            yield self.generation

    def birth(
        self, genome: Array, objective: Any, parents: Sequence[Individual] = (), changes: Sequence[Change] = ()
    ) -> Individual:
        """Record an evaluated individual. `changes` led to it from its parents; the last one gave `genome`."""
        child = Individual(len(self._born), genome, objective)
        mother = parents[0].id if parents else -1
        father = parents[1].id if len(parents) > 1 else -1
        self._born.append((genome, objective, self.generation, mother, father))
        for change in changes:
            stage = -1
            if change.genome is not genome:
                stage = len(self._stages)
                self._stages.append(change.genome)
            operator = self._operators.setdefault(change.operator, len(self._operators))
            self._changes.append((child.id, operator, stage, change.choices))
        self.evaluations += 1
        return child

    def census(self, population: Iterable[Individual]) -> None:
        """Close the current generation with the population that it leaves, best first."""
        self.add("generations", alive=[member.id for member in population], evaluations=self.evaluations)

    def badness(self, individual: Individual) -> float:
        """A sort key that puts the best first."""
        return float(-individual.objective if self.maximise else individual.objective)

    def history(self) -> History:
        """Everything recorded so far."""
        genome, objective, born, mother, father = zip(*self._born, strict=True)
        arrays = self.arrays() | {
            "individuals.genome": compact(genome),
            "individuals.objective": np.array(objective, dtype=np.float64),
            "individuals.born": compact(born),
            "individuals.parents": compact(np.column_stack([mother, father])),
            "stages.genome": compact(self._stages),
        }
        columns = zip(*self._changes, strict=True)
        for name, rows in zip(["individual", "operator", "stage", "choices"], columns, strict=False):
            arrays |= pack(f"changes.{name}", rows)
        return History(arrays, {"maximise": self.maximise, "operators": list(self._operators)})
