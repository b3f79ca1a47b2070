"""A system of subsystems in series, to be designed to a fuzzy goal and fuzzy constraints (Sasaki, §6.2)."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from edu_ga.recording.model import Array, Json


@dataclass(frozen=True)
class Wish:
    """A fuzzy goal or constraint: fully met at `target`, not at all at `limit`, and linear between."""

    name: str
    target: float
    limit: float
    weight: float

    def membership(self, value: Any) -> Any:
        """Eqs. 6.6 and 6.7."""
        return np.clip((value - self.limit) / (self.target - self.limit), 0, 1)

    def tolerates(self, value: float) -> bool:
        return (value - self.limit) * (self.target - self.limit) >= 0


@dataclass(frozen=True, eq=False)
class System:
    """A design gives each subsystem a number of spare units, m, from 1."""

    reliability: Array  # [subsystem, m - 1]
    uses: Array  # [constraint, subsystem, m - 1]
    wishes: Sequence[Wish]  # the reliability goal, then the constraints

    @property
    def options(self) -> Array:
        return np.full(*self.reliability.shape)

    def values(self, design: Array) -> list[float]:
        """The reliability (eq. 6.3), then each constraint's total (eq. 6.4)."""
        chosen = np.arange(len(design)), design - 1
        return [float(self.reliability[chosen].prod()), *(float(use[chosen].sum()) for use in self.uses)]

    def memberships(self, design: Array) -> list[float]:
        return [float(wish.membership(value)) for wish, value in zip(self.wishes, self.values(design), strict=True)]

    def broken(self, design: Array) -> list[int]:
        """The constraints that are past their tolerance, as indices of `wishes`."""
        values = self.values(design)
        return [index for index in range(1, len(values)) if not self.wishes[index].tolerates(values[index])]

    def satisfaction(self, design: Array) -> float:
        """Eq. 6.12: the weighted sum of the memberships, or 0 if a constraint is broken."""
        if self.broken(design):
            return 0.0
        return sum(wish.weight * share for wish, share in zip(self.wishes, self.memberships(design), strict=True))

    def solution(self, design: Array) -> Json:
        return {"choice": design, "values": self.values(design), "memberships": self.memberships(design)}

    def to_json(self) -> Json:
        return {
            "reliability": self.reliability,
            "uses": self.uses,
            "wishes": [asdict(wish) for wish in self.wishes],
        }

    @classmethod
    def from_json(cls, data: Json) -> "System":
        return cls(np.array(data["reliability"]), np.array(data["uses"]), [Wish(**wish) for wish in data["wishes"]])
