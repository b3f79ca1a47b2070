"""Where individuals stand: on a curve, on a contour map, or among all the ways to pack a knapsack."""

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, axes
from edu_ga.scene.colours import Colour, mix, pale, ramp
from edu_ga.scene.sketch import Sketch
from edu_ga.story.clicks import Focus
from edu_ga.story.ga.population.table import repeats_apart
from edu_ga.topics.basics.methods.schema import Schema
from edu_ga.topics.basics.model import Function, Knapsack
from edu_ga.topics.basics.views.bits import MATCHING

MOST_DOTS = 300
BANDS = 12


class Dot(NamedTuple):
    member: int
    genome: Array
    tip: str
    colour: Colour = "a"
    label: str = ""


class Map(ABC):
    xs: tuple[float, float]
    ys: tuple[float, float]
    names: tuple[str, str]
    square = False
    goal = "The optimum"

    def __init__(self, problem: Function | Knapsack) -> None:
        self._goal = self.place(problem.optimum())

    @abstractmethod
    def place(self, genome: Array) -> Point: ...

    @abstractmethod
    def draw_ground(self, canvas: Canvas, plot: Plot) -> None: ...

    @abstractmethod
    def sketch_ground(self, sketch: Sketch, plot: Plot) -> None: ...

    def showing(self, schema: Schema) -> "Map":
        """The same map with the schema's region marked, where it has one."""
        return self

    def draw(self, canvas: Canvas, box: Box, dots: Sequence[Dot]) -> Plot:
        if self.square:
            side = min(box.w, box.h - 28)
            box = box.centred(side, side + 28)
        plot = axes(canvas, box, self.xs, self.ys, *self.names)
        self.draw_ground(canvas, plot)
        radius = 8 if box.h > 240 and len(dots) <= 40 else 5
        canvas.circle("goal", plot.at(*self._goal), radius + 6, stroke="bad", width=2, tip=self.goal)
        dots = dots[:MOST_DOTS]
        keys, below = repeats_apart([dot.member for dot in dots]), Counter[Point]()
        drawn = []
        for dot, key in zip(dots, keys, strict=True):
            place = self.place(dot.genome)
            x, y = plot.at(*place)
            drawn.append((dot, key, (x, y + self.heap(below[place], radius))))
            below[place] += 1
        drawn.reverse()  # The first of a stack goes on top.
        for dot, key, at in sorted(drawn, key=lambda each: bool(each[0].label)):
            canvas.circle(
                f"dot{key}", at, radius, fill=dot.colour, stroke="outline", width=1.5, tip=dot.tip,
                action=Focus(dot.member),
            )  # fmt: skip
            if dot.label:
                x, side = (at[0] - radius - 9, -1) if at[0] > plot.box.cx else (at[0] + radius + 9, 1)
                size = 20 if box.w > 520 else 16
                canvas.text(
                    f"label{key}", (x, at[1]), dot.label, size, align="left" if side > 0 else "right", face="bold"
                )
        return plot

    def heap(self, clones: int, radius: float) -> float:
        """How far down a dot is moved, so that its clones show as a stack."""
        return min(clones, 10) * radius * 0.45

    def sketch(self, sketch: Sketch, dots: Sequence[Dot], left: int = 0, right: int = 0) -> None:
        """`left` and `right` columns are kept free."""
        plot = Plot(sketch.pixels.trim(left, 1, 1 + right, 3), self.xs, self.ys)
        self.sketch_ground(sketch, plot)
        x, y = plot.at(*self._goal)
        sketch.text(x, y // 2, "○", "bad", bold=True)
        counts = Counter((int(x), int(y) // 2) for x, y in (plot.at(*self.place(dot.genome)) for dot in dots))
        for (column, row), count in counts.items():
            sketch.tile(column, row, "●" if count == 1 else str(count) if count < 10 else "+", "b")
        sketch.text(left, sketch.rows - 1, f"{self.names[0]} from {self.xs[0]:g} to {self.xs[1]:g} →", "muted")


class Curve(Map):
    names = ("x", "height = x · sin²x")

    def __init__(self, problem: Function, schema: Schema | None = None) -> None:
        self.problem, self.schema = problem, schema or Schema("*")
        self.xs, self.ys = (problem.formula.low, problem.formula.high), (0, 12)
        super().__init__(problem)

    def place(self, genome: Array) -> Point:
        return float(self.problem.point(genome)[0]), self.problem.objective(genome)

    def showing(self, schema: Schema) -> Map:
        return Curve(self.problem, schema)

    @cached_property
    def _stripes(self) -> list[Array]:
        """The stretches of x whose chromosomes fit the schema, if they are few enough to see."""
        depth = self.schema.fixed[-1] + 1 if self.schema.fixed else 0
        if not 0 < depth <= 8:
            return []
        heads, size = np.arange(1 << depth), 1 << (self.problem.bits - depth)
        fitting = heads[self.schema.matches(heads[:, None] >> np.arange(depth)[::-1] & 1)]
        return [np.clip(self.problem.scaled(np.array([h, h + 1]) * size - 0.5), *self.xs) for h in fitting]

    def draw_ground(self, canvas: Canvas, plot: Plot) -> None:
        def under(key: str, xs: Array, fill: Colour, tip: str = "") -> None:
            outline = plot.points(np.r_[xs[0], xs, xs[-1]], np.r_[0, self.problem.formula.height(xs), 0])
            canvas.polygon(key, outline, fill=fill, tip=tip)

        xs = np.linspace(*self.xs, 200)
        under("hill", xs, pale("faint", 0.72))
        for index, stripe in enumerate(self._stripes):
            under(
                f"stripe{index}",
                np.linspace(stripe[0], stripe[1], 24),
                pale(MATCHING, 0.35),
                f"Fits {self.schema.pattern}",
            )
        plot.curve(canvas, "curve", xs, self.problem.formula.height(xs), "muted", 2)

    def sketch_ground(self, sketch: Sketch, plot: Plot) -> None:
        xs = np.linspace(*self.xs, 120)
        sketch.fill([plot.points(np.r_[xs, xs[-1]], np.r_[self.problem.formula.height(xs), 0])], "faint")


class Contours(Map):
    names = ("x₁", "x₂; yellow is low ground")
    square = True
    palette = tuple(pale(ramp(band / (BANDS - 1)), 0.25) for band in range(BANDS))

    def __init__(self, problem: Function) -> None:
        self.problem = problem
        self.xs = self.ys = problem.formula.low, problem.formula.high
        super().__init__(problem)

    def place(self, genome: Array) -> Point:
        x1, x2 = self.problem.point(genome).tolist()
        return x1, x2

    def bands(self, across: int, down: int) -> Array:
        heights = self.problem.formula.height(
            *np.meshgrid(np.linspace(*self.xs, across), np.linspace(*self.ys, down))
        )
        bands: Array = np.minimum(heights[::-1], BANDS - 1).astype(np.uint8)  # A band for each unit of f.
        return bands

    @cached_property
    def _fine(self) -> Array:
        """Where two bands meet there is a contour line, in the second half of the palette."""
        bands = self.bands(420, 420)
        edges = (bands != np.roll(bands, 1, axis=0)) | (bands != np.roll(bands, 1, axis=1))
        lined: Array = bands + BANDS * edges
        return lined

    def draw_ground(self, canvas: Canvas, plot: Plot) -> None:
        palette = [*self.palette, *(mix(colour, "ink", 0.4) for colour in self.palette)]
        canvas.cells("contours", plot.box, self._fine, palette, tip="Each band of colour is one unit of f")

    def sketch_ground(self, sketch: Sketch, plot: Plot) -> None:
        for (row, column), band in np.ndenumerate(self.bands(int(plot.box.w) + 1, int(plot.box.h) + 1)):
            sketch.dot(plot.box.x + column, plot.box.y + row, self.palette[band])


class Packings(Map):
    names = ("weight (kg)", "value; grey shows every packing")
    goal = "The best packing that fits"

    def __init__(self, problem: Knapsack) -> None:
        self.problem = problem
        self.xs, self.ys = (0, sum(problem.weights) + 1), (0, sum(problem.values) + 8)
        weights, values = problem.packings @ problem.weights, problem.packings @ problem.values
        self._reach = [(w, values[weights == w].min(), values[weights == w].max()) for w in np.unique(weights)]
        super().__init__(problem)

    def place(self, genome: Array) -> Point:
        return self.problem.weight(genome), self.problem.value(genome)

    def _outline(self, plot: Plot) -> Array:
        weights, least, most = np.array(self._reach).T
        return np.vstack([plot.points(weights, most), plot.points(weights, least)[::-1]])

    def draw_ground(self, canvas: Canvas, plot: Plot) -> None:
        over = plot.box.trim(left=plot.x(self.problem.capacity + 0.5) - plot.box.x)
        canvas.rect("over", over, fill=pale("bad", 0.9), tip="A packing here pays the penalty")
        canvas.polygon("all", self._outline(plot), fill=mix("faint", "panel", 0.55))
        plot.upright(canvas, "limit", self.problem.capacity + 0.5, "bad", 1.5, dash=True)
        canvas.text("limit.name", (over.x + 6, over.bottom - 12), "too heavy", colour="bad")

    def sketch_ground(self, sketch: Sketch, plot: Plot) -> None:
        sketch.fill([self._outline(plot)], "faint")
        for y in range(int(plot.box.bottom)):
            sketch.dot(plot.x(self.problem.capacity + 0.5), y, "bad")
