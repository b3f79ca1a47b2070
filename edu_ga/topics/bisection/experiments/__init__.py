"""The comparisons of Inayoshi et al., on random graphs of the paper's kind, and those that the lectures show."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from edu_ga.experiments.model import Arm, Experiment, Trial
from edu_ga.topics.bisection.experiments import claims, trials
from edu_ga.topics.bisection.experiments.claims import GRAPHS, LIMIT, MAPS, POPULATIONS, SIZES
from edu_ga.topics.bisection.experiments.trials import KERNIGHAN_LIN, NO_SEARCH, bred, restarted
from edu_ga.topics.bisection.methods.climbers import CLIMBERS, NAMES
from edu_ga.topics.bisection.methods.hybrid import Settings

INAYOSHI, OURS = "Inayoshi, Akiyama, Furuya and Hoshino", "the bisection lectures"
_ONE_SEARCH = [Arm(name, partial(trials.once, name)) for name in (*CLIMBERS, KERNIGHAN_LIN)]
_RANK_GAS = {
    label: Settings(size, LIMIT // size - 1, local_search="none", replacement="worst")
    for label, size in zip(POPULATIONS, SIZES, strict=True)
}
_HOLLAND = Settings(100, 29, local_search="none", selection="proportional", replacement="random")
_PLANS = {
    "proportional": _HOLLAND,
    "window 1": replace(_HOLLAND, selection="window", window=1),
    "window 10": replace(_HOLLAND, selection="window", window=10),
    "rank": replace(_HOLLAND, selection="rank"),
    "rank, worst leaves": replace(_HOLLAND, selection="rank", replacement="worst"),
}


def _kernighan_lin(name: str, how: str, rival: Callable[[str, int], Trial]) -> Experiment:
    arms = [Arm(f"{NAMES[climber]}, {how}", partial(rival, climber)) for climber in claims.RIVALS]
    title = f"One Kernighan-Lin search against hill climbing, {how}, on 200 nodes"
    return Experiment(name, title, OURS, "cut", [_ONE_SEARCH[-1], *arms], 20, claims.kernighan_lin_against_climbing)


EXPERIMENTS = [
    Experiment(
        "sharp-peaks",
        "Random splits, the four climbers and Kernighan-Lin, on 200 nodes",
        INAYOSHI,
        "cut",
        [Arm(NO_SEARCH, partial(restarted, NO_SEARCH, 1, 1)), *_ONE_SEARCH],
        200,
        claims.sharp_peaks,
    ),
    Experiment(
        "population-size",
        "The rank GA without local search, for 10,000 evaluations",
        INAYOSHI,
        "cut",
        [*(Arm(label, partial(bred, settings, 1)) for label, settings in _RANK_GAS.items()), *_ONE_SEARCH],
        10,
        claims.population_size,
    ),
    Experiment(
        "convergence",
        "How long the rank GA searches before all its individuals are alike",
        INAYOSHI,
        "evaluations",
        [Arm(label, partial(trials.converging, settings, LIMIT)) for label, settings in _RANK_GAS.items()],
        10,
        claims.convergence,
    ),
    Experiment(
        "scaling-window",
        "Ways to select when a random individual leaves, for 3,000 evaluations",
        INAYOSHI,
        "cut",
        [Arm(label, partial(bred, settings, 1)) for label, settings in _PLANS.items()],
        10,
        claims.scaling_window,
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
                ("hybrid", partial(bred, Settings(50, 9), index)),
                ("restarts", partial(restarted, KERNIGHAN_LIN, 500, index)),
            )
        ],
        12,
        claims.hybrid_against_restarts,
    ),
    Experiment(
        "basin-size",
        "How often one climb reaches the global optimum, on random graphs",
        OURS,
        "% of climbs that reach the global optimum",
        [Arm(f"{nodes} nodes", partial(trials.basin_share, nodes)) for nodes in (8, 12, 16, 20)],
        20,
        claims.basin_size,
        maximise=True,
    ),
    Experiment(
        "climbers",
        "Where the climbers end, on 200 nodes",
        OURS,
        "cut",
        [
            *(Arm(NAMES[name], partial(trials.once, name)) for name in CLIMBERS),
            Arm("guessing", partial(trials.guessed_as_long_as, "next")),
        ],
        20,
        claims.climbers,
    ),
    _kernighan_lin("kernighan-lin-vs-climbing", "once", trials.once),
    _kernighan_lin("kernighan-lin-vs-restarts", "restarted", partial(trials.restarted_as_long_as, KERNIGHAN_LIN)),
    Experiment(
        "hybrid-on-maps",
        "300 runs of Kernighan-Lin, bred or from random starts, on a new map for each seed",
        OURS,
        "cut",
        [
            Arm(label, partial(trial, nodes), group)
            for group, nodes in MAPS.items()
            for label, trial in (
                ("hybrid", partial(trials.bred_on_a_map, Settings(20, 14))),
                ("restarts", partial(trials.restarted_on_a_map, 300)),
            )
        ],
        20,
        claims.hybrid_on_maps,
    ),
]
