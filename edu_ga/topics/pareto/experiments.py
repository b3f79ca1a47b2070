"""Why the paper's GA finds so little of the knapsack's exact front, and what mends that."""

from functools import partial
from typing import Any

from edu_ga.experiments.model import Arm, Experiment, Finding, Results, Trial
from edu_ga.experiments.verdicts import compare
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request, record

PLAIN, ELITE, GREEDY, BOTH = "as in the paper", "elite", "greedy repair", "both"
SETTINGS: dict[str, dict[str, Any]] = {
    PLAIN: {},
    ELITE: {"elite": 40},
    GREEDY: {"repair": "greedy"},
    BOTH: {"elite": 40, "repair": "greedy"},
}


def _points_held(arm: str, seed: int) -> Trial:
    recording = record(catalog.find("pareto-knapsack"), Request(seed, parameters=SETTINGS[arm]))
    exact = {tuple(point) for point in (recording.exact or {})["solution"]["front"]}
    held = sum(tuple(point) in exact for point in recording.solution["front"])
    return Trial(held, recording.evaluations, exact=len(exact))


def _mends(results: Results) -> list[Finding]:
    claims = {
        (ELITE, PLAIN): "An elite keeps more of the exact front.",
        (GREEDY, PLAIN): "Greedy repair finds more of the exact front.",
        (BOTH, ELITE): "The two together beat an elite alone.",
    }
    return [
        compare(claim, "points", results.values(better), results.values(worse), maximise=True)
        for (better, worse), claim in claims.items()
    ]


EXPERIMENTS = [
    Experiment(
        "exact-points",
        "How much of the knapsack's exact front is held at the end",
        "edu_ga; the paper does not know the exact front",
        "exact points held",
        [Arm(arm, partial(_points_held, arm)) for arm in SETTINGS],
        8,
        _mends,
        maximise=True,
    )
]
