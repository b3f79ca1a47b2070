"""Pictures of objective space, put together from groups of marked members."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas, Extras
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import Colour, on
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.scene.legend import Entry, draw_legend, stretch
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.model import Panel
from edu_ga.topics.pareto.views.problem import ParetoView

MOST_DOTS = 400  # of one group; a larger one is thinned evenly
WIDE = 760  # from this width on, the key shares a line with the axis's name
Form = Literal["dot", "diamond", "square", "cross", "ring", "badge"]
LETTERS: dict[Form, str] = {"dot": "●", "diamond": "◆", "square": "■", "cross": "×", "ring": "◎", "badge": ""}
Layer = Callable[[Canvas, Plot], None]


@dataclass(frozen=True)
class Group:
    """Members that are drawn alike."""

    members: Sequence[int]
    colour: Colour
    label: str = ""  # in the key; on a badge, its letter
    form: Form = "dot"
    radius: float = 5
    keys: Sequence[str] = ()  # one for each member, so that it glides; by default its place in the group
    action: Callable[[int], object] | None = None

    @property
    def letter(self) -> str:
        """Its mark in the terminal, where there may be no colour."""
        if self.form == "dot" and self.colour != "accent":
            return "·" if self.radius < 4 else "○"
        return LETTERS[self.form] or self.label


def space_panel(
    view: ParetoView,
    title: str,
    groups: Sequence[Group],
    *,
    beneath: Layer | None = None,
    outlines: Sequence[tuple[Array, Colour]] = (),
    headline: str = "",
    table: Callable[[], Table] | None = None,
    name: str = "space",
) -> Panel:
    """Later groups lie on top, and badges above all. `beneath` draws regions; the terminal gets `outlines`."""

    def draw(canvas: Canvas, box: Box) -> None:
        plot = view.space.axes(canvas, box.trim(top=22 if 500 < box.w < WIDE else 0))
        if beneath:
            beneath(canvas, plot)
        view.draw_exact(canvas, plot)
        for index, group in enumerate(groups):
            if group.form != "badge":
                _draw_group(canvas, plot, view, group, f"{index}{group.form}")
        _draw_badges(canvas, plot, view, [group for group in groups if group.form == "badge"])
        if box.w > 500:
            beside = text_width(f"{view.names[1]} (more is better)", SMALLEST) if box.w >= WIDE else 0
            _draw_key(canvas.scope("key"), box.trim(left=beside + 10), groups, bool(len(view.exact)))

    def sketch(grid: Sketch) -> None:
        plot = view.space.sketch_axes(grid)
        view.space.sketch_points(grid, plot, view.exact, "+", "good")
        for outline, colour in outlines:
            view.space.sketch_points(grid, plot, outline, "░", colour)
        for group in groups:
            points = view.history.objective[list(group.members)]
            view.space.sketch_points(grid, plot, points, group.letter, group.colour)

    return Panel(name, title, draw, headline, sketch, table)


def region_outline(view: ParetoView, member: int, better: bool) -> tuple[Array, Colour]:
    """Points along the two edges of `draw_region`'s region that meet at the member."""
    point, (x, y) = view.history.objective[member], view.space.corner(better)
    edges = np.linspace(point, (x, point[1]), 200), np.linspace(point, (point[0], y), 60)
    return np.vstack(edges), "bad" if better else "good"


def draw_region(
    canvas: Canvas,
    plot: Plot,
    view: ParetoView,
    member: int,
    better: bool,
    words: str,
    clear_of: Sequence[int] = (),
) -> None:
    """Where the points lie that are `better` than a member in both objectives, or else worse."""
    box, colour = (
        view.space.quadrant(plot, view.history.objective[member], better),
        "bad" if better else "good",
    )
    canvas.rect(f"region{better}", box, fill=colour, alpha=0.15)
    if box.w > text_width(words, 16) + 40 and box.h > 44:
        upper = better == view.maximise  # The label goes in the corner furthest from the member.
        at = (box.right - 8, box.y + 13) if upper else (box.x + 8, box.bottom - 13)
        gaps = np.abs(plot.points(*view.history.objective[list(clear_of)].T) - at)
        if not (gaps < (text_width(words, 16) + 50, 22)).all(axis=1).any():
            canvas.text(f"region{better}.label", at, words, 16, colour, align="right" if upper else "left")


def _draw_group(canvas: Canvas, plot: Plot, view: ParetoView, group: Group, stem: str) -> None:
    """Members on the same point make one larger mark."""
    points = view.history.objective[list(group.members)]
    _, first, which, copies = np.unique(
        points @ (1, 1j), return_index=True, return_inverse=True, return_counts=True
    )
    places = plot.points(*points.T).tolist()
    for index in range(0, len(places), 1 + (len(places) - 1) // MOST_DOTS or 1):
        member, alike = group.members[first[which[index]]], int(copies[which[index]])
        extras: Extras = {"tip": view.tip(member) + (f", and {alike - 1} more here" if alike > 1 else "")}
        if group.action:
            extras["action"] = group.action(member)
        key = group.keys[index] if group.keys else f"{stem}{index}"
        _draw_mark(canvas, key, places[index], group, group.radius * min(alike**0.25, 2.4), extras)


def _draw_badges(canvas: Canvas, plot: Plot, view: ParetoView, badges: Sequence[Group]) -> None:
    """One that would cover the one before steps aside, on a stalk from its true place."""
    before = (math.inf, math.inf)
    for badge in badges:
        x, y = point = plot.at(*view.history.objective[badge.members[0]])
        if math.dist(point, before) < 22:
            x = before[0] + math.copysign(badge.radius + 22, plot.box.cx - x)
            canvas.line(f"stalk{badge.label}", [point, (x, y)], "ink", 2)
        before = x, y
        _draw_mark(canvas, f"badge{badge.label}", before, badge, badge.radius, {"tip": view.tip(badge.members[0])})


def _draw_mark(canvas: Canvas, key: str, at: Point, group: Group, radius: float, extras: Extras) -> None:
    (x, y), fill = at, group.colour
    if group.form == "dot":
        canvas.circle(key, at, radius, fill=fill, stroke="panel", **extras)
    elif group.form == "ring":
        canvas.circle(key, at, radius, stroke=fill, width=2.5)
    elif group.form == "badge":
        canvas.circle(key, at, radius, fill=fill, stroke="ink", width=2, **extras)
        canvas.text(f"{key}.label", at, group.label, SMALLEST, on(fill), align="centre", face="bold")
    else:
        corners = np.array(_OUTLINES[group.form]) * radius + (x, y)
        canvas.polygon(key, corners, pivot=(x, y), fill=fill, stroke="panel", **extras)


def _draw_key(canvas: Canvas, box: Box, groups: Sequence[Group], has_exact: bool) -> None:
    def entry(group: Group) -> Entry:
        return Entry(group.label, lambda own, at: _draw_mark(own, "mark", at, group, min(group.radius + 1, 6), {}))

    entries = [entry(group) for group in groups if group.label and group.form != "badge"]
    entries += [stretch("exact front", "good", dash=True)] * has_exact
    draw_legend(canvas, box._replace(h=20), entries, "right")


_OUTLINES = {
    "diamond": [(0, -1.4), (1.4, 0), (0, 1.4), (-1.4, 0)],
    "square": [(-1, -1), (1, -1), (1, 1), (-1, 1)],
    "cross": [
        (-1.4, -0.7), (-0.7, -1.4), (0, -0.7), (0.7, -1.4), (1.4, -0.7), (0.7, 0),
        (1.4, 0.7), (0.7, 1.4), (0, 0.7), (-0.7, 1.4), (-1.4, 0.7), (-0.7, 0),
    ],
}  # fmt: skip
