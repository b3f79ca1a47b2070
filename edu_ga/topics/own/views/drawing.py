"""Shows the shapes that a user's drawing function left in a recording."""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from edu_ga.own.picture import colour_of
from edu_ga.recording.model import Array, Json
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, Span, axes, padded
from edu_ga.scene.colours import Colour, on
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Sketch

LABEL = 16
MOST_LABELS = 200


@dataclass(frozen=True)
class Frame:
    """The part of the plane that holds every picture of a run, so that the scale holds still."""

    xs: Span
    ys: Span

    @classmethod
    def round(cls, pictures: Iterable[Json]) -> "Frame":
        points = [point for picture in pictures for shape in picture["shapes"] for point in shape["points"]]
        xs, ys = np.array(points or [(0, 0)], dtype=np.float64).T
        return cls(padded(xs.min(), xs.max(), 0.03), padded(ys.min(), ys.max(), 0.03))

    def to_scale(self, box: Box) -> Plot:
        return Plot(box.fit(self.xs[1] - self.xs[0], self.ys[1] - self.ys[0]), self.xs, self.ys)

    def draw(self, canvas: Canvas, box: Box, picture: Json) -> None:
        if picture["axes"]:
            x_name, y_name = picture["axes"]
            plot = axes(canvas, box, self.xs, self.ys, x_name, y_name)
        else:
            plot = self.to_scale(box.inset(14))
        labels = []
        for index, shape in enumerate(picture["shapes"]):
            points = plot.points(*np.array(shape["points"]).T)
            at, ink = _draw_shape(canvas, f"shape{index}", shape, points)
            if shape["label"]:
                labels.append((f"label{index}", shape["label"], at, ink))
        _draw_labels(canvas, box, labels[:MOST_LABELS])

    def sketch(self, sketch: Sketch, picture: Json) -> None:
        room = sketch.pixels.inset(0.5)
        plot = Plot(room, self.xs, self.ys) if picture["axes"] else self.to_scale(room)
        for shape in picture["shapes"]:
            points, colour = plot.points(*np.array(shape["points"]).T), colour_of(shape["colour"])
            x, y = points.mean(axis=0)
            if shape["kind"] == "line":
                for start, end in pairwise(points):
                    for along in np.linspace(start, end, 2 + int(np.abs(end - start).max())):
                        sketch.dot(along[0], along[1], colour)
            elif shape["kind"] == "dot":
                sketch.dot(x, y, colour)
            elif shape["kind"] != "text":
                sketch.fill([_ellipse(points) if shape["kind"] == "circle" else points], colour)
            if shape["label"] and sketch.is_free(x + 1, y / 2, len(shape["label"])):
                sketch.text(x + 1, y / 2, shape["label"])


def _ellipse(corners: Array) -> Array:
    """A circle on a chart is stretched with its axes."""
    turns = np.linspace(0, 2 * np.pi, 48, endpoint=False)
    outline: Array = (
        corners.mean(axis=0) + np.column_stack([np.cos(turns), np.sin(turns)]) * np.diff(corners, axis=0) / 2
    )
    return outline


def _draw_shape(canvas: Canvas, key: str, shape: Json, points: Array) -> tuple[Point, Colour]:
    """Returns where its label goes, and in what colour."""
    kind, colour, (x, y) = shape["kind"], colour_of(shape["colour"]), points.mean(axis=0)
    if kind == "line":
        canvas.line(key, points, colour, 3)
    elif kind == "dot":
        canvas.circle(key, (x, y), 6, fill=colour, stroke="outline", tip=shape["label"])
        return (x + 10 + text_width(shape["label"], LABEL) / 2, y - 10), "ink"
    elif kind != "text" and len(outline := _ellipse(points) if kind == "circle" else points) > 2:
        canvas.polygon(key, outline, fill=colour, stroke="outline", tip=shape["label"])
        return (x, y), on(colour)
    return (x, y), "ink"


def _draw_labels(canvas: Canvas, box: Box, labels: list[tuple[str, str, Point, Colour]]) -> None:
    """A label that would cover an earlier one is left to its shape's tooltip."""
    placed: list[tuple[float, float, float]] = []
    for key, text, (x, y), ink in labels:
        half = min(text_width(text, LABEL), box.w) / 2
        x, y = min(max(x, box.x + half), box.right - half), max(y, box.y + LABEL / 2)
        if all(abs(x - px) > half + reach + 2 or abs(y - py) > LABEL for px, py, reach in placed):
            canvas.text(key, (x, y), text, LABEL, ink, align="centre", within=box.w)
            placed.append((x, y, half))
