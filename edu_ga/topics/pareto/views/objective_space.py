"""Pictures of objective space, put together from groups of marked individuals."""

from collections.abc import Callable, Sequence
from copy import copy
from dataclasses import dataclass
from typing import Literal

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas, Extras
from edu_ga.scene.chart import Plot, axes
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.scene.legend import Entry, draw_legend, stretch
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.scene.subject import showing
from edu_ga.story.model import Panel
from edu_ga.topics.pareto.views.aside import COLUMNS, Line, beside_aside, sketch_aside
from edu_ga.topics.pareto.views.point_labels import Labels
from edu_ga.topics.pareto.views.problem import ParetoView

MOST_DOTS = 400  # of one group; a larger one is thinned evenly
WIDE = 720  # from this width on, the key shares a line with the axis's name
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
    action: Callable[[int], object] | None = None
    labelled: bool = True  # in a small population, with its objectives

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
    aside: Sequence[Line] | None = None,
    exact: bool = True,
) -> Panel:
    """Later groups lie on top. `beneath` draws regions, and the terminal gets `outlines` in their place.

    A badge is a ring round its point, with its letter beside it, so that it hides nothing.
    """
    exact = exact and bool(len(view.exact))

    def draw(canvas: Canvas, box: Box) -> None:
        box = beside_aside(canvas, box, aside)
        size = 17 if box.w > 640 else SMALLEST
        across, up = (f"{each} ({'more' if view.maximise else 'less'} is better)" for each in view.names)
        area = box.trim(top=22 if 620 < box.w < WIDE else 0)
        plot = axes(canvas, area, view.space.xs, view.space.ys, across, up, size=size)
        if beneath:
            with showing(canvas, title, marked=False):
                beneath(canvas, plot)
        if exact:
            view.draw_exact(canvas, plot)
        for index, group in enumerate(groups):
            _draw_group(
                canvas, plot, view, group, f"{group.form}{group.label}" if group.label else f"{group.form}{index}"
            )
        _draw_labels(canvas, plot, view, groups, size, view.is_small and box.w > 500)
        if box.w > 620:
            beside = text_width(up, size) if box.w >= WIDE else 0
            _draw_key(canvas.scope("key"), box.trim(left=beside + 10), groups, exact)

    def sketch(grid: Sketch) -> None:
        beside = bool(aside) and grid.columns > 2 * COLUMNS
        narrowed = copy(grid)  # It writes to the same cells, but ends short of the working.
        narrowed.columns -= COLUMNS * beside
        plot = view.space.sketch_axes(narrowed)
        sketch_aside(grid, aside if aside and beside else ())
        view.space.sketch_points(grid, plot, view.exact if exact else [], "+", "good")
        for outline, colour in outlines:
            view.space.sketch_points(grid, plot, outline, "░", colour)
        for group in groups:
            points = view.history.objective[list(group.members)]
            view.space.sketch_points(grid, plot, points, group.letter, group.colour)
        for member in (each for group in groups if view.is_small and group.labelled for each in group.members):
            (column, row), words = plot.at(*view.history.objective[member]), view.value(member)
            if column + 2 + len(words) < narrowed.columns and grid.is_free(column + 2, row, len(words)):
                grid.text(column + 2, row, words, "muted")

    return Panel(name, title, draw, headline, sketch, table)


def region_outline(view: ParetoView, member: int, better: bool) -> tuple[Array, Colour]:
    """Points along the two edges of `draw_region`'s region that meet at the member."""
    point, (x, y) = view.history.objective[member], view.space.corner(better)
    edges = np.linspace(point, (x, point[1]), 200), np.linspace(point, (point[0], y), 60)
    return np.vstack(edges), "bad" if better else "good"


def draw_region(canvas: Canvas, plot: Plot, view: ParetoView, member: int, better: bool) -> None:
    """Where the points lie that are `better` than an individual in both objectives, or else worse."""
    box = view.space.quadrant(plot, view.history.objective[member], better)
    canvas.rect(f"region{better}", box, fill="bad" if better else "good", alpha=0.15)


def _draw_group(canvas: Canvas, plot: Plot, view: ParetoView, group: Group, stem: str) -> None:
    """Individuals on the same point make one larger mark. Its key is its place, since a point never moves."""
    points = view.history.objective[list(group.members)]
    _, firsts, copies = np.unique(points @ (1, 1j), return_index=True, return_counts=True)
    for first, alike in list(zip(firsts.tolist(), copies.tolist(), strict=True))[:: 1 + len(firsts) // MOST_DOTS]:
        member, (x, y) = group.members[first], points[first].tolist()
        extras: Extras = {"tip": view.tip(member) + (f", and {alike - 1} more here" if alike > 1 else "")}
        if group.action:
            extras["action"] = group.action(member)
        radius = group.radius * min(alike**0.25, 2.4) * (1.3 if view.is_small and group.form != "badge" else 1)
        _draw_mark(canvas, f"{stem}@{x},{y}", plot.at(x, y), group, radius, extras)


def _draw_labels(
    canvas: Canvas, plot: Plot, view: ParetoView, groups: Sequence[Group], size: float, numbers: bool
) -> None:
    """Each badge's letter and, with `numbers`, each point's objectives and how many lie on it."""
    marked = [member for group in groups if numbers or group.form != "dot" for member in group.members[:50]]
    ringed = [group.members[0] for group in groups if group.form in ("ring", "badge")]
    labels = Labels(
        canvas, plot.box, *(plot.points(*view.history.objective[each].T).tolist() for each in (marked, ringed))
    )
    for group in reversed(groups):
        badge = group.form == "badge"
        values = [view.value(member) for member in group.members] if badge or (numbers and group.labelled) else []
        for value, member in dict(zip(values, group.members, strict=False)).items():
            at, copies = plot.at(*view.history.objective[member]), values.count(value)
            if badge:
                labels.tag(at, f"{group.label} {value}" if numbers else group.label, size + 1, group.colour)
            elif not labels.has(at):
                labels.text(at, value + f" ×{copies}" * (copies > 1), size)


def _draw_mark(canvas: Canvas, key: str, at: Point, group: Group, radius: float, extras: Extras) -> None:
    (x, y), fill = at, group.colour
    if group.form == "dot":
        canvas.circle(key, at, radius, fill=fill, stroke="panel", **extras)
    elif group.form == "ring":
        canvas.circle(key, at, radius, stroke=fill, width=2.5)
    elif group.form == "badge":
        canvas.circle(key, at, radius + 3 * (group.label == "B"), stroke=fill, width=4, **extras)
        canvas.circle(f"{key}.centre", at, 3, fill="ink")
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
