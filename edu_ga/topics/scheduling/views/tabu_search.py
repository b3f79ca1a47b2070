"""A child being improved by swaps on its critical path."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.ga.operators.local_search import before_local_search
from edu_ga.story.ga.population.panels import family_panel
from edu_ga.story.model import Lazy, Moment, Panel
from edu_ga.topics.scheduling.methods.critical_path import AFTER, CriticalPath
from edu_ga.topics.scheduling.views.schedule_story import ScheduleNarrator
from edu_ga.wording import counted

CODE = [
    "repeat:",
    "  find the critical path",
    "  try each swap along it",
    "  make the best that is not tabu",
    "  undoing it is tabu for a while",
    "keep the best schedule met",
]
PATH, SWAP, KEEP = 1, 3, 5


class SearchNarrator(ScheduleNarrator):
    def improvement(self, child: int) -> list[Moment]:
        view, search = self.view, CriticalPath(self.view.builder)
        moves = [int(operation) for operation in self.history.changes(child)[-1].choices]
        first = view.builder.starts(before_local_search(view, child))

        def value(count: int) -> float:
            return view.shop.objective(search.after(first, moves[:count])[0], view.goal)

        def stage(count: int, swapped: Sequence[int] = ()) -> Panel:
            starts, critical, _ = search.after(first, moves[:count])
            gantt, placed = view.gantt(child), dict(enumerate(starts.tolist()))
            gantt = replace(
                gantt, horizon=max(gantt.horizon, *((each + gantt.shop.duration).max() for each in (first, starts)))
            )

            def draw(canvas: Canvas, box: Box) -> None:
                plot = gantt.draw_lanes(canvas, box, "critical")
                gantt.draw_bars(canvas, plot, placed, set(np.flatnonzero(critical).tolist()), swapped)
                gantt.draw_path(canvas, plot, placed, critical, swapped)

            headline = f"{view.objective} {view.format(value(count))}"
            return gantt.panel("Swaps on the critical path", draw, headline, placed, *swapped[:1])

        def step(count: int) -> Moment:
            if not count:
                caption = (
                    "The outlined operations are critical: each waits for the one before it, so only a swap "
                    "among them can help."
                )
                return Moment("The critical path", caption, stage(0), code=CODE, line=PATH, seconds=2.4)
            pair = moves[count - 1], int(search.after(first, moves[: count - 1])[2][AFTER, moves[count - 1]])
            before, after, gantt = value(count - 1), value(count), view.gantt(child)
            caption = (
                f"{gantt.name(pair[0])} and {gantt.name(pair[1])} change places: the {view.objective} goes from "
                f"{view.format(before)} to {view.format(after)}."
            )
            if after >= before:
                caption += " No allowed swap is better, and this one may open the way to others."
            return Moment(f"Swap {count}", caption, stage(count, pair), code=CODE, line=SWAP)

        caption = (
            f"A tabu search takes the child's {view.objective} from {view.format(value(0))} to "
            f"{view.format(value(len(moves)))} in {counted(len(moves), 'swap')}. Its genes are rewritten in "
            "the order of the new starts."
        )
        if not moves:
            caption = f"A tabu search along the critical path finds nothing better than {view.format(value(0))}."
        side, steps = [family_panel(view, child, born=False)], Lazy(len(moves) + 1, step)
        return [
            Moment("Local search", caption, stage(len(moves)), None, side, CODE, KEEP, lambda: steps, seconds=2.4)
        ]

    def initial_individual(self, individual: int) -> Moment:
        caption = f"Individual {individual + 1} is a random chromosome after a tabu search along its critical path."
        return replace(
            super().initial_individual(individual),
            caption=f"{caption} Its {self.view.objective} is {self.view.value(individual)}.",
        )
