"""Parts and the sheet. The sheet's width runs along y and its length along x."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array, Json


def turned(points: Array, angle: float) -> Array:
    """Points turned anticlockwise about the origin, by degrees. Quarter turns are exact."""
    result: Array = points @ _turning(angle)
    return result


@lru_cache(maxsize=1024)
def _turning(angle: float) -> Array:
    cos, sin = round(math.cos(math.radians(angle)), 15), round(math.sin(math.radians(angle)), 15)
    return np.array([[cos, sin], [-sin, cos]])


@dataclass(frozen=True, eq=False)
class Pattern:
    """A shape of which `quantity` parts are wanted."""

    name: str
    outline: Array
    holes: tuple[Array, ...]
    quantity: int
    angles: tuple[float, ...] | None  # the allowed orientations; None allows any
    area: float
    label: tuple[float, float, float]  # x, y and radius of the largest circle inside it


class Pose(NamedTuple):
    """Where a part lies: its pattern is turned about the origin, then moved by (x, y)."""

    x: float
    y: float
    angle: float

    def apply(self, points: Array) -> Array:
        result: Array = turned(points, self.angle) + self[:2]
        return result


@dataclass(frozen=True, eq=False)
class Job:
    """Parts are numbered from 0 here, and from 1 on screen."""

    width: float
    patterns: tuple[Pattern, ...]
    unit: str = ""

    @cached_property
    def kinds(self) -> list[int]:
        """Each part's pattern."""
        return [kind for kind, pattern in enumerate(self.patterns) for _ in range(pattern.quantity)]

    @cached_property
    def parts(self) -> list[Pattern]:
        return [self.patterns[kind] for kind in self.kinds]

    @cached_property
    def least_length(self) -> float:
        """The length that the parts would need if nothing were wasted."""
        return sum(part.area for part in self.parts) / self.width

    def density(self, length: float) -> float:
        return self.least_length / length

    def length(self, poses: list[Pose]) -> float:
        return max(
            float(pose.apply(part.outline)[:, 0].max()) for part, pose in zip(self.parts, poses, strict=True)
        )

    def solution(self, poses: list[Pose]) -> Json:
        """A layout, as `edu-ga run --json` reports it."""
        parts = [
            {
                "name": part.name,
                "outline": pose.apply(part.outline),
                "holes": [pose.apply(hole) for hole in part.holes],
            }
            for part, pose in zip(self.parts, poses, strict=True)
        ]
        length = self.length(poses)
        return {"width": self.width, "length": length, "density": self.density(length), "parts": parts}

    def to_json(self) -> Json:
        return {"width": self.width, "unit": self.unit, "patterns": [vars(pattern) for pattern in self.patterns]}

    @classmethod
    def from_json(cls, data: Json) -> "Job":
        patterns = (
            Pattern(**item | {"outline": np.array(item["outline"]), "holes": tuple(map(np.array, item["holes"]))})
            for item in data["patterns"]
        )
        return cls(data["width"], tuple(patterns), data["unit"])
