"""One try of a scan on a sheet of few cells, where the whole sheet shows every cell that is tested."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import on, pale
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Panel
from edu_ga.topics.nesting.methods.paper_scan import Probe
from edu_ga.topics.nesting.model import Pose
from edu_ga.topics.nesting.views.close_up import CloseUp
from edu_ga.topics.nesting.views.partial_layout import PartialLayout
from edu_ga.topics.nesting.views.working import ROOM, Line, draw_working, sketch_working, split, split_sketch
from edu_ga.wording import counted

PLAIN = "plain"  # the check of a scan that tests every cell and never jumps
TESTED = {PLAIN: "cell", "vertex": "corner cell", "boundary": "edge cell", "inside": "inner cell"}


@dataclass(frozen=True)
class CoarseTry:
    progress: PartialLayout
    position: int
    tried: Sequence[Probe]  # so far; the last one is shown
    close_up: CloseUp
    over: bool  # whether the jump would cross the top edge
    jump: bool  # whether to show it

    @property
    def part(self) -> int:
        return self.progress.order[self.position]

    @property
    def pose(self) -> Pose:
        return self.progress.stencils.pose_at(*self.tried[-1][:2], self.progress.places[self.position, 2])

    def panel(self) -> Panel:
        return Panel(
            "sheet", f"Part {self.part + 1} looks for a place", self._draw, sketch=self._sketch, wants=ROOM
        )

    def _lines(self) -> list[Line]:
        probe, where = self.tried[-1], self.progress.where
        heading = f"Try {len(self.tried)}: (x, y) = {where(probe.x, probe.y)}"
        first = Line(heading, "◆ is the lower left of the dashed box")
        if not probe.failed:
            trail = Line(f"{counted(len(self.tried) - 1, 'try', 'tries')} failed", "each is marked ◇", "muted")
            return [
                first,
                Line("No hit: it stays", "none of its cells is on a placed part", "good"),
                *[trail] * (len(self.tried) > 1),
            ]
        hits, (_, _, above, below) = int(self.close_up.hit.sum()), self.close_up.worst
        tested = Line(f"{counted(hits, TESTED[probe.failed.name])} hit", "red: on a placed part", "bad")
        if probe.failed.name == PLAIN:
            return [first, tested, Line("One cell right, from the bottom" if self.over else "One cell up")]
        if not self.jump:
            return [
                first,
                tested,
                Line("Δy1 = ?", "from a hit up to a free cell", "accent"),
                Line("Δy2 = ?", "the part's own cells below that hit", "warn"),
                Line("jump = ?", "the largest Δy1 + Δy2"),
            ]
        after = f"next: {where(probe.x, probe.y + probe.jump)}"
        if self.over:
            after = f"it would cross the top, so next: {where(probe.x + 1, 0)}"
        return [
            first,
            tested,
            Line(f"Δy1 = {above}", "from the ringed hit up to a free cell", "accent"),
            Line(f"Δy2 = {below}", "the part's own cells below that hit", "warn"),
            Line(f"jump = {above} + {below} = {probe.jump}", after),
        ]

    def _draw(self, canvas: Canvas, box: Box) -> None:
        sheet_view, dot, probe = self.progress.sheet_view, self.progress.stencils.dot, self.tried[-1]
        left, right = split(box)
        plot = sheet_view.draw_sheet(canvas, left)
        for part, pose in self.progress.placed(self.position).items():
            sheet_view.draw_part(canvas, plot, part, pose, False, fill=pale("muted", 0.45), stroke="muted")
        sheet_view.draw_part(canvas, plot, self.part, self.pose, False, stroke="ink", width=3, alpha=0.75)
        sheet_view.draw_grid(canvas, plot)
        cells = Plot(plot.box, (-0.5, plot.xs[1] / dot - 0.5), (-0.5, plot.ys[1] / dot - 0.5))  # by their middles
        pitch = cells.x(1) - cells.x(0)
        (columns, rows), corner = self.close_up.mask.shape, cells.at(probe.x - 0.5, probe.y - 0.5)
        outline = Box(corner[0], corner[1] - rows * pitch, columns * pitch, rows * pitch)
        canvas.rect("box", outline, stroke="ink", width=1.5, dash=True)
        if probe.failed:
            self._draw_tests(canvas.scope(f"try{len(self.tried)}"), cells, pitch)
        for index, tried in enumerate(self.tried, 1):
            (x, y), size = cells.at(tried.x - 0.5, tried.y - 0.5), min(9, pitch / 4)
            key, fill = ("anchor", "ink") if index == len(self.tried) else (f"tried{index}", "panel")
            corners = [(x - size, y), (x, y - size), (x + size, y), (x, y + size)]
            canvas.polygon(key, corners, fill=fill, stroke="ink", tip=f"Try {index}")
        draw_working(canvas.scope("working"), right, self._lines(), 5)

    def _draw_tests(self, canvas: Canvas, cells: Plot, pitch: float) -> None:
        """A disc on each tested cell; a hit's holds the jump that it asks for. Arrows work out the largest."""
        probe, check, hits = self.tried[-1], self.close_up.check, self.close_up.above.tolist()
        for x, y, above, below in zip(
            probe.x + check.columns, probe.y + check.rows, hits, check.below, strict=True
        ):
            key, fill = f"tested{x}.{y}", "bad" if above else "panel"
            canvas.circle(
                key, cells.at(x, y), (0.25 if above else 0.13) * pitch, fill=fill, stroke="ink", tip="Tested"
            )
            if above and self.jump and pitch > 30:
                canvas.text(
                    f"{key}.jump", cells.at(x, y), str(above + below), 16, on(fill), align="centre", face="bold"
                )
        if not self.jump:
            return
        column, row, above, below = self.close_up.worst
        x, y = probe.x + column, probe.y + row
        canvas.circle(
            "worst", cells.at(x, y), 0.34 * pitch, stroke="ink", width=2, tip="The hit that sets the jump"
        )
        for name, start, stop, colour in (("Δy1", y, y + above, "accent"), ("Δy2", y - below, y, "warn")):
            if stop > start:
                ends = [cells.at(x + 0.5, start), cells.at(x + 0.5, min(stop, cells.ys[1] + 20 / pitch))]
                canvas.arrow(name, ends, colour, 5)

    def _sketch(self, sketch: Sketch) -> None:
        sheet_view, dot, probe = self.progress.sheet_view, self.progress.stencils.dot, self.tried[-1]
        box, column = split_sketch(sketch)
        plot = sheet_view.sketch_sheet(sketch, box)
        for part, pose in self.progress.placed(self.position).items():
            sheet_view.sketch_part(sketch, plot, part, pose, "faint")
        sheet_view.sketch_part(sketch, plot, self.part, self.pose, sheet_view.colour(self.part))
        check, hit = self.close_up.check, self.close_up.hit
        for x, y in zip(probe.x + check.columns[hit], probe.y + check.rows[hit], strict=True):
            sketch.fill([dot_square(plot, x, y, dot)], "bad")
        if probe.failed and self.jump:
            x, y = self.close_up.worst[:2]
            across, up = plot.at((probe.x + x + 0.5) * dot, (probe.y + y + 0.5) * dot)
            sketch.text(across, up / 2, "O", bold=True)
        sketch_working(sketch, column, self._lines())


def dot_square(plot: Plot, column: int, row: int, dot: float) -> Array:
    return plot.points(dot * (column + np.array([0, 1, 1, 0])), dot * (row + np.array([0, 0, 1, 1])))
