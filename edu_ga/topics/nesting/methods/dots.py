"""Turning an outline into dots. A mask is indexed [column, row]."""

import math
from collections.abc import Sequence

import numpy as np

from edu_ga.kernels import kernel
from edu_ga.recording.model import Array

HAIR = 1e-9  # of a dot: less than this is rounding error, not area


@kernel
def trace(ring: Array, touched: Array, crossed: Array) -> None:
    """Mark the dots that a ring passes through, and flag in each column the first dot above each crossing."""
    columns, rows = touched.shape
    for corner in range(len(ring)):
        a, b = ring[corner - 1], ring[corner]
        x1, y1, x2, y2 = (a[0], a[1], b[0], b[1]) if a[0] <= b[0] else (b[0], b[1], a[0], a[1])
        slope = (y2 - y1) / (x2 - x1) if x2 - x1 > HAIR else 0.0
        for column in range(max(0, math.floor(x1 + HAIR)), min(columns, math.ceil(x2 - HAIR))):
            enters = y1 + slope * (max(x1, column) - x1)
            leaves = y2 - slope * (x2 - min(x2, column + 1))
            low, high = min(enters, leaves), max(enters, leaves)
            touched[column, max(0, math.floor(low + HAIR)) : math.ceil(high - HAIR)] = True
            if x1 <= column + 0.5 < x2:
                above = math.ceil(y1 + slope * (column + 0.5 - x1) - 0.5)
                crossed[column, min(max(above, 0), rows)] ^= True


def covered_dots(rings: Sequence[Array], columns: int, rows: int, replay: bool = False) -> Array:
    """Every dot that a part covers any area of, so that parts on different dots never overlap.

    The rings, an outline and its holes, are measured in dots. A dot is covered if a ring passes through it,
    or if an odd number of crossings lie below its middle.
    """
    touched, crossed = np.zeros((columns, rows), np.bool_), np.zeros((columns, rows + 1), np.bool_)
    for ring in rings:
        (trace.at_once if replay else trace)(ring, touched, crossed)
    mask: Array = touched | np.logical_xor.accumulate(crossed, axis=1)[:, :rows]
    return mask if mask.any() else ~mask  # A part thinner than a hair still takes up its dots.


def vertical_runs(mask: Array) -> Array:
    """Rows of (column, first row, row after the last): the longest first, then scattered over the part.

    Neighbouring runs tend to pass or fail together, so a scattered order finds an obstacle in fewer look-ups.
    """
    padded = np.zeros((mask.shape[0], mask.shape[1] + 2), np.bool_)
    padded[:, 1:-1] = mask
    columns, rows = np.nonzero(padded[:, 1:] != padded[:, :-1])
    runs = np.column_stack([columns[::2], rows[::2], rows[1::2]])
    longest = np.argmax(runs[:, 2] - runs[:, 1])
    golden_ratio = (1 + math.sqrt(5)) / 2
    return runs[np.argsort((np.arange(len(runs)) - longest) * golden_ratio % 1)]
