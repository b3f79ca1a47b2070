"""The story of a generational GA: generation ▸ phase ▸ spin or birth ▸ operator, decoding."""

from collections.abc import Sequence
from dataclasses import replace

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.story.ga.loops.captions import survival_caption
from edu_ga.story.ga.loops.narrator import Narrator
from edu_ga.story.ga.operators.explainers import Explanation
from edu_ga.story.ga.operators.local_search import applied_operators
from edu_ga.story.ga.operators.offspring import OffspringRow, faded, offspring_panel, tinted
from edu_ga.story.ga.operators.stage import NEW
from edu_ga.story.ga.population.table import Row, members_panel
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.ga.selection.schemes import SelectionNarrator
from edu_ga.story.model import Example, Illustration, Lazy, Moment, Moments, Path
from edu_ga.wording import counted, percent

SELECT, CROSS, MUTATE, BUILD, SURVIVE = range(2, 7)  # lines of the pseudocode
CROSSING, MUTATING, EVALUATING = 2, 3, 4  # places among a generation's phases


class GenerationalNarrator(Narrator):
    """Override `selection` for a scheme of your own, and `improvement` to show a local search."""

    crossing_line, mutating_line = CROSS, MUTATE

    def __init__(self, view: ProblemView) -> None:
        super().__init__(view)
        self.code = [
            "make the initial population",
            "for each generation:",
            "  select a mating pool",
            "  cross some of its pairs",
            "  mutate a few",
            f"  {view.build_label.lower()}",
            "  children replace the parents",
        ]
        self._breeding = self.history.table("breeding")

    def mates(self, generation: int) -> list[int]:
        """The mating pool; neighbours are a pair."""
        mates: list[int] = self._breeding.at("mates", generation - 1).tolist()
        return mates

    def offspring(self, generation: int) -> list[int]:
        """What each place of the mating pool became: a child, or the same individual if nothing changed it."""
        births, changed = iter(self.history.births(generation)), self._breeding.at("changed", generation - 1)
        return [next(births) if new else mate for mate, new in zip(self.mates(generation), changed, strict=True)]

    def elite(self, generation: int) -> list[int]:
        return self.history.alive(generation - 1)[: -len(self.mates(generation))]

    def events(self, generation: int) -> Moments:
        phases = [self.selection, self.crossing, self.mutating, self.evaluating, self.surviving]
        return Lazy(len(phases), lambda index: replace(phases[index](generation), line=SELECT + index))

    def child_path(self, child: int) -> Path:
        generation = self.history.born(child)
        return generation, EVALUATING, child - self.history.births(generation)[0] + 1

    def build_step(self, child: int) -> int:
        return len(self.steps(child))

    def named(self) -> dict[str, Example | Illustration]:
        return super().named() | self.phase_examples(selection=1, replacement=5)

    def selection(self, generation: int) -> Moment:
        members, places = self.history.alive(generation - 1), len(self.mates(generation))
        return SelectionNarrator.among(self.view, members, places, generation, "Mating pool").moment()

    def children_of_operator(self, generation: int, inputs: int) -> dict[int, tuple[list[Array], Change]]:
        """The children of a crossover (two inputs) or a mutation (one), with that operation."""
        return {
            child: made
            for child in self.history.births(generation)
            for made in applied_operators(self.view, child)
            if len(made[0]) == inputs
        }

    def _explained(self, inputs: Sequence[Array], change: Change) -> Explanation:
        genes = self.view.distinct_genes
        return self.view.explainers[change.operator](inputs, change, lambda g: [gene.label for gene in genes(g)])

    def _operator_steps(self, children: list[int], which: int) -> Lazy:
        def step(index: int) -> Moment:
            moment = self.operators(children[index], CROSS, MUTATE, self._has_two_parents(children[index]))[which]
            return replace(moment, label=f"Child {self.view.name(children[index])}")

        return Lazy(len(children), step)

    def _has_two_parents(self, child: int) -> bool:
        return len(self.history.parents(child)) == 2

    def crossing(self, generation: int) -> Moment:
        view, mates, offspring = self.view, self.mates(generation), self.offspring(generation)
        crossed = self.children_of_operator(generation, 2)

        def line(place: int) -> OffspringRow:
            name, genes = view.name(mates[place]), view.distinct_genes(self.history.genome(mates[place]))
            if offspring[place] not in crossed:
                return OffspringRow(name, faded(genes), faded(genes), "copied")
            inputs, change = crossed[offspring[place]]
            told, colours = self._explained(inputs, change), "ba" if place % 2 else "ab"
            taken = {position: spot for step in told.steps for position, spot in step.takes.items()}
            origins = [colours[spot[0]] if (spot := taken.get(p)) else NEW for p in range(len(genes))]
            after = tinted(view.distinct_genes(change.genome), origins)
            link = (generation, CROSSING, list(crossed).index(offspring[place]) + 1)
            before = tinted(genes, [colours[0]] * len(genes))
            return OffspringRow(name, before, after, view.name(offspring[place]), "ink", cuts=told.cuts, link=link)

        caption = (
            f"The mating pool pairs off in order. With a chance of "
            f"{percent(self._breeding.at('rate', generation - 1), 0)} a pair crosses, trading genes to make two "
            f"children. Here {len(crossed) // 2} of {counted(len(mates) // 2, 'pair')} did."
        )
        stage = offspring_panel(
            "Crossover",
            ("parents, in pairs", "children"),
            [child in crossed for child in offspring],
            line,
            paired=True,
        )
        return Moment("Crossover", caption, stage, inside=lambda: self._operator_steps(list(crossed), 0), seconds=3)

    def mutating(self, generation: int) -> Moment:
        view, offspring, mutated = self.view, self.offspring(generation), self.children_of_operator(generation, 1)

        def line(place: int) -> OffspringRow:
            child = offspring[place]
            if child not in mutated:
                new = self.history.born(child) == generation
                made = applied_operators(view, child) if new else []
                genes = view.genes(
                    made[-1][1].genome if made else self.history.genome(self.mates(generation)[place])
                )
                return OffspringRow(view.name(child), faded(genes), faded(genes))
            (original,), change = mutated[child]
            before, after = view.genes(original), view.genes(change.genome)
            marked = {position for position, gene in enumerate(after) if gene.label != before[position].label}
            link = (generation, MUTATING, list(mutated).index(child) + 1)
            return OffspringRow(view.name(child), before, after, "mutated", "warn", marked, link=link)

        caption = (
            "Mutation makes small random changes, and so can bring in what no parent had. This time it strikes "
            f"{len(mutated) or 'none'} of the {counted(len(offspring), 'chromosome')}."
        )
        stage = offspring_panel("Mutation", ("before", "after"), [child in mutated for child in offspring], line)
        return Moment("Mutation", caption, stage, inside=lambda: self._operator_steps(list(mutated), -1), seconds=3)

    def evaluating(self, generation: int) -> Moment:
        view, births = self.view, self.history.births(generation)
        rows = [
            Row(member, self._origin(member), "ink", link=self.child_path(member))
            if member in births
            else Row(member, "unchanged", faded=True)
            for member in self.offspring(generation)
        ]
        copies = len(rows) - len(births)
        caption = f"Each new chromosome is decoded into a {view.noun} and scored: {len(births)} this time."
        caption += f" The other {copies} came through unchanged, so nothing needs working out." * bool(copies)
        steps = Lazy(len(births), lambda index: self.birth(births[index]))
        return Moment(
            "Evaluation", caption, members_panel(view, "Evaluation", rows), inside=lambda: steps, seconds=3
        )

    def surviving(self, generation: int) -> Moment:
        view, elite, births = self.view, self.elite(generation), self.history.births(generation)
        waiting, rows = elite.copy(), []
        for member in self.history.alive(generation):
            if member in waiting:
                waiting.remove(member)
                rows.append(Row(member, "elite: kept", "accent"))
            else:
                rows.append(Row(member, "new", "good") if member in births else Row(member, "copied"))
        stage = members_panel(view, "The new generation", rows)
        return Moment("New generation", survival_caption(view, generation, len(elite)), stage, seconds=3)

    def _origin(self, child: int) -> str:
        parents = self.history.parents(child)
        return ("child of " if len(parents) == 2 else "from ") + ", ".join(map(self.view.name, parents))

    def birth(self, child: int) -> Moment:
        view, parents = self.view, self.history.parents(child)
        origin = " and ".join(f"{view.name(parent)} ({view.value(parent)})" for parent in parents)
        caption = (
            f"{view.name(child)} is {'a child' if len(parents) == 2 else 'a changed copy'} of {origin}. "
            f"Its {view.objective} is {view.value(child)}."
        )
        label = f"Child {view.name(child)}"
        return replace(self.built(child, BUILD), label=label, caption=caption, inside=lambda: self.steps(child))

    def steps(self, child: int) -> list[Moment]:
        """Inside a birth. Decoding comes last."""
        operators = self.operators(child, CROSS, MUTATE, self._has_two_parents(child))
        return [*operators, *self.improvement(child), self.built(child, BUILD)]
