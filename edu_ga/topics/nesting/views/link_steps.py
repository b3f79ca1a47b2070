"""What a link is: parts being placed, each from the one before."""

import math
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas, Style
from edu_ga.scene.chart import Plot, ticks
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.nesting.methods.hulls import Hulls
from edu_ga.topics.nesting.model import turned
from edu_ga.topics.nesting.views.free_layout import number_spot
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.topics.nesting.views.working import ROOM, Line, draw_working, sketch_working, split_sketch
from edu_ga.wording import number

CODE = [
    "a gene is a part and its link:",
    "  how far ahead of the part before",
    "  how far to that part's left",
    "  how much further it is turned",
]


def _decimals(unit: float) -> int:
    return 1 - math.floor(math.log10(unit) + 1e-6)


def as_shown(gene: Array, unit: float) -> tuple[float, float, int]:
    """A gene's link, rounded: ahead and left in the job's units, and the turn in degrees."""
    decimals = _decimals(unit)
    _, ahead, left, turn = gene.tolist()
    return round(ahead * unit, decimals), round(left * unit, decimals), round(math.degrees(turn)) % 360


class Placed(NamedTuple):
    part: int
    centre: Array
    facing: int


@dataclass(frozen=True)
class LinkPicture:
    """The first two or three parts of a string, laid out from their rounded links."""

    sheet_view: SheetView
    hulls: Hulls
    string: Array

    def chain(self, facing: int, count: int) -> list[Placed]:
        chain = [Placed(int(self.string[0, 0]), np.zeros(2), facing)]
        for gene in self.string[1:count]:
            (ahead, left, turn), last = as_shown(gene, self.hulls.unit), chain[-1]
            centre = last.centre + turned(np.array([ahead, left]), last.facing)
            chain.append(Placed(int(gene[0]), centre, (last.facing + turn) % 360))
        return chain

    def moment(self) -> Moment:
        a, b, *c = (int(part) + 1 for part in self.string[:3, 0])
        (ahead, left, turn), measure = as_shown(self.string[1], self.hulls.unit), self.sheet_view.measure
        caption = (
            f"Seen from part {a}, part {b} lies {measure(abs(ahead))} {'ahead' if ahead >= 0 else 'behind'} and "
            f"{measure(abs(left))} to the {'left' if left >= 0 else 'right'}, turned {turn}° further anticlockwise."
        )
        told = [
            ("Facing 0°", caption, 0, 2),
            ("Facing 90°", f"Part {a} faces 90°, so ahead is +y and left is −x. Part {b} turns with it.", 90, 2),
            *(
                ("The next link", f"Part {third}'s link starts from part {b}'s centre and angle.", 0, 3)
                for third in c
            ),
        ]
        steps = [
            Moment(label, text, self._stage(facing, count), before=partial(self._stage, facing, count, False))
            for label, text, facing, count in told
        ]
        return Moment("A link", caption, steps[0].stage, side=(), code=CODE, line=0, inside=lambda: steps)

    def _lines(self, facing: int, count: int, placed: bool) -> list[Line]:
        (*_, before, last), (ahead, left, turn) = (
            self.chain(facing, count),
            as_shown(self.string[count - 1], self.hulls.unit),
        )

        def pair(point: Array) -> str:
            return "({}, {})".format(*(number(round(value, 1 + _decimals(self.hulls.unit))) for value in point))

        axes = [pair(turned(np.array(axis), before.facing).round(2)) for axis in ((1, 0), (0, 1))]
        adding = f"{pair(before.centre)} + {number(ahead)} × ahead + {number(left)} × left".replace("+ −", "− ")
        lines = [
            Line(
                f"Part {before.part + 1}: at {pair(before.centre)}, facing {before.facing}°",
                f"ahead = {axes[0]}, left = {axes[1]}",
            ),
            Line(
                f"Link: ({number(ahead)}, {number(left)}), {turn}°", "(ahead, left), and the extra turn", "accent"
            ),
        ]
        if not placed:
            return [*lines, Line(f"Part {last.part + 1}: at ?"), Line("facing ?")]
        wrapped = " − 360°" * (before.facing + turn >= 360)
        return [
            *lines,
            Line(f"Part {last.part + 1}: at {pair(last.centre)}", adding),
            Line(f"facing {last.facing}°", f"{before.facing}° + {turn}°{wrapped}"),
        ]

    def _stage(self, facing: int, count: int, placed: bool = True) -> Panel:
        hulls, lines, chain = self.hulls, self._lines(facing, count, placed), self.chain(facing, count)
        every = [*self.chain(0, 3), *self.chain(90, 2)]
        corners = np.vstack([self._outline(one) + one.centre for one in every])
        low, high = corners.min(axis=0) - 0.2 * hulls.unit, corners.max(axis=0) + 0.2 * hulls.unit
        shown = chain if placed else chain[:-1]

        def plot_in(box: Box) -> Plot:
            return Plot(box.fit(*high - low), (low[0], high[0]), (low[1], high[1]))

        def draw(canvas: Canvas, box: Box) -> None:
            picture, words = box.cut_left(0.52 * box.w, 24)
            plot = plot_in(picture.trim(40, 4, 24, 24))
            _draw_axes(canvas, plot)
            for one in shown:
                unturned = plot.points(*(self._outline(one._replace(facing=0)) + one.centre).T)
                style: Style = {"fill": pale(self.sheet_view.colour(one.part), 0.4), "stroke": "outline"}
                canvas.polygon(f"part{one.part}", unturned, pivot=plot.at(*one.centre), angle=-one.facing, **style)
            if placed:
                ahead = as_shown(self.string[count - 1], hulls.unit)[0]
                knee = chain[-2].centre + turned(np.array([ahead, 0]), chain[-2].facing)
                legs = [plot.at(*point) for point in (chain[-2].centre, knee, chain[-1].centre)]
                canvas.line(f"legs{facing}.{count}", legs, "accent", 6, alpha=0.7)
            for one in shown:
                tip = one.centre + turned(np.array([0.6 * hulls.unit, 0]), one.facing)
                canvas.arrow(f"facing{one.part}.{facing}", [plot.at(*one.centre), plot.at(*tip)], "ink", 2.5)
                canvas.circle(f"centre{one.part}", plot.at(*one.centre), 5, fill="ink")
                canvas.text(
                    f"label{one.part}", plot.at(*self._number_at(one)), str(one.part + 1), 22, align="centre"
                )
            draw_working(canvas.scope("working"), words, lines)

        def sketch(grid: Sketch) -> None:
            box, column = split_sketch(grid)
            plot = plot_in(box)
            for one in shown:
                grid.fill([plot.points(*(self._outline(one) + one.centre).T)], self.sheet_view.colour(one.part))
                x, y = plot.at(*self._number_at(one))
                grid.text(x, y / 2, str(one.part + 1))
            sketch_working(grid, column, lines)

        return Panel("link", "", draw, sketch=sketch, wants=ROOM)

    def _outline(self, one: Placed) -> Array:
        """About the part's centre."""
        return self.hulls.outline(one.part, np.array([0, 0, math.radians(one.facing)])) * self.hulls.unit

    def _number_at(self, one: Placed) -> Array:
        centre = self.hulls.centres[one.part]
        spot: Array = one.centre + turned(
            number_spot(self.sheet_view.job.parts[one.part], centre) - centre, one.facing
        )
        return spot


def _draw_axes(canvas: Canvas, plot: Plot) -> None:
    xs = ticks(plot.xs, 9)
    for value in xs:
        plot.upright(canvas, f"upright{value}", value, "grid" if value else "faint", 1.5)
        canvas.text(f"x{value}", (plot.x(value), plot.box.bottom + 14), number(value), 16, "muted", align="centre")
    for value in ticks(plot.ys, 1.001 * (plot.ys[1] - plot.ys[0]) / (xs[1] - xs[0])):
        plot.level(canvas, f"level{value}", value, "grid" if value else "faint", 1.5)
        canvas.text(f"y{value}", (plot.box.x - 14, plot.y(value)), number(value), 16, "muted", align="right")
    canvas.text("x", (plot.box.right + 8, plot.y(0)), "x", 18, "muted")
    canvas.text("y", (plot.x(0) + 8, plot.box.y + 10), "y", 18, "muted")
