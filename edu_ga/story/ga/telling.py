"""The part of a GA's story that does not depend on its loop: generations, founders, operators, decoding."""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Hashable, Sequence
from dataclasses import replace

from edu_ga.story.ga.ancestry import Ancestry, Lineage
from edu_ga.story.ga.convergence import convergence_panel
from edu_ga.story.ga.diversity import diversity_panel
from edu_ga.story.ga.improving import operations
from edu_ga.story.ga.operator_stage import operator_moment
from edu_ga.story.ga.population import family_panel, population_panel
from edu_ga.story.ga.subject import Subject
from edu_ga.story.model import Bookmark, Lazy, Moment, Moments, Path, Story, Trend
from edu_ga.story.paths import Tree
from edu_ga.wording import counted

_BIRTH_NOTES = {  # by a word in the step's label
    "selection": "The winner's birth begins. Better members are likelier to be parents, but none is sure to be.",
    "no crossover": "Not every birth mixes two parents. The crossover rate decides how many do.",
    "crossover": "The winner is made from two parents. Crossover mixes their genes, blind to what is good.",
    "no mutation": "The mutation rate decides how often it strikes: too rarely and the search stalls.",
    "mutation": "A blind change. Most do harm, but they keep the population from becoming all alike.",
    "replacement": "A good child stays to become a parent, which is how a gain is kept.",
}


class Telling(ABC):
    """A subclass tells what happens inside a generation of its loop."""

    code: Sequence[str]  # line 0 makes the first population, and line 1 opens the loop over generations

    def __init__(self, subject: Subject) -> None:
        self.subject, self.history = subject, subject.history

    @abstractmethod
    def events(self, generation: int) -> Moments:
        """The moments inside a generation from 1 on."""

    @abstractmethod
    def child_path(self, child: int) -> Path:
        """The birth of an individual that has parents."""

    @abstractmethod
    def build_step(self, child: int) -> int:
        """Which step of that birth decodes it, from 1."""

    def story(self) -> Story:
        history = self.history
        story = Story(
            recording=self.subject.recording,
            length=history.last + 1,
            moment=self.generation,
            best=self.build_path(history.best),
            improvements=history.improvements,
            trend=Trend(f"best {self.subject.objective}", history.spread[:, 0].tolist()),
            intro=self.subject.intro,
            tour=self.tour,
            evaluations=history.table("generations").column("evaluations").tolist(),
        )
        return self.with_ancestry(story)

    def with_ancestry(self, story: Story) -> Story:
        """The story with family trees, and with W leading to the building of whoever is shown."""
        ancestry = Ancestry(self.subject, self.birth_path)

        def moment(generation: int, focus: Hashable) -> Moment:
            if isinstance(focus, Lineage):
                return ancestry.moment(story.moment(generation, None), generation, focus.individual)
            return story.moment(generation, focus)

        def watch(generation: int, focus: Hashable) -> Path:
            return self.build_path(
                focus.individual if isinstance(focus, Lineage) else self.shown(generation, focus)
            )

        return replace(story, moment=moment, watch=watch, ancestry=self.lineage)

    def lineage(self, path: Path, focus: Hashable) -> Lineage:
        """Of the child whose birth a path lies in, or else the member clicked, or else the winner."""
        births = self.history.births(path[0])
        place = bisect_right(births, path, key=self.birth_path) - 1 if len(path) > 1 else -1
        if place >= 0 and path[: len(birth := self.birth_path(births[place]))] == birth:
            return Lineage(births[place])
        if isinstance(focus, Lineage):
            return focus
        if isinstance(focus, int) or self.history.objective.ndim > 1:  # Several objectives have no one winner.
            return Lineage(self.shown(path[0] if focus is not None else self.history.last, focus))
        return Lineage(self.history.best)

    def tour(self) -> list[Bookmark]:
        """The start, the first improvement, each step in the birth of the best child, and the end."""
        history, subject = self.history, self.subject
        stops = [
            Bookmark((0,), "A random start", "Nothing has been selected yet: this is what chance alone gives.")
        ]
        if (first := history.improvements[:1]) and first[0] < history.last:
            note = "From here on, chance has something to build on. N jumps to the next improvement."
            stops.append(Bookmark((first[0],), "The first improvement", note))
        if history.born(history.best):
            birth = self.child_path(history.best)
            tree = Tree(Story(subject.recording, history.last + 1, self.generation, birth))
            stops += [self._birth_stop(path, tree.moment(path).label) for path in tree.steps(birth)[:7]]
        else:
            note = "No child beat this founder. ↓ shows how its genes are decoded."
            stops.append(Bookmark(self.build_path(history.best), subject.build_label, note))
        note = "A shows which founders the winner came from, and I asks what other settings would have given."
        return [*stops, Bookmark((history.last,), "The result", note)] if history.last else stops

    def _birth_stop(self, path: Path, label: str) -> Bookmark:
        if label == self.subject.build_label:
            return Bookmark(path, label, f"Only now do the genes become a {self.subject.noun}, and get a score.")
        note = next((note for word, note in _BIRTH_NOTES.items() if word in label.lower()), "")
        return Bookmark(path, label, note)

    def birth_path(self, individual: int) -> Path:
        return self.child_path(individual) if self.history.born(individual) else (0, individual + 1)

    def build_path(self, individual: int) -> Path:
        path = self.birth_path(individual)
        return (*path, self.build_step(individual)) if self.history.born(individual) else path

    def shown(self, generation: int, focus: Hashable) -> int:
        """The member that a generation's stage shows: the one clicked while it lives, or else the best."""
        if isinstance(focus, int) and focus in self.history.alive(generation):
            return focus
        return self.history.leader(generation)

    def generation(self, generation: int, focus: Hashable) -> Moment:
        subject, shown = self.subject, self.shown(generation, focus)
        title, caption = f"Best {subject.noun}", self.progress(generation)
        if shown == focus:
            rank = self.history.alive(generation).index(shown) + 1
            title = f"Member {subject.name(shown)}"
            caption = (
                f"Member {subject.name(shown)}, born in generation {self.history.born(shown)}, ranks {rank} with "
                f"{subject.objective} {subject.value(shown)}. Press W to watch it being built, A for its "
                "family tree, or Esc to return to the best."
            )
        founders = Lazy(len(self.history.births(0)), self.founder)
        return Moment(
            f"Generation {generation}",
            caption,
            subject.stage(shown, title),
            subject.strip(shown),
            side=[
                convergence_panel(subject, generation),
                population_panel(subject, generation, focus),
                *subject.extra_panels(generation),
                diversity_panel(subject, generation),
            ],
            code=self.code,
            line=min(generation, 1),
            inside=lambda: self.events(generation) if generation else founders,
            warning=lambda: subject.warning(shown),
            seconds=1.4 if generation == 0 or generation in self.history.improvements else 0.3,
        )

    def progress(self, generation: int) -> str:
        """A generation's caption."""
        subject, history = self.subject, self.history
        best, mean, _ = (subject.format(value) for value in history.spread[generation])
        size, start = len(history.alive(generation)), subject.format(history.spread[0, 0])
        if generation == 0:
            return (
                f"The run starts from {size} random chromosomes, each decoded into a {subject.noun}. "
                f"The best has {subject.objective} {best}, and the mean is {mean}."
            )
        if generation == history.last:
            reference = subject.reference
            against = f"; the {reference[0]} is {subject.format(reference[1])}" if reference else ""
            return (
                f"After {counted(history.evaluations(generation), 'evaluation')} the best {subject.objective} is "
                f"{subject.value(history.best)}, against {start} at the start{against}."
            )
        before = history.spread[generation - 1, 0]
        if history.better(history.spread[generation, 0], before):
            return (
                f"A new best: child {subject.name(history.leader(generation))} takes the {subject.objective} from "
                f"{subject.format(before)} to {best}."
            )
        stays = "stays at" if before == history.spread[generation, 0] else "slips back to"
        different = len(history.distinct(generation))
        variety = (
            f"{different} of the {size} members are different"
            if different > 1
            else f"all {size} members are clones"
        )
        return f"The best {subject.objective} {stays} {best}. The mean is {mean}, and {variety}."

    def founder(self, individual: int) -> Moment:
        built = self.built(individual, 0)
        caption = f"Founder {individual + 1} has a random chromosome. {built.caption}"
        return replace(built, label=f"Founder {individual + 1}", caption=caption, seconds=1)

    def built(self, individual: int, line: int) -> Moment:
        """The decoding of an individual, with the decoder's steps inside."""
        subject = self.subject
        has_parents = bool(self.history.parents(individual))
        return Moment(
            subject.build_label,
            subject.build_caption(individual),
            subject.stage(individual, f"{'Child' if has_parents else 'Founder'} {subject.name(individual)}"),
            subject.strip(individual),
            side=[family_panel(subject, individual)] if has_parents else [population_panel(subject, 0, individual)],
            line=line,
            inside=lambda: subject.build(individual),
            warning=lambda: subject.warning(individual),
            seconds=2.4,
        )

    def improvement(self, child: int) -> list[Moment]:
        """Steps between a child's operators and its decoding. None are needed if decoding shows the search."""
        return []

    def operators(self, child: int, crossing_line: int, mutating_line: int, crossed: bool) -> list[Moment]:
        """A moment for each operator that made a child. If `crossed`, the first one took both parents."""
        subject, moments = self.subject, []
        side = [family_panel(subject, child, born=False)]
        for genomes, change in operations(subject, child):
            inputs = genomes[: 1 + crossed]
            moment = operator_moment(inputs, change, subject.explainers[change.operator], subject.distinct_genes)
            moments.append(replace(moment, side=side, line=crossing_line if len(inputs) == 2 else mutating_line))
        return moments
