"""The deciding numbers of the Pareto GA, worked out line by line."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.topics.pareto.methods.tournaments import shares
from edu_ga.topics.pareto.views.aside import Line
from edu_ga.topics.pareto.views.problem import ParetoView, pair
from edu_ga.wording import counted, listed, number

MOST_TERMS = 3


def individuals(view: ParetoView, members: Sequence[int], noun: str = "individual") -> str:
    """'14 individuals on 7 points', since copies lie on one another."""
    points = len({tuple(point) for point in view.history.objective[list(members)].tolist()})
    return counted(len(members), noun) + f" on {counted(points, 'point')}" * (points < len(members))


def comparison_lines(view: ParetoView, name: str, member: int, others: Sequence[int], beaten: Array) -> list[Line]:
    """In which objectives a candidate is better than each of the comparison set."""
    objective, sign = view.history.objective, -1 if view.maximise else 1
    lines = [Line(f"{name} {view.value(member)} is better than", bold=True)]
    for other, won in list(zip(others, beaten, strict=True))[:8]:
        better = [
            view.names[axis] for axis in (0, 1) if sign * objective[member, axis] < sign * objective[other, axis]
        ]
        where = "both" if len(better) == 2 else listed(better) or "neither"
        lines.append(Line(f"  {view.value(other)} in {where}", "good" if won else "bad"))
    return [
        *lines,
        Line(f"{name} passes" if beaten.all() else f"{name} fails", "good" if beaten.all() else "bad", True),
    ]


def niche_lines(view: ParetoView, name: str, member: int, near: Sequence[int], reach: Array) -> list[Line]:
    """What each earlier winner adds to a candidate's niche count. The nearest are worked, and the rest summed."""
    centre, radius = view.history.objective[member], view.tournaments.radius
    copies = Counter(map(tuple, view.history.objective[list(near)].tolist()))
    share = {point: float(shares(np.array([point]), centre, reach)[0]) for point in copies}
    points = sorted(copies, key=lambda point: -share[point])
    worked = points if len(points) <= MOST_TERMS else points[: MOST_TERMS - 1]
    lines = [Line(f"{name} {view.value(member)}", bold=True)]
    for point in worked:
        gaps = "+".join(number(round(gap, 2)) for gap in np.abs(point - centre) / reach * radius)
        times = f" ×{copies[point]}" * (copies[point] > 1)
        where = f"{pair(point)}: " * view.is_small
        lines.append(Line(f"  {where}1 − ({gaps})/{number(radius)} = {number(round(share[point], 2))}{times}"))
    if rest := points[len(worked) :]:
        added = sum(share[point] * copies[point] for point in rest)
        lines.append(Line(f"  {sum(copies[point] for point in rest)} further off add {number(added, 3)}"))
    total = sum(share[point] * copies[point] for point in points)
    return [*lines, Line(f"  niche count {number(total, 3)}", "accent", True)]


def strips(view: ParetoView, front: Array) -> list[tuple[float, float, float]]:
    """The hypervolume cut into upright strips: each one's two edges across, and its point's height."""
    edges = [*front[:, 0].tolist(), view.origin[0]]
    return [(edges[index], edges[index + 1], y) for index, y in enumerate(front[:, 1].tolist())]


def strip_lines(view: ParetoView, front: Array) -> list[Line]:
    def difference(a: float, b: float) -> str:
        return f"({number(max(a, b), 3)} − {number(min(a, b), 3)})"

    lines, total = [Line("width × height of each strip", "muted")], 0.0
    for x, following, y in strips(view, front):
        area = abs((following - x) * (view.origin[1] - y))
        lines.append(Line(f"{difference(x, following)} × {difference(y, view.origin[1])} = {number(area, 3)}"))
        total += area
    return [*lines, Line(f"hypervolume {number(total)}", "accent", True)]
