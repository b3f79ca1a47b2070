"""A weighted graph, and its splits. A split is an array that gives each node's side: 0 (left) or 1 (right).

With an odd number of nodes the right side has one more.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from edu_ga.recording.model import Array, Json

MOST_NODES = 20_000
MOST_EDGES = 500_000
MOST_WEIGHT = 1e15
FEW_NODES = 36  # up to here every node is drawn with its name

# (starts, others, weights): node v's edges are at starts[v]:starts[v + 1], in order of the node at their far end.
Links = tuple[Array, Array, Array]


@dataclass(frozen=True, eq=False)
class Graph:
    names: Sequence[str]
    edges: Array  # (node, node), each edge once
    weights: Array  # none is negative
    places: Array | None = None  # (x, y) from 0 to 1, if the graph can be drawn as a map

    def __len__(self) -> int:
        return len(self.names)

    @cached_property
    def links(self) -> Links:
        near, far = np.concatenate([self.edges, self.edges[:, ::-1]]).T
        order = np.lexsort((far, near))
        starts = np.searchsorted(near[order], np.arange(len(self) + 1))
        # Unsigned, so that compiled code need not test each index for being negative.
        return starts.astype(np.uint32), far[order].astype(np.uint32), np.tile(self.weights, 2)[order]

    @cached_property
    def noise(self) -> float:
        """A gain no larger than this is rounding error. Taking it could make a search loop for ever."""
        return 1e-13 * float(self.weights.sum())

    def crossing(self, split: Array) -> Array:
        """Which edges join the two sides."""
        crosses: Array = split[self.edges[:, 0]] != split[self.edges[:, 1]]
        return crosses

    def cut(self, split: Array) -> float:
        return float(self.weights @ self.crossing(split))

    def d_values(self, split: Array) -> Array:
        """For each node, its edges to the other side minus those to its own: Kernighan and Lin's D."""
        outward = np.where(self.crossing(split), self.weights, -self.weights)
        return np.bincount(self.edges.ravel(), np.repeat(outward, 2), len(self)).astype(np.float64)

    def between(self, rows: Array, columns: Array) -> Array:
        """The weight of the edge from each node of `rows` to each of `columns`; 0 where there is none."""
        row, column = np.full((2, len(self)), -1)
        row[rows], column[columns] = np.arange(len(rows)), np.arange(len(columns))
        table = np.zeros((len(rows), len(columns)))
        for near, far in (self.edges.T, self.edges.T[::-1]):
            wanted = (row[near] >= 0) & (column[far] >= 0)
            table[row[near[wanted]], column[far[wanted]]] = self.weights[wanted]
        return table

    def weight(self, a: int, b: int) -> float:
        return float(self.between(np.array([a]), np.array([b]))[0, 0])

    def gains(self, split: Array, rows: Array, columns: Array) -> Array:
        """How far the cut would fall if a node of `rows` traded sides with one of `columns`."""
        d_values = self.d_values(split)
        table = d_values[rows, None] + d_values[columns] - 2 * self.between(rows, columns)
        return np.where(np.abs(table) > self.noise, table, 0)

    def solution(self, split: Array) -> Json:
        return {"sides": [[self.names[node] for node in side.tolist()] for side in sides(split)]}

    def to_json(self) -> Json:
        return {"names": self.names, "edges": self.edges, "weights": self.weights, "places": self.places}

    @classmethod
    def from_json(cls, data: Json) -> "Graph":
        edges, places = np.array(data["edges"], dtype=np.int64).reshape(-1, 2), data.get("places")
        weights = np.array(data["weights"], dtype=np.float64)
        return cls(data["names"], edges, weights, None if places is None else np.array(places))


class Search(NamedTuple):
    """Where a local search ended, and how it got there."""

    split: Array
    examined: int  # neighbours
    steps: Array  # two columns, whose meaning each method gives


def sides(split: Array) -> tuple[Array, Array]:
    """The nodes on the left, and those on the right."""
    return np.flatnonzero(split == 0), np.flatnonzero(split)


def random_split(nodes: int, rng: Generator) -> Array:
    return (rng.permutation(nodes) >= nodes // 2).astype(np.int8)


def distance(splits: Array, other: Array) -> Array:
    """The Hamming distance from one or many splits to another, a split and its mirror image counting as one."""
    differing = np.count_nonzero(splits != other, axis=-1)
    return np.asarray(np.minimum(differing, len(other) - differing))
