"""The chart of the four terms of eq. 9 as the minimiser lowers them."""

import math

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, spread_out
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Panel
from edu_ga.wording import number

TERMS = ("scrap", "gaps", "overhang", "overlap")
COLOURS = ("accent", "good", "warn", "bad")
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
FLOOR = -2  # the power of ten at the foot of the chart


def amount(value: float) -> str:
    """A term, to three digits; one too small to matter is 0."""
    return number(round(value, 2), 3) if abs(value) < 1e6 else f"{value:.0e}"


def terms_panel(terms: Array, iterations: int) -> Panel:
    """`terms` has a row for the start and for each iteration so far. No term can rise above the starting sum."""

    def draw(canvas: Canvas, box: Box) -> None:
        top = max(1, math.ceil(math.log10(max(1, terms[0].sum()))))
        plot = Plot(box.trim(40, 8, 128, 40), (0, math.log1p(max(1, iterations))), (FLOOR, top))
        for power in range(FLOOR, top + 1, 2 * math.ceil((top - FLOOR) * 9 / plot.box.h)):
            plot.level(canvas, f"level{power}", power, "grid")
            label = number(10.0**power) if power < 3 else "10" + str(power).translate(RAISED)
            canvas.text(f"y{power}", (plot.box.x - 6, plot.y(power)), label, colour="muted", align="right")
        _iteration_axis(canvas, plot, iterations)
        steps = np.log1p(np.arange(len(terms)))
        powers = np.log10(np.clip(terms, 10.0**FLOOR, 10.0**top))
        heights = spread_out(plot.y(powers[-1]).tolist(), 17, plot.box.y, plot.box.bottom)
        for name, colour, curve, value, y in zip(TERMS, COLOURS, powers.T, terms[-1], heights, strict=True):
            plot.curve(canvas, name, steps, curve, colour, 2.5 if name == "scrap" else 1.5)
            canvas.circle(f"{name}.dot", plot.at(steps[-1], curve[-1]), 4, fill=colour)
            canvas.text(f"{name}.label", (plot.box.right + 8, y), f"{name} {amount(value)}", colour=colour)

    def table() -> Table:
        rows: list[list[str | Cell]] = [
            [Cell(name, colour), amount(start), amount(now)]
            for name, colour, start, now in zip(TERMS, COLOURS, terms[0], terms[-1], strict=True)
        ]
        rows.append(["cost", amount(terms[0].sum()), amount(terms[-1].sum())])
        return Table("The four terms", ["term", "start", "now"], rows)

    return Panel("terms", "The four terms (log scales)", draw, table=table)


def _iteration_axis(canvas: Canvas, plot: Plot, iterations: int) -> None:
    """Logarithmic too, since the penalties fall in the first few iterations and scrap in all the rest."""
    for mark in (0, 10, 100):
        if mark <= iterations:
            x = plot.x(math.log1p(mark))
            plot.upright(canvas, f"upright{mark}", math.log1p(mark), "grid")
            canvas.text(f"x{mark}", (x, plot.box.bottom + 16), str(mark), colour="muted", align="centre")
    canvas.text("x-name", (plot.box.cx, plot.box.bottom + 33), "iteration", colour="muted", align="centre")
