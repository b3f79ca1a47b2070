import numpy as np
import pytest
from support import screen_faults, shipped

import edu_ga
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.stories import story_of
from edu_ga.topics.fuzzy.methods.sets import DECISIONS, OPERATIONS, alpha_cut, maximiser
from edu_ga.topics.fuzzy.model import Criterion


def test_the_three_kinds_of_membership():
    xs = np.array([10, 25, 40, 55, 70])
    assert Criterion("at most", 40, 60, False).membership(xs).tolist() == [1, 1, 1, 0.25, 0]
    assert Criterion("at least", 40, 20, True).membership(xs).tolist() == [0, 0.25, 1, 1, 1]
    assert Criterion("equal", 40, 20, True, two_sided=True).membership(xs).tolist() == [0, 0.25, 1, 0.25, 0]
    assert Criterion("crisp", 40, 40, False).membership(xs).tolist() == [1, 1, 1, 0, 0]


def test_alpha_cuts():
    assert alpha_cut(Criterion("equal", 40, 20, True, two_sided=True), 0.25) == (25, 55)
    assert alpha_cut(Criterion("at most", 40, 60, False), 0.25) == (0, 55)
    assert alpha_cut(Criterion("at least", 40, 20, True), 0.25) == (25, 100)


def test_the_seven_operations():
    results = [operation(0.7, 0.6) for operation in OPERATIONS.values()]
    assert results == pytest.approx([0.6, 0.7, 0.3, 0.42, 0.88, 0.3, 1])


def test_the_default_maximisers():
    assert edu_ga.run("fuzzy-sets").solution == pytest.approx({"min": 160 / 3, "convex": 40, "product": 45})


def test_no_point_of_a_fine_grid_beats_a_maximiser():
    rng, xs = np.random.default_rng(0), np.linspace(0, 100, 5001)
    for high, below, low, above, weight in rng.uniform(1, 100, (200, 5)):
        goal, constraint = (
            Criterion("g", high, high - below, True, weight / 100),
            Criterion("c", low, low + above, False),
        )
        for name, decide in DECISIONS.items():
            x, height = maximiser(name, goal, constraint)
            assert height == pytest.approx(decide(goal.membership(x), constraint.membership(x), goal.weight))
            assert height >= decide(goal.membership(xs), constraint.membership(xs), goal.weight).max() - 1e-9


def test_sets_that_never_meet_are_readable():
    recording = edu_ga.run("fuzzy-sets", goal=100, goal_tolerance=1, constraint=0, constraint_tolerance=1, equal=0)
    assert screen_faults(recording, [(1024, 768)]) == []


@pytest.mark.parametrize(
    ("handle", "name", "value"), [("goal.set", "goal", 60), ("goal.tolerance", "goal_tolerance", 20)]
)
def test_a_handle_dropped_at_60_sets_its_parameter(handle, name, value):
    canvas = Canvas()
    story_of(shipped("fuzzy-sets")).moment(18, None).stage.draw(canvas, Box(0, 0, 800, 500))
    shapes = {shape.key: shape for shape in canvas.shapes}
    assert shapes[handle].action.changes_at(shapes["x-tick60"].x, 100) == {name: value}
