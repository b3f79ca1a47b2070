"""The four terms of eq. 9, worked out from lengths that are marked on the layout."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.nesting.methods.contacts import contacts
from edu_ga.topics.nesting.methods.penalty_function import CLEARANCE, Weights
from edu_ga.topics.nesting.views.free_layout import FreeLayout
from edu_ga.topics.nesting.views.penalty_terms import COLOURS, TERMS
from edu_ga.topics.nesting.views.working import Line, draw_working, sketch_working, split_sketch
from edu_ga.wording import number

CODE = ["cost = scrap", "  + k1 × the sum of each gap²", "  + k2 × overhang²", "  + k3 × (the sum of depths)²"]
RULES = (
    "(width + overhang) × length − parts' area",
    "weight × (sum of squared gaps)",
    "weight × overhang²",
    "weight × (sum of depths)²",
)
MOST_LISTED = 3
LABEL_OFFSETS = [(0, -40), (76, 0), (-76, 0), (0, 40), (76, 34), (-76, 34)]
EVERY = range(len(TERMS))


class Measure(NamedTuple):
    size: float  # in mean radii, to two decimals
    ends: Array  # in the job's units


@dataclass(frozen=True)
class WorkedTerms:
    """The sums use the lengths as they are shown, so they can be checked by hand."""

    layout: FreeLayout
    order: list[int]
    weights: Weights
    frame: Point

    @cached_property
    def measures(self) -> list[list[Measure]]:
        """For each term: the length, the gaps, the overhang, and the depths."""
        layout, hulls = self.layout, self.layout.hulls
        pairs = contacts(hulls, self.order, layout.places)
        gaps, depths = (
            [
                Measure(round(sign * pair.gap, 2), layout.on_sheet(pair.ends))
                for pair in pairs
                if sign * pair.gap >= 0.005
            ]
            for sign in (1, -1)
        )
        corners = np.vstack(layout.rings)
        x, top = corners[corners[:, 1].argmax()].tolist()
        over = Measure(
            round(top / hulls.unit + CLEARANCE - hulls.width, 2), np.array([(x, layout.job.width), (x, top)])
        )
        length = Measure(round(layout.size[0] / hulls.unit, 2), np.array([(0, 0), (layout.size[0], 0)]))
        return [[length], gaps, [over] * (over.size > 0), depths]

    @cached_property
    def sums(self) -> list[tuple[str, float]]:
        """Each term's calculation, and its value."""
        (length,), gaps, overhangs, depths = ([each.size for each in own] for own in self.measures)
        width, area, over = round(self.layout.hulls.width, 2), round(self.layout.hulls.area, 2), sum(overhangs)
        (k1, k2, k3), squares = self.weights, sum(gap**2 for gap in gaps)
        squared = _added([f"{number(gap)}²" for gap in gaps]) if len(gaps) <= MOST_LISTED else number(squares)
        deep = _added([number(depth) for depth in depths]) if len(depths) <= MOST_LISTED else number(sum(depths))
        return [
            (
                f"({number(width)} + {number(over)}) × {number(length)} − {number(area)}",
                (width + over) * length - area,
            ),
            (f"{number(k1)} × {squared}", k1 * squares),
            (f"{number(k2)} × {number(over)}²", k2 * over**2),
            (f"{number(k3)} × {deep}²", k3 * sum(depths) ** 2),
        ]

    @property
    def total(self) -> float:
        return sum(value for _, value in self.sums)

    def panel(self, marked: Collection[int], done: int, asked: Collection[int] = (), given: bool = False) -> Panel:
        """The first `done` terms are worked out. Those `asked` show their rule, and if `given` their numbers."""
        lines = []
        for term, (name, (working, value)) in enumerate(zip(TERMS, self.sums, strict=True)):
            hint = f"{working} = ?" if given else f"? (weight {number((1, *self.weights)[term])})"
            if term < done or term in asked:
                text = f"{working} = {number(round(value, 2))}" if term < done else hint
                lines.append(Line(f"{name}: {text}", RULES[term], COLOURS[term]))
        if done == len(TERMS):
            lines.append(Line(f"cost: {number(round(self.total, 1))}", "the sum of the four terms"))
        fills = dict.fromkeys(self.order, pale("muted", 0.7))

        def draw(canvas: Canvas, box: Box) -> None:
            left, right = box.cut_left(0.5 * box.w, 16)
            plot = self.layout.draw_sheet(canvas, left.inset(14, 16), self.frame)
            self.layout.draw_parts(canvas, plot, fills)
            self.layout.draw_faults(canvas, plot, 0.5)
            if 0 in marked:
                (left_edge, top), (right_edge, foot) = (
                    plot.at(0, self.layout.size[1]),
                    plot.at(self.layout.size[0], 0),
                )
                canvas.rect(
                    "box", Box(left_edge, top, right_edge - left_edge, foot - top), stroke=COLOURS[0], width=2
                )
            if 1 in marked:
                self.layout.draw_links(canvas, plot, list(pairwise(self.order)), ink="muted")
            self.layout.draw_numbers(canvas, plot, self.order, self._draw_measures(canvas, plot, marked))
            draw_working(canvas.scope("working"), right, lines, len(TERMS) + 1, 22)

        def sketch(grid: Sketch) -> None:
            box, column = split_sketch(grid)
            self.layout.sketch(grid, self.frame, fills, box=box._replace(w=min(box.w, 26)))
            sizes = [
                f"{TERMS[term]} {number(each.size)}" for term in asked if not given for each in self.measures[term]
            ]
            sketch_working(grid, min(column, 28), [*lines, *[Line("measured: " + ", ".join(sizes))] * bool(sizes)])

        unit, job = self.layout.hulls.unit, self.layout.job
        scale = (
            f"in {job.unit}"
            if job.unit and abs(unit - 1) < 1e-6
            else f"in mean part radii of {number(unit)} {job.unit}"
        )
        return Panel("worked", f"Lengths are {scale}".strip(), draw, sketch=sketch, wants=960)

    def _draw_measures(self, canvas: Canvas, plot: Plot, marked: Collection[int]) -> list[Point]:
        """Returns where their labels are."""
        taken: list[Point] = []
        lines = [plot.at(*each.ends.mean(axis=0)) for term in marked for each in self.measures[term][:6]]
        for term in marked:
            for index, (size, ends) in enumerate(sorted(self.measures[term], key=lambda each: -each.size)[:6]):
                key, points = f"{TERMS[term]}{index}", plot.points(*ends.T)
                canvas.line(key, points, "ink" if term == 3 else COLOURS[term], 4)
                x, y = points.mean(axis=0).tolist()
                if term:  # Beside the line, as far as can be from the parts' numbers and the other labels.
                    others = np.array(
                        [*taken, *lines, *(plot.at(*self.layout.middle(part)) for part in self.order)]
                    )
                    room = plot.box.inset(16, -4)
                    spots = np.clip(np.array([(x, y)]) + LABEL_OFFSETS, room[:2], (room.right, room.bottom))
                    x, y = spots[
                        np.abs((spots[:, None] - others) / (2, 1)).max(axis=2).min(axis=1).clip(0, 28).argmax()
                    ]
                if all(abs(x - other[0]) > 58 or abs(y - other[1]) > 25 for other in taken):
                    canvas.line(f"{key}.leader", [points.mean(axis=0), (x, y)], COLOURS[term], 1.5)
                    taken.append((x, y))
                    back = Box(x - 28, y - 12, 56, 24)
                    canvas.tile(f"{key}.size", back, number(size), 18, fill="panel", stroke=COLOURS[term], width=2)
        return taken

    def steps(self) -> list[Moment]:
        return [self._step(term) for term in EVERY]

    def _step(self, term: int) -> Moment:
        meaning = (
            "Scrap is the area that the layout takes up, less the parts' own.",
            "Each part should touch the one before it in the string; a gap there is penalised.",
            "Overhang is how far the layout sticks out over the sheet's edge.",
            "An overlap's depth is the shortest push that would separate the two parts.",
        )[term]
        caption = f"{meaning} This term is {number(round(self.sums[term][1], 2))}."
        stage = self.panel([term] if term else [0, 2], term + 1)
        return Moment(
            TERMS[term].capitalize(),
            caption,
            stage,
            line=term,
            before=lambda: self.panel([term] if term else [0, 2], term, [term]),
        )


def four_terms(worked: WorkedTerms) -> Moment:
    return Moment(
        "The four terms",
        f"Before the minimiser starts, the four terms add up to a cost of {number(round(worked.total, 1))}.",
        worked.panel(EVERY, len(TERMS)),
        side=(),
        code=CODE,
        line=0,
        inside=worked.steps,
        before=lambda: worked.panel(EVERY, 0, EVERY, given=True),
    )


def _added(terms: Sequence[str]) -> str:
    return f"({' + '.join(terms)})" if len(terms) > 1 else "".join(terms) or "0"
