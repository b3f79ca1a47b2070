"""The comparison of Sasaki's chapters 7 and 8, on the problem of chapter 7."""

from edu_ga.experiments.model import Experiment, Finding, Results
from edu_ga.experiments.trials import lesson_arm
from edu_ga.experiments.verdicts import compare

GENERATIONS = 20
ENCODINGS = {"gub": "GUB", "binary": "binary"}


def _gub_hybrid(results: Results) -> list[Finding]:
    """The thesis counts generations, although step 6 makes each of them far dearer."""
    pairs = {
        "With GUB genes, step 6 speeds the early generations up.": ("GUB + step 6", "GUB"),
        "It does so with binary genes too.": ("binary + step 6", "binary"),
    }
    findings = [
        compare(claim, "reliability", results.values(better), results.values(worse), maximise=True)
        for claim, (better, worse) in pairs.items()
    ]
    claim = "GUB genes run four to five times faster than binary ones."
    quality = compare(claim, "reliability", results.values("GUB + step 6"), results.values("binary + step 6"), True)
    return [
        *findings,
        Finding(claim, "not shown", f"Experiments count evaluations, not seconds. {quality.evidence}"),
    ]


EXPERIMENTS = [
    Experiment(
        "gub-hybrid",
        f"With and without step 6, GUB against binary genes, after {GENERATIONS} generations",
        "Sasaki (1999)",
        "reliability",
        [
            lesson_arm(
                label + " + step 6" * hybrid,
                "reliability-de-novo",
                encoding=encoding,
                hybrid=hybrid,
                generations=GENERATIONS,
            )
            for encoding, label in ENCODINGS.items()
            for hybrid in (True, False)
        ],
        10,
        _gub_hybrid,
    )
]
