"""The rule that picks a birth in which building blocks can be seen."""

from functools import cached_property

import numpy as np

from edu_ga.story.ga.loops.examples import SEARCHED, Examples
from edu_ga.story.ga.operators.local_search import applied_operators, before_local_search
from edu_ga.topics.nesting.methods.building_blocks import building_blocks, inheritance
from edu_ga.topics.nesting.methods.link_strings import links_of, order_of
from edu_ga.topics.nesting.methods.penalty_function import objective
from edu_ga.topics.nesting.views.hybrid_problem import HybridView

MEASURED = 240  # parts in all, over the births whose layouts are looked at


class HybridExamples(Examples):
    def __init__(self, view: HybridView) -> None:
        super().__init__(view)
        self.hybrid = view

    @cached_property
    def crossover(self) -> int | None:
        """A child with a block from each parent, and a little of every kind of fault."""
        first, parts = len(self.history.births(0)), len(self.hybrid.job.parts)
        children = range(first, min(first + SEARCHED, len(self.history.objective)))
        scores = {child: self._blocks(child) for child in children if len(self.history.parents(child)) == 2}
        likely = sorted(scores, key=scores.__getitem__, reverse=True)[: max(1, MEASURED // parts)]
        return max(likely, key=lambda child: scores[child] + self._faults(child), default=None)

    def _blocks(self, child: int) -> float:
        history, links = self.history, inheritance(self.history, child)
        given = [link.origin for block in building_blocks(links) for link in block[1:]]
        whole = [block for block in building_blocks(links) if block[0].origin == block[1].origin == "B"]
        (a, b), _ = (made := applied_operators(self.view, child))[0]
        order = [link.part for link in links]
        unlike = min(float(np.mean(order != order_of(parent))) for parent in (a, b))
        plain = len(made) == 1 and all(link.origin != "random" for link in links)
        better = history.objective[child] < history.objective[history.parents(child)].min()
        return (
            min(given.count("A"), given.count("B"), 2)
            + bool(whole)
            + 2 * min(2 * unlike, 1)
            + plain
            + float(better)
        )

    def _faults(self, child: int) -> float:
        string = before_local_search(self.view, child)
        terms = objective.at_once(self.hybrid.minimiser.hulls, (1.0, 1.0, 1.0), order_of(string), links_of(string))[
            2
        ]
        sizes = np.sqrt(terms[1:])  # the gap, the overhang and the depth, in mean radii
        return float(0.6 * (sizes > 0.12).sum() - 0.6 * sizes[1] - 1.2 * sizes[2])
