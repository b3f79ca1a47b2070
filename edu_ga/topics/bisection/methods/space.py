"""The whole search space of a small graph (Inayoshi et al., appendix A)."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.random import Generator

from edu_ga.recording.model import Array, Json
from edu_ga.topics.bisection.model import Graph, random_split

MOST_ENUMERATED = 20  # nodes: 184,756 splits


@dataclass(frozen=True)
class Space:
    """States are numbered by their row in `splits`."""

    splits: Array
    cuts: Array

    @classmethod
    def of(cls, graph: Graph) -> "Space":
        nodes, codes = len(graph), np.arange(2 ** len(graph), dtype=np.int32)
        codes = codes[np.bitwise_count(codes) == nodes - nodes // 2]
        bits = np.array([codes >> (nodes - 1 - node) & 1 for node in range(nodes)], dtype=np.int8)
        cuts = np.zeros(len(codes))
        for (a, b), weight in zip(graph.edges, graph.weights, strict=True):
            cuts += weight * (bits[a] != bits[b])
        return cls(bits.T, cuts)

    def state(self, split: Array) -> int:
        return int((self.splits == split).all(axis=1).argmax())

    def distances(self, state: int) -> Array:
        """The Hamming distance to every state: how many nodes are on another side."""
        counts: Array = (self.splits != self.splits[state]).sum(axis=1)
        return counts

    def neighbours(self, state: int) -> list[int]:
        """The states one swap away."""
        return [int(other) for other in np.flatnonzero(self.distances(state) == 2)]

    @cached_property
    def optima(self) -> list[int]:
        """The states that no neighbour beats, best first."""
        order = np.argsort(self.cuts, kind="stable").tolist()
        return [
            state for state in order if self.cuts[state] <= self.cuts[self.neighbours(state)].min() * (1 + 1e-12)
        ]


def exact(graph: Graph) -> Json | None:
    """The best split of all, for a graph small enough to try every one."""
    if len(graph) > MOST_ENUMERATED:
        return None
    space = Space.of(graph)
    best = space.splits[space.cuts.argmin()]
    return {"objective": graph.cut(best), "solution": graph.solution(best)}


def random_cuts(graph: Graph, count: int, rng: Generator) -> Array:
    """The cuts of random splits: a sample of a space that is too large to list (the paper's figure 1)."""
    return np.array([graph.cut(random_split(len(graph), rng)) for _ in range(count)])
