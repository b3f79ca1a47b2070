"""A small graph with named nodes and weights: its two sides apart, or as a map on which nodes change colour."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, category, on, pale
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.topics.bisection.model import Graph
from edu_ga.wording import number

MOST_WEIGHTS = 30  # edges; with more, a weight shows only in the line's thickness and on hover
MOST_MAPPED = 12  # nodes whose names fit on a map
OPEN = 2  # in place of a side that a child's node does not have yet
SIDES: list[Colour] = [category(4), category(3), "well"]  # not blue and orange, which are the parents' colours
LOCKED: Colour = "#AAB2C2"
_BENDS = np.array([0, 24, -24, 48, -48, 80, -80, 120, -120])
_ALONG = np.linspace(0, 1, 49)


def edge_tip(graph: Graph, edge: int, is_cut: bool) -> str:
    a, b = graph.edges[edge]
    return f"{graph.names[a]}–{graph.names[b]}, weight {number(graph.weights[edge])}{': cut' if is_cut else ''}"


@dataclass(frozen=True)
class Diagram:
    graph: Graph
    split: Array
    marked: Collection[int] = ()
    locked: Collection[int] = ()
    lit: Collection[int] | None = None  # if given, all other edges fade

    def draw_apart(self, canvas: Canvas, box: Box, seats: Sequence[int]) -> None:
        """The nodes of each side sit on a bow, from the top down in the order of `seats`."""
        half = len(self.graph) // 2
        width, height, size = self._node_size(min(40, box.h / (len(seats) - half) - 2, 26 + box.w / 30), box.w / 3)
        near, far = max(width / 2 + (20 if box.w > 300 else 10), box.w * 0.15), box.w / 2 - width / 2 - 6
        places = np.zeros(len(seats), dtype=complex)
        for side, (area, nodes) in enumerate(zip(box.columns(2, 6), (seats[:half], seats[half:]), strict=True)):
            down = (np.arange(len(nodes)) + 0.5) / len(nodes)
            bow = np.sin(math.pi * down)
            out = near + (far - near) * ((bow - bow.min()) / np.ptp(bow) if len(nodes) > 2 else 0.5)
            places[list(nodes)] = box.cx + (2 * side - 1) * out + 1j * (box.y + down * box.h)
            canvas.rect(f"side{side}", area, 10, fill=pale(SIDES[side], 0.84))
            if 2 < half < 8 and area.w - near - width / 2 > 64:
                at = (area.right - 8 if side else area.x + 8, area.bottom - 14)
                canvas.text(f"label{side}", at, f"side {side}", 16, "muted", align="right" if side else "left")
        self._draw(canvas, places, (width, height, size))

    def draw_mapped(self, canvas: Canvas, box: Box) -> None:
        assert self.graph.places is not None
        width, height, size = self._node_size(min(40, 14 + box.w / 26, box.h / 4), box.w / 5)
        area = box.centred(box.w, min(box.h, 0.6 * box.w)).inset(width / 2 + 3, height / 2 + 3)
        places = (self.graph.places * (area.w, area.h) + (area.x, area.y)) @ (1, 1j)
        self._draw(canvas, places, (width, height, size))

    def _node_size(self, height: float, most: float) -> tuple[float, float, int]:
        size = max(SMALLEST, min(20, int(height / 2)))
        widest = max(text_width(name, size, "bold") for name in self.graph.names)
        return height if widest < height - 6 else max(height, min(widest + 14, most)), height, size

    def _draw(self, canvas: Canvas, places: Array, node_size: tuple[float, float, int]) -> None:
        graph, (width, height, size) = self.graph, node_size
        crossing, few = self.split[graph.edges].sum(axis=1) == 1, len(graph.edges) <= MOST_WEIGHTS
        low, high = graph.weights.min(initial=1), graph.weights.max(initial=1)
        paths = [_path(places, ends, width, height) if few else places[ends] for ends in graph.edges]
        order = sorted(range(len(paths)), key=lambda edge: (self._is_lit(edge), crossing[edge]))
        for edge in order:
            thickness = 1.5 + 3.5 * graph.weights[edge] / high if low < high else 1.2 + 0.8 * crossing[edge]
            points = [(point.real, point.imag) for point in paths[edge][:: 6 if few else 1]]
            tip = edge_tip(graph, edge, crossing[edge])
            colour = self._faded(edge, "bad" if crossing[edge] else "muted" if self.lit else "faint")
            canvas.line(f"edge{edge}", points, colour, round(float(thickness), 1), tip=tip)
        if few and not low == high == 1:
            self._draw_weights(canvas, places, paths, order[::-1], node_size)
        for node, at in enumerate(places.tolist()):
            name, locked, marked = graph.names[node], node in self.locked, node in self.marked
            fill = LOCKED if locked else SIDES[self.split[node]]
            canvas.rect(
                f"node{node}", Box(at.real, at.imag, 0, 0).centred(width, height), 3 if locked else height / 2,
                fill=fill, stroke="ink" if marked else "outline", width=4 if marked else 1.2,
                tip=f"{name}{', locked' if locked else ''}",
            )  # fmt: skip
            if height >= SMALLEST - 2:
                canvas.text(
                    f"name{node}",
                    (at.real, at.imag),
                    name,
                    size,
                    on(fill),
                    align="centre",
                    face="bold",
                    within=width,
                )

    def _is_lit(self, edge: int) -> bool:
        return self.lit is None or edge in self.lit

    def _faded(self, edge: int, colour: Colour) -> Colour:
        return colour if self._is_lit(edge) else pale(colour, 0.6)

    def _draw_weights(
        self, canvas: Canvas, places: Array, paths: list[Array], order: list[int], node: tuple[float, float, int]
    ) -> None:
        """Each weight goes where no other edge could be taken to own it, or is left out if there is no room."""
        words, size = [number(weight, 2) for weight in self.graph.weights], node[2] if len(paths) < 16 else 15
        plate = complex(max(0.7 * size, *(text_width(word, size, "bold") / 2 + 3 for word in words), 0), 0.7 * size)
        taken, clearances = places, np.full(len(places), 0.92 * (plate + complex(*node[:2]) / 2))
        middle_first = np.argsort(np.abs(_ALONG - 0.5), kind="stable")[:-4]
        gaps = [_distances(path[middle_first], paths[:edge] + paths[edge + 1 :]) for edge, path in enumerate(paths)]
        for edge in sorted(
            order, key=lambda edge: int((gaps[edge] > plate.imag).sum())
        ):  # the most hemmed in first
            spots = paths[edge][middle_first]
            offsets = spots[:, None] - taken
            room = np.maximum(np.abs(offsets.real) / clearances.real, np.abs(offsets.imag) / clearances.imag).min(1)
            room /= min(1, max(0.9, room.max()))  # A tight fit is better than no weight.
            if room.max() < 1:
                continue
            best = np.where(room >= 1, gaps[edge].clip(max=size + 3) + room.clip(max=1.3), -1).argmax()
            at = spots[best]
            taken, clearances = np.append(taken, at), np.append(clearances, 2 * plate)
            is_cut = len(set(self.split[self.graph.edges[edge]])) > 1
            area, tip = (
                Box(at.real, at.imag, 0, 0).inset(-plate.real, -plate.imag),
                edge_tip(self.graph, edge, is_cut),
            )
            stroke, colour = (self._faded(edge, "bad" if is_cut else name) for name in ("faint", "ink"))
            canvas.rect(f"plate{edge}", area, plate.imag, fill="panel", stroke=stroke, tip=tip)
            canvas.text(f"weight{edge}", (at.real, at.imag), words[edge], size, colour, align="centre", face="bold")


def _path(places: Array, ends: Array, width: float, height: float) -> Array:
    """Points of an edge, as complex numbers. It is bent as little as keeps it from under the other nodes."""
    start, end = places[ends]
    across = 1j * (end - start) / (abs(end - start) or 1)
    paths = start + _ALONG * (end - start) + 2 * _ALONG * (1 - _ALONG) * _BENDS[:, None] * across
    offsets = paths[:, :, None] - np.delete(places, ends)
    gaps = np.maximum(np.abs(offsets.real) - width / 2, np.abs(offsets.imag) - height / 2)
    clearest: Array = paths[gaps.min(axis=(1, 2), initial=np.inf).clip(max=8).argmax()]
    return clearest


def _distances(points: Array, paths: list[Array]) -> Array:
    """From each point to the nearest of the paths."""
    corners = np.array(paths).reshape(-1, len(_ALONG))[:, ::6]
    offsets, spans = points[:, None] - corners[:, :-1].ravel(), np.diff(corners).ravel() + 1e-9
    nearest: Array = np.abs(offsets - (offsets / spans).real.clip(0, 1) * spans).min(axis=1, initial=np.inf)
    return nearest
