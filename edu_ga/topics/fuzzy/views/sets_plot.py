"""Fuzzy sets as curves over the alternatives, with handles to drag."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, spread_out
from edu_ga.scene.colours import Colour, mix, pale
from edu_ga.scene.fonts import largest_size, text_width
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.clicks import Adjust
from edu_ga.story.model import Panel
from edu_ga.topics.fuzzy.methods.sets import HIGH, LOW, alpha_cut
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.topics.fuzzy.views.gauges import corners
from edu_ga.wording import number

SET_COLOURS: dict[str, Colour] = {"goal": "a", "constraint": "b", "equal": "#C4A5EE"}
RESULT_COLOURS: dict[str, Colour] = {"min": "ink", "convex": "good", "product": "#9467D8"}
SHOWN_AS = {"convex": "weighted sum"}
X_NAME = "x: bread baked a day, in kg"


class Probe(NamedTuple):
    """An x that is looked at, and its membership in the curve named."""

    x: float
    height: float
    curve: str
    label: str = ""


def colour_of(name: str) -> Colour:
    return SET_COLOURS.get(name) or RESULT_COLOURS.get(name, "ink")


def ink_of(name: str) -> Colour:
    """A curve's colour, strong enough for text."""
    return mix(SET_COLOURS[name], "ink", 0.35) if name in SET_COLOURS else colour_of(name)


def draw_x_axis(canvas: Canvas, plot: Plot, size: float) -> None:
    plot.level(canvas, "x-axis", plot.ys[0], "faint", 1.5)
    for x in range(LOW, HIGH + 1, 10):
        canvas.line(f"x-tick{x}", [(plot.x(x), plot.box.bottom), (plot.x(x), plot.box.bottom + 5)], "faint")
        canvas.text(f"x{x}", (plot.x(x), plot.box.bottom + size + 2), str(x), size, "muted", align="centre")
    canvas.text("x-name", (plot.box.cx, plot.box.bottom + 2.2 * size + 3), X_NAME, size, "muted", align="centre")


@dataclass(frozen=True, eq=False)
class SetsPlot:
    curves: Mapping[str, Array]
    sets: Sequence[Criterion]
    results: Sequence[str] = ()
    probes: Sequence[Probe] = ()
    alpha: float | None = None  # the level at which the sets are cut
    handles: bool = True
    parabola: bool = False  # whether the product of the two slopes is drawn, from limit to limit

    @property
    def xs(self) -> Array:
        return np.linspace(LOW, HIGH, len(self.curves["goal"]))

    def outline(self, plot: Plot, name: str) -> Array:
        """A set is drawn through its corners, so that a crisp one has an upright edge."""
        for each in self.sets:
            if each.name == name:
                marks = corners(each)
                xs = np.clip([LOW, marks[0] - 1e-3, *marks, marks[-1] + 1e-3, HIGH], LOW, HIGH)
                return plot.points(xs, each.membership(xs))
        return plot.points(self.xs, self.curves[name])

    def panel(self, title: str, headline: str = "") -> Panel:
        return Panel("sets", title, self.draw, headline, self.sketch, self.table)

    def draw(self, canvas: Canvas, box: Box) -> None:
        size = 18 if box.w > 440 else 14
        self._draw_key(canvas.scope("key"), box, size)
        plot = Plot(box.trim(2.3 * size, 34, 20, 3 * size), (LOW, HIGH), (-0.04, 1.09))
        for level in (0, 0.2, 0.4, 0.6, 0.8, 1):
            plot.level(canvas, f"y-tick{level}", level, "grid")
            if plot.box.h > 7 * size or level in (0, 1):
                canvas.text(f"y{level}", (plot.box.x - 10, plot.y(level)), str(level), size, "muted", align="right")
        draw_x_axis(canvas, plot, size)
        filled = self.results or [each.name for each in self.sets]
        for place, name in enumerate(filled if len(self.results) < 2 and self.alpha is None else ()):
            outline = [plot.at(LOW, 0), *self.outline(plot, name), plot.at(HIGH, 0)]
            canvas.polygon(f"area{place}", outline, fill=pale(colour_of(name), 0.6), alpha=0.4)
        for each in self.sets:
            canvas.line(each.name, self.outline(plot, each.name), colour_of(each.name), 5)
        for name in self.results:
            canvas.line(f"result.{name}", plot.points(self.xs, self.curves[name]), colour_of(name), 3.5)
        if self.parabola:
            xs = np.clip(np.linspace(self.sets[0].limit, self.sets[1].limit, 40), LOW, HIGH)
            heights = np.prod([each.margin(xs) / each.width for each in self.sets], axis=0)
            canvas.line("parabola", plot.points(xs, heights), colour_of("product"), 3, dash=True)
        if self.alpha is not None:
            self._draw_cuts(canvas, plot, self.alpha, size)
        for each in self.sets if self.handles else ():
            self._draw_handles(canvas, plot, each)
        self._draw_probes(canvas, plot, size)

    def _draw_key(self, canvas: Canvas, box: Box, size: float) -> None:
        names = {each.name: f"about {number(each.target)}" if each.two_sided else each.name for each in self.sets}
        names |= {name: SHOWN_AS.get(name, name) for name in self.results}
        room = box.w - 50 * len(names)
        lead = "membership in:" * (text_width("".join(names.values()), 14, "bold") + 110 < room)
        size = max(14, largest_size([lead + "".join(names.values())], room, size, "bold"))
        x = box.x + canvas.text("y-name", (box.x, box.y + 12), lead, size, "muted")
        for name, words in names.items():
            canvas.line(f"{name}.mark", [(x + 18, box.y + 12), (x + 38, box.y + 12)], colour_of(name), 5)
            x += 44 + canvas.text(name, (x + 44, box.y + 12), words, size, ink_of(name), face="bold")

    def _draw_cuts(self, canvas: Canvas, plot: Plot, alpha: float, size: float) -> None:
        plot.level(canvas, "alpha", alpha, "ink", 2, dash=True)
        at = (plot.box.right - 4, plot.y(alpha) + (18 if alpha > 0.75 else -26))
        canvas.text("alpha.name", at, f"α = {number(alpha, 3)}", size + 2, align="right", face="bold")
        lows, highs = zip(*(alpha_cut(each, alpha) for each in self.sets), strict=True)
        if len(self.sets) > 1 and (width := plot.x(min(highs)) - plot.x(max(lows))) > -1e-6:
            both = Box(plot.x(max(lows)) - 2, plot.y(alpha), width + 4, plot.y(0) - plot.y(alpha))
            canvas.rect("cut.both", both, fill=pale("good", 0.5), alpha=0.6, tip="In both α-cuts")
        for place, each in enumerate(self.sets):
            low, high = alpha_cut(each, alpha)
            bar = Box(plot.x(low) - 2, plot.y(0) - 12 - 14 * place, plot.x(high) - plot.x(low) + 4, 12)
            canvas.rect(
                f"cut.{each.name}",
                bar,
                3,
                fill=colour_of(each.name),
                stroke="outline",
                tip=f"The α-cut of the {each.name}",
            )
            for end, x in (("low", low), ("high", high)):
                if LOW < x < HIGH:
                    canvas.line(f"cut.{each.name}.{end}", [plot.at(x, alpha), plot.at(x, 0)], ink_of(each.name), 2)

    def _draw_probes(self, canvas: Canvas, plot: Plot, size: float) -> None:
        rows = spread_out([plot.y(p.height) for p in self.probes], size + 8, plot.box.y, plot.box.bottom - 20)
        for place, (x, height, _, _) in enumerate(self.probes):
            canvas.line(f"probe{place}.drop", [plot.at(x, 0), plot.at(x, height)], "ink", 1.5, dash=True)
        for place, ((x, height, curve, label), y) in enumerate(zip(self.probes, rows, strict=True)):
            canvas.circle(f"probe{place}", plot.at(x, height), 9, fill=colour_of(curve), stroke="ink", width=2)
            if label:
                width = text_width(label, size) + 12
                left = plot.x(x) + 16 if plot.x(x) + 16 + width < plot.box.right else plot.x(x) - 16 - width
                chip = Box(left, y - size / 2 - 3, width, size + 6)
                if curve in self.results:  # A result's label stands low on its line, clear of the curves.
                    left = min(max(plot.x(x) - width / 2, plot.box.x), plot.box.right - width)
                    chip = chip._replace(x=left, y=plot.y(min(0.25, height / 3)) - chip.h)
                canvas.tile(
                    f"reading.{curve}{place}", chip, label, size, 6, fill="panel", stroke=colour_of(curve), width=2
                )

    def _draw_handles(self, canvas: Canvas, plot: Plot, each: Criterion) -> None:
        def target(x: float, y: float) -> dict[str, float]:
            return {each.name: round(plot.data(x, y)[0])}

        def tolerance(x: float, y: float) -> dict[str, float]:
            width = round(each.sign * (each.target - plot.data(x, y)[0]))
            return {f"{each.name}_tolerance": min(HIGH, max(1, width))}

        for name, at, changes in (("set", (each.target, 1), target), ("tolerance", (each.limit, 0), tolerance)):
            canvas.circle(
                f"{each.name}.{name}", plot.at(min(max(at[0], LOW), HIGH), at[1]), 9, fill="panel", width=4,
                stroke=colour_of(each.name), action=Adjust(changes), tip=f"Drag to change this {name}",
            )  # fmt: skip

    def sketch(self, grid: Sketch) -> None:
        plot = Plot(Box(2, 0, grid.columns - 2.01, 2 * grid.rows - 2.01), (LOW, HIGH), (0, 1))
        for name in [*(each.name for each in self.sets), *self.results]:
            for x, y in plot.points(self.xs, self.curves[name]).tolist():
                grid.dot(x, y, colour_of(name))
        for each in self.sets if self.alpha is not None else ():
            low, high = (int(plot.x(x)) for x in alpha_cut(each, self.alpha or 0))
            grid.text(low, plot.y(self.alpha) / 2, "═" * (high - low + 1), bold=True)
        for x, height, _, label in self.probes:
            grid.text(plot.x(x), plot.y(height) / 2, f"● {label}".strip(), bold=True)
        grid.text(0, 0, "1", "muted")
        grid.text(0, grid.rows - 2, "0", "muted")
        for x in range(LOW, HIGH + 1, 10 if grid.columns > 50 else 20):
            grid.text(min(plot.x(x), grid.columns - 3), grid.rows - 1, str(x), "muted")

    def table(self) -> Table:
        names = self.results[:3] if self.results[1:] else [*(each.name for each in self.sets), *self.results]
        stride = (len(self.xs) - 1) // 10
        rows = [
            [number(self.xs[at]), *(f"{self.curves[name][at]:.2f}" for name in names)]
            for at in range(0, len(self.xs), stride)
        ]
        return Table("Memberships", ["x", *(name if len(name) < 11 else "result" for name in names)], rows)
