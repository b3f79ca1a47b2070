"""A split of a graph, drawn in whichever way suits the graph's size."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import permutations, product
from textwrap import wrap

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.model import Panel
from edu_ga.topics.bisection.model import FEW_NODES, Graph
from edu_ga.topics.bisection.views.matrix import draw_matrix, weight_totals
from edu_ga.topics.bisection.views.node_map import draw_map, territories
from edu_ga.topics.bisection.views.sides import LOCKED, MOST_MAPPED, MOST_WEIGHTS, SIDES, Diagram
from edu_ga.wording import counted, number

_LISTED_EDGES = 200


@dataclass(frozen=True)
class Picture:
    graph: Graph
    seats: Sequence[int]  # the left side's nodes and then the right side's; a swap exchanges two seats
    marked: Collection[int] = ()
    locked: Collection[int] = ()
    lit: Collection[int] | None = None  # edges; if given, the others fade

    @classmethod
    def of(cls, graph: Graph, split: Array) -> "Picture":
        return cls(graph, np.argsort(split, kind="stable").tolist())

    @property
    def left(self) -> list[int]:
        return list(self.seats[: len(self.graph) // 2])

    @property
    def right(self) -> list[int]:
        return list(self.seats[len(self.graph) // 2 :])

    @property
    def split(self) -> Array:
        split = np.zeros(len(self.graph), dtype=np.int8)
        split[self.right] = 1
        return split

    @property
    def cut(self) -> float:
        return self.graph.cut(self.split)

    @property
    def share(self) -> float:
        """How much of a stage's width it takes when something stands beside it."""
        return 0.48 if len(self.graph) <= FEW_NODES else 0.5 if self.graph.places is None else 0.6

    def untangled(self) -> "Picture":
        """The same split, reseated so that its edges cross least, if it is small enough to try every seating."""
        if len(self.graph) > 8:
            return self
        orders = product(permutations(sorted(self.left)), permutations(sorted(self.right)))
        rounds = np.array([[*left, *right[::-1]] for left, right in orders])  # the seats, round the circle
        low, high = np.sort(rounds.argsort(axis=1)[:, self.graph.edges], axis=2).transpose(2, 0, 1)[..., None]
        crossings = (low < low.mT) & (low.mT < high) & (high < high.mT)
        best = rounds[crossings.sum(axis=(1, 2)).argmin()].tolist()
        return replace(self, seats=[*best[: len(self.left)], *best[len(self.left) :][::-1]])

    def edges_at(self, nodes: Sequence[int]) -> list[int]:
        edges: list[int] = np.flatnonzero(np.isin(self.graph.edges, nodes).any(axis=1)).tolist()
        return edges

    def after(self, pairs: Sequence[Sequence[int]]) -> "Picture":
        """The picture, unmarked, once these pairs have swapped in turn."""
        seats, seat = list(self.seats), np.argsort(self.seats).tolist()
        for a, b in pairs:
            seat[a], seat[b] = seat[b], seat[a]
            seats[seat[a]], seats[seat[b]] = a, b
        return Picture(self.graph, seats)

    def panel(self, title: str) -> Panel:
        return Panel("split", title, self.draw_alone, f"cut {number(self.cut)}", self.sketch, self.table)

    def draw_alone(self, canvas: Canvas, box: Box) -> None:
        self.draw(
            canvas, box.centred(min(box.w, max(480, 1.9 * box.h)), box.h) if len(self.graph) <= FEW_NODES else box
        )

    def draw(self, canvas: Canvas, box: Box) -> None:
        graph, canvas = self.graph, canvas.scope("graph")
        diagram = Diagram(graph, self.split, self.marked, self.locked, self.lit)
        if len(graph) <= MOST_MAPPED and graph.places is not None:
            diagram.draw_mapped(canvas, box)
        elif len(graph) <= FEW_NODES:
            diagram.draw_apart(canvas, box, self.seats)
        elif graph.places is not None:
            draw_map(canvas, box, graph, self.split, self.marked, self.locked)
        else:
            draw_matrix(canvas, box, graph, self.split, self.seats, self.marked)

    def sketch(self, sketch: Sketch) -> None:
        """A map's territories; or the sides' nodes, and where the weight lies."""
        if self.graph.places is not None and len(self.graph) > FEW_NODES:
            land = self.split[territories(self.graph)]
            for y, x in np.ndindex(2 * sketch.rows, sketch.columns):
                side = land[y * len(land) // (2 * sketch.rows), x * land.shape[1] // sketch.columns]
                sketch.dot(x, y, SIDES[1] if side else "well")
            return
        self.sketch_sides(sketch)
        whole = self.graph.weights.sum() or 1
        for row, (name, total, colour) in enumerate(weight_totals(self.graph, self.split), 3):
            sketch.text(0, row, f"{name:<17}{number(total):>8}")
            sketch.bar(27, row, max(1, sketch.columns - 28), total / whole, colour)
        self.sketch_edges(sketch, 7)

    def sketch_sides(self, sketch: Sketch, top: int = 0) -> None:
        """Two lines, one for each side, with as many names as fit."""
        for side, nodes in enumerate((self.left, self.right)):
            column = sketch.text(0, top + side, f"side {side} ", "muted")
            for count, node in enumerate(nodes):
                name, marked = self.graph.names[node][:12], node in self.marked
                if column + len(name) + 12 * (count < len(nodes) - 1) + 2 > sketch.columns:
                    sketch.text(column, top + side, f" +{len(nodes) - count:,} more", "muted")
                    break
                text = f"[{name}]" if node in self.locked else f" {name}{'' if marked else ' '}"
                column = sketch.tile(
                    column, top + side, text, pale(LOCKED, 0.3) if node in self.locked else SIDES[side], marked
                )

    def sketch_edges(self, sketch: Sketch, top: int, spare: int = 0) -> int:
        """A small graph's edges with their weights, if they fit with `spare` rows left. Returns the next row."""
        graph, lines = self.graph, list[tuple[str, Colour]]()
        if len(graph.edges) > MOST_WEIGHTS:
            return top
        for name, is_cut, colour in (("cut    ", True, "bad"), ("not cut", False, "muted")):
            edges = np.flatnonzero(graph.crossing(self.split) == is_cut)
            words = [
                f"{'–'.join(graph.names[n] for n in graph.edges[e])}={number(graph.weights[e])}" for e in edges
            ]
            text = wrap(
                "  ".join(words), max(20, sketch.columns), initial_indent=f"{name} ", subsequent_indent=" " * 8
            )
            lines += [(line, colour) for line in text]
        if top + len(lines) + spare > sketch.rows:
            return top
        for row, (line, colour) in enumerate(lines, top):
            sketch.text(0, row, line, colour)
        return top + len(lines)

    def table(self) -> Table:
        """Every edge of a small graph, the lit ones first; or else the heaviest that are cut."""
        graph = self.graph
        if len(graph) <= MOST_MAPPED:
            crossing, lit = graph.crossing(self.split), self.lit or ()
            order = sorted(range(len(crossing)), key=lambda edge: (edge not in lit, not crossing[edge]))
            edges = [
                [
                    "–".join(graph.names[node] for node in graph.edges[edge]),
                    number(graph.weights[edge]),
                    "cut" * int(crossing[edge]),
                ]
                for edge in order
            ]
            return Table("Edges", ["", "weight", ""], edges)
        cut = np.flatnonzero(graph.crossing(self.split))
        heaviest = cut[np.argsort(-graph.weights[cut], kind="stable")[:_LISTED_EDGES]]
        rows = [
            [*(graph.names[node] for node in graph.edges[edge]), number(graph.weights[edge])] for edge in heaviest
        ]
        title = counted(len(cut), "cut edge") + (f": heaviest {_LISTED_EDGES}" if len(cut) > _LISTED_EDGES else "")
        return Table(title, ["from", "to", "weight"], rows)
