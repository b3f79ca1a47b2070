"""The layout-determining algorithm as Watanabe and Ono print it (§4, figures 5 to 11), test by test.

It places every part where the fast kernel in placement.py does. A replay shows this version.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.topics.nesting.methods.stencils import Stencils


@dataclass(frozen=True)
class Check:
    """Some of a part's dots, none of which may land on a placed part."""

    name: str
    columns: Array
    rows: Array
    below: Array  # Δy2: how many of the part's dots lie straight below each


class Probe(NamedTuple):
    """One position tried."""

    x: int
    y: int
    tests: int  # dots looked up on the sheet
    failed: Check | None  # None if the part settles here
    jump: int  # the largest Δy1 + Δy2


def checks_of(stencils: Stencils, stencil: int, vertex_check: bool = True) -> list[Check]:
    """The vertex check, the boundary check, and a last one that the paper lacks.

    Without the inside check a part would settle on top of a smaller one that lies wholly within its boundary.
    """
    mask = stencils.mask(stencil)
    around = np.pad(mask, 1)
    inside = mask & around[:-2, 1:-1] & around[2:, 1:-1] & around[1:-1, :-2] & around[1:-1, 2:]
    boundary = np.argwhere(mask & ~inside)
    corners = np.vstack(stencils.rings(stencil))
    vertices = boundary[np.unique([np.hypot(*(boundary + 0.5 - corner).T).argmin() for corner in corners])]
    below = depth(mask[:, ::-1])[:, ::-1] - 1
    dots = {"vertex": vertices, "boundary": boundary, "inside": np.argwhere(inside)}
    checks = [Check(name, own[:, 0], own[:, 1], below[own[:, 0], own[:, 1]]) for name, own in dots.items()]
    return checks if vertex_check else checks[1:]


def depth(sheet: Array) -> Array:
    """Δy1 for every dot (figure 9): the steps up to the first free dot, and so 0 where it is free itself."""
    rows = np.arange(sheet.shape[1])
    free = np.where(sheet, len(rows), rows)
    steps: Array = np.minimum.accumulate(free[:, ::-1], axis=1)[:, ::-1] - rows
    return steps


def probe(depths: Array, checks: list[Check], x: int, y: int) -> Probe:
    """Make the checks in turn (figure 7). The first to fail says how far to jump."""
    tests = 0
    for check in checks:
        tests += len(check.rows)
        above = depths[x + check.columns, y + check.rows]
        if above.any():
            return Probe(x, y, tests, check, int((above + check.below)[above > 0].max()))
    return Probe(x, y, tests, None, 0)


def scan(depths: Array, checks: list[Check], height: int) -> Iterator[Probe]:
    """Figure 5: from the origin go up, then right, until every check passes."""
    x = y = 0
    while True:
        if y + height > depths.shape[1]:
            x, y = x + 1, 0
        tried = probe(depths, checks, x, y)
        yield tried
        if not tried.failed:
            return
        y += tried.jump


def marked_sheet(stencils: Stencils, places: Array, first: int = 0, stop: int | None = None) -> Array:
    """The paper's sheet[x][y] with these parts on it, from column `first`; by default with room for one more."""
    ends = places[:, 0] + stencils.size[places[:, 2], 0]
    used = int(ends.max(initial=0))
    sheet = np.zeros((max(used, stop or used + int(stencils.size[:, 0].max())), stencils.rows), np.bool_)
    for x, y, stencil in places[(ends > first) & (places[:, 0] < (stop or used))].tolist():
        for column, low, high in stencils.runs_of(stencil).tolist():
            sheet[x + column, y + low : y + high] = True
    return sheet[first:stop]


def lay_out(stencils: Stencils, order: Array, vertex_check: bool = True) -> tuple[Array, int]:
    """Each part's (column, row, stencil) in the order given, and the number of dots tested on the way."""
    places, tests = np.zeros((len(order), 3), np.int64), 0
    for turn, part in enumerate(order):
        depths, found = depth(marked_sheet(stencils, places[:turn])), []
        for stencil in range(*stencils.options[part]):
            probes = list(scan(depths, checks_of(stencils, stencil, vertex_check), stencils.size[stencil, 1]))
            tests += sum(tried.tests for tried in probes)
            found.append((probes[-1].x, probes[-1].y, stencil))
        places[turn] = min(found, key=lambda place: (place[0] + stencils.middle[place[2]], place[1]))
    return places, tests


def count_tests(stencils: Stencils, order: Array) -> tuple[int, int]:
    """The dots tested to lay out one order: with the vertex check, and without it (the paper's table 2)."""
    return lay_out(stencils, order, True)[1], lay_out(stencils, order, False)[1]
