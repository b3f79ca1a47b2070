"""The parts as the minimiser sees them: convex, each about the centre of its smallest enclosing circle (§3.3)."""

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from edu_ga.errors import UserError
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.model import Job, Pattern, Pose, turned
from edu_ga.wording import counted, listed, number

MANY_PARTS = 30
MOST_PARTS = 500  # the minimiser keeps a square matrix with three rows a part
SLACK = 1e-9  # rounding, as a share of a length


class Hulls(NamedTuple):
    """Lengths are in mean radii, because the paper's weights suit parts of about that size. Angles are radians."""

    corners: Array  # (x, y) of every part's corners, anticlockwise, one part after another
    normals: Array  # pointing out of the edge that leaves each corner
    first: Array  # part i has the corners from first[i] up to first[i + 1]
    radii: Array
    centres: Array  # of the circles, in the input's own coordinates
    angles: Array  # a row for each part: the angles that it may take, then NaN; all NaN if it turns freely
    narrowest: Array  # an angle at which each part is sure to fit the sheet
    unit: float  # the mean radius, in the input's units
    width: float  # B
    area: float  # Σ a

    def outline(self, part: int, place: Array) -> Array:
        """A hull's corners when it lies at a place (x, y, angle)."""
        corners = self.corners[self.first[part] : self.first[part + 1]]
        result: Array = turned(corners, math.degrees(place[2])) + place[:2]
        return result

    def poses(self, places: Array) -> list[Pose]:
        """The places in the input's units, for its own outlines."""
        angles = np.degrees(places[:, 2]).round(11).tolist()
        shifts = places[:, :2] * self.unit - [turned(*pair) for pair in zip(self.centres, angles, strict=True)]
        return [Pose(x, y, angle) for (x, y), angle in zip(shifts.tolist(), angles, strict=True)]

    def arrays(self) -> dict[str, Array]:
        return {f"hulls.{name}": np.atleast_1d(value) for name, value in self._asdict().items()}

    @classmethod
    def from_arrays(cls, arrays: Mapping[str, Array]) -> "Hulls":
        fields = {name: arrays[f"hulls.{name}"] for name in cls._fields}
        return cls._make(
            value.item() if name in ("unit", "width", "area") else value for name, value in fields.items()
        )


class _Hull(NamedTuple):
    corners: Array
    normals: Array
    centre: Array
    radius: float
    area: float
    angles: list[float]
    narrowest: float


def make_hulls(job: Job, note: Callable[[str], None] = lambda text: None) -> Hulls:
    """`note` is told which parts were not convex."""
    if len(job.parts) > MOST_PARTS:
        raise UserError(
            f"nesting-hybrid takes up to {MOST_PARTS} parts, not {len(job.parts):,}. Use nesting-bottom-left."
        )
    kinds = [_hull(pattern, job.width) for pattern in job.patterns]
    concave = [
        f"'{p.name}'" for p, hull in zip(job.patterns, kinds, strict=True) if hull.area > p.area * (1 + 1e-6)
    ]
    if concave:
        note(
            f"This method needs convex parts, so each concave or holed one is replaced by its convex hull while "
            f"it is placed ({counted(len(concave), 'shape')}: {listed(concave)}). The result has the true outlines."
        )
    if len(job.parts) > MANY_PARTS:
        note(
            f"This method was made for a dozen parts. With {len(job.parts)} it is slow and packs loosely; "
            "nesting-rotation suits such a job better."
        )
    parts = [kinds[kind] for kind in job.kinds]
    unit, most = float(np.mean([part.radius for part in parts])), max(len(part.angles) for part in parts)
    return Hulls(
        corners=np.vstack([part.corners for part in parts]) / unit,
        normals=np.vstack([part.normals for part in parts]),
        first=np.cumsum([0, *(len(part.corners) for part in parts)]),
        radii=np.array([part.radius for part in parts]) / unit,
        centres=np.array([part.centre for part in parts]),
        angles=np.array([part.angles + [math.nan] * (most + 1 - len(part.angles)) for part in parts]),
        narrowest=np.array([part.narrowest for part in parts]),
        unit=unit,
        width=job.width / unit,
        area=sum(part.area for part in parts) / unit**2,
    )


def _hull(pattern: Pattern, width: float) -> _Hull:
    import shapely

    hull = shapely.MultiPoint(pattern.outline).convex_hull.simplify(SLACK * math.sqrt(pattern.area))
    centre = np.array(shapely.minimum_bounding_circle(hull).centroid.coords[0])
    corners = np.array(hull.exterior.coords)[:-1][:: 1 if hull.exterior.is_ccw else -1] - centre
    edges = np.roll(corners, -1, axis=0) - corners
    normals = edges[:, ::-1] * (1, -1) / np.hypot(*edges.T)[:, None]
    # A convex part is at its narrowest when it lies on one of its edges.
    tried = pattern.angles or np.degrees(-np.arctan2(edges[:, 1], edges[:, 0])).tolist()
    heights = {math.radians(angle): float(np.ptp(turned(corners, angle)[:, 1])) for angle in tried}
    fitting = [angle for angle, height in heights.items() if height <= width * (1 + SLACK)]
    if not fitting:
        raise UserError(
            f"Part '{pattern.name}' is at least {number(min(heights.values()))} across in every allowed "
            f"orientation, but the sheet is {number(width)} wide. Use a larger width."
        )
    radius, narrowest = float(np.hypot(*corners.T).max()), min(fitting, key=heights.__getitem__)
    return _Hull(corners, normals, centre, radius, hull.area, fitting if pattern.angles else [], narrowest)
