"""Random nesting jobs, and the check of a reported layout that owes nothing to the code that made it."""

import json
import re
from functools import cache
from itertools import count

import numpy as np
import pytest
import shapely
import shapely.affinity
from hypothesis import strategies as st

import edu_ga
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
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


def cells(outline, angle=0):
    """The unit cells of an outline whose corners are whole numbers, turned, from its box's lower left."""
    shape = shapely.affinity.rotate(shapely.Polygon(outline), angle, origin=(0, 0))
    left, bottom, right, top = (round(side) for side in shape.bounds)
    inside = ((x, y) for x in range(left, right) for y in range(bottom, top))
    return {(x - left, y - bottom) for x, y in inside if shapely.contains_xy(shape, x + 0.5, y + 0.5)}


def moved(shape, x, y):
    return {(x + column, y + row) for column, row in shape}


def by_hand(shapes, width):
    """The bottom-left rule, on sets of cells: each shape's position, and the length."""
    taken, positions = set(), []
    for shape in shapes:
        rows = range(width - max(row for _, row in shape))
        positions.append(next((x, y) for x in count() for y in rows if not moved(shape, x, y) & taken))
        taken |= moved(shape, *positions[-1])
    return positions, 1 + max(x for x, _ in taken)


def numbers(text):
    """The numbers in a caption, but not those in the names Δy1 and Δy2."""
    found = re.findall(r"(?<![\dy])−?\d+(?:,\d{3})*(?:\.\d+)?", text)
    return [float(word.replace(",", "").replace("−", "-")) for word in found]


def drawn(panel):
    """A panel's shapes, by key."""
    canvas = Canvas()
    panel.draw(canvas, Box(0, 0, 1100, 480))
    return {shape.key: shape for shape in canvas.shapes}


@cache
def small(lesson, **settings):
    """The moments of a lesson's small case."""
    return Tree(story_of(edu_ga.run(f"nesting-{lesson}", preset="small", **settings)))


def outlines(tree):
    return [pattern["outline"] for pattern in tree.story.recording.problem["patterns"]]
