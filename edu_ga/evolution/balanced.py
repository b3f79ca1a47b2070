"""Crossover for bit strings that are half ones, and whose mirror image means the same (Inayoshi et al., §3.4)."""

import numpy as np
from numpy.random import Generator

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array


def aligned(a: Array, b: Array) -> Array:
    """Step 1: B, with every bit flipped if it differs from A in more than half of them."""
    return 1 - b if 2 * np.count_nonzero(a != b) > len(a) else b


def differing_positions(a: Array, b: Array) -> tuple[Array, Array]:
    """Step 3: list X, the positions where A has 0 and B has 1, and list Y, where A has 1 and B has 0."""
    return np.flatnonzero(a < b), np.flatnonzero(a > b)


def balanced(a: Array, b: Array, ones: Array) -> Change:
    """The child keeps the bits on which the parents agree. Of the other positions, those in `ones` get a 1.

    The one choice recorded is whether B was flipped: the child's own bits at X and Y are the others.
    """
    turned = aligned(a, b)
    child = a & turned
    child[ones] = 1
    return Change("balanced", child, (int(turned is not b),))


def random_balanced(a: Array, b: Array, rng: Generator, chance: float = 0.5) -> Change:
    """Each position of X gets a 1 with the given chance (step 4), and Y makes up the balance (step 5)."""
    x, y = differing_positions(a, aligned(a, b))
    heads = x[rng.random(len(x)) < chance]
    missing = max(0, len(y) - len(heads))  # With an odd number of bits, X can be one longer than Y.
    return balanced(a, b, np.concatenate([heads, rng.permutation(y)[:missing]]))
