"""How varied the population is over the run: the chart that shows takeover and premature convergence."""

from functools import lru_cache

import numpy as np

from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import axes, spread_out
from edu_ga.scene.sketch import Table
from edu_ga.story.clicks import Scrub
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Panel
from edu_ga.wording import percent

MOST_GENERATIONS = 120  # that are measured, evenly spread over the run
MEASURES = [  # label, meaning, colour
    ("distinct", "individuals that are distinct", "accent"),
    ("genes", "genes in which two individuals differ", "good"),
    ("takeover", "individuals as good as the best", "warn"),
]


def diversity(history: History, generation: int) -> tuple[float, float, float]:
    """The three MEASURES, as shares."""
    alive = history.alive(generation)
    genes = np.sort(history.arrays["individuals.genome"][alive].reshape(len(alive), -1), axis=0)
    # In a sorted column, a value equals as many earlier ones as it is far from the start of its run.
    places = np.arange(1, len(alive))[:, None]
    equal_pairs = (places - np.maximum.accumulate(places * (genes[1:] != genes[:-1]), axis=0)).sum()
    pairs = genes.shape[1] * len(alive) * (len(alive) - 1) / 2
    objectives = history.objective[alive].reshape(len(alive), -1)
    return (
        len(history.distinct(generation)) / len(alive),
        float(1 - equal_pairs / pairs) if pairs else 0,
        float((objectives == objectives[0]).all(axis=1).mean()),
    )


@lru_cache(maxsize=4)
def measured(history: History) -> tuple[Array, Array]:
    """Some generations, and a row of the MEASURES for each."""
    generations = np.unique(np.linspace(0, history.last, MOST_GENERATIONS).astype(int))
    return generations, np.array([diversity(history, generation) for generation in generations.tolist()])


def diversity_panel(view: ProblemView, generation: int) -> Panel:
    history = view.history

    def draw(canvas: Canvas, box: Box) -> None:
        (generations, shares), now = measured(history), diversity(history, generation)
        plot = axes(canvas, box, (0, max(1, history.last)), (0, 100), "generation", whole_x=True, right=74)
        if history.objective.ndim == 1 and history.improvements:
            plot.upright(canvas, "last", history.improvements[-1], "faint", 1.5, dash=True)
        heights = spread_out([plot.y(100 * share) for share in shares[-1]], 16, plot.box.y, plot.box.bottom - 4)
        for index, (label, _, colour) in enumerate(MEASURES):
            plot.curve(canvas, label, generations, 100 * shares[:, index], colour, 2)
            canvas.circle(f"{label}.dot", plot.at(generation, 100 * now[index]), 4, fill=colour)
            canvas.text(f"{label}.label", (plot.box.right + 9, heights[index]), label, colour=colour)
        facts = "; ".join(
            f"{meaning}: {percent(share, 0)}" for (_, meaning, _), share in zip(MEASURES, now, strict=True)
        )
        tip = f"In generation {generation}, {facts}. The dashed line marks the last improvement."
        canvas.rect("scrub", plot.box, action=Scrub(lambda x: (round(plot.data(x, 0)[0]),)), tip=tip)

    def table() -> Table:
        generations, shares = measured(history)
        rows = [
            [str(at), *(percent(share, 0) for share in row)] for at, row in zip(generations, shares, strict=True)
        ]
        current = int(generations.searchsorted(generation, "right")) - 1
        return Table("Diversity", ["gen.", *(label for label, _, _ in MEASURES)], rows, current)

    return Panel("diversity", "Diversity (%)", draw, table=table)
