"""Parts as dots. A stencil is one pattern in one orientation, stored as vertical runs of dots."""

import math
from dataclasses import dataclass, fields

import numpy as np

from edu_ga.errors import UserError
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.model import Job, Pattern, Pose, turned
from edu_ga.wording import number

QUARTER_TURNS = (0.0, 90.0, 180.0, 270.0)
_HAIR = 1e-9  # of a dot: less than this is rounding error, not area


@dataclass(frozen=True)
class Stencils:
    dot: float  # its side, in the job's units
    rows: int  # dots across the sheet
    runs: Array  # (column, first row, row after the last), for all stencils end to end
    starts: Array  # stencil s has the runs from starts[s] to starts[s + 1]
    size: Array  # (columns, rows)
    reach: Array  # the true outline's extent along x, in dots
    pose: Array  # the (x, y, angle) that puts the pattern in a stencil at the origin
    options: Array  # part p may use the stencils from options[p, 0] to options[p, 1]

    def runs_of(self, stencil: int) -> Array:
        return self.runs[self.starts[stencil] : self.starts[stencil + 1]]

    def pose_at(self, column: int, row: int, stencil: int) -> Pose:
        x, y, angle = self.pose[stencil].tolist()
        return Pose(x + column * self.dot, y + row * self.dot, angle)

    def poses(self, places: Array) -> list[Pose]:
        """From each part's (column, row, stencil)."""
        return [self.pose_at(*place) for place in places.tolist()]

    def arrays(self) -> dict[str, Array]:
        return {f"stencils.{item.name}": np.asarray(getattr(self, item.name)) for item in fields(self)}

    @classmethod
    def from_arrays(cls, arrays: dict[str, Array]) -> "Stencils":
        values = {item.name: arrays[f"stencils.{item.name}"] for item in fields(cls)}
        return cls(float(values.pop("dot")), int(values.pop("rows")), **values)


def dot_size(job: Job, dots: int) -> float:
    """About `dots` across the sheet. Where corners are whole numbers, a size that they fall on."""
    rough = job.width / dots
    if rough <= 1 and all((pattern.outline % 1 == 0).all() for pattern in job.patterns):
        return 1 / round(1 / rough)
    return rough


def make_stencils(job: Job, dots: int) -> Stencils:
    """A stencil for each orientation in which a pattern fits the width; "any" means the quarter turns."""
    dot = dot_size(job, dots)
    rows = math.floor(job.width / dot + _HAIR)
    masks: list[Array] = []
    reach, poses, options = [], [], []
    for pattern in job.patterns:
        first = len(masks)
        for angle in pattern.angles or QUARTER_TURNS:
            outline = turned(pattern.outline, angle)
            pose = Pose(-outline[:, 0].min(), -outline[:, 1].min(), angle)
            if np.ptp(outline[:, 1]) / dot > rows + _HAIR:
                continue
            mask = covered_dots(pattern, pose, dot)
            if not any(np.array_equal(mask, other) for other in masks[first:]):
                masks.append(mask)
                reach.append(np.ptp(outline[:, 0]) / dot)
                poses.append(pose)
        if len(masks) == first:
            raise UserError(
                f"Part '{pattern.name}' does not fit the sheet's width of {number(job.width)} in any "
                "allowed orientation."
            )
        options += [(first, len(masks))] * pattern.quantity
    runs = [vertical_runs(mask) for mask in masks]
    starts = np.cumsum([0, *map(len, runs)])
    sizes = np.array([mask.shape for mask in masks])
    return Stencils(
        dot, rows, np.concatenate(runs), starts, sizes, np.array(reach), np.array(poses), np.array(options)
    )


def covered_dots(pattern: Pattern, pose: Pose, dot: float) -> Array:
    """Every dot that the part covers any area of, by [column, row]; so parts on different dots never overlap."""
    import shapely

    polygon = shapely.Polygon(pose.apply(pattern.outline) / dot, [pose.apply(hole) / dot for hole in pattern.holes])
    shapely.prepare(polygon)
    x, y = np.indices([max(1, math.ceil(extent - _HAIR)) for extent in polygon.bounds[2:]])
    mask: Array = shapely.intersects(polygon, shapely.box(x + _HAIR, y + _HAIR, x + 1 - _HAIR, y + 1 - _HAIR))
    return mask


def vertical_runs(mask: Array) -> Array:
    """Longest first, since those are the likeliest to hit something."""
    edges = np.diff(np.pad(mask.astype(np.int8), ((0, 0), (1, 1))), axis=1)
    (columns, starts), (_, stops) = np.nonzero(edges == 1), np.nonzero(edges == -1)
    runs = np.column_stack([columns, starts, stops]).astype(np.int32)
    return runs[np.argsort(starts - stops, kind="stable")]
