"""Drawing a sheet and the parts on it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Unpack

import numpy as np

from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas, Style
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import Colour, category, mix, on, pale
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.topics.nesting.model import Job, Pose
from edu_ga.wording import number

Poses = Mapping[int, Pose]  # by part
COLOURS = [*map(category, range(12)), *(mix(category(index), "#1A2233", 0.3) for index in range(12))]  # by pattern


@dataclass(frozen=True)
class SheetView:
    job: Job
    extent: float  # the length of sheet that is drawn

    @classmethod
    def in_run(cls, job: Job, history: History, individual: int) -> "SheetView":
        """One scale for the whole run, stretched only for a layout longer than the first generation's mean."""
        return cls(job, 1.02 * max(history.spread[0, 1], history.objective[individual]))

    def colour(self, part: int) -> Colour:
        return COLOURS[self.job.kinds[part] % len(COLOURS)]

    def measure(self, value: float) -> str:
        return f"{number(value)} {self.job.unit}".strip()

    def tip(self, part: int) -> str:
        return f"part {part + 1} ({self.job.parts[part].name})"

    def plot(self, box: Box) -> Plot:
        return Plot(box.fit(self.extent, self.job.width), (0, self.extent), (0, self.job.width))

    def draw_sheet(self, canvas: Canvas, box: Box) -> Plot:
        """The empty sheet with its ruler, leaving a line free above it."""
        plot = self.plot(box.trim(6, 22, 14, 38))
        canvas.rect("sheet", plot.box, fill="well")
        unit = f" ({self.job.unit})" if self.job.unit else ""
        plot.x_axis(canvas, f"length{unit} of a sheet {self.measure(self.job.width)} wide")
        return plot

    def draw_part(
        self, canvas: Canvas, plot: Plot, part: int, pose: Pose, label: bool = True, **style: Unpack[Style]
    ) -> None:
        pattern, scale = self.job.parts[part], plot.x(1) - plot.x(0)
        centre = np.array(pattern.label[:2])
        pivot = plot.at(*pose.apply(centre))
        rings = [(ring - centre) * (scale, -scale) + pivot for ring in (pattern.outline, *pattern.holes)]
        tip = f"{self.tip(part).capitalize()}{f', turned {number(pose.angle)}°' if pose.angle else ''}"
        usual: Style = {"fill": self.colour(part), "stroke": "outline", "width": 1.2, "tip": tip}
        canvas.polygon(f"part{part}", rings[0], rings[1:], pivot=pivot, angle=-pose.angle, **usual | style)
        if label:
            self._draw_label(canvas, plot, part, pivot, style)

    def _draw_label(self, canvas: Canvas, plot: Plot, part: int, at: Point, style: Style) -> None:
        radius = self.job.parts[part].label[2] * (plot.x(1) - plot.x(0))
        room = 2 * radius / math.hypot(text_width(str(part + 1), 1), 0.8)
        if room >= SMALLEST - 1:
            size, ink = min(max(int(room), SMALLEST), 17), on(style.get("fill") or self.colour(part))
            canvas.text(
                f"label{part}", at, str(part + 1), size, ink, align="centre", source=style.get("source", "")
            )

    def draw_labels(self, canvas: Canvas, plot: Plot, poses: Poses) -> None:
        """For parts that may lie on each other: a label that would cover an earlier one is left out."""
        shown: list[Point] = []
        for part, pose in poses.items():
            x, y = plot.at(*pose.apply(np.array(self.job.parts[part].label[:2])))
            if all(abs(x - other_x) > 34 or abs(y - other_y) > 18 for other_x, other_y in shown):
                shown.append((x, y))
                self._draw_label(canvas, plot, part, (x, y), {})

    def draw_waiting(self, canvas: Canvas, plot: Plot, part: int) -> None:
        """Unseen and unturned at the origin, so that the part flies and turns from there when its time comes."""
        x, y = -self.job.parts[part].outline.min(axis=0)
        self.draw_part(canvas, plot, part, Pose(x, y, 0), label=False, alpha=0, tip="")

    def draw_parts(
        self, canvas: Canvas, plot: Plot, poses: Poses, faded: bool = False, labels: bool = True
    ) -> None:
        for part, pose in poses.items():
            style: Style = {"fill": pale(self.colour(part), 0.5), "stroke": "faint"} if faded else {}
            self.draw_part(canvas, plot, part, pose, labels, **style)

    def draw_mark(
        self, canvas: Canvas, plot: Plot, key: str, length: float, label: str = "", colour: Colour = "accent"
    ) -> None:
        """A line across the sheet: solid for the layout's own length, dashed and labelled for a comparison."""
        x = plot.x(length)
        canvas.line(key, [(x, plot.box.y - 6), (x, plot.box.bottom)], colour, 1.5 if label else 3, dash=bool(label))
        canvas.text(
            f"{key}.label", (min(x + 30, plot.box.right + 10), plot.box.y - 14), label, colour=colour, align="right"
        )

    def thumbnail(self, canvas: Canvas, box: Box, poses: Poses) -> None:
        """Coloured dots, one shape in all, so that a panel of them costs little."""
        plot = self.plot(box)
        dots = _raster(self, tuple(poses.items()), round(3 * plot.box.h))
        canvas.cells("layout", plot.box, dots, ["well", "outline", *COLOURS])

    def raster(self, poses: Poses, height: float) -> Array:
        from PIL import Image, ImageDraw

        scale = height / self.job.width
        image = Image.new("L", (max(1, round(self.extent * scale)), max(1, round(height))))
        pen = ImageDraw.Draw(image)
        for part, pose in sorted(poses.items(), key=lambda item: -self.job.parts[item[0]].area):
            pattern = self.job.parts[part]
            for ring, fill in [
                (pattern.outline, 2 + self.job.kinds[part] % len(COLOURS)),
                *((hole, 0) for hole in pattern.holes),
            ]:
                pen.polygon((pose.apply(ring) * scale).ravel().tolist(), fill=fill, outline=1)
        return np.asarray(image)[::-1]

    def sketch_sheet(self, sketch: Sketch) -> Plot:
        plot = self.plot(sketch.pixels)
        sketch.fill([plot.points([0, self.extent, self.extent, 0], [0, 0, self.job.width, self.job.width])], "well")
        return plot

    def sketch_part(self, sketch: Sketch, plot: Plot, part: int, pose: Pose, colour: Colour) -> None:
        pattern = self.job.parts[part]
        sketch.fill([plot.points(*pose.apply(ring).T) for ring in (pattern.outline, *pattern.holes)], colour)

    def sketch(self, sketch: Sketch, poses: Poses, current: int | None = None, colour: Colour = "ink") -> None:
        """The `current` part is drawn last, in `colour`."""
        plot = self.sketch_sheet(sketch)
        for part in sorted(poses, key=lambda part: part == current):
            # With no outlines here, a shade tells neighbouring copies of a pattern apart.
            shade = mix(self.colour(part), "outline", 0.09 * (part % 3))
            self.sketch_part(sketch, plot, part, poses[part], colour if part == current else shade)
        for part in sorted(poses, key=lambda part: part != current):
            x, y = plot.at(*poses[part].apply(np.array(self.job.parts[part].label[:2])))
            label = str(part + 1)
            if sketch.is_free(x - len(label) / 2 + 0.5, y / 2, len(label)):
                sketch.text(x - len(label) / 2 + 0.5, y / 2, label)

    def table(self, poses: Poses, current: int | None = None) -> Table:
        """The parts in the order given, each with the lower left corner of its bounding box."""
        rows = []
        for part, pose in poses.items():
            x, y = pose.apply(self.job.parts[part].outline).min(axis=0).round(9)
            rows.append([str(part + 1), number(x), number(y), f"{number(pose.angle)}°"])
        return Table(
            "Parts, as placed",
            ["part", "x", "y", "turn"],
            rows,
            list(poses).index(current) if current is not None else None,
        )


@lru_cache(maxsize=64)
def _raster(sheet_view: SheetView, poses: tuple[tuple[int, Pose], ...], height: int) -> Array:
    """The same few members are pictured in one moment after another."""
    return sheet_view.raster(dict(poses), height)
