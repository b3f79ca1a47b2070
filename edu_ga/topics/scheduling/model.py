"""A job shop: products, their operations, and the time lost to jigs and transfers."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array, Json


class Operation(NamedTuple):
    product: int
    machine: int
    duration: float
    jig: int = 0


@dataclass(frozen=True, eq=False)
class Shop:
    """Operations are listed product by product, each product's in the order that it needs them."""

    products: Sequence[str]
    machines: Sequence[str]
    operations: Sequence[Operation]
    jigs: Sequence[str]
    changeover: Array  # [from jig, to jig]
    transfer: Array  # [from machine, to machine]
    priorities: Array
    unit: str = ""
    due: Sequence[float | None] = ()  # by product; empty if there are no due dates

    @cached_property
    def labels(self) -> Sequence[str]:
        """What a chart calls each product: its initial, if a few products all have different ones."""
        initials = [name[:1].upper() for name in self.products]
        distinct = len(set(initials)) == len(initials) <= 4 and all(map(str.isalpha, initials))
        return initials if distinct else self.products

    @cached_property
    def product(self) -> Array:
        return np.array([operation.product for operation in self.operations])

    @cached_property
    def facts(self) -> Array:
        """Each operation's (product, machine, jig), for the kernels."""
        return np.array([(operation.product, operation.machine, operation.jig) for operation in self.operations])

    @cached_property
    def duration(self) -> Array:
        return np.array([operation.duration for operation in self.operations], dtype=np.float64)

    @cached_property
    def first(self) -> Array:
        """Each product's first operation, and then the number of operations."""
        return np.searchsorted(self.product, np.arange(len(self.products) + 1))

    def step(self, operation: int) -> int:
        """Which of its product's operations it is, from 1."""
        return int(operation - self.first[self.product[operation]]) + 1

    def completions(self, starts: Array) -> Array:
        finished: Array = (starts + self.duration)[self.first[1:] - 1]
        return finished

    def lateness(self, starts: Array) -> dict[int, float]:
        """For each product that has a due date, how long after it the product is done; negative if early."""
        finished = self.completions(starts)
        return {product: finished[product] - due for product, due in enumerate(self.due) if due is not None}

    def objective(self, starts: Array, name: str) -> float:
        """The makespan, or eq. 1: the sum of each product's priority times its completion time."""
        completions = self.completions(starts)
        return float(completions.max() if name == "makespan" else completions @ self.priorities)

    def solution(self, starts: Array) -> Json:
        """A schedule, as `edu-ga run --json` reports it."""
        operations = [
            {
                "product": self.products[operation.product],
                "step": self.step(index),
                "machine": self.machines[operation.machine],
                "start": starts[index],
                "end": starts[index] + operation.duration,
            }
            for index, operation in enumerate(self.operations)
        ]
        return {"makespan": self.objective(starts, "makespan"), "operations": operations}

    def to_json(self) -> Json:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}

    @classmethod
    def from_json(cls, data: Json) -> "Shop":
        arrays: Json = {
            name: np.array(data[name], dtype=np.float64) for name in ("changeover", "transfer", "priorities")
        }
        operations: Json = {"operations": [Operation(*item) for item in data["operations"]]}
        return cls(**data | arrays | operations)
