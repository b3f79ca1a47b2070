"""Every state of a search space, in columns by Hamming distance from one of them."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, mix, on, pale
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.legend import Entry, dot, draw_legend, swatch
from edu_ga.scene.sketch import Sketch
from edu_ga.story.clicks import Focus
from edu_ga.topics.bisection.methods.space import Space
from edu_ga.topics.bisection.model import Graph
from edu_ga.wording import number

TALLEST = (12, 9, 6)  # a longer column is folded; whichever gives the largest states is used


def split_text(graph: Graph, space: Space, state: int) -> str:
    gap = " " if max(map(len, graph.names)) > 1 else ""
    return " | ".join(gap.join(name[:4] for name in side) for side in graph.solution(space.splits[state])["sides"])


def _shade(share: float) -> Colour:
    """From 0, the lowest cut, to 1."""
    return mix(pale("good", 0.25), "border", 0.8 * math.sqrt(share))


def _bow(start: Point, end: Point, pitch: float) -> list[Point]:
    """An arrow's points from rim to rim. Within a column it swings out, to pass beside the states between."""
    a, b, along = complex(*start), complex(*end), np.linspace(0, 1, 41)
    swing = 1.3 * pitch if abs(a.real - b.real) < 1.5 * pitch else 0
    points = a + along * (b - a) + swing * np.sin(np.pi * along) ** 0.5
    clear = points[(np.abs(points - a) > 0.5 * pitch) & (np.abs(points - b) > 0.58 * pitch)]
    *path, tip = clear if len(clear) > 1 else points
    shaft = [point for point in path if abs(point - tip) > 11] or path[:1]  # The last stretch is the arrow's head.
    return [(point.real, point.imag) for point in (*shaft, tip)]


def _folded(area: Box, columns: list[list[int]], tallest: int) -> tuple[float, list[int]]:
    """The room for each state, and how many abreast each column has."""
    folds = [math.ceil(len(column) / tallest) for column in columns]
    rows = max(math.ceil(len(column) / fold) for column, fold in zip(columns, folds, strict=True))
    return min(60, area.h / rows, area.w / (sum(folds) + 0.45 * len(folds))), folds


@dataclass(frozen=True)
class SpaceMap:
    graph: Graph
    space: Space
    centre: int  # the state that distances are measured from
    current: int
    trail: Sequence[int] = ()
    lit: Sequence[int] = ()  # neighbours being looked at; the other states fade
    chosen: int | None = None
    shades: Mapping[int, Colour] | None = None  # each state's basin, in place of a colour for its cut
    optima: Collection[int] = ()  # the local optima that are known by now
    origin: str = "the first start"  # what the centre is

    def columns(self) -> list[list[int]]:
        """The states at each distance, lowest cut first."""
        distances, order = self.space.distances(self.centre), np.argsort(self.space.cuts, kind="stable").tolist()
        return [[state for state in order if distances[state] == distance] for distance in np.unique(distances)]

    def colour(self, state: int) -> Colour:
        cuts = self.space.cuts
        shade = self.shades[state] if self.shades else _shade((cuts[state] - cuts.min()) / (np.ptp(cuts) or 1))
        return "well" if self._is_faded(state) else shade

    def _is_faded(self, state: int) -> bool:
        return bool(self.lit) and state != self.current and state not in self.lit

    def draw(self, canvas: Canvas, box: Box) -> None:
        area, columns = box.trim(bottom=70), self.columns()
        pitch, folds = max(_folded(area, columns, tallest) for tallest in TALLEST)
        gap = (area.w - pitch * sum(folds)) / len(folds)
        places: dict[int, Point] = {}
        x = area.x + gap / 2
        for index, (column, fold) in enumerate(zip(columns, folds, strict=True)):
            lane = Box(x, area.y, pitch * fold, area.h)
            canvas.rect(f"column{index}", lane.inset(-3, -2), 8, fill="well")
            canvas.text(f"distance{index}", (lane.cx, area.bottom + 13), str(2 * index), 18, align="centre")
            top = lane.cy - pitch * math.ceil(len(column) / fold) / 2
            for place, state in enumerate(column):
                places[state] = (x + pitch * (place % fold + 0.5), top + pitch * (place // fold + 0.5))
            x += lane.w + gap
        canvas.text(
            "axis",
            (area.cx, area.bottom + 36),
            f"Hamming distance from {self.origin}",
            18 if area.w > 420 else SMALLEST,
            align="centre",
        )
        self._draw_key(canvas, Box(area.x, box.bottom - 18, area.w, 18))
        self._draw_states(canvas, places, pitch / 2 - 2)
        for a, b in pairwise(self.trail):
            canvas.arrow(f"trail{a}-{b}", _bow(places[a], places[b], pitch), "ink", 3)
        if self.chosen is not None:
            canvas.circle("chosen", places[self.chosen], pitch / 2 + 1, stroke="warn", width=4)
        ring = Box(*places[self.current], 0, 0).centred(pitch + 2, pitch + 2)
        canvas.rect("climber", ring, 3 if self.current in self.optima else ring.w / 2, stroke="accent", width=5)

    def _draw_states(self, canvas: Canvas, places: dict[int, Point], radius: float) -> None:
        for state, (x, y) in sorted(places.items()):
            cut, fill, peak = number(self.space.cuts[state]), self.colour(state), state in self.optima
            tip = (
                f"{split_text(self.graph, self.space, state)}: cut {cut}{', a local optimum' if peak else ''}. "
                "Click to centre on it."
            )
            square = Box(x - radius, y - radius, 2 * radius, 2 * radius)
            canvas.rect(
                f"state{state}",
                square,
                2 if peak else radius,
                fill=fill,
                stroke="ink" if peak else None,
                width=2,
                tip=tip,
                action=Focus(state),
            )
            size = largest_size([cut], 2 * radius + 3, max(SMALLEST, min(20, int(1.1 * radius))))
            if size >= SMALLEST:
                canvas.text(
                    f"cut{state}",
                    (x, y),
                    cut,
                    size,
                    pale("muted", 0.25)
                    if self._is_faded(state) and state not in (*self.trail, *self.optima)
                    else on(fill),
                    align="centre",
                )

    def _draw_key(self, canvas: Canvas, box: Box) -> None:
        def scale(own: Canvas, at: Point) -> None:
            own.cells(
                "mark", Box(at[0] - 22, at[1] - 6, 44, 12), [range(11)], [_shade(step / 10) for step in range(11)]
            )

        entries = [(swatch if self.current in self.optima else dot)("here", stroke="accent", width=3)]
        entries += [dot("chosen", stroke="warn", width=3)] if self.chosen is not None else []
        entries += [swatch("local optimum", stroke="ink", width=1.5)] if self.optima else []
        entries += [] if self.shades else [Entry("low to high cut", scale, 44)]
        draw_legend(canvas, box.centred(box.w, 16), entries, "centre")

    def sketch(self, sketch: Sketch, top: int) -> None:
        rows, left = max(1, sketch.rows - top - 1), 0
        digits = max(2, *(len(number(cut, 2)) for cut in self.space.cuts))
        for index, column in enumerate(self.columns()):
            sketch.text(left, sketch.rows - 1, f"d={2 * index}", "muted")
            for place, state in enumerate(column):
                label = f"{number(self.space.cuts[state], 2):>{digits}}{'*' if state in self.optima else ''}"
                x, y = left + (digits + 2) * (place // rows), top + place % rows
                if self._is_faded(state):
                    sketch.text(x, y, "·".rjust(digits), "faint")
                else:
                    sketch.tile(x, y, label, self.colour(state), state == self.current)
            left += (digits + 2) * math.ceil(len(column) / rows) + 1
