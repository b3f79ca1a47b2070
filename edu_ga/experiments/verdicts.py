"""The significance tests that decide whether a claim held."""

import numpy as np

from edu_ga.experiments.model import Finding, Verdict
from edu_ga.recording.model import Array
from edu_ga.wording import number

LEVEL = 0.05


def lower(first: Array, second: Array) -> tuple[Verdict, float]:
    """Whether the first values tend to be lower, by a one-sided Mann-Whitney test each way, with the lesser p."""
    from scipy.stats import mannwhitneyu

    if np.ptp(np.r_[first, second]) == 0:
        return "not shown", 1
    below, above = (float(mannwhitneyu(first, second, alternative=way).pvalue) for way in ("less", "greater"))
    return "held" if below < LEVEL else "contradicted" if above < LEVEL else "not shown", min(below, above)


def compare(claim: str, what: str, better: Array, worse: Array, maximise: bool = False) -> Finding:
    """The claim is that `better` beats `worse` in `what`."""
    verdict, p = lower(worse, better) if maximise else lower(better, worse)
    medians = f"{number(float(np.median(better)))} against {number(float(np.median(worse)))}"
    return Finding(claim, verdict, f"Median {what}: {medians} ({'p < 0.001' if p < 0.001 else f'p = {p:.3f}'}).")
