"""The story of a whole search space: its named moments, its tour and its clip."""

from collections.abc import Callable

import numpy as np

from edu_ga.story.model import (
    Bookmark,
    Example,
    Illustration,
    Intro,
    Moment,
    Path,
    Stop,
    Story,
    Trend,
)
from edu_ga.story.replacement import BEFORE_AFTER
from edu_ga.topics.bisection.views.captions import improvements, problem_text, tour_of
from edu_ga.topics.bisection.views.climb_steps import LOOK, MOVE, START, STOP, nodes_of
from edu_ga.topics.bisection.views.hill import hill
from edu_ga.topics.bisection.views.space_figures import distance_steps, restarts, sizes, way_on, way_out
from edu_ga.topics.bisection.views.space_steps import SpaceSteps
from edu_ga.topics.bisection.views.workings import cut_steps, problem, start_beside_end, with_steps
from edu_ga.wording import number

_STOPS = {  # by a named moment: its title in the tour, and why it matters
    "look": ("Looking round", "A neighbour is in the same column or the next one."),
    "move": ("A move", ""),
    "stuck": ("Stuck", "Starting afresh is a climber's only way out."),
    "restart": ("A restart", ""),
    "success": ("The global optimum", "The climber cannot tell that this is the best split of all."),
    "basins": ("Basins", "The larger a basin, the likelier a random start is to lie in it."),
}


class SpaceNarrator(SpaceSteps):
    def story(self) -> Story:
        intro = Intro(
            f"{problem_text(self.graph)} There are only {len(self.space.cuts)} ways, so all can be shown at once.",
            "The climber sees only the splits one swap away. Where it ends depends on where it starts.",
        )
        better, trend = improvements(self.cuts), Trend("cut", [*self.cuts, min(self.cuts)])
        best = (max([2, *better]) - 1,)
        return Story(
            self.recording, len(self.steps) + 1, self.moment, best, better, trend, intro=intro, tour=self.tour,
            named=self.named(), clip=self.clip,
        )  # fmt: skip

    def first(self, line: int, wanted: Callable[[int], bool] = lambda index: True) -> Path | None:
        return next(
            ((index,) for index, step in enumerate(self.steps) if step.line == line and wanted(index)), None
        )

    def named(self) -> dict[str, Example | Illustration]:
        climb, least = self.climbs[0], self.space.cuts.min()
        start, best = climb.start, min(self.ends, key=lambda end: end.cut)
        return {
            "problem": Illustration("the start beside the best split found", lambda: problem(start, best)),
            "cut": with_steps("the cut being added up", lambda: cut_steps(start, nodes_of(start, 0))),
            "sizes": Illustration("how the search space grows", lambda: sizes(start)),
            "distance": with_steps("Hamming distances being counted", lambda: distance_steps(start)),
            "look": Example("the climber choosing among its neighbours", lambda: self.first(LOOK)),
            "move": Example("the swap that follows", lambda: self.first(MOVE)),
            "stuck": Example(
                "a climb that ends short of the global optimum",
                lambda: self.first(STOP, lambda index: self.cuts[index] > least + self.graph.noise * 10),
            ),
            "way-out": Illustration(
                "the swaps from the worst climb's end to the global optimum",
                lambda: way_out(self.space, max(self.ends, key=lambda end: end.cut)),
            ),
            "hill": Illustration("that climb and that way, as a hill", self.hill),
            "restart": Example("the second climb's start", lambda: self.first(START, bool)),
            "success": Example(
                "a climb that reaches the global optimum",
                lambda: self.first(STOP, lambda index: self.cuts[index] <= least + self.graph.noise * 10),
            ),
            "basins": Example("where a climb from each split ends", lambda: (len(self.steps),)),
            "restarts": Illustration(
                "the chance that several climbs all miss",
                lambda: restarts(self.basins, [*map(self.end_of, self.basins.groups)]),
            ),
            BEFORE_AFTER: Illustration("the start beside the result", lambda: start_beside_end(start, best)),
        }

    def hill(self) -> Moment:
        climb, end = max(zip(self.climbs, self.ends, strict=True), key=lambda pair: pair[1].cut)
        climbed = list(dict.fromkeys(climb.cuts))
        return hill([*climbed, *self.space.cuts[way_on(self.space, end)[1:]]], len(climbed) - 1)

    def tour(self) -> list[Bookmark]:
        named = self.named()
        stops = [
            Bookmark(path, *words)
            for name, words in _STOPS.items()
            if isinstance(example := named[name], Example) and (path := example.find())
        ]
        return tour_of([Bookmark((0,), "The whole search space"), *stops])

    def clip(self) -> list[Stop]:
        """The climbs up to the first that reaches the best cut found, then the basins."""
        stops, last = [], self.steps[int(np.argmin(self.cuts))].climb
        for index, step in enumerate(self.steps):
            cut = number(self.cuts[index])
            if step.climb not in (0, last):
                continue
            if step.line == START:
                words = (
                    "A restart, somewhere else."
                    if index
                    else f"A hill climber among all {len(self.space.cuts)} splits."
                )
            elif step.line == STOP:
                is_best = self.cuts[index] <= self.space.cuts.min() + 10 * self.graph.noise
                words = f"It stops at {cut}, " + (
                    "the best of all." if is_best else "though a better split exists."
                )
            else:
                words = "It looks one swap away, and moves if that is better." if index == 1 else ""
            stops.append(Stop((index,), words))
        ending = f"The best climb ends at {number(min(self.cuts))}; the first began at {number(self.cuts[0])}."
        return [
            *stops,
            Stop("basins", "Where a climb ends depends on where it starts."),
            Stop(BEFORE_AFTER, ending),
        ]
