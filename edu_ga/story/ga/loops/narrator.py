"""The base class that turns a GA's history into moments: generations, operators and decoding."""

from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property, partial

from edu_ga.story.ga.loops.captions import generation_caption
from edu_ga.story.ga.loops.clip import first_beside_last, improvement_stops, in_order, operator_stops, start_stop
from edu_ga.story.ga.loops.examples import Examples, mid_wheel
from edu_ga.story.ga.operators.local_search import applied_operators
from edu_ga.story.ga.operators.stage import operator_moment
from edu_ga.story.ga.population.ancestry import Ancestry, Lineage
from edu_ga.story.ga.population.convergence import convergence_panel
from edu_ga.story.ga.population.diversity import diversity_panel
from edu_ga.story.ga.population.panels import family_panel, population_panel
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Bookmark, Example, Illustration, Lazy, Moment, Moments, Path, Stop, Story, Trend
from edu_ga.story.paths import Tree
from edu_ga.story.replacement import BEFORE_AFTER, shows

_STOPS = {  # by a named moment: its title in the tour, and why it matters
    "selection": ("Selection", "Selection decides whose genes are handed on."),
    "crossover": ("Crossover", "Crossover mixes the genes of two parents, blind to which are good."),
    "mutation": ("Mutation", "A blind change. It can bring in what neither parent had."),
    "decoding": ("Decoding", "Only now do the genes become a solution, and get a score."),
    "replacement": ("Replacement", "Whoever stays can become a parent."),
    "last-improvement": ("The last improvement", "No later generation had a new best."),
}


class Narrator(ABC):
    """Builds the Story of a GA's run. A subclass gives the moments inside a generation of its loop."""

    code: Sequence[str]  # line 0 makes the first population, and line 1 opens the loop over generations
    crossing_line: int
    mutating_line: int
    stacked = False  # whether before is drawn above after, which suits a wide stage

    def __init__(self, view: ProblemView) -> None:
        self.view, self.history = view, view.history
        self.examples = Examples(view)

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
            recording=self.view.recording,
            length=history.last + 1,
            moment=self.generation,
            best=self.build_path(history.best),
            improvements=history.improvements,
            trend=Trend(f"best {self.view.objective}", history.spread[:, 0].tolist()),
            intro=self.view.intro,
            tour=self.tour,
            named=self.named(),
            clip=self.clip,
            evaluations=history.table("generations").column("evaluations").tolist(),
        )
        return self.with_ancestry(story)

    def with_ancestry(self, story: Story) -> Story:
        """The story with family trees, and with W leading to the building of whoever is shown."""
        ancestry = Ancestry(self.view, self.birth_path)

        def moment(generation: int, focus: Hashable) -> Moment:
            if isinstance(focus, Lineage):
                return ancestry.moment(story.moment(generation, None), generation, focus.individual)
            return story.moment(generation, focus)

        def watch(generation: int, focus: Hashable) -> Path:
            generation = generation if generation >= 0 else self.history.last
            return self.build_path(
                focus.individual if isinstance(focus, Lineage) else self.shown(generation, focus)
            )

        return replace(story, moment=moment, watch=watch, ancestry=self.lineage)

    def lineage(self, path: Path, focus: Hashable) -> Lineage:
        """Of the child whose birth a path lies in, or else the individual clicked, or else the winner."""
        path = path if path[0] >= 0 else (self.history.last,)
        births = self.history.births(path[0])
        place = bisect_right(births, path, key=self.birth_path) - 1 if len(path) > 1 else -1
        if place >= 0 and path[: len(birth := self.birth_path(births[place]))] == birth:
            return Lineage(births[place])
        if isinstance(focus, Lineage):
            return focus
        if isinstance(focus, int) or self.history.objective.ndim > 1:  # Several objectives have no one winner.
            return Lineage(self.shown(path[0] if focus is not None else self.history.last, focus))
        return Lineage(self.history.best)

    def named(self) -> dict[str, Example | Illustration]:
        """The moments that --at takes by name. A loop adds its selection and replacement, and a topic its own."""
        examples, improvements = self.examples, self.history.improvements
        return {
            "crossover": Example(
                "a crossover of unlike parents, with a child unlike both",
                lambda: self.step_at_line(examples.crossover, self.crossing_line),
            ),
            "mutation": Example(
                "a mutation that is easy to see", lambda: self.step_at_line(examples.mutation, self.mutating_line)
            ),
            "decoding": Example(
                "that crossover's child being decoded and scored",
                lambda: None if examples.crossover is None else self.build_path(examples.crossover),
            ),
            "first-improvement": Example("the first new best", lambda: tuple(improvements[:1]) or None),
            "last-improvement": Example("the last new best", lambda: tuple(improvements[-1:]) or None),
            BEFORE_AFTER: Illustration("the start beside the result", self.before_after),
        }

    def before_after(self) -> Moment:
        view, history = self.view, self.history
        if history.objective.ndim > 1:
            first, last = (self.generation(generation, None).stage for generation in (0, history.last))
        else:
            first, last = (view.stage(individual, "") for individual in (history.leader(0), history.best))
        return first_beside_last(view, first, last, self.stacked)

    def clip(self) -> list[Stop]:
        """The start, the operators, a few improvements, and the start beside the result."""
        run = in_order([*operator_stops(self.tree, self.named()), *improvement_stops(self.view)])
        return [start_stop(self.view), *run, Stop(BEFORE_AFTER, self.before_after().caption)]

    def phase_examples(self, **phases: int) -> dict[str, Example]:
        """For a loop that works a generation at a time: these phases, by their places, and a spin in selection."""

        def phase(name: str) -> Path | None:
            child = self.examples.crossover
            return (self.history.born(child) if child else 1, phases[name]) if self.history.last else None

        def spin() -> Path | None:
            wheels = self.history.table("roulette")
            if not len(wheels) or not (path := phase("selection")):
                return None
            fitness, spins = (wheels.at(name, path[0] - 1) for name in ("fitness", "spins"))
            turn = max(range(len(spins)), key=lambda turn: mid_wheel(spins[turn], fitness) - turn / len(spins) / 4)
            return *path, len(self.tree.numbers(path)) - len(spins) + turn + 1

        named = {name: Example(f"{name} in that crossover's generation", partial(phase, name)) for name in phases}
        return named | {"spin": Example("a spin that lands mid-wheel", spin)}

    @cached_property
    def tree(self) -> Tree:
        """The GA's own moments, for looking up where a step lies."""
        return Tree(Story(self.view.recording, self.history.last + 1, self.generation, (0,)))

    def step_at_line(self, child: int | None, line: int) -> Path | None:
        """The first step of a birth that is at this line of the pseudocode."""
        steps = [] if child is None else self.tree.steps(self.child_path(child))
        return next((step for step in steps if self.tree.moment(step).line == line), None)

    def tour(self) -> list[Bookmark]:
        """The start, a good example of each step of the loop, and the end, in the order of the run."""
        named, last = self.named(), self.history.last
        stops = {
            path: Bookmark(path, *words)
            for name, words in _STOPS.items()
            if isinstance(example := named.get(name), Example) and (path := example.find())
        }
        if self.examples.crossover is None:
            path = self.build_path(self.history.best)
            stops[path] = Bookmark(path, *_STOPS["decoding"])
        stops[0,] = Bookmark((0,), "The initial population", "Nothing has been selected yet.")
        stops.pop((last,) if last else (), None)
        return [*(stops[path] for path in sorted(stops)), *[Bookmark((last,), "The result")] * bool(last)]

    def birth_path(self, individual: int) -> Path:
        return self.child_path(individual) if self.history.born(individual) else (0, individual + 1)

    def build_path(self, individual: int) -> Path:
        path = self.birth_path(individual)
        return (*path, self.build_step(individual)) if self.history.born(individual) else path

    def shown(self, generation: int, focus: Hashable) -> int:
        """The individual that a generation's stage shows: the one clicked while it lives, or else the best."""
        if isinstance(focus, int) and focus in self.history.alive(generation):
            return focus
        return self.history.leader(generation)

    def generation(self, generation: int, focus: Hashable) -> Moment:
        view, shown = self.view, self.shown(generation, focus)
        title, caption = f"Best {view.noun}", self.progress(generation)
        if shown == focus:
            rank = self.history.alive(generation).index(shown) + 1
            title = f"Individual {view.name(shown)}"
            caption = (
                f"Individual {view.name(shown)}, born in generation {self.history.born(shown)}, ranks {rank} with "
                f"{view.objective} {view.value(shown)}. Press W to watch it being built, A for its "
                "family tree, or Esc to return to the best."
            )
        initial = Lazy(len(self.history.births(0)), self.initial_individual)
        return Moment(
            f"Generation {generation}",
            caption,
            shows(view.stage(shown, title), shown),
            shows(view.strip(shown), shown),
            side=[
                convergence_panel(view, generation),
                population_panel(view, generation, focus),
                *view.extra_panels(generation),
                diversity_panel(view, generation),
            ],
            code=self.code,
            line=min(generation, 1),
            inside=lambda: self.events(generation) if generation else initial,
            warning=lambda: view.warning(shown),
            seconds=1.4 if generation == 0 or generation in self.history.improvements else 0.3,
        )

    def progress(self, generation: int) -> str:
        """A generation's caption."""
        return generation_caption(self.view, generation)

    def initial_individual(self, individual: int) -> Moment:
        built = self.built(individual, 0)
        label = f"Individual {self.view.name(individual)}"
        return replace(built, label=label, caption=f"{label} has a random chromosome. {built.caption}", seconds=1)

    def built(self, individual: int, line: int) -> Moment:
        """The decoding of an individual, with the decoder's steps inside."""
        view = self.view
        has_parents = bool(self.history.parents(individual))
        title = f"{'Child' if has_parents else 'Individual'} {view.name(individual)}"
        return Moment(
            view.build_label,
            view.build_caption(individual),
            shows(view.stage(individual, title), individual),
            shows(view.strip(individual), individual),
            side=[family_panel(view, individual)] if has_parents else [population_panel(view, 0, individual)],
            line=line,
            inside=lambda: view.build(individual),
            warning=lambda: view.warning(individual),
            seconds=2.4,
        )

    def improvement(self, child: int) -> list[Moment]:
        """Steps between a child's operators and its decoding. None are needed if decoding shows the search."""
        return []

    def operators(self, child: int, crossing_line: int, mutating_line: int, crossed: bool) -> list[Moment]:
        """A moment for each operator that made a child. If `crossed`, the first one took both parents."""
        view, moments = self.view, []
        side = [family_panel(view, child, born=False)]
        for genomes, change in applied_operators(view, child):
            inputs = genomes[: 1 + crossed]
            moment = operator_moment(inputs, change, view.explainers[change.operator], view.distinct_genes)
            moments.append(replace(moment, side=side, line=crossing_line if len(inputs) == 2 else mutating_line))
        return moments
