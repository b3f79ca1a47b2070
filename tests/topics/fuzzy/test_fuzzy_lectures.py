"""The claims of the four lectures and of the two experiments, each by other means than the lesson's."""

from itertools import product

import numpy as np
import pytest
from topics.fuzzy.sweep import trees

import edu_ga
from edu_ga.experiments.model import Results, Trial
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.topics.fuzzy.experiments import EXPERIMENTS, GROUPS
from edu_ga.topics.fuzzy.methods.random_systems import UNITS
from edu_ga.topics.fuzzy.readers.examples import clinic
from edu_ga.topics.fuzzy.views.switches import stages


def small(lesson):
    return trees(lesson)[1].story.recording


def test_the_bakery():
    assert small("fuzzy-sets").solution == pytest.approx({"min": 50, "product": 42.5, "convex": 40})
    assert small("fuzzy-sets").problem["sets"][0]["limit"] == 55 - 35
    assert edu_ga.run("fuzzy-sets", preset="small", goal_weight=0.8).solution["convex"] == 70


def test_max_min_ties_two_amounts_that_the_product_tells_apart():
    goal, constraint = (
        np.interp([45, 52.5], ends, heights) for ends, heights in (([20, 70], [0, 1]), ([40, 65], [1, 0]))
    )
    curves = dict(
        zip(small("fuzzy-sets").details["curves"], small("fuzzy-sets").arrays["curves"][:, [90, 105]], strict=True)
    )
    assert [*goal, *constraint] == pytest.approx([0.5, 0.65, 0.8, 0.5])
    assert curves["min"] == pytest.approx([0.5, 0.5])
    assert curves["product"] == pytest.approx(goal * constraint)


def test_a_crisp_set_is_drawn_with_upright_edges():
    tree, canvas = trees("fuzzy-sets")[1], Canvas()
    tree.moment(tree.find("crisp")).stage.draw(canvas, Box(0, 0, 900, 400))
    for shape in (shape for shape in canvas.shapes if shape.key in ("goal", "constraint")):
        assert np.abs(np.diff(shape.rings[0], axis=0)).min(axis=1).max() <= 0.1


def test_with_a_good_motor_the_walk_buys_a_dearer_and_riskier_one():
    recording = edu_ga.run("fuzzy-unit-selection", problem="good-motor")
    assert (recording.solution["choice"][1], recording.exact["solution"]["choice"][1]) == (3, 1)
    assert recording.exact["solution"]["values"] == pytest.approx([7, 750, 425])
    assert recording.solution["values"] == pytest.approx([8, 950, 450])
    assert [recording.problem["wishes"][0][end] for end in ("target", "limit")] == pytest.approx([7, 19])
    free = edu_ga.run("fuzzy-unit-selection", problem="good-motor", inside_bands=False)
    assert free.details["rounds"][0]["path"] == [[1, 1, 2], [3, 1, 2]]


def test_the_lunch_against_a_grid_of_portions():
    recording = small("fuzzy-diet")
    first, second = recording.details["rounds"]
    assert [(each["target"], round(each["limit"])) for each in first["wishes"]] == [(6, 26), (20, 120), (100, 80)]
    portions = np.mgrid[0:4.01:0.05, 0:3.01:0.05, 0:4.01:0.05].reshape(3, -1)
    values = np.array([[1, 2, 4], [24, 8, 0], [20, 20, 20]]) @ portions
    portions, (cost, fat, protein) = portions[:, values[2] > 79.99], values[:, values[2] > 79.99]
    shares = np.minimum([(26 - cost) / 20, (120 - fat) / 100, (protein - 80) / 20], 1)
    assert not ((cost <= 6) & (fat <= 20)).any()
    roots = np.cbrt([1, 1 / 6, 6])
    scores = roots / roots.sum() @ shares
    for amounts, allowed in zip(first["answers"], (True, cost < 6.001, fat < 20.001), strict=True):
        assert amounts == pytest.approx(portions[:, (scores * allowed).argmax()])
    assert second["answers"][0] == pytest.approx([0, 2.5, 2.5])

    cost_, fat_, protein_ = np.dot(recording.problem["contents"], first["max_min"])
    lowest = min((26 - cost_) / 20, (120 - fat_) / 100, (protein_ - 80) / 20)
    assert shares.min(axis=0).max() <= lowest <= shares.min(axis=0).max() + 0.02

    corners = np.array(recording.details["reachable"])
    for turn in np.linspace(0, 6.28, 60):
        way = np.array([np.cos(turn) / 26, np.sin(turn) / 120])
        assert (corners @ way).max() == pytest.approx((way @ [cost, fat]).max(), abs=1e-6)


def test_max_min_on_the_thesis_s_diet_lifts_the_lowest_membership():
    tree = trees("fuzzy-diet")[0]
    caption = tree.moment(tree.find("max-min")).caption
    lifted, before = (float(caption.split(phrase)[1][:4]) for phrase in ("membership to ", "lowest is "))
    assert lifted > before == pytest.approx((112.5 - 67.4617) / (112.5 - 30), abs=0.005)


def test_the_drone_as_worked_by_hand():
    recording = small("fuzzy-unit-selection")
    assert recording.arrays["walk"].tolist() == [[1, 1, 2], [2, 1, 2], [2, 3, 2]]
    assert recording.solution["values"] == pytest.approx([8, 950, 450])
    assert recording.objective == recording.exact["objective"] == pytest.approx(0.8 + 0.1 * 0.25 + 0.1 * 0.5)
    assert np.prod([len(part["designs"]) for part in recording.problem["system"]["subsystems"]]) == 27
    assert round(3**20 / 1e9, 1) == 3.5
    thesis = trees("fuzzy-unit-selection")[0].story.recording
    assert np.not_equal(thesis.solution["choice"], thesis.exact["solution"]["choice"]).sum() == 2


def test_the_clinic_s_nights_against_a_simulation():
    rng = np.random.default_rng(0)
    unit_works, switch_works = rng.random((3, 400_000)) > 0.2, rng.random((3, 400_000)) > 0.25
    switch_works[0] = True
    for subsystem, reached in zip(
        clinic().system.subsystems, (switch_works.cumprod(axis=0), switch_works), strict=True
    ):
        running = (unit_works * reached).cumsum(axis=0) > 0
        design = subsystem.designs[0]
        assert [design.group_reliability(units) for units in (1, 2, 3)] == pytest.approx(
            running.mean(axis=1), abs=0.002
        )
        assert np.cumsum([stage.served for stage in stages(design, 3)]) == pytest.approx(
            1e4 * running.mean(axis=1), abs=20
        )
    assert clinic().system.subsystems[0].designs[0].group_reliability(99) == pytest.approx(0.8 / 0.85)


def test_the_clinic_s_climb():
    recording = small("fuzzy-standby")
    assert recording.details["rounds"][0]["path"] == [[1, 1], [1, 2], [2, 2], [2, 3]]
    assert recording.solution == recording.exact["solution"]
    assert edu_ga.run("fuzzy-standby", preset="small", weights="0.96 0.02 0.02").solution["choice"] == [3, 3]


def results(experiment):
    return Results(experiment, [[arm.trial(seed) for seed in range(1, 31)] for arm in experiment.arms])


def test_ranking_is_quick_and_no_better_than_guessing():
    found = results(EXPERIMENTS[0])
    assert [finding.verdict for finding in EXPERIMENTS[0].judge(found)] == [
        "contradicted",
        "not shown",
        "held",
        "held",
    ]
    ranking, guessing, climb = found.trials[-3:]
    assert np.median([trial.value for trial in climb]) > 99
    assert [trial.evaluations for trial in ranking] == [trial.evaluations for trial in guessing]
    assert np.mean([trial.evaluations for trial in ranking]) == pytest.approx(68, abs=0.6)
    assert 87 < np.median([trial.value for trial in ranking]) < 92


def test_the_climb_beats_guessing_but_is_seldom_optimal():
    found = results(EXPERIMENTS[1])
    assert [finding.verdict for finding in EXPERIMENTS[1].judge(found)] == ["held"]
    assert 94 < found.values("climb").min() <= found.values("climb").max() <= 100 + 1e-9
    assert (found.values("climb") > 100 - 1e-9).sum() == 1
    assert len(UNITS) ** GROUPS == 16_384


@pytest.mark.parametrize(("experiment", "lead"), list(product(EXPERIMENTS, (20, -20))))
def test_every_verdict_can_go_either_way(experiment, lead):
    ours = [["guessing", "ranking", "climb"].index(arm.label) for arm in experiment.arms]
    trials = [[Trial(60 + seed + lead * own, 10) for seed in range(8)] for own in ours]
    verdicts = {finding.verdict for finding in experiment.judge(Results(experiment, trials))}
    assert verdicts == {"held" if lead > 0 else "contradicted"}
