"""The hybrid's story: that of a generational GA, with the building blocks shown before each relaxation."""

from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Recording
from edu_ga.story.ga.loops.clip import improvement_stops, in_order, start_stop
from edu_ga.story.ga.loops.examples import SEARCHED
from edu_ga.story.ga.loops.generational import BUILD, GenerationalNarrator
from edu_ga.story.ga.operators.local_search import applied_operators, before_local_search
from edu_ga.story.ga.population.panels import family_panel
from edu_ga.story.model import Bookmark, Example, Illustration, Moment, Path, Stop, Story
from edu_ga.topics.nesting.methods.building_blocks import Origin, inheritance
from edu_ga.topics.nesting.methods.hulls import MANY_PARTS
from edu_ga.topics.nesting.views.building_blocks import BuildingBlocks
from edu_ga.topics.nesting.views.cards import MOST_CARDS
from edu_ga.topics.nesting.views.hybrid_examples import HybridExamples
from edu_ga.topics.nesting.views.hybrid_problem import HybridView
from edu_ga.topics.nesting.views.illustrations import problem, side_by_side
from edu_ga.topics.nesting.views.link_inheritance import link_inheritance
from edu_ga.topics.nesting.views.link_steps import LinkPicture
from edu_ga.topics.nesting.views.minimiser_illustrations import descent, nudge, written_back
from edu_ga.topics.nesting.views.worked_terms import four_terms

CLIP_ITERATIONS = (2, 4, 8, 16, 40)


class HybridNarrator(GenerationalNarrator):
    def __init__(self, view: HybridView) -> None:
        super().__init__(view)
        self.hybrid, self.examples = view, HybridExamples(view)

    def improvement(self, child: int) -> list[Moment]:
        view, string = self.hybrid, before_local_search(self.hybrid, child)
        names: tuple[Origin, ...] = ("A", "B")
        parents = dict(zip(names, map(view.layout, self.history.parents(child)), strict=False))
        links = inheritance(self.history, child)
        blocks = BuildingBlocks(view.sheet_view(child), parents, view.free_layout(string), string, links).moment()
        return [replace(blocks, side=[family_panel(view, child, born=False)], line=BUILD)]

    @property
    def followed(self) -> int:
        """The individual that the named moments follow: the crossover's child, or else the very first."""
        return self.examples.crossover or 0

    def named(self) -> dict[str, Example | Illustration]:
        view, middling = self.hybrid, self.history.alive(0)[len(self.history.alive(0)) // 2]
        named = super().named()
        named |= {
            "blocks": Example("a child with building blocks from both parents", self._blocks),
            "relaxing": Example("that child under the minimiser", lambda: self.build_path(self.followed)),
            "problem": Illustration(
                "the parts and the sheet", lambda: problem(view.sheet_view(0), *view.pictured("", middling)[1:3])
            ),
            "terms": Illustration("that child's four terms, worked out", self._terms),
            "local-minima": Illustration("where the minimiser ends, from three random strings", self._local_minima),
        }
        if len(view.job.parts) <= MANY_PARTS:
            named["descent"] = Illustration(
                "that child before, during and after relaxing", lambda: descent(view, self.followed)
            )
        if len(view.job.parts) <= MOST_CARDS:
            named["nudge"] = Illustration("one of its links turned each way", lambda: nudge(view, self.followed))
            meaning = "its links before and after the minimiser"
            named["written-back"] = Illustration(meaning, lambda: written_back(view, self.followed))
        if len(view.job.parts) > 1 and np.isnan(view.minimiser.hulls.angles).all():
            named["link"] = Illustration("how a link places a part from the one before", self._link)
        if len(view.job.parts) <= MOST_CARDS and self._has_crossed():
            named["inheritance"] = Illustration("that crossover, with every link written out", self._inheritance)
            named["family"] = Illustration("that crossover's parents and child, as layouts", self._family)
        return named

    def _has_crossed(self) -> bool:
        first = len(self.history.births(0))
        children = range(first, min(first + SEARCHED, len(self.history.objective)))
        return any(len(self.history.parents(child)) == 2 for child in children)

    def _blocks(self) -> Path | None:
        path = self.build_path(self.followed)
        return (*path[:-1], path[-1] - 1) if self.followed else None

    def _terms(self) -> Moment:
        steps = self.hybrid.relaxation(self.followed)
        return four_terms(steps.worked(steps.free_layout(0)))

    def _link(self) -> Moment:
        view, parent = self.hybrid, [*self.history.parents(self.followed), 0][0]
        return LinkPicture(view.sheet_view(0), view.minimiser.hulls, self.history.genome(parent)).moment()

    def _local_minima(self) -> Moment:
        view, ranked = self.hybrid, self.history.alive(0)
        layouts = [
            view.pictured("Length", one) for one in dict.fromkeys([ranked[-1], ranked[len(ranked) // 2], ranked[0]])
        ]
        caption = (
            f"Of {len(ranked)} random strings, once the minimiser has done: the worst, a middling one, the best."
        )
        return side_by_side("Local minima", caption, view.sheet_view(0), layouts)

    def _inheritance(self) -> Moment:
        view = self.hybrid
        return link_inheritance(
            view.sheet_view(0), view.minimiser.hulls.unit, *applied_operators(view, self.followed)[0]
        )

    def _family(self) -> Moment:
        view, family = self.hybrid, (*self.history.parents(self.followed), self.followed)
        layouts = [view.pictured(*pair) for pair in zip(("Parent A", "Parent B", "Child"), family, strict=True)]
        a, b, child = (view.sheet_view(0).measure(layout.length) for layout in layouts)
        caption = f"The parents' layouts need {a} and {b}. After the minimiser, their child's needs {child}."
        return side_by_side("Parents and child", caption, view.sheet_view(0), layouts)

    def tour(self) -> list[Bookmark]:
        """The usual stops, with the building blocks, and the minimiser's start and end in place of decoding."""
        relax, stops = self.build_path(self.followed), super().tour()
        result = [stops.pop()] if self.history.last else []
        stops = [stop for stop in stops if stop.title not in ("Decoding", "The last improvement")]
        if blocks := self._blocks():
            stops.append(Bookmark(blocks, "Building blocks", "Links let a cluster of parts be passed on whole."))
        stops.append(Bookmark((*relax, 1), "Before relaxing", "The GA has chosen the neighbours, and no more."))
        end = (*relax, self.hybrid.iterations(self.followed) + 2)
        stops.append(Bookmark(end, "Relaxed", "Its children will inherit the links that the minimiser left."))
        return [*sorted(stops), *result]

    def clip(self) -> list[Stop]:
        """One child, from its building blocks through the minimiser; then what many such births come to."""
        relax, iterations = self.build_path(self.followed), self.hybrid.iterations(self.followed)
        stops = [Stop((*relax, 1), "The parts are laid out, link by link.")]
        if blocks := self._blocks():
            stops.append(Stop(blocks, "Each part brings its link, so clusters can be inherited whole."))
        for index, iteration in enumerate(step for step in CLIP_ITERATIONS if step <= iterations):
            caption = "" if index else "A minimiser slides and turns the parts."
            stops.append(Stop((*relax, iteration + 1), caption, seconds=0.35))
        stops.append(Stop((*relax, iterations + 2), "Now the layout can be cut."))
        return [start_stop(self.view), *in_order([*stops, *improvement_stops(self.view)]), super().clip()[-1]]


def hybrid_story(recording: Recording) -> Story:
    return HybridNarrator(HybridView(recording)).story()
