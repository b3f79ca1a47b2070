"""Kernighan and Lin's method, as Inayoshi et al. give it in appendix C."""

from collections.abc import Callable

import numpy as np

from edu_ga.kernels import kernel
from edu_ga.recording.model import Array
from edu_ga.topics.bisection.methods.best_pair import best_pair, d_value_trees, set_d_value
from edu_ga.topics.bisection.model import Graph, Links, Search

END_OF_PASS = -1
_CLOSING_ROW = np.full((1, 2), END_OF_PASS)


@kernel
def try_pass(links: Links, split: Array) -> tuple[Array, Array]:
    """Steps 1 to 3: swap the best free pair, gain or loss, and lock it, until a side has no free node.

    Returns the pairs (left node, right node) and their gains g. The split itself is left as it is.
    """
    starts, others, weights = links
    d_values = np.zeros(len(split))
    for node in range(len(split)):
        for link in range(starts[node], starts[node + 1]):
            d_values[node] += weights[link] * (2 * (split[others[link]] ^ split[node]) - 1)
    trees = d_value_trees(split, d_values)
    pairs, gains = np.zeros((len(split) // 2, 2), np.int64), np.zeros(len(split) // 2)
    for swap in range(len(pairs)):
        pairs[swap, 0], pairs[swap, 1], gains[swap] = best_pair(links, trees, d_values)
        for side in range(2):
            node = pairs[swap, side]
            d_values[node] = -np.inf  # This locks it: no change of D-value can bring it back.
            set_d_value(trees, side, node, -np.inf)
            for link in range(starts[node], starts[node + 1]):
                other = others[
                    link
                ]  # Its D-value rises if the node left its side, and falls if the node joined it.
                d_values[other] += weights[link] * (2 - 4 * (split[other] ^ side))
                set_d_value(trees, int(split[other]), other, d_values[other])
    return pairs, gains


def best_prefix(gains: Array, noise: float) -> int:
    """Step 4: the fewest first swaps whose running sum G is largest; none unless G is above 0."""
    running = gains.cumsum()
    peak = running.max()
    return int((running >= peak - noise).argmax()) + 1 if peak > noise else 0


def pairs_examined(nodes: int) -> int:
    """The neighbours that a pass chooses among: n² for its first swap, (n − 1)² for the next, and so on."""
    half = nodes // 2
    return half * (half + 1) * (2 * half + 1) // 6 + nodes % 2 * half * (half + 1) // 2


def kernighan_lin(
    graph: Graph, start: Array, listener: Callable[[Array, Array], bool] = lambda pairs, gains: True
) -> Search:
    """Passes until one gains nothing, or the listener, who is told of each, returns False.

    The search's steps are the pairs kept, with a row of END_OF_PASS after each pass.
    """
    split, steps, passes = start.astype(np.int8), [], 0
    while True:
        pairs, gains = try_pass(graph.links, split)
        kept = pairs[: best_prefix(gains, graph.noise)]
        split[kept] = 1, 0
        steps += [kept, _CLOSING_ROW]
        passes += 1
        if not listener(pairs, gains) or not len(kept):
            return Search(split, passes * pairs_examined(len(graph)), np.concatenate(steps))


def kept_by_pass(steps: Array) -> list[Array]:
    """A search's steps, as the pairs that each pass kept."""
    return [rows[:-1] for rows in np.split(steps, np.flatnonzero(steps[:, 0] == END_OF_PASS) + 1)[:-1]]
