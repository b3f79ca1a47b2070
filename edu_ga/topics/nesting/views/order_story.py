"""The steady-state story, with what nesting adds: a finish after the last generation, and its own tour."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cached_property
from operator import attrgetter

from edu_ga.story.ga.loops.clip import improvement_stops, in_order, start_stop
from edu_ga.story.ga.loops.examples import Examples
from edu_ga.story.ga.loops.steady_state import SELECT, SteadyStateNarrator
from edu_ga.story.model import Bookmark, Example, Illustration, Lazy, Moment, Moments, Path, Question, Stop
from edu_ga.topics.nesting.views.illustrations import MOST_GENES
from edu_ga.topics.nesting.views.layouts import LayoutView
from edu_ga.topics.nesting.views.ranking import MOST_RANKED, ranking
from edu_ga.topics.nesting.views.rotation import Stacked
from edu_ga.wording import counted

FINISH_CODE = [
    "take the best layout of the run",
    "move its parts, keeping their",
    "  angles, and report that layout",
]
MOST_STOPS = 10
STOPS = {  # by a named moment: its title in the tour, and why it matters
    "turn": ("Angle mutation", "Only this brings in an angle that neither parent had."),
    "jump": ("A jump", "The positions that it skips would all overlap too."),
    "gap": ("The first free place", "Every scan starts at the lower left, so a part can go back behind others."),
}


class NestingExamples(Examples):
    def __init__(self, view: LayoutView) -> None:
        super().__init__(view)
        self.layouts = view

    @cached_property
    def crossover(self) -> int | None:
        return self.layouts.clearest_birth() or Examples(self.view).crossover


class NestingNarrator(SteadyStateNarrator):
    def __init__(self, view: LayoutView) -> None:
        super().__init__(view)
        self.layouts, parameters = view, view.recording.parameters
        self._sorted = parameters["start"] == "largest-first" and parameters.get("encoding") != "coordinates"
        self.examples = NestingExamples(view)

    def named(self) -> dict[str, Example | Illustration]:
        named = super().named() | self.layouts.named(self)
        layouts, size = self.layouts, len(self.history.births(0))
        if layouts.finish:
            named["finish"] = Example("what is done to the best layout at the end", self._finish_path)
        if layouts.sheet_view(0).cell and (child := self.examples.crossover):
            meaning = "that crossover's parents being picked"  # By hand, one birth is followed throughout.
            named["selection"] = Example(meaning, lambda: self.step_at_line(child, SELECT))
            if size <= MOST_RANKED and len(layouts.genes(self.history.genome(0))) <= MOST_GENES:
                facts = self.ranked(child)[0], self.shares(child), self.history.parents(child)
                named["ranking"] = Illustration(
                    "the population that they came from", lambda: ranking(layouts, *facts)
                )
        return named

    def _finish_path(self) -> Path:
        return self.history.last, len(self.history.births(self.history.last)) + 1

    def generation(self, generation: int, focus: Hashable) -> Moment:
        moment = super().generation(generation, focus)
        side = list(moment.side or ())
        if generation == 0 and any(panel.name == "spaces" for panel in side):  # The chart has nothing to show yet.
            turns = {"spaces": 0, "population": 1}
            moment = replace(moment, side=sorted(side, key=lambda panel: turns.get(panel.name, 2)))
        if generation < self.history.last or not self.layouts.finish or not moment.inside:
            return moment
        finish, events = self._finish(), moment.inside()
        inside = Lazy(len(events) + 1, lambda index: events[index] if index < len(events) else finish)
        if focus is None:
            moment = replace(moment, caption=finish.caption, stage=finish.stage)
        return replace(moment, inside=lambda: inside)

    def progress(self, generation: int) -> str:
        caption, layouts, history = super().progress(generation), self.layouts, self.history
        if generation == 0 and self._sorted:
            return (
                f"The run starts from {len(history.births(0))} orders that put large parts roughly first. The best "
                f"has {layouts.objective} {layouts.value(history.leader(0))}."
            )
        solved = layouts.optimum == layouts.recording.objective == history.spread[generation, 0]
        if solved and generation in history.improvements:
            return (
                f"Solved: child {layouts.name(history.best)} has length {layouts.value(history.best)}, the known "
                f"optimum, and wastes nothing. It took {counted(history.best + 1, 'evaluation')}."
            )
        return caption

    def initial_individual(self, individual: int) -> Moment:
        moment = super().initial_individual(individual)
        caption = f"This order has large parts roughly first. {self.layouts.build_caption(individual)}"
        return replace(moment, caption=caption) if self._sorted else moment

    def _finish(self) -> Moment:
        layouts, best = self.layouts, self.history.best
        sheet_view, rounds = layouts.sheet_view(best), layouts.finish
        sheet_view = max(sheet_view, sheet_view.showing(layouts.recording.objective or 0), key=attrgetter("extent"))
        lengths = [layouts.length(best), *(layouts.job.length(list(poses.values())) for poses in rounds)]

        def step(index: int) -> Moment:
            if index == 0:
                caption = f"This is the GA's best layout. {layouts.build_caption(best)}"
                return Moment("Before", caption, layouts.stage(best, "Best layout"), line=0)
            title = layouts.finish_label + f", round {index} of {len(rounds)}" * (len(rounds) > 1)
            stage = layouts.sheet(sheet_view, title, rounds[index - 1], lengths[index])
            return Moment(f"Round {index}", layouts.finish_caption(*lengths[index - 1 : index + 1]), stage)

        return Moment(
            layouts.finish_label,
            layouts.finish_caption(lengths[0], lengths[-1]),
            layouts.sheet(
                sheet_view, f"Best layout, after {layouts.finish_label.lower()}", rounds[-1], lengths[-1]
            ),
            layouts.strip(best),
            code=FINISH_CODE,
            line=1,
            inside=lambda: Lazy(len(rounds) + 1, step),
        )

    def steps(self, child: int) -> list[Moment]:
        steps = super().steps(child)
        if self.history.genome(child).ndim == 1:
            return steps
        return [steps[0], *map(self._stacked, steps[1:-2]), *steps[-2:]]

    def _stacked(self, moment: Moment) -> Moment:
        """An operator's moment, with each gene's angle drawn under its part."""
        genes, inside, ask = len(self.layouts.job.parts), moment.inside, moment.question

        def steps() -> Moments:
            plain = inside() if inside else ()
            return Lazy(len(plain), lambda index: self._stacked(plain[index]))

        def question() -> Question | None:
            asked = ask() if ask else None
            return replace(asked, stage=Stacked.panel(asked.stage, genes)) if asked and asked.stage else asked

        stage = Stacked.panel(moment.stage, genes)
        return replace(moment, stage=stage, inside=steps if inside else None, question=question if ask else None)

    def clip(self) -> list[Stop]:
        """One child being made and laid out; then what many such births come to."""
        birth = self.layouts.birth_stops(self, self.examples.crossover or 0)
        start = (
            Stop("problem", "Put a cut-up rectangle together again.")
            if self.layouts.optimum
            else start_stop(self.view)
        )
        return [start, *in_order([*birth, *improvement_stops(self.view)]), super().clip()[-1]]

    def tour(self) -> list[Bookmark]:
        """The usual stops, with a look inside the decoder."""
        named, stops = self.named(), super().tour()
        for name, words in STOPS.items():
            if isinstance(example := named.get(name), Example) and (path := example.find()):
                stops = [*(stop for stop in stops if stop.path != path), Bookmark(path, *words)]
        if len(stops) > MOST_STOPS:
            stops = [stop for stop in stops if stop.title != "The last improvement"]
        result = [stop for stop in stops if stop.path == (self.history.last,) and self.history.last]
        return [*sorted(stop for stop in stops if stop not in result), *result]
