import math
from itertools import product

import pytest
from support import screen_faults, shipped

import edu_ga
from edu_ga.recording.history import History
from edu_ga.story.layout import Framing, compose
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.basics.methods.schema import Schema


def decoded(bits, low, high):
    return low + int("".join(map(str, bits)), 2) * (high - low) / (2 ** len(bits) - 1)


def peaks(bits):
    x = decoded(bits, 0, 12.75)
    return x * math.sin(x) ** 2


def ackley(bits):
    x, y = decoded(bits[: len(bits) // 2], -3, 3), decoded(bits[len(bits) // 2 :], -3, 3)
    ripples = math.exp((math.cos(math.tau * x) + math.cos(math.tau * y)) / 2)
    return 20 + math.e - 20 * math.exp(-0.2 * math.hypot(x, y) / math.sqrt(2)) - ripples


@pytest.mark.parametrize(
    ("problem", "bits", "length", "height", "best"),
    [
        ("peaks", 8, 8, peaks, max),
        ("peaks", 13, 13, peaks, max),
        ("ackley", 4, 8, ackley, min),
        ("ackley", 6, 12, ackley, min),
    ],
)
def test_the_result_and_the_optimum_agree_with_plain_arithmetic(problem, bits, length, height, best):
    result = edu_ga.run("first-ga", problem=problem, bits=bits)
    assert result.objective == pytest.approx(height(result.solution["genome"]))
    assert result.exact["objective"] == pytest.approx(best(map(height, product((0, 1), repeat=length))))


def test_with_the_thesis_six_decimals_ackleys_minimum_is_zero():
    assert edu_ga.run("first-ga", preset="paper", generations=1).exact["objective"] == pytest.approx(0, abs=1e-5)


def test_the_knapsacks_optimum_agrees_with_dynamic_programming_and_a_weak_penalty_is_noted():
    result = edu_ga.run("first-ga", problem="knapsack", penalty=0)
    best = [0] * (result.problem["capacity"] + 1)
    for weight, value in zip(result.problem["weights"], result.problem["values"], strict=True):
        best = [max(old, best[room - weight] + value) if room >= weight else old for room, old in enumerate(best)]
    assert result.exact["objective"] == best[-1] < result.objective
    assert "too heavy" in result.notes[0]


def test_the_default_run_starts_off_the_top_peak_and_ends_on_it():
    recording = shipped("first-ga")
    assert History.of(recording).spread[0, 0] < 8
    assert recording.objective == recording.exact["objective"]


@pytest.mark.parametrize("problem", ["peaks", "ackley", "knapsack"])
def test_the_replayed_spins_pick_the_recorded_mating_pool(problem):
    recording = edu_ga.run("first-ga", problem=problem, generations=6)
    tree, breeding = Tree(story_of(recording)), History.of(recording).table("breeding")
    for generation in range(1, 7):
        for spin, mate in zip(tree.steps((generation, 1))[1:], breeding.at("mates", generation - 1), strict=True):
            assert f"slice of #{mate + 1}," in tree.moment(spin).caption
            question = tree.moment(spin).question()
            assert question is None or question.answer == f"#{mate + 1}"


def test_a_schema_is_counted_and_does_not_change_the_run():
    schema = Schema.read("*1*0", 8)
    assert (schema.pattern, schema.order, schema.defining_length) == ("*1*0****", 2, 2)
    recording = edu_ga.run("first-ga", schema="*1*0")
    history = History.of(recording)
    assert history.objective.tolist() == History.of(shipped("first-ga")).objective.tolist()
    count = sum(history.genome(member)[[1, 3]].tolist() == [1, 0] for member in history.alive(4))
    assert f"Schema: {count} of 10 fit" in [panel.title for panel in story_of(recording).moment(4, None).side]


@pytest.mark.parametrize(("schema", "words"), [("1x0", "cannot hold 'x'"), ("********1", "has 8 bits")])
def test_a_bad_schema_is_refused(schema, words):
    with pytest.raises(edu_ga.UserError, match=words):
        edu_ga.run("first-ga", schema=schema)


@pytest.mark.parametrize(
    "settings",
    [
        {"problem": "knapsack", "generations": 2, "penalty": 1000, "population": 3},
        {"problem": "ackley", "generations": 1, "bits": 24, "population": 2, "elite": 5, "mutation_rate": 1},
        {"generations": 0, "schema": "", "population": 300},
        {"generations": 1, "crossover_rate": 0, "mutation_rate": 0, "bits": 4},
    ],
)
def test_extreme_settings_replay(settings):
    assert screen_faults(edu_ga.run("first-ga", **settings), sizes=[(1024, 768)]) == []


def test_clicking_a_sign_of_the_schema_asks_for_the_next_one():
    scene = compose(Tree(story_of(shipped("first-ga"))), (5,), (1280, 720), Framing())
    actions = [shape.action for shape in scene.shapes if shape.key.startswith("schema/in/turn")]
    assert [action.changes_at(0, 0)["schema"] for action in actions[:3]] == ["0*01****", "1101****", "1**1****"]


def test_a_large_populations_few_mutations_are_among_the_rows_shown():
    recording = edu_ga.run("first-ga", population=200, generations=1, crossover_rate=0, mutation_rate=0.003)
    scene = compose(Tree(story_of(recording)), (1, 3), (1280, 720), Framing())
    assert [shape.text for shape in scene.shapes].count("mutated") == len(History.of(recording).births(1)) > 0
