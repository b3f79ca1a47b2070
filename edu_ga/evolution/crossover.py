"""Crossovers. Each has a pure form that takes its choices, and a `random_` form that draws them."""

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.operators import Crossover, two_positions
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array


def one_point(a: Array, b: Array, cut: int) -> Change:
    """A's genes before the cut, B's after it."""
    return Change("one-point", np.concatenate([a[:cut], b[cut:]]), (cut,))


def cycle(a: Array, b: Array, start: int) -> Change:
    """CX: the positions on the cycle through `start` come from A, and all others from B.

    Every gene keeps a position that it had in a parent. The choices are the cycle's positions, in order.
    """
    leads_to = np.argsort(a)[b].tolist()  # for each position, where A holds B's gene
    positions = [start]
    while (following := leads_to[positions[-1]]) != start:
        positions.append(following)
    child = b.copy()
    on_cycle = np.array(positions)
    child[on_cycle] = a[on_cycle]
    return Change("cx", child, positions)


def partially_mapped(a: Array, b: Array, start: int, stop: int) -> Change:
    """PMX: A's segment stays in place and B gives the rest; a repeat is mapped through the segment."""
    partner = dict(zip(a[start:stop].tolist(), b[start:stop].tolist(), strict=True))
    genes = b.tolist()
    for position, gene in enumerate(genes):
        if not start <= position < stop:
            while gene in partner:
                gene = partner[gene]
            genes[position] = gene
    child = np.array(genes, dtype=a.dtype)
    child[start:stop] = a[start:stop]
    return Change("pmx", child, (start, stop))


def order(a: Array, b: Array, start: int, stop: int) -> Change:
    """OX: A's segment stays in place; the other genes follow it in B's order, read from the second cut."""
    kept = set(a[start:stop].tolist())
    rest = [gene for gene in np.roll(b, -stop).tolist() if gene not in kept]
    child = np.array(a[start:stop].tolist() + rest, dtype=a.dtype)
    return Change("ox", np.roll(child, start), (start, stop))


def random_cycle(a: Array, b: Array, rng: Generator) -> Change:
    """CX from a position where the parents differ: anywhere else the cycle has one gene and B is cloned."""
    (differing,) = (a != b).nonzero()
    return cycle(a, b, int(differing[int(rng.random() * len(differing))]) if len(differing) else 0)


def random_partially_mapped(a: Array, b: Array, rng: Generator) -> Change:
    return partially_mapped(a, b, *two_positions(len(a) + 1, rng))


def random_order(a: Array, b: Array, rng: Generator) -> Change:
    return order(a, b, *two_positions(len(a) + 1, rng))


# The crossovers for genomes that are permutations of 0, 1, 2, ...
PERMUTATION_CROSSOVERS: dict[str, Crossover] = {
    "cx": random_cycle,
    "pmx": random_partially_mapped,
    "ox": random_order,
}
