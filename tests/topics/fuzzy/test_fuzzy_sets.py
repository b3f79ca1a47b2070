import time

import numpy as np
import pygame
import pytest
from support import User, screen_faults, shipped

import edu_ga
from edu_ga.topics.fuzzy.methods.sets import DECISIONS, OPERATIONS, alpha_cut, maximiser
from edu_ga.topics.fuzzy.model import Wish


def test_the_three_kinds_of_membership():
    xs = np.array([10, 25, 40, 55, 70])
    assert Wish("at most", 40, 60, False).membership(xs).tolist() == [1, 1, 1, 0.25, 0]
    assert Wish("at least", 40, 20, True).membership(xs).tolist() == [0, 0.25, 1, 1, 1]
    assert Wish("equal", 40, 20, True, two_sided=True).membership(xs).tolist() == [0, 0.25, 1, 0.25, 0]
    assert Wish("crisp", 40, 40, False).membership(xs).tolist() == [1, 1, 1, 0, 0]


def test_alpha_cuts():
    assert alpha_cut(Wish("equal", 40, 20, True, two_sided=True), 0.25) == (25, 55)
    assert alpha_cut(Wish("at most", 40, 60, False), 0.25) == (0, 55)
    assert alpha_cut(Wish("at least", 40, 20, True), 0.25) == (25, 100)


def test_the_seven_operations():
    results = [operation(0.7, 0.6) for operation in OPERATIONS.values()]
    assert results == pytest.approx([0.6, 0.7, 0.3, 0.42, 0.88, 0.3, 1])


def test_the_default_maximisers():
    assert edu_ga.run("fuzzy-sets").solution == pytest.approx({"min": 160 / 3, "convex": 40, "product": 45})


def test_no_point_of_a_fine_grid_beats_a_maximiser():
    rng, xs = np.random.default_rng(0), np.linspace(0, 100, 5001)
    for high, below, low, above, weight in rng.uniform(1, 100, (200, 5)):
        goal, constraint = Wish("g", high, high - below, True, weight / 100), Wish("c", low, low + above, False)
        for name, decide in DECISIONS.items():
            x, height = maximiser(name, goal, constraint)
            assert height == pytest.approx(decide(goal.membership(x), constraint.membership(x), goal.weight))
            assert height >= decide(goal.membership(xs), constraint.membership(xs), goal.weight).max() - 1e-9


def test_sets_that_never_meet_are_readable():
    recording = edu_ga.run("fuzzy-sets", goal=100, goal_tolerance=1, constraint=0, constraint_tolerance=1, equal=0)
    assert screen_faults(recording, [(1024, 768)]) == []


def test_dragging_the_goal_moves_the_maximisers():
    user = User(shipped("fuzzy-sets"))
    user.player.go(user.player.story.best)
    user.wait(1, frames=2)
    x, y = user.position("sets/in/goal.set")
    user.mouse(pygame.MOUSEBUTTONDOWN, (x, y))
    pygame.event.post(pygame.Event(pygame.MOUSEMOTION, pos=(x - 100, y), rel=(-100, 0), buttons=(1, 0, 0)))
    for _ in range(500):
        user.wait()
        if user.player.story.recording.parameters["goal"] < 75:
            break
        time.sleep(0.01)
    assert user.player.story.recording.solution["min"] < 50
    user.close()
