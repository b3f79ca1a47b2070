"""A sparse graph drawn as a map: nodes stay where they are, and change colour and shape with their side."""

import math
from collections.abc import Collection
from functools import lru_cache

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.sides import LOCKED, SIDES, edge_tip

_LAND = (120, 240)  # rows and columns of the territories


def draw_map(
    canvas: Canvas, box: Box, graph: Graph, split: Array, marked: Collection[int] = (), locked: Collection[int] = ()
) -> None:
    assert graph.places is not None
    area = box.centred(box.w, min(box.h, 1.1 * box.w)).inset(8)
    places = graph.places * (area.w, area.h) + (area.x, area.y)
    radius = round(min(11, 0.19 * math.sqrt(area.w * area.h / len(graph))), 1)
    crossing, heaviest = graph.crossing(split), graph.weights.max(initial=0) or 1
    for edge in np.argsort(crossing, kind="stable").tolist():
        is_cut = bool(crossing[edge])
        thickness = round(1 + (2.5 if is_cut else 0.5) * math.sqrt(graph.weights[edge] / heaviest), 1)
        tip = edge_tip(graph, edge, True) if is_cut else ""
        canvas.line(f"edge{edge}", places[graph.edges[edge]], "bad" if is_cut else "faint", thickness, tip=tip)
    for node, ((x, y), side) in enumerate(zip(places.tolist(), split.tolist(), strict=True)):
        reach = radius + 2 * (node in marked)
        canvas.rect(
            f"node{node}", Box(x - reach, y - reach, 2 * reach, 2 * reach), 2 if side else reach, fill=SIDES[side],
            stroke="ink" if node in marked else LOCKED if node in locked else "muted",
            width=3 if node in marked else 0.6 * radius if node in locked else 1, tip=f"Node {graph.names[node]}",
        )  # fmt: skip


@lru_cache(maxsize=4)
def territories(graph: Graph) -> Array:
    """For each point of a grid over the map, the nearest node."""
    assert graph.places is not None
    xs, ys = graph.places.T.astype(np.float32)
    across = (2 * (np.linspace(0, 1, _LAND[1], dtype=np.float32)[:, None] - xs)) ** 2
    return np.array(
        [(across + (y - ys) ** 2).argmin(axis=1) for y in np.linspace(0, 1, _LAND[0], dtype=np.float32)]
    )
