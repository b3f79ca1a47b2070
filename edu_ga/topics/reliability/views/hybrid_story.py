"""What the stories of chapters 7 and 8 share: the start near rank 1, the fitness before the wheel, and step 6."""

from abc import abstractmethod
from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.story.ga.loops.pooled import IMPROVE, SELECT, PooledNarrator
from edu_ga.story.ga.selection.schemes import SelectionNarrator
from edu_ga.story.model import Example, Illustration, Lazy, Moment, Path
from edu_ga.topics.reliability.methods.archive import totals_of
from edu_ga.topics.reliability.views.neighbours import Search
from edu_ga.topics.reliability.views.options import FEW, genes_moment, options_moment
from edu_ga.topics.reliability.views.problem import DesignView
from edu_ga.topics.reliability.views.series import built_in_problem, series_moment
from edu_ga.wording import counted, percent

SEARCHED = 12  # generations, for a good example


class DesignNarrator(PooledNarrator):
    view: DesignView

    def __init__(self, view: DesignView) -> None:
        super().__init__(view, improves=view.recording.parameters["hybrid"])
        self.code = [
            "rank options; start near rank 1" if view.is_ranked else "make a random population",
            "for each generation:",
            "  cross some individuals, in pairs",
            "  mutate one gene of some copies",
            "  build each new system",
            "  spin a wheel over old and new",
            "  move each to a neighbour",
        ][: IMPROVE + self.improves]

    @abstractmethod
    def fitness(self, generation: int) -> Moment:
        """How the individuals in a generation's pool get their slices of the wheel."""

    def pool(self, generation: int) -> tuple[list[int], Array]:
        """The parents and children that compete, and their totals."""
        members = self.history.table("pool").at("members", generation - 1).tolist()
        return members, totals_of(self.history, self.view.coding, members)

    def shown(self, generation: int, focus: Hashable) -> int:
        """The wheel can lose the best design, so the run ends on the best that it ever had."""
        shown = super().shown(generation, focus)
        return self.history.best if generation == self.history.last and shown != focus else shown

    def start(self) -> str:
        members = self.history.alive(0)
        feasible = sum(bool(self.history.objective[member]) for member in members)
        drawn = (
            f"Each subsystem's options are ranked by efficiency, and {len(members)} chromosomes are "
            "drawn near rank 1."
            if self.view.is_ranked
            else f"The run starts from {len(members)} random chromosomes."
        )
        best = f", and the best has reliability {self.view.value(self.history.leader(0))}" * bool(feasible)
        return f"{drawn} {feasible or 'None'} of them {'is' if feasible < 2 else 'are'} feasible{best}."

    def initial_individual(self, individual: int) -> Moment:
        drawn = "near rank 1" if self.view.is_ranked else "at random"
        caption = f"{self.view.name(individual)} is drawn {drawn}. {self.view.build_caption(individual)}"
        return replace(super().initial_individual(individual), caption=caption)

    def mutating(self, generation: int) -> Moment:
        pool = len(self.history.alive(generation - 1)) + len(self.born(generation, 2))
        caption = (
            f"Each of the {pool} chromosomes has a "
            f"{percent(self.view.recording.parameters['mutation_rate'], 0)} "
            "chance of a copy with one gene changed. That makes "
            f"{counted(len(self.born(generation, 1)), 'copy', 'copies')}."
        )
        return replace(super().mutating(generation), caption=caption)

    def wheel(self, generation: int, members: list[int], places: int) -> SelectionNarrator:
        """An infeasible design is recorded as 0, but the table gives its true reliability."""
        wheel, logs = super().wheel(generation, members, places), self.pool(generation)[1][:, 0]
        return replace(
            wheel, blank=replace(wheel.blank, columns={"reliability": list(map(self.view.format, np.exp(logs)))})
        )

    def selection(self, generation: int) -> Moment:
        whole = super().selection(generation)
        assert whole.inside
        spins = whole.inside()
        steps = Lazy(len(spins) + 1, lambda index: spins[index - 1] if index else self.fitness(generation))
        return replace(whole, inside=lambda: steps, line=SELECT)

    def search(self, child: int) -> Search:
        generation = self.history.born(child)
        return Search(self.view, child, self.view.problem.evaluator_for(self.pool(generation)[1], generation))

    def improvement(self, child: int) -> list[Moment]:
        return [self.search(child).moment()]

    def named(self) -> dict[str, Example | Illustration]:
        view, system = self.view, self.view.system
        named = super().named()
        named |= {
            "problem": self.illustration(
                "subsystems in series", lambda: [series_moment(system, built_in_problem(view.recording))]
            ),
            "options": self.illustration("one subsystem's options", lambda: [options_moment(system)]),
            "fitness": Example("a generation's fitness, with unlike individuals", lambda: self.fitness_path),
            "wheel": Example("the selection that follows it", lambda: self.fitness_path and self.fitness_path[:2]),
            "neighbours": Example("a local search that must pass over a tempting move", lambda: self.search_path),
        }
        if len(system.counts) <= FEW and not view.coding.binary:
            varied = max(self.history.births(0), key=lambda one: len(set(self.history.genome(one).tolist())))
            named["genes"] = self.illustration("the options that genes pick", lambda: [genes_moment(view, varied)])
        return named

    @cached_property
    def fitness_path(self) -> Path | None:
        """Best is a pool of six unlike designs, one infeasible, whose fittest is not its most reliable."""

        def clarity(generation: int) -> float:
            _, totals = self.pool(generation)
            evaluator = self.view.problem.evaluator_for(totals, generation)
            infeasible, distinct = int((~evaluator.feasible(totals)).sum()), len(np.unique(totals, axis=0))
            surprise = bool(evaluator.fitness(totals).argmax())  # The pool comes most reliable first.
            size = abs(len(totals) - 6) / 2 * (len(totals) < 20)
            return 4 * distinct / len(totals) + 2 * (0 < infeasible < len(totals) / 2) + surprise - size

        generation = max(range(1, min(self.history.last, SEARCHED) + 1), key=clarity, default=0)
        return (generation, 3, 1) if generation else None

    @cached_property
    def search_path(self) -> Path | None:
        """Best is a feasible survivor with several better neighbours, and an infeasible one better still."""

        def clarity(child: int) -> tuple[bool, bool, int]:
            search = self.search(child)
            tempted = not search.allowed[search.tried.totals[:, 0].argmax()]
            return not search.repairing, tempted, min(2, int((search.allowed & (search.gains > 1e-12)).sum()))

        generations = range(1, min(self.history.last, SEARCHED) + 1)
        children = [child for generation in generations for child in self.improved(generation)[:6]]
        return (*self.child_path(max(children, key=clarity)), 1) if children else None
