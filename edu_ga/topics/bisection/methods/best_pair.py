"""Finding the free pair with the largest gain without trying every pair.

Each side has a knock-out tree of D-values, `trees[side]`. Its second half holds a leaf for each node: the node's
D-value, or −∞ if the node is locked or on the other side. Place p holds the larger of places 2p and 2p + 1, so
place 1 holds the largest D-value of the side.
"""

import numpy as np

from edu_ga.kernels import kernel
from edu_ga.recording.model import Array
from edu_ga.topics.bisection.methods.gains import gain
from edu_ga.topics.bisection.model import Links

NOBODY = -1


@kernel
def d_value_trees(split: Array, d_values: Array) -> Array:
    """The two trees, with every node free."""
    leaves = 2
    while leaves <= len(split):
        leaves *= 2
    trees = np.full((2, 2 * leaves), -np.inf)
    for node in range(len(split)):
        trees[split[node], leaves + node] = d_values[node]
    for side in range(2):
        for place in range(leaves - 1, 0, -1):
            trees[side, place] = max(trees[side, 2 * place], trees[side, 2 * place + 1])
    return trees


@kernel
def set_d_value(trees: Array, side: int, node: int, d_value: float) -> None:
    """Change a leaf, and every place above it."""
    place = trees.shape[1] // 2 + node
    while place > 0:
        trees[side, place] = d_value
        d_value = max(d_value, trees[side, place ^ 1])
        place >>= 1


@kernel
def first_above(trees: Array, side: int, node: int, floor: float) -> int:
    """The first free node of a side, from `node` on, whose D-value is above `floor`."""
    leaves = trees.shape[1] // 2
    place = leaves + node
    while place < leaves or trees[side, place] <= floor:
        if trees[side, place] > floor:
            place *= 2
            continue
        while place & 1:
            place >>= 1
        if not place:
            return NOBODY
        place += 1
    return int(place - leaves)


@kernel
def largest_d_value(trees: Array, side: int) -> int:
    """The free node of a side that has the largest D-value."""
    leaves, place = trees.shape[1] // 2, 1
    while place < leaves:
        place = 2 * place + int(trees[side, 2 * place] < trees[side, 2 * place + 1])
    return int(place - leaves)


@kernel
def best_pair(links: Links, trees: Array, d_values: Array) -> tuple[int, int, float]:
    """The two largest D-values win, unless an edge joins them. Then every pair that might beat them is tried."""
    best_a, best_b = largest_d_value(trees, 0), largest_d_value(trees, 1)
    best = gain(links, d_values, best_a, best_b)
    a = first_above(trees, 0, 0, best - trees[1, 1]) if best < trees[0, 1] + trees[1, 1] else NOBODY
    while a != NOBODY:
        b = first_above(trees, 1, 0, best - d_values[a])
        while b != NOBODY:
            found = gain(links, d_values, a, b)
            if found > best:
                best_a, best_b, best = a, b, found
            b = first_above(trees, 1, b + 1, best - d_values[a])
        a = first_above(trees, 0, a + 1, best - trees[1, 1])
    return best_a, best_b, best
