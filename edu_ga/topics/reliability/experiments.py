"""The comparisons of Sasaki's chapters 7 and 8, each on its own chapter's problem, and two of our own."""

import time
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from edu_ga.evolution.pareto import front, hypervolume
from edu_ga.experiments.model import Arm, Experiment, Finding, Results, Trial, Verdict
from edu_ga.experiments.trials import blind_trial, with_curve
from edu_ga.experiments.verdicts import compare, lower
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request, RunListener, record
from edu_ga.recording.history import History
from edu_ga.recording.model import Array, Recording
from edu_ga.topics.reliability.methods.genome import at_random
from edu_ga.topics.reliability.methods.problems import Tradeoff
from edu_ga.topics.reliability.model import System
from edu_ga.wording import number

SEVEN, EIGHT = "chapter 7", "chapter 8"
LESSONS = {SEVEN: "reliability-de-novo", EIGHT: "reliability-two-objectives"}
GENERATIONS = 20
LONG = 440  # generations without step 6 make about as many evaluations as GENERATIONS with it
CORNER = (0, 140)  # the reliability and cost that hypervolume is measured from
SENSES = (True, False)
KINDS: dict[str, dict[str, Any]] = {
    " + step 6": {},
    "": {"hybrid": False},
    " unranked": {"hybrid": False, "ranking": False},
}
# Tables 7.4, 8.3 and 8.4: how many times longer binary genes took.
PRINTED_TIMES = [
    (SEVEN, " + step 6", 35.6 / 2.75),
    (EIGHT, " unranked", 17.8 / 9.9),
    (EIGHT, " + step 6", 134.9 / 63.3),
]


class MeasuredTrial(Trial):
    """A trial with what its generations took, which depends on the machine as well as on the seed."""

    seconds: float  # of CPU time
    memory: int  # bytes, for the chromosomes of one generation


def _hypervolume_share(recording: Recording, points: Array) -> float:
    assert recording.exact
    return hypervolume(points, CORNER, SENSES) / hypervolume(recording.exact["solution"]["front"], CORNER, SENSES)


def measured_trial(chapter: str, parameters: dict[str, Any], seed: int) -> MeasuredTrial:
    """The clock runs from the first generation's start to the last one's, so the exact answer is not timed."""
    clock: list[float] = []

    def progress(done: int, total: int) -> bool:
        clock.append(time.thread_time())
        return True

    recording = record(catalog.find(LESSONS[chapter]), Request(seed, parameters=parameters), RunListener(progress))
    history = History.of(recording)
    if chapter == SEVEN:
        assert recording.exact
        best = float(history.objective[history.best])
        trial = MeasuredTrial(
            *with_curve(Trial(best, recording.evaluations, None, recording.exact["objective"]), history)
        )
    else:
        trial = MeasuredTrial(
            _hypervolume_share(recording, recording.solution["front"]), recording.evaluations, None, 1
        )
    trial.seconds, trial.memory = (
        clock[-1] - clock[0],
        recording.arrays["individuals.genome"][history.alive(0)].nbytes,
    )
    return trial


def _blind_front(seed: int) -> Trial:
    """The front of as many random designs as the default run evaluates."""
    recording = record(catalog.find(LESSONS[EIGHT]), Request(seed))
    system, tradeoff = System.from_json(recording.problem["system"]), Tradeoff(**recording.problem["tradeoff"])
    totals = system.totals(at_random(system, recording.evaluations, np.random.default_rng([seed, 1])))
    points = front(tradeoff.points(totals[tradeoff.feasible(totals)]), SENSES)
    return Trial(_hypervolume_share(recording, points), recording.evaluations, None, 1)


def _arm(label: str, chapter: str, group: str = "", **parameters: Any) -> Arm:
    return Arm(label, partial(measured_trial, chapter, parameters), group)


def _thesis_arm(genes: str, kind: str, chapter: str, generations: int = GENERATIONS) -> Arm:
    label = genes + kind + ", longer" * (generations == LONG)
    return _arm(label, chapter, chapter, encoding=genes.lower(), generations=generations, **KINDS[kind])


def at_equal_cost(trials: Sequence[Trial], rivals: Sequence[Trial]) -> Array:
    """What each trial had reached by the time that it had made as many evaluations as its rival."""
    return np.array(
        [
            trial.value if trial.curve is None else trial.curve[trial.curve[:, 0] <= rival.evaluations, 1].max()
            for trial, rival in zip(trials, rivals, strict=True)
        ]
    )


def _measured(results: Results, label: str, chapter: str, what: str) -> Array:
    return np.array([getattr(trial, what, 1) for trial in results.of(label, chapter)])


def _time(results: Results, chapter: str, kind: str, printed: float) -> Finding:
    """It holds if binary genes take at least three quarters of the printed multiple."""
    gub, binary = (_measured(results, genes + kind, chapter, "seconds") for genes in ("GUB", "binary"))
    verdict: Verdict = lower(gub * 0.75 * printed, binary)[0]
    ratio = np.median(binary) / (np.median(gub) or 1)
    evidence = (
        f"Median CPU time: {number(np.median(gub), 2)} s against {number(np.median(binary), 2)} s, so binary genes "
        f"take {ratio:.1f} times as long."
    )
    return Finding(f"In {chapter}, binary{kind} takes about {printed:.1f} times as long as GUB.", verdict, evidence)


def _gub_hybrid(results: Results) -> list[Finding]:
    """The thesis counts generations, although step 6 makes each of them far dearer."""
    claims = [
        ("With GUB genes, step 6 speeds the early generations up.", "GUB", "", SEVEN),
        ("It does so with binary genes too.", "binary", "", SEVEN),
        ("Ranking and step 6 together beat the plain GA (figure 7.2).", "GUB", " unranked", SEVEN),
        ("They do so with two objectives (figure 8.1).", "GUB", " unranked", EIGHT),
        ("They do so there with binary genes too (figure 8.2).", "binary", " unranked", EIGHT),
    ]
    findings = [
        compare(
            claim, "reliability" if chapter == SEVEN else "share of the hypervolume",
            results.values(f"{genes} + step 6", chapter), results.values(genes + kind, chapter), maximise=True,
        )
        for claim, genes, kind, chapter in claims
    ]  # fmt: skip
    hybrid = results.of("GUB + step 6", SEVEN)
    for claim, kind in (("Step 6 still helps", ""), ("Ranking and step 6 still beat the plain GA", " unranked")):
        rival = at_equal_cost(results.of(f"GUB{kind}, longer", SEVEN), hybrid)
        values = results.values("GUB + step 6", SEVEN)
        findings.append(compare(f"{claim} at equal evaluations.", "reliability", values, rival, maximise=True))
    findings += [_time(results, *printed) for printed in PRINTED_TIMES]
    for chapter in LESSONS:
        gub, binary = (_measured(results, f"{genes} + step 6", chapter, "memory") for genes in ("GUB", "binary"))
        findings.append(compare(f"In {chapter}, GUB genes need less memory.", "bytes a generation", gub, binary))
    return findings


def _local_search(results: Results) -> list[Finding]:
    rivals = {
        "The hybrid GA beats the plain one after as many generations.": results.values("plain, short"),
        "It does so after as many evaluations too.": at_equal_cost(results.of("plain, long"), results.of("hybrid")),
        "It beats blind sampling.": results.values("random"),
    }
    return [
        compare(claim, "reliability", results.values("hybrid"), rival, maximise=True)
        for claim, rival in rivals.items()
    ]


def _lambda_sweep(results: Results) -> list[Finding]:
    claims = {
        "Sweeping λ covers more of the front than λ = 0.3.": ("λ swept", "λ = 0.3"),
        "It covers more than λ = 0.7 too.": ("λ swept", "λ = 0.7"),
        "It covers more than blind sampling.": ("λ swept", "random"),
    }
    return [
        compare(claim, "share of the hypervolume", results.values(better), results.values(worse), maximise=True)
        for claim, (better, worse) in claims.items()
    ]


EXPERIMENTS = [
    Experiment(
        "gub-hybrid",
        f"With and without ranking and step 6, GUB against binary genes, after {GENERATIONS} generations",
        "Sasaki (1999)",
        "reliability, or in chapter 8 the share of the hypervolume",
        [
            *(_thesis_arm(genes, kind, SEVEN) for genes in ("GUB", "binary") for kind in (" + step 6", "")),
            _thesis_arm("GUB", " unranked", SEVEN),
            *(_thesis_arm("GUB", kind, SEVEN, LONG) for kind in ("", " unranked")),
            *(
                _thesis_arm(genes, kind, EIGHT)
                for genes in ("GUB", "binary")
                for kind in (" + step 6", " unranked")
            ),
        ],
        10,
        _gub_hybrid,
        maximise=True,
    ),
    Experiment(
        "local-search",
        "Ranking and local search against the plain GA, on fourteen subsystems",
        "",
        "reliability",
        [
            _arm("hybrid", SEVEN, generations=GENERATIONS),
            _arm("plain, short", SEVEN, generations=GENERATIONS, **KINDS[" unranked"]),
            _arm("plain, long", SEVEN, generations=LONG, **KINDS[" unranked"]),
            Arm("random", partial(blind_trial, LESSONS[SEVEN], Request(parameters={"generations": GENERATIONS}))),
        ],
        10,
        _local_search,
        maximise=True,
    ),
    Experiment(
        "lambda-sweep",
        "How much of the front a fixed λ covers, and a swept one",
        "",
        "share of the exact front's hypervolume",
        [
            _arm("λ swept", EIGHT, sweep=50),
            *(_arm(f"λ = {weight}", EIGHT, reliability_weight=weight) for weight in (0.7, 0.3)),
            Arm("random", _blind_front),
        ],
        8,
        _lambda_sweep,
        maximise=True,
    ),
]
