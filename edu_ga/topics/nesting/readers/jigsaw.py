"""Jigsaws: rectangles cut along the dots, so that the shortest layout is known."""

import numpy as np

from edu_ga.inputs.source import Source
from edu_ga.topics.nesting.model import Job, Pose
from edu_ga.topics.nesting.readers.patterns import make_pattern

CELL = 5  # the side of one letter of a map


def jigsaw(parts: int) -> tuple[Job, list[Pose]]:
    """A built-in puzzle and its solution. Its file is a map of the solved puzzle, with a letter for each part."""
    import shapely

    letters = np.array([list(line) for line in Source.asset(f"jigsaw-{parts}.txt").text().split()])[::-1].T
    patterns, poses = [], []
    for letter in np.unique(letters).tolist():
        x, y = np.nonzero(letters == letter)
        cells = shapely.union_all(shapely.box(x, y, x + 1, y + 1)).normalize().simplify(0)
        outline = CELL * (np.array(cells.exterior.coords) - (x.min(), y.min()))
        patterns.append(make_pattern(f"piece {letter}", outline, angles=[0]))
        poses.append(Pose(float(CELL * x.min()), float(CELL * y.min()), 0.0))
    return Job(float(CELL * letters.shape[1]), tuple(patterns)), poses
