"""Crossovers. Each has a pure form that takes its choices, and a `random_` form that draws them."""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.operators import Crossover, gene_names, two_positions
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array


def one_point(a: Array, b: Array, cut: int) -> Change:
    """A's genes before the cut, B's after it."""
    return Change("one-point", np.concatenate([a[:cut], b[cut:]]), (cut,))


def two_point(a: Array, b: Array, start: int, stop: int) -> Change:
    """B's genes between the cuts, A's outside them."""
    return Change("two-point", np.concatenate([a[:start], b[start:stop], a[stop:]]), (start, stop))


def uniform(a: Array, b: Array, from_b: Sequence[int]) -> Change:
    """B's genes at the given positions, A's at the others."""
    child = a.copy()
    child[list(from_b)] = b[list(from_b)]
    return Change("uniform", child, from_b)


def one_point_order(a: Array, b: Array, cut: int) -> Change:
    """Fujita's order crossover: A's genes before the cut, then the missing ones in the order they have in B."""
    kept = set(gene_names(a[:cut]))
    missing = [position for position, gene in enumerate(gene_names(b)) if gene not in kept]
    return Change("one-point-order", np.concatenate([a[:cut], b[missing]]), (cut,))


def position_based(a: Array, b: Array, from_a: Sequence[int]) -> Change:
    """PBX: A's genes at the given positions; the missing ones fill the gaps in the order they have in B."""
    kept, child = set(gene_names(a[list(from_a)])), a.copy()
    gaps = sorted(set(range(len(a))) - set(from_a))
    child[gaps] = b[[position for position, gene in enumerate(gene_names(b)) if gene not in kept]]
    return Change("position-based", child, from_a)


def blend(a: Array, b: Array, percent: int, low: Array, high: Array) -> Change:
    """For real numbers: the point so many per cent of the way from A to B, kept within the bounds."""
    return Change("blend", np.clip(a + percent / 100 * (b - a), low, high), (percent,))


def cycle(a: Array, b: Array, start: int) -> Change:
    """CX: the positions on the cycle through `start` come from A, and all others from B.

    Every gene keeps a position that it had in a parent. The choices are the cycle's positions, in order.
    """
    place_in_a, child, positions = a.argsort(), b.copy(), [start]
    while (following := place_in_a.item(b.item(positions[-1]))) != start:
        positions.append(following)
    for position in positions:
        child[position] = a[position]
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


def _inner_cut(length: int, rng: Generator) -> int:
    return int(rng.integers(1, max(2, length)))


def _coin_tosses(length: int, rng: Generator) -> list[int]:
    heads: list[int] = np.flatnonzero(rng.random(length) < 0.5).tolist()
    return heads


def random_one_point(a: Array, b: Array, rng: Generator) -> Change:
    return one_point(a, b, _inner_cut(len(a), rng))


def random_two_point(a: Array, b: Array, rng: Generator) -> Change:
    """The second cut may fall after the last gene, or that gene could never be exchanged."""
    start, stop = two_positions(len(a), rng) if len(a) > 1 else (-1, 0)
    return two_point(a, b, start + 1, stop + 1)


def random_uniform(a: Array, b: Array, rng: Generator) -> Change:
    return uniform(a, b, _coin_tosses(len(a), rng))


def random_one_point_order(a: Array, b: Array, rng: Generator) -> Change:
    return one_point_order(a, b, _inner_cut(len(a), rng))


def random_position_based(a: Array, b: Array, rng: Generator) -> Change:
    return position_based(a, b, _coin_tosses(len(a), rng))


def random_blend(low: Array, high: Array) -> Crossover:
    """The child may overshoot a parent by a quarter: children that only lie between would huddle together."""
    return lambda a, b, rng: blend(a, b, int(rng.integers(-25, 126)), low, high)


def random_cycle(a: Array, b: Array, rng: Generator) -> Change:
    """CX from a position where the parents differ: anywhere else the cycle has one gene and B is cloned."""
    (differing,) = (a != b).nonzero()
    return cycle(a, b, differing.item(int(rng.random() * len(differing))) if len(differing) else 0)


def random_partially_mapped(a: Array, b: Array, rng: Generator) -> Change:
    return partially_mapped(a, b, *two_positions(len(a) + 1, rng))


def random_order(a: Array, b: Array, rng: Generator) -> Change:
    return order(a, b, *two_positions(len(a) + 1, rng))


def both_children(crossover: Crossover, a: Array, b: Array, rng: Generator) -> tuple[Change, Change]:
    """A pair's two children: the second comes from the same random choices, with the parents' roles exchanged."""
    state = rng.bit_generator.state
    first = crossover(a, b, rng)
    rng.bit_generator.state = state
    return first, crossover(b, a, rng)


# The crossovers for genomes that are permutations of 0, 1, 2, ...
PERMUTATION_CROSSOVERS: dict[str, Crossover] = {
    "cx": random_cycle,
    "pmx": random_partially_mapped,
    "ox": random_order,
}
