"""Random nesting jobs, and the check of a reported layout that owes nothing to the code that made it."""

import json

import numpy as np
import pytest
import shapely
from hypothesis import strategies as st

from edu_ga.topics.nesting.model import Job
from edu_ga.topics.nesting.readers.patterns import make_pattern


def square(width, height=None):
    return [(0, 0), (width, 0), (width, height or width), (0, height or width)]


@st.composite
def patterns(draw):
    """A star-shaped outline, often concave, of any size up to 20 across; some have a hole."""
    radii = np.array(draw(st.lists(st.integers(3, 10), min_size=3, max_size=9)))
    turns = np.linspace(0, 2 * np.pi, len(radii), endpoint=False)
    outline = draw(st.sampled_from([0.15, 0.5, 1])) * np.column_stack(
        [radii * np.cos(turns), radii * np.sin(turns)]
    )
    if draw(st.booleans()):
        outline = np.array(square(*draw(st.tuples(st.integers(1, 14), st.integers(1, 14)))), float)
    holes = [0.7 * outline + 0.3 * outline.mean(axis=0) * (outline.min() == 0)] if draw(st.booleans()) else []
    angles = draw(st.sampled_from([None, [0], [0, 180], [22.5, 90]]))
    return make_pattern("part", outline, holes, draw(st.integers(1, 3)), angles)


def jobs():
    return st.builds(
        Job, st.sampled_from([20.0, 23.7, 30.0]), st.lists(patterns(), min_size=1, max_size=4).map(tuple)
    )


def write_job(job, path):
    items = [
        {
            "name": pattern.name,
            "demand": pattern.quantity,
            "allowed_orientations": pattern.angles,
            "shape": {
                "type": "polygon",
                "data": {"outer": pattern.outline.tolist(), "inner": [hole.tolist() for hole in pattern.holes]},
            },
        }
        for pattern in job.patterns
    ]
    path.write_text(json.dumps({"strip_height": job.width, "items": items}))
    return path


def check_layout(solution, objective):
    parts = [shapely.Polygon(part["outline"], part["holes"]) for part in solution["parts"]]
    area = sum(part.area for part in parts)
    first, second = shapely.STRtree(parts).query(parts)
    shrunk = shapely.buffer(parts, -1e-8 * solution["width"])
    assert not shapely.intersects(shrunk[first], shrunk[second])[first != second].any()
    left, bottom, right, top = shapely.total_bounds(parts)
    assert min(left, bottom, solution["width"] - top) > -1e-9 * solution["width"]
    assert objective == solution["length"] == pytest.approx(right)
    assert solution["density"] == pytest.approx(area / solution["width"] / right)
