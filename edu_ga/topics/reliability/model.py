"""Subsystems in series, each with a choice of design and of how many units (Sasaki, chapter 2).

Every pair of a design and a number of units is an *option*, and a subsystem takes exactly one: the thesis's
GUB constraint. A *choice* gives each subsystem's option, counting from 1 in the order of eq. 7.24.
"""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array, Json

PARALLEL, S_TYPE, M_TYPE, MODES = "parallel", "S", "M", "modes"
RELIABILITY = "reliability"


@dataclass(frozen=True)
class Design:
    """One kind of unit, and the way in which several of them back each other up."""

    number: int
    units: Sequence[int]  # the numbers of units on offer, m
    uses: Sequence[Sequence[float]]  # for each of those, the amount of each resource
    reliability: float = 1  # of one unit, 1 − q
    kind: str = PARALLEL
    switch: float = 0  # the chance that a standby switch fails, β
    o_modes: Sequence[float] = ()  # chances of the failures that stop the group if any unit has one
    a_modes: Sequence[float] = ()  # and of those that stop it only if all units have the same one
    name: str = ""

    def group_reliability(self, units: int) -> float:
        q, beta = 1 - self.reliability, self.switch
        if self.kind == S_TYPE:  # eq. 2.13
            return 1 - (beta * q + (1 - q) * (q * (1 - beta)) ** units) / (1 - q + beta * q)
        if self.kind == M_TYPE:  # eq. 2.14
            return 1 - q * ((1 - beta) * q + beta) ** (units - 1)
        if self.kind == MODES:  # eq. 2.16, whose m counts only the spares
            any_one, all_of_them = self.failures(units)
            return 1 - any_one - all_of_them
        return 1 - q**units

    def failures(self, units: int) -> tuple[float, float]:
        """The chances that any unit has an O failure, and that all have the same A failure."""
        return sum(1 - (1 - q) ** units for q in self.o_modes), sum(q**units for q in self.a_modes)


@dataclass(frozen=True)
class Subsystem:
    name: str
    designs: Sequence[Design]


class Option(NamedTuple):
    design: Design
    units: int
    reliability: float
    uses: Sequence[float]


@dataclass(frozen=True, eq=False)
class System:
    subsystems: Sequence[Subsystem]
    resources: Sequence[str]

    @cached_property
    def options(self) -> list[list[Option]]:
        return [
            [
                Option(design, units, design.group_reliability(units), uses)
                for design in subsystem.designs
                for units, uses in zip(design.units, design.uses, strict=True)
            ]
            for subsystem in self.subsystems
        ]

    @cached_property
    def counts(self) -> Array:
        """How many options each subsystem has."""
        return np.array([len(options) for options in self.options])

    @cached_property
    def table(self) -> Array:
        """[subsystem, option, quantity]: ln R and then each resource, all of which add up along the series.

        A subsystem with fewer options than the widest repeats its last.
        """
        rows = [[[np.log(option.reliability), *option.uses] for option in options] for options in self.options]
        return np.array([row + row[-1:] * (int(self.counts.max()) - len(row)) for row in rows])

    @cached_property
    def most_units(self) -> int:
        return max(option.units for options in self.options for option in options)

    @cached_property
    def several_designs(self) -> bool:
        return any(len(subsystem.designs) > 1 for subsystem in self.subsystems)

    def chosen(self, choice: Sequence[int] | Array) -> list[Option]:
        return [options[number - 1] for options, number in zip(self.options, choice, strict=True)]

    def totals(self, choice: Sequence[int] | Array) -> Array:
        """ln R of the system (eq. 2.1), then its use of each resource (eq. 2.2). Also for rows of choices."""
        totals: Array = self.table[np.arange(len(self.counts)), np.asarray(choice) - 1].sum(axis=-2)
        return totals

    def described(self, choice: Sequence[int] | Array) -> Json:
        chosen = self.chosen(choice)
        return {
            "design": [option.design.number for option in chosen],
            "units": [option.units for option in chosen],
            RELIABILITY: float(np.exp(self.totals(choice)[0])),
        }

    def to_json(self) -> Json:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Json) -> "System":
        subsystems = [
            Subsystem(subsystem["name"], [Design(**design) for design in subsystem["designs"]])
            for subsystem in data["subsystems"]
        ]
        return cls(subsystems, data["resources"])


@dataclass(frozen=True)
class Requirement:
    """What is asked of the reliability or of one resource. A lesson fills in what it needs and is not told."""

    name: str
    at_most: float | None = None
    at_least: float | None = None
    tolerance: float | None = None
    goal: float | None = None
    worst: float | None = None
    importance: float | None = None
    price: float | None = None


@dataclass(frozen=True)
class SystemSpec:
    """A system and what is asked of it."""

    system: System
    demands: Sequence[Requirement]  # one for the reliability and one for each resource, in the order to show them
    comparisons: Sequence[Sequence[float]] = ()  # an AHP matrix over the goals, then the constraints
    rounds: Sequence[str] = ()  # what the designer changes after each round

    def demand(self, name: str) -> Requirement:
        return next(demand for demand in self.demands if demand.name == name)

    def column(self, name: str) -> int:
        """Where a quantity is in the system's table."""
        return [RELIABILITY, *self.system.resources].index(name)
