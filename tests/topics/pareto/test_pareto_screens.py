"""What the Pareto screens claim, worked out again from the recorded points by the definitions."""

import re

import numpy as np
import pytest

import edu_ga
from edu_ga.recording.history import History
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.before import state_before
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.pareto.methods import drone
from edu_ga.topics.pareto.methods.niched import fronts_first
from edu_ga.topics.pareto.model import Knapsack

RUNS = [
    ("pareto-functions", {}),
    ("pareto-functions", {"rule": "all"}),
    ("pareto-functions", {"sharing": False}),
    ("pareto-knapsack", {}),
    ("pareto-knapsack", {"repair": "greedy", "sharing_radius": 1}),
]


def shapes(panel):
    canvas = Canvas()
    panel.draw(canvas, Box(0, 0, 1200, 500))
    return {shape.key: shape for shape in canvas.shapes}


def aside(panel):
    return [shape.text.strip() for key, shape in shapes(panel).items() if key.startswith("aside") and shape.text]


def pairs(text):
    return [np.array(found, float) for found in re.findall(r"\((\d+), (\d+)\)", text)]


def small(name, **settings):
    recording = edu_ga.run(name, preset="small", **{"generations": 1} | settings)
    history = History.of(recording)
    return recording, Tree(story_of(recording)), history.objective[history.alive(0)].astype(float)


@pytest.mark.parametrize(("name", "settings"), RUNS)
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_tournaments_and_their_quiz_keys(name, settings, seed):
    recording, tree, points = small(name, seed=seed, **settings)
    given, knapsack, winners = recording.parameters, name == "pareto-knapsack", []
    reach = given["sharing_radius"] * (np.ptp(points, axis=0) if knapsack else 1)
    enough = any if given["rule"] == "some" else all
    for path in tree.steps((1, 1)):
        steps = {tree.moment(step).label: tree.moment(step) for step in tree.steps(path)}
        a, b, *others = pairs(" ".join(aside(steps["Comparison set"].stage)))
        beaten = [sum(enough(own > each if knapsack else own < each) for each in others) for own in (a, b)]
        counts = [sum(max(0, 1 - (abs(own - each) / reach).sum()) for each in winners) for own in (a, b)]
        for letter, count in zip("AB", beaten, strict=True):
            assert steps[f"Test {letter}"].question().answer == str(count)
            assert steps[f"Test {letter}"].caption.endswith("passes." if count == 3 else "fails.")
        winner = int(beaten[1] == 3 and beaten[0] < 3)
        assert ("Sharing" in steps) == (given["sharing"] and (beaten[0] == 3) == (beaten[1] == 3))
        if "Sharing" in steps:
            shown = [float(line.split()[-1]) for line in aside(steps["Sharing"].stage) if "niche count" in line]
            assert shown == pytest.approx(counts, abs=0.006)
            level = abs(counts[0] - counts[1]) < 1e-9
            winner = int("B wins" in tree.moment(path).caption) if level else int(counts[1] < counts[0])
            question = steps["Sharing"].question()
            assert not question or question.answer == "AB"[winner]
            assert not any("niche count" in line for line in aside(steps["Sharing"].before()))
        assert f"{'AB'[winner]} wins" in tree.moment(path).caption
        winners.append((a, b)[winner])


@pytest.mark.parametrize("name", ["pareto-functions", "pareto-knapsack"])
@pytest.mark.parametrize("seed", range(5))
def test_dominance_and_hypervolume_as_shown(name, seed):
    _, tree, points = small(name, seed=seed)
    sign, corner = (-1, (0, 0)) if name == "pareto-knapsack" else (1, drone.REFERENCE)
    for example in ("dominance", "optimal"):
        if (path := tree.find(example)) and path[0] == 0:
            question = tree.moment(path).question()
            gaps = sign * (points - pairs(question.text)[0])
            rivals = ((gaps <= 0).all(axis=1) & gaps.any(axis=1)).sum()
            assert question.answer == ("dominated" if rivals else "Pareto optimal")
            assert not rivals or f"dominated by {rivals} individual" in tree.moment(path).caption
            assert len(aside(state_before(tree, path).stage)) == 1
    cells = [(x + 0.5, y + 0.5) for x in range(30) for y in range(30)]
    area = sum(
        (sign * np.subtract(cell, corner) < 0).all() and (sign * (cell - points) > 0).all(axis=1).any()
        for cell in cells
    )
    *strips, total = aside(tree.moment(tree.read("hypervolume")).stage)[2:]
    assert sum(int(line.split("= ")[1]) for line in strips) == area == int(total.split()[-1])


def test_candidates_on_one_point_are_both_drawn_there():
    _, tree, _ = small("pareto-functions", generations=6)
    paths = [path for generation in range(1, 7) for path in tree.steps((generation, 1))]
    twins = next(tree.moment(path) for path in paths if np.array_equal(*pairs(tree.moment(path).caption)[:2]))
    rings = [shape for key, shape in shapes(twins.stage).items() if key.startswith("badge") and not shape.fill]
    assert len({(ring.x, ring.y) for ring in rings}) == 1 and len({ring.radius for ring in rings}) == 2


@pytest.mark.parametrize(("rule", "word"), [("some", "grows"), ("all", "shrinks")])
def test_the_opening_card_says_what_the_run_does(rule, word):
    story = story_of(edu_ga.run("pareto-functions", rule=rule, population=60, generations=30))
    assert word in story.intro.watch
    assert (story.trend.values[-1] > story.trend.values[0]) == (word == "grows")


def test_the_drone_by_hand():
    assert drone.objectives(np.array([0, 1, 0, 1, 1, 0])) == (3 + 7, 18 - 6 + 4)
    assert drone.exact_front().tolist() == [[2 * size, 18 - 2 * size] for size in range(1, 9)]


def test_greedy_repair_by_hand():
    """The values total 12 and 120, so the second counts a tenth as much for each unit."""
    values = np.array([(6, 10), (1, 70), (3, 30), (2, 10)], float)
    knapsack = Knapsack(tuple("abcd"), np.array([3.0, 3, 2, 1]), values, 6)
    assert knapsack.repack(np.array([1, 1, 1, 0]), 1).choices == [1, 3]
    assert knapsack.repack(np.array([1, 1, 1, 0]), 0).choices == [0, 3]
    assert knapsack.repack(np.array([1, 1, 1, 0]), 0.5).genome.tolist() == [0, 1, 1, 1]
    assert knapsack.unpack_at_random(np.array([1, 1, 0, 0]), np.random.default_rng(0)) is None


def test_random_repair_stops_as_soon_as_the_load_fits():
    knapsack = Knapsack(tuple("abcd"), np.full(4, 2.0), np.ones((4, 2)), 4)
    assert knapsack.unpack_at_random(np.ones(4, int), np.random.default_rng(0)).genome.sum() == 2


@pytest.mark.parametrize("seed", range(5))
def test_the_repair_examples_start_too_heavy_and_end_within_the_limit(seed):
    _, tree, _ = small("pareto-knapsack", seed=seed, generations=4)
    for name in ("repair", "greedy"):
        captions = [tree.moment(path).caption for path in tree.steps(tree.read(name))]
        weights = [int(re.search(r"load weighs (\d+)", caption)[1]) for caption in captions]
        assert weights[0] > 10 >= weights[-1]
        assert ["too much" in caption for caption in captions] == [weight > 10 for weight in weights]


def test_an_elite_takes_the_ends_of_the_front_then_its_loneliest_points():
    class Point(tuple):
        objective = property(tuple)

    points = [Point(each) for each in [(9, 9), (1, 9), (0, 10), (2, 8), (6, 4), (10, 0)]]
    assert fronts_first(points, 6, False) == [(0, 10), (10, 0), (6, 4), (2, 8), (1, 9), (9, 9)]
