"""Fuzzy goals and constraints (Sasaki, §4.3.2), and a system that is designed to meet them (§5.2.1, §6.2)."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from functools import cached_property
from typing import Any

import numpy as np

from edu_ga.recording.model import Array, Json
from edu_ga.topics.reliability.model import System

ROUNDING = 1e-9


@dataclass(frozen=True)
class Criterion:
    """A fuzzy goal or constraint: fully met at `target`, not at all at `limit`, and linear between."""

    name: str
    target: float
    limit: float
    rising: bool  # whether more is better
    weight: float = 1
    ideal: float | None = None  # a goal has one; a constraint has none, and forbids all that is past its limit
    two_sided: bool = False  # "about equal": it fades on the far side of the target too

    @property
    def hard(self) -> bool:
        return self.ideal is None

    @property
    def sign(self) -> int:
        return 1 if self.rising else -1

    @property
    def width(self) -> float:
        return abs(self.target - self.limit)

    def margin(self, value: Any) -> Any:
        """How far a value is on the good side of the limit."""
        return self.width - np.abs(value - self.target) if self.two_sided else self.sign * (value - self.limit)

    def tolerates(self, value: Any) -> Any:
        return self.margin(value) >= -ROUNDING * abs(self.limit)

    def membership(self, value: Any) -> Any:
        """Eqs. 4.26 to 4.28. With no tolerance, a wish is either met or not."""
        return np.clip(self.margin(value) / self.width, 0, 1) + 0.0 if self.width else 1.0 * self.tolerates(value)


def memberships(wishes: Sequence[Criterion], values: Sequence[float] | Array) -> list[float]:
    return [float(wish.membership(value)) for wish, value in zip(wishes, values, strict=True)]


def feasible(wishes: Sequence[Criterion], values: Array) -> Any:
    """Whether no constraint is past its tolerance. `values` has the wishes along its last axis."""
    kept = [wish.tolerates(values[..., index]) | (not wish.hard) for index, wish in enumerate(wishes)]
    return np.all(kept, axis=0)


def satisfaction(wishes: Sequence[Criterion], values: Array) -> Any:
    """The convex decision of eq. 4.9: the weighted sum of the memberships, or 0 if a constraint is broken."""
    shares = (wish.weight * wish.membership(values[..., index]) for index, wish in enumerate(wishes))
    return feasible(wishes, values) * sum(shares)


@dataclass(frozen=True, eq=False)
class FuzzySystem:
    system: System
    wishes: Sequence[Criterion]  # the goals, then the constraints
    columns: Sequence[int]  # the quantity in the system's table that each wish is about
    risk: float  # Chapter 5 wishes for a low −risk × ln R, which adds up. With 0, the wish is about R itself.

    @cached_property
    def table(self) -> Array:
        """[subsystem, option, wish]: the coefficients c and a of chapter 5."""
        return self.of_totals(self.system.table)

    def of_totals(self, totals: Array) -> Array:
        values: Array = totals[..., list(self.columns)]
        place = list(self.columns).index(0)
        values[..., place] = -self.risk * values[..., place] if self.risk else np.exp(values[..., place])
        return values

    def values(self, choice: Sequence[int] | Array) -> Array:
        return self.of_totals(self.system.totals(choice))

    def broken(self, choice: Sequence[int] | Array) -> list[Criterion]:
        """The constraints that are past their tolerance."""
        pairs = zip(self.wishes, self.values(choice), strict=True)
        return [wish for wish, value in pairs if wish.hard and not wish.tolerates(value)]

    def satisfaction(self, choice: Sequence[int] | Array) -> float:
        return float(satisfaction(self.wishes, self.values(choice)))

    def solution(self, choice: Array, counts: str) -> Json:
        """`counts` says what the solution's own "choice" lists: "design", "units" or "spares"."""
        described, values = self.system.described(choice), self.values(choice)
        listed = [units - 1 for units in described["units"]] if counts == "spares" else described[counts]
        return {"choice": listed, "values": values, "memberships": memberships(self.wishes, values), **described}

    def to_json(self) -> Json:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Json) -> "FuzzySystem":
        wishes = [Criterion(**wish) for wish in data["wishes"]]
        return cls(System.from_json(data["system"]), wishes, data["columns"], data["risk"])


Wish = Criterion  # as released scenario scripts import it
