"""The chart of the objective over the generations."""

import math

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import axes, padded, spread_out
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.story.clicks import Scrub
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Panel, Trend
from edu_ga.story.replacement import shows


def convergence_panel(view: ProblemView, generation: int, ghost: Trend | None = None) -> Panel:
    """The axes cover the whole run, so they hold still; the curves stop at `generation`.

    `ghost` is the best of an earlier run.
    """
    history, reference = view.history, view.reference

    def draw(canvas: Canvas, box: Box) -> None:
        spread = history.spread
        values = [spread[:, :2].min(), spread[:, :2].max(), *([reference[1]] if reference else [])]
        earlier = [value for value in ghost.values if math.isfinite(value)] if ghost else []
        values, last = values + earlier, max(1, history.last, len(earlier) - 1)
        span = padded(min(values), max(values), 0.1)
        room = 10 + text_width(reference[0] if reference else "mean", SMALLEST)
        x_name = "generation (shaded: best to worst)" if box.w > 320 else "generation"
        plot = axes(canvas, box, (0, last), span, x_name, whole_x=True, right=max(room, 58 if ghost else 50))
        steps = np.arange(generation + 1)
        best, mean, worst = np.clip(spread[: generation + 1], *span).T
        if generation:
            thin = np.unique(np.linspace(0, generation, min(generation + 1, 150)).astype(int))
            band = np.vstack([plot.points(thin, best[thin]), plot.points(thin, worst[thin])[::-1]])
            canvas.polygon("range", band, fill=pale("accent", 0.85))
        labels = [("best", best[-1], "accent"), ("mean", mean[-1], "muted")]
        if reference:
            plot.level(canvas, "reference", reference[1], "good", 1.5, dash=True)
            labels.append((reference[0], reference[1], "good"))
        if earlier:
            plot.curve(canvas, "ghost", range(len(earlier)), earlier, pale("warn", 0.45), 2.5, steps=True)
            labels.append(("before", earlier[-1], "warn"))
        plot.curve(canvas, "mean", steps, mean, "muted", 1.5)
        plot.curve(canvas, "best", steps, best, "accent", 3, steps=True)
        canvas.circle("mean.dot", plot.at(generation, mean[-1]), 3, fill="muted")
        canvas.circle("best.dot", plot.at(generation, best[-1]), 5, fill="accent")
        ties = (0, 0.01, -0.01, 0.02) if history.maximise else (0, -0.01, 0.01, -0.02)
        wanted = [plot.y(value) + tie for (_, value, _), tie in zip(labels, ties, strict=False)]
        for (name, _, colour), y in zip(
            labels, spread_out(wanted, 16, plot.box.y, plot.box.bottom - 4), strict=True
        ):
            x = plot.box.right if colour in ("good", "warn") else plot.x(generation)
            canvas.text(f"{name}.label", (x + 9, y), name, colour=colour)
        tip = (
            f"Generation {generation}: best {view.format(spread[generation, 0])}, mean "
            f"{view.format(spread[generation, 1])}"
        )
        scrub = Scrub(lambda x: (round(plot.data(x, 0)[0]),))
        canvas.rect("scrub", plot.box, action=scrub, tip=f"{tip}. The shading reaches to the worst individual.")

    chart = Panel("chart", view.axis, draw, ghosted=lambda trend: convergence_panel(view, generation, trend))
    return shows(chart, f"generation {generation}", marked=False)  # The dots stay on the ends of their curves.
