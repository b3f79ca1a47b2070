"""The scheduling comparisons: Ono et al.'s §3.5, and what replanning gains."""

from functools import lru_cache, partial

import numpy as np

from edu_ga.experiments.blind import sample_blindly
from edu_ga.experiments.model import Arm, Experiment, Finding, Results, Trial, Verdict
from edu_ga.experiments.verdicts import LEVEL, lower
from edu_ga.inputs.source import Source
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request, record
from edu_ga.recording.history import History
from edu_ga.topics.scheduling.model import Shop
from edu_ga.topics.scheduling.readers import read_shop
from edu_ga.wording import number

ONO = "Ono, Tashiro and Yokoi (1998)"
SHOPS = {"the paper's shop": "paper", "six products": None}  # each with its preset
WITH, WITHOUT = "with the times", "without"
PUSH, GUESS, REPLAN = "push later", "guess", "replan by GA"
EARLY = 100  # evaluations: one generation in the paper, which cannot tell finer differences apart


def _settling(preset: str | None, setup_times: bool, seed: int) -> Trial:
    recording = record(catalog.find("schedule"), Request(seed, preset, parameters={"setup_times": setup_times}))
    return Trial(int(History.of(recording).objective.argmin()) + 1, recording.evaluations)


def _setup_times(results: Results) -> list[Finding]:
    """A great difference is one of more than a generation, and more than a factor of two."""
    findings = []
    for shop in SHOPS:
        values = results.values(WITH, shop), results.values(WITHOUT, shop)
        medians = [float(np.median(each)) for each in values]
        verdict: Verdict = "held"
        if max(medians) > max(2 * min(medians), min(medians) + EARLY):
            verdict = "not shown" if lower(*values)[0] == "not shown" else "contradicted"
        evidence = f"Median evaluations: {number(medians[0])} with them, {number(medians[1])} without."
        findings.append(Finding(f"On {shop}, jig and transfer times barely slow convergence.", verdict, evidence))
    return findings


@lru_cache(maxsize=4)
def _mended(seed: int) -> dict[str, Trial]:
    """A random machine fails in the first 30 minutes. The values are what that adds to the plan's total."""
    lesson, rng = catalog.find("schedule-breakdown"), np.random.default_rng(seed)
    machine = rng.choice(read_shop(Source.asset("shop-workshop.toml")).machines)
    recording = record(lesson, Request(seed, parameters={"machine": machine, "time": int(rng.integers(1, 31))}))
    planned = Shop.from_json(recording.problem).objective(recording.arrays["plan"], "weighted-completion")
    history = History.of(recording)
    replanned = Trial(recording.objective or 0, history.evaluations(history.last))
    guessed = sample_blindly(lesson, recording, replanned)
    trials = {PUSH: Trial(recording.solution["pushed_later"], 1), GUESS: guessed, REPLAN: replanned}
    return {
        way: Trial(trial.value - planned, 1 if way == PUSH else replanned.evaluations)
        for way, trial in trials.items()
    }


def _mending(way: str, seed: int) -> Trial:
    return _mended(seed)[way]


def _replanning(results: Results) -> list[Finding]:
    """The arms meet the same failures, so each claim is a sign test, in which a draw counts against it."""
    from scipy.stats import binomtest

    findings = []
    for rival, name in ((PUSH, "pushing later"), (GUESS, "as many guesses")):
        gains = results.values(rival) - results.values(REPLAN)
        wins, draws = int((gains > 0).sum()), int((gains == 0).sum())
        more, fewer = (binomtest(wins, len(gains), alternative=way).pvalue < LEVEL for way in ("greater", "less"))
        verdict: Verdict = "held" if more else "contradicted" if fewer else "not shown"
        evidence = f"Better in {wins} of {len(gains)} breakdowns, and level in {draws}."
        findings.append(Finding(f"The GA usually beats {name}.", verdict, evidence))
    return findings


EXPERIMENTS = [
    Experiment(
        "setup-times",
        "Convergence with and without jig and transfer times",
        ONO,
        "evaluations until the final best is found",
        [
            Arm(label, partial(_settling, preset, label == WITH), shop)
            for shop, preset in SHOPS.items()
            for label in (WITH, WITHOUT)
        ],
        20,
        _setup_times,
    ),
    Experiment(
        "replanning",
        "Three ways to mend a plan after a random breakdown",
        "edu_ga; the paper proposes replanning but does not test it",
        "rise in the plan's total",
        [Arm(way, partial(_mending, way)) for way in (PUSH, GUESS, REPLAN)],
        30,
        _replanning,
    ),
]
