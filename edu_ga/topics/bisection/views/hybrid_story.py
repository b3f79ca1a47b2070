"""The steady-state story, with the hybrid's own crossover stage, crowding, and tour."""

from collections.abc import Hashable
from dataclasses import replace

from edu_ga.story.ga.loops.steady_state import SteadyStateNarrator
from edu_ga.story.ga.operators.balanced import explain_balanced
from edu_ga.story.model import Bookmark, Moment
from edu_ga.topics.bisection.methods.hybrid import Settings, most_similar
from edu_ga.topics.bisection.model import distance
from edu_ga.topics.bisection.views.captions import tour_of
from edu_ga.topics.bisection.views.crossover import CrossoverSteps
from edu_ga.topics.bisection.views.problem import SplitView
from edu_ga.wording import counted, number

CROSSOVER_STEP = 2  # of a birth


class HybridNarrator(SteadyStateNarrator):
    view: SplitView

    def __init__(self, view: SplitView) -> None:
        super().__init__(view)
        self.reach = Settings.of(view.recording.parameters).reach(len(view.graph))
        if self.reach:
            self.code = [*self.code[:-1], "  a rival, or the worst, leaves"]

    def generation(self, generation: int, focus: Hashable) -> Moment:
        """Beside the chart stands the panel that moves most: with local search, the peaks stop after the start."""
        moment = super().generation(generation, focus)
        second = "distance" if generation and self.view.searches else "peaks"
        chart, *others = moment.side or ()
        return replace(moment, side=[chart, *sorted(others, key=lambda panel: panel.name != second)])

    def progress(self, generation: int) -> str:
        view, random = self.view, self.view.landscape.random_cuts
        if generation or not view.searches:
            return super().progress(generation)
        best, _, worst = map(number, self.history.spread[0])
        return (
            f"{len(self.history.alive(0)):,} random splits, each improved by {view.searcher}, have "
            f"cuts from {best} "
            f"to {worst}. Unimproved, the best of {len(random):,} is {number(random.min())}."
        )

    def operators(self, child: int, crossing_line: int, mutating_line: int, crossed: bool) -> list[Moment]:
        moments = super().operators(child, crossing_line, mutating_line, crossed)
        if crossed:
            parents, change = (
                [self.history.genome(parent) for parent in self.history.parents(child)],
                self.history.changes(child)[0],
            )
            told = explain_balanced(parents, change, lambda genome: [])
            own = CrossoverSteps(self.view.graph, parents, change.genome, told, len(told.steps)).moment()
            moments[0] = replace(own, side=moments[0].side, line=crossing_line)
        return moments

    def steps(self, child: int) -> list[Moment]:
        """With a rate of 0, a step that says so at every birth would only be in the way."""
        mutates = self.view.recording.parameters["mutation_rate"] > 0
        return [step for step in super().steps(child) if mutates or step.label != "No mutation"]

    def contest(self, child: int) -> str:
        """Under crowding, what came of the child's meeting a rival; empty if it met none."""
        if not self.reach or self.twin(child) >= 0:
            return ""
        view, genome, (members, _) = self.view, self.history.genome, self.ranked(child)
        place = most_similar([genome(member) for member in members], genome(child), self.reach)
        if place is None:
            return ""
        other, apart = members[place], int(distance(genome(members[place]), genome(child)))
        loser = "the child" if self._fact(child, "leaver") == child else view.name(other)
        return (
            f"The child ({view.value(child)}) is only {counted(apart, 'node')} from {view.name(other)} "
            f"({view.value(other)}). To keep the population diverse, just one of them stays: {loser} leaves."
        )

    def birth(self, child: int) -> Moment:
        moment = super().birth(child)
        return replace(moment, caption=self.contest(child) or moment.caption)

    def replacement(self, child: int) -> Moment:
        moment, contest = super().replacement(child), self.contest(child)
        if not contest or not moment.inside:
            return moment
        before, after = moment.inside()
        return replace(
            moment, caption=contest, inside=lambda: [before, replace(after, caption=contest)], question=None
        )

    def example(self) -> int | None:
        """The birth that the tour follows: a record-breaker, if possible one whose parent had to be flipped."""
        history = self.history
        leaders = [history.leader(generation) for generation in reversed(history.improvements)]
        flipped = [
            child for child in leaders if self._fact(child, "crossed") and history.changes(child)[0].choices[0]
        ]
        return next(iter([*flipped, *leaders, *history.births(1)]), None)

    def tour(self) -> list[Bookmark]:
        history, view = self.history, self.view
        note = "Good splits are far too rare to be met by chance: the paper calls these peaks sharp."
        stops = [
            Bookmark((0,), "The first population", note if view.searches else "Nothing has been selected yet."),
            Bookmark((0, history.leader(0) + 1, 1), "A random split"),
            Bookmark((history.last,), "The result", "The nearer to the best split, the lower the cuts tend to be."),
        ]
        child = self.example()
        if child is None:
            return tour_of([*stops, Bookmark(self.build_path(history.best), view.build_label)])
        birth, built = self.child_path(child), self.build_path(child)
        stops += [
            Bookmark((*birth, 1), "Choosing parents by rank"),
            Bookmark(built, view.build_label),
            Bookmark((*birth, built[-1] + 1), "Who leaves"),
        ]
        crossover = self.steps(child)[CROSSOVER_STEP - 1]
        if self._fact(child, "crossed") and crossover.inside:
            notes = {
                2: ("Facing the parents", "A split and its mirror image are the same split."),
                3: ("Keep what the parents share", "Two good splits are most likely right where they agree."),
                len(crossover.inside()): (
                    "Keep the balance",
                    "An ordinary crossover would leave the sides unequal.",
                ),
            }
            stops += [Bookmark((*birth, CROSSOVER_STEP, step), *words) for step, words in notes.items()]
        return tour_of(stops)
