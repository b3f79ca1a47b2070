"""The hybrid's story: that of a generational GA, with the building blocks shown before each relaxation."""

from dataclasses import replace

from edu_ga.recording.model import Recording
from edu_ga.story.ga.loops.generational import BUILD, GenerationalNarrator
from edu_ga.story.ga.operators.local_search import before_local_search
from edu_ga.story.ga.population.panels import family_panel
from edu_ga.story.model import Bookmark, Moment, Story
from edu_ga.topics.nesting.methods.building_blocks import Origin, building_blocks, inheritance
from edu_ga.topics.nesting.views.building_blocks import BuildingBlocks
from edu_ga.topics.nesting.views.hybrid_problem import HybridView


class HybridNarrator(GenerationalNarrator):
    def __init__(self, view: HybridView) -> None:
        super().__init__(view)
        self.hybrid = view

    def improvement(self, child: int) -> list[Moment]:
        view, string = self.hybrid, before_local_search(self.hybrid, child)
        names: tuple[Origin, ...] = ("A", "B")
        parents = dict(zip(names, map(view.layout, self.history.parents(child)), strict=False))
        links = inheritance(self.history, child)
        blocks = BuildingBlocks(view.sheet_view(child), parents, view.free_layout(string), string, links).moment()
        return [replace(blocks, side=[family_panel(view, child, born=False)], line=BUILD)]

    def showcase(self) -> int:
        """The birth for the tour: a record that has building blocks from both parents, and beats them by most.

        The very best layout tends to be a late polish of its parent, which shows little.
        """
        history = self.history
        records = [history.leader(generation) for generation in history.improvements]

        def merit(child: int) -> tuple[int, float]:
            given = [link.origin for block in building_blocks(inheritance(history, child)) for link in block[1:]]
            balance = min(given.count("A"), given.count("B"), 3)
            return balance, history.objective[history.parents(child)].min() - history.objective[child]

        return max(records, key=merit, default=history.best)

    def tour(self) -> list[Bookmark]:
        history, shown = self.history, self.showcase()
        relax, iterations = self.build_path(shown), self.hybrid.iterations(shown)
        stops = [Bookmark((0,), "A random start", "Even a random string is relaxed. The arrows follow the string.")]
        if generation := history.born(shown):
            birth = self.child_path(shown)
            stops += [
                Bookmark((generation, 1), "Selection", "Less scrap earns a string more places among the parents."),
                Bookmark((*birth, 1), "A new string", "This child is going to beat every layout so far."),
                Bookmark(
                    (*birth, relax[-1] - 1), "Building blocks", "A cluster that packs well is passed on whole."
                ),
            ]
        stops.append(Bookmark((*relax, 1), "Before relaxing", "The GA chose the neighbours, but nothing fits yet."))
        if iterations:
            note = "The heavily weighted faults go first; only then does scrap matter."
            stops.append(Bookmark((*relax, 1 + min(iterations, 10)), "Relaxing", note))
        if not generation:
            stops.append(Bookmark((*relax, iterations + 2), "Separating", "Only a layout with no fault counts."))
        stops.append(Bookmark(relax, "Relaxed", "Its children will inherit the links as they are now."))
        return [*stops, Bookmark((history.last,), "The result")] if history.last else stops


def hybrid_story(recording: Recording) -> Story:
    return HybridNarrator(HybridView(recording)).story()
