"""The four hill climbers of Inayoshi et al., appendix B.

A split's neighbours are the cells of a table, with a row for each left node and a column for each right one,
numbered in reading order. Two nodes that swap take each other's row and column. A climber scans the table,
makes the swap that it finds, and scans again until a scan finds nothing.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from edu_ga.kernels import Kernel, kernel
from edu_ga.recording.model import Array
from edu_ga.topics.bisection.methods.gains import change_side, gain
from edu_ga.topics.bisection.model import Graph, Links, Search, sides

NOTHING = -1  # the cell that a fruitless scan finds
SEEDS = 2**31
# Each climber's ways of scanning, used one after the other.
CLIMBERS = {"steepest": "S", "next": "N", "random": "R", "random-then-next": "RN"}
NAMES = dict(zip(CLIMBERS, ("steepest ascent", "next ascent", "random ascent", "random, then next"), strict=True))


@kernel
def scan_all(links: Links, d_values: Array, left: Array, right: Array, noise: float, _: int) -> tuple[int, int]:
    """S: the best cell of the whole table. Like every scan, it also returns how many cells it examined."""
    best, found, strongest = 0.0, NOTHING, d_values[right].max()
    for row, a in enumerate(left):
        if d_values[a] + strongest > best:
            for column, b in enumerate(right):
                if d_values[a] + d_values[b] > best and gain(links, d_values, a, b) > best + noise:
                    best, found = gain(links, d_values, a, b), row * len(right) + column
    return found, len(left) * len(right)


@kernel
def scan_on(links: Links, d_values: Array, left: Array, right: Array, noise: float, seen: int) -> tuple[int, int]:
    """N: the first cell that gains, reading on round the table from the `seen` cells of the earlier scans."""
    cells = len(left) * len(right)
    row, column = divmod(seen % cells, len(right))
    for look in range(cells):
        a, b = left[row], right[column]
        if d_values[a] + d_values[b] > noise and gain(links, d_values, a, b) > noise:
            return row * len(right) + column, look + 1
        column += 1
        if column == len(right):
            row, column = (row + 1) % len(left), 0
    return NOTHING, cells


@kernel
def drawn_cell(draw: Any, cells: int) -> Any:
    """The cell of R's draw with this number, or of an array of them.

    A hash of the number stands in for a stream of random numbers, so that a replay can show any of millions
    of draws without their being stored.
    """
    mixed = draw & 0xFFFFFFFF
    for _ in range(2):
        mixed = ((mixed >> 16) ^ mixed) * 0x45D9F3B & 0xFFFFFFFF
    return ((mixed >> 16) ^ mixed) * cells >> 32


@kernel
def scan_at_random(
    links: Links, d_values: Array, left: Array, right: Array, noise: float, draw: int
) -> tuple[int, int]:
    """R: the first random cell that gains. It gives up after as many idle draws as there are cells (footnote 2)."""
    cells = len(left) * len(right)
    for look in range(cells):
        cell = drawn_cell(draw + look, cells)
        a, b = left[cell // len(right)], right[cell % len(right)]
        if d_values[a] + d_values[b] > noise and gain(links, d_values, a, b) > noise:
            return cell, look + 1
    return NOTHING, cells


SCANS: dict[str, Kernel[..., tuple[int, int]]] = {"S": scan_all, "N": scan_on, "R": scan_at_random}
_TINY = 10  # so small a climb is over before numba would have loaded


def climb(
    graph: Graph, start: Array, climber: str, seed: int = 0, going: Callable[[], bool] = lambda: True
) -> Search:
    """One climb. `seed`, below SEEDS, numbers R's first draw. A step is a scan: (cell found, cells examined)."""
    split, d_values, (left, right) = start.astype(np.int8), graph.d_values(start), sides(start)
    small, steps = len(graph) <= _TINY, []
    move = change_side.plain if small else change_side
    for way in CLIMBERS[climber]:
        scan, seen = SCANS[way].plain if small else SCANS[way], seed if way == "R" else 0
        while True:
            cell, looked = scan(graph.links, d_values, left, right, graph.noise, seen)
            steps.append((cell, looked))
            if cell == NOTHING:
                break
            seen += looked
            row, column = divmod(cell, len(right))
            left[row], right[column] = right[column], left[row]
            move(graph.links, split, d_values, left[row])
            move(graph.links, split, d_values, right[column])
            if not going():
                return _search(split, steps)
    return _search(split, steps)


def _search(split: Array, steps: list[tuple[int, int]]) -> Search:
    return Search(split, sum(looked for _, looked in steps), np.array(steps, dtype=np.int64))
