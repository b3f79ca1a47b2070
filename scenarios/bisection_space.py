"""Inayoshi, Akiyama, Furuya and Hoshino, "Optimization of graph-bisection by HGA", appendix A."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.recording.columns import Log, compact
from edu_ga.topics.bisection.lessons import SMALL_GRAPH, graph_of
from edu_ga.topics.bisection.methods.climbers import CLIMBERS, SEEDS, climb
from edu_ga.topics.bisection.methods.space import Space, exact
from edu_ga.topics.bisection.readers import FORMATS

MOST_SHOWN = 8  # nodes: 70 splits
GRAPHS = ("sparse", "eight-chips")


@lesson(
    "A whole search space",
    topic="bisection",
    parameters=[
        Parameter("graph", "sparse", "without --input: a random graph, or a circuit to do by hand", choices=GRAPHS),
        Parameter("nodes", 8, "the size of a random graph, which the seed draws", 2, MOST_SHOWN),
        Parameter("climbs", 3, "how many times the climber starts afresh", 1, 100),
        Parameter(
            "climber",
            "steepest",
            "which better neighbour is taken: the best, the next in order, or a random one",
            choices=tuple(CLIMBERS),
        ),
    ],
    presets={"paper": {"nodes": 8}, "small": SMALL_GRAPH},
    seed=887,
    reads=f"{FORMATS}, of up to {MOST_SHOWN} nodes",
    order=1,
)
def bisection_space(run: Run) -> Outcome:
    """Split a small graph in two with the lightest cut, and watch a hill climber among all the possible splits."""
    graph = graph_of(run)
    if run.input and len(graph) > MOST_SHOWN:
        raise run.input.error(f"every split can be shown for up to {MOST_SHOWN} nodes. Try bisection-climb.")
    space, log = Space.of(graph), Log()
    starts = [int(run.rng.integers(len(space.cuts))) for _ in range(run["climbs"])]
    seeds = run.rng.integers(SEEDS, size=len(space.cuts)).tolist()
    # A climb from every state gives the basins. Only those from the chosen starts count as the run's.
    climbs = [climb(graph, split, run["climber"], seed) for split, seed in zip(space.splits, seeds, strict=True)]
    for start in starts:
        log.add("climbs", start=start, seed=seeds[start], steps=climbs[start].steps.ravel())
    best = min((climbs[start].split for start in starts), key=graph.cut)
    ends = compact([space.state(search.split) for search in climbs])
    return Outcome(
        "bisection/space",
        graph.to_json(),
        graph.cut(best),
        graph.solution(best),
        evaluations=sum(1 + climbs[start].examined for start in starts),
        exact=exact(graph),
        arrays=log.arrays() | {"space.splits": space.splits, "space.cuts": space.cuts, "space.ends": ends},
    )


if __name__ == "__main__":
    play(bisection_space)
