"""A large graph drawn as its adjacency matrix, sorted by side. The cut is the two blocks off the diagonal."""

from collections.abc import Collection, Sequence

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, mix, pale
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.sides import SIDES
from edu_ga.wording import number

FINEST = 200  # rows; a larger graph has several nodes to a row
_LEVELS = 4  # an empty cell, and three shades of weight
PALETTE: list[Colour] = [
    *(pale(SIDES[0], 0.88), SIDES[0], mix(SIDES[0], "ink", 0.25), mix(SIDES[0], "ink", 0.5)),
    *(pale("bad", 0.97), pale("bad", 0.55), pale("bad", 0.25), "bad"),
    *(pale(SIDES[1], 0.88), *(mix(SIDES[1], "ink", share) for share in (0.12, 0.3, 0.5))),
]


def matrix_cells(graph: Graph, seats: Sequence[int], size: int) -> Array:
    """Indices into PALETTE for a matrix of `size` rows, which must be even unless each node has its own."""
    row = np.empty(len(graph), dtype=np.int64)
    row[list(seats)] = np.arange(len(graph)) * size // len(graph)
    near, far = row[np.concatenate([graph.edges, graph.edges[:, ::-1]])].T
    weights = np.bincount(near * size + far, np.tile(graph.weights, 2), size * size).reshape(size, size)
    usual = weights.sum() / max(1, np.count_nonzero(weights)) or 1
    side = (np.arange(size) >= size // 2).astype(np.int64)
    cells: Array = _LEVELS * (side[:, None] + side) + np.ceil(1.5 * weights / usual).clip(0, _LEVELS - 1)
    return cells.astype(np.uint8)


def draw_matrix(
    canvas: Canvas, box: Box, graph: Graph, split: Array, seats: Sequence[int], marked: Collection[int] = ()
) -> None:
    if box.w > box.h + 220:
        box, rest = box.centred(min(box.w, box.h + 380), box.h).cut_left(box.h, 20)
        _draw_totals(canvas, rest, graph, split)
    frame = box.trim(bottom=22).fit(1, 1)
    square = frame.trim(left=20, top=20)
    cells = matrix_cells(graph, seats, min(len(graph), FINEST))
    tip = "A row and a column for each node, side 0's first. A dot is an edge, darker if heavier."
    canvas.cells("matrix", square, cells, PALETTE, tip=tip)
    for side, (across, down) in enumerate(zip(square.columns(2, 2), square.rows(2, 2), strict=True)):
        canvas.tile(f"top{side}", across._replace(y=frame.y, h=17), f"side {side}", 14, fill=SIDES[side])
        canvas.rect(f"edge{side}", down._replace(x=frame.x, w=17), 4, fill=SIDES[side])
    if len(marked) <= 2:
        for index, seat in enumerate(sorted(map(list(seats).index, marked))):
            y = square.y + (seat + 0.5) / len(graph) * square.h
            canvas.line(f"mark{index}", [(frame.x, y), (square.right, y)], "ink", 1)
    words = "a dot is an edge; red is cut"
    canvas.text("key", (square.cx, frame.bottom + 13), words, colour="muted", align="centre", within=box.w)


def weight_totals(graph: Graph, split: Array) -> list[tuple[str, float, Colour]]:
    left, cut, right = np.bincount(split[graph.edges].sum(axis=1), graph.weights, 3).tolist()
    return [("within side 0", left, SIDES[0]), ("within side 1", right, SIDES[1]), ("cut", cut, "bad")]


def _draw_totals(canvas: Canvas, box: Box, graph: Graph, split: Array) -> None:
    area, whole = box.centred(box.w, min(box.h, 230)), 0.6 * graph.weights.sum() or 1
    canvas.text("totals", (area.x, area.y + 8), "Edge weight", 16, "muted")
    for (name, total, colour), row in zip(weight_totals(graph, split), area.trim(top=28).rows(3), strict=True):
        canvas.text(f"{name}.words", (row.x, row.y + 12), f"{name}: {number(total)}", 17, within=row.w)
        canvas.rect(
            f"{name}.bar", Box(row.x, row.y + 26, max(1, min(1, total / whole) * row.w), 24), 4, fill=colour
        )
