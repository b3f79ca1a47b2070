"""Drawing a sheet and the parts on it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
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
COARSE = 12, 30, 8  # the most rows, columns and parts of a sheet whose cells are drawn


@dataclass(frozen=True)
class SheetView:
    job: Job
    extent: float  # the length of sheet that is drawn
    cell: float = 0  # the side of a grid cell, if there are few enough to draw

    @classmethod
    def in_run(cls, job: Job, history: History, individual: int, cell: float = 0) -> "SheetView":
        """One scale for the whole run, stretched only for a layout longer than the first generation's mean."""
        longest = cls(job, 0).with_cells(cell, history.spread[0, 2])
        if longest.cell:  # Short sheets differ so much that the first generation's worst sets the scale.
            return longest.showing(max(history.spread[0, 2], history.objective[individual]))
        return longest.showing(max(history.spread[0, 1], history.objective[individual]))

    def with_cells(self, cell: float, length: float) -> "SheetView":
        """With the grid drawn, if a sheet of this length is coarse enough to be worked by hand."""
        rows, columns, parts = COARSE
        coarse = self.job.width <= rows * cell and length <= columns * cell and len(self.job.parts) <= parts
        return replace(self, cell=cell if coarse else 0)

    def showing(self, length: float) -> "SheetView":
        """Just long enough for a layout of this length."""
        return replace(
            self, extent=math.ceil(length / self.cell - 1e-9) * self.cell if self.cell else 1.02 * length
        )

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
        plot = self.plot(box.trim(28, 30, 14, 46) if self.cell else box.trim(6, 22, 14, 38))
        canvas.rect("sheet", plot.box, fill="well")
        unit = f" ({self.job.unit})" if self.job.unit else ""
        if self.cell:
            self._draw_rulers(canvas, plot, f"x: length{unit}")
        else:
            name = f"length{unit} of a sheet {self.measure(self.job.width)} wide"
            plot.x_axis(canvas, name if text_width(name, SMALLEST) <= plot.box.w else f"length{unit}")
        return plot

    def _lines(self, plot: Plot) -> list[list[float]]:
        """Where the grid's lines lie, along x and along y."""
        return [np.arange(0, stop + self.cell / 1000, self.cell).tolist() for stop in (plot.xs[1], plot.ys[1])]

    def _draw_rulers(self, canvas: Canvas, plot: Plot, name: str) -> None:
        (xs, ys), pitch = self._lines(plot), plot.x(self.cell) - plot.x(0)
        size = 18 if pitch > 32 else SMALLEST
        every = math.ceil((max(text_width(number(x, 3), size) for x in xs) + 6) / pitch)
        for x in xs[::every]:
            canvas.text(f"x{x}", (plot.x(x), plot.box.bottom + 18), number(x, 3), size, "muted", align="centre")
        for y in ys[::every] if self.cell == 1 else ():
            canvas.text(f"y{y}", (plot.box.x - 12, plot.y(y)), number(y), size, "muted", align="right")
        canvas.text("y-name", (plot.box.x - 12, plot.box.y - size - 3), "y", size, "muted", align="right")
        canvas.text("x-name", (plot.box.cx, plot.box.bottom + 38), name, size, "muted", align="centre")

    def draw_grid(self, canvas: Canvas, plot: Plot, colour: Colour = "muted") -> None:
        """The cells, over the parts so that theirs can be counted too."""
        xs, ys = self._lines(plot) if self.cell else ([], [])
        alpha = 0.25 if colour == "muted" else 0.7
        for x in xs[1:-1]:
            canvas.line(f"column{x}", [plot.at(x, 0), plot.at(x, plot.ys[1])], colour, alpha=alpha)
        for y in ys[1:-1]:
            canvas.line(f"row{y}", [plot.at(0, y), plot.at(plot.xs[1], y)], colour, alpha=alpha)

    def draw_part(
        self, canvas: Canvas, plot: Plot, part: int, pose: Pose, label: bool = True, **style: Unpack[Style]
    ) -> None:
        pattern, scale = self.job.parts[part], plot.x(1) - plot.x(0)
        centre = np.array(pattern.label[:2])
        pivot = plot.at(*pose.apply(centre))
        rings = [(ring - centre) * (scale, -scale) + pivot for ring in (pattern.outline, *pattern.holes)]
        tip = f"{self.tip(part).capitalize()}{f', turned {number(pose.angle)}°' if pose.angle else ''}"
        usual: Style = {
            "fill": self.colour(part),
            "stroke": "outline",
            "width": 2 if self.cell else 1.2,
            "tip": tip,
        }
        canvas.polygon(f"part{part}", rings[0], rings[1:], pivot=pivot, angle=-pose.angle, **usual | style)
        if label:
            self.draw_label(canvas, plot, part, pose, style)

    def draw_label(self, canvas: Canvas, plot: Plot, part: int, pose: Pose, style: Style) -> None:
        at = plot.at(*pose.apply(np.array(self.job.parts[part].label[:2])))
        radius = self.job.parts[part].label[2] * (plot.x(1) - plot.x(0))
        room = 2 * radius / math.hypot(text_width(str(part + 1), 1), 0.8)
        if room >= SMALLEST - 1:
            size, ink = (
                min(max(int(room), SMALLEST), 24 if len(self.job.parts) < 15 else 17),
                on(style.get("fill") or self.colour(part)),
            )
            canvas.text(
                f"label{part}", at, str(part + 1), size, ink, align="centre", source=style.get("source", "")
            )

    def draw_labels(self, canvas: Canvas, plot: Plot, poses: Poses) -> None:
        """For parts that may lie on each other: a label that would cover an earlier one is left out."""
        shown: list[Point] = []
        for part, pose in poses.items():
            x, y = plot.at(*pose.apply(np.array(self.job.parts[part].label[:2])))
            if all(abs(x - other_x) > 34 or abs(y - other_y) > 25 for other_x, other_y in shown):
                shown.append((x, y))
                self.draw_label(canvas, plot, part, pose, {})

    def draw_parts(
        self, canvas: Canvas, plot: Plot, poses: Poses, faded: bool = False, marked: int | None = None
    ) -> None:
        """Faded parts have no numbers. The `marked` one has a heavy outline."""
        for part in sorted(poses, key=lambda part: (part == marked, part)):
            style: Style = {"fill": pale(self.colour(part), 0.5), "stroke": "faint"} if faded else {}
            if part == marked:
                style = {"stroke": "ink", "width": 4.5 if self.cell else 3.5}
            self.draw_part(canvas, plot, part, poses[part], False, **style)
        self.draw_grid(canvas, plot)
        for part in () if faded else sorted(poses):
            self.draw_label(canvas, plot, part, poses[part], {})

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

    def sketch_sheet(self, sketch: Sketch, box: Box | None = None) -> Plot:
        plot = self.plot(box or sketch.pixels)
        if (pixels := int(self.cell * plot.box.w / self.extent)) >= 1:  # Every cell gets as many.
            scale = pixels / self.cell
            plot = self.plot(Box(int(plot.box.x), int(plot.box.y), scale * self.extent, scale * self.job.width))
        sketch.fill([plot.points([0, self.extent, self.extent, 0], [0, 0, self.job.width, self.job.width])], "well")
        return plot

    def sketch_part(self, sketch: Sketch, plot: Plot, part: int, pose: Pose, colour: Colour) -> None:
        pattern = self.job.parts[part]
        sketch.fill([plot.points(*pose.apply(ring).T) for ring in (pattern.outline, *pattern.holes)], colour)

    def sketch(
        self,
        sketch: Sketch,
        poses: Poses,
        current: int | None = None,
        colour: Colour = "ink",
        box: Box | None = None,
    ) -> None:
        """The `current` part is drawn last, in `colour`."""
        plot = self.sketch_sheet(sketch, box)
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
    """The same few individuals are pictured in one moment after another."""
    return sheet_view.raster(dict(poses), height)
