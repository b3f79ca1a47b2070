"""The story of a generational GA: generation ▸ phase ▸ spin or birth ▸ operator, decoding."""

from collections.abc import Sequence
from dataclasses import replace

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.story.ga.brood import Line, brood_panel, faded, tinted
from edu_ga.story.ga.choosing import Choosing
from edu_ga.story.ga.explain import Explanation
from edu_ga.story.ga.improving import operations
from edu_ga.story.ga.operator_stage import NEW
from edu_ga.story.ga.roster import Row, roster_panel
from edu_ga.story.ga.subject import Subject
from edu_ga.story.ga.telling import Telling
from edu_ga.story.model import Lazy, Moment, Moments, Path
from edu_ga.wording import counted, percent

SELECT, CROSS, MUTATE, BUILD, SURVIVE = range(2, 7)  # lines of the pseudocode
CROSSING, MUTATING, EVALUATING = 2, 3, 4  # places among a generation's phases


class GenerationalTelling(Telling):
    """Override `selection` for a scheme of your own, and `improvement` to show a local search."""

    def __init__(self, subject: Subject) -> None:
        super().__init__(subject)
        self.code = [
            "make a random population",
            "for each generation:",
            "  select a mating pool",
            "  cross some of its pairs",
            "  mutate a few",
            f"  {subject.build_label.lower()}",
            "  children replace the parents",
        ]
        self._breeding = self.history.table("breeding")

    def mates(self, generation: int) -> list[int]:
        """The mating pool; neighbours are a pair."""
        mates: list[int] = self._breeding.at("mates", generation - 1).tolist()
        return mates

    def brood(self, generation: int) -> list[int]:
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

    def selection(self, generation: int) -> Moment:
        members, places = self.history.alive(generation - 1), len(self.mates(generation))
        return Choosing.among(self.subject, members, places, generation, "Mating pool").moment()

    def underwent(self, generation: int, inputs: int) -> dict[int, tuple[list[Array], Change]]:
        """The children of a crossover (two inputs) or a mutation (one), with that operation."""
        return {
            child: made
            for child in self.history.births(generation)
            for made in operations(self.subject, child)
            if len(made[0]) == inputs
        }

    def _explained(self, inputs: Sequence[Array], change: Change) -> Explanation:
        genes = self.subject.distinct_genes
        return self.subject.explainers[change.operator](inputs, change, lambda g: [gene.label for gene in genes(g)])

    def _operator_steps(self, children: list[int], which: int) -> Lazy:
        def step(index: int) -> Moment:
            moment = self.operators(children[index], CROSS, MUTATE, self._has_two_parents(children[index]))[which]
            return replace(moment, label=f"Child {self.subject.name(children[index])}")

        return Lazy(len(children), step)

    def _has_two_parents(self, child: int) -> bool:
        return len(self.history.parents(child)) == 2

    def crossing(self, generation: int) -> Moment:
        subject, mates, brood = self.subject, self.mates(generation), self.brood(generation)
        crossed = self.underwent(generation, 2)

        def line(place: int) -> Line:
            name, genes = subject.name(mates[place]), subject.distinct_genes(self.history.genome(mates[place]))
            if brood[place] not in crossed:
                return Line(name, faded(genes), faded(genes), "copied")
            inputs, change = crossed[brood[place]]
            told, colours = self._explained(inputs, change), "ba" if place % 2 else "ab"
            taken = {position: spot for step in told.steps for position, spot in step.takes.items()}
            origins = [colours[spot[0]] if (spot := taken.get(p)) else NEW for p in range(len(genes))]
            after = tinted(subject.distinct_genes(change.genome), origins)
            link = (generation, CROSSING, list(crossed).index(brood[place]) + 1)
            before = tinted(genes, [colours[0]] * len(genes))
            return Line(name, before, after, subject.name(brood[place]), "ink", cuts=told.cuts, link=link)

        caption = (
            f"Neighbours in the mating pool pair off. With a chance of "
            f"{percent(self._breeding.at('rate', generation - 1), 0)} a pair crosses, trading genes to make two "
            f"children. Here {len(crossed) // 2} of {counted(len(mates) // 2, 'pair')} did."
        )
        stage = brood_panel(
            "Crossover", ("parents, in pairs", "children"), [child in crossed for child in brood], line, paired=True
        )
        return Moment("Crossover", caption, stage, inside=lambda: self._operator_steps(list(crossed), 0), seconds=3)

    def mutating(self, generation: int) -> Moment:
        subject, brood, mutated = self.subject, self.brood(generation), self.underwent(generation, 1)

        def line(place: int) -> Line:
            child = brood[place]
            if child not in mutated:
                new = self.history.born(child) == generation
                made = operations(subject, child) if new else []
                genes = subject.genes(
                    made[-1][1].genome if made else self.history.genome(self.mates(generation)[place])
                )
                return Line(subject.name(child), faded(genes), faded(genes))
            (original,), change = mutated[child]
            before, after = subject.genes(original), subject.genes(change.genome)
            marked = {position for position, gene in enumerate(after) if gene.label != before[position].label}
            link = (generation, MUTATING, list(mutated).index(child) + 1)
            return Line(subject.name(child), before, after, "mutated", "warn", marked, link=link)

        caption = (
            "Mutation makes small random changes, and so brings in what no parent had. This time it strikes "
            f"{len(mutated) or 'none'} of the {counted(len(brood), 'chromosome')}."
        )
        stage = brood_panel("Mutation", ("before", "after"), [child in mutated for child in brood], line)
        return Moment("Mutation", caption, stage, inside=lambda: self._operator_steps(list(mutated), -1), seconds=3)

    def evaluating(self, generation: int) -> Moment:
        subject, births = self.subject, self.history.births(generation)
        rows = [
            Row(member, self._origin(member), "ink", link=self.child_path(member))
            if member in births
            else Row(member, "unchanged", faded=True)
            for member in self.brood(generation)
        ]
        copies = len(rows) - len(births)
        caption = f"Each new chromosome is decoded into a {subject.noun} and scored: {len(births)} this time."
        caption += f" The other {copies} came through unchanged, so nothing needs working out." * bool(copies)
        steps = Lazy(len(births), lambda index: self.birth(births[index]))
        return Moment(
            "Evaluation", caption, roster_panel(subject, "Evaluation", rows), inside=lambda: steps, seconds=3
        )

    def surviving(self, generation: int) -> Moment:
        subject, elite, births = self.subject, self.elite(generation), self.history.births(generation)
        waiting, rows = elite.copy(), []
        for member in self.history.alive(generation):
            if member in waiting:
                waiting.remove(member)
                rows.append(Row(member, "elite: kept", "accent"))
            else:
                rows.append(Row(member, "new", "good") if member in births else Row(member, "copied"))
        caption = (
            f"The children replace their parents, except for the elite: the best {counted(len(elite), 'member')} "
            "of the old generation, kept as a safeguard so that the best is never lost."
            if elite
            else "The children replace all of their parents. Nothing protects the best member, so it can be lost."
        )
        return Moment("New generation", caption, roster_panel(subject, "The new generation", rows), seconds=3)

    def _origin(self, child: int) -> str:
        parents = self.history.parents(child)
        return ("child of " if len(parents) == 2 else "from ") + ", ".join(map(self.subject.name, parents))

    def birth(self, child: int) -> Moment:
        subject, parents = self.subject, self.history.parents(child)
        origin = " and ".join(f"{subject.name(parent)} ({subject.value(parent)})" for parent in parents)
        caption = (
            f"{subject.name(child)} is {'a child' if len(parents) == 2 else 'a changed copy'} of {origin}. "
            f"Its {subject.objective} is {subject.value(child)}."
        )
        label = f"Child {subject.name(child)}"
        return replace(self.built(child, BUILD), label=label, caption=caption, inside=lambda: self.steps(child))

    def steps(self, child: int) -> list[Moment]:
        """Inside a birth. Decoding comes last."""
        operators = self.operators(child, CROSS, MUTATE, self._has_two_parents(child))
        return [*operators, *self.improvement(child), self.built(child, BUILD)]
