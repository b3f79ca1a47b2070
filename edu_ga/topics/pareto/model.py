"""The knapsack of §5.3, whose items have two values, both to be as large as possible."""

from bisect import bisect_left
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array, Json

REFERENCE = (0.0, 0.0)  # from which hypervolume is measured
DECIMALS = 9  # sums are rounded, so that 0.1 + 0.2 fits in 0.3 and equal loads are equal
MOST_STATES = 1_000_000  # the work that the exact method may do


@dataclass(frozen=True, eq=False)
class Knapsack:
    """A genome has a bit for each item: 1 if it is packed."""

    names: tuple[str, ...]
    weights: Array
    values: Array  # a row of two for each item
    capacity: float
    value_names: tuple[str, str] = ("value 1", "value 2")

    @property
    def amounts(self) -> Array:
        """A row for each item: its weight and its two values."""
        return np.column_stack([self.weights, self.values])

    def weight(self, genome: Array) -> float:
        return round(float(genome @ self.weights), DECIMALS)

    def objectives(self, genome: Array) -> tuple[float, float]:
        first, second = (genome @ self.values).tolist()
        return round(first, DECIMALS), round(second, DECIMALS)

    def unpack_at_random(self, genome: Array, rng: Generator) -> Change | None:
        """Take items out of an overweight knapsack, in random order, until it fits."""
        if self.weight(genome) <= self.capacity:
            return None
        return self._repair(genome, rng.permutation(len(genome)).tolist(), [])

    def repack_greedily(self, genome: Array, rng: Generator) -> Change | None:
        """With a new random blend of the two values each time, so that repairs aim at all parts of the front."""
        return self.repack(genome, rng.random())

    def worth(self, blend: float) -> Array:
        """Each item's value for its weight. Its first value counts `blend`; each is a share of all items' total."""
        totals = np.maximum(self.values.sum(axis=0), 1e-12)
        worth: Array = (self.values / totals * (blend, 1 - blend)).sum(axis=1) / np.maximum(self.weights, 1e-12)
        return worth

    def repack(self, genome: Array, blend: float) -> Change | None:
        """Take out the items of least worth until the load fits, then add those of most that still go in."""
        poorest_first = np.argsort(self.worth(blend), kind="stable").tolist()
        return self._repair(genome, poorest_first, poorest_first[::-1])

    def _repair(self, genome: Array, removals: list[int], additions: list[int]) -> Change | None:
        """The choices are the items whose bits were turned over, in order."""
        bits, weights, load, turned = genome.tolist(), self.weights.tolist(), self.weight(genome), []
        for item in removals:
            if load <= self.capacity:
                break
            if bits[item]:
                bits[item], load = 0, round(load - weights[item], DECIMALS)
                turned.append(item)
        for item in additions:
            if not bits[item] and (heavier := round(load + weights[item], DECIMALS)) <= self.capacity:
                bits[item], load = 1, heavier
                turned.append(item)
        return Change("repair", np.array(bits, dtype=genome.dtype), turned) if turned else None

    def exact_front(self) -> Array | None:
        """By dynamic programming: item by item, keep the loads that no lighter one equals in both values.

        None if that is going to take too many loads.
        """
        loads, work = np.zeros((1, 3)), 0
        for done, item in enumerate(self.amounts):
            more = (loads + item).round(DECIMALS)
            loads = np.vstack([loads, more[more[:, 0] <= self.capacity]])
            if work + len(loads) * (len(self.names) - done) > MOST_STATES:
                return None
            loads, work = _unbeaten(loads), work + len(loads)
        return _unbeaten(loads * (0, 1, 1))[:, 1:]

    def to_json(self) -> Json:
        return dict(vars(self))

    @classmethod
    def from_json(cls, data: Json) -> "Knapsack":
        weights, values = (np.array(data[name], dtype=np.float64) for name in ("weights", "values"))
        return cls(tuple(data["names"]), weights, values, data["capacity"], tuple(data["value_names"]))


def _unbeaten(loads: Array) -> Array:
    """Rows of (weight, value 1, value 2). Going from light to heavy, a staircase holds the best values so far."""
    firsts: list[float] = []  # rising
    seconds: list[float] = []  # falling
    kept = []
    for load in loads[np.lexsort((-loads[:, 2], -loads[:, 1], loads[:, 0]))].tolist():
        _, first, second = load
        start = stop = bisect_left(firsts, first)
        if stop < len(firsts) and seconds[stop] >= second:
            continue
        stop += stop < len(firsts) and firsts[stop] == first
        while start and seconds[start - 1] <= second:
            start -= 1
        firsts[start:stop], seconds[start:stop] = [first], [second]
        kept.append(load)
    return np.array(kept)
