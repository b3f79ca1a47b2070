"""The story of chapter 8: reliability against cost, with an archive of the designs that nothing beats."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Recording
from edu_ga.story.ga.loops.pooled import SELECT
from edu_ga.story.ga.population.panels import population_panel
from edu_ga.story.model import Bookmark, Example, Illustration, Intro, Moment, Panel, Stop, Story, Trend
from edu_ga.story.replacement import BEFORE_AFTER, before_after, shows
from edu_ga.topics.reliability.methods.archive import compromise
from edu_ga.topics.reliability.methods.problems import Tradeoff
from edu_ga.topics.reliability.views.archive import Archive
from edu_ga.topics.reliability.views.cards import Card, cards_panel, reliability_of
from edu_ga.topics.reliability.views.diagram import Diagram, plain_name
from edu_ga.topics.reliability.views.dominance import front_steps, update_steps, weights_moment
from edu_ga.topics.reliability.views.hybrid_story import DesignNarrator
from edu_ga.topics.reliability.views.hypervolume import hypervolume_moment, small_archive
from edu_ga.topics.reliability.views.problem import DesignView
from edu_ga.topics.reliability.views.scoring import Scoring
from edu_ga.topics.reliability.views.tilt import tilt_steps
from edu_ga.wording import counted, listed, number, percent

TOUR = {
    "problem": ("The problem", "Spare units and better ones raise that, but cost money."),
    "front": ("The Pareto front", "To gain reliability along it, one must pay more."),
    "weights": ("What λ does", "The population is drawn toward the point that its λ favours."),
    "archive": ("An archive update", "So the archive keeps what the population leaves behind."),
    "fitness": ("Fitness", "F decides each individual's slice of the wheel."),
    "neighbours": ("Local search", "Each survivor makes at most one such move in a generation."),
}


class TradeoffView(DesignView):
    problem: Tradeoff

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording, Tradeoff(**recording.problem["tradeoff"]))
        self.intro = Intro(
            f"{counted(len(self.system.counts), 'subsystem')} must all work, and spare units cost money. We want "
            "high reliability at low cost, so the answer is a Pareto front: the designs that no other dominates.",
            "The population goes where the weight λ sends it. Watch the archive that it leaves behind grow "
            "toward the exact front.",
        )

    def build_caption(self, individual: int) -> str:
        totals, problem = self.totals(individual), self.problem
        over = [
            f"{number(limit)} on {plain_name(self.system.resources[column - 1])}"
            for column, limit in zip(problem.limited, problem.limits, strict=True)
            if round(totals[column], 8) > limit
        ]
        if not problem.feasible(totals):
            return f"With {self.uses(totals)} it breaks the limit of {listed(over, 2)}, so it is infeasible."
        return f"It has reliability {self.value(individual)} with {self.uses(totals)}, within the limits."


class TradeoffNarrator(DesignNarrator):
    view: TradeoffView

    def __init__(self, view: TradeoffView) -> None:
        super().__init__(view)
        self.archive = Archive(view, view.problem)
        self.code = [*self.code, "  archive what nothing dominates"]

    def story(self) -> Story:
        shares = self.archive.shares
        return replace(
            super().story(),
            improvements=(np.flatnonzero(np.diff(shares) > 0) + 1).tolist(),
            trend=Trend("hypervolume %", (100 * shares).tolist()),
        )

    def shown(self, generation: int, focus: Hashable) -> int:
        members = self.archive.members(generation)
        if isinstance(focus, int) and focus in {*members, *self.history.alive(generation)}:
            return focus
        if not members:
            return self.history.leader(generation)
        return compromise(self.history, self.view.coding, self.view.problem, members)

    def generation(self, generation: int, focus: Hashable) -> Moment:
        view, shown = self.view, self.shown(generation, focus)
        moment, diagram = super().generation(generation, None), Diagram(view.system, view.choice(shown))
        cost = number(view.totals(shown)[view.problem.cost])
        design = Panel("design", f"{view.value(shown)} for {self.archive.cost} {cost}", diagram.draw)
        design = shows(design, shown)
        clicked = f"Design {view.name(shown)}. {view.build_caption(shown)} Press W to watch it being built."
        return replace(
            moment,
            caption=clicked if shown == focus else moment.caption,
            stage=self.archive.panel(generation, shown, focus),
            strip=shows(view.strip(shown), shown),
            side=[self.archive.chart(generation), design, population_panel(view, generation, focus)],
            seconds=0.5 if generation else 1.4,
        )

    def progress(self, generation: int) -> str:
        if not generation:
            return self.start()
        archive = self.archive
        members, share = archive.members(generation), percent(archive.shares[generation])
        covers = f"The archive of {len(members)} dominates {share} of the area that {archive.against} does"
        if generation == self.history.last:
            exact = f"; {archive.on_front(generation) or 'none'} of its points lie on that front" * bool(
                len(archive.exact)
            )
            return f"After {counted(self.history.evaluations(generation), 'evaluation')}: {covers.lower()}{exact}."
        before = set(archive.members(generation - 1))
        joined, left = len(set(members) - before), len(before - set(members))
        change = (
            f"{counted(joined, 'new design')} entered, pushing out {left or 'none'}"
            if joined
            else "Nothing new entered"
        )
        return f"Reliability has weight λ = {self.view.problem.weight_in(generation):.2f}. {change}. {covers}."

    def scoring(self, generation: int) -> Scoring:
        members, totals = self.pool(generation)
        return Scoring(self.view, members, totals, self.view.problem.evaluator_for(totals, generation))

    def fitness(self, generation: int) -> Moment:
        return self.scoring(generation).moment()

    def named(self) -> dict[str, Example | Illustration]:
        archive, named = self.archive, super().named()
        if not archive.members(self.history.last):
            return named
        named["extremes"] = self.illustration("the cheapest and the most reliable", lambda: [self._extremes()])
        named["front"] = self.illustration("dominance, and the Pareto front", lambda: front_steps(archive))
        named["weights"] = self.illustration(
            "the design that each λ favours", lambda: [weights_moment(archive)], SELECT
        )
        if self.fitness_path:
            example = self.fitness_path[0]
            named["raw-sum"] = self.illustration(
                "a weighted sum without standardising",
                lambda: [self.scoring(example).raw_sum()],
                SELECT,
            )
            named["tilt"] = self.illustration("lines of equal F", lambda: tilt_steps(self.scoring(example)), SELECT)
            named["trail"] = self.illustration("the population and its archive, three times", self._trail, 1)
        if (early := small_archive(archive)) is not None:
            named["hypervolume"] = self.illustration(
                "a small archive's area, worked", lambda: [hypervolume_moment(archive, early)], len(self.code) - 1
            )
        if self._updates:
            named["archive"] = self.illustration(
                "children being offered to the archive", lambda: self._updates, len(self.code) - 1
            )
        return named

    @cached_property
    def _updates(self) -> list[Moment]:
        return update_steps(self.archive)

    def _trail(self) -> list[Moment]:
        last = self.history.last
        return [
            Moment(
                f"Generation {generation}", self.progress(generation), self.archive.panel(generation, None, None)
            )
            for generation in sorted({last // 4, last // 2, last})
        ]

    def _extremes(self) -> Moment:
        """The ends of the exact front, or else of the last archive."""
        view, members = self.view, self.archive.members(self.history.last)
        exact = view.recording.details.get("ends")
        ends = np.array(exact or [view.choice(members[0]), view.choice(members[-1])])
        costs = [number(cost) for cost in view.system.totals(ends)[:, view.problem.cost]]
        values = [reliability_of(view.system, choice) for choice in ends]
        cards = [
            Card(
                f"The {end} {'feasible design' if exact else 'found'}",
                choice,
                f"{self.archive.cost} {cost}, reliability {value}",
            )
            for end, choice, cost, value in zip(("cheapest", "most reliable"), ends, costs, values, strict=True)
        ]
        caption = (
            f"Raising the reliability from {values[0]} to {values[1]} takes the {self.archive.cost} from "
            f"{costs[0]} to {costs[1]}."
            if costs[0] != costs[1]
            else "Here one design is both the cheapest and the most reliable."
        )
        return Moment("Extremes", caption, cards_panel(view.system, cards))

    def tour(self) -> list[Bookmark]:
        return self.tour_with(TOUR, without=["selection", "mutation", "decoding", "last-improvement"])

    def before_after(self) -> Moment:
        archive, ends = self.archive, (0, self.history.last)
        first, last = (
            replace(archive.panel(generation, None, None, key=False), title=title, headline="")
            for generation, title in zip(ends, ("At the start", "At the end"), strict=True)
        )
        start, end = (percent(archive.shares[generation], 0) for generation in ends)
        return before_after(
            first, last, f"The archive's hypervolume goes from {start} to {end} of {archive.against}'s."
        )

    def clip(self) -> list[Stop]:
        """The population moves where λ sends it, and the archive keeps its trail."""
        last = self.history.last
        words = [
            "We want high reliability at low cost: the top left.",
            "The population moves where the weight λ sends it.",
            "The archive keeps each design that nothing dominates.",
        ]
        generations = sorted({round(last * (step / 11) ** 2) for step in range(12)})
        captions = dict(zip((0, 1, 6), words, strict=True))
        stops = [Stop((generation,), captions.get(place, "")) for place, generation in enumerate(generations)]
        return [*stops, Stop(BEFORE_AFTER, self.before_after().caption)]
