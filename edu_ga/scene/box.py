"""Rectangles, and cutting them up to lay a picture out."""

import math
from typing import NamedTuple

Point = tuple[float, float]


class Box(NamedTuple):
    """y grows downwards."""

    x: float
    y: float
    w: float
    h: float

    @property
    def right(self) -> float:
        return self.x + self.w

    @property
    def bottom(self) -> float:
        return self.y + self.h

    @property
    def cx(self) -> float:
        return self.x + self.w / 2

    @property
    def cy(self) -> float:
        return self.y + self.h / 2

    def contains(self, x: float, y: float) -> bool:
        return self.x <= x <= self.right and self.y <= y <= self.bottom

    def inset(self, dx: float, dy: float | None = None) -> "Box":
        dy = dx if dy is None else dy
        return self.trim(dx, dy, dx, dy)

    def trim(self, left: float = 0, top: float = 0, right: float = 0, bottom: float = 0) -> "Box":
        return Box(self.x + left, self.y + top, max(0, self.w - left - right), max(0, self.h - top - bottom))

    def cut_left(self, width: float, gap: float = 0) -> tuple["Box", "Box"]:
        """The left `width`, and the rest."""
        return self._replace(w=width), self.trim(left=width + gap)

    def cut_top(self, height: float, gap: float = 0) -> tuple["Box", "Box"]:
        """The top `height`, and the rest."""
        return self._replace(h=height), self.trim(top=height + gap)

    def columns(self, count: int, gap: float = 0) -> list["Box"]:
        width = (self.w - gap * (count - 1)) / max(1, count)
        return [Box(self.x + index * (width + gap), self.y, width, self.h) for index in range(count)]

    def rows(self, count: int, gap: float = 0) -> list["Box"]:
        height = (self.h - gap * (count - 1)) / max(1, count)
        return [Box(self.x, self.y + index * (height + gap), self.w, height) for index in range(count)]

    def grid(self, count: int, across: int, gap: float = 0) -> list["Box"]:
        """`count` cells in reading order."""
        rows = self.rows(math.ceil(count / across), gap)
        return [cell for row in rows for cell in row.columns(across, gap)][:count]

    def centred(self, width: float, height: float) -> "Box":
        return Box(self.cx - width / 2, self.cy - height / 2, width, height)

    def fit(self, width: float, height: float) -> "Box":
        """The largest centred box with the proportions of `width` by `height`."""
        scale = min(self.w / width, self.h / height)
        return self.centred(width * scale, height * scale)
