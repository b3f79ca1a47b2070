import csv
import json

import numpy as np
import pytest
from PIL import Image

import edu_ga
from edu_ga.experiments.catalog import built_in
from edu_ga.experiments.model import Results, Trial
from edu_ga.experiments.verdicts import compare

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


@pytest.mark.parametrize("name", built_in())
def test_each_experiment_runs_and_judges(name):
    experiment = built_in()[name]
    assert len({(arm.label, arm.group) for arm in experiment.arms}) == len(experiment.arms)
    trial = experiment.arms[0].trial(1)
    assert trial.value > 0
    alike = Results(experiment, [[Trial(trial.value, 1, exact=trial.exact)] * 5] * len(experiment.arms))
    assert {finding["verdict"] for finding in alike.summary()["findings"]} <= {"not shown", "contradicted"}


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
        ("schedule --runs 0", "--runs"),
        ("selection --jobs 1", "no objective"),
        ("schedule -o a.gif", "no format '.gif'"),
    ],
)
def test_mistakes(cli, arguments, words):
    status, _, err = cli("experiment", *arguments.split())
    assert status == 2
    assert words in err
