"""The experiments' verdicts, and what the lectures claim."""

import math
from itertools import permutations

import numpy as np
import pytest
from nesting_support import by_hand, cells, moved, outlines, small
from support import shipped

import edu_ga
from edu_ga.experiments.model import Results, Trial
from edu_ga.lecture.runs import SHIPPED
from edu_ga.recording.history import History
from edu_ga.topics.nesting.experiments import EXPERIMENTS

BY_NAME = {experiment.name: experiment for experiment in EXPERIMENTS}


def verdicts(name, levels):
    """Ten runs of each arm, a little above its level. The optimum is 100."""
    experiment = BY_NAME[name]
    trials = [
        [Trial(levels.get(arm.label, 1) * (1 + run * 1e-12), 1, exact=100) for run in range(10)]
        for arm in experiment.arms
    ]
    return [finding.verdict for finding in experiment.judge(Results(experiment, trials))]


@pytest.mark.parametrize(
    ("name", "levels", "expected"),
    [
        ("rotation", {"none": 150, "90": 145, "free": 140}, "hh"),
        ("rotation", {"none": 150, "90": 145, "free": 155}, "ch"),
        ("rotation", {"none": 150, "90": 155, "free": 150}, "nc"),
        ("placement-order", {"GA": 136, "random orders": 140, "largest first": 130}, "hc"),
        ("placement-order", {"GA": 136, "random orders": 130, "largest first": 160}, "ch"),
        ("turning", {"no turning": 5, "no angle mutation": 3, "full method": 4, "guessing": 5}, "hch"),
        ("turning", {"no turning": 3, "no angle mutation": 5, "full method": 4, "guessing": 3}, "chc"),
        ("minimiser", {"GA alone": 5, "minimiser alone": 3, "hybrid": 4}, "hc"),
        ("minimiser", {"GA alone": 3, "minimiser alone": 5, "hybrid": 4}, "ch"),
        ("vertex-check", {"vertices first": 10, "boundary only": 90}, "hh"),
        ("vertex-check", {"vertices first": 10, "boundary only": 60}, "hc"),
        ("vertex-check", {"vertices first": 90, "boundary only": 10}, "cc"),
        (
            "crossovers",
            {"PMX": 9, "OX": 5, "CX": 7, "PMX + mutation": 8, "OX + mutation": 6, "CX + mutation": 6},
            "hchch",
        ),
        (
            "crossovers",
            {"PMX": 5, "OX": 9, "CX": 7, "PMX + mutation": 6, "OX + mutation": 8, "CX + mutation": 8},
            "chchc",
        ),
    ],
)
def test_a_verdict_follows_the_data(name, levels, expected):
    words = {"h": "held", "c": "contradicted", "n": "not shown"}
    assert verdicts(name, levels) == [words[letter] for letter in expected]


@pytest.mark.parametrize(
    ("solved", "expected"), [((20, 6), "held"), ((6, 20), "contradicted"), ((3, 0), "not shown"), ((5, 0), "held")]
)
def test_the_encodings_are_judged_by_how_often_they_solve_it(solved, expected):
    trials = [
        [Trial(100 if run < count else 105, 1, exact=100) for run in range(20)]
        for count in (solved[0], 10, solved[1])
    ]
    assert BY_NAME["encodings"].judge(Results(BY_NAME["encodings"], trials))[0].verdict == expected


def lengths(lesson, width):
    shapes = [cells(outline) for outline in outlines(small(lesson))]
    return [by_hand(order, width)[1] for order in permutations(shapes)]


def test_the_small_cases_have_the_optima_that_the_lectures_give():
    six, jigsaw, unturned = lengths("bottom-left", 7), lengths("jigsaw", 5), lengths("rotation", 5)
    assert (len(six), min(six), six.count(6), small("bottom-left").story.recording.objective) == (720, 6, 10, 6)
    assert (len(jigsaw), min(jigsaw), jigsaw.count(8), small("jigsaw").story.recording.objective) == (120, 8, 8, 8)
    assert (len(unturned), min(unturned), small("rotation").story.recording.objective) == (120, 7, 6)
    assert math.factorial(36) > 10**41
    assert sum(len(cells(outline)) for outline in outlines(small("bottom-left"))) == 39
    assert len(unturned) * 4**5 == 122_880
    assert [small("rotation").story.recording.parameters[rate] for rate in ("mutation_rate", "turn_rate")] == [
        0.6,
        0.6,
    ]
    assert shipped("nesting-jigsaw").evaluations == 1600


def test_largest_first_needs_9_and_its_last_part_also_fits_lower_down():
    shapes = sorted(map(cells, outlines(small("bottom-left"))), key=len, reverse=True)
    positions, length = by_hand(shapes, 7)
    taken = set().union(*(moved(shape, *position) for shape, position in zip(shapes[:5], positions, strict=False)))
    assert (length, positions[-1]) == (9, (0, 5))
    assert not moved(shapes[-1], 2, 1) & taken
    assert small("bottom-left").story.recording.parameters["mutation_rate"] == 0.6


def test_few_children_beat_both_parents():
    for lesson in ("bottom-left", "rotation", "hybrid"):
        history = History.of(shipped(f"nesting-{lesson}"))
        children = range(len(history.births(0)), len(history.objective))
        assert (
            np.mean([history.objective[one] < history.objective[history.parents(one)].min() for one in children])
            < 0.3
        )


def test_roughly_one_random_order_in_a_thousand_solves_the_jigsaw():
    lengths = History.of(edu_ga.run("nesting-jigsaw", seed=21, population=10_000, generations=0)).objective
    assert 4 <= (lengths == 100).sum() <= 20


def stored(name):
    """Each arm's values and evaluations, as the lecture ships them."""
    (path,) = SHIPPED.glob(f"{name}-*.edurec")
    return {arm["label"]: arm for arm in edu_ga.load(path).solution["arms"]}


def rerun(name, label):
    return next(arm for arm in BY_NAME[name].arms if arm.label == label).trial(1)


def test_the_ga_saves_about_3_per_cent_over_guessing():
    arms, first = stored("placement-order"), rerun("placement-order", "GA")
    assert [first.value, first.blind.value] == [arms[label]["values"][0] for label in ("GA", "random orders")]
    assert round(100 * (1 - arms["GA"]["median"] / arms["random orders"]["median"])) == 3
    assert rerun("placement-order", "largest first").value > max(arms["random orders"]["values"])


def test_turning_saves_about_4_per_cent_with_or_without_angle_mutation():
    arms = stored("turning")
    saved = {label: round(100 * (1 - arm["median"] / arms["no turning"]["median"])) for label, arm in arms.items()}
    assert saved == {"no turning": 0, "no angle mutation": 4, "full method": 4, "guessing": 0}
    assert rerun("turning", "no angle mutation").value == pytest.approx(arms["no angle mutation"]["values"][0])


def test_the_hybrid_beats_each_half_at_equal_effort():
    arms = stored("minimiser")
    for half in ("GA alone", "minimiser alone"):
        assert np.mean(np.less(arms["hybrid"]["values"], arms[half]["values"])) > 0.8
        assert np.divide(arms[half]["evaluations"], arms["hybrid"]["evaluations"]) == pytest.approx(1.05, abs=0.15)
    assert rerun("minimiser", "hybrid").value < rerun("minimiser", "minimiser alone").value
