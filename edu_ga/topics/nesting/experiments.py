"""The comparisons of the nesting papers."""

import math
from functools import cache, partial

import numpy as np

from edu_ga.experiments.model import Arm, Experiment, Finding, Results, Trial, Verdict
from edu_ga.experiments.trials import blind_trial, lesson_arm, lesson_trial
from edu_ga.experiments.verdicts import LEVEL, compare
from edu_ga.inputs.source import Source
from edu_ga.lessons.runner import Request
from edu_ga.topics.nesting.methods.orders import Orders, largest_first
from edu_ga.topics.nesting.methods.paper_scan import lay_out
from edu_ga.topics.nesting.methods.stencils import Stencils, make_stencils
from edu_ga.topics.nesting.readers import read_job

WATANABE = "Watanabe and Ono (1997)"
CROSSOVERS = ("PMX", "OX", "CX")
PILOT, MARGIN = 40, 1.05


def _crossovers(results: Results) -> list[Finding]:
    values = results.values
    return [
        *(
            compare(
                f"Without mutation, CX does better than {name}, which stalls.", "length", values("CX"), values(name)
            )
            for name in CROSSOVERS[:2]
        ),
        *(
            compare(f"Mutation takes {name} further.", "length", values(f"{name} + mutation"), values(name))
            for name in CROSSOVERS
        ),
    ]


def _against_guessing(label: str, guessing: str, scenario: str) -> list[Arm]:
    """A lesson's default run, and blind sampling with as many evaluations."""
    run, blind = partial(lesson_trial, scenario, Request(), blind=True), partial(blind_trial, scenario, Request())
    return [Arm(label, run), Arm(guessing, blind, blind=True)]


def _largest_first(seed: int) -> Trial:
    stencils = _stencils()
    return Trial(stencils.length(Orders(stencils).places(largest_first(stencils.job))), 1)


def _placement(results: Results) -> list[Finding]:
    return [
        compare(f"The GA beats {rival}.", "length", results.values("GA"), results.values(rival))
        for rival in ("random orders", "largest first")
    ]


def _encodings(results: Results) -> list[Finding]:
    from scipy.stats import fisher_exact

    runs = len(results.of("order"))
    order, coordinates = (
        sum(trial.value == trial.exact for trial in results.of(label)) for label in ("order", "coordinates")
    )
    table = [[order, runs - order], [coordinates, runs - coordinates]]
    more, fewer = (fisher_exact(table, alternative=way).pvalue for way in ("greater", "less"))
    verdict: Verdict = "held" if more < LEVEL else "contradicted" if fewer < LEVEL else "not shown"
    claim = "Order genes solve the jigsaw more often than coordinate genes."
    evidence = f"Solved in {order} of {runs} runs, against {coordinates} by our reconstruction of the rival."
    return [Finding(claim, verdict, evidence)]


@cache
def _stencils() -> Stencils:
    job = read_job(Source.asset("parts-36.json"))
    return make_stencils(job, round(job.width))


def _dots_tested(vertex_check: bool, seed: int) -> Trial:
    order = np.random.default_rng(seed).permutation(len(_stencils().job.parts))
    return Trial(lay_out(_stencils(), order, vertex_check)[1], 1)


def _vertex_check(results: Results) -> list[Finding]:
    checked, unchecked = results.values("vertices first"), results.values("boundary only")
    ratios = unchecked / checked
    verdict: Verdict = "held" if np.median(ratios) >= 8.5 else "contradicted" if ratios.max() < 8.5 else "not shown"
    evidence = (
        f"It tests {np.median(ratios):.1f} times fewer dots (from {ratios.min():.1f} to {ratios.max():.1f}). "
        "The paper counted seconds, on parts that it does not print."
    )
    return [
        compare("Checking the vertices first saves work.", "dots tested", checked, unchecked),
        Finding("The saving is about ninefold.", verdict, evidence),
    ]


def _rotation(results: Results) -> list[Finding]:
    claims = {"free": "Letting the parts turn gives a denser layout.", "90": "So do quarter turns alone."}
    return [compare(claim, "length", results.values(arm), results.values("none")) for arm, claim in claims.items()]


def _turning(results: Results) -> list[Finding]:
    return [
        compare(f"The full method beats {rival}.", "length", results.values("full method"), results.values(rival))
        for rival in ("no turning", "no angle mutation", "guessing")
    ]


@cache
def _hybrid(seed: int) -> Trial:
    return lesson_trial("nesting-hybrid", Request(preset="small"), seed)


def _half_alone(half: str, seed: int) -> Trial:
    """The GA with no minimiser, or the minimiser from random strings, for as many evaluations as the hybrid.

    How many a string takes is not known beforehand, so a short run measures it, and the full one has a little over.
    """

    def run(size: int) -> Trial:
        alone = {"iterations": 0, "generations": size} if half == "GA" else {"generations": 0, "population": size}
        return lesson_trial("nesting-hybrid", Request(preset="small", parameters=alone), seed)

    return run(math.ceil(MARGIN * PILOT * _hybrid(seed).evaluations / run(PILOT).evaluations))


def _scanned(seed: int) -> Trial:
    """The same parts by the method of nesting-rotation, whose evaluations are fewer and of another kind."""
    return lesson_trial("nesting-rotation", Request(input=Source.asset("parts-6-convex.json")), seed)


def _minimiser(results: Results) -> list[Finding]:
    return [
        compare(f"The hybrid beats the {arm}.", "length", results.values("hybrid"), results.values(arm))
        for arm in ("GA alone", "minimiser alone")
    ]


EXPERIMENTS = [
    Experiment(
        "placement-order",
        "Three ways to choose the order of 36 parts",
        WATANABE,
        "sheet length",
        [*_against_guessing("GA", "random orders", "nesting-bottom-left"), Arm("largest first", _largest_first)],
        12,
        _placement,
    ),
    Experiment(
        "crossovers",
        "PMX, OX and CX, with and without mutation, in a population of 10",
        WATANABE,
        "sheet length",
        [
            lesson_arm(
                name + " + mutation" * bool(rate),
                "nesting-bottom-left",
                crossover=name,
                mutation_rate=rate,
                population=10,
                generations=100,
            )
            for rate in (0, 0.6)
            for name in CROSSOVERS
        ],
        20,
        _crossovers,
    ),
    Experiment(
        "encodings",
        "Order genes against coordinate genes, on the jigsaw",
        WATANABE,
        "sheet length, once free of overlap",
        [
            *_against_guessing("order", "random orders", "nesting-jigsaw"),
            lesson_arm("coordinates", "nesting-jigsaw", encoding="coordinates"),
        ],
        20,
        _encodings,
    ),
    Experiment(
        "vertex-check",
        "The placement scan with and without the vertex check",
        WATANABE,
        "dots tested to place 36 parts",
        [Arm("vertices first", partial(_dots_tested, True)), Arm("boundary only", partial(_dots_tested, False))],
        10,
        _vertex_check,
    ),
    Experiment(
        "rotation",
        "Parts that may not turn, may take quarter turns, or may turn freely",
        "Ono, Tashiro and Yokoi (1998)",
        "sheet length",
        [lesson_arm(name, "nesting-rotation", rotation=name) for name in ("none", "90", "free")],
        10,
        _rotation,
    ),
    Experiment(
        "turning",
        "What each part of the method for turning is worth",
        "Ono, Tashiro and Yokoi (1998)",
        "sheet length",
        [
            lesson_arm("no turning", "nesting-rotation", rotation="none"),
            lesson_arm("no angle mutation", "nesting-rotation", turn_rate=0),
            *_against_guessing("full method", "guessing", "nesting-rotation"),
        ],
        10,
        _turning,
    ),
    Experiment(
        "minimiser",
        "The hybrid against each of its halves alone, on six parts",
        "Fujita, Akagi and Hirokawa (1993)",
        "sheet length",
        [
            *(Arm(f"{half} alone", partial(_half_alone, half)) for half in ("GA", "minimiser")),
            Arm("hybrid", _hybrid),
            Arm("order, angle, scan", _scanned),
        ],
        8,
        _minimiser,
    ),
]
