import numpy as np
import pytest
from nesting_support import check_layout, square, write_job
from scipy.ndimage import binary_fill_holes
from support import shipped

import edu_ga
from edu_ga.errors import UserError
from edu_ga.recording.history import History
from edu_ga.story.layout import Framing, compose
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.nesting.methods.turning import random_cycle_with_angles, turned_dots
from edu_ga.topics.nesting.model import Job, turned
from edu_ga.topics.nesting.readers.patterns import make_pattern


def test_the_printed_crossover():
    a = np.column_stack([np.array([1, 2, 3, 4, 5]) - 1, [10, 20, 30, 40, 50]])
    b = np.column_stack([np.array([3, 4, 5, 2, 1]) - 1, [60, 70, 80, 90, 100]])
    changes = (random_cycle_with_angles(a, b, np.random.default_rng(seed)) for seed in range(20))
    child = next(change.genome for change in changes if change.choices[0] == 0)
    assert (child + np.array([1, 0])).T.tolist() == [[1, 4, 3, 2, 5], [10, 70, 30, 90, 50]]


def test_an_angle_stays_with_its_part_until_its_own_mutation():
    history, seen = History.of(shipped("nesting-rotation")), set()
    for child in history.births(1):
        before = {tuple(gene) for parent in history.parents(child) for gene in history.genome(parent).tolist()}
        for change in history.changes(child):
            after = set(map(tuple, change.genome.tolist()))
            assert len(after - before) == (change.operator == "turn")
            assert sorted(change.genome[:, 0]) == list(range(30))
            before = after
            seen.add(change.operator)
    assert seen == {"cx", "swap", "turn"}


def test_the_reported_parts_are_turned_by_their_genes():
    recording = shipped("nesting-rotation")
    job, history = Job.from_json(recording.problem), History.of(recording)
    for part, angle in history.genome(history.best).tolist():
        shift = recording.solution["parts"][part]["outline"] - turned(job.parts[part].outline, angle)
        assert np.ptp(shift, axis=0) == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize(("rotation", "angles"), [("none", [0]), (90, [0, 90, 180, 270]), ("free", range(360))])
def test_rotation_decides_the_angles(rotation, angles):
    recording = edu_ga.run("nesting-rotation", rotation=rotation, population=120, generations=1)
    assert set(recording.arrays["individuals.genome"][..., 1].ravel().tolist()) == set(angles)
    check_layout(recording.solution, recording.objective)


@pytest.mark.parametrize("rotation", ["0", "-90", "22.5", "361", "any", "", "²"])
def test_a_bad_rotation_is_refused(rotation):
    with pytest.raises(UserError, match="none, free or a step"):
        edu_ga.run("nesting-rotation", rotation=rotation)


def test_only_angles_that_fit_and_that_the_file_allows_are_used(tmp_path):
    plank, grained = make_pattern("plank", square(2, 30)), make_pattern("grained", square(3), angles=[0, 180])
    path = write_job(Job(5, (plank, grained)), tmp_path / "parts.json")
    recording = edu_ga.run("nesting-rotation", input=path, population=20, generations=3)
    parts, angles = recording.arrays["individuals.genome"].reshape(-1, 2).T
    assert set(angles[parts == 1]) == {0, 180}
    assert (abs(angles[parts == 0] % 180 - 90) <= 5).all()
    assert any("keep to those" in note for note in recording.notes)
    with pytest.raises(UserError, match="'plank' does not fit"):
        edu_ga.run("nesting-rotation", input=path, rotation="none")


@pytest.mark.parametrize("angle", [20, 45, 90, 205])
def test_turning_dots_forwards_leaves_holes_and_backwards_does_not(angle):
    drawn, forwards, backwards = turned_dots(np.ones((20, 14), bool), angle)
    assert (binary_fill_holes(forwards) != forwards).any() == (angle != 90)
    assert (binary_fill_holes(backwards) == backwards).all()
    assert backwards.sum() == pytest.approx(drawn.sum(), rel=0.04)


@pytest.mark.parametrize("size", [(1024, 768), (1280, 720)])
def test_every_angle_shows_in_the_chromosome_and_in_its_crossover(size):
    recording = shipped("nesting-rotation")
    history, tree = History.of(recording), Tree(story_of(recording))
    child = history.births(1)[0]
    for path, genome in [((1, 1), history.genome(child)), ((1, 1, 2), history.changes(child)[0].genome)]:
        words = {shape.text.removesuffix("°") for shape in compose(tree, path, size, Framing()).shapes}
        assert words >= set(map(str, genome[:, 1].tolist()))
