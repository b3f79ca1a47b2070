"""Inayoshi, Akiyama, Furuya and Hoshino, "Optimization of graph-bisection by HGA", appendix C."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.recording.columns import Log
from edu_ga.recording.model import Array
from edu_ga.topics.bisection.lessons import PAPER_GRAPH, SMALL_GRAPH, graph_of, graph_parameters
from edu_ga.topics.bisection.methods.climbers import climb
from edu_ga.topics.bisection.methods.kernighan_lin import best_prefix, kernighan_lin
from edu_ga.topics.bisection.methods.space import exact
from edu_ga.topics.bisection.model import random_split
from edu_ga.topics.bisection.readers import FORMATS


@lesson(
    "Kernighan-Lin",
    topic="bisection",
    parameters=[
        *graph_parameters("sparse", nodes=12),
        Parameter(
            "start",
            "random",
            "a random split, or where steepest ascent gets stuck",
            choices=("random", "stuck"),
            label="start from",
        ),
    ],
    presets={"paper": PAPER_GRAPH, "small": {**SMALL_GRAPH, "start": "stuck"}},
    seed=620,
    reads=FORMATS,
    order=3,
)
def bisection_kernighan_lin(run: Run) -> Outcome:
    """Keep swapping nodes even at a loss, then keep only the best stretch: a way out of a local optimum."""
    graph, log = graph_of(run), Log()
    start = random_split(len(graph), run.rng)
    stuck = climb(graph, start, "steepest").split
    if run["start"] == "stuck":
        start = stuck

    def record(pairs: Array, gains: Array) -> bool:
        log.add("passes", pairs=pairs, gains=gains, kept=best_prefix(gains, graph.noise))
        return run.progress(0, 1)

    search = kernighan_lin(graph, start, record)
    return Outcome(
        "bisection/kernighan-lin",
        graph.to_json(),
        graph.cut(search.split),
        graph.solution(search.split),
        evaluations=1 + search.examined,
        exact=exact(graph),
        arrays=log.arrays() | {"start": start},
        details={"steepest": graph.cut(stuck)},
    )


if __name__ == "__main__":
    play(bisection_kernighan_lin)
