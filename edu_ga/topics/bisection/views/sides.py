"""A small graph drawn with its two sides apart, so that the cut is what crosses the middle."""

import math
from collections.abc import Collection, Sequence

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import on, pale
from edu_ga.scene.sketch import Sketch
from edu_ga.topics.bisection.model import Graph
from edu_ga.wording import number


def seats_after(seats: Sequence[int], split: Array) -> list[int]:
    """The nodes by seat, the left side's first, moving as few as possible from the given seating."""
    half, seated = int((split == 0).sum()), list(seats)
    wrong = [[seat for seat, node in enumerate(seats) if (seat >= half) == side != split[node]] for side in (0, 1)]
    for left, right in zip(*wrong, strict=True):
        seated[left], seated[right] = seated[right], seated[left]
    return seated


def draw_sides(
    canvas: Canvas, box: Box, graph: Graph, split: Array, seats: Sequence[int], marked: Collection[int] = ()
) -> None:
    """Nodes sit on an ellipse, a side on each half of it."""
    half, places = int((split == 0).sum()), {}
    for seat, node in enumerate(seats):
        count, rank = (half, seat) if seat < half else (len(seats) - half, seat - half)
        turn = math.pi * (0.04 + 0.92 * (rank + 0.5) / count)
        places[node] = (
            box.cx + (1 if seat >= half else -1) * (box.w / 2 - 26) * math.sin(turn),
            box.cy - (box.h / 2 - 14) * math.cos(turn),
        )
    for side, area in enumerate(box.columns(2, 6)):
        canvas.rect(f"side{side}", area, 10, fill=pale("ab"[side], 0.88))
    crossing, heaviest = graph.crossing(split), graph.weights.max(initial=1)
    taken: list[Point] = list(places.values())
    labels = []
    for edge, ((a, b), weight) in enumerate(zip(graph.edges.tolist(), graph.weights, strict=True)):
        tip = f"{graph.names[a]}–{graph.names[b]}, weight {number(weight)}{': cut' if crossing[edge] else ''}"
        colour = "bad" if crossing[edge] else "faint"
        canvas.line(f"edge{edge}", [places[a], places[b]], colour, 1 + 3.5 * weight / heaviest, tip=tip)
        spots = [
            np.add(places[a], np.subtract(places[b], places[a]) * share)
            for share in (0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78)
        ]
        x, y = max(spots, key=lambda spot: min(34, *(math.dist(spot, other) for other in taken)))
        if min(math.dist((x, y), other) for other in taken) > 21:
            taken.append((x, y))
            labels.append((edge, (x, y), number(weight)))
    for edge, at, words in labels:
        canvas.circle(f"plate{edge}", at, 11, fill="panel", stroke="bad" if crossing[edge] else "faint")
        canvas.text(
            f"weight{edge}",
            at,
            words,
            15,
            "bad" if crossing[edge] else "muted",
            align="centre",
            face="bold" if crossing[edge] else "sans",
        )
    for node, at in sorted(places.items()):
        fill = "ab"[split[node]]
        canvas.circle(
            f"node{node}",
            at,
            19,
            fill=fill,
            stroke="ink" if node in marked else "outline",
            width=4 if node in marked else 1.2,
        )
        canvas.text(f"name{node}", at, graph.names[node], 18, on(fill), align="centre", face="bold", within=34)


def sketch_sides(sketch: Sketch, row: int, graph: Graph, split: Array, marked: Collection[int] = ()) -> None:
    """The two sides on one line."""
    column = 0
    for side in (0, 1):
        for node in np.flatnonzero(split == side).tolist():
            column = sketch.tile(
                column, row, f" {graph.names[node]}{'' if node in marked else ' '}", "ab"[side], node in marked
            )
        column = sketch.text(column, row, f"  cut {number(graph.cut(split))}" if side else " | ", bold=True)
