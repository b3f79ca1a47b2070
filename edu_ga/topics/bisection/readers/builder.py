"""Collects the nodes and edges that a file lists, and makes one simple undirected graph of them."""

import math
from collections.abc import Callable

import numpy as np

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.topics.bisection.model import MOST_EDGES, MOST_NODES, MOST_WEIGHT, Graph
from edu_ga.wording import counted

Note = Callable[[str], None]


class GraphBuilder:
    """Collects a file's nodes and edges into a Graph."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self.nodes: dict[str, str] = {}  # from the name that edges use to the name that is shown
        self.arcs: dict[tuple[str, str], float] = {}  # each direction apart
        self.notes: list[str] = []
        self._loops = self._listed = self._weighted = 0

    def node(self, name: str, line: int | None = None) -> None:
        self.nodes.setdefault(name, name)
        if len(self.nodes) > MOST_NODES:
            raise self._too_large(line)

    def numbered(self, count: int, line: int, first: int = 1) -> None:
        """Nodes that the file only counts."""
        if count > MOST_NODES:
            raise self._too_large(line)
        self.nodes = {str(node): str(node) for node in range(first, first + count)}

    def label(self, labels: dict[str, str]) -> None:
        """Show the nodes by their labels, if each has its own."""
        if len(set(labels.values()) - {""}) == len(self.nodes):
            self.nodes = {name: labels[name] for name in self.nodes}
        elif any(labels.values()):
            self.notes.append("Some node labels are missing or repeated, so the nodes go by their ids.")

    def edge(self, a: str, b: str, weight: float | None, line: int | None = None) -> None:
        """An edge between nodes that are known already."""
        for name in (a, b):
            if name not in self.nodes:
                raise self.source.error(
                    f"an edge ends at '{name[:40]}', which is not one of the {len(self.nodes):,} nodes. "
                    "Correct the edge, or add the node.",
                    line,
                )
        if a == b:
            self._loops += 1
            return
        if weight is not None and not 0 <= weight <= MOST_WEIGHT:
            raise self.source.error(
                f"the edge from {a[:40]} to {b[:40]} weighs {weight:g}. Use weights from 0 to {MOST_WEIGHT:g}.",
                line,
            )
        self._listed += 1
        self._weighted += weight is not None
        self.arcs[a, b] = self.arcs.get((a, b), 0) + (1 if weight is None else weight)
        if len(self.arcs) > 2 * MOST_EDGES:
            raise self._too_large(line)

    def number(self, word: str, line: int | None = None) -> float:
        """A number in a format whose specification allows only a decimal point."""
        try:
            value = float(word)
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise self.source.error(f"expected a number such as 3 or 0.25, not '{word[:40]}'.", line)
        return value

    def whole(self, word: str, line: int) -> int:
        if not word.isdecimal() or len(word) > 18:
            raise self.source.error(f"expected a whole number such as 3, not '{word[:40]}'.", line)
        return int(word)

    def graph(self) -> Graph:
        """Numbered nodes and all edges are put in order, so that one graph gives one run in every format."""
        if len(self.nodes) < 2:
            raise self.source.error(
                f"this graph has {counted(len(self.nodes), 'node')}. Splitting needs 2 or more."
            )
        names = list(self.nodes)
        if all(name.isdecimal() and len(name) <= 18 for name in names):
            names.sort(key=int)
        weights = self._undirected({name: node for node, name in enumerate(names)})
        if len(weights) > MOST_EDGES:
            raise self._too_large(None)
        if self._loops:
            self.notes.append(f"Left out {counted(self._loops, 'self-loop')}, which no split can cut.")
        if 0 < self._weighted < self._listed:
            self.notes.append(f"Took a weight of 1 for {counted(self._listed - self._weighted, 'edge')} with none.")
        pairs = sorted(weights)
        return Graph(
            [self.nodes[name] for name in names],
            np.array(pairs, dtype=np.int64).reshape(-1, 2),
            np.array([weights[pair] for pair in pairs], dtype=np.float64),
        )

    def _undirected(self, index: dict[str, int]) -> dict[tuple[int, int], float]:
        """Repeats of an edge add up, unless they have no weights or only list it again from its other end."""
        mirrored = all(self.arcs.get((b, a), weight) == weight for (a, b), weight in self.arcs.items())
        weights: dict[tuple[int, int], float] = {}
        for (a, b), weight in self.arcs.items():
            pair = min(index[a], index[b]), max(index[a], index[b])
            weights[pair] = weight + (0 if mirrored else weights.get(pair, 0)) if self._weighted else 1
        returning = len(self.arcs) - len(weights) if mirrored else 0
        if 0 < returning < len(weights):
            self.notes.append(f"Counted {counted(returning, 'edge')} once, though listed from both ends.")
        if repeats := self._listed - returning - len(weights):
            done = "Added up the weights of" if self._weighted else "Left out"
            self.notes.append(f"{done} {counted(repeats, 'repeated edge')}.")
        return weights

    def _too_large(self, line: int | None) -> UserError:
        return self.source.error(
            f"a graph may have up to {MOST_NODES:,} nodes and {MOST_EDGES:,} edges. Give a smaller one.", line
        )
