"""A small graph drawn with its two sides apart, so that the cut is what crosses the middle."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, on, pale
from edu_ga.scene.fonts import SMALLEST, text_width
from edu_ga.topics.bisection.model import Graph
from edu_ga.wording import number

MOST_WEIGHTS = 30  # edges; with more, a weight shows only in the line's thickness and on hover
LOCKED: Colour = "#8A93A5"


def edge_tip(graph: Graph, edge: int, is_cut: bool) -> str:
    a, b = graph.edges[edge]
    return f"{graph.names[a]}–{graph.names[b]}, weight {number(graph.weights[edge])}{': cut' if is_cut else ''}"


def draw_sides(
    canvas: Canvas,
    box: Box,
    graph: Graph,
    split: Array,
    seats: Sequence[int],
    marked: Collection[int] = (),
    locked: Collection[int] = (),
) -> None:
    """The nodes of each side sit on a bow, from the top down in the order of `seats`."""
    half = len(graph) // 2
    height = min(38, box.h / (len(graph) - half) - 2)
    size = max(SMALLEST, min(18, int(height) - 8))
    widest = max(text_width(name, size, "bold") for name in graph.names)
    width = height if widest < height else min(widest + 12, box.w / 3)
    places = np.zeros((len(graph), 2))
    for seat, node in enumerate(seats):
        count, rank, sign = (half, seat, -1) if seat < half else (len(seats) - half, seat - half, 1)
        down = (rank + 0.5) / count
        near, far = max(width / 2 + 8, box.w * 0.06), box.w / 2 - width / 2 - 6
        places[node] = box.cx + sign * (near + (far - near) * math.sin(math.pi * down)), box.y + down * box.h
    for side, area in enumerate(box.columns(2, 6)):
        canvas.rect(f"side{side}", area, 10, fill=pale("ab"[side], 0.88))
    crossing, (low, high) = graph.crossing(split), (graph.weights.min(initial=1), graph.weights.max(initial=1))
    for edge in np.argsort(crossing, kind="stable").tolist():
        thickness = 1 + 3.5 * graph.weights[edge] / high if low < high else 1.2 + 0.8 * crossing[edge]
        colour = "bad" if crossing[edge] else "faint"
        tip = edge_tip(graph, edge, crossing[edge])
        canvas.line(f"edge{edge}", places[graph.edges[edge]], colour, round(float(thickness), 1), tip=tip)
    if not low == high == 1 and len(graph.edges) <= MOST_WEIGHTS:
        _draw_weights(canvas, graph, places, crossing, (width / 2, height / 2))
    for node, (x, y) in enumerate(places.tolist()):
        fill, name = LOCKED if node in locked else "ab"[split[node]], graph.names[node]
        canvas.rect(
            f"node{node}", Box(x - width / 2, y - height / 2, width, height), 3 if node in locked else height / 2,
            fill=fill, stroke="ink" if node in marked else "outline", width=4 if node in marked else 1.2,
            tip=f"{name}{', locked' if node in locked else ''}",
        )  # fmt: skip
        if height >= SMALLEST - 2:
            canvas.text(f"name{node}", (x, y), name, size, on(fill), align="centre", face="bold", within=width)


def _draw_weights(canvas: Canvas, graph: Graph, places: Array, crossing: Array, node: tuple[float, float]) -> None:
    """Each weight goes where no other edge could be taken to own it, or is left out if there is no room."""
    words = [number(weight, 2) for weight in graph.weights]
    plate = np.array([max(11, *(text_width(word, 15, "bold") / 2 + 3 for word in words), 0), 11])
    taken, clearances = places, np.tile(plate + node, (len(places), 1)) * 0.85
    shares = np.array(sorted(np.linspace(0.1, 0.9, 21), key=lambda share: abs(share - 0.5)))[:, None]
    for edge in np.argsort(~crossing, kind="stable").tolist():
        start, end = places[graph.edges[edge]]
        spots = start + shares * (end - start)
        room = (np.abs(spots[:, None] - taken) / clearances).max(axis=2).min(axis=1)
        if room.max() >= 1:
            apart = _distances(spots, places[np.delete(graph.edges, edge, axis=0)])
            x, y = spots[np.where(room >= 1, apart.clip(max=15) + room.clip(max=1.3), -1).argmax()]
            taken, clearances = np.vstack([taken, (x, y)]), np.vstack([clearances, 2 * plate])
            is_cut, area = crossing[edge], Box(x, y, 0, 0).inset(-plate[0], -plate[1])
            canvas.rect(f"plate{edge}", area, 11, fill="panel", stroke="bad" if is_cut else "faint")
            colour = "bad" if is_cut else "muted"
            canvas.text(
                f"weight{edge}", (x, y), words[edge], 15, colour, align="centre", face="bold" if is_cut else "sans"
            )


def _distances(points: Array, segments: Array) -> Array:
    """From each point to the nearest of the segments."""
    at, ends = points @ (1, 1j), segments @ (1, 1j)
    offsets, spans = at[:, None] - ends[:, 0], ends[:, 1] - ends[:, 0]
    nearest: Array = np.abs(offsets - (offsets / spans).real.clip(0, 1) * spans).min(axis=1, initial=np.inf)
    return nearest
