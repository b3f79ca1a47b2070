"""Why the paper's GA finds so little of the knapsack's exact front, and what mends that."""

from functools import partial
from typing import Any

import numpy as np

from edu_ga.experiments.model import Arm, Experiment, Finding, Results, Trial
from edu_ga.experiments.verdicts import compare
from edu_ga.inputs.source import Source
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request, record
from edu_ga.topics.pareto.readers.knapsack import read_knapsack

PLAIN, ELITE, GREEDY, BOTH = "plain GA", "elite", "greedy repair", "both"
GUESS, GUESSES = "greedy guesses", 6000  # about as many as the GA evaluates with an elite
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


def _guessed(seed: int) -> Trial:
    """Random loads, repaired greedily. None is forgotten."""
    knapsack, rng = read_knapsack(Source.asset("knapsack-25.csv")), np.random.default_rng(seed)
    met = set()
    for genome in rng.integers(0, 2, (GUESSES, len(knapsack.names))):
        repair = knapsack.repack_greedily(genome, rng)
        met.add(knapsack.objectives(repair.genome if repair else genome))
    exact = knapsack.exact_front()
    assert exact is not None
    return Trial(len(met & set(map(tuple, exact.tolist()))), GUESSES, exact=len(exact))


def _mends(results: Results) -> list[Finding]:
    claims = {
        (ELITE, PLAIN): "An elite keeps more of the exact front.",
        (GREEDY, PLAIN): "Greedy repair finds more of the exact front.",
        (BOTH, ELITE): "The two together beat an elite alone.",
        (BOTH, GUESS): "Together they beat as many guesses with greedy repair.",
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
        [Arm(arm, partial(_points_held, arm)) for arm in SETTINGS] + [Arm(GUESS, _guessed)],
        8,
        _mends,
        maximise=True,
    )
]
