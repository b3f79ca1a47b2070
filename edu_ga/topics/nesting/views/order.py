"""How a GA over placement orders is shown."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import ClassVar

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.genes import Gene
from edu_ga.story.ga.loops.examples import SEARCHED, crossover_clarity
from edu_ga.story.ga.loops.narrator import Narrator
from edu_ga.story.ga.operators.explainers import EXPLAINERS, Explainer, Explanation, Names
from edu_ga.story.ga.operators.local_search import applied_operators
from edu_ga.story.model import Example, Illustration, Intro, Moments, Path
from edu_ga.topics.nesting.methods.orders import Orders
from edu_ga.topics.nesting.views.layouts import LayoutView, stencils_of
from edu_ga.topics.nesting.views.order_illustrations import OrderIllustrations
from edu_ga.topics.nesting.views.placement_steps import PlacementSteps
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

    def placing(self, individual: int) -> PlacementSteps:
        genome = self.history.genome(individual)
        return PlacementSteps(self.progress(genome, self.places(individual), self.sheet_view(individual)))

    def build(self, individual: int) -> Moments:
        return self.placing(individual).moments()

    def clearest_birth(self) -> int | None:
        """Of few parts: a cycle long enough to trace that leaves some over, good parents, a swap, and a gain."""
        history, scores, first = self.history, {}, len(self.history.births(0))
        for child in range(first, min(first + SEARCHED, len(history.objective))) if self.sheet_view(0).cell else ():
            made = applied_operators(self, child)
            if made and made[0][1].operator == "cx" and (clarity := crossover_clarity(*made[0])):
                gains = history.objective[child] < history.objective[history.parents(child)].min()
                fit = (
                    history.objective[history.parents(child)] < history.spread[history.born(child) - 1, 1]
                ).sum() / 2
                scores[child] = clarity + 2 * (len(made[0][1].choices) > 2) + 2 * gains + len(made) + fit
        return max(scores, key=scores.__getitem__, default=None)

    def named(self, narrator: Narrator) -> dict[str, Example | Illustration]:
        def in_decoding(find: Callable[[PlacementSteps], Path | None]) -> Callable[[], Path | None]:
            def path() -> Path | None:
                child = narrator.examples.crossover or 0
                steps = find(self.placing(child))
                return steps and (*narrator.build_path(child), *steps)

            return path

        pictures, child, named = OrderIllustrations(self), narrator.examples, super().named(narrator)
        named |= {
            "gap": Example("a part that goes back into a gap", in_decoding(PlacementSteps.gap)),
            "jump": Example("a try that fails, and its jump", in_decoding(PlacementSteps.jump)),
            "cells": Illustration("a part's outline over the cells that it claims", pictures.cells),
            "guesses": Illustration("the first layouts of the initial population", pictures.guesses),
        }
        if self.decoder is Orders:
            named["largest-first"] = Illustration("the parts placed by size", pictures.largest_first)
            named["two-orders"] = Illustration("largest first, beside the run's best order", pictures.two_orders)
            if self.sheet_view(0).cell:
                named["plain-scan"] = Illustration("a scan that makes no jumps", pictures.plain_scan)
        if self.history.last:
            first, meaning = len(self.history.births(0)), "that crossover's parents and child, as layouts"
            named["family"] = Illustration(meaning, lambda: pictures.family(child.crossover or first))
        if self.sheet_view(0).cell and (born := child.crossover) and len(self.history.changes(born)) > 1:
            meaning = "that child's layout without and with its mutation"
            named["mutation-effect"] = Illustration(meaning, lambda: pictures.mutation_effect(born))
        return named
