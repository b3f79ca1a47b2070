"""The claims that the experiments' results are held against."""

from collections.abc import Iterable

import numpy as np

from edu_ga.experiments.model import Finding, Results, Verdict
from edu_ga.experiments.verdicts import LEVEL, compare, lower
from edu_ga.topics.bisection.experiments.trials import KERNIGHAN_LIN, NO_SEARCH
from edu_ga.topics.bisection.methods.climbers import CLIMBERS, NAMES
from edu_ga.wording import listed, number

SIZES = (50, 100, 300)
POPULATIONS = [f"population {size}" for size in SIZES]
LIMIT = 10_000  # evaluations (§4.1)
RIVALS = ("steepest", "random")
GRAPHS = range(1, 9)
MAPS = {"200 nodes": 200, "1,000 nodes": 1000}


def _pairs(what: str, claims: Iterable[tuple[str, str, str]], results: Results) -> list[Finding]:
    """Each claim is that the first arm's values are lower than the second's."""
    return [compare(claim, what, results.values(low), results.values(high)) for claim, low, high in claims]


def _cut_and_cost(results: Results, label: str) -> str:
    cost = np.median([trial.evaluations for trial in results.of(label)])
    return f"{label} {number(np.median(results.values(label)), 3)} after {round(cost):,}"


def sharp_peaks(results: Results) -> list[Finding]:
    luckiest = results.values(NO_SEARCH).min()
    worst = max(results.values(name).max() for name in (*CLIMBERS, KERNIGHAN_LIN))
    return [
        Finding(
            "The peaks are sharp: random splits come nowhere near what any local search reaches.",
            "held" if luckiest > worst else "contradicted",
            f"The best random split cuts {number(luckiest)}; the worst result of any search, {number(worst)}.",
        )
    ]


def population_size(results: Results) -> list[Finding]:
    small, middle, large = POPULATIONS
    best = min(POPULATIONS, key=lambda label: np.median(results.values(label)))
    verdicts = {name: lower(results.values(name), results.values(best))[0] for name in CLIMBERS}
    order: list[Verdict] = ["contradicted", "not shown", "held"]
    evidence = (
        f"Median cuts and evaluations: {'; '.join(_cut_and_cost(results, arm) for arm in (best, *CLIMBERS))}."
    )
    for verdict, relation in (("not shown", "is level with"), ("contradicted", "beats")):
        if names := [name for name in CLIMBERS if verdicts[name] == verdict]:
            evidence += f" {best.capitalize()} {relation} {listed(names)}."
    claims = [
        ("A population of 100 gets lower than one of 50.", middle, small),
        ("A population of 300 gets lower than one of 100.", large, middle),
        ("One run of Kernighan-Lin gets lower than any of them.", KERNIGHAN_LIN, best),
    ]
    climbers = Finding("So does each hill climber.", min(verdicts.values(), key=order.index), evidence)
    return [*_pairs("cut", claims, results), climbers]


def convergence(results: Results) -> list[Finding]:
    from scipy.stats import binom

    small, middle, large = POPULATIONS
    runs, unfinished = len(results.of(large)), int((results.values(large) >= LIMIT).sum())
    above, below = binom.sf(unfinished - 1, runs, 0.5), binom.cdf(unfinished, runs, 0.5)
    claims = [
        ("A population of 50 converges sooner than one of 100.", small, middle),
        ("A population of 100 converges sooner than one of 300.", middle, large),
    ]
    mostly = Finding(
        f"Most runs with 300 have not converged after {LIMIT:,} evaluations.",
        "held" if above < LEVEL else "contradicted" if below < LEVEL else "not shown",
        f"{unfinished} of {runs} had not ({_p(min(above, below))}, by a sign test).",
    )
    return [*_pairs("evaluations", claims, results), mostly]


def scaling_window(results: Results) -> list[Finding]:
    claims = [
        ("A scaling window gets lower than unscaled fitness.", "window 1", "proportional"),
        ("Ranking gets lower than unscaled fitness, with no window to choose.", "rank", "proportional"),
        ("Replacing the worst gets lower than replacing at random.", "rank, worst leaves", "rank"),
    ]
    return _pairs("cut", claims, results)


def hybrid_against_restarts(results: Results) -> list[Finding]:
    """A graph's best cut is the least that any run met; the hardest graph is where runs stay furthest above it."""
    gaps = {}
    for index in GRAPHS:
        cuts = np.array([results.values(label, f"graph {index}") for label in ("hybrid", "restarts")])
        gaps[index] = 100 * (cuts / cuts.min() - 1)
    hardest = max(gaps, key=lambda index: gaps[index].mean())
    leads = {index: np.sign(round(gap[1].mean() - gap[0].mean(), 9)) for index, gap in gaps.items()}
    won, tied, lost = (listed([i for i in leads if leads[i] == sign], 8) or "none" for sign in (1, 0, -1))
    every = np.hstack(list(gaps.values()))
    hits, all_hits = ((gap < 1e-9).sum(axis=1).tolist() for gap in (gaps[hardest], every))
    efficient = compare("The hybrid is more efficient than restarts.", "% above the best cut", every[0], every[1])
    evidence = (
        f"The best cut was found in {all_hits[0]} against {all_hits[1]} of {every.shape[1]} runs. "
        f"{efficient.evidence} By mean cut the hybrid won on graphs {won}; tied on {tied}; lost on {lost}."
    )
    claim = f"On the hardest graph (here {hardest}) the hybrid finds the best cut more often."
    return [_more_often(claim, hits, gaps[hardest].shape[1]), efficient._replace(evidence=evidence)]


def _more_often(claim: str, hits: list[int], runs: int) -> Finding:
    from scipy.stats import fisher_exact

    table = [[count, runs - count] for count in hits]
    more, fewer = (float(fisher_exact(table, alternative=way).pvalue) for way in ("greater", "less"))
    return Finding(
        claim,
        "held" if more < LEVEL else "contradicted" if fewer < LEVEL else "not shown",
        f"It was found in {hits[0]} against {hits[1]} of {runs} runs ({_p(min(more, fewer))}, by Fisher's test).",
    )


def _p(chance: float) -> str:
    return "p < 0.001" if chance < 0.001 else f"p = {chance:.3f}"


def basin_size(results: Results) -> list[Finding]:
    claim = "On 20 nodes fewer climbs reach the global optimum than on 8."
    return _pairs("percentage", [(claim, "20 nodes", "8 nodes")], results)


def climbers(results: Results) -> list[Finding]:
    cheap, dear = (
        np.array([trial.evaluations for trial in results.of(NAMES[name])]) for name in ("next", "steepest")
    )
    claim = "Next ascent gets lower than guessing with as many evaluations."
    return [
        *_pairs("cut", [(claim, NAMES["next"], "guessing")], results),
        compare("Next ascent examines fewer neighbours than steepest ascent.", "evaluations", cheap, dear),
    ]


def kernighan_lin_against_climbing(results: Results) -> list[Finding]:
    rivals = [arm.label for arm in results.experiment.arms[1:]]
    claims = [(f"Kernighan-Lin gets lower than {label}.", KERNIGHAN_LIN, label) for label in rivals]
    return _pairs("cut", claims, results)


def hybrid_on_maps(results: Results) -> list[Finding]:
    return [
        compare(
            f"On {group} the hybrid gets lower than as many restarts.",
            "cut",
            results.values("hybrid", group),
            results.values("restarts", group),
        )
        for group in MAPS
    ]
