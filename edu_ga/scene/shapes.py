"""The one kind of thing that every back end paints."""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from edu_ga.scene.box import Box, Point
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import Face

Ring = tuple[Point, ...]
Kind = Literal["rect", "circle", "polygon", "line", "text", "cells"]
MARKED = "+"  # begins a subject whose differences from the one that it replaces are outlined


class Shape(NamedTuple):
    """(x, y) is a rectangle's top left, a circle's centre, the left end of a text's middle line, and the
    point that the `rings` of a polygon or line are measured from and turn about."""

    key: str  # the same thing has the same key in every scene, which is how it glides
    x: float
    y: float
    alpha: float
    kind: Kind
    w: float = 0
    h: float = 0  # for text, the font size
    radius: float = 0
    rings: tuple[Ring, ...] = ()  # a polygon's outline and then its holes; a line's points
    angle: float = 0  # degrees, clockwise on screen
    fill: Colour | None = None
    stroke: Colour | None = None
    width: float = 1
    dash: bool = False
    text: str = ""
    face: Face = "sans"
    cells: tuple[bytes, ...] = ()  # rows of indices into `palette`, stretched over w by h
    palette: tuple[Colour, ...] = ()
    tip: str = ""  # shown on hover
    action: object = None  # done on a click: see story/clicks.py
    source: str = ""  # on first appearing, it flies in from the shape with this key
    subject: str = ""  # the individual that it shows (scene/subject.py). It never glides to another's place.

    @property
    def look(self) -> tuple[object, ...]:
        """Everything that decides its picture, apart from its place and opacity."""
        return self[4:18]

    @property
    def visible(self) -> bool:
        """Not just an area to hover over or click."""
        return bool(self.fill or self.stroke or self.cells)

    def turned(self) -> tuple[Ring, ...]:
        """The rings after turning, still measured from (x, y)."""
        if not self.angle:
            return self.rings
        cos, sin = math.cos(math.radians(self.angle)), math.sin(math.radians(self.angle))
        return tuple(tuple((x * cos - y * sin, x * sin + y * cos) for x, y in ring) for ring in self.rings)

    def bounds(self) -> Box:
        """Not counting the stroke."""
        if self.kind == "circle":
            return Box(self.x - self.radius, self.y - self.radius, 2 * self.radius, 2 * self.radius)
        if self.kind == "text":
            return Box(self.x, self.y - self.h / 2, self.w, self.h)
        if self.rings:
            xs, ys = zip(*self.turned()[0], strict=True)
            return Box(self.x + min(xs), self.y + min(ys), max(xs) - min(xs), max(ys) - min(ys))
        return Box(self.x, self.y, self.w, self.h)

    def covers(self, x: float, y: float) -> bool:
        if not self.bounds().inset(-4 if self.kind == "line" else 0).contains(x, y):
            return False
        point = (x - self.x, y - self.y)
        if self.kind == "polygon":
            return sum(_crossings(ring, point) for ring in self.turned()) % 2 == 1
        if self.kind == "line":
            ring = self.turned()[0]
            return any(_distance(point, *pair) <= 4 for pair in zip(ring, ring[1:], strict=False))  # noqa: RUF007
        return self.kind != "circle" or math.hypot(*point) <= self.radius


@dataclass(frozen=True)
class Scene:
    """Shapes from back to front, on a canvas of at least 1024 × 720 units that is scaled to the window."""

    width: float
    height: float
    shapes: list[Shape]
    regions: dict[str, Box] = field(default_factory=dict)  # each panel's box, by the prefix of its keys

    def at(self, x: float, y: float, having: Literal["tip", "action"]) -> Shape | None:
        """The topmost shape under a point that has a tip, or an action."""
        return next((s for s in reversed(self.shapes) if getattr(s, having) and s.covers(x, y)), None)


def canvas_size(pixels: tuple[int, int]) -> tuple[float, float]:
    """The canvas for a window or picture: one unit is one pixel at 1280 × 720 and at 1024 × 768."""
    scale = min(pixels[0] / 1024, pixels[1] / 720)
    return pixels[0] / scale, pixels[1] / scale


def _crossings(ring: Ring, point: Point) -> int:
    x, y = point
    edges = zip(ring, (*ring[1:], ring[0]), strict=True)
    return sum((y1 > y) != (y2 > y) and x < x1 + (y - y1) * (x2 - x1) / (y2 - y1) for (x1, y1), (x2, y2) in edges)


def _distance(point: Point, start: Point, end: Point) -> float:
    p, a, b = complex(*point), complex(*start), complex(*end)
    along = min(max(((p - a) / (b - a)).real, 0), 1) if a != b else 0
    return abs(p - a - along * (b - a))
