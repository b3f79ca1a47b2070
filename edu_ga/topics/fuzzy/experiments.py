"""What the two heuristics of Sasaki's chapter 5 buy, beside trying every design and beside guessing."""

from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.random import Generator

from edu_ga.experiments.model import Arm, Experiment, Finding, Results, Trial
from edu_ga.experiments.verdicts import compare
from edu_ga.topics.fuzzy.methods.exact import most_satisfying
from edu_ga.topics.fuzzy.methods.formulation import formulate
from edu_ga.topics.fuzzy.methods.random_systems import MODELS, random_catalogue, random_standby
from edu_ga.topics.fuzzy.methods.ranking import Ranking
from edu_ga.topics.fuzzy.model import satisfaction
from edu_ga.topics.reliability.model import SystemSpec

PARTS = (3, 9)
GROUPS = 7
MEASURE = "satisfaction, as % of the best of all designs"
SOURCE = "our own, about the heuristics of Sasaki (1999), chapter 5"
CLIMB, GUESSING = "climb", "guessing"


def trial(
    make: Callable[[Generator], SystemSpec], seed: int, *, revised: bool, bands: bool, guess: bool = False
) -> Trial:
    """The heuristic on a seed's system; with `guess`, the best of as many random designs as it looked at."""
    rng = np.random.default_rng(seed)
    problem, _ = formulate(make(rng), 1 if revised else 100, lambda note: None)
    ranking, counts = Ranking(problem, revised, bands), problem.system.counts
    walk = ranking.walk()
    path, examined = ranking.improve(problem.wishes, ranking.settled(walk))
    examined += 1 + len(counts) * (len(walk) - 1)  # Before each exchange, every subsystem's offer is scored.
    designs = rng.integers(1, counts + 1, (examined, len(counts))) if guess else np.array(path[-1:])
    best = most_satisfying(problem).choice
    assert best is not None  # A problem with no feasible design could not have been formulated.
    reached = float(satisfaction(problem.wishes, problem.values(designs)).max())
    return Trial(100 * reached / problem.satisfaction(best), examined, exact=100)


def size(parts: int) -> str:
    return f"{MODELS**parts:,} designs:"


def judge_ranking(results: Results) -> list[Finding]:
    claims = {
        ("ranking", GUESSING): "the ranking heuristic beats guessing as many designs",
        (CLIMB, "ranking"): "climbing by satisfaction beats the ranking heuristic",
    }
    return [
        compare(
            f"With {parts} parts, {claim}.", "% of the optimum",
            results.values(better, size(parts)), results.values(worse, size(parts)), maximise=True,
        )
        for (better, worse), claim in claims.items()
        for parts in PARTS
    ]  # fmt: skip


def judge_climb(results: Results) -> list[Finding]:
    claim = "The climb beats guessing as many designs."
    return [compare(claim, "% of the optimum", results.values(CLIMB), results.values(GUESSING), maximise=True)]


_standby = partial(trial, partial(random_standby, GROUPS), revised=True)
EXPERIMENTS = [
    Experiment(
        "ranking-vs-all",
        "Ranking against trying every design",
        SOURCE,
        MEASURE,
        [
            Arm(
                method,
                partial(
                    trial,
                    partial(random_catalogue, parts),
                    revised=method == CLIMB,
                    bands=method != CLIMB,
                    guess=method == GUESSING,
                ),
                size(parts),
            )
            for parts in PARTS
            for method in ("ranking", GUESSING, CLIMB)
        ],
        30,
        judge_ranking,
        maximise=True,
    ),
    Experiment(
        "standby-climb",
        f"Climbing by satisfaction, with {GROUPS} standby groups",
        SOURCE,
        MEASURE,
        [
            Arm(CLIMB, partial(_standby, bands=False)),
            Arm(GUESSING, partial(_standby, bands=False, guess=True)),
        ],
        30,
        judge_climb,
        maximise=True,
    ),
]
