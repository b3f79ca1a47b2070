"""Fuzzy sets as curves over the alternatives, with handles to drag."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, axes, spread_out
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.legend import draw_legend, stretch
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.clicks import Adjust
from edu_ga.story.model import Panel
from edu_ga.topics.fuzzy.methods.sets import HIGH, LOW, alpha_cut
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.wording import number

SET_COLOURS: dict[str, Colour] = {"goal": "a", "constraint": "b", "equal": "#C4A5EE"}
RESULT_COLOURS: dict[str, Colour] = {"min": "ink", "convex": "good", "product": "#9467D8"}


class Probe(NamedTuple):
    """An x that is looked at, and its membership in the curve named."""

    x: float
    height: float
    curve: str


def colour_of(name: str) -> Colour:
    return SET_COLOURS.get(name) or RESULT_COLOURS.get(name, "good")


def set_label(wish: Criterion) -> str:
    if wish.two_sided:
        return f"about {number(wish.target)}"
    return f"{wish.name}: about {number(wish.target)} or {'more' if wish.rising else 'less'}"


@dataclass(frozen=True, eq=False)
class SetsPlot:
    curves: Mapping[str, Array]
    sets: Sequence[Criterion]
    results: Sequence[str] = ()
    probes: Sequence[Probe] = ()
    alpha: float | None = None

    @property
    def xs(self) -> Array:
        return np.linspace(LOW, HIGH, len(self.curves["goal"]))

    def panel(self, title: str, headline: str = "") -> Panel:
        return Panel("sets", title, self.draw, headline, self.sketch, self.table)

    def draw(self, canvas: Canvas, box: Box) -> None:
        self._draw_key(canvas.scope("key"), box)
        plot = axes(
            canvas, box.trim(top=28), (LOW, HIGH), (-0.04, 1.09), "x, the day's output", "membership μ", right=20
        )
        filled = (
            self.results[:1]
            if len(self.results) == 1
            else []
            if self.results
            else [wish.name for wish in self.sets]
        )
        for place, name in enumerate(filled):
            outline = [plot.at(LOW, 0), *plot.points(self.xs, self.curves[name]), plot.at(HIGH, 0)]
            canvas.polygon(f"area{place}", outline, fill=pale(colour_of(name), 0.55), alpha=0.45)
        for wish in self.sets:
            canvas.line(
                wish.name,
                plot.points(self.xs, self.curves[wish.name]),
                colour_of(wish.name),
                3 if self.results else 5,
            )
        for place, name in enumerate(self.results):
            canvas.line(f"result{place}", plot.points(self.xs, self.curves[name]), colour_of(name), 5)
        if self.alpha is not None:
            self._draw_cut(canvas, plot, self.alpha)
        self._draw_probes(canvas, plot)
        for wish in self.sets:
            self._draw_handles(canvas, plot, wish)

    def _draw_key(self, canvas: Canvas, box: Box) -> None:
        names = {wish.name: wish.name if self.results[1:] else set_label(wish) for wish in self.sets}
        names |= {name: name for name in self.results}
        draw_legend(canvas, box, [stretch(words, colour_of(name), 5) for name, words in names.items()])

    def _draw_cut(self, canvas: Canvas, plot: Plot, alpha: float) -> None:
        low, high = alpha_cut(self.sets[0], alpha)
        plot.level(canvas, "alpha", alpha, "ink", 2, dash=True)
        canvas.text(
            "alpha.name", (plot.box.right - 4, plot.y(alpha) - 14), f"α = {number(alpha)}", 18, align="right"
        )
        canvas.rect("cut", Box(plot.x(low) - 2, plot.y(0) - 6, plot.x(high) - plot.x(low) + 4, 12), 3, fill="ink")
        for name, x in (("low", low), ("high", high)):
            canvas.line(f"cut.{name}", [plot.at(x, alpha), plot.at(x, 0)], "ink", 1.5)

    def _draw_probes(self, canvas: Canvas, plot: Plot) -> None:
        for place, (x, height, curve) in enumerate(self.probes):
            canvas.line(f"probe{place}.drop", [plot.at(x, 0), plot.at(x, height)], "ink", 1.5, dash=True)
            canvas.circle(f"probe{place}", plot.at(x, height), 9, fill=colour_of(curve), stroke="ink", width=2)
        if len(self.probes) > 1:
            rows = spread_out(
                [plot.y(probe.height) - 20 for probe in self.probes], 20, plot.box.y, plot.box.bottom - 30
            )
            for (x, _, name), y in zip(self.probes, rows, strict=True):
                at = (min(plot.x(x) + 10, plot.box.right - 64), y)
                canvas.text(f"probe.{name}", at, name, 17, colour_of(name), face="bold")
        elif self.probes:
            x, height, _ = self.probes[0]
            text = f"μ({number(x, 3)}) = {height:.2f}"
            chip = Box(0, plot.y(height) - 44, text_width(text, 18) + 16, 28)
            chip = chip._replace(x=min(max(plot.x(x) - chip.w / 2, plot.box.x + 4), plot.box.right - chip.w))
            canvas.tile("reading", chip, text, 18, 6, fill="ink")

    def _draw_handles(self, canvas: Canvas, plot: Plot, wish: Criterion) -> None:
        def target(x: float, y: float) -> dict[str, float]:
            return {wish.name: round(plot.data(x, y)[0])}

        def tolerance(x: float, y: float) -> dict[str, float]:
            return {
                f"{wish.name}_tolerance": min(HIGH, max(1, round(wish.sign * (wish.target - plot.data(x, y)[0]))))
            }

        for name, at, changes in (("set", (wish.target, 1), target), ("tolerance", (wish.limit, 0), tolerance)):
            canvas.circle(
                f"{wish.name}.{name}", plot.at(min(max(at[0], LOW), HIGH), at[1]), 11, fill="panel", width=4,
                stroke=colour_of(wish.name), action=Adjust(changes), tip=f"Drag to change this {name}",
            )  # fmt: skip

    def sketch(self, grid: Sketch) -> None:
        plot = Plot(Box(2, 0, grid.columns - 2.01, 2 * grid.rows - 2.01), (LOW, HIGH), (0, 1))
        for name in [*(wish.name for wish in self.sets), *self.results]:
            for x, y in plot.points(self.xs, self.curves[name]).tolist():
                grid.dot(x, y, colour_of(name))
        if self.alpha is not None:
            low, high = (int(plot.x(x)) for x in alpha_cut(self.sets[0], self.alpha))
            grid.text(low, plot.y(self.alpha) / 2, "═" * (high - low + 1), bold=True)
        for x, height, _ in self.probes:
            grid.text(plot.x(x), plot.y(height) / 2, "●", bold=True)
        grid.text(0, 0, "1", "muted")
        grid.text(0, grid.rows - 2, "0", "muted")
        for x in range(LOW, HIGH + 1, 20):
            grid.text(min(plot.x(x), grid.columns - 3), grid.rows - 1, str(x), "muted")

    def table(self) -> Table:
        names = self.results[:3] if self.results[1:] else [*(wish.name for wish in self.sets), *self.results]
        stride = (len(self.xs) - 1) // 10
        rows = [
            [number(self.xs[at]), *(f"{self.curves[name][at]:.2f}" for name in names)]
            for at in range(0, len(self.xs), stride)
        ]
        return Table(
            "Memberships",
            ["x", *(name if " " not in name and len(name) < 11 else "result" for name in names)],
            rows,
        )
