"""Checking an outline and making a pattern of it."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from edu_ga.errors import UserError
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.model import Pattern


def make_pattern(
    name: str, outline: Any, holes: Sequence[Any] = (), quantity: int = 1, angles: Sequence[float] | None = None
) -> Pattern:
    """Rings are lists of (x, y), closed or not. One that is no simple polygon is refused by name."""
    import shapely
    from shapely.ops import polylabel

    rings = [_ring(name, ring) for ring in (outline, *holes)]
    polygon = shapely.Polygon(rings[0], rings[1:])
    if not polygon.is_valid or polygon.area <= 0:
        raise UserError(f"Part '{name}' is not a simple outline: {shapely.is_valid_reason(polygon)}. Redraw it.")
    centre = polylabel(polygon, polygon.area**0.5 / 50)
    label = (centre.x, centre.y, centre.distance(polygon.boundary))
    allowed = None if angles is None else tuple(dict.fromkeys(float(angle) % 360 for angle in angles))
    return Pattern(name, rings[0], tuple(rings[1:]), quantity, allowed, polygon.area, label)


def _ring(name: str, points: Any) -> Array:
    try:
        ring: Array = np.array(points, dtype=np.float64)
    except (TypeError, ValueError):
        ring = np.empty(0)
    if ring.ndim != 2 or ring.shape[1] != 2 or not np.isfinite(ring).all():
        raise UserError(f"Part '{name}' needs an outline that is a list of [x, y] numbers.")
    corners: Array = ring[(ring != np.roll(ring, -1, axis=0)).any(axis=1)]  # no repeats, and no closing vertex
    if len(corners) < 3:
        raise UserError(f"Part '{name}' has fewer than three different corners.")
    return corners
