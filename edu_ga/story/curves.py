"""The trends of two runs on shared axes: side by side, or with the earlier one as a ghost."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import axes, padded, spread_out
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.fonts import SMALLEST, text_width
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
    name: str, title: str, x_name: str, curves: Sequence[Curve], top_at: Callable[[float], int]
) -> Panel:
    """`top_at` gives the top-level moment for a place on the x axis."""

    def draw(canvas: Canvas, box: Box) -> None:
        values = np.concatenate([curve.ys for curve in curves]).astype(float)
        finite = values[np.isfinite(values)] if np.isfinite(values).any() else np.zeros(1)
        span, end = padded(finite.min(), finite.max(), 0.1), max(1, *(curve.xs[-1] for curve in curves))
        labels = [f"{curve.label} {number(curve.ys[curve.reached])}" for curve in curves]
        room = 14 + max(
            text_width(f"{curve.label} {number(value)}", SMALLEST)
            for curve in curves
            for value in (*span, *finite[:1])
        )
        plot = axes(canvas, box, (0, end), span, x_name, whole_x=True, right=room)
        heights = []
        for label, xs, ys, reached, colour in curves:
            shown = np.clip(np.nan_to_num(np.asarray(ys, float), nan=span[1]), *span)
            plot.curve(canvas, f"{label}.whole", xs, shown, pale(colour, 0.6), 1.5, steps=True)
            plot.curve(canvas, label, xs[: reached + 1], shown[: reached + 1], colour, 3, steps=True)
            canvas.circle(f"{label}.dot", plot.at(xs[reached], shown[reached]), 5, fill=colour)
            heights.append(plot.y(shown[reached]))
        for curve, label, y in zip(
            curves, labels, spread_out(heights, 17, plot.box.y, plot.box.bottom - 4), strict=True
        ):
            colour = "muted" if curve.colour == "faint" else curve.colour
            canvas.text(f"{curve.label}.label", (plot.box.right + 10, y), label, colour=colour)
        canvas.rect("scrub", plot.box, action=Scrub(lambda x: (top_at(plot.data(x, 0)[0]),)))

    return Panel(name, title[:1].upper() + title[1:], draw)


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
