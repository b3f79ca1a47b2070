"""A way through the search space drawn as a hill: the lower a split's cut, the higher it stands."""

from collections.abc import Sequence
from itertools import pairwise

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, padded
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Panel
from edu_ga.wording import counted, number


def hill(cuts: Sequence[float], moves: int) -> Moment:
    """A climb of so many `moves`, and then the way on from its end to a global optimum."""
    names = {0: "start", moves: "the climber stops", len(cuts) - 1: "global optimum"}

    def draw(canvas: Canvas, box: Box) -> None:
        plot = Plot(box.trim(bottom=34), (-0.6, len(cuts) - 0.4), padded(-max(cuts), -min(cuts), 0.3))
        places = [plot.at(step, -cut) for step, cut in enumerate(cuts)]
        ground = [(box.x, plot.box.bottom), *places, (box.right, plot.box.bottom)]
        canvas.polygon("ground", ground, fill=pale("good", 0.85))
        for step, ends in enumerate(pairwise(places)):
            canvas.line(
                f"swap{step}", ends, "accent" if step < moves else "muted", 5 if step < moves else 3, step >= moves
            )
        for step, (x, y) in enumerate(places):
            fill = "accent" if step <= moves else "panel"
            canvas.tile(
                f"cut{step}",
                Box(x, y, 0, 0).centred(60, 44),
                number(cuts[step], 3),
                24,
                14,
                fill=fill,
                stroke="ink",
            )
            canvas.text(
                f"name{step}",
                (x, y - 40),
                names.get(step, ""),
                20 if box.w > 150 * len(cuts) else 14,
                align="centre",
            )
        canvas.text(
            "key",
            (box.cx, box.bottom - 14),
            "each step is one swap; higher is a lower cut",
            20,
            "muted",
            align="centre",
        )

    def table() -> Table:
        return Table("The way", ["", "cut"], [[names.get(step, ""), number(cut)] for step, cut in enumerate(cuts)])

    caption = f"The climber makes {counted(moves, 'move')}, and stops at a cut of {number(cuts[moves])}."
    return Moment(
        "The hill", caption, Panel("hill", "One way through the search space", draw, table=table), side=()
    )
