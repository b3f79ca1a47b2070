"""Why λ picks one design: the line of equal F through the winner, among a generation's z-scores."""

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import padded
from edu_ga.scene.front import Space
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Moment
from edu_ga.topics.reliability.views.scoring import Scoring
from edu_ga.topics.reliability.views.worksheet import Rows, Worksheet, fixed, term

WEIGHTS = (0.7, 0.3)


def _equal_f(space: Space, through: Array, weight: float) -> Array:
    """The ends, within the plot, of the line on which F is the same as at this point."""
    heading = np.array([weight, 1 - weight])
    reach = (np.array([space.xs, space.ys]).T - through) / heading
    return np.array([through + reach[0].max() * heading, through + reach[1].min() * heading])


def tilt_steps(scoring: Scoring) -> list[Moment]:
    points = scoring.scores[:, ::-1]
    xs, ys = (padded(values.min(), values.max(), 0.2) for values in points.T)
    space = Space(("z of cost", "z of ln R"), xs, ys, (False, True))

    def step(weight: float) -> Moment:
        merit = scoring.scores @ [weight, weight - 1]
        winner = int(np.lexsort((-merit, ~scoring.feasible))[0])

        def draw(canvas: Canvas, box: Box) -> None:
            plot = space.axes(canvas, box)
            canvas.line("equal", plot.points(*_equal_f(space, points[winner], weight).T), "warn", 2.5)
            for index, (point, allowed) in enumerate(zip(points[:60].tolist(), scoring.feasible, strict=False)):
                x, y = plot.at(*point)
                fill, stroke = ("accent", None) if allowed else (None, "bad")
                canvas.circle(f"design{index}", (x, y), 5, fill=fill, stroke=stroke, width=2)
                apart = all(abs(x - a) > 36 or abs(y - b) > 16 for a, b in plot.points(*points[:index].T).tolist())
                canvas.text(f"name{index}", (x + 9, y + 8), scoring.names[index] * (apart and len(points) <= 10))
            canvas.circle(f"winner{winner}", plot.at(*points[winner]), 9, stroke="warn", width=3)

        rows: Rows = [
            [name, *map(fixed, scores), fixed(score) if allowed else Cell("infeasible", "bad")]
            for name, scores, score, allowed in zip(
                scoring.names, scoring.scores, merit, scoring.feasible, strict=True
            )
        ]
        table = Table("", ["design", "z of ln R", "z of cost", "F"], rows, winner)
        name, (gain, cost) = scoring.names[winner], map(term, scoring.scores[winner])
        lines = [
            f"F = λ × z of ln R − (1 − λ) × z of cost, with λ = {weight}",
            f"{name}: F = {weight} × {gain} − {1 - weight:.1f} × {cost} = {fixed(merit[winner])}",
        ]
        caption = f"With λ = {weight}, {name} is the fittest. F is equal along the line, and lower below it."
        return Moment(f"λ = {weight}", caption, Worksheet("", table, lines, draw).panel())

    return [step(weight) for weight in WEIGHTS]
