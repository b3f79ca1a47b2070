"""Illustrations of a search space: its size, Hamming distances in it, and what restarts buy."""

import math
from dataclasses import replace

import numpy as np

from edu_ga.story.model import Moment
from edu_ga.topics.bisection.views.basins import Basins
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.worksheet import Figure, Line, Row, Worksheet, result
from edu_ga.wording import counted, percent

_RATE = 10**9  # splits a second
_YEAR = 365.25 * 24 * 3600
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def _roughly(count: float) -> str:
    digit, power = f"{count:.0e}".split("e+")
    return f"{round(count):,}" if count < 10**7 else f"{digit} × 10{str(int(power)).translate(_RAISED)}"


def sizes(picture: Picture) -> Moment:
    counts = {nodes: math.comb(nodes, nodes // 2) for nodes in (len(picture.graph), 20, 60, 200)}
    *lines, last = (f"{nodes} nodes: {_roughly(count)} splits" for nodes, count in counts.items())
    sheet = Worksheet(
        "sizes", "How many splits?", picture.graph, [Figure("", picture)], [*map(Line, lines), result(last)]
    )
    years = _roughly(counts[200] / _RATE / _YEAR)
    return sheet.moment(f"At a billion splits a second, trying all those of 200 nodes would take {years} years.")


def distance_steps(start: Picture) -> list[Moment]:
    """The Hamming distance to the split after one swap, and after two."""
    pairs = list(zip(start.left, reversed(start.right), strict=False))
    return [_distance(start, pairs[:swaps], swaps - 1) for swaps in range(1, min(2, len(pairs)) + 1)]


def _distance(start: Picture, pairs: list[tuple[int, int]], index: int) -> Moment:
    start, other = (replace(one, lit=()) for one in (start, start.after(pairs)))
    name = f"Split {index + 2}"
    differing = np.flatnonzero(start.split != other.split).tolist()
    figures = [Figure("Split 1", start), Figure(name, other)]
    rows = [Row("Split 1", start.split), Row(name, other.split)]
    asked = Worksheet(f"distance{index}", "Hamming distance", start.graph, figures, [result("distance = ?")], rows)
    sheet = replace(
        asked,
        figures=[figures[0], Figure(name, replace(other, marked=differing))],
        rows=[row._replace(marked=differing) for row in rows],
        lines=[result(f"distance = {len(differing)}")],
    )
    return sheet.moment(
        f"{len(differing)} nodes are on another side. A swap moves two, so the splits are "
        f"{counted(len(pairs), 'swap')} apart.",
        asked,
    )


def restarts(basins: Basins) -> Moment:
    count, graph, space = len(basins.ends), basins.graph, basins.space
    share, miss = f"{count - basins.lucky}/{count}", 1 - basins.lucky / count
    figures = [
        Figure(
            f"{counted(len(basin.states), 'start')} {basins.name(basin)}",
            Picture.of(graph, space.splits[basin.end]),
        )
        for basin in basins.groups[:2]
    ]
    one = Line(f"One climb misses the best: {share} = {percent(miss, 0)}")
    two = result(f"Two climbs both miss it: {share} × {share} = {percent(miss**2)}")
    sheet = Worksheet("restarts", "What restarts buy", graph, figures, [one, two])
    return sheet.moment(
        "Starts are independent, so their chances of missing multiply. "
        f"Three climbs all miss {percent(miss**3)} of the time.",
        replace(sheet, lines=[one, result("Two climbs both miss it: ?")]),
    )
