"""From a minimum of eq. 9, which may still overlap a little, to a layout that can be cut."""

import math

import numpy as np

from edu_ga.kernels import kernel
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.methods.hulls import Hulls
from edu_ga.topics.nesting.methods.penalty_function import lay_out

TOUCHING = 1e-10  # an overlap shallower than this is rounding


@kernel
def extents(hulls: Hulls, laid: Array) -> Array:
    """Each part's left, bottom, right and top."""
    boxes = np.empty((len(hulls.radii), 4))
    for part in range(len(boxes)):
        xs, ys = (
            laid[0, hulls.first[part] : hulls.first[part + 1]],
            laid[1, hulls.first[part] : hulls.first[part + 1]],
        )
        boxes[part, 0], boxes[part, 1], boxes[part, 2], boxes[part, 3] = min(xs), min(ys), max(xs), max(ys)
    return boxes


@kernel
def onto_sheet(hulls: Hulls, places: Array) -> Array:
    """Move whatever overhangs back onto the sheet. A part too tall for it is turned to its narrowest."""
    places = places.copy()
    boxes = extents(hulls, lay_out(hulls, places))
    for part in range(len(places)):
        if boxes[part, 3] - boxes[part, 1] > hulls.width + TOUCHING:
            places[part, 2] = hulls.narrowest[part]
    boxes = extents(hulls, lay_out(hulls, places))
    left, bottom = min(boxes[:, 0]), min(boxes[:, 1])
    for part in range(len(places)):
        places[part, 0] -= left
        places[part, 1] -= max(bottom, boxes[part, 3] - hulls.width)
    return places


@kernel
def push_to_clear(laid: Array, first: Array, fixed: int, moving: int) -> float:
    """How far one part must move along the sheet to be clear of another; 0 if it is clear now."""
    push = math.inf
    for a, b, sense in ((fixed, moving, 1.0), (moving, fixed, -1.0)):
        for edge in range(first[a], first[a + 1]):
            nx, ny, gap = laid[2, edge], laid[3, edge], math.inf
            for corner in range(first[b], first[b + 1]):
                gap = min(gap, nx * (laid[0, corner] - laid[0, edge]) + ny * (laid[1, corner] - laid[1, edge]))
            if gap > -TOUCHING:
                return 0.0
            if sense * nx > 0:
                push = min(push, -gap / (sense * nx))
    return push


def left_to_right(places: Array) -> Array:
    return np.argsort(places[:, 0], kind="stable")


@kernel
def separate(hulls: Hulls, places: Array, queue: Array) -> tuple[Array, float]:
    """The places with no overlap or overhang, and the length that they need.

    In the order of `queue`, each part is pushed along the sheet until it is clear of those before it.
    """
    places = onto_sheet(hulls, places)
    laid = lay_out(hulls, places)
    boxes = extents(hulls, laid)
    for rank in range(1, len(queue)):
        part, pushed = queue[rank], True
        while pushed:
            pushed = False
            for other in queue[:rank]:
                if boxes[other, 2] <= boxes[part, 0] or boxes[other, 0] >= boxes[part, 2]:
                    continue
                if boxes[other, 3] <= boxes[part, 1] or boxes[other, 1] >= boxes[part, 3]:
                    continue
                push = push_to_clear(laid, hulls.first, other, part)
                if push > 0:
                    for corner in range(hulls.first[part], hulls.first[part + 1]):
                        laid[0, corner] += push
                    places[part, 0] += push
                    boxes[part, 0], boxes[part, 2] = boxes[part, 0] + push, boxes[part, 2] + push
                    pushed = True
    left = min(boxes[:, 0])
    for part in queue:
        places[part, 0] -= left
    return places, max(boxes[:, 2]) - left
