"""What a swap gains, worked out from the two nodes' D-values instead of from the whole cut."""

import numpy as np

from edu_ga.kernels import kernel
from edu_ga.recording.model import Array
from edu_ga.topics.bisection.model import Links


@kernel
def gain(links: Links, d_values: Array, a: int, b: int) -> float:
    """D(a) + D(b) − 2 w(a, b): both D-values count the edge between them as freed, yet it stays cut.

    No weight is negative, so the sum of the D-values is a bound that rules out most swaps without this look-up.
    """
    starts, others, weights = links
    low, high = np.int64(starts[a]), np.int64(starts[a + 1])
    while low < high:
        middle = (low + high) // 2
        if others[middle] == b:
            return float(d_values[a] + d_values[b] - 2 * weights[middle])
        if others[middle] < b:
            low = middle + 1
        else:
            high = middle
    return float(d_values[a] + d_values[b])


@kernel
def change_side(links: Links, split: Array, d_values: Array, node: int) -> None:
    """Move a node across, and bring its D-value and its neighbours' up to date."""
    starts, others, weights = links
    split[node] = 1 - split[node]
    d_values[node] = -d_values[node]
    for link in range(starts[node], starts[node + 1]):
        other = others[link]
        d_values[other] += -2 * weights[link] if split[other] == split[node] else 2 * weights[link]
