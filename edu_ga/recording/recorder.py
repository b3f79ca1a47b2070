"""Writes down a genetic algorithm as it runs: every individual born, and who is alive when."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np

from edu_ga.recording import limits
from edu_ga.recording.columns import BATCH, Log
from edu_ga.recording.history import Change, History
from edu_ga.recording.model import Array

# Told (steps done, steps in all). Returning False ends the run, keeping what is done.
Progress = Callable[[int, int], bool]

_WAITING_BYTES = 2**22
_FULL = 0.6  # of a recording's largest size: the rest is for the last generation and the decoded solutions


class Individual(NamedTuple):
    id: int  # its row in the recording: the order of birth, from 0
    genome: Array
    objective: Any  # a number, or one number for each objective


class Recorder(Log):
    """A log with the tables that every GA has. Loops `add` tables of their own beside them.

    `planned` is how many births the run is meant to have, so that the first can show it to be too large.
    """

    def __init__(
        self,
        maximise: bool = False,
        progress: Progress = lambda done, total: True,
        planned: int = 0,
        note: Callable[[str], None] = lambda text: None,
    ) -> None:
        super().__init__()
        self.maximise = maximise
        # A sort key that puts the best first.
        self.sort_key: Callable[[Individual], float] = (
            (lambda one: -one.objective) if maximise else attrgetter("objective")
        )
        self.generation = 0
        self.evaluations = 0  # A local search adds the neighbours that it examined.
        self._progress, self._planned, self._note = progress, planned, note
        self._operators: dict[str, int] = {}
        self._births = self._stage_count = self._bytes = 0
        # The latest rows wait as tuples, the quickest thing to make, until this many have been born.
        self._pack_at = 1
        self._born: list[tuple[Array, Any, int, tuple[int, int]]] = []
        self._changes: list[tuple[int, int, int, Any]] = []
        self._stages: list[Array] = []

    def generations(self, count: int) -> Iterator[int]:
        """Count from 1 to `count`, reporting progress; stops early when asked to, or when the recording is full."""
        while self.generation < count and self._progress(self.generation, count):
            if self._bytes > _FULL * limits.MOST_BYTES:
                self._note(
                    f"Stopped after generation {self.generation:,}: the recording is as large as one can be."
                )
                return
            self.generation += 1
            yield self.generation

    def birth(
        self, genome: Array, objective: Any, parents: Sequence[Individual] = (), changes: Sequence[Change] = ()
    ) -> Individual:
        """Record an evaluated individual. `changes` led to it from its parents; the last one gave `genome`."""
        child = self._births
        pair = (parents[0].id, parents[1].id if len(parents) > 1 else -1) if parents else (-1, -1)
        self._born.append((genome, objective, self.generation, pair))
        for operator, made, choices in changes:
            stage = -1
            if made is not genome:
                stage = self._stage_count
                self._stage_count += 1
                self._stages.append(made)
            self._changes.append(
                (child, self._operators.setdefault(operator, len(self._operators)), stage, choices)
            )
        self.evaluations += 1
        self._births += 1
        if self._births == self._pack_at:
            self._pace(np.asarray(genome))
        return Individual(child, genome, objective)

    def end_generation(self, population: Iterable[Individual]) -> None:
        """Close the current generation with the population that it leaves, best first."""
        self.add("generations", alive=[member.id for member in population], evaluations=self.evaluations)

    def history(self) -> History:
        """Everything recorded so far."""
        self._pack()
        arrays = self.arrays()
        arrays["individuals.objective"] = arrays["individuals.objective"].astype(np.float64, copy=False)
        return History(arrays, {"maximise": self.maximise, "operators": list(self._operators)})

    def _pace(self, genome: Array) -> None:
        """Pack what waits, and set the next time: long genomes are packed sooner."""
        limits.check_genes(self._planned, genome.size, genome.dtype.kind == "f")
        self._pack()
        self._pack_at += max(16, min(BATCH, _WAITING_BYTES // max(1, genome.nbytes)))

    def _pack(self) -> None:
        for table, names, rows in (
            ("individuals", ("genome", "objective", "born", "parents"), self._born),
            ("changes", ("individual", "operator", "stage", "choices"), self._changes),
        ):
            for name, values in zip(names, zip(*rows, strict=True), strict=False):
                self._tables[table][name].pack(values)
        self._tables["stages"]["genome"].pack(self._stages)
        self._born, self._changes, self._stages = [], [], []
        columns = [column for table in self._tables.values() for column in table.values()]
        for column in columns:
            column.flush()
        self._bytes = sum(len(column.packed) for column in columns)
