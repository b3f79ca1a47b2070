"""Rules that pick, from a GA's run, births and spins that show an operator clearly."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.story.ga.operators.local_search import applied_operators
from edu_ga.story.ga.operators.mutation import MUTATIONS
from edu_ga.story.ga.problem_view import ProblemView

SEARCHED = 200  # births. The earliest are searched, since parents grow alike as a run goes on.
_CUTTING = ("one-point", "one-point-order", "two-point", "pmx", "ox")


def mid_wheel(spin: float, shares: Sequence[float] | Array) -> float:
    """From 0 to 2: how near a spin is to half way round, plus how far it is from the edges of its slice."""
    edges = np.r_[0, np.cumsum(shares)] / (np.sum(shares) or 1)
    stop = min(int(edges.searchsorted(spin, "right")), len(edges) - 1)
    clearance = min(spin - edges[stop - 1], edges[stop] - spin) / (edges[stop] - edges[stop - 1] or 1)
    return float(1 - 2 * abs(spin - 0.5) + 2 * clearance)


def _distance(a: Array, b: Array) -> float:
    """The share of genes that differ."""
    return float((a != b).reshape(len(a), -1).any(axis=1).mean())


def crossover_clarity(parents: Sequence[Array], change: Change) -> float:
    """Highest for unlike parents, a central cut, and a child unlike both. 0 if the child copies a parent."""
    a, b = parents
    unlike_both = min(_distance(change.genome, a), _distance(change.genome, b))
    if not unlike_both:
        return 0
    central = 0.0
    if change.operator in _CUTTING:
        cuts = np.asarray(change.choices, dtype=float) / len(a)
        central = 1 - 2 * float(np.abs(cuts - np.arange(1, len(cuts) + 1) / (len(cuts) + 1)).max())
    return 1 + _distance(a, b) + 3 * unlike_both + central


def mutation_clarity(before: Array, change: Change) -> float:
    """Highest for a change of few genes that are not neighbours, so that it looks like no other operator."""
    changed = np.flatnonzero((before != change.genome).reshape(len(before), -1).any(axis=1))
    if not len(changed):
        return 0
    if change.operator in ("inversion", "reinsert", "displacement"):
        return 1 + min(len(changed), 4) / 4
    return 1 + 1 / len(changed) + 0.5 * bool(len(changed) == 1 or np.diff(changed).min() > 1)


class Examples:
    """Each is a child's id, or None if the run has no such birth."""

    def __init__(self, view: ProblemView) -> None:
        self.view, self.history = view, view.history

    def _operators(self, first: int, inputs: int) -> Iterator[tuple[int, list[Array], Change]]:
        for child in range(first, min(first + SEARCHED, len(self.history.objective))):
            for genomes, change in applied_operators(self.view, child):
                crossing = len(genomes) == 2 and change.operator not in MUTATIONS
                if inputs == 1 + crossing and genomes:
                    yield child, genomes, change

    def _beats_its_parents(self, child: int) -> bool:
        history = self.history
        return history.objective.ndim == 1 and all(
            history.better(history.objective[child], history.objective[parent]) for parent in history.parents(child)
        )

    @cached_property
    def crossover(self) -> int | None:
        scores = {
            child: clarity + 0.6 * self._beats_its_parents(child) if clarity else 0
            for child, parents, change in self._operators(len(self.history.births(0)), 2)
            for clarity in [crossover_clarity(parents, change)]
        }
        return max(scores, key=scores.__getitem__, default=None)

    @cached_property
    def mutation(self) -> int | None:
        """The crossover's child if that serves, or else one soon after it."""
        for first in (self.crossover, len(self.history.births(0))):
            scores = {
                child: mutation_clarity(genomes[0], change) + 0.6 * (child == first) - (child - first) / SEARCHED
                for child, genomes, change in (self._operators(first, 1) if first is not None else ())
                if first is not None
            }
            if scores:
                return max(scores, key=scores.__getitem__)
        return None
