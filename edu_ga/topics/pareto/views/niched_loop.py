"""The steps of the Pareto GA. A generation has a front where other GAs have a best individual."""

from collections.abc import Hashable
from dataclasses import replace
from functools import lru_cache

import numpy as np

from edu_ga.story.clicks import Goto
from edu_ga.story.curves import Curve, curves_panel
from edu_ga.story.ga.loops.generational import GenerationalNarrator
from edu_ga.story.model import (
    Lazy,
    Moment,
    Moments,
    Panel,
    Path,
    Story,
    Trend,
)
from edu_ga.story.replacement import shows
from edu_ga.topics.pareto.methods.tournaments import Tournament
from edu_ga.topics.pareto.views.examples import FRONT, INITIAL
from edu_ga.topics.pareto.views.generation import STRONG, GenerationFront
from edu_ga.topics.pareto.views.objective_space import Group, space_panel
from edu_ga.topics.pareto.views.pool import pool_strip
from edu_ga.topics.pareto.views.problem import ParetoView
from edu_ga.topics.pareto.views.tournament import TournamentView
from edu_ga.wording import counted


class NichedNarrator(GenerationalNarrator):
    def __init__(self, view: ParetoView) -> None:
        super().__init__(view)
        self.pareto = view
        self.code = [*self.code[:2], "  hold a tournament per place", *self.code[3:], "the front is the result"]
        self.snapshot = lru_cache(8)(lambda generation: GenerationFront(view, generation))
        self.contests = lru_cache(4)(self._contests)

    def story(self) -> Story:
        history, volumes = self.history, self.pareto.hypervolumes
        records = np.maximum.accumulate(volumes)
        story = Story(
            recording=self.view.recording,
            length=history.last + 1,
            moment=self.generation,
            best=self.build_path(self.shown(history.last, None)),
            improvements=(np.flatnonzero(records[1:] > records[:-1]) + 1).tolist(),
            trend=Trend("hypervolume", volumes),
            intro=self.view.intro,
            tour=self.tour,
            named=self.named(),
            clip=self.clip,
            evaluations=history.table("generations").column("evaluations").tolist(),
        )
        return self.with_ancestry(story)

    def shown(self, generation: int, focus: Hashable) -> int:
        if isinstance(focus, int) and focus in self.history.alive(generation):
            return focus
        return self.snapshot(generation).compromise

    def birth_path(self, individual: int) -> Path:
        return self.child_path(individual) if self.history.born(individual) else (0, INITIAL, individual + 1)

    def generation(self, generation: int, focus: Hashable) -> Moment:
        view, snapshot, shown = self.pareto, self.snapshot(generation), self.shown(generation, focus)
        caption = self.progress(generation)
        if shown == focus:
            caption = f"{view.name(shown)} {view.describe(shown)}. {snapshot.verdict(shown)}"
        return Moment(
            f"Generation {generation}",
            caption,
            shows(
                snapshot.panel("The population", shown, regions=shown == focus, clickable=True),
                generation,
                marked=False,
            ),
            shows(view.strip(shown), shown),
            [
                self.chart(generation),
                shows(view.member_panel(shown, snapshot.members.tolist()), shown),
                snapshot.spread_panel(),
            ],
            self.code,
            min(generation, 1),
            inside=lambda: self.events(generation),
            warning=lambda: view.warning(shown),
            seconds=2 if generation == 0 else 0.6 if generation <= 20 else 0.25,
        )

    def chart(self, generation: int) -> Panel:
        last, exact = self.history.last, self.view.recording.exact
        curves = [Curve("now", range(last + 1), self.pareto.hypervolumes, generation, "accent")]
        if exact:
            curves.append(Curve("exact", [0, max(1, last)], [exact["objective"]] * 2, 1, "good"))
        return curves_panel("chart", self.view.axis, "generation", curves, lambda x: min(round(x), last))

    def progress(self, generation: int) -> str:
        snapshot = self.snapshot(generation)
        nearness, points = self.pareto.nearness(snapshot.points), counted(len(snapshot.leaders), "point")
        size = len(snapshot.members)
        if generation == 0:
            state = f"Each of {size:,} random individuals is a dot. The undominated ones form a front of {points}."
        elif generation == self.history.last:
            state = f"The result is not one answer, but a front of {points} to choose from."
        else:
            state = (
                f"The front has {points}, held by {len(snapshot.of_grade(STRONG)):,} of the {size:,} individuals."
            )
        return f"{state} {nearness}".strip()

    def events(self, generation: int) -> Moments:
        def front() -> Moment:
            snapshot = self.snapshot(generation)
            return replace(snapshot.summary(), strip=self.view.strip(snapshot.compromise), line=len(self.code) - 1)

        if generation == 0:
            return [self.initial_population(), front()]
        phases = super().events(generation)
        return Lazy(FRONT, lambda index: phases[index] if index < len(phases) else front())

    def initial_population(self) -> Moment:
        first = self.history.births(0)
        dots = Group(first, "accent", "individuals", action=lambda each: Goto(self.birth_path(each)))
        caption = (
            f"Every bit of the {len(first):,} chromosomes starts as a coin toss. Each is scored on both objectives."
        )
        stage, steps = (
            space_panel(self.pareto, "The initial population", [dots]),
            Lazy(len(first), self.initial_individual),
        )
        return Moment("Initial population", caption, stage, inside=lambda: steps)

    def _contests(self, generation: int) -> list[Tournament]:
        tournaments, points = self.pareto.tournaments, self.pareto.points(generation - 1)
        lottery = self.history.table("contests").at("lottery", generation - 1)
        return list(
            tournaments.contests(points, tournaments.entrants(lottery, len(points), len(self.mates(generation))))
        )

    def selection(self, generation: int) -> Moment:
        members, mates, contests = (
            self.history.alive(generation - 1),
            self.mates(generation),
            self.contests(generation),
        )
        ties = sum(contest.tied for contest in contests)
        breaker = "sharing, which favours empty places" if self.pareto.tournaments.sharing else "chance"
        caption = (
            f"A tournament fills each of the {counted(len(mates), 'place')} among the parents. The comparison set "
            f"decides {len(mates) - ties or 'none'}, and leaves {ties or 'none'} to {breaker}."
        )
        losers = sorted(set(members) - set(mates))
        groups = [
            Group(losers, "faint", "never chosen", "cross", 4),
            Group(mates, "accent", "chosen (larger: more often)"),
        ]
        same = [members[contest.chosen] for contest in contests] == mates
        bouts = Lazy(
            len(mates),
            lambda turn: TournamentView(self.pareto, members, mates[:turn], len(mates), contests[turn]).moment(),
        )
        return Moment(
            "Selection",
            caption,
            space_panel(self.pareto, "Who becomes a parent", groups),
            pool_strip(len(mates), len(mates)),
            inside=lambda: bouts,
            warning=lambda: "" if same else "Replayed here, some tournaments end otherwise than recorded.",
            seconds=3,
        )

    def evaluating(self, generation: int) -> Moment:
        children = Group(
            self.history.births(generation),
            "accent",
            "new (click one)",
            action=lambda child: Goto(self.child_path(child)),
        )
        groups = [Group(self.mates(generation), "faint", "parents", radius=3.5), children]
        return replace(
            super().evaluating(generation), stage=space_panel(self.pareto, "Where the children land", groups)
        )

    def surviving(self, generation: int) -> Moment:
        elite = self.elite(generation)
        groups = [Group(self.offspring(generation), "accent", "children and copies")]
        groups += [Group(elite, "warn", "elite", "diamond")] if elite else []
        caption = (
            f"The children replace their parents, except for an elite of {len(elite):,}: the old front first, so "
            "that good compromises are not lost."
            if elite
            else "The children replace all of their parents. Nothing protects the front, so it can lose points."
        )
        return Moment("New generation", caption, space_panel(self.pareto, "The new generation", groups), seconds=3)

    def family(self, child: int, born: bool) -> Panel:
        """The parents and, once it is `born`, their child, in objective space."""
        parents = self.history.parents(child)
        groups = [Group([parent], "ab"[side], "AB"[side], "badge", 10) for side, parent in enumerate(parents)]
        groups += [Group([child], "ink", "", "diamond", 6)] if born else []
        title = "Parents A and B" if len(parents) == 2 else "The original, A" if parents else "In objective space"
        return space_panel(
            self.pareto, title + (", and the child ◆" if born and parents else ""), groups, name="family"
        )

    def operators(self, child: int, crossing_line: int, mutating_line: int, crossed: bool) -> list[Moment]:
        moments = super().operators(child, crossing_line, mutating_line, crossed)
        return [replace(moment, side=[self.family(child, False)]) for moment in moments]

    def built(self, individual: int, line: int) -> Moment:
        return replace(super().built(individual, line), side=[self.family(individual, True)])

    def birth(self, child: int) -> Moment:
        view, parents = self.view, self.history.parents(child)
        origin = " and ".join(f"{view.name(parent)} at {view.value(parent)}" for parent in parents)
        kind = "a child" if len(parents) == 2 else "a changed copy"
        caption = f"{view.name(child)} is {kind} of {origin}. It lands at {view.value(child)}."
        return replace(super().birth(child), caption=caption)
