"""Draws parts at free positions and angles, where they may overlap or cross the sheet's edge."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import Colour
from edu_ga.scene.sketch import Sketch
from edu_ga.topics.nesting.methods.hulls import Hulls
from edu_ga.topics.nesting.model import Job, Pattern, Pose
from edu_ga.topics.nesting.views.sheet import SheetView

MOST_ARROWS = 40
MOST_FAULTS = 200


def number_spot(pattern: Pattern, centre: Array) -> Array:
    away, radius = np.array(pattern.label[:2]) - centre, pattern.label[2]
    distance = float(np.hypot(*away))
    spot: Array = centre + (away / distance if distance > 0.1 * radius else np.array([0, -1])) * max(
        distance, 0.55 * radius
    )
    return spot


@dataclass(frozen=True)
class FreeLayout:
    """Parts at free positions.

    Lengths are the input's. The sheet lies against the leftmost and the lowest corner (§2.1).
    """

    job: Job
    hulls: Hulls
    places: Array

    @cached_property
    def _laid(self) -> tuple[list[Array], Array]:
        rings = [self.hulls.outline(part, place) for part, place in enumerate(self.places)]
        corner = np.vstack(rings).min(axis=0)
        return [(ring - corner) * self.hulls.unit for ring in rings], self.places - np.r_[corner, 0]

    @property
    def rings(self) -> list[Array]:
        """Each part's hull."""
        return self._laid[0]

    @cached_property
    def poses(self) -> list[Pose]:
        return self.hulls.poses(self._laid[1])

    @cached_property
    def size(self) -> Point:
        """The length, and the width with any overhang."""
        length, height = np.vstack(self.rings).max(axis=0).tolist()
        return length, max(height, self.job.width)

    @property
    def overhang(self) -> float:
        return self.size[1] - self.job.width

    @cached_property
    def overlaps(self) -> dict[str, Array]:
        """The outline of each area that two parts share."""
        import shapely

        shapes = np.array([shapely.Polygon(ring) for ring in self.rings])
        first, second = shapely.STRtree(shapes).query(shapes, "intersects")
        first, second = first[first < second], second[first < second]
        shared = shapely.intersection(shapes[first], shapes[second])
        return {
            f"{a}.{b}": shapely.get_coordinates(shape)[:-1]
            for a, b, shape in zip(first, second, shared, strict=True)
            if shape.area > 1e-7 * self.hulls.unit**2
        }

    @cached_property
    def overhangs(self) -> dict[str, Array]:
        import shapely

        beyond = shapely.box(-1, self.job.width, self.size[0] + 1, self.size[1] + 1)
        return {
            str(part): shapely.get_coordinates(shapely.Polygon(ring).intersection(beyond))[:-1]
            for part, ring in enumerate(self.rings)
            if ring[:, 1].max() > self.job.width * (1 + 1e-6)
        }

    def centre(self, part: int) -> Point:
        """Of the part's smallest enclosing circle."""
        x, y = self._laid[1][part, :2] * self.hulls.unit
        return x, y

    def on_sheet(self, points: Array) -> Array:
        """Points that are measured as `places` are, in the job's units from the sheet's corner."""
        moved: Array = (points + (self._laid[1] - self.places)[0, :2]) * self.hulls.unit
        return moved

    def middle(self, part: int) -> Point:
        """Where the part's number is written: inside it, and clear of its centre, where arrows meet."""
        x, y = self.poses[part].apply(number_spot(self.job.parts[part], self.hulls.centres[part]))
        return x, y

    def plot(self, box: Box, frame: Point) -> Plot:
        """`frame` is the length and width to make room for, so that the scale holds still."""
        length, height = max(frame[0], self.size[0]), max(frame[1], self.size[1])
        return Plot(box.fit(length, height), (0, length), (0, height))

    def sheet(self, plot: Plot) -> Box:
        return plot.box.trim(top=plot.y(self.job.width) - plot.box.y)

    def draw_sheet(self, canvas: Canvas, box: Box, frame: Point) -> Plot:
        """The empty sheet, with its top edge dashed, since parts may cross it."""
        plot = self.plot(box, frame)
        canvas.rect("sheet", self.sheet(plot), fill="well")
        plot.level(canvas, "edge", self.job.width, "muted", 1.5, dash=True)
        return plot

    def draw_parts(
        self, canvas: Canvas, plot: Plot, fills: Mapping[int, Colour], dim: Collection[int] = ()
    ) -> None:
        sheet_view = SheetView(self.job, plot.xs[1])
        for part in sorted(fills):
            stroke = "faint" if part in dim else "outline"
            sheet_view.draw_part(canvas, plot, part, self.poses[part], False, fill=fills[part], stroke=stroke)
        self.draw_hulls(canvas, plot, fills)

    def draw_hulls(self, canvas: Canvas, plot: Plot, parts: Collection[int]) -> None:
        """A dashed line round each part that is not convex."""
        for part in sorted(parts) if len(parts) <= 100 else ():
            if len(self.rings[part]) < len(self.job.parts[part].outline):
                ring = np.vstack([self.rings[part], self.rings[part][:1]])
                canvas.line(f"hull{part}", plot.points(*ring.T), "muted", dash=True)

    def draw_numbers(self, canvas: Canvas, plot: Plot, parts: Sequence[int], avoid: Sequence[Point] = ()) -> None:
        """Earlier parts have the right of way where two numbers would collide. `avoid` holds wider labels."""
        taken: list[Point] = []
        radius = self.hulls.unit * plot.box.w / plot.xs[1]
        size = 18 if radius > 50 else 14
        for part in parts if len(parts) <= 99 and radius > 13 else ():
            x, y = plot.at(*self.middle(part))
            rooms = [(other, 1.36 * size) for other in taken] + [(other, 42) for other in avoid]
            if all(abs(x - other[0]) > room or abs(y - other[1]) > size + 3 for other, room in rooms):
                taken.append((x, y))
                canvas.circle(f"badge{part}", (x, y), 0.78 * size, fill="panel", alpha=0.8)
                canvas.text(f"label{part}", (x, y), str(part + 1), size, align="centre")

    def draw_faults(self, canvas: Canvas, plot: Plot, alpha: float = 0.75, overhang: bool = True) -> None:
        for kind, areas, colour in (
            ("Overhang", self.overhangs if overhang else {}, "warn"),
            ("Overlap", self.overlaps, "bad"),
        ):
            for key, ring in list(areas.items())[:MOST_FAULTS]:
                points = plot.points(*ring.T)
                canvas.polygon(f"{kind}{key}", points, fill=colour, stroke=colour, width=1.5, alpha=alpha, tip=kind)

    def draw_links(
        self, canvas: Canvas, plot: Plot, pairs: Sequence[tuple[int, int]], dash: bool = False, ink: Colour = "ink"
    ) -> None:
        """An arrow from each part's centre, which a link is measured from, to that of the next in the string."""
        for before, part in pairs if len(self.rings) <= MOST_ARROWS else ():
            start, end = (plot.at(*self.centre(which)) for which in (before, part))
            if math.dist(start, end) > 1:
                canvas.circle(f"link{part}.start", start, 3, fill=ink)
                canvas.arrow(f"link{part}", [start, end], ink, 2, dash)

    def sketch(
        self, sketch: Sketch, frame: Point, fills: Mapping[int, Colour], faults: bool = True, box: Box | None = None
    ) -> None:
        plot = self.plot(box or sketch.pixels, frame)
        length, width = plot.xs[1], self.job.width
        sketch.fill([plot.points([0, length, length, 0], [0, 0, width, width])], "well")
        for part, fill in fills.items():
            sketch.fill([plot.points(*self.rings[part].T)], fill)
        for ring in [*self.overhangs.values(), *self.overlaps.values()][:MOST_FAULTS] if faults else ():
            sketch.fill([plot.points(*ring.T)], "bad")
        for part in fills:
            (x, y), label = plot.at(*self.middle(part)), str(part + 1)
            if sketch.is_free(x - len(label) / 2 + 0.5, y / 2, len(label)):
                sketch.text(x - len(label) / 2 + 0.5, y / 2, label)
