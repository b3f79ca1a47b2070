"""The result of the operators' race: the trip lengths, beside a typical trip of the winner and of guessing."""

import numpy as np

from edu_ga.recording.columns import Events
from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.basics.methods.race import RUNNERS, SIDE
from edu_ga.wording import counted

LABELS = {"cx": "CX + inversion", "pmx": "PMX + inversion", "ox": "OX + inversion", "inversion": "Inversion alone"}


def race_moment(recording: Recording) -> Moment:
    table = Events(recording.arrays, "race")
    lengths, trips, towns = table.column("lengths"), table.column("trips"), table.at("towns", 0)
    names, medians = [LABELS.get(runner, "Guessing") for runner in RUNNERS], np.median(lengths, axis=0)
    winner = int(medians[:-1].argmin())
    title = f"{len(towns)} towns, {table.at('cost', 0):,} evaluations a run"

    def draw(canvas: Canvas, box: Box, known: bool) -> None:
        size = 20 if box.w > 880 else 15
        chart, maps = box.cut_left(box.w - min(box.h / 2 + 20, 0.25 * box.w), 16)
        plot = Plot(chart.trim(left=9 * size, right=5.2 * size), (0, lengths.max()), (0, 1))
        for runner, (name, row) in enumerate(zip(names, chart.rows(len(names)), strict=True)):
            inner, bar = canvas.scope(name), row.inset(0, row.h / 4)
            inner.text("name", (row.x, row.cy), name, size)
            inner.text(
                "km",
                (row.right, row.cy),
                f"{medians[runner]:.0f} km" if known else "?",
                size,
                align="right",
                face="bold",
            )
            if known:
                inner.rect("bar", bar._replace(x=plot.box.x, w=plot.x(medians[runner]) - plot.box.x), 4, fill="a")
                for run, length in enumerate(lengths[:, runner].tolist()):
                    inner.circle(
                        f"run{run}", (plot.x(length), bar.y + bar.h * (run + 0.5) / len(lengths)), 3, fill="ink"
                    )
        for runner, cell in zip((winner, len(names) - 1), maps.rows(2, 8), strict=True):
            inner, run = canvas.scope(f"map{runner}"), np.argsort(lengths[:, runner])[len(lengths) // 2]
            places = Plot(cell.trim(top=22).fit(1, 1).inset(4), (0, SIDE), (0, SIDE)).points(*towns.T)
            name = names[runner] if known else "The towns" * (runner == winner)
            inner.text("name", (cell.cx, cell.y + 9), name, 15, "muted", align="centre")
            if known:
                inner.line("trip", places[np.r_[trips[run, runner], trips[run, runner, 0]]], "accent", 2)
            for town, (x, y) in enumerate(places.tolist() if known or runner == winner else ()):
                inner.circle(f"town{town}", (x, y), 3.5, fill="panel", stroke="accent", width=1.5)

    def panel(known: bool) -> Panel:
        rows = [[name, f"{value:.0f} km" if known else "?"] for name, value in zip(names, medians, strict=True)]
        return Panel(
            "race",
            title + "; a black dot is a run, and a bar the median" * known,
            lambda c, b: draw(c, b, known),
            table=lambda: Table(title, ["", "median"], rows),
        )

    caption = (
        f"Over {counted(len(lengths), 'run')} each, {names[winner]} has the shortest median trip of the GAs, "
        f"{medians[winner]:.0f} km; guessing has {medians[-1]:.0f} km."
    )
    return Moment("The race", caption, panel(True), side=(), before=lambda: panel(False))
