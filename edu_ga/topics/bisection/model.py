"""A weighted graph, and its splits. A split is an array that gives each node's side, 0 or 1."""

from collections.abc import Sequence
from dataclasses import dataclass
from string import ascii_uppercase

import numpy as np
from numpy.random import Generator

from edu_ga.recording.model import Array, Json


@dataclass(frozen=True, eq=False)
class Graph:
    names: Sequence[str]
    edges: Array  # (node, node), each edge once
    weights: Array

    def crossing(self, split: Array) -> Array:
        """Which edges join the two sides."""
        crosses: Array = split[self.edges[:, 0]] != split[self.edges[:, 1]]
        return crosses

    def cut(self, split: Array) -> float:
        return float(self.weights[self.crossing(split)].sum())

    def solution(self, split: Array) -> Json:
        return {"sides": [[self.names[node] for node in np.flatnonzero(split == side).tolist()] for side in (0, 1)]}

    def to_json(self) -> Json:
        return {"names": self.names, "edges": self.edges, "weights": self.weights}

    @classmethod
    def from_json(cls, data: Json) -> "Graph":
        return cls(data["names"], np.array(data["edges"], dtype=np.int64).reshape(-1, 2), np.array(data["weights"]))


def small_graph(nodes: int, rng: Generator) -> Graph:
    """Lettered nodes, three edges at each on average, with weights from 1 to 9."""
    pairs = np.column_stack(np.triu_indices(nodes, 1))
    edges = pairs[np.sort(rng.choice(len(pairs), min(len(pairs) - 1, 3 * nodes // 2), replace=False))]
    return Graph(list(ascii_uppercase[:nodes]), edges, rng.integers(1, 10, len(edges)).astype(np.float64))
