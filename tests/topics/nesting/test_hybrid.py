"""Fujita's hybrid, checked against shapely, finite differences and the parents' own strings."""

import json
import math
from functools import cache
from itertools import combinations, islice

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from support import screen_faults, shipped

import edu_ga
from edu_ga.inputs.source import Source
from edu_ga.recording.history import History
from edu_ga.recording.recorder import Recorder
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.nesting.methods.building_blocks import Link, building_blocks, inheritance
from edu_ga.topics.nesting.methods.hulls import MOST_PARTS, make_hulls
from edu_ga.topics.nesting.methods.link_strings import links_of, order_of, random_string
from edu_ga.topics.nesting.methods.penalty_function import CLEARANCE, objective, unfold
from edu_ga.topics.nesting.methods.quasi_newton import begin, iterate, learn, minimise
from edu_ga.topics.nesting.methods.relaxation import LayoutMinimiser
from edu_ga.topics.nesting.model import Job
from edu_ga.topics.nesting.readers import read_job
from edu_ga.topics.nesting.readers.patterns import make_pattern

WEIGHTS = (500.0, 1000.0, 1000.0)
ELL = [[0, 0], [6, 0], [6, 2], [2, 2], [2, 5], [0, 5]]


@cache
def twelve():
    return make_hulls(read_job(Source.asset("parts-12-convex.json")))


def random_job(rng, restricted):
    """Star-shaped parts, so mostly concave, on a sheet that some fit only one way up."""
    patterns = []
    for name in range(rng.integers(1, 7)):
        corners = rng.integers(3, 9)
        turns = (np.arange(corners) + rng.uniform(0, 0.4, corners)) * math.tau / corners
        outline = np.c_[2 * np.cos(turns), np.sin(turns)] * rng.uniform(0.4, 1, (corners, 1)) + rng.uniform(
            -9, 9, 2
        )
        angles = [0, 90, 180] if restricted and rng.random() < 0.5 else None
        patterns.append(make_pattern(str(name), outline, quantity=int(rng.integers(1, 3)), angles=angles))
    return Job(float(rng.uniform(2, 7)), tuple(patterns))


def write_job(path, outlines, width, **fields):
    items = [
        {"id": f"p{n}", "shape": {"type": "simple_polygon", "data": o}, **fields} for n, o in enumerate(outlines)
    ]
    path.write_text(json.dumps({"strip_height": width, "items": items}))
    return path


def assert_can_be_cut(solution):
    shapes = [shapely.Polygon(part["outline"], part["holes"]) for part in solution["parts"]]
    left, bottom, right, top = shapely.union_all(shapes).bounds
    assert min(left, bottom, solution["width"] - top) > -1e-8
    assert right == pytest.approx(solution["length"])
    assert all(a.intersection(b).area < 1e-8 for a, b in combinations(shapes, 2))
    assert solution["density"] == pytest.approx(sum(s.area for s in shapes) / (solution["width"] * right))


def test_parts_turn_about_the_centre_of_their_smallest_circle():
    # For a right triangle that is the middle of the hypotenuse; for an obtuse one, of its longest side.
    job = Job(20, (make_pattern("a", [(0, 0), (8, 0), (0, 6)]), make_pattern("b", [(0, 0), (6, 0), (2, 1)])))
    hulls = make_hulls(job)
    assert hulls.centres == pytest.approx(np.array([[4, 3], [3, 0]]))
    assert hulls.radii * hulls.unit == pytest.approx([5, 3])


def test_a_link_is_measured_from_the_part_before():
    links = np.zeros((12, 3))
    links[:3] = (0, 0, math.pi / 2), (2, 0, math.pi / 2), (3, 1, 0)
    places = unfold(twelve(), np.arange(12), links)
    assert places[1:3] == pytest.approx(np.array([[0, 2, math.pi], [-3, 1, math.pi]]))


def test_the_four_terms_of_three_squares():
    # Squares of side √2 have radius 1. The second overlaps the first by 0.25; the third is 0.5 above the second.
    side = math.sqrt(2)
    hulls = make_hulls(Job(3, (make_pattern("s", np.array([(0, 0), (1, 0), (1, 1), (0, 1)]) * side, quantity=3),)))
    links = np.array([(0, 0, 0), (side - 0.25, 0, 0), (0, side + 0.5, 0)])
    overhang = 2 * side + 0.5 + CLEARANCE - 3
    scrap = (3 + overhang) * (2 * side - 0.25) - 6
    expected = (scrap, 500 * (0.5 - CLEARANCE) ** 2, 1000 * overhang**2, 1000 * (0.25 + CLEARANCE) ** 2)
    value, _, terms = objective(hulls, WEIGHTS, np.arange(3), links)
    assert terms == pytest.approx(expected)
    assert value == pytest.approx(sum(expected))


@given(st.integers(0, 10**6))
def test_overlap_is_the_penetration_depth(seed):
    """The depth is how far the origin lies inside the parts' Minkowski difference."""
    rng = np.random.default_rng(seed)
    hulls = make_hulls(
        Job(
            9,
            tuple(
                make_pattern("p", shapely.MultiPoint(rng.normal(size=(20, 2))).convex_hull.exterior.coords)
                for _ in range(2)
            ),
        )
    )
    order, links = (
        np.arange(2),
        np.r_[[(0, 0, rng.uniform(0, 7))], [(*rng.uniform(-0.3, 0.3, 2), rng.uniform(0, 7))]],
    )
    a, b = (hulls.outline(part, place) for part, place in enumerate(unfold(hulls, order, links)))
    depth = shapely.MultiPoint((a[:, None] - b).reshape(-1, 2)).convex_hull.exterior.distance(shapely.Point(0, 0))
    assert math.sqrt(objective(hulls, (0.0, 0.0, 1.0), order, links)[2][3]) == pytest.approx(depth + CLEARANCE)


@given(st.integers(0, 10**6), st.booleans())
def test_the_gradient_matches_finite_differences(seed, restricted):
    rng = np.random.default_rng(seed)
    hulls = make_hulls(random_job(rng, restricted))
    string = random_string(len(hulls.radii), rng)
    order, links = order_of(string), links_of(string)
    gradient, numeric = objective(hulls, WEIGHTS, order, links)[1], np.zeros(links.shape)
    for index in np.ndindex(links.shape):
        nudge = np.zeros(links.shape)
        nudge[index] = 1e-7
        above, below = (objective(hulls, WEIGHTS, order, links + sign * nudge)[0] for sign in (1, -1))
        numeric[index] = (above - below) / 2e-7
    assert gradient == pytest.approx(numeric, abs=1e-5 * (1 + np.abs(numeric).max()))


def test_the_update_is_that_of_bfgs():
    rng = np.random.default_rng(1)
    root, step = rng.normal(size=(5, 5)), rng.normal(size=5)
    inverse, change = root @ root.T, step + rng.normal(size=5) / 4
    left = np.eye(5) - np.outer(step, change) / (step @ change)
    expected = left @ inverse @ left.T + np.outer(step, step) / (step @ change)
    learn(inverse, step, change)
    assert inverse == pytest.approx(expected)


def test_plain_python_takes_the_compiled_path_and_always_goes_down():
    string = random_string(12, np.random.default_rng(3))
    order, links = order_of(string), links_of(string)
    fast, plain = (begin(links, *objective(twelve(), WEIGHTS, order, links)[:2]) for _ in range(2))
    done, _ = minimise(twelve(), WEIGHTS, order, fast, 60)
    values = [plain.value[0]]
    for _ in range(done):
        iterate.plain(twelve(), WEIGHTS, order, plain)
        values.append(plain.value[0])
    assert done == 60
    assert plain.links == pytest.approx(fast.links, abs=1e-6)
    assert (np.diff(values) < 0).all()


@settings(max_examples=60)
@given(st.integers(0, 10**6), st.sampled_from([0, 5, 100]))
def test_any_string_becomes_a_layout_that_can_be_cut(seed, iterations):
    rng = np.random.default_rng(seed)
    job = random_job(rng, restricted=True)
    minimiser = LayoutMinimiser(make_hulls(job), WEIGHTS)
    relax = minimiser.relaxation(iterations, Recorder())
    string = relax(random_string(len(job.parts), rng), rng).genome
    poses = minimiser.hulls.poses(minimiser.layout(string))
    assert_can_be_cut(job.solution(poses))
    assert minimiser.length(string) == pytest.approx(job.length(poses))
    assert all(
        part.angles is None or pose.angle in part.angles for part, pose in zip(job.parts, poses, strict=True)
    )


def test_each_link_comes_from_where_it_is_said_to():
    history, origins = History.of(shipped("nesting-hybrid")), set()
    for child in range(len(history.births(0)), len(history.objective)):
        parents = dict(zip("AB", map(history.genome, history.parents(child)), strict=False))
        start = history.changes(child)[-2].genome
        assert sorted(start[:, 0]) == list(range(12))
        for link, gene in islice(zip(inheritance(history, child), start.tolist(), strict=True), 1, None):
            origins.add(link.origin)
            if link.origin == "random":
                assert all(gene not in parent.tolist() for parent in parents.values())
            else:
                genes = parents[link.origin].tolist()
                assert genes[genes.index(gene) - 1][0] == link.followed
    assert origins == {"A", "B", "random"}


def test_building_blocks_end_where_a_link_has_a_new_neighbour():
    links = [Link(0, "A", None), Link(1, "A", 0), Link(2, "B", 4), Link(3, "B", 2), Link(4, "random", None)]
    assert [[link.part for link in block] for block in building_blocks(links)] == [[0, 1], [2, 3]]


def test_the_default_packs_well_and_never_loses_its_best():
    recording = edu_ga.run("nesting-hybrid", seed=2)
    history = History.of(recording)
    assert_can_be_cut(recording.solution)
    assert recording.solution["density"] > 0.76
    assert recording.objective == pytest.approx(history.spread[-1, 0])
    assert (np.diff(history.spread[:, 0]) <= 0).all()
    assert recording.objective < 0.95 * history.spread[0, 0]


def test_a_concave_part_is_placed_by_its_hull_and_reported_as_it_is(tmp_path):
    file = write_job(tmp_path / "ells.json", [ELL], 9, demand=4)
    recording = edu_ga.run("nesting-hybrid", input=file, population=4, generations=2, iterations=30)
    assert any("convex hull" in note and "'p0'" in note for note in recording.notes)
    assert [shapely.Polygon(part["outline"]).area for part in recording.solution["parts"]] == pytest.approx(
        [18] * 4
    )
    assert_can_be_cut(recording.solution)
    assert screen_faults(recording, [(1024, 768)]) == []


def test_parts_exactly_as_wide_as_the_sheet_fit(tmp_path):
    file = write_job(tmp_path / "bars.json", [[[0, 0], [30, 0], [30, 10], [0, 10]]], 10, demand=2)
    assert_can_be_cut(edu_ga.run("nesting-hybrid", input=file, population=2, generations=1).solution)


def test_too_many_parts_are_refused(tmp_path):
    with pytest.raises(edu_ga.UserError, match=f"{MOST_PARTS} parts"):
        edu_ga.run("nesting-hybrid", input=write_job(tmp_path / "many.json", [ELL], 99, demand=MOST_PARTS + 1))


def test_a_traced_relaxation_ends_at_the_recorded_layout():
    recording = edu_ga.run("nesting-hybrid", population=3, generations=0, iterations=40)
    tree = Tree(story_of(recording))
    for founder in (1, 2, 3):
        steps = tree.steps((0, founder))
        assert [tree.moment(path).label for path in (steps[0], steps[1], steps[-1])] == [
            "Start",
            "Iteration 1",
            "Separate",
        ]
        assert tree.moment(steps[-1]).warning() == ""
