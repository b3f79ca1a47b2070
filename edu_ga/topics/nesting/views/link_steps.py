"""What a link is, and how crossover hands links on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, ticks
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.operators.stage import NEW
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.nesting.methods.hulls import Hulls
from edu_ga.topics.nesting.model import turned
from edu_ga.topics.nesting.views.cards import Card, Row, cards_panel
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.topics.nesting.views.working import ROOM, Line, draw_working, sketch_working, split_sketch
from edu_ga.wording import listed, number

CODE = [
    "a gene is a part and its link:",
    "  how far ahead of the part before",
    "  how far to that part's left",
    "  how much further it is turned",
]
WAYS = {0: ("+x", "+y"), 90: ("+y", "−x"), 180: ("−x", "−y")}  # by the angle that a part faces: ahead, and left


def as_shown(gene: Array, unit: float) -> tuple[float, float, int]:
    """A gene's link, rounded: ahead and left in the job's units, and the turn in degrees."""
    decimals = 1 - math.floor(math.log10(unit) + 1e-6)
    _, ahead, left, turn = gene.tolist()
    return round(ahead * unit, decimals), round(left * unit, decimals), round(math.degrees(turn)) % 360


@dataclass(frozen=True)
class LinkPicture:
    """A part, and the one that follows it in a string."""

    sheet_view: SheetView
    hulls: Hulls
    first: int
    gene: Array

    def moment(self) -> Moment:
        (ahead, left, turn), (a, b) = as_shown(self.gene, self.hulls.unit), (self.first + 1, int(self.gene[0]) + 1)
        measure = self.sheet_view.measure
        caption = (
            f"Seen from part {a}, part {b} lies {measure(abs(ahead))} {'ahead' if ahead >= 0 else 'behind'} and "
            f"{measure(abs(left))} to the {'left' if left >= 0 else 'right'}, "
            f"and is turned {turn}° further anticlockwise."
        )
        steps = [Moment("Facing 0°", caption, self._stage(0))]
        for facing in (90, 180):
            ways = ", and left is ".join(WAYS[facing])
            text = (
                f"Part {a} now faces {facing}°, so ahead is {ways}. The same link carries part {b} round with it."
            )
            steps.append(
                Moment(f"Facing {facing}°", text, self._stage(facing), before=partial(self._stage, facing, False))
            )
        return Moment("A link", caption, steps[0].stage, side=(), code=CODE, line=0, inside=lambda: steps)

    def _stage(self, facing: int, placed: bool = True) -> Panel:
        hulls, second = self.hulls, int(self.gene[0])
        ahead, left, turn = as_shown(self.gene, hulls.unit)
        knee, centre = turned(np.array([(ahead, 0), (ahead, left)]), facing)
        parts = [(self.first, np.zeros(2), facing), (second, centre, facing + turn)][: 1 + placed]
        outlines = [
            hulls.outline(part, np.r_[at / hulls.unit, math.radians(angle)]) * hulls.unit
            for part, at, angle in parts
        ]
        radii = hulls.radii[[self.first, second]] * hulls.unit
        centres = np.array([turned(np.array([ahead, left]), angle) for angle in WAYS])
        low, high = (
            np.minimum(centres.min(axis=0) - radii[1], -radii[0]),
            np.maximum(centres.max(axis=0) + radii[1], radii[0]),
        )
        xs, ys = (low[0], high[0]), (low[1], high[1])
        where = (
            f"at ({number(centre[0])}, {number(centre[1])}), facing {(facing + turn) % 360}°"
            if placed
            else "at ?, facing ?"
        )
        legs = f"{number(ahead)} along {WAYS[facing][0]}, {number(left)} along {WAYS[facing][1]}"
        lines = [
            Line(
                f"Link: ({number(ahead)}, {number(left)}), {turn}°", "(ahead, left), and the extra turn", "accent"
            ),
            Line(f"Part {self.first + 1}: at (0, 0), facing {facing}°", "measured at its number, along its arrow"),
            Line(
                f"Part {second + 1}: {where}",
                f"{legs}; {facing}° + {turn}°" * placed,
            ),
        ]

        def draw(canvas: Canvas, box: Box) -> None:
            picture, words = box.cut_left(0.52 * box.w, 24)
            plot = Plot(picture.trim(40, 4, 0, 24).fit(*high - low), xs, ys)
            _draw_axes(canvas, plot)
            for (part, at, angle), outline in zip(parts, outlines, strict=True):
                colour, middle = pale(self.sheet_view.colour(part), 0.3), plot.at(*at)
                unturned = plot.points(*(turned(outline - at, -angle) + at).T)
                canvas.polygon(
                    f"part{part}", unturned, pivot=middle, angle=-angle, fill=colour, stroke="outline", width=1.5
                )
            if placed:
                canvas.line(f"legs{facing}", [plot.at(0, 0), plot.at(*knee), plot.at(*centre)], "accent", 4)
            for part, at, angle in parts:
                tip = at + turned(np.array([0.8 * hulls.unit, 0]), angle)
                canvas.arrow(f"facing{part}.{facing}", [plot.at(*at), plot.at(*tip)], "ink", 2)
                canvas.circle(f"badge{part}", plot.at(*at), 13, fill="panel", stroke="ink")
                canvas.text(f"label{part}", plot.at(*at), str(part + 1), 18, align="centre", face="bold")
            draw_working(canvas.scope("working"), words, lines)

        def sketch(grid: Sketch) -> None:
            box, column = split_sketch(grid)
            plot = Plot(box.fit(*high - low), xs, ys)
            for (part, at, _), outline in zip(parts, outlines, strict=True):
                grid.fill([plot.points(*outline.T)], self.sheet_view.colour(part))
                grid.text(plot.x(at[0]), plot.y(at[1]) / 2, str(part + 1))
            sketch_working(grid, column, lines)

        return Panel("link", "", draw, sketch=sketch, wants=ROOM)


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


def link_inheritance(sheet_view: SheetView, unit: float, parents: Sequence[Array], change: Change) -> Moment:
    """Order crossover, with every gene's link written out."""
    cut, count = int(change.choices[0]), len(change.genome)
    tail, head_of_b = change.genome[cut:, 0].astype(int).tolist(), int(parents[1][0, 0])

    def cards(string: Array, colour: Colour) -> list[Card]:
        links = [as_shown(gene, unit) for gene in string]
        return [
            Card(int(part), [f"({number(ahead)}, {number(left)})" if place else "leads", f"{turn}°"], colour)
            for place, (part, (ahead, left, turn)) in enumerate(zip(string[:, 0], links, strict=True))
        ]

    def stage(filled: int) -> Panel:
        a = [card._replace(marked=place < min(cut, filled)) for place, card in enumerate(cards(parents[0], "a"))]
        b = [card._replace(marked=filled > cut and card.part in tail) for card in cards(parents[1], "b")]
        child: list[Card | None] = [None] * count
        for place, card in enumerate(cards(change.genome, "a")[:filled]):
            origin = card._replace(colour=NEW) if card.part == head_of_b else card._replace(colour="b", source=1)
            child[place] = card._replace(source=0) if place < cut else origin
        return cards_panel(
            "Order crossover", sheet_view, [Row("Parent A", a), Row("Parent B", b), Row("Child", child)], cut
        )

    rest = f"The missing parts follow in the order that they have in B: {listed(part + 1 for part in tail)}. "
    rest += (
        f"Part {head_of_b + 1} led B, so its link is drawn at random."
        if head_of_b in tail
        else "Each brings its link."
    )
    front = f"The cut falls after position {cut}. Up to there the child copies A's parts, with their links."
    steps = [Moment("From A", front, stage(cut), before=lambda: stage(0)), Moment("From B", rest, stage(count))]
    return Moment(
        "Inheritance", rest, stage(count), side=(), code=CODE, line=0, inside=lambda: steps, before=lambda: stage(0)
    )
