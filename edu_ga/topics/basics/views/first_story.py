"""The story of the first GA: the generational one, with the population in full and its terms explained."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import partial

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.scene.sketch import Sketch
from edu_ga.story.clip import spread
from edu_ga.story.ga.loops.clip import in_order, operator_stops
from edu_ga.story.ga.loops.generational import GenerationalNarrator
from edu_ga.story.ga.population.convergence import convergence_panel
from edu_ga.story.model import Example, Illustration, Lazy, Moment, Moments, Stop, Story
from edu_ga.story.replacement import BEFORE_AFTER, before_after
from edu_ga.topics.basics.model import Function, Knapsack
from edu_ga.topics.basics.views.first_problem import FirstView
from edu_ga.topics.basics.views.glossary import glossary_panel
from edu_ga.topics.basics.views.one_generation import MOST_BITS, MOST_ROWS, one_generation
from edu_ga.topics.basics.views.ridge import problem_moment, uphill_moment
from edu_ga.topics.basics.views.ridge_moves import move_moment, snapshots
from edu_ga.wording import counted

_PHASE_WORDS = [
    ("selection", "fitness", "mating pool"),
    ("crossover", "crossover rate"),
    ("mutation", "mutation rate"),
    ("decode", "evaluation"),
    ("generation", "elite", "clone"),
]


class FirstNarrator(GenerationalNarrator):
    view: FirstView

    def story(self) -> Story:
        story = super().story()
        return replace(story, asks=[*story.asks, self.view.following.ask()])

    def named(self) -> dict[str, Example | Illustration]:
        view, problem, named = self.view, self.view.problem, super().named()
        initial = self.history.alive(0)
        named["schema"] = Illustration("a schema followed through the run", self.schema)
        if isinstance(problem, Function) and problem.name == "peaks":
            named["problem"] = Illustration(
                "the curve, and one evaluation", lambda: problem_moment(problem, view.dot(initial[0]))
            )
            named["uphill"] = Illustration(
                "where walking uphill ends", lambda: uphill_moment(problem, [view.dot(each) for each in initial])
            )
            named["snapshots"] = Illustration(
                "four generations on the curve", partial(snapshots, problem, self.history)
            )
            for name, inputs in (("crossover", 2), ("mutation", 1)):
                if (
                    self.history.last
                    and problem.length <= MOST_BITS
                    and (made := self.children_of_operator(1, inputs))
                ):
                    best = max(made.values(), key=lambda each: problem.objective(each[1].genome) * self._new(*each))
                    meaning = f"the first generation's best {name}, on the curve"
                    named[f"{name}-on-curve"] = Illustration(meaning, partial(move_moment, problem, *best))
        if self.history.last and not self.elite(1) and len(initial) <= MOST_ROWS and problem.length <= MOST_BITS:
            named["one-generation"] = Illustration(
                "the first generation in one picture",
                lambda: one_generation(view, self.mates(1), self.offspring(1)),
            )
        return named

    @staticmethod
    def _new(inputs: Sequence[Array], change: Change) -> bool:
        """Whether a child is unlike its inputs: by two bits or more after a crossover."""
        return all((change.genome != genome).sum() > len(inputs) - 1 for genome in inputs)

    def schema(self) -> Moment:
        """The generation in which most individuals match it, with every generation inside."""
        view = self.view

        def marked(generation: int) -> Moment:
            stage = view.overview(generation, self.history.leader(generation), schema=True)
            side = [view.following.panel(generation), glossary_panel("schema", "schema theorem")]
            return Moment(f"Generation {generation}", view.following.remark(generation), stage, side=side)

        whole = marked(int(view.following.counts.argmax()))
        return replace(whole, label="A schema", inside=lambda: Lazy(self.history.last + 1, marked))

    def before_after(self) -> Moment:
        view, history = self.view, self.history
        first, last = (
            replace(view.map_panel(title, history.alive(g)), headline=f"best {view.value(history.leader(g))}")
            for title, g in (("At the start", 0), ("At the end", history.last))
        )
        before, after = (view.format(history.spread[generation, 1]) for generation in (0, history.last))
        caption = (
            f"In {counted(history.last, 'generation')}, the mean {view.objective} goes from {before} to {after}."
        )
        moment = before_after(first, last, caption + view.too_heavy(history.leader(history.last)))

        def sketch(grid: Sketch) -> None:
            view.sketch_two(grid, history.alive(0), history.alive(history.last))
            for column, panel in ((0, first), (grid.columns // 2 + 1, last)):
                grid.text(column, 0, f"{panel.title}: {panel.headline}", fill="panel", bold=True)

        return replace(moment, stage=replace(moment.stage, sketch=sketch, table=None))

    def clip(self) -> list[Stop]:
        """One round of breeding, and then the rounds that follow, quickly."""
        history = self.history
        breeding = operator_stops(self.tree, self.named())
        bred = max((int(stop.at[0]) for stop in breeding), default=0)
        later = [Stop((g,), seconds=0.6) for g in spread(range(max(1, bred), history.last + 1), 8)]
        later[:1] = [
            stop._replace(caption="The children replace their parents, again and again.") for stop in later[:1]
        ]
        start = Stop((0,), f"Each of {len(history.alive(0))} random bit strings stands for one {self.view.noun}.")
        return [start, *in_order(breeding), *later, Stop(BEFORE_AFTER, self.before_after().caption)]

    def generation(self, generation: int, focus: Hashable) -> Moment:
        view, moment = self.view, super().generation(generation, focus)
        chart, schema = convergence_panel(view, generation), view.following.panel(generation)
        side = [chart, schema, glossary_panel("local optimum", "convergence", "clone")]
        if generation == 0:
            side = [glossary_panel("chromosome", "gene", "population"), chart, schema]
        elif generation == 1:
            side = [glossary_panel("schema", "schema order", "defining length"), schema, chart]
        side += [panel for panel in moment.side or () if panel.name not in ("chart", "population", "words")]
        stage = view.overview(generation, self.shown(generation, focus), view.schema_chosen)
        return replace(moment, stage=stage, strip=None, side=side, seconds=3 if generation < 2 else 1.2)

    def progress(self, generation: int) -> str:
        view, history = self.view, self.history
        leader, size = history.leader(generation), len(history.alive(0))
        if generation == 0:
            return (
                f"The GA starts from {size} chromosomes of random bits. Each stands for one {view.noun}, a dot in "
                f"the picture. The best {view.objective} is {view.value(leader)}.{view.too_heavy(leader)}"
            )
        if generation == history.last:
            lost = history.objective[leader] != history.objective[history.best]
            when = f" (in generation {history.born(history.best)}, and since lost)" * bool(lost)
            optimum = f"; the {view.reference[0]} is {view.format(view.reference[1])}" if view.reference else ""
            return (
                f"After {counted(history.evaluations(generation), 'evaluation')} the best {view.objective} found "
                f"is {view.value(history.best)}{when}, against {view.value(history.leader(0))} at the "
                f"start{optimum}." + view.too_heavy(history.best)
            )
        before, best = history.spread[generation - 1 : generation + 1, 0]
        trend = "improves to" if history.better(best, before) else "stays at" if best == before else "slips back to"
        remark = f"The mean is {view.format(history.spread[generation, 1])}."
        remark = view.following.remark(generation) if view.schema_chosen else remark
        return f"The best {view.objective} {trend} {view.format(best)}.{view.too_heavy(leader)} {remark}"

    def built(self, individual: int, line: int) -> Moment:
        moment = super().built(individual, line)
        words = glossary_panel("decode", "evaluation", *["penalty"] * isinstance(self.view.problem, Knapsack))
        side = [*(moment.side or ()), words] if self.history.born(individual) else [words]
        return replace(moment, strip=None, side=side, before=lambda: self.view.undecoded(individual))

    def events(self, generation: int) -> Moments:
        """The words come first where a phase is first met; after that, the map of who is breeding."""
        phases, view = super().events(generation), self.view

        def phase(index: int) -> Moment:
            title, members = [
                ("The old generation", self.history.alive(generation - 1)),
                *[("The mating pool", self.mates(generation))] * 2,
                ("The children", self.offspring(generation)),
                ("The new generation", self.history.alive(generation)),
            ][index]
            side = [glossary_panel(*_PHASE_WORDS[index]), view.map_panel(title, members)]
            return replace(phases[index], side=side if generation == 1 else side[::-1])

        return Lazy(len(phases), phase)

    def selection(self, generation: int) -> Moment:
        moment, scheme = super().selection(generation), self.view.recording.parameters.get("selection")
        if scheme == "tournament":
            return moment
        if scheme == "rank":
            meaning = "Fitness is 1 for the worst, 2 for the next, and so on."
        elif scheme in ("only-the-best", "none"):
            meaning = "Only the best has any fitness." if scheme != "none" else "All have the same fitness."
        elif isinstance(self.view.problem, Knapsack):
            meaning = "Fitness is the score, or 0 if less."
        else:
            meaning = "Fitness is the height." if self.history.maximise else "Fitness is the depth below the worst."
        return replace(moment, caption=f"{meaning} {moment.caption}")
