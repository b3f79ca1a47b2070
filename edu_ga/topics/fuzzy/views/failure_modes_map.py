"""Every design as a dot, by its one limited resource and its reliability: a crisp limit, and the GA's search."""

import numpy as np

from edu_ga.recording.history import History
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot, padded, spread_out
from edu_ga.scene.colours import Colour, mix, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.front import Space
from edu_ga.scene.legend import dot, draw_legend
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Moment
from edu_ga.topics.fuzzy.methods.exact import every_total
from edu_ga.topics.fuzzy.model import FuzzySystem, satisfaction
from edu_ga.topics.reliability.views.diagram import quantity
from edu_ga.topics.reliability.views.worksheet import Worksheet
from edu_ga.wording import counted, number

MOST_DOTS = 800
FADES = 10  # strips, across the tolerance


def sole_limit(problem: FuzzySystem) -> int | None:
    """The place of the constraint, if there is just one, an upper limit, and the designs are few enough to plot."""
    places = [place for place, each in enumerate(problem.wishes) if each.hard]
    few = np.log(problem.system.counts).sum() <= np.log(MOST_DOTS)
    return places[0] if few and len(places) == 1 and not problem.wishes[places[0]].rising else None


def _shade(score: float) -> Colour:
    return mix("accent", "well", 1 - score**3)  # Cubed, since most designs worth having score much alike.


class DesignMap:
    def __init__(self, problem: FuzzySystem, place: int) -> None:
        totals = every_total(problem.system)
        assert totals is not None
        self.problem, self.limit, self.column = problem, problem.wishes[place], problem.columns[place]
        self.points, self.scores = self._points(totals), satisfaction(problem.wishes, problem.of_totals(totals))
        xs, ys = np.r_[self.points[:, 0], self.limit.target, self.limit.limit], self.points[:, 1]
        low, high = padded(ys.min(), ys.max(), 0.1)
        spans = padded(xs.min(), xs.max()), (low, high + 0.1 * (high - low))
        self.space = Space((self.limit.name, "reliability"), *spans, (False, True))

    def _points(self, totals: Array) -> Array:
        return np.column_stack([totals[:, self.column].round(8), np.exp(totals[:, 0])])

    def _axes(self, canvas: Canvas, box: Box, ends: float, words: str) -> Plot:
        """The red of what is refused fades in from the limit as stated, and is full at `ends`."""
        plot, edges = self.space.axes(canvas, box), np.linspace(self.limit.target, ends, FADES + 1)
        for index, (start, stop) in enumerate(zip(edges, [*edges[1:], self.space.xs[1]], strict=True)):
            strip = Box(plot.x(start), plot.box.y, plot.x(stop) - plot.x(start), plot.box.h)
            if stop > start:
                canvas.rect(f"refused{index}", strip, fill=pale("bad", 0.75), alpha=0.5 * (index + 1) / (FADES + 1))
        plot.upright(canvas, "limit", ends, "bad", 2)
        canvas.text("limit.name", (plot.box.right - 8, plot.box.bottom - 14), words, 16, "bad", align="right")
        return plot

    def crisp_moment(self) -> Moment:
        """The best design on each side of the crisp limit."""
        limit, points = self.limit, self.points
        inside = points[:, 0] <= limit.target
        sides = {"good": points[inside], "warn": points[points[:, 0] == points[~inside, 0].min(initial=np.inf)]}
        ringed = {colour: side[side[:, 1].argmax()] for colour, side in sides.items() if len(side)}
        words = {colour: f"{quantity(limit.name, x)}, reliability {y:.4f}" for colour, (x, y) in ringed.items()}

        def draw(canvas: Canvas, box: Box) -> None:
            plot = self._axes(canvas, box, limit.target, f"over the limit of {number(limit.target)}")
            for index, point in enumerate(points.tolist()):
                canvas.circle(f"design{index}", plot.at(*point), 2.5, fill="muted" if inside[index] else "faint")
            wanted = [plot.y(y) - 22 if colour == "good" else plot.box.y + 10 for colour, (_, y) in ringed.items()]
            heights = spread_out(wanted, 18, plot.box.y, plot.box.bottom)
            for (colour, point), height in zip(ringed.items(), heights, strict=True):
                (x, y), width = plot.at(*point), text_width(words[colour], 15, "bold")
                canvas.circle(f"ring.{colour}", (x, y), 7, stroke=colour, width=3)
                start = min(max(x - 12 - width if colour == "good" else x - 6, plot.box.x), box.right - width)
                canvas.text(f"words.{colour}", (start, height), words[colour], 15, colour, face="bold")

        def sketch(grid: Sketch) -> None:
            plot = self.space.sketch_axes(grid)
            self.space.sketch_points(grid, plot, points[~inside], "·", "bad")
            self.space.sketch_points(grid, plot, points[inside], "o", "muted")
            for colour, point in ringed.items():
                self.space.sketch_points(grid, plot, point, "●", colour)

        caption = (
            f"The best design within the limit has {words['good']}."
            if "good" in words
            else "No design keeps the limit."
        )
        caption += f" The best just over it, with {words['warn']}, is refused." if "warn" in words else ""
        aside = ["● " + "; ● ".join(words.values())]
        return Moment(
            "A crisp limit",
            caption,
            Worksheet(f"All {counted(len(points), 'design')}", None, (), draw, sketch, aside=aside).panel(),
        )

    def search_steps(self, history: History) -> list[Moment]:
        """The initial population, and each generation that has a new best."""
        return [self._population(history, generation) for generation in (0, *history.improvements)]

    def _population(self, history: History, generation: int) -> Moment:
        alive = history.alive(generation)
        points = self._points(self.problem.system.totals(np.array([history.genome(one) for one in alive])))
        line = f"Generation {generation}: the best satisfaction is {history.objective[alive[0]]:.4f}"

        def draw(canvas: Canvas, box: Box) -> None:
            plot = self._axes(canvas, box, self.limit.limit, "infeasible")
            for index, (point, score) in enumerate(zip(self.points.tolist(), self.scores.tolist(), strict=True)):
                canvas.circle(f"design{index}", plot.at(*point), 3.5, fill=_shade(score), stroke="faint", width=0.6)
            for one, point in dict(zip(alive, points.tolist(), strict=True)).items():
                canvas.circle(f"alive{one}", plot.at(*point), 8, stroke="warn", width=3)
            key = [dot("satisfaction: low", fill=_shade(0), stroke="faint"), dot("high", fill=_shade(0.9))]
            draw_legend(
                canvas,
                Box(box.cx - 80, box.y, box.w / 2 + 66, 20),
                [*key, dot("population", stroke="warn", width=2)],
                "right",
            )

        def sketch(grid: Sketch) -> None:
            plot = self.space.sketch_axes(grid)
            self.space.sketch_points(grid, plot, self.points, "·", "muted")
            self.space.sketch_points(grid, plot, points, "●", "warn")

        caption = f"{line}. The rings are the population, among all {counted(len(self.points), 'design')}."
        return Moment(
            f"Generation {generation}", caption, Worksheet("", None, [line], draw, sketch).panel(), seconds=2
        )
