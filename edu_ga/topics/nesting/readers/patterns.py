"""Checking an outline and making a pattern of it, and the limits on a job."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.model import Pattern

Note = Callable[[str], None]

MOST_PARTS = 1_000
MOST_CORNERS = 200_000  # of all parts together, curves counted as the straight pieces that stand for them
MOST_ANGLES = 360
LARGEST, SMALLEST = 1e9, 1e-6  # a coordinate, and a part's size


class BadPart(UserError):
    """Its message names the part, but not yet the file."""


def check_size(source: Source, parts: int = 0, corners: int = 0) -> None:
    if parts > MOST_PARTS:
        raise source.error(f"there are {parts:,} parts, and the limit is {MOST_PARTS:,}. Nest them in batches.")
    if corners > MOST_CORNERS:
        raise source.error(f"the outlines have over {MOST_CORNERS:,} corners, which is the limit. Simplify them.")


def make_pattern(
    name: str, outline: Any, holes: Sequence[Any] = (), quantity: int = 1, angles: Sequence[float] | None = None
) -> Pattern:
    """Rings are lists of (x, y), closed or not. One that is no simple polygon is refused by name."""
    import shapely
    from shapely.ops import polylabel

    rings = [make_ring(name, ring) for ring in (outline, *holes)]
    polygon = shapely.Polygon(rings[0], rings[1:])
    if not polygon.is_valid or polygon.area <= 0:
        raise BadPart(f"part '{name}' is not a simple outline: {shapely.is_valid_reason(polygon)}. Redraw it.")
    # The search for the label takes a step for each tolerance along a sliver, so the length bounds it too.
    centre = polylabel(polygon, max(polygon.area**0.5 / 50, polygon.exterior.length / 2000))
    label = (centre.x, centre.y, centre.distance(polygon.boundary))
    return Pattern(name, rings[0], tuple(rings[1:]), quantity, _angles(name, angles), polygon.area, label)


def make_ring(name: str, points: Any) -> Array:
    try:
        ring: Array = np.array(points, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        ring = np.empty(0)
    if ring.ndim != 2 or ring.shape[1] != 2 or not np.isfinite(ring).all():
        raise BadPart(f"part '{name}' needs an outline that is a list of [x, y] numbers.")
    corners: Array = ring[(ring != np.roll(ring, -1, axis=0)).any(axis=1)]  # no repeats, and no closing vertex
    if len(corners) < 3:
        raise BadPart(f"part '{name}' has fewer than three different corners. Add some, or remove the part.")
    if len(corners) > MOST_CORNERS:
        raise BadPart(f"part '{name}' has over {MOST_CORNERS:,} corners, which is the limit. Simplify it.")
    if np.abs(corners).max() > LARGEST or np.ptp(corners, axis=0).max() < SMALLEST:
        raise BadPart(f"part '{name}' is too large or too small to compute with. Use another unit of length.")
    return corners


def stepped(name: str, first: float, last: float, step: float) -> list[float]:
    """The angles from `first` to `last`."""
    if not step > 0 or not 0 <= (last - first) / step <= MOST_ANGLES:
        raise BadPart(f"part '{name}' needs from 1 to {MOST_ANGLES} orientations. Change its step.")
    return [first + turn * step for turn in range(math.floor((last - first) / step + 1e-6) + 1)]


def _angles(name: str, angles: Sequence[float] | None) -> tuple[float, ...] | None:
    if angles is None:
        return None
    allowed = tuple(dict.fromkeys(round(float(angle), 6) % 360 for angle in angles))
    if not 0 < len(allowed) <= MOST_ANGLES or not all(map(math.isfinite, allowed)):
        raise BadPart(f"part '{name}' needs from 1 to {MOST_ANGLES} orientations, each a number of degrees.")
    return allowed
