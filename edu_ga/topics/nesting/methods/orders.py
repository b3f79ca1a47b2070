"""A chromosome that is the order in which parts are placed, and the improvements of `--preset strong`."""

from collections.abc import Callable, Hashable

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.mutation import swap
from edu_ga.evolution.operators import two_positions
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.methods.placement import Placer
from edu_ga.topics.nesting.methods.stencils import Stencils
from edu_ga.topics.nesting.model import Job

SHUFFLE = 0.5  # a largest-first order sorts areas that chance has scaled by about this much, as a logarithm
TIE_BREAK = 0.3  # near 1, a longer layout can score better by leaving one part alone at the edge
RETRIES = 20


def largest_first(job: Job) -> Array:
    return np.argsort([-part.area for part in job.parts], kind="stable")


class Orders:
    """Makes, decodes and scores such chromosomes."""

    def __init__(self, stencils: Stencils, tie_break: bool = False) -> None:
        self.stencils, self.tie_break, self.placer = stencils, tie_break, Placer(stencils)
        self.areas = np.array([part.area for part in stencils.job.parts])
        self._side = float(np.sqrt(self.areas.mean()))

    def initial_genome(self, rng: Generator, largest_first: bool = False) -> Array:
        if largest_first:
            return np.argsort(-self.areas * rng.lognormal(0, SHUFFLE, len(self.areas)))
        return rng.permutation(len(self.areas))

    def parts(self, genome: Array) -> Array:
        """In the order of placing."""
        return genome

    def places(self, genome: Array) -> Array:
        """A (column, row, stencil) for each of `parts`."""
        return self.placer.in_order(genome)

    def meaning(self, genome: Array) -> Hashable:
        """The same for chromosomes that differ only in which copy of a pattern is which."""
        return hash(tuple(self.stencils.options[genome, 0].tolist()))

    def score(self, genome: Array, places: Array) -> float:
        """The length and, with the tie-break, a little for the area of the parts near the right edge.

        Most changes leave the length as it is. The tie-break lets the GA see those that empty the last stretch.
        """
        stencils, length = self.stencils, self.stencils.length(places)
        if not self.tie_break:
            return length
        rights = (places[:, 0] + stencils.reach[places[:, 2]]) * stencils.dot
        nearness = np.exp((rights - length) / self._side)
        crowding = float(self.areas[self.parts(genome)] @ nearness) / stencils.job.width
        return round(length + TIE_BREAK * crowding, 10)


class DuplicateFilter:
    """Keeps evaluations from being spent on chromosomes that have been tried before."""

    def __init__(self, meaning: Callable[[Array], Hashable]) -> None:
        self._meaning = meaning
        self._tried: set[Hashable] = set()

    def remember(self, genome: Array) -> None:
        self._tried.add(self._meaning(genome))

    def mutate(self, genome: Array, rng: Generator) -> Change | None:
        """A swap that makes a chromosome new, if it is not new already and one can be found."""
        if len(genome) > 1 and self._meaning(genome) in self._tried:
            for _ in range(RETRIES):
                change = swap(genome, *two_positions(len(genome), rng))
                if self._meaning(change.genome) not in self._tried:
                    return change._replace(operator="retry")
        return None
