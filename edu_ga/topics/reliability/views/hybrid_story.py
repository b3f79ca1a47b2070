"""What the stories of chapters 7 and 8 share: the start near rank 1, the fitness before the wheel, and step 6."""

from abc import abstractmethod
from collections.abc import Hashable
from dataclasses import replace

from edu_ga.recording.model import Array
from edu_ga.story.ga.loops.pooled import IMPROVE, SELECT, PooledNarrator
from edu_ga.story.model import Bookmark, Lazy, Moment
from edu_ga.topics.reliability.methods.archive import totals_of
from edu_ga.topics.reliability.views.neighbours import Search
from edu_ga.topics.reliability.views.problem import DesignView
from edu_ga.wording import counted, percent


class DesignNarrator(PooledNarrator):
    view: DesignView

    def __init__(self, view: DesignView) -> None:
        super().__init__(view, improves=view.recording.parameters["hybrid"])
        self.code = [
            "rank options; start near rank 1",
            "for each generation:",
            "  cross some members, in pairs",
            "  mutate one gene of some copies",
            "  build each new system",
            "  spin a wheel over old and new",
            "  move each to a neighbour",
        ][: IMPROVE + self.improves]

    @abstractmethod
    def fitness(self, generation: int) -> Moment:
        """How the members of a generation's pool get their slices of the wheel."""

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
        return (
            f"Each subsystem's options are ranked by efficiency, and {len(members)} chromosomes are "
            "drawn near rank 1: "
            f"lean, but not very reliable. {feasible or 'None'} of them {'is' if feasible < 2 else 'are'} feasible."
        )

    def initial_individual(self, individual: int) -> Moment:
        caption = f"Founder {individual + 1} is drawn near rank 1. {self.view.build_caption(individual)}"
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

    def selection(self, generation: int) -> Moment:
        whole = super().selection(generation)
        assert whole.inside
        spins = whole.inside()
        steps = Lazy(len(spins) + 1, lambda index: spins[index - 1] if index else self.fitness(generation))
        return replace(whole, inside=lambda: steps, line=SELECT)

    def improvement(self, child: int) -> list[Moment]:
        generation = self.history.born(child)
        evaluator = self.view.problem.evaluator_for(self.pool(generation)[1], generation)
        return [Search(self.view, child, evaluator).moment()]

    def tour(self) -> list[Bookmark]:
        history, count = self.history, len(self.view.system.counts)
        founder = history.leader(0)
        chosen = self.view.system.chosen(self.view.choice(founder))
        spared = next((index for index, option in enumerate(chosen) if option.units > 1), 0)
        stops = [
            Bookmark((0,), "A lean start", "Random designs would nearly all break the limits."),
            Bookmark(
                (0, founder + 1, spared + 1),
                "From a gene to a group of units",
                "Any value of a gene is a valid option.",
            ),
            Bookmark((0, founder + 1, count + 2), "Against the limits"),
        ]
        if history.last:
            born = history.born(history.best) or 1
            stops += [Bookmark((*self.child_path(c), 1), "Crossover") for c in self.born(born, 2)[:1]]
            stops.append(Bookmark((born, 3, 1), "Fitness", "This decides each member's slice of the wheel."))
            stops.append(Bookmark((born, 3), "The wheel", "Parents and children compete; even the best can lose."))
            improved = self.improved(born)
            for child in [history.best] if history.best in improved else improved[:1]:
                note = "The ranking makes neighbours alike, so this small search pays."
                stops.append(Bookmark((*self.child_path(child), 1), "Step 6: the neighbours", note))
            stops.append(Bookmark((history.last,), "The result, beside the exact answer"))
        return stops
