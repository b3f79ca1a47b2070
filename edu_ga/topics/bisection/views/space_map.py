"""Every state of a search space, in columns by Hamming distance from one of them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, on, pale, ramp
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.legend import Entry, dot, draw_legend, swatch
from edu_ga.scene.sketch import Sketch
from edu_ga.story.clicks import Focus
from edu_ga.topics.bisection.methods.space import Space
from edu_ga.topics.bisection.model import Graph
from edu_ga.wording import number

TALLEST = 12  # a longer column is folded


def split_text(graph: Graph, space: Space, state: int) -> str:
    gap = " " if max(map(len, graph.names)) > 1 else ""
    return " | ".join(gap.join(name[:4] for name in side) for side in graph.solution(space.splits[state])["sides"])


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
    rays: bool = True  # lines from the current state to the lit ones

    def columns(self) -> list[list[int]]:
        """The states at each distance, lowest cut first."""
        distances, order = self.space.distances(self.centre), np.argsort(self.space.cuts, kind="stable").tolist()
        return [[state for state in order if distances[state] == distance] for distance in np.unique(distances)]

    def colour(self, state: int) -> Colour:
        cuts = self.space.cuts
        shade = self.shades[state] if self.shades else ramp((cuts[state] - cuts.min()) / (np.ptp(cuts) or 1))
        return pale(shade, 0.75) if self.lit and state != self.current and state not in self.lit else shade

    def draw(self, canvas: Canvas, box: Box) -> None:
        area, columns = box.trim(bottom=66), self.columns()
        folds = [math.ceil(len(column) / TALLEST) for column in columns]
        rows = max(math.ceil(len(column) / fold) for column, fold in zip(columns, folds, strict=True))
        pitch = min(60, area.h / rows, area.w / (sum(folds) + 0.45 * len(folds)))
        gap = (area.w - pitch * sum(folds)) / len(folds)
        places: dict[int, Point] = {}
        x = area.x + gap / 2
        for index, (column, fold) in enumerate(zip(columns, folds, strict=True)):
            lane = Box(x, area.y, pitch * fold, area.h)
            canvas.rect(f"column{index}", lane.inset(-3, -2), 8, fill="well")
            canvas.text(f"distance{index}", (lane.cx, area.bottom + 13), str(2 * index), 15, align="centre")
            top = lane.cy - pitch * math.ceil(len(column) / fold) / 2
            for place, state in enumerate(column):
                places[state] = (x + pitch * (place % fold + 0.5), top + pitch * (place // fold + 0.5))
            x += lane.w + gap
        canvas.text(
            "axis",
            (area.cx, area.bottom + 33),
            "Hamming distance: nodes on another side",
            colour="muted",
            align="centre",
        )
        self._draw_key(canvas, Box(area.cx - 165, box.bottom - 18, 330, 18))
        for state in dict.fromkeys(self.lit if self.rays else ()):
            canvas.line(f"ray{state}", [places[self.current], places[state]], pale("accent", 0.35), 1.5)
        for a, b in pairwise(self.trail):
            canvas.line(f"trail{a}-{b}", [places[a], places[b]], "ink", 3)
        self._draw_states(canvas, places, pitch / 2 - 2)
        if self.chosen is not None:
            canvas.circle("chosen", places[self.chosen], pitch / 2 + 1, stroke="accent", width=4)
        canvas.circle("climber", places[self.current], pitch / 2 + 2, stroke="bad", width=4.5)

    def _draw_states(self, canvas: Canvas, places: dict[int, Point], radius: float) -> None:
        for state, (x, y) in sorted(places.items()):
            cut, fill, peak = number(self.space.cuts[state]), self.colour(state), state in self.space.optima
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
                width=2.5,
                tip=tip,
                action=Focus(state),
            )
            size = largest_size([cut], 2 * radius + 3, max(SMALLEST, min(20, int(radius))))
            if size >= SMALLEST:
                canvas.text(f"cut{state}", (x, y), cut, size, on(fill), align="centre")

    def _draw_key(self, canvas: Canvas, box: Box) -> None:
        def scale(own: Canvas, at: Point) -> None:
            own.cells(
                "mark", Box(at[0] - 22, at[1] - 6, 44, 12), [range(11)], [ramp(step / 10) for step in range(11)]
            )

        entries = [dot("here", stroke="bad", width=3), swatch("local optimum", stroke="ink", width=2)]
        entries += [] if self.shades else [Entry("cut, rising", scale, 44)]
        draw_legend(canvas, box.centred(box.w, 16), entries, "centre")

    def sketch(self, sketch: Sketch, top: int) -> None:
        rows, left = max(1, sketch.rows - top - 1), 0
        digits = max(2, *(len(number(cut, 2)) for cut in self.space.cuts))
        for index, column in enumerate(self.columns()):
            sketch.text(left, sketch.rows - 1, f"d={2 * index}", "muted")
            for place, state in enumerate(column):
                label = f"{number(self.space.cuts[state], 2):>{digits}}{'*' if state in self.space.optima else ''}"
                sketch.tile(
                    left + (digits + 2) * (place // rows),
                    top + place % rows,
                    label,
                    self.colour(state),
                    state == self.current,
                )
            left += (digits + 2) * math.ceil(len(column) / rows) + 1
