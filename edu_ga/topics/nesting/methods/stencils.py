"""Parts as dots. A stencil is one pattern in one orientation, stored as vertical runs of dots."""

import math
from collections.abc import Sequence

import numpy as np

from edu_ga.errors import UserError
from edu_ga.recording.model import Array, Json
from edu_ga.topics.nesting.methods.dots import HAIR, covered_dots, vertical_runs
from edu_ga.topics.nesting.model import Job, Pattern, Pose, turned
from edu_ga.wording import counted, number

QUARTER_TURNS = (0.0, 90.0, 180.0, 270.0)
MOST_DOTS = 100_000_000  # on a sheet long enough for all the parts in a single row

Angles = Sequence[Sequence[float]]  # for each pattern


class Stencils:
    """Numbered by pattern, then by angle. A stencil's dots are worked out when it is first needed."""

    def __init__(self, job: Job, dot: float, angles: Angles, replay: bool = False) -> None:
        """`dot` is a dot's side in the job's units. A replay never waits for the compiler."""
        self.job, self.dot, self.angles, self.replay = job, dot, angles, replay
        self.rows = math.floor(job.width / dot + HAIR)
        counts = [len(own) for own in angles]
        self.kind = np.repeat(np.arange(len(angles)), counts)
        self.angle = np.concatenate(angles)
        first = np.cumsum([0, *counts])
        self.options = np.column_stack([first[:-1], first[1:]])[job.kinds]  # by part: (first, after the last)
        bounds = np.vstack([_bounds(pattern, own) for pattern, own in zip(job.patterns, angles, strict=True)])
        self._corner, extent = bounds[:, :2], (bounds[:, 2:] - bounds[:, :2]) / dot
        self.reach = extent[:, 0].copy()  # the true outline's extent along x, in dots
        self.middle = np.round(self.reach * 512) / 1024  # half of it, rounded so that equal ones compare equal
        self.columns = 1 + sum(math.floor(self.reach[first:stop].max()) + 1 for first, stop in self.options)
        if self.columns * self.rows > MOST_DOTS:
            raise UserError(
                f"At {self.rows:,} dots across, a sheet for {counted(len(job.parts), 'part')} this long needs "
                f"{number(self.columns * self.rows)} dots, and the limit is {MOST_DOTS:,}. "
                "Lower --set dots, or use fewer parts or a wider sheet."
            )
        self.size = np.maximum(1, np.ceil(extent - HAIR)).astype(np.int64)  # (columns, rows)
        self.runs = np.zeros((1024, 3), np.int32)  # of all the stencils cut so far, end to end
        self.spans = np.zeros((len(self.kind), 2), np.int64)  # where each stencil's runs start and stop
        self._filled = 0

    def cut(self, wanted: Array) -> None:
        """Make sure that these stencils have their runs."""
        for stencil in dict.fromkeys(wanted[self.spans[wanted, 1] == 0].tolist()):
            runs = vertical_runs(self.mask(stencil))
            start, self._filled = self._filled, self._filled + len(runs)
            if self._filled > len(self.runs):
                self.runs = np.resize(self.runs, (2 * self._filled, 3))
            self.runs[start : self._filled], self.spans[stencil] = runs, (start, self._filled)

    def runs_of(self, stencil: int) -> Array:
        self.cut(np.array([stencil]))
        return self.runs[slice(*self.spans[stencil])]

    def rings(self, stencil: int) -> list[Array]:
        """The true outline and holes, measured in dots from the stencil's lower left corner."""
        pattern, pose = self.job.patterns[self.kind[stencil]], self.pose_at(0, 0, stencil)
        return [pose.apply(ring) / self.dot for ring in (pattern.outline, *pattern.holes)]

    def mask(self, stencil: int) -> Array:
        columns, rows = self.size[stencil].tolist()
        return covered_dots(self.rings(stencil), columns, rows, self.replay)

    def pose_at(self, column: int, row: int, stencil: int) -> Pose:
        left, bottom = self._corner[stencil].tolist()
        return Pose(column * self.dot - left, row * self.dot - bottom, float(self.angle[stencil]))

    def poses(self, parts: Array, places: Array) -> dict[int, Pose]:
        """By part, from the (column, row, stencil) of each in turn."""
        return {part: self.pose_at(*place) for part, place in zip(parts.tolist(), places.tolist(), strict=True)}

    def length(self, places: Array) -> float:
        """The length of sheet that parts in these places use, in the job's units."""
        return round(float((places[:, 0] + self.reach[places[:, 2]]).max(initial=0)) * self.dot, 10)

    def to_json(self) -> Json:
        return {"dot": self.dot, "angles": self.angles}

    @classmethod
    def from_json(cls, job: Job, data: Json) -> "Stencils":
        return cls(job, data["dot"], data["angles"], replay=True)


def make_stencils(job: Job, dots: int, angles: Angles | None = None) -> Stencils:
    """About `dots` across, with those of the angles that fit the width; by default the distinct allowed ones."""
    wanted = angles or [_distinct(pattern, pattern.angles or QUARTER_TURNS) for pattern in job.patterns]
    dot = job.width / dots
    square = all(angle % 90 == 0 for own in wanted for angle in own)
    if square and dot <= 1 <= job.width and all((pattern.outline % 1 == 0).all() for pattern in job.patterns):
        dot = 1 / round(1 / dot)  # Corners that are whole numbers then fall between dots, and waste nothing.
    fitting = []
    for pattern, own in zip(job.patterns, wanted, strict=True):
        _, bottom, _, top = _bounds(pattern, own).T
        fits = (top - bottom) / dot - HAIR <= math.floor(job.width / dot + HAIR)
        if not fits.any():
            raise UserError(
                f"Part '{pattern.name}' does not fit the sheet's width of {number(job.width)} in any allowed "
                f"orientation: it needs {number((top - bottom).min())}. Widen the sheet, or let the part turn."
            )
        fitting.append(np.array(own)[fits].tolist())
    return Stencils(job, dot, fitting)


def _bounds(pattern: Pattern, angles: Sequence[float]) -> Array:
    """(left, bottom, right, top) of the pattern at each angle."""
    outlines = np.array([turned(pattern.outline, angle) for angle in angles])
    return np.hstack([outlines.min(axis=1), outlines.max(axis=1)])


def _distinct(pattern: Pattern, angles: Sequence[float]) -> list[float]:
    """Without the angles at which a symmetric pattern looks as it did at an earlier one."""
    looks: dict[frozenset[tuple[float, ...]], float] = {}
    for angle in angles:
        rings = [turned(ring, angle) / math.sqrt(pattern.area) for ring in (pattern.outline, *pattern.holes)]
        middles = np.vstack([(ring + np.roll(ring, 1, axis=0)) / 2 for ring in rings])
        points = (np.vstack([*rings, middles]) - rings[0].min(axis=0)).round(9)
        looks.setdefault(frozenset(map(tuple, points.tolist())), angle)
    return list(looks.values())
