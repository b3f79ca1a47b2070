from dataclasses import replace

import numpy as np
import pytest
from support import ROOT, User, screen_faults, shipped

import edu_ga
from edu_ga.errors import UserError
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.fuzzy.methods import ahp
from edu_ga.topics.fuzzy.methods.goal_programme import Diet, topsis
from edu_ga.topics.fuzzy.methods.rounds import Round

BAKERY = ROOT / "assets/examples/bakery.toml"


@pytest.fixture(scope="module")
def run():
    return edu_ga.run("fuzzy-diet")


def rounds(recording):
    return [Round.from_json(data) for data in recording.details["rounds"]]


def answers(recording):
    diet = Diet.from_json(recording.problem)
    return np.array([diet.values(amounts) for amounts in recording.details["rounds"][0]["answers"]])


def test_the_printed_matrix_gives_other_weights_than_the_printed_ones(run):
    matrix = rounds(run)[0].comparisons
    assert ahp.weights(matrix) == pytest.approx([0.1318, 0.0423, 0.2355, 0.0963, 0.0579, 0.4107, 0.0255], abs=1e-4)
    assert ahp.largest_eigenvalue(matrix) == pytest.approx(7.597, abs=1e-3)


def test_the_three_printed_sets_of_weights_are_played(run):
    printed = [[0.165, 0.041, 0.225, 0.099], [0.265, 0.091, 0.125, 0.049], [0.270, 0.111, 0.125, 0.024]]
    assert [[wish.weight for wish in each.wishes] for each in rounds(run)] == [
        [*weights, 0.072, 0.375, 0.023] for weights in printed
    ]


def test_ideal_and_worst(run):
    goals = rounds(run)[0].goals
    assert [goal.ideal for goal in goals] == pytest.approx([2.5842, 16.8212, 2169.598, 81.181], rel=2e-5)
    assert [goal.limit for goal in goals] == pytest.approx([6.29, 112.5, 5668, 540])


def test_the_p_and_a_problems(run):
    assert run.objective == pytest.approx(0.96264, abs=1e-5)
    assert run.solution["values"] == pytest.approx([3.1286, 67.4617, 2800, 250, 4800, 176, 16.9884], abs=1e-4)
    assert answers(run)[1, :4] == pytest.approx([2.78, 77.874, 2972.86, 250], rel=1e-5)
    assert answers(run)[2, :4] == pytest.approx([3.4359, 30, 2800, 286.978], rel=2e-5)


def test_overachieving_gives_the_exact_optimum(run):
    better = edu_ga.run("fuzzy-diet", overachieve=True)
    assert better.objective == run.exact["objective"] == pytest.approx(0.970952, abs=1e-6)
    assert better.solution["values"][:4] == pytest.approx([3.0707, 51.6775, 2362.54, 178.11], rel=5e-5)


def test_topsis_gives_table_4_5_from_the_ideal_and_worst_of_table_4_3(run):
    printed = zip(rounds(run)[0].goals, (2.56, 16.99, 2139.31, 76.77), (6.14, 112.5, 5668, 540), strict=True)
    distances = topsis(
        [replace(goal, ideal=best, limit=worst) for goal, best, worst in printed], answers(run)[:, :4]
    )
    assert (distances.to_ideal[0], distances.to_worst[0]) == pytest.approx((0.03125, 0.09735), abs=1e-5)
    assert distances.closeness[:3] == pytest.approx([0.757, 0.7439, 0.7304], abs=4e-4)


def answered(text):
    story = story_of(shipped("fuzzy-diet"))
    (ask,) = story.asks
    after = story_of(edu_ga.run("fuzzy-diet", **story.recording.parameters | dict(ask.changes(text))))
    assert Tree(after).moment(ask.then(after)).label == "Round 4"
    assert after.recording.objective == pytest.approx(story.recording.objective)
    return rounds(after.recording)[-1], Tree(after)


def test_each_kind_of_change_adds_a_round():
    weighted, _ = answered("weights vitamin A=1.072")
    assert weighted.wishes[4].weight == pytest.approx(0.536)
    with_goal, _ = answered("goals cost=3, calories=2500")
    assert [goal.target for goal in with_goal.goals] == [3, 30, 2500, 250]
    judged, _ = answered("judgement vitamin a cost 1/7")
    assert (judged.comparisons[4][0], judged.comparisons[0][4]) == pytest.approx((1 / 7, 7))
    assert [wish.weight for wish in judged.wishes] == pytest.approx(ahp.weights(judged.comparisons))


def test_an_infeasible_problem_is_shown_as_such():
    _, tree = answered("goals cost=2.585 calories=5600")
    assert "infeasible" in tree.moment((8, 5)).caption
    assert tree.moment((8, 5)).stage.headline == "infeasible"
    assert screen_faults(tree.story.recording, [(1024, 768)]) == []


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("goals cost=2", "goal for cost, 2, is outside its range"),
        ("goals cholesterol=112.5", "goal for cholesterol"),
        ("goals iron=3", "no goal 'iron'"),
        ("weights cots=1", "Did you mean 'cost'"),
        ("weights 1 2", "a number each"),
        ("weights 0,3 0,1", "comma"),
        ("weights cost=0.3 0.2", "NAME=NUMBER"),
        ("weights cost=-1", "0 or more"),
        ("weights 0 0 0 0 0 0 0", "above 0"),
        ("weights cost=nan", "not a number"),
        ("judgement 1 1 3", "two different criteria"),
        ("judgement 1 2 30", "1/9 to 9"),
        ("more beef", "starts with"),
        ("", "Write what should change"),
    ],
)
def test_a_bad_answer_is_explained(text, message):
    with pytest.raises(UserError, match=message):
        story_of(shipped("fuzzy-diet")).asks[0].changes(text)


def test_the_example_with_a_maximised_goal_and_an_about_constraint():
    recording = edu_ga.run("fuzzy-diet", input=BAKERY, overachieve=True)
    profit, waste, _, _ = rounds(recording)[0].wishes
    amounts = np.mgrid[0:40.1:0.5, 5:30.1:0.5, 0:12.1:0.5].reshape(3, -1)
    earned, wasted, oven, flour = np.array([[9, 7, 22], [0, 0.4, 1.5], [20, 12, 45], [6, 3, 2]]) @ amounts
    shares = [profit.membership(earned), waste.membership(wasted), (990 - oven) / 90, 1 - abs(flour - 200) / 50]
    on_grid = ([0.4, 0.3, 0.2, 0.1] @ np.minimum(shares, 1))[np.min(shares, axis=0) >= 0].max()
    assert on_grid - 1e-9 <= recording.objective <= on_grid + 0.01
    assert screen_faults(edu_ga.run("fuzzy-diet", input=BAKERY), [(1024, 768)]) == []


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "[items]",
            "comparisons = [[1,2,1,1],[2,1,1,1],[1,1,1,1],[1,1,1,1]]\n[items]",
            "waste against profit.*recip",
        ),
        ("goal = 480", "goal = 4800", "goal for profit"),
        ("about = 200", "about = 2000", "flour cannot reach"),
        ("at_most = 900", "at_most = 200", "oven and flour conflict"),
        ("[9, 7, 22]", "[9, 7]", "goal 'profit': per_item has 2"),
        ("buns = 0.4", "bun = 0.4", "Did you mean 'buns'"),
        ("tolerance = 50", "tolerance = -5", "constraint 'flour': tolerance must"),
        ("importance = 1", "", "flour has no importance"),
    ],
)
def test_a_bad_file_names_the_entry(old, new, message, tmp_path):
    (tmp_path / "bad.toml").write_text(BAKERY.read_text().replace(old, new))
    with pytest.raises(UserError, match=message):
        edu_ga.run("fuzzy-diet", input=tmp_path / "bad.toml")


def test_delete_clears_the_suggested_round_for_one_typed_afresh():
    user = User(shipped("fuzzy-diet"))
    user.press("i", "delete", *"goals")
    assert user.player.overlay.current.text == "goals"
    user.close()
