"""How a GA over placement orders is shown."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np

from edu_ga.evolution.crossover import PERMUTATION_CROSSOVERS
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.genes import Gene
from edu_ga.story.ga.loops.examples import SEARCHED, crossover_clarity
from edu_ga.story.ga.loops.narrator import Narrator
from edu_ga.story.ga.operators.explainers import EXPLAINERS, Explainer, Explanation, Names
from edu_ga.story.ga.operators.local_search import applied_operators
from edu_ga.story.model import Example, Illustration, Intro, Moment, Moments, Panel, Path
from edu_ga.story.strip import genes_panel
from edu_ga.topics.nesting.methods.orders import Orders
from edu_ga.topics.nesting.views.illustrations import CODE, Layout, side_by_side
from edu_ga.topics.nesting.views.layouts import LayoutView, stencils_of
from edu_ga.topics.nesting.views.partial_layout import PartialLayout
from edu_ga.topics.nesting.views.placement_steps import PlacementSteps
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.wording import counted


def _retry(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    swap = EXPLAINERS["swap"](before, change, names)
    summary = f"This child was tried before, so evaluating it would teach nothing. {swap.summary}"
    return replace(swap, title="No duplicates", summary=summary)


class OrderView(LayoutView):
    chromosome = "the order in which the parts are placed"
    build_label = "Place the parts"
    reading = "In the child's order, each part takes the first free place."
    finish_label = "Compaction"
    explainers: ClassVar[Mapping[str, Explainer]] = {**EXPLAINERS, "retry": _retry}
    decoder: type[Orders] = Orders

    def __init__(self, recording: Recording) -> None:
        super().__init__(recording, self.decoder(stencils_of(recording), recording.parameters["tie_break"]))
        if recording.parameters["tie_break"]:
            self.objective, self.axis, self.reference = "score", "Length + tie-break", None
        self.intro = Intro(
            f"Cut {counted(len(self.job.parts), 'part')} "
            f"from a sheet {self.sheet_view(0).measure(self.job.width)} wide, "
            "using as little of its length as possible.",
            "A chromosome is only an order. A scan puts each part in the first free place, so parts never "
            "overlap, and the GA has only to find an order that leaves few gaps.",
        )

    def genes(self, genome: Array) -> list[Gene]:
        sheet_view, parts = self.sheet_view(0), self.encoding.parts(genome).tolist()
        return [Gene(str(part + 1), sheet_view.colour(part), sheet_view.tip(part), f"p{part}") for part in parts]

    def build_caption(self, individual: int) -> str:
        score = f" The tie-break makes that a score of {self.value(individual)}." * (self.objective == "score")
        return (
            f"Placed in order, each at the first free place, the {counted(len(self.job.parts), 'part')} "
            f"need a length of {self.sheet_view(individual).measure(self.length(individual))}.{score}"
        )

    def finish_caption(self, before: float, after: float) -> str:
        measure = self.sheet_view(0).measure
        return (
            "Off the grid, the true outlines slide together until they touch: the length falls from "
            f"{measure(before)} to {measure(after)}."
        )

    def genome_strip(self, genome: Array, marked: Collection[int] = (), faded: Collection[int] = ()) -> Panel:
        return genes_panel(f"Chromosome: {self.chromosome}", self.genes(genome), marked, faded)

    def strip(self, individual: int, marked: Collection[int] = (), faded: Collection[int] = ()) -> Panel:
        return self.genome_strip(self.history.genome(individual), marked, faded)

    def progress(self, genome: Array, places: Array, sheet_view: SheetView) -> PartialLayout:
        order = self.encoding.parts(genome).tolist()

        def strip(position: int) -> Panel:
            return self.genome_strip(genome, [position], range(position + 1, len(order)))

        return PartialLayout(sheet_view, self.stencils, order, places, strip)

    def placing(self, individual: int) -> PlacementSteps:
        genome = self.history.genome(individual)
        return PlacementSteps(self.progress(genome, self.places(individual), self.sheet_view(individual)))

    def build(self, individual: int) -> Moments:
        return self.placing(individual).moments()

    def clearest_birth(self) -> int | None:
        """Of few parts: a cycle long enough to trace that leaves some over, a swap, and a child that gains."""
        history, scores, first = self.history, {}, len(self.history.births(0))
        for child in range(first, min(first + SEARCHED, len(history.objective))) if self.sheet_view(0).cell else ():
            made = applied_operators(self, child)
            if made and made[0][1].operator == "cx" and (clarity := crossover_clarity(*made[0])):
                gains = history.objective[child] < history.objective[history.parents(child)].min()
                scores[child] = clarity + 2 * (len(made[0][1].choices) > 2) + 2 * gains + len(made) / 2
        return max(scores, key=scores.__getitem__, default=None)

    def named(self, narrator: Narrator) -> dict[str, Example | Illustration]:
        def in_decoding(find: Callable[[PlacementSteps], Path | None]) -> Callable[[], Path | None]:
            def path() -> Path | None:
                child = narrator.examples.crossover or 0
                steps = find(self.placing(child))
                return steps and (*narrator.build_path(child), *steps)

            return path

        named = super().named(narrator) | {
            "gap": Example("a part that goes back into a gap", in_decoding(PlacementSteps.gap)),
            "jump": Example(
                "a try that fails, with a jump in which Δy1 and Δy2 both count", in_decoding(PlacementSteps.jump)
            ),
        }
        if self.decoder is Orders:
            named["largest-first"] = Illustration("the parts placed by size", self._largest_first)
            named["two-orders"] = Illustration("largest first, beside the run's best order", self._two_orders)
        if self.history.last:
            child = len(self.history.births(0))
            named["family"] = Illustration(
                "that crossover's parents and child, as layouts",
                lambda: self._family(narrator.examples.crossover or child),
            )
        return named

    def _by_size(self) -> tuple[Array, Array, Layout]:
        order = np.argsort([-part.area for part in self.job.parts], kind="stable")
        places = self.encoding.places(order)
        poses, length = self.stencils.poses(order, places), self.stencils.length(places)
        return order, places, Layout("Largest first", poses, length, self.genes(order))

    def _largest_first(self) -> Moment:
        order, places, layout = self._by_size()
        sheet_view = self.sheet_view(0).showing(layout.length + self.sheet_view(0).cell)
        steps = PlacementSteps(self.progress(order, places, sheet_view))
        caption = f"Placed from the largest to the smallest, the parts need {sheet_view.measure(layout.length)}."
        stage, strip = steps.stage(len(order) - 1), self.genome_strip(order)
        return Moment("Largest first", caption, stage, strip, (), CODE, 2, steps.moments)

    def _two_orders(self) -> Moment:
        first, best = self._by_size()[2], self.layout("Best order found", self.history.best)
        measure = self.sheet_view(0).measure
        caption = (
            f"The same parts and the same placement rule: largest first needs {measure(first.length)}, and the "
            f"best order of the run needs {measure(best.length)}."
        )
        return side_by_side("Two orders", caption, self.sheet_view(0), [first, best])

    def _family(self, child: int) -> Moment:
        individuals = zip(("Parent A", "Parent B", "Child"), (*self.history.parents(child), child), strict=True)
        layouts = [self.layout(heading, individual) for heading, individual in individuals]
        a, b, own = (self.sheet_view(0).measure(layout.length) for layout in layouts)
        mutated = any(change.operator not in PERMUTATION_CROSSOVERS for change in self.history.changes(child))
        caption = (
            f"The parents' layouts need {a} and {b}. Their child's{', after mutation,' * mutated} needs {own}."
        )
        return side_by_side("Parents and child", caption, self.sheet_view(0), layouts)
