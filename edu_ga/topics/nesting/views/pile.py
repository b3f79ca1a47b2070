"""Parts that lie wherever their genes put them, with their overlap in red."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Panel, Scale
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.topics.nesting.views.coarse_scan import dot_square
from edu_ga.topics.nesting.views.sheet import Poses, SheetView
from edu_ga.topics.nesting.views.working import ROOM, Line, draw_working, sketch_working, split, split_sketch
from edu_ga.wording import number

MOST_PATCHES = 400


@dataclass(frozen=True)
class Pile:
    """The first parts, one for each of `places`."""

    sheet_view: SheetView
    coordinates: Coordinates
    places: Array
    optimum: float | None = None

    @cached_property
    def poses(self) -> Poses:
        return self.coordinates.stencils.poses(np.arange(len(self.places)), self.places)

    @cached_property
    def layers(self) -> tuple[Array, float]:
        return self.coordinates.layers(self.places)

    @property
    def length(self) -> float:
        return self.coordinates.stencils.length(self.places)

    def panel(self, title: str, current: int | None = None, working: Sequence[Line] = ()) -> Panel:
        def draw(canvas: Canvas, box: Box) -> None:
            left, right = split(box) if working else (box, box)
            self.draw(canvas, self.sheet_view.draw_sheet(canvas, left), current)
            if working:
                draw_working(canvas.scope("working"), right, working)

        def sketch(grid: Sketch) -> None:
            box, column = split_sketch(grid) if working else (grid.pixels, 0)
            self.sketch(grid, box)
            sketch_working(grid, column, working)

        headline = f"length {number(self.length)}    overlap {number(self.layers[1])}"
        table = None if working else lambda: self.sheet_view.table(self.poses, current)

        def stretched(extent: float) -> Panel:
            return replace(self, sheet_view=replace(self.sheet_view, extent=extent)).panel(title, current, working)

        scale = Scale(self.sheet_view.extent, stretched)
        return Panel("sheet", title, draw, headline, sketch, table, ROOM * bool(working), scale=scale)

    def draw(self, canvas: Canvas, plot: Plot, current: int | None = None, labels: bool = True) -> None:
        sheet_view, dot = self.sheet_view, self.coordinates.stencils.dot
        for part, pose in self.poses.items():
            sheet_view.draw_part(canvas, plot, part, pose, False, fill=pale(sheet_view.colour(part), 0.35))
        for patch in _patches(self.layers[0] > 1, plot, dot):
            key = f"overlap{patch.x:.0f}.{patch.y:.0f}.{patch.w:.1f}.{patch.h:.1f}.{patch.x % 1:.2f}"
            canvas.rect(key, patch, fill="bad", alpha=0.65, tip="Parts overlap here")
        for part, pose in self.poses.items():  # The outlines again, so that a covered part keeps its shape.
            width = 4 if part == current else 1.5
            sheet_view.draw_part(
                canvas.scope("edge"), plot, part, pose, False, fill=None, stroke="ink", width=width, tip=""
            )
        sheet_view.draw_grid(canvas, plot)
        sheet_view.draw_labels(canvas, plot, self.poses if labels else {})
        if self.optimum:
            sheet_view.draw_mark(canvas, plot, "optimum", self.optimum, "optimum", "good")
        sheet_view.draw_mark(canvas, plot, "length", self.length)

    def sketch(self, sketch: Sketch, box: Box) -> None:
        plot, dot = self.sheet_view.sketch_sheet(sketch, box), self.coordinates.stencils.dot
        self.sheet_view.sketch(sketch, self.poses, box=box)
        twice = np.argwhere(self.layers[0] > 1)
        for column, row in twice.tolist() if self.sheet_view.cell else ():
            sketch.fill([dot_square(plot, column, row, dot)], "bad")
        for x, y in plot.points(*((twice.T + 0.5) * dot)):
            sketch.dot(x, y, "bad")


def _patches(dots: Array, plot: Plot, dot: float) -> list[Box]:
    """Rectangles that cover the marked dots: neighbouring columns that are alike share theirs. Largest first."""
    edges = np.flatnonzero(np.r_[True, (dots[1:] != dots[:-1]).any(axis=1), True])
    patches = []
    for left, right in zip(edges[:-1] * dot, edges[1:] * dot, strict=True):
        ends = np.flatnonzero(np.diff(dots[round(left / dot)], prepend=False, append=False)) * dot
        for low, high in ends.reshape(-1, 2):
            patches.append(
                Box(plot.x(left), plot.y(high), plot.x(right) - plot.x(left), plot.y(low) - plot.y(high))
            )
    return sorted(patches, key=lambda patch: -patch.w * patch.h)[:MOST_PATCHES]
