"""Collects the shapes of a picture. Views draw with this and nothing else."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, Literal, TypedDict, Unpack

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.colours import Colour, on
from edu_ga.scene.fonts import SMALLEST, Face, largest_size, printable, shortened, text_width, wrapped
from edu_ga.scene.shapes import Kind, Ring, Shape

Align = Literal["left", "centre", "right"]
Points = Iterable[Sequence[float]] | Array
LINE_SPACING = 1.3


class Extras(TypedDict, total=False):
    alpha: float
    tip: str
    action: object
    source: str


class Style(Extras, total=False):
    fill: Colour | None
    stroke: Colour | None
    width: float
    dash: bool


class Canvas:
    """Keys need to be unique only within one `scope`."""

    def __init__(self, shapes: list[Shape] | None = None, prefix: str = "") -> None:
        self.shapes = [] if shapes is None else shapes
        self._prefix = prefix

    def scope(self, name: str) -> "Canvas":
        return Canvas(self.shapes, f"{self._prefix}{name}/")

    def rect(self, key: str, box: Box, radius: float = 0, **style: Unpack[Style]) -> None:
        self._add(key, box.x, box.y, "rect", style, w=round(box.w, 1), h=round(box.h, 1), radius=radius)

    def circle(self, key: str, centre: Point, radius: float, **style: Unpack[Style]) -> None:
        self._add(key, *centre, "circle", style, radius=round(radius, 1))

    def polygon(
        self,
        key: str,
        points: Points,
        holes: Iterable[Points] = (),
        *,
        pivot: Point | None = None,
        angle: float = 0,
        **style: Unpack[Style],
    ) -> None:
        """`points` give it unturned; it is then turned about `pivot`. A change of angle tweens as a turn."""
        rings = [_listed(ring) for ring in (points, *holes)]
        x, y = pivot or rings[0][0]
        self._add(key, x, y, "polygon", style, rings=tuple(_from(x, y, ring) for ring in rings), angle=angle)

    def line(
        self,
        key: str,
        points: Points,
        colour: Colour = "ink",
        width: float = 1,
        dash: bool = False,
        **extras: Unpack[Extras],
    ) -> None:
        path = _listed(points)
        if len(path) > 1:
            x, y = path[0]
            self._add(key, x, y, "line", extras, rings=(_from(x, y, path),), stroke=colour, width=width, dash=dash)

    def arrow(self, key: str, points: Points, colour: Colour = "ink", width: float = 2, dash: bool = False) -> None:
        """A line with a head at its last point."""
        *path, (x, y) = _listed(points)
        heading = math.atan2(y - path[-1][1], x - path[-1][0])
        head = min(5 + 2.5 * width, math.dist(path[-1], (x, y)))
        neck = (x - 0.8 * head * math.cos(heading), y - 0.8 * head * math.sin(heading))
        barbs = [
            (x - head * math.cos(heading + turn), y - head * math.sin(heading + turn)) for turn in (-0.45, 0.45)
        ]
        self.line(key, [*path, neck], colour, width, dash)
        self.polygon(f"{key}.head", [(x, y), *barbs], fill=colour)

    def text(
        self,
        key: str,
        at: Point,
        text: str,
        size: float = SMALLEST,
        colour: Colour = "ink",
        *,
        align: Align = "left",
        face: Face = "sans",
        within: float = math.inf,
        **extras: Unpack[Extras],
    ) -> float:
        """One line, with its middle at `at`'s height, cut short if wider than `within`. Returns its width."""
        shown = shortened(printable(text), within, size, face)
        width = text_width(shown, size, face)
        if shown:
            x = at[0] - width * {"left": 0, "centre": 0.5, "right": 1}[align]
            self._add(key, x, at[1], "text", extras, w=width, h=size, text=shown, face=face, fill=colour)
        return width

    def paragraph(
        self, key: str, box: Box, text: str, size: float = 16, colour: Colour = "ink", align: Align = "left"
    ) -> float:
        """Wrapped text from the top of a box, made smaller if it must be. Returns the height used."""
        while size > SMALLEST and len(wrapped(text, box.w, size)) * size * LINE_SPACING > box.h + 1:
            size -= 1
        lines, room = wrapped(text, box.w, size), max(1, int((box.h + 1) / (size * LINE_SPACING)))
        lines[room - 1 :] = [" ".join(lines[room - 1 :])] if len(lines) > room else lines[room - 1 :]
        x = {"left": box.x, "centre": box.cx, "right": box.right}[align]
        for row, line in enumerate(lines):
            y = box.y + (row + 0.5) * size * LINE_SPACING
            self.text(f"{key}.{row}", (x, y), line, size, colour, align=align, within=box.w)
        return len(lines) * size * LINE_SPACING

    def tile(
        self, key: str, box: Box, label: str, size: float = 18, radius: float = 4, **style: Unpack[Style]
    ) -> None:
        """A rectangle with a label as large as fits, up to `size`; with no room, the label is left out."""
        self.rect(key, box, min(radius, box.w / 4), **style)
        size = min(largest_size([label], box.w - 1, size), int(box.h))
        if size >= SMALLEST:
            fill, source = style.get("fill"), style.get("source")
            ink = on(fill) if fill else "ink"
            source = f"{source}.label" if source else ""
            self.text(f"{key}.label", (box.cx, box.cy), label, size, ink, align="centre", source=source)

    def cells(self, key: str, box: Box, indices: Any, palette: Sequence[Colour], **extras: Unpack[Extras]) -> None:
        """A matrix or a map: a grid of up to 256 colours, first row on top, as one shape."""
        rows = tuple(row.tobytes() for row in np.asarray(indices, dtype=np.uint8))
        self._add(key, box.x, box.y, "cells", extras, w=box.w, h=box.h, cells=rows, palette=tuple(palette))

    def _add(self, key: str, x: float, y: float, kind: Kind, style: Any, **fields: Any) -> None:
        fields |= style
        if fields.get("source"):
            fields["source"] = self._prefix + fields["source"]
        self.shapes.append(Shape(self._prefix + key, float(x), float(y), fields.pop("alpha", 1), kind, **fields))


def _listed(points: Points) -> list[Point]:
    return [(float(x), float(y)) for x, y in (points.tolist() if isinstance(points, np.ndarray) else points)]


def _from(x: float, y: float, points: list[Point]) -> Ring:
    """In tenths, so that a shape which has only moved is seen to look the same. `round` is five times slower."""
    return tuple([((10 * (px - x) + 0.50001) // 1 / 10, (10 * (py - y) + 0.50001) // 1 / 10) for px, py in points])
