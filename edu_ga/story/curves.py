"""The trends of two runs on shared axes: side by side, or with the earlier one as a ghost."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Span, axes, padded, spread_out
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.scene.sketch import Table
from edu_ga.story.clicks import Scrub
from edu_ga.story.model import Moment, Panel, Story, Trend
from edu_ga.wording import number


class Curve(NamedTuple):
    label: str
    xs: Sequence[float]
    ys: Sequence[float]
    reached: int  # the last point shown in full colour
    colour: Colour


def curves_panel(
    name: str,
    title: str,
    x_name: str,
    curves: Sequence[Curve],
    top_at: Callable[[float], int],
    fixed: Span | None = None,
) -> Panel:
    """`top_at` gives the top-level moment for a place on the x axis. `fixed` is the y axis, if not the data's."""

    def draw(canvas: Canvas, box: Box) -> None:
        values = np.concatenate([curve.ys for curve in curves]).astype(float)
        finite = values[np.isfinite(values)] if np.isfinite(values).any() else np.zeros(1)
        size = 18 if box.w > 450 and box.h > 190 else SMALLEST
        span, end = fixed or padded(finite.min(), finite.max(), 0.1), max(1, *(curve.xs[-1] for curve in curves))
        labels = [f"{curve.label} {number(curve.ys[curve.reached])}" for curve in curves]
        room = 14 + max(
            text_width(f"{curve.label} {number(value)}", size) for curve in curves for value in (*span, *finite[:1])
        )
        plot = axes(canvas, box, (0, end), span, x_name, whole_x=True, right=room, size=size)
        heights = []
        for label, xs, ys, reached, colour in curves:
            shown = np.clip(np.nan_to_num(np.asarray(ys, float), nan=span[1]), *span)
            plot.curve(canvas, f"{label}.whole", xs, shown, pale(colour, 0.6), 1.5, steps=True)
            plot.curve(canvas, label, xs[: reached + 1], shown[: reached + 1], colour, 3, steps=True)
            canvas.circle(f"{label}.dot", plot.at(xs[reached], shown[reached]), 5, fill=colour)
            heights.append(plot.y(shown[reached]))
        for curve, label, y in zip(
            curves, labels, spread_out(heights, size + 3, plot.box.y, plot.box.bottom - 4), strict=True
        ):
            colour = "muted" if curve.colour == "faint" else curve.colour
            canvas.text(f"{curve.label}.label", (plot.box.right + 10, y), label, size, colour)
        canvas.rect("scrub", plot.box, action=Scrub(lambda x: (top_at(plot.data(x, 0)[0]),)))

    def table() -> Table:
        rows = [
            [curve.label, number(curve.xs[curve.reached], 9), number(curve.ys[curve.reached])] for curve in curves
        ]
        return Table(title[:1].upper() + title[1:], ["", x_name, "now"], rows)

    return Panel(name, title[:1].upper() + title[1:], draw, table=table)


def charts_panel(name: str, title: str, charts: Sequence[Panel]) -> Panel:
    """Several charts in one panel, each under its own title."""

    def draw(canvas: Canvas, box: Box) -> None:
        cells = box.columns(len(charts), 24) if box.w > 2 * box.h else box.rows(len(charts), 6)
        for chart, cell in zip(charts, cells, strict=True):
            own, size = canvas.scope(chart.name), 18 if cell.w > 450 else SMALLEST
            own.text("title", (cell.x, cell.y + 9), chart.title, size, within=cell.w)
            chart.draw(own, cell.trim(top=size + 6))

    return Panel(name, title, draw, table=charts[0].table)


def with_ghost(story: Story, earlier: Story) -> Story:
    """The story with an earlier run's curve in its chart, if the two measure the same thing."""
    trend, ghost = story.trend, earlier.trend
    if not trend or not ghost or trend.name != ghost.name:
        return story

    def moment(top: int, focus: Hashable) -> Moment:
        plain = story.moment(top, focus)
        side = list(plain.side or ())
        if any(panel.ghosted for panel in side):
            return replace(plain, side=[panel.ghosted(ghost) if panel.ghosted else panel for panel in side])
        curves = [_by_step("before", ghost, len(ghost.values) - 1, "faint"), _by_step("now", trend, top, "accent")]
        return replace(
            plain, side=[*side[:1], curves_panel("before", trend.name, "step", curves, round), *side[1:]]
        )

    return replace(story, moment=moment)


def _by_step(label: str, trend: Trend, reached: int, colour: Colour) -> Curve:
    return Curve(label, range(len(trend.values)), trend.values, reached, colour)
