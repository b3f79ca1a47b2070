"""Inayoshi, Akiyama, Furuya and Hoshino, "Optimization of graph-bisection by HGA", §3.3 to §4.2."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.topics.bisection.lessons import PAPER_GRAPH, graph_of, graph_parameters
from edu_ga.topics.bisection.methods.hybrid import LOCAL_SEARCHES, REPLACEMENTS, SELECTIONS, Settings, hybrid
from edu_ga.topics.bisection.methods.space import exact, random_cuts
from edu_ga.topics.bisection.readers import FORMATS


@lesson(
    "Bisection by a hybrid GA",
    topic="bisection",
    parameters=[
        *ga_parameters(
            population=12, generations=10, crossover_rate=1.0, mutation_rate=0.0, mutation_per="individual"
        ),
        Parameter("local_search", "kernighan-lin", "what improves every new individual", choices=LOCAL_SEARCHES),
        Parameter(
            "coin",
            0.5,
            "the chance that crossover gives a position of list X a 1",
            0,
            1,
            label="chance of a 1 in list X",
        ),
        Parameter(
            "replacement",
            "no-duplicates",
            "who leaves: the worst; a copy, else the worst; the worse of two that are alike; or anyone",
            choices=REPLACEMENTS,
        ),
        Parameter("crowding_radius", 0.1, "how near that is under crowding, as a share of the nodes", 0, 0.5),
        Parameter(
            "selection",
            "rank",
            "a slice of the wheel goes by rank, by the weight not cut, or by the cut against the recent worst",
            choices=SELECTIONS,
        ),
        Parameter(
            "window", 1, "how many earlier generations that worst is taken from", 0, 1000, label="scaling window"
        ),
        *graph_parameters("geometric", nodes=200),
    ],
    presets={
        "paper": {**PAPER_GRAPH, "population": 40, "generations": 11},  # 480 runs of Kernighan-Lin; §4.2 allows 500
        "small": {"graph": "ten-chips", "nodes": 10, "population": 5, "generations": 2, "local_search": "steepest"},
        "strong": {"population": 50, "generations": 100, "replacement": "crowding"},
    },
    seed=49,
    reads=FORMATS,
    order=4,
)
def bisection_hybrid(run: Run) -> Outcome:
    """Breed splits of a graph with a crossover that keeps them balanced, and improve each by local search."""
    graph, settings = graph_of(run), Settings.of(run.parameters)
    history = hybrid(graph, settings, run.rng, run.recorder(), lambda: run.progress(0, settings.generations))
    best = history.genome(history.best)
    return Outcome(
        "bisection/hybrid",
        graph.to_json(),
        graph.cut(best),
        graph.solution(best),
        history,
        exact=exact(graph),
        arrays={"random.cuts": random_cuts(graph, 1000, run.rng)},
    )


if __name__ == "__main__":
    play(bisection_hybrid)
