"""The story of the first GA: the generational one, with the population in full and its terms explained."""

from collections.abc import Hashable
from dataclasses import replace

from edu_ga.story.ga.loops.generational import CROSSING, MUTATING, GenerationalNarrator
from edu_ga.story.ga.population.convergence import convergence_panel
from edu_ga.story.model import Bookmark, Lazy, Moment, Moments, Story
from edu_ga.topics.basics.model import Knapsack
from edu_ga.topics.basics.views.first_problem import FirstView
from edu_ga.topics.basics.views.glossary import glossary_panel

_PHASE_WORDS = [
    ("selection", "fitness", "mating pool"),
    ("crossover", "crossover rate"),
    ("mutation", "mutation rate"),
    ("decoding", "evaluation"),
    ("generation", "elite", "clone"),
]


class FirstNarrator(GenerationalNarrator):
    view: FirstView

    def story(self) -> Story:
        story = super().story()
        return replace(story, asks=[*story.asks, self.view.following.ask()])

    def generation(self, generation: int, focus: Hashable) -> Moment:
        view, moment = self.view, super().generation(generation, focus)
        chart, schema = convergence_panel(view, generation), view.following.panel(generation)
        side = [chart, schema, glossary_panel("local optimum", "convergence", "clone")]
        if generation < 2:
            first, second = ("chromosome", "gene", "population"), ("schema", "order", "defining length")
            side = [
                glossary_panel(*(second if generation else first)),
                *([schema, chart] if generation else [chart, schema]),
            ]
        side += [panel for panel in moment.side or () if panel.name not in ("chart", "population")]
        stage = view.overview(generation, self.shown(generation, focus))
        return replace(moment, stage=stage, strip=None, side=side, seconds=3 if generation < 2 else 1.2)

    def progress(self, generation: int) -> str:
        view, history = self.view, self.history
        if generation == 0:
            return (
                f"The GA starts from {len(history.alive(0))} chromosomes of random bits. Each stands for one "
                f"{view.noun}, a dot in the picture. The best {view.objective} is "
                f"{view.value(history.leader(0))}; the ring marks the best there is."
            )
        if generation == history.last:
            return super().progress(generation)
        before, best = history.spread[generation - 1 : generation + 1, 0]
        trend = "improves to" if history.better(best, before) else "stays at" if best == before else "slips back to"
        return f"The best {view.objective} {trend} {view.format(best)}. {view.following.remark(generation)}"

    def built(self, individual: int, line: int) -> Moment:
        moment = super().built(individual, line)
        words = glossary_panel("decoding", "evaluation", *["penalty"] * isinstance(self.view.problem, Knapsack))
        side = [*(moment.side or ()), words] if self.history.born(individual) else [words]
        return replace(moment, strip=None, side=side)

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
        moment = super().selection(generation)
        if isinstance(self.view.problem, Knapsack):
            meaning = "Fitness is the score, or 0 if less."
        else:
            meaning = "Fitness is the height." if self.history.maximise else "Fitness is the depth below the worst."
        return replace(moment, caption=f"{meaning} {moment.caption}")

    def tour(self) -> list[Bookmark]:
        history = self.history
        stops = [
            Bookmark(
                (0,), "A random population", "Nothing is known yet, so the first guesses are spread by chance."
            ),
            Bookmark((0, history.leader(0) + 1), "From bits to a number", "Only this step knows the problem."),
        ]
        if history.last:
            stops += [
                Bookmark((1, 1), "Selection", "It makes nothing new: it only gives good members more copies."),
                Bookmark((1, 1, 2), "One spin of the wheel", "Even a poor member has some chance."),
                Bookmark((1, CROSSING), "Crossover", "Good parts of two parents may meet in one child."),
            ]
            if unlike := [int((a != b).sum()) for (a, b), _ in self.children_of_operator(1, 2).values()]:
                stops.append(Bookmark((1, CROSSING, unlike.index(max(unlike)) + 1), "One child, bit by bit"))
            stops.append(
                Bookmark((1, MUTATING), "Mutation", "Without it, a bit that all have lost is lost for ever.")
            )
        grown = (
            int((self.view.following.counts[1:] - self.view.following.counts[:-1]).argmax()) if history.last else 0
        )
        if 0 < grown + 1 < history.last:
            note = "A short pattern whose members beat the average tends to spread."
            stops.append(Bookmark((grown + 1,), "Following a schema", note))
        if history.born(history.best):
            stops.append(Bookmark(self.child_path(history.best), "The best is born"))
        return [*stops, *[Bookmark((history.last,), "The result")] * bool(history.last)]
