"""Goals and constraints as rows: each a membership function along its own scale, with the value reached."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, Span
from edu_ga.scene.colours import Colour, on, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.model import Panel
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.topics.fuzzy.views.memberships import about, criterion_colour, in_words
from edu_ga.topics.fuzzy.views.working import draw_enlarged
from edu_ga.wording import number

READING = 148  # the room for the numbers on the right
TALLEST = 96


def corners(wish: Criterion) -> list[float]:
    far = [2 * wish.target - wish.limit] * wish.two_sided
    return sorted([wish.limit, wish.target, *far])


def star(centre: Point, radius: float) -> Array:
    """The mark of the exact optimum."""
    turns, reach = np.arange(10) * np.pi / 5, np.tile([radius, 0.42 * radius], 5)
    return np.column_stack([centre[0] + reach * np.sin(turns), centre[1] - reach * np.cos(turns)])


def spans_of(wishes: Sequence[Criterion], values: Sequence[Sequence[float]] | Array = ()) -> list[Span]:
    """Scales that hold each wish and all the rows of `values`, so that they stay still."""
    spans = []
    for index, wish in enumerate(wishes):
        marks = [*corners(wish), wish.target if wish.ideal is None else wish.ideal, *(row[index] for row in values)]
        margin = 0.16 * (max(marks) - min(marks)) or 0.1 * abs(wish.target) or 1
        spans.append((min(marks) - margin, max(marks) + margin))
    return spans


@dataclass(frozen=True, eq=False)
class Gauges:
    wishes: Sequence[Criterion]
    spans: Sequence[Span]
    values: Sequence[float] | Array = ()  # those known so far
    exact: Sequence[float] | Array = ()  # the exact optimum's
    bands: Array | None = None  # [wish, low or high]: shown in place of the ramps, with each value's residual
    lit: int | None = None
    first: int = 0  # the wishes before this one are left out
    action: Callable[[Criterion], object] = lambda wish: None
    notes: Sequence[str] = ()  # shown in place of the readings

    @property
    def height(self) -> float:
        """What it would like to have."""
        return 46 * len(self.wishes)

    def panel(self, title: str, headline: str = "") -> Panel:
        sketch = self.sketch if len(self.values) else None
        return Panel("criteria", title, self.draw_large, headline, sketch, None if sketch else self.table)

    def draw_large(self, canvas: Canvas, box: Box) -> None:
        draw_enlarged(
            canvas,
            box,
            self.draw,
            (260 + self._name_width + self._reading_width, 50 * (len(self.wishes) - self.first)),
        )

    @property
    def _name_width(self) -> float:
        return 26 + max(text_width(wish.name, 16, "bold") for wish in self.wishes)

    @property
    def _reading_width(self) -> float:
        return max([READING + 34 * (self.bands is not None), *(text_width(note, 16) + 8 for note in self.notes)])

    def residual(self, index: int) -> float:
        assert self.bands is not None
        return round(float(np.clip(self.values[index], *self.bands[index]) - self.values[index]), 9)

    def reading(self, index: int) -> Cell:
        wish = self.wishes[index]
        if self.notes:
            return Cell(self.notes[index])
        if index >= len(self.values):
            return Cell(f"weight {wish.weight:.3f}" * (self.bands is None), "muted")
        value = self.values[index]
        if self.bands is not None:
            gap = self.residual(index)
            where = f"{'short' if gap > 0 else 'over'} by {number(abs(gap), 3)}" if gap else "inside"
            return Cell(f"{number(value)}: {where}", "warn" if gap else None)
        if wish.hard and not wish.tolerates(value):
            return Cell(f"{number(value)}: too far", "bad")
        return Cell(f"{number(value)} → {wish.membership(value):.2f}")

    def draw(self, canvas: Canvas, box: Box) -> None:
        left = min(box.w / 3, self._name_width)
        shown, right = self.wishes[self.first :], min(self._reading_width, 0.55 * box.w)
        rows = box.centred(box.w, min(box.h, TALLEST * len(shown))).rows(len(shown))
        for index, (wish, row) in enumerate(zip(shown, rows, strict=True), self.first):
            inner, labelled, size = canvas.scope(f"wish{index}"), row.h >= 38, 16 if row.h > 22 else 14
            if index == self.lit:
                canvas.rect("lit", row.inset(-5, 0).trim(top=2), 6, fill=pale("accent", 0.86))
            plot = Plot(
                row.trim(left, min(12, row.h / 6), right + 8, 17 if labelled else 3), self.spans[index], (0, 1)
            )
            inner.text("name", (row.x, plot.box.cy), wish.name, size, face="bold", within=left - 18)
            self._draw_scale(inner, plot, index, labelled)
            self._draw_markers(inner, plot, index)
            text, colour, *_ = self.reading(index)
            size = size if text_width(text, size) <= right else 14
            inner.text(
                "reading", (row.right, plot.box.cy), text, size, colour or "ink", align="right", within=right + 6
            )
            kind = "Constraint" if wish.hard else "Goal"
            inner.rect(
                "tip", row, action=self.action(wish), tip=f"{kind}: {in_words(wish)}; weight {wish.weight:.3f}"
            )

    def _draw_scale(self, canvas: Canvas, plot: Plot, index: int, labelled: bool) -> None:
        wish, colour = self.wishes[index], criterion_colour(index)
        marks = corners(wish) if self.bands is None else np.clip(self.bands[index], *plot.xs).tolist()

        def stretch(key: str, start: float, stop: float, fill: Colour) -> None:
            canvas.rect(key, Box(plot.x(start), plot.box.y, plot.x(stop) - plot.x(start), plot.box.h), fill=fill)

        if wish.hard and (wish.rising or wish.two_sided):
            stretch("below", plot.xs[0], marks[0], pale("bad", 0.88))
        if wish.hard and (not wish.rising or wish.two_sided):
            stretch("above", marks[-1], plot.xs[1], pale("bad", 0.88))
        if self.bands is None:
            hair = (plot.xs[1] - plot.xs[0]) * 1e-4  # so that a wish with no tolerance is drawn as a step
            xs = np.sort([*plot.xs, marks[0] - hair, *marks, marks[-1] + hair])
            curve = plot.points(xs, wish.membership(xs))
            canvas.polygon("area", [plot.at(xs[0], 0), *curve, plot.at(xs[-1], 0)], fill=pale(colour, 0.5))
            canvas.line("curve", curve, colour, 2.5)
            for level in (0, 1) if plot.box.h > 24 else ():
                at = (plot.box.x - 4, plot.y(level) + (4 if level else -6))
                canvas.text(f"level{level}", at, str(level), colour="muted", align="right")
        else:
            stretch("band", marks[0], marks[-1], pale(colour, 0.3))
            if not (wish.hard or len(self.values)) and plot.x(marks[-1]) - plot.x(marks[0]) > 120:
                left, right = ("ideal", "worst")[:: -wish.sign]
                canvas.text("left", (plot.x(marks[0]) + 8, plot.box.cy), left, 16, on(pale(colour, 0.3)))
                canvas.text(
                    "right", (plot.x(marks[-1]) - 8, plot.box.cy), right, 16, on(pale(colour, 0.3)), align="right"
                )
        plot.level(canvas, "floor", 0, "faint")
        if labelled:
            overhang, y = min(14, (plot.x(marks[-1]) - plot.x(marks[0])) / 2 - 3), plot.box.bottom + 10
            for end, mark in (("low", marks[0]), ("high", marks[-1])):
                if plot.xs[0] < mark < plot.xs[1]:
                    top = plot.y(wish.membership(mark)) if self.bands is None else plot.box.bottom
                    canvas.line(f"{end}.tick", [(plot.x(mark), top), (plot.x(mark), plot.box.bottom + 3)], "muted")
            low, high = number(marks[0]), number(marks[-1])
            if self.bands is None and not wish.two_sided and wish.width and plot.box.w > 200:
                words = ("target", "limit" if wish.hard else "worst")[:: -wish.sign]
                low, high = f"{words[0]} {low}", f"{words[1]} {high}"
                overhang = min(32, (plot.x(marks[-1]) - plot.x(marks[0])) / 2 - 5)
            if marks[0] not in (plot.xs[0], marks[-1]):
                canvas.text("low", (plot.x(marks[0]) + overhang, y), low, colour="muted", align="right")
            if marks[-1] < plot.xs[1]:
                canvas.text("high", (plot.x(marks[-1]) - overhang, y), high, colour="muted")

    def _draw_markers(self, canvas: Canvas, plot: Plot, index: int) -> None:
        wish = self.wishes[index]
        if index < len(self.exact):
            x, y = plot.at(np.clip(self.exact[index], *plot.xs), wish.membership(self.exact[index]))
            canvas.polygon(
                "exact", star((x, y), 11), fill="good", tip=f"The exact optimum has {number(self.exact[index])}"
            )
        if index < len(self.values):
            value = np.clip(self.values[index], *plot.xs)
            x, y = plot.at(value, wish.membership(value) if self.bands is None else 0.5)
            if self.bands is not None and abs(plot.x(value + self.residual(index)) - x) > 8:
                canvas.arrow("residual", [(x, y), (plot.x(value + self.residual(index)), y)], "warn", 2.5)
            canvas.circle(
                "marker", (x, y), 6.5, fill=self.reading(index).colour or "ink", stroke="panel", width=1.5
            )

    def sketch(self, grid: Sketch, row: int = 0) -> None:
        length = max(3, grid.columns - 22 - max([18, *map(len, self.notes)]))
        for index, wish in enumerate(self.wishes):
            grid.text(
                0, row + index, about(wish)[:20] if self.bands is None else wish.name[:20], bold=index == self.lit
            )
            if self.bands is not None:
                grid.text(
                    9 + (len(wish.name) > 8) * 12, row + index, " to ".join(map(number, self.bands[index])), "muted"
                )
            elif index < len(self.values):
                grid.bar(21, row + index, length, wish.membership(self.values[index]), criterion_colour(index))
            if index < len(self.exact):
                grid.text(21 + (length - 1) * wish.membership(self.exact[index]), row + index, "★", "good")
            text, colour, *_ = self.reading(index)
            grid.text(grid.columns - len(text), row + index, text, colour)

    def table(self) -> Table:
        """The goals and constraints themselves."""
        rows = [
            [
                wish.name,
                "–" if wish.ideal is None else number(wish.ideal),
                number(wish.target),
                number(wish.limit),
                f"{wish.weight:.3f}",
            ]
            for wish in self.wishes[self.first :]
        ]
        return Table("Goals and constraints", ["", "ideal", "target", "worst or limit", "weight"], rows)
