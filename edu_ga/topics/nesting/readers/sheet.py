"""The sheet's width: choosing one where the file has none, and checking that the parts fit it."""

import math

import numpy as np

from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.model import Job, Pattern, turned
from edu_ga.wording import number

SHEET_NAMES = frozenset({"sheet", "シート", "母材"})
LONGEST = 100  # of one part, in sheet widths


def sensible_width(job: Job) -> float:
    """A round width that every part fits unturned, and that makes the layout about twice as long as wide."""
    tallest = max(_extent(pattern, (pattern.angles or (0,))[0]) for pattern in job.patterns)
    longest = max(float(np.ptp(pattern.outline, axis=0).max()) for pattern in job.patterns)
    area = sum(float(np.ptp(pattern.outline, axis=0).prod()) * pattern.quantity for pattern in job.patterns)
    rough = max(1.05 * tallest, math.sqrt(area / 2), longest / 20)
    digits = 1 - math.floor(math.log10(rough))
    return float(round(math.ceil(rough * 10**digits) / 10**digits, digits))


def check_fit(source: Source, job: Job) -> None:
    needs, tallest = max(((_least_width(pattern), pattern) for pattern in job.patterns), key=lambda pair: pair[0])
    if needs > job.width * (1 + 1e-9):
        raise source.error(
            f"part '{tallest.name}' needs a sheet {number(needs, 6)} wide, and this one is {number(job.width, 6)}. "
            "Widen it with --set width=N."
        )
    for pattern in job.patterns:
        if np.ptp(pattern.outline, axis=0).max() > LONGEST * job.width:
            raise source.error(
                f"part '{pattern.name}' is over {LONGEST} times as long as the sheet is wide. "
                "Check its units, or widen the sheet with --set width=N."
            )


def _extent(pattern: Pattern, angle: float) -> float:
    return float(np.ptp(turned(pattern.outline, angle)[:, 1]))


def _least_width(pattern: Pattern) -> float:
    """A part that may turn freely is narrowest with an edge of its convex hull along the sheet."""
    import shapely

    if pattern.angles is not None:
        return min(_extent(pattern, angle) for angle in pattern.angles)
    edges = np.diff(shapely.get_coordinates(shapely.Polygon(pattern.outline).convex_hull), axis=0)
    longest = edges[np.argsort(-np.hypot(*edges.T))[:32]]
    return min(_extent(pattern, angle) for angle in [0, 90, *-np.degrees(np.arctan2(longest[:, 1], longest[:, 0]))])
