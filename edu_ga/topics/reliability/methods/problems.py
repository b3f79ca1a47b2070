"""The problems of chapters 7 and 8: feasibility and fitness under each.

Both work on *totals*: ln R and then each resource, along the last axis of an array.
"""

from dataclasses import asdict, dataclass
from typing import Any, Protocol

import numpy as np

from edu_ga.recording.model import Array, Json
from edu_ga.topics.reliability.model import System

ROUNDING = 1e-9  # three units of 0.1 must fit a limit of 0.3
FLOOR = 0.05  # chapter 8's worst feasible individual is lifted this far above 0


class Evaluator(Protocol):
    """What the GA needs to know of a problem in one generation."""

    def feasible(self, totals: Array) -> Any: ...

    def load(self, totals: Array) -> Any:
        """What an infeasible design has to shed."""

    def merit(self, totals: Array) -> Any:
        """What step 6 climbs."""

    def fitness(self, totals: Array) -> Array:
        """The slices of the roulette wheel, for rows of totals."""


@dataclass(frozen=True, eq=False)
class Budget:
    """De Novo programming: each resource has its own amount, and an extra budget buys more of any."""

    amounts: Array  # b
    prices: Array  # γ
    extra: float  # ΔB

    @property
    def total(self) -> float:
        """B + ΔB, by eq. 7.7."""
        return float(self.amounts @ self.prices + self.extra)

    def bought(self, totals: Array) -> Array:
        """Δb, by eq. 7.15."""
        bought: Array = np.maximum(totals[..., 1:] - self.amounts, 0)
        return bought

    def bill(self, totals: Array) -> Any:
        """What the excess costs."""
        return self.bought(totals) @ self.prices

    def feasible(self, totals: Array) -> Any:
        """Eq. 7.3, from which eq. 7.12 follows."""
        return self.bill(totals) <= self.extra + ROUNDING * self.total

    def split_evenly(self) -> "Budget":
        """Fixed limits, after the same share of the extra budget has been spent on each resource."""
        return Budget(self.amounts + self.extra / len(self.prices) / self.prices, self.prices, 0)

    def load(self, totals: Array) -> Any:
        """G, by eq. 7.12."""
        return totals[..., 1:] @ self.prices

    def merit(self, totals: Array) -> Any:
        return totals[..., 0]

    def fitness(self, totals: Array) -> Array:
        """Eqs. 7.17 and 7.18: money left unspent is penalised, and overspending scores nothing."""
        return np.where(self.feasible(totals), np.exp(totals[..., 0]) * self.load(totals) / (self.total or 1), 0)

    def efficiency(self, table: Array) -> Array:
        """Eq. 7.19, with c = 1 + ln R as in Table 7.2."""
        efficiency: Array = (1 + table[..., 0]) / np.maximum(self.load(table), ROUNDING)
        return efficiency

    def evaluator_for(self, pool: Array, generation: int) -> "Budget":
        """A budget judges every generation alike."""
        return self

    def to_json(self) -> Json:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Json) -> "Budget":
        return cls(np.array(data["amounts"]), np.array(data["prices"]), data["extra"])


@dataclass(frozen=True, eq=False)
class Tradeoff:
    """Reliability against the cost, with limits on some resources."""

    cost: int  # the column of the resource to minimise
    limited: list[int]  # the columns of those with a limit
    limits: list[float]
    weight: float  # λ₁, reliability's share; the cost has the rest
    sweep: int  # if not 0, λ₁ swings from 1 to 0 and back in so many generations

    def feasible(self, totals: Array) -> Any:
        return (totals[..., self.limited] <= np.multiply(self.limits, 1 + ROUNDING)).all(axis=-1)

    def load(self, totals: Array) -> Any:
        """The limited resources, each as a share of its limit."""
        return (totals[..., self.limited] / np.maximum(self.limits, ROUNDING)).sum(axis=-1)

    def points(self, totals: Array) -> Array:
        """[reliability, cost], rounded so that equal designs stay equal in whatever order they were added up."""
        return np.stack([np.exp(totals[..., 0]).round(13), totals[..., self.cost].round(8)], axis=-1)

    def weight_in(self, generation: int) -> float:
        return float(1 + np.cos(2 * np.pi * generation / self.sweep)) / 2 if self.sweep else self.weight

    def evaluator_for(self, pool: Array, generation: int) -> "Standardised":
        """The evaluator for a generation whose individuals have these totals."""
        objectives = pool[:, [0, self.cost]]
        deviation = objectives.std(axis=0)
        deviation[deviation < 1e-12] = 1
        return Standardised(self, objectives.mean(axis=0), deviation, self.weight_in(generation))


@dataclass(frozen=True, eq=False)
class Standardised:
    """Eqs. 8.6 and 8.7: both objectives measured in standard deviations from the mean, then weighted."""

    tradeoff: Tradeoff
    mean: Array  # of ln R and of the cost
    deviation: Array
    weight: float

    def feasible(self, totals: Array) -> Any:
        return self.tradeoff.feasible(totals)

    def load(self, totals: Array) -> Any:
        return self.tradeoff.load(totals)

    def scores(self, totals: Array) -> Array:
        scores: Array = (totals[..., [0, self.tradeoff.cost]] - self.mean) / self.deviation
        return scores

    def merit(self, totals: Array) -> Any:
        """F. The cost counts against it."""
        return self.scores(totals) @ np.array([self.weight, self.weight - 1])

    def fitness(self, totals: Array) -> Array:
        """F has a mean of 0, and a wheel needs slices above 0: so it is shifted."""
        feasible, merit = self.feasible(totals), self.merit(totals)
        return np.where(feasible, merit - merit.min(where=feasible, initial=merit.max()) + FLOOR, 0)

    def efficiency(self, table: Array) -> Array:
        """Eqs. 8.10 and 8.11, with 1 + ln R as in chapter 7."""
        gain = self.weight / self.deviation[0] * (1 + table[..., 0])
        loss = (1 - self.weight) / self.deviation[1] * table[..., self.tradeoff.cost]
        load = np.maximum(self.load(table), ROUNDING) if self.tradeoff.limited else 1
        efficiency: Array = (gain - loss) / load
        return efficiency


def named_column(system: System, name: str) -> int | None:
    """The column of the resource with this name, in any case and with any unit after it."""
    words = [resource.lower().replace("(", " ").replace("[", " ").split()[:1] for resource in system.resources]
    return words.index([name]) + 1 if [name] in words else None


def solution(system: System, choice: Array) -> Json:
    """`cost` and `weight` are the resources so named, or else the first and the next."""
    totals, cost = system.totals(choice).round(8), named_column(system, "cost") or 1
    weight = named_column(system, "weight") or next((c for c in range(1, len(totals)) if c != cost), None)
    return system.described(choice) | {
        "cost": totals[cost],
        "weight": totals[weight] if weight else None,
        "resources": dict(zip(system.resources, totals[1:], strict=True)),
    }


def front_solution(system: System, tradeoff: Tradeoff, choices: list[Array]) -> Json:
    """The last of the choices, which is the most reliable, and the points of all that are feasible."""
    totals = system.totals(np.array(choices))
    return solution(system, choices[-1]) | {"front": tradeoff.points(totals[tradeoff.feasible(totals)])}
