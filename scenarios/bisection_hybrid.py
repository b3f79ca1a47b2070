"""Inayoshi, Akiyama, Furuya and Hoshino, "Optimization of graph-bisection by HGA", §3.3 to §4.2."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.topics.bisection.lessons import PAPER_GRAPH, graph_of, graph_parameters
from edu_ga.topics.bisection.methods.hybrid import LOCAL_SEARCHES, REPLACEMENTS, Settings, hybrid
from edu_ga.topics.bisection.methods.space import exact, random_cuts
from edu_ga.topics.bisection.readers import FORMATS


@lesson(
    "Bisection by a hybrid GA",
    topic="bisection",
    parameters=[
        *ga_parameters(
            population=12, generations=10, crossover_rate=1.0, mutation_rate=0.0, mutation_per="individual"
        ),
        Parameter("local_search", "kernighan-lin", "what improves every newborn", choices=LOCAL_SEARCHES),
        Parameter("coin", 0.5, "the chance that crossover gives a position of list X a 1", 0, 1),
        Parameter(
            "replacement",
            "no-duplicates",
            "the worst member leaves; copies are refused too; or a child also competes with a member near it",
            choices=REPLACEMENTS,
        ),
        Parameter("crowding_radius", 0.1, "how near that is under crowding, as a share of the nodes", 0, 0.5),
        *graph_parameters("geometric", nodes=200),
    ],
    presets={
        "paper": {**PAPER_GRAPH, "population": 40, "generations": 11},  # 480 runs of Kernighan-Lin; §4.2 allows 500
        "strong": {"population": 50, "generations": 100, "replacement": "crowding"},
    },
    seed=49,
    reads=FORMATS,
    order=4,
)
def bisection_hybrid(run: Run) -> Outcome:
    """Breed splits of a graph with a crossover that keeps them balanced, and let every child climb a peak."""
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
