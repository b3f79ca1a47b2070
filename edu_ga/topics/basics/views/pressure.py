"""Selection pressure compared: the copies that the fittest can expect, early in a run and late."""

import numpy as np

from edu_ga.evolution.fitness import Scaling
from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.basics.methods.schemes import CASES, methods

ROWS = {"roulette": "Roulette, SUS", "rank": "Rank", "tournament": "Tournament", "sigma-scaling": "Drop and scale"}
STAGES = {"early": "Early", "late": "Late"}


def pressure(recording: Recording) -> Moment:
    """For the two built-in populations of five, with this run's settings of the methods."""
    settings = recording.parameters
    tried = methods(Scaling(settings["sigmas"], settings["multiple"]), settings["tournament_size"])
    size = len(CASES["early"])
    copies = {
        case: [size * float(tried[method].shares(np.array(CASES[case], dtype=float))[0]) for method in ROWS]
        for case in STAGES
    }
    headings = [f"{stage}: {' '.join(map(str, CASES[case]))}" for case, stage in STAGES.items()]

    def draw(canvas: Canvas, box: Box, known: int) -> None:
        large = 24 if box.w > 880 else 16
        names, charts = box.cut_left(8.4 * large)
        for title, row in zip(ROWS.values(), names.trim(top=40, bottom=28).rows(len(ROWS)), strict=True):
            canvas.text(title, (row.x, row.cy), title, large)
        for case, heading, chart in zip(STAGES, headings, charts.columns(2, 20), strict=True):
            inner, area = canvas.scope(case), chart.trim(top=40, bottom=28)
            plot = Plot(area.trim(right=2.6 * large), (0, max(map(max, copies.values()))), (0, 1))
            inner.text("heading", (chart.x, chart.y + 14), heading, large - 2, face="bold")
            for method, value, row in zip(ROWS, copies[case], area.rows(len(ROWS)), strict=True):
                if case not in list(STAGES)[:known]:
                    inner.text(f"{method}.value", (row.x, row.cy), "?", large, face="bold")
                    continue
                bar = row.inset(0, row.h / 5)._replace(w=plot.x(value) - row.x)
                inner.rect(method, bar, 4, fill="a", tip=ROWS[method])
                inner.text(f"{method}.value", (bar.right + 8, row.cy), f"{value:.1f}", large, face="bold")
            plot.upright(inner, "fair", 1, "ink", 2, dash=True)
            inner.text(
                "fair.name", (plot.x(1), area.bottom + 14), "1: no favour", max(14, large - 6), align="centre"
            )

    title = f"Copies that the fittest of {size} can expect"

    def panel(known: int) -> Panel:
        shown = [[f"{value:.1f}" if n < known else "?" for value in copies[case]] for n, case in enumerate(STAGES)]
        table = Table(title, ["", *headings], list(zip(ROWS.values(), *shown, strict=True)))
        return Panel("pressure", title, lambda canvas, box: draw(canvas, box, known), table=lambda: table)

    caption = (
        f"Roulette gives the fittest {copies['early'][0]:.1f} copies when it is far ahead, and "
        f"{copies['late'][0]:.1f} when all are nearly equal. Rank and tournament look only at the order."
    )
    return Moment("Selection pressure", caption, panel(2), side=(), before=lambda: panel(1))
