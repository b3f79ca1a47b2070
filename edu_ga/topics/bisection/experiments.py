"""The comparisons of Inayoshi et al., on random graphs of the paper's kind."""

from functools import cache, partial

import numpy as np

from edu_ga.experiments.model import Arm, Experiment, Finding, Results, Trial
from edu_ga.experiments.trials import with_curve
from edu_ga.experiments.verdicts import compare
from edu_ga.recording.recorder import Recorder
from edu_ga.topics.bisection.methods.climbers import CLIMBERS, SEEDS, climb
from edu_ga.topics.bisection.methods.graphs import paper_graph
from edu_ga.topics.bisection.methods.hybrid import Settings, hybrid
from edu_ga.topics.bisection.methods.kernighan_lin import kernighan_lin
from edu_ga.topics.bisection.model import Graph, random_split
from edu_ga.wording import listed, number

INAYOSHI = "Inayoshi, Akiyama, Furuya and Hoshino"
SEARCHES = (*CLIMBERS, "Kernighan-Lin")
SIZES = (50, 100, 300)
GRAPHS = range(1, 9)


@cache
def _graph(index: int) -> Graph:
    return paper_graph(200, np.random.default_rng([index, 200]))


def _searched(method: str, restarts: int, index: int, seed: int) -> Trial:
    """The best of some searches from random splits."""
    graph, rng, cuts, examined = _graph(index), np.random.default_rng(seed), [], restarts
    for _ in range(restarts):
        split = random_split(len(graph), rng)
        if method != "no search":
            found = (
                climb(graph, split, method, int(rng.integers(SEEDS)))
                if method in CLIMBERS
                else kernighan_lin(graph, split)
            )
            split, examined = found.split, examined + found.examined
        cuts.append(graph.cut(split))
    return Trial(round(min(cuts), 9), examined)


def _bred(settings: Settings, index: int, seed: int) -> Trial:
    history = hybrid(_graph(index), settings, np.random.default_rng(seed), Recorder())
    trial = Trial(round(float(history.objective.min()), 9), history.evaluations(history.last))
    return with_curve(trial, history) if settings.local_search == "none" else trial


def _sharp_peaks(results: Results) -> list[Finding]:
    luckiest, worst = results.values("no search").min(), max(results.values(name).max() for name in SEARCHES)
    return [
        Finding(
            "The peaks are sharp: random splits come nowhere near what any local search reaches.",
            "held" if luckiest > worst else "contradicted",
            f"The best random split cuts {number(luckiest)}; the worst result of any search, {number(worst)}.",
        )
    ]


def _population_size(results: Results) -> list[Finding]:
    small, middle, large = (results.values(f"population {size}") for size in SIZES)
    best = min(small, middle, large, key=np.median)
    return [
        compare("A population of 100 gets lower than one of 50.", "cut", middle, small),
        compare("A population of 300 gets lower than one of 100.", "cut", large, middle),
        compare("None comes near one run of Kernighan-Lin.", "cut", results.values("Kernighan-Lin"), best),
    ]


def _hybrid_against_restarts(results: Results) -> list[Finding]:
    """A graph's best cut is the least that any run met; the hardest graph is where runs stay furthest above it."""
    gaps = {}
    for index in GRAPHS:
        cuts = np.array([results.values(label, f"graph {index}") for label in ("hybrid", "restarts")])
        gaps[index] = 100 * (cuts / cuts.min() - 1)
    hardest = max(gaps, key=lambda index: gaps[index].mean())
    leads = {index: np.sign(round(gap[1].mean() - gap[0].mean(), 9)) for index, gap in gaps.items()}
    won, tied, lost = (listed([i for i in leads if leads[i] == sign], 8) or "none" for sign in (1, 0, -1))
    claims = (
        f"On the hardest graph (here {hardest}) the hybrid finds the best cut more often.",
        "The hybrid is more efficient than restarts.",
    )
    findings = []
    for claim, gap in zip(claims, (gaps[hardest], np.hstack(list(gaps.values()))), strict=True):
        finding, hits = compare(claim, "% above the best cut", gap[0], gap[1]), (gap < 1e-9).sum(axis=1)
        evidence = f"It was found in {hits[0]} against {hits[1]} of {gap.shape[1]} runs. {finding.evidence}"
        findings.append(finding._replace(evidence=evidence))
    tally = f"By mean cut the hybrid won on graphs {won}; tied on {tied}; lost on {lost}."
    return [findings[0], findings[1]._replace(evidence=f"{findings[1].evidence} {tally}")]


EXPERIMENTS = [
    Experiment(
        "sharp-peaks",
        "Random splits, the four climbers and Kernighan-Lin, on 200 nodes",
        INAYOSHI,
        "cut",
        [Arm(name, partial(_searched, name, 1, 1)) for name in ("no search", *SEARCHES)],
        200,
        _sharp_peaks,
    ),
    Experiment(
        "population-size",
        "The rank GA without local search, for 10,000 evaluations",
        INAYOSHI,
        "cut",
        [
            *(
                Arm(
                    f"population {size}",
                    partial(_bred, Settings(size, 10_000 // size - 1, local_search="none", replacement="worst"), 1),
                )
                for size in SIZES
            ),
            Arm("Kernighan-Lin", partial(_searched, "Kernighan-Lin", 1, 1)),
        ],
        10,
        _population_size,
    ),
    Experiment(
        "hybrid-vs-restarts",
        "500 runs of Kernighan-Lin, bred or from random starts, on eight graphs",
        INAYOSHI,
        "cut",
        [
            Arm(label, trial, f"graph {index}")
            for index in GRAPHS
            for label, trial in (
                ("hybrid", partial(_bred, Settings(50, 9), index)),
                ("restarts", partial(_searched, "Kernighan-Lin", 500, index)),
            )
        ],
        12,
        _hybrid_against_restarts,
    ),
]
