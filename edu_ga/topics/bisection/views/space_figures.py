"""Illustrations of a search space: its size, Hamming distances in it, and what restarts buy."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from edu_ga.story.model import Moment
from edu_ga.topics.bisection.methods.space import Space
from edu_ga.topics.bisection.views.basins import Basins
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.worksheet import Figure, Line, Row, Worksheet, result
from edu_ga.wording import counted, number, percent

_RATE = 10**9  # splits a second
_YEAR = 365.25 * 24 * 3600
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def _roughly(count: float) -> str:
    digit, power = f"{count:.0e}".split("e+")
    return f"{round(count):,}" if count < 10**7 else f"{digit} × 10{str(int(power)).translate(_RAISED)}"


def sizes(picture: Picture) -> Moment:
    counts = {nodes: math.comb(nodes, nodes // 2) for nodes in (len(picture.graph), 20, 60, 200)}
    lines = [Line(f"{nodes} nodes: {_roughly(count)} splits") for nodes, count in counts.items()]
    years = _roughly(counts[200] / _RATE / _YEAR)
    lines += [Line("At a billion a second, those take", "muted"), result(f"{years} years")]
    return Worksheet("sizes", "How many splits?", picture.graph, [Figure("", picture)], lines).moment(
        "A split is a choice of half the nodes, and such choices soon grow past counting."
    )


def distance_steps(start: Picture) -> list[Moment]:
    """The Hamming distance to the split after one swap, and after two."""
    pairs = list(zip(start.left, reversed(start.right), strict=False))
    return [_distance(start, pairs[:swaps], swaps - 1) for swaps in range(1, min(2, len(pairs)) + 1)]


def _distance(start: Picture, pairs: list[tuple[int, int]], index: int) -> Moment:
    other = start.after(pairs).split
    differing = np.flatnonzero(start.split != other).tolist()
    rows = [Row("Our start", start.split), Row("Another split", other)]
    asked = Worksheet(f"distance{index}", "Each node's side", start.graph, [], [result("distance = ?")], rows)
    marked = [row._replace(marked=differing) for row in rows]
    return replace(asked, rows=marked, lines=[result(f"distance = {len(differing)}")]).moment(
        f"{len(differing)} nodes are on another side. A swap moves two, so the splits are "
        f"{counted(len(pairs), 'swap')} apart.",
        asked,
    )


def way_on(space: Space, end: Picture) -> list[int]:
    """The fewest swaps from where a climb ended to a global optimum; of such ways, the one that rises least."""
    ways = {space.state(end.split): [space.state(end.split)]}
    while space.cuts[list(ways)].min() > space.cuts.min():
        longer = [[*way, state] for way in ways.values() for state in space.neighbours(way[-1])]
        ways = {way[-1]: way for way in sorted(longer, key=lambda way: -space.cuts[way[:-1]].sum())}
    return min(ways.values(), key=lambda way: (space.cuts[way[-1]], space.cuts[way].sum()))


def way_out(space: Space, end: Picture) -> Moment:
    way = way_on(space, end)
    figures = [Figure(f"Stopped: cut {number(end.cut)}", end)]
    for swaps, (a, b) in enumerate(pairwise(way), 1):
        pair = np.flatnonzero(space.splits[a] != space.splits[b]).tolist()
        end = replace(end.after([pair]), marked=pair)
        figures.append(Figure(f"{counted(swaps, 'swap')}: cut {number(end.cut)}", end))
    cuts = " → ".join(number(cut) for cut in space.cuts[way])
    return Worksheet("way-out", "The way to the global optimum", end.graph, figures, [result(cuts)]).moment(
        f"The global optimum is {counted(len(way) - 1, 'swap')} from where this climb stopped."
    )


def restarts(basins: Basins, ends: Sequence[Picture]) -> Moment:
    """`ends` has a picture for each basin."""
    count, graph = len(basins.ends), basins.graph
    share, miss = f"{count - basins.lucky}/{count}", 1 - basins.lucky / count
    figures = [
        Figure(f"{counted(len(basin.states), 'start')} {basins.name(basin)}", end)
        for basin, end in zip(basins.groups[:2], ends, strict=False)
    ]
    one = Line(f"One climb misses the best: {share} = {percent(miss, 0)}")
    two = result(f"Two climbs both miss it: {share} × {share} = {percent(miss**2)}")
    sheet = Worksheet("restarts", "What restarts buy", graph, figures, [one, two])
    return sheet.moment(
        "Starts are independent, so their chances of missing multiply. "
        f"Three climbs all miss {percent(miss**3)} of the time.",
        replace(sheet, lines=[one, result("Two climbs both miss it: ?")]),
    )
