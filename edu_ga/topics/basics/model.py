"""The three problems of the first GA, all on bit strings (Sasaki's §3.3)."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from edu_ga.evolution.fitness import above_worst
from edu_ga.recording.model import Array, Json


def peaks(x: Array) -> Array:
    height: Array = x * np.sin(x) ** 2
    return height


def ackley(x1: Array, x2: Array) -> Array:
    """§3.3.1, with c1 = 20, c2 = 0.2 and c3 = 2π."""
    funnel = -20 * np.exp(-0.2 * np.sqrt((x1**2 + x2**2) / 2))
    ripples = -np.exp((np.cos(2 * np.pi * x1) + np.cos(2 * np.pi * x2)) / 2)
    height: Array = funnel + ripples + 20 + np.e
    return height


class Formula(NamedTuple):
    height: Callable[..., Array]
    variables: tuple[str, ...]
    low: float
    high: float
    maximise: bool


FORMULAS = {
    "peaks": Formula(peaks, ("x",), 0, 12.75, maximise=True),  # With 8 bits, x goes in steps of 0.05.
    "ackley": Formula(ackley, ("x₁", "x₂"), -3, 3, maximise=False),
}


@dataclass(frozen=True)
class Function:
    """Each variable is a group of `bits` genes, read as a binary number and spread evenly over its range."""

    name: str
    bits: int

    @property
    def formula(self) -> Formula:
        return FORMULAS[self.name]

    @property
    def maximise(self) -> bool:
        return self.formula.maximise

    @property
    def length(self) -> int:
        return self.bits * len(self.formula.variables)

    @property
    def largest(self) -> int:
        return (1 << self.bits) - 1

    @cached_property
    def place_values(self) -> Array:
        return 1 << np.arange(self.bits)[::-1]

    def wholes(self, genome: Array) -> Array:
        wholes: Array = genome.reshape(-1, self.bits) @ self.place_values
        return wholes

    def scaled(self, wholes: Array) -> Array:
        """x = a + k (b − a) / (2^m − 1)."""
        return self.formula.low + wholes * (self.formula.high - self.formula.low) / self.largest

    def point(self, genome: Array) -> Array:
        return self.scaled(self.wholes(genome))

    def objective(self, genome: Array) -> float:
        return float(self.formula.height(*self.point(genome)))

    def fitness(self, objectives: Array) -> Array:
        """A wheel needs more to be better, so a height to minimise becomes the depth below the worst member."""
        return objectives if self.maximise else above_worst(objectives)

    def optimum(self) -> Array:
        """The best chromosome: a grid finer than any ripple, narrowed round its best point until it is full."""
        spans, reach = [(0, self.largest)] * len(self.formula.variables), self.largest
        while True:
            lines = [np.unique(np.linspace(low, high, 257).round().astype(int)) for low, high in spans]
            grid = np.array(np.meshgrid(*lines)).reshape(len(lines), -1)
            heights = self.formula.height(*self.scaled(grid))
            best = grid[:, heights.argmax() if self.maximise else heights.argmin()]
            if reach <= 256:
                genome: Array = (best[:, None] // self.place_values % 2).ravel()
                return genome
            reach //= 32
            spans = [(max(0, whole - reach // 2), min(self.largest, whole + reach // 2)) for whole in best]


@dataclass(frozen=True)
class Knapsack:
    """Gene i says whether item i is packed. Each kilogram too many costs `penalty` points (§3.2.3)."""

    penalty: float
    capacity: int = 20
    items: tuple[str, ...] = ("tent", "stove", "rope", "food", "radio", "axe", "lamp", "water", "bed", "book")
    weights: tuple[int, ...] = (7, 4, 2, 5, 3, 4, 1, 6, 5, 2)
    values: tuple[int, ...] = (34, 15, 7, 29, 10, 9, 8, 33, 18, 3)
    maximise = True

    @property
    def length(self) -> int:
        return len(self.items)

    def weight(self, genome: Array) -> int:
        return int(genome @ self.weights)

    def value(self, genome: Array) -> int:
        return int(genome @ self.values)

    def excess(self, genome: Array) -> int:
        return max(0, self.weight(genome) - self.capacity)

    def objective(self, genome: Array) -> float:
        return float(self.value(genome) - self.penalty * self.excess(genome))

    def fitness(self, objectives: Array) -> Array:
        """A slice of the wheel cannot be less than nothing."""
        return np.maximum(objectives, 0)

    @cached_property
    def packings(self) -> Array:
        return np.array(list(product((0, 1), repeat=self.length)))

    def optimum(self) -> Array:
        """The most valuable packing that fits, by trying them all."""
        fitting = self.packings[self.packings @ self.weights <= self.capacity]
        best: Array = fitting[(fitting @ self.values).argmax()]
        return best


def to_json(problem: Function | Knapsack) -> Json:
    return asdict(problem)


def from_json(data: Json) -> Function | Knapsack:
    return Knapsack(**data) if "items" in data else Function(**data)
