"""The whole search space of a small graph (Inayoshi et al., appendix A), and steepest ascent through it."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.topics.bisection.model import Graph


@dataclass(frozen=True)
class Space:
    """States are numbered by their row in `splits`."""

    splits: Array
    cuts: Array

    @classmethod
    def of(cls, graph: Graph) -> "Space":
        nodes = range(len(graph.names))
        splits = np.array(
            [[node not in left for node in nodes] for left in combinations(nodes, len(nodes) // 2)], np.int8
        )
        return cls(splits, np.array([graph.cut(split) for split in splits]))

    def distances(self, state: int) -> Array:
        """The Hamming distance to every state: how many nodes are on another side."""
        counts: Array = (self.splits != self.splits[state]).sum(axis=1)
        return counts

    def neighbours(self, state: int) -> list[int]:
        """The states one swap away."""
        return [int(other) for other in np.flatnonzero(self.distances(state) == 2)]

    def is_local_optimum(self, state: int) -> bool:
        return bool(self.cuts[state] <= self.cuts[self.neighbours(state)].min())


def steepest_ascent(space: Space, state: int) -> list[int]:
    """The states visited: move to the best neighbour for as long as it is strictly better."""
    walk = [state]
    while space.cuts[best := min(space.neighbours(state), key=space.cuts.__getitem__)] < space.cuts[state]:
        state = best
        walk.append(state)
    return walk
