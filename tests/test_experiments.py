import csv
import json

import numpy as np
import pytest
from PIL import Image

import edu_ga
from edu_ga.experiments.catalog import built_in, find
from edu_ga.experiments.model import Arm, Experiment, Results, Trial
from edu_ga.experiments.results import recording_of
from edu_ga.experiments.verdicts import compare
from edu_ga.lessons.runner import Request
from edu_ga.scene.audit import faults
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.shapes import Scene
from edu_ga.story.stories import story_of

VARIED = ["experiment", "fuzzy-failure-modes", "--vary", "population=3,8", "--set", "generations=4", "--runs", 3]


def test_results_do_not_depend_on_jobs_and_are_the_lessons_own(cli):
    alone, shared = (json.loads(cli(*VARIED, "--json", "--jobs", jobs)[1]) for jobs in (1, 2))
    assert alone == shared
    direct = [edu_ga.run("fuzzy-failure-modes", seed=seed, population=8, generations=4) for seed in (1, 2, 3)]
    assert alone["arms"][1]["values"] == [recording.objective for recording in direct]


def test_every_output(cli, tmp_path):
    status, out, _ = cli(*VARIED, "--jobs", 1, "-o", "a.png", "-o", "a.svg", "-o", "a.pdf", "-o", "a.csv")
    assert status == 0
    assert "population=8" in out
    assert Image.open(tmp_path / "a.png").size == (1280, 720)
    assert "population=3<" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")
    rows = list(csv.DictReader((tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [row["seed"] for row in rows] == ["1", "2", "3"] * 2


def test_verdicts_follow_the_data():
    low, high = np.arange(8), np.arange(8) + 20
    assert compare("", "", low, high).verdict == compare("", "", high, low, maximise=True).verdict == "held"
    assert compare("", "", high, low).verdict == "contradicted"
    assert compare("", "", low, low + 0.5).verdict == compare("", "", 0 * low, 0 * low).verdict == "not shown"


@pytest.mark.parametrize(
    ("better", "verdict", "evidence"),
    [  # Of the 70 ways to rank four against four, 1, 2 and 4 are at least this extreme.
        ([1, 2, 3, 4], "held", "2.5 against 25 (p = 0.014)"),
        ([1, 2, 3, 15], "held", "2.5 against 25 (p = 0.029)"),
        ([1, 2, 3, 25], "not shown", "2.5 against 25 (p = 0.057)"),
        ([35, 50, 60, 90], "contradicted", "55 against 25 (p = 0.029)"),
    ],
)
def test_a_verdict_turns_at_five_per_cent(better, verdict, evidence):
    finding = compare("Claim", "cost", np.array(better), np.array([10, 20, 30, 40]))
    assert finding == ("Claim", verdict, f"Median cost: {evidence}.")


def made_up(columns, maximise=False, exact=None, groups=None):
    """The recording of an experiment whose arms gave these values. Seed s made 100 s evaluations."""
    arms = [Arm(label.split("/")[0], None, (groups or {}).get(label, "")) for label in columns]
    trials = [
        [
            Trial(value, 100 * seed, np.array([[10, 50], [100, value]]), exact)
            for seed, value in enumerate(values, 1)
        ]
        for values in columns.values()
    ]
    return recording_of(Results(Experiment("made-up", "Made up", "", "cost", arms, 5, maximise=maximise), trials))


def test_a_recording_holds_the_figures_and_the_median_curve(tmp_path):
    recording = made_up({"a": [9, 1, 5, 3, 20]})
    (arm,) = recording.solution["arms"]
    assert (arm["median"], arm["quartiles"], arm["evaluations"]) == (5, [3, 9], [100, 200, 300, 400, 500])
    curve = recording.arrays["curve0"]
    assert [curve[0].tolist(), curve[-2, 1:].tolist(), curve[-1].tolist()] == [
        [10, 50, 50, 50],
        [50] * 3,
        [100, 3, 5, 9],
    ]
    recording.save(tmp_path / "a.edurec")
    assert edu_ga.load(tmp_path / "a.edurec") == recording


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({}, "Over 3 seeds, a is ahead of b by 3: median 2 against 5, after about 200 evaluations each."),
        ({"maximise": True}, "c is ahead of b by 2: median 7 against 5"),
        ({"exact": 1}, "The optimum, 1, was reached in 1 run against 0."),
    ],
)
def test_the_caption_says_who_is_ahead(settings, words):
    recording = made_up({"b": [4, 5, 6], "a": [1, 2, 9], "c": [7, 7, 7]}, **settings)
    assert words in story_of(recording).moment(0, None).caption


def test_arms_on_different_problems_are_compared_problem_by_problem():
    columns = {"a/1": [1, 1], "b/1": [2, 2], "a/2": [90, 90], "b/2": [80, 80], "a/3": [5, 5], "b/3": [6, 6]}
    recording = made_up(columns, groups={label: label[-1] for label in columns})
    assert "3 problems, a is ahead on 2; b is ahead on 1." in story_of(recording).moment(0, None).caption


@pytest.mark.parametrize("size", [(600, 350), (1240, 350), (1240, 560)])
@pytest.mark.parametrize(("arms", "runs"), [(1, 1), (2, 10), (6, 200), (9, 4), (60, 2)])
def test_the_figure_is_legible(size, arms, runs):
    values = np.random.default_rng(1).integers(1000, 1030, (arms, runs)).tolist()
    recording = made_up({f"population={10 * arm} elite=1": own for arm, own in enumerate(values)}, exact=1000)
    moment = story_of(recording).moment(0, None)
    for panel in (moment.stage, *moment.side):
        scene = Scene(size[0] + 28, size[1] + 22, [])
        panel.draw(Canvas(scene.shapes), Box(14, 10, *size))
        assert faults(scene) == []


def test_a_trial_follows_the_best_so_far_and_knows_the_optimum():
    experiment = find("first-ga", ["mutation_rate=0.3"], Request(parameters={"mutation_rate": 0}))
    trial, recording = experiment.arms[0].trial(2), edu_ga.run("first-ga", seed=2, mutation_rate=0.3)
    scores, born = (recording.arrays[f"individuals.{name}"] for name in ("objective", "born"))
    assert trial.curve.tolist() == [[(born <= each).sum(), scores[born <= each].max()] for each in range(16)]
    assert trial.exact == recording.exact["objective"]


@pytest.mark.parametrize("name", built_in())
def test_each_experiment_runs_and_judges(name):
    experiment = built_in()[name]
    assert len({(arm.label, arm.group) for arm in experiment.arms}) == len(experiment.arms)
    trial = experiment.arms[0].trial(1)
    assert trial.value > 0
    alike = Results(experiment, [[Trial(trial.value, 1, exact=trial.exact)] * 5] * len(experiment.arms))
    verdicts = {finding["verdict"] for finding in alike.summary()["findings"]}
    # Arms that are alike show no difference. Only setup-times claims that there is none.
    assert verdicts == {"held"} if name == "setup-times" else verdicts <= {"not shown", "contradicted"}


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("crossover", "Did you mean 'crossovers'?"),
        ("schedule --vary population=1,5", "population must be"),
        ("schedule --vary population", "NAME=A,B,C"),
        ("rotation --vary population=4,5", "own settings"),
        ("fuzzy-diet --against random", "no genetic algorithm"),
        ("schedule --against randon", "Did you mean 'random'?"),
        ("rotation --against random", "own settings"),
        ("schedule --vary bias=1,2 --vary bias=1.5", "varied twice"),
        ("schedule --runs 0", "--runs"),
        ("selection --jobs 1", "no objective"),
        ("schedule -o a.gif", "no format '.gif'"),
    ],
)
def test_mistakes(cli, arguments, words):
    status, _, err = cli("experiment", *arguments.split())
    assert status == 2
    assert words in err
