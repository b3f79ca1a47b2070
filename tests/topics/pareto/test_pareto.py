"""The niched Pareto GA, checked against the definitions, brute force and the known fronts."""

from itertools import product

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from support import User, screen_faults, shipped

import edu_ga
from edu_ga.evolution.pareto import front, hypervolume, non_dominated, weakly_optimal
from edu_ga.recording.history import History
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.pareto.methods import functions
from edu_ga.topics.pareto.methods.niched import population_points
from edu_ga.topics.pareto.methods.tournaments import Tournaments
from edu_ga.topics.pareto.model import Knapsack

EXACT = [
    [378, 251], [377, 285], [361, 294], [358, 297], [357, 313], [349, 317], [348, 318], [340, 322], [332, 324],
    [330, 329], [328, 331], [323, 333], [321, 334], [320, 350], [306, 351], [299, 355], [297, 358], [291, 368],
    [268, 376], [220, 379], [202, 381], [197, 387],
]  # fmt: skip
small = st.integers(0, 6)


def last_points(recording):
    history = History.of(recording)
    return population_points(history, history.last)


@given(st.lists(st.tuples(small, small), min_size=1, max_size=12), st.tuples(st.booleans(), st.booleans()))
def test_optimality_and_hypervolume_follow_their_definitions(points, maximise):
    costs = [tuple(-value if more else value for value, more in zip(p, maximise, strict=True)) for p in points]
    strong = [not any(q != p and q[0] <= p[0] and q[1] <= p[1] for q in costs) for p in costs]
    assert non_dominated(points, maximise).tolist() == strong
    assert weakly_optimal(points, maximise).tolist() == [
        not any(q[0] < p[0] and q[1] < p[1] for q in costs) for p in costs
    ]
    assert sorted(map(tuple, front(points, maximise))) == sorted(
        {p for p, s in zip(points, strong, strict=True) if s}
    )
    reference = [1 if more else 5 for more in maximise]
    x, y = (-1 if more else 5 for more in maximise)
    boxes = [shapely.box(*cost, x, y) for cost in costs if cost[0] < x and cost[1] < y]
    assert hypervolume(points, reference, maximise) == pytest.approx(shapely.union_all(boxes).area)


@pytest.mark.parametrize(("rule", "passes"), [("some", [True, True]), ("all", [False, True])])
def test_the_two_rules(rule, passes):
    points = np.array([(1, 9), (2, 2), (3, 3), (4, 5)], dtype=float)
    (contest,) = Tournaments(rule, 2, True, 1, False, False).contests(points, np.array([[0, 1, 2, 3]]))
    assert (contest.passes, contest.winner) == (passes, int(rule == "all"))


@pytest.mark.parametrize(("sharing", "winners"), [(True, [0, 2, 1]), (False, [0, 1, 0])])
def test_a_tie_goes_to_the_emptier_niche_and_a_clone_counts_one(sharing, winners):
    points = np.array([(1, 3), (1.1, 2.9), (3, 1), (9, 9)])
    entrants = np.array([[0, 1, 3], [1, 2, 3], [0, 1, 3]])
    contests = list(Tournaments("some", 1, sharing, 0.5, False, False).contests(points, entrants))
    assert [contest.chosen for contest in contests] == winners
    assert contests[1].niche_counts == pytest.approx([1 - 0.2 / 0.5, 0])
    assert contests[2].niche_counts == pytest.approx([1, 0.6] if sharing else [1.6, 1.6])


def test_a_lottery_always_draws_the_same_entrants():
    """Old recordings depend on it."""
    entrants = Tournaments("some", 3, True, 1, False, False).entrants(0, 10, 2)
    assert entrants.tolist() == [[2, 8, 4, 9, 1], [3, 5, 1, 2, 9]]


def test_decoding_spans_the_ranges():
    assert functions.objectives(np.array([0, 0, 0, 0])) == (0.25, 5)
    assert functions.objectives(np.array([1, 1, 1, 1])) == (4, 1)
    assert functions.variables(np.array([1, 0, 0, 1])) == pytest.approx((3, 4 / 3))


def test_the_exact_front_of_the_functions_is_that_of_every_chromosome():
    found = front([functions.objectives(np.array(bits)) for bits in product((0, 1), repeat=12)])
    assert found == pytest.approx(functions.exact_front(64))
    assert hypervolume(functions.exact_front(10_000), (4, 5)) == pytest.approx(functions.exact_hypervolume(), 1e-3)


def test_the_default_reaches_the_front_and_the_strict_rule_does_not():
    def above(points):
        return np.median(points[:, 1] - (5 - 2 * np.sqrt(points[:, 0])))

    recording = edu_ga.run("pareto-functions", seed=5)
    assert 0 <= above(last_points(recording)) < 0.02
    assert 10.3 < recording.objective < recording.exact["objective"] == 10.5
    assert above(last_points(edu_ga.run("pareto-functions", seed=5, rule="all", generations=40))) > 1


def test_without_sharing_the_population_bunches_up():
    def widest_gap(**settings):
        f1 = last_points(edu_ga.run("pareto-functions", population=60, generations=100, **settings))[:, 0]
        return np.diff(np.sort(np.r_[0.25, f1, 4])).max()

    shared, unshared = (np.mean([widest_gap(seed=seed, sharing=on) for seed in range(3)]) for on in (True, False))
    assert unshared > 1.5 * shared


def test_the_strong_preset_finds_the_knapsacks_exact_front():
    recording = edu_ga.run("pareto-knapsack", preset="strong")
    assert recording.exact["solution"]["front"] == EXACT
    assert sum(point in EXACT for point in recording.solution["front"]) >= 20


@given(st.lists(st.tuples(small, small, small), min_size=1, max_size=8), st.integers(1, 20))
def test_the_exact_front_is_that_of_every_load(items, capacity):
    amounts = np.array(items) / 10
    knapsack = Knapsack(tuple(map(str, items)), amounts[:, 0], amounts[:, 1:], capacity / 10)
    loads = np.array(list(product((0, 1), repeat=len(items)))) @ items
    expected = front(loads[loads[:, 0] <= capacity, 1:], maximise=True)
    assert knapsack.exact_front().tolist() == (expected / 10).tolist()


@pytest.mark.parametrize("repair", ["random", "greedy"])
def test_every_load_fits_and_is_worth_what_is_recorded(repair):
    recording = edu_ga.run("pareto-knapsack", population=30, generations=10, mutation_rate=0.1, repair=repair)
    genomes, problem = recording.arrays["individuals.genome"], recording.problem
    assert (genomes @ problem["weights"]).max() <= 100
    assert (genomes @ np.array(problem["values"]) == recording.arrays["individuals.objective"]).all()


def test_an_elite_never_lets_the_hypervolume_fall():
    values = story_of(edu_ga.run("pareto-knapsack", population=40, generations=20, elite=25)).trend.values
    assert (np.diff(values) >= 0).all()
    assert values[-1] > values[0]


@pytest.mark.parametrize("name", ["pareto-functions", "pareto-knapsack"])
def test_the_tour_shows_each_idea_and_its_tournaments_are_the_recorded_ones(name):
    tree = Tree(story_of(shipped(name)))
    moments = {stop.title: tree.moment(stop.path) for stop in tree.story.tour()}
    assert moments["Weak optimality"].label == "Weakly optimal"
    assert moments["Pareto optimality"].label == "Strongly optimal"
    assert moments["A tournament"].caption.endswith("fails.")
    assert moments["Sharing"].label == "Sharing"
    assert [tree.moment((generation, 1)).warning() for generation in (1, 20, 50)] == ["", "", ""]


@pytest.mark.parametrize(("name", "words"), [("pareto-functions", "has x1 = "), ("pareto-knapsack", " packs ")])
def test_clicking_a_dot_shows_what_it_stands_for(name, words):
    user = User(shipped(name))
    assert words not in user.words()
    x, y = last_points(edu_ga.run(name, generations=0))[0].tolist()
    user.click(f"space/in/dotPareto optimal@{x},{y}")
    user.wait(0.5, 3)
    assert words in user.words()
    user.close()


@pytest.mark.parametrize("settings", [{"population": 2, "generations": 1}, {"population": 3, "generations": 0}])
def test_the_smallest_runs_replay(settings):
    assert screen_faults(edu_ga.run("pareto-knapsack", **settings), [(1024, 768)]) == []


def test_a_member_of_the_front_has_a_family_tree():
    story = story_of(shipped("pareto-knapsack"))
    last = story.length - 1
    assert "initial population" in story.moment(last, story.ancestry((last,), None)).caption
