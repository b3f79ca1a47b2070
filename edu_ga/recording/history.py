"""Reads the columns of a recorded genetic algorithm."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from edu_ga.recording.columns import Events
from edu_ga.recording.model import Array, Json, Recording


class Change(NamedTuple):
    """What one operator did: the genome that it made, and the choices that it took on the way."""

    operator: str
    genome: Array
    choices: Sequence[Any] | Array


class History:
    """Individuals are addressed by id, their order of birth from 0."""

    def __init__(self, arrays: dict[str, Array], settings: Json) -> None:
        self.arrays = arrays
        self.settings = settings
        self.maximise: bool = settings["maximise"]
        self.objective = arrays["individuals.objective"]
        self._individuals = self.table("individuals")
        self._generations = self.table("generations")
        self._changes = self.table("changes")
        self._stages = self.table("stages")
        self.last = len(self._generations) - 1

    @classmethod
    def of(cls, recording: Recording) -> "History":
        return cls(recording.arrays, recording.details["history"])

    def table(self, name: str) -> Events:
        return Events(self.arrays, name)

    def genome(self, individual: int) -> Array:
        genome: Array = self._individuals.at("genome", individual)
        return genome

    def born(self, individual: int) -> int:
        return int(self._individuals.at("born", individual))

    def parents(self, individual: int) -> list[int]:
        return [parent for parent in self._individuals.at("parents", individual).tolist() if parent >= 0]

    def changes(self, individual: int) -> list[Change]:
        """The operators that made this individual from its parents, in order."""
        made = []
        for row in self._changes.rows_with("individual", individual):
            stage = self._changes.at("stage", row)
            genome = self.genome(individual) if stage < 0 else self._stages.at("genome", stage)
            operator = self.settings["operators"][self._changes.at("operator", row)]
            made.append(Change(operator, genome, self._changes.at("choices", row).tolist()))
        return made

    def births(self, generation: int) -> range:
        return self._individuals.rows_with("born", generation)

    def alive(self, generation: int) -> list[int]:
        """The population at the end of a generation, best first."""
        members: list[int] = self._generations.at("alive", generation).tolist()
        return members

    def evaluations(self, generation: int) -> int:
        """Evaluations made up to the end of a generation."""
        return int(self._generations.at("evaluations", generation))

    def distinct(self, generation: int) -> list[tuple[int, int]]:
        """The population with clones grouped, best first: (a member, how many share its genome)."""
        groups: dict[bytes, list[int]] = {}
        for member in self.alive(generation):
            groups.setdefault(self.arrays["individuals.genome"][member].tobytes(), []).append(member)
        return [(members[0], len(members)) for members in groups.values()]

    def better(self, first: float, second: float) -> bool:
        return first > second if self.maximise else first < second

    @cached_property
    def spread(self) -> Array:
        """For each generation, the population's best, mean and worst objective."""
        if self.objective.ndim == 1 and "generations.alive.ends" not in self.arrays:
            table = self.objective[self.arrays["generations.alive"]]
            rows = np.column_stack([table.min(axis=1), table.mean(axis=1), table.max(axis=1)])
        else:
            values = (self.objective[self.alive(generation)] for generation in range(self.last + 1))
            rows = np.array([(row.min(), row.mean(), row.max()) for row in values])
        return rows[:, ::-1] if self.maximise else rows

    @cached_property
    def improvements(self) -> list[int]:
        """The generations whose best individual beats all born earlier, and is beaten by none born with it."""
        sign = -1 if self.maximise else 1
        record = np.minimum.accumulate(sign * self.spread[:, 0]) if self.objective.ndim > 1 else sign * self.records
        new = (record[1:] < record[:-1]) & (record[1:] == sign * self.spread[1:, 0])
        return [int(generation) + 1 for generation in np.flatnonzero(new)]

    @cached_property
    def records(self) -> Array:
        """For each generation, the best objective met so far, whether or not its individual survived."""
        born = self._individuals.column("born").searchsorted(np.arange(self.last + 1), "right")
        best: Array = (np.maximum if self.maximise else np.minimum).accumulate(self.objective)[born - 1]
        return best

    @cached_property
    def best(self) -> int:
        """The first individual to reach the best objective of the run."""
        return int(self.objective.argmax() if self.maximise else self.objective.argmin())

    def leader(self, generation: int) -> int:
        """A generation's best member. Among equals it is the eldest, so the picture changes only with progress."""
        if generation == self.last and self.spread[generation, 0] == self.objective[self.best]:
            return self.best
        alive = np.array(self.alive(generation))
        return int(alive[self.objective[alive] == self.spread[generation, 0]].min())
