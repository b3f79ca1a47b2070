"""Parts that turn (Ono, Tashiro and Yokoi, §4). A gene is a row: the part, and its angle in whole degrees."""

from collections.abc import Hashable

import numpy as np
from numpy.random import Generator

from edu_ga.errors import UserError
from edu_ga.evolution.crossover import random_cycle
from edu_ga.evolution.operators import Mutation
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.methods.orders import Orders
from edu_ga.topics.nesting.methods.stencils import Angles, Stencils
from edu_ga.topics.nesting.model import Job, turned


def angle_step(rotation: str) -> int:
    """The degrees between one angle and the next, from "none", "free" or a number."""
    text = rotation.lower().removesuffix("°")
    step = {"none": 360, "free": 1}.get(text) or (int(text) if text.isdecimal() and len(text) < 4 else 0)
    if not 1 <= step <= 360:
        raise UserError(f"rotation must be none, free or a step of 1 to 360 whole degrees, not '{rotation}'.")
    return step


def allowed_angles(job: Job, step: int) -> Angles:
    """Multiples of the step. A pattern that lists its own orientations keeps to those, one for a whole degree."""
    angles = []
    for pattern in job.patterns:
        own = pattern.angles or range(360)
        kept = {int(angle): float(angle) for angle in own if step == 1 or angle % step == 0}
        angles.append(list(kept.values()) or [own[0]])
    return angles


class TurnedOrders(Orders):
    """The order and the angles together. Swapping two rows moves each angle with its part."""

    def __init__(self, stencils: Stencils, tie_break: bool = False) -> None:
        super().__init__(stencils, tie_break)
        self._degrees = stencils.angle.astype(np.int64)
        self._kinds = np.array(stencils.job.kinds)
        self._stencil = np.zeros((len(stencils.angles), 360), np.int64)  # by pattern and angle
        self._stencil[stencils.kind, self._degrees] = np.arange(len(self._degrees))

    def initial_genome(self, rng: Generator, largest_first: bool = False) -> Array:
        order = super().initial_genome(rng, largest_first)
        return np.column_stack([order, self._degrees[rng.integers(*self.stencils.options[order].T)]])

    def parts(self, genome: Array) -> Array:
        return genome[:, 0]

    def chosen(self, genome: Array) -> Array:
        """The stencil that each gene names."""
        stencils: Array = self._stencil[self._kinds[genome[:, 0]], genome[:, 1]]
        return stencils

    def places(self, genome: Array) -> Array:
        return self.placer.as_turned(self.chosen(genome))

    def meaning(self, genome: Array) -> Hashable:
        return hash(tuple(self.chosen(genome).tolist()))

    def random_turn(self, rate: float) -> Mutation:
        """Figure 11: with chance `rate` one part, of those that can turn, gets another of its angles."""
        first, stop = self.stencils.options.T

        def mutate(genome: Array, rng: Generator) -> Change | None:
            free = np.flatnonzero((stop - first)[genome[:, 0]] > 1)
            if not len(free) or rng.random() >= rate:
                return None
            position = int(free[rng.integers(len(free))])
            part = genome[position, 0]
            other = rng.integers(first[part], stop[part] - 1)
            other += other >= self.chosen(genome)[position]
            return turn(genome, position, self._degrees[other])

        return mutate


def turn(genome: Array, position: int, angle: int) -> Change:
    child = genome.copy()
    child[position, 1] = angle
    return Change("turn", child, (position,))


def random_cycle_with_angles(a: Array, b: Array, rng: Generator) -> Change:
    """Figure 10: CX on the orders, and every angle comes from the parent that gave its part."""
    cycle = list(random_cycle(a[:, 0], b[:, 0], rng).choices)
    child = b.copy()
    child[cycle] = a[cycle]
    return Change("cx", child, cycle)


def turned_dots(mask: Array, angle: float) -> tuple[Array, Array, Array]:
    """§4.5: a part's dots on a square with room to turn; then those dots turned forwards, and backwards.

    Forwards, each dot goes to where its middle lands: some land together, and leave others empty (figure 13).
    Backwards, each dot of the result looks up the dot that it came from, so none is left out.
    """
    covered = np.argwhere(mask) - np.array(mask.shape) // 2
    half = int(np.hypot(*(covered + 0.5).T).max()) + 2
    drawn, forwards = np.zeros((2, 2 * half, 2 * half), np.bool_)
    drawn[*(covered + half).T] = True
    forwards[*(np.floor(turned(covered + 0.5, angle)).astype(int) + half).T] = True
    middles = np.argwhere(np.ones_like(drawn)) - half + 0.5
    sources = np.clip(np.floor(turned(middles, -angle)).astype(int) + half, 0, 2 * half - 1)
    return drawn, forwards, drawn[*sources.T].reshape(drawn.shape)
