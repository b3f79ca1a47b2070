"""The encoding that Watanabe and Ono argue against (§3): each part's x and y, written in binary.

It is our reconstruction of the approach that they quote from Petridis and Kazarlis. Nothing keeps the parts
apart, so overlap is added to the length as a penalty.
"""

import math

import numpy as np
from numpy.random import Generator

from edu_ga.kernels import kernel
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.methods.stencils import Stencils

ROOM = 1.6  # x ranges over this many times the length that the parts would need with no waste


@kernel
def pile(places: Array, runs: Array, spans: Array, layers: Array) -> int:
    """Count in `layers` the parts on each dot. Returns how often a dot was covered again."""
    again = 0
    for part in range(len(places)):
        x, y, stencil = places[part, 0], places[part, 1], places[part, 2]
        for run in range(spans[stencil, 0], spans[stencil, 1]):
            dots = layers[x + runs[run, 0], y + runs[run, 1] : y + runs[run, 2]]
            again += int(np.count_nonzero(dots))
            dots += 1
    return again


class Coordinates:
    """Makes, decodes and scores such chromosomes. Every part keeps its first allowed orientation."""

    def __init__(self, stencils: Stencils, penalty: float) -> None:
        self.stencils, self.penalty, self._own = stencils, penalty, stencils.options[:, 0]
        stencils.cut(self._own)
        sizes = stencils.size[self._own]
        self.sheet = max(math.ceil(ROOM * stencils.job.least_length / stencils.dot), int(sizes[:, 0].max()))
        self.slack = (self.sheet, stencils.rows) - sizes  # how far each part can go along x and y
        self.bits = self.sheet.bit_length(), stencils.rows.bit_length()
        self.length = len(sizes) * sum(self.bits)  # of a chromosome

    def initial_genome(self, rng: Generator) -> Array:
        return rng.integers(2, size=self.length, dtype=np.int8)

    def parts(self, genome: Array) -> Array:
        return np.arange(len(self._own))

    def numbers(self, genome: Array) -> Array:
        """Each part's two binary numbers."""
        fields = np.split(genome.reshape(len(self._own), -1), self.bits[:1], axis=1)
        return np.column_stack([field @ (2 ** np.arange(field.shape[1]))[::-1] for field in fields])

    def places(self, genome: Array) -> Array:
        """Each part's (column, row, stencil). The numbers are scaled so that no part leaves the sheet."""
        return np.column_stack([self.numbers(genome) * (self.slack + 1) // 2 ** np.array(self.bits), self._own])

    def layers(self, places: Array) -> tuple[Array, float]:
        """The number of parts on each dot, and the area that is covered more than once."""
        stencils, layers = self.stencils, np.zeros((self.sheet, self.stencils.rows), np.int16)
        again = (pile.at_once if stencils.replay else pile)(places, stencils.runs, stencils.spans, layers)
        return layers, float(again * stencils.dot**2)

    def score(self, genome: Array, places: Array) -> float:
        """The length, plus `penalty` times the length of sheet that has the overlap's area."""
        overlap = self.layers(places)[1]
        return round(self.stencils.length(places) + self.penalty * overlap / self.stencils.job.width, 10)

    def pushed_apart(self, places: Array) -> Array:
        """A layout that can be cut: from the left, each part moves right until it is clear of those before it."""
        stencils, apart = self.stencils, places.copy()
        sheet = np.zeros((self.sheet + stencils.columns, stencils.rows), np.bool_)
        for part in np.argsort(places[:, 0], kind="stable"):
            x, y, stencil = places[part].tolist()
            mask = stencils.mask(stencil)
            while (under := sheet[x : x + mask.shape[0], y : y + mask.shape[1]])[mask].any():
                x += 1
            under |= mask
            apart[part, 0] = x
        return apart
