"""The steady-state story, with the hybrid's own crossover stage, crowding, and tour."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from edu_ga.evolution.balanced import aligned
from edu_ga.evolution.scaling_window import ProportionalWheel
from edu_ga.recording.model import Array
from edu_ga.story.ga.loops.clip import improvement_stops, in_order, start_stop
from edu_ga.story.ga.loops.steady_state import SELECT, SteadyStateNarrator
from edu_ga.story.ga.operators.balanced import explain_balanced
from edu_ga.story.ga.operators.local_search import before_local_search
from edu_ga.story.model import Bookmark, Example, Illustration, Moment, Panel, Stop
from edu_ga.story.replacement import BEFORE_AFTER, before_after, shows
from edu_ga.topics.bisection.methods.hybrid import most_similar
from edu_ga.topics.bisection.model import distance
from edu_ga.topics.bisection.views.captions import tour_of
from edu_ga.topics.bisection.views.crossover import CrossoverSteps
from edu_ga.topics.bisection.views.hybrid_figures import (
    SplitExamples,
    chromosome_steps,
    joining,
    one_point,
    parents_beside,
    repair,
)
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.problem import SplitView
from edu_ga.topics.bisection.views.workings import problem, with_steps
from edu_ga.wording import counted, number

CROSSOVER_STEP = 2  # of a birth


class HybridNarrator(SteadyStateNarrator):
    view: SplitView

    def __init__(self, view: SplitView) -> None:
        super().__init__(view)
        self.examples, self.reach = SplitExamples(view), view.settings.reach(len(view.graph))
        self.code = list(self.code)
        if view.settings.selection != "rank":
            self.code[SELECT] = "  pick two parents by fitness"
        if self.reach or view.settings.replacement == "random":
            self.code[-1] = "  a rival, or the worst, leaves" if self.reach else "  a random one leaves"

    def facing_best(self, individual: int, title: str) -> Panel:
        """An individual's stage, mirrored if need be, so that the sides keep their colours through the run."""
        genome = self.history.genome(individual)
        split = aligned(self.history.genome(self.history.best), genome)
        title += "" if split is genome else " (its mirror image)"
        return shows(Picture.of(self.view.graph, split).panel(title), individual)

    def generation(self, generation: int, focus: Hashable) -> Moment:
        """Beside the chart stands the panel that moves most: with local search, the peaks stop after the start."""
        moment = super().generation(generation, focus)
        second = "distance" if generation and self.view.searches else "peaks"
        chart, *others = moment.side or ()
        stage = self.facing_best(self.shown(generation, focus), moment.stage.title)
        return replace(moment, stage=stage, side=[chart, *sorted(others, key=lambda panel: panel.name != second)])

    def progress(self, generation: int) -> str:
        view, history, random = self.view, self.history, self.view.landscape.random_cuts
        best, _, worst = map(number, history.spread[generation])
        if generation == history.last and history.objective[history.best] < history.spread[generation, 0]:
            return f"The best cut of the run, {view.value(history.best)}, was lost. The best still alive is {best}."
        if generation or not view.searches:
            return super().progress(generation)
        cuts = f"cuts from {best} to {worst}" if best != worst else f"a cut of {best}"
        return (
            f"{len(history.alive(0)):,} random splits, each improved by {view.searcher}, have {cuts}. "
            f"Unimproved, the best of {len(random):,} is {number(random.min())}."
        )

    def baseline(self, child: int) -> float:
        """The cut that fitness was measured from at a birth, when selection is not by rank."""
        return float(self.history.table("baselines").at("cut", child - self._founders + 1))

    def shares(self, child: int) -> Array:
        if self.view.settings.selection == "rank":
            return super().shares(child)
        wheel = ProportionalWheel(self.history.objective[self.ranked(child)[0]], self.baseline(child))
        return np.asarray(wheel.shares)

    def selection(self, child: int) -> Moment:
        moment, settings = super().selection(child), self.view.settings
        if settings.selection == "rank":
            return moment
        source = "the weight of all edges"
        if settings.selection == "window":
            source = f"the worst of the last {counted(settings.window + 1, 'generation')}"
        fitness = f"Fitness is how far a cut lies below {number(self.baseline(child))}, {source}."
        return replace(moment, caption=f"{fitness} {moment.caption}")

    def built(self, individual: int, line: int) -> Moment:
        """Before a local search there is the split that it starts from."""
        moment = super().built(individual, line)
        if not self.view.searches:
            return moment
        start = Picture.of(self.view.graph, before_local_search(self.view, individual))
        return replace(moment, before=lambda: shows(start.panel("Before local search"), individual))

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
        """Who left and why, under random replacement or against a rival in crowding; otherwise empty."""
        if self.view.settings.replacement == "random":
            leaver = self._fact(child, "leaver")
            return (
                f"The child ({self.view.value(child)}) replaces {self.view.name(leaver)} "
                f"({self.view.value(leaver)}), who was drawn at random. Even the best may go."
            )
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

    def named(self) -> dict[str, Example | Illustration]:
        view, history, child = self.view, self.history, self.examples.crossover
        a, b = map(history.genome, history.alive(0)[:2] if child is None else history.parents(child))
        random = Picture.of(view.graph, aligned(history.genome(history.best), before_local_search(view, 0)))
        best = Picture.of(view.graph, history.genome(history.best))
        named = {
            "problem": Illustration("a random split beside the best found", lambda: problem(random, best)),
            "parents": Illustration("that crossover's parents", lambda: parents_beside(view, a, b)),
            "chromosome": with_steps("a split as bits, and its mirror image", lambda: chromosome_steps(view, a)),
            "one-point": Illustration("what an ordinary crossover would do", lambda: one_point(view, a, b)),
        }
        if view.searches:
            meaning = "that crossover's child before and after local search"
            named["repair"] = Illustration(meaning, lambda: repair(view, history.best if child is None else child))
        if child is not None:
            named["joining"] = Illustration(
                "the population before and after that birth", lambda: self.joining(child)
            )
        return super().named() | named

    def joining(self, child: int) -> Moment:
        before, joined = self.ranked(child)
        after = [individual for individual in joined if individual != self._fact(child, "leaver")]
        return joining(self.view, child, before, after, self.replacement(child).caption)

    def before_after(self) -> Moment:
        history = self.history
        first, last = (self.facing_best(one, "") for one in (history.leader(0), history.best))
        start, end, births = (
            self.view.value(history.leader(0)),
            self.view.value(history.best),
            len(history.objective) - len(history.births(0)),
        )
        change = f"stays at {end}" if start == end else f"goes from {start} to {end}"
        caption = f"After {counted(births, 'child', 'children')}, the best cut {change}."
        return before_after(replace(first, title="At the start"), replace(last, title="At the end"), caption)

    def clip(self) -> list[Stop]:
        """Crossover keeps what two good splits share, and local search mends the rest."""
        view, child, stops = self.view, self.examples.crossover, improvement_stops(self.view)
        if child is not None:
            crossover = (*self.child_path(child), CROSSOVER_STEP)
            steps = self.tree.steps(crossover)
            stops += [
                Stop(steps[1], "Two parents are crossed."),
                Stop(steps[2], "The child keeps what they agree on."),
                *(Stop(step, "The rest is drawn at random, keeping the balance.") for step in steps[3:][-1:]),
            ]
            if view.searches:
                built, cut = self.build_path(child), view.graph.cut(before_local_search(view, child))
                stops += [
                    Stop((*built, 1), f"The child is born with a cut of {number(cut)}."),
                    Stop(built, f"After local search its cut is {view.value(child)}."),
                ]
        return [start_stop(view), *in_order(stops), Stop(BEFORE_AFTER, self.before_after().caption)]

    def tour(self) -> list[Bookmark]:
        history, view, child = self.history, self.view, self.examples.crossover
        stops = [
            Bookmark((0,), "The initial population"),
            Bookmark((0, history.leader(0) + 1, 1), "A random split"),
        ]
        if child is None:
            stops.append(Bookmark(self.build_path(history.leader(0)), view.build_label))
        else:
            birth, built = self.child_path(child), self.build_path(child)
            notes = {
                2: ("Facing the parents", "A split and its mirror image are the same split."),
                3: ("Keep what the parents share", "Where two good splits agree, both may well be right."),
                6: ("Keep the balance", "An ordinary crossover could leave the sides unequal."),
            }
            stops += [
                Bookmark((*birth, 1), "Choosing parents"),
                *(
                    Bookmark(step, *notes[step[-1]])
                    for step in self.tree.steps((*birth, CROSSOVER_STEP))
                    if step[-1] in notes
                ),
                Bookmark(built, view.build_label),
                Bookmark((*birth, built[-1] + 1), "Who leaves"),
            ]
        return [*tour_of(stops), *[Bookmark((history.last,), "The result")] * bool(history.last)]
