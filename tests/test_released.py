"""What the first release promised: each lesson's default result, and that a copy of its script keeps working.

The results were read from that release's recordings, and the scripts are its own, unchanged.
"""

import json

import pytest
from support import ROOT, shipped

import edu_ga

FIXTURES = ROOT / "tests" / "fixtures"
RESULTS = json.loads((FIXTURES / "default-results.json").read_text(encoding="utf-8"))
SCRIPTS = {path.stem.replace("_", "-"): path for path in (FIXTURES / "released-scripts").glob("*.py")}


def flat(value):
    if isinstance(value, dict):
        return [leaf for name in sorted(value) for leaf in (name, *flat(value[name]))]
    return [leaf for item in value for leaf in flat(item)] if isinstance(value, list) else [value]


def assert_as_released(recording, name):
    result = {field: getattr(recording, field) for field in RESULTS[name]}
    if name == "selection":  # Its solution has an entry for each scheme, and schemes may be added.
        result["solution"] = {scheme: result["solution"][scheme] for scheme in RESULTS[name]["solution"]}
    assert flat(result) == [
        pytest.approx(leaf, rel=1e-6, abs=1e-9) if isinstance(leaf, float) else leaf for leaf in flat(RESULTS[name])
    ]


@pytest.mark.parametrize("name", RESULTS)
def test_the_default_result_is_the_released_one(name):
    assert_as_released(edu_ga.run(name), name)
    assert_as_released(shipped(name), name)


@pytest.mark.parametrize("name", RESULTS)
def test_a_copy_of_the_released_script_gives_the_released_result(name):
    assert_as_released(edu_ga.run(SCRIPTS[name]), name)


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("nesting-jigsaw", {"encoding": "coordinates", "generations": 1}),
        ("nesting-bottom-left", {"input": "parts.svg", "generations": 0, "population": 4}),
        ("nesting-hybrid", {"input": "parts.json", "generations": 0, "population": 2}),
        ("bisection-space", {"input": "graph-ensemble.csv"}),
        ("bisection-kernighan-lin", {"start": "stuck"}),
        ("fuzzy-diet", {"input": "bakery.toml"}),
        ("fuzzy-standby", {"input": "radio-link.toml"}),
        ("fuzzy-failure-modes", {"input": "radio-link.toml"}),
        ("first-ga", {"problem": "knapsack", "penalty": 2}),
        ("schedule", {"preset": "strong", "generations": 1}),
        ("pareto-knapsack", {"preset": "strong", "generations": 1}),
    ],
)
def test_the_other_branches_of_a_released_script_work_too(name, settings):
    settings = settings | (
        {"input": ROOT / "assets" / "examples" / settings["input"]} if "input" in settings else {}
    )
    assert edu_ga.run(SCRIPTS[name], **settings).objective == edu_ga.run(name, **settings).objective


def test_every_topic_has_the_same_parts():
    parts = {"__init__", "model", "methods", "readers", "views", "lessons", "stories", "scoring", "experiments"}
    for topic in (ROOT / "edu_ga" / "topics").glob("*/stories.py"):
        assert {
            path.relative_to(topic.parent).parts[0].removesuffix(".py") for path in topic.parent.rglob("*.py")
        } <= parts
