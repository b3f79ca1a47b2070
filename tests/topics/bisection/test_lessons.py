from itertools import combinations

import numpy as np
import pytest
from support import public_data, screen_faults, shipped

import edu_ga
from edu_ga.errors import UserError
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request, RunListener, record
from edu_ga.recording.history import History
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.bisection.methods.hybrid import LOCAL_SEARCHES
from edu_ga.topics.bisection.model import distance
from edu_ga.topics.bisection.views.climb_story import ClimbNarrator
from edu_ga.topics.bisection.views.passes import Passes
from edu_ga.topics.bisection.views.problem import SplitView

SEARCHES = ["bisection-climb", "bisection-kernighan-lin", "bisection-hybrid"]


def cut(recording, side):
    graph, side = recording.problem, set(side)
    inside = np.array([name in side for name in graph["names"]])[np.array(graph["edges"])]
    return np.array(graph["weights"])[inside[:, 0] != inside[:, 1]].sum()


def check_result(recording):
    left, right = recording.solution["sides"]
    assert sorted(left + right) == sorted(recording.problem["names"])
    assert abs(len(left) - len(right)) <= 1
    assert recording.objective == pytest.approx(cut(recording, left))


@pytest.mark.parametrize("nodes", [9, 16])
def test_the_hybrid_reaches_the_brute_force_optimum(nodes):
    recording = edu_ga.run("bisection-hybrid", graph="sparse", nodes=nodes)
    least = min(cut(recording, side) for side in combinations(recording.problem["names"], nodes // 2))
    assert recording.objective == recording.exact["objective"] == least


@pytest.mark.parametrize("local_search", LOCAL_SEARCHES)
def test_every_birth_is_balanced_and_its_search_replays(local_search):
    recording = edu_ga.run(
        "bisection-hybrid", nodes=31, generations=3, mutation_rate=0.5, local_search=local_search
    )
    check_result(recording)
    assert set(recording.arrays["individuals.genome"].sum(axis=1)) == {16}
    view, examined = SplitView(recording), 0
    for individual, objective in enumerate(view.history.objective):
        search = view.search(individual)
        assert (search is None) == (local_search == "none")
        if search:
            assert search.cuts[-1] == pytest.approx(objective)
            per_pass = sum(free * (free + 1) for free in range(16))
            examined += len(search.kept) * per_pass if isinstance(search, Passes) else search.examined[-1]
    assert recording.evaluations == len(view.history.objective) + examined


def test_replacement_rules_differ_in_diversity():
    def spread(replacement):
        history = History.of(edu_ga.run("bisection-hybrid", replacement=replacement, generations=20))
        members = [history.genome(member) for member in history.alive(history.last)]
        return [int(distance(a, b)) for a, b in combinations(members, 2)]

    plain, unique, crowded = map(spread, ["worst", "no-duplicates", "crowding"])
    assert min(plain) == 0 < min(unique)
    assert np.mean(plain) < np.mean(unique) < np.mean(crowded)


def test_the_default_kernighan_lin_run_escapes_where_steepest_ascent_sticks():
    recording = shipped("bisection-kernighan-lin")
    gains, kept = recording.arrays["passes.gains"][0], recording.arrays["passes.kept"][0]
    assert gains[0] > 0 > gains[:kept].min()
    assert recording.objective < recording.details["steepest"]
    assert edu_ga.run("bisection-kernighan-lin", start="stuck").objective < recording.details["steepest"]


def test_z_repeats_r_and_then_finds_what_it_missed():
    *_, random, both = ClimbNarrator(shipped("bisection-climb")).climbs
    assert both.scans[: len(random.scans)] == random.scans
    assert both.cuts[-1] < random.cuts[-1]


@pytest.mark.parametrize("name", ["bisection-space", *SEARCHES])
def test_tours_lead_to_questions(name):
    tree = Tree(story_of(shipped(name)))
    stops = [stop.path for stop in tree.story.tour()]
    questions = [moment.question() for moment in map(tree.moment, stops) if moment.question]
    assert 5 <= len(set(stops)) == len(stops) <= 10
    assert any(question and question.answer not in question.wrong for question in questions)


@pytest.mark.parametrize(
    ("name", "parameters"),
    [
        ("bisection-space", {"nodes": 3, "climber": "random-then-next"}),
        ("bisection-climb", {"preset": "paper"}),
        ("bisection-climb", {"nodes": 2}),
        ("bisection-kernighan-lin", {"nodes": 29}),
        ("bisection-hybrid", {"nodes": 3, "population": 2, "generations": 0}),
    ],
)
def test_other_sizes_stay_readable(name, parameters):
    assert screen_faults(edu_ga.run(name, **parameters), sizes=[(1024, 768)]) == []


@pytest.mark.parametrize("name", SEARCHES)
def test_a_run_that_is_stopped_at_once_is_still_valid(name):
    recording = record(catalog.built_in(name), Request(), RunListener(progress=lambda done, total: False))
    check_result(recording)
    tree = Tree(story_of(recording))
    assert recording.evaluations < shipped(name).evaluations
    assert all(tree.moment(path).caption for path in [*tree.steps(()), *(stop.path for stop in tree.story.tour())])


def test_ten_thousand_nodes_run_and_replay(tmp_path):
    ring = tmp_path / "ring.txt"
    ring.write_text("\n".join(f"{node} {(node + 1) % 10_000}" for node in range(10_000)))
    recording = edu_ga.run("bisection-kernighan-lin", input=ring)
    check_result(recording)
    assert "5,000 swaps" in Tree(story_of(recording)).moment((1,)).caption


@pytest.mark.parametrize("parameters", [{"graph": "paper", "nodes": 9000}, {"nodes": 9000, "generations": 9000}])
def test_too_large_a_run_is_refused(parameters):
    with pytest.raises(UserError, match="up to"):
        edu_ga.run("bisection-hybrid", **parameters)


@pytest.mark.parametrize(("name", "best"), [("G124.02", 13), ("G250.04", 357)])
def test_strong_reaches_the_best_known_cuts(name, best):
    recording = edu_ga.run("bisection-hybrid", preset="strong", input=public_data(f"graphs/{name}.graph"))
    check_result(recording)
    assert recording.objective <= best
