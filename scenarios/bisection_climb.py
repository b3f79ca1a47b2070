"""Inayoshi, Akiyama, Furuya and Hoshino, "Optimization of graph-bisection by HGA", appendix B."""

from functools import partial

from edu_ga import Outcome, Run, lesson, play
from edu_ga.recording.columns import Log
from edu_ga.topics.bisection.lessons import PAPER_GRAPH, SMALL_GRAPH, graph_of, graph_parameters
from edu_ga.topics.bisection.methods.climbers import CLIMBERS, SEEDS, climb
from edu_ga.topics.bisection.methods.space import exact
from edu_ga.topics.bisection.model import random_split
from edu_ga.topics.bisection.readers import FORMATS


@lesson(
    "Four hill climbers",
    topic="bisection",
    parameters=graph_parameters("sparse", nodes=12),
    presets={"paper": PAPER_GRAPH, "small": SMALL_GRAPH},
    seed=2547,
    reads=FORMATS,
    order=2,
)
def bisection_climb(run: Run) -> Outcome:
    """From one split of a graph, climb by the best swap, the next, or a random one, and compare work and result."""
    graph, log = graph_of(run), Log()
    start, seed = random_split(len(graph), run.rng), int(run.rng.integers(SEEDS))
    searches = []
    for done, climber in enumerate(CLIMBERS):
        going = partial(run.progress, done, len(CLIMBERS))
        searches.append(climb(graph, start, climber, seed, going))
        log.add("climbs", seed=seed, steps=searches[-1].steps.ravel())
        if not going():
            break
    best = min((search.split for search in searches), key=graph.cut)
    return Outcome(
        "bisection/climb",
        graph.to_json(),
        graph.cut(best),
        graph.solution(best),
        evaluations=1 + sum(search.examined for search in searches),
        exact=exact(graph),
        arrays=log.arrays() | {"start": start},
    )


if __name__ == "__main__":
    play(bisection_climb)
