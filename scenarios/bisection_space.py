"""Inayoshi, Akiyama, Furuya and Hoshino, "Optimization of graph-bisection by HGA", appendix A."""

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.recording.columns import Log
from edu_ga.topics.bisection.methods.space import Space, steepest_ascent
from edu_ga.topics.bisection.model import small_graph


@lesson(
    "A whole search space",
    topic="bisection",
    parameters=[
        Parameter("nodes", 8, "the size of the graph, which the seed draws", choices=(4, 6, 8)),
        Parameter("climbs", 3, "how many times the climber starts afresh", 1, 100),
    ],
    presets={"paper": {"nodes": 8}},
    seed=887,
    order=1,
)
def bisection_space(run: Run) -> Outcome:
    """Split a small graph in two with the lightest cut, and watch a hill climber among all the possible splits."""
    graph = small_graph(run["nodes"], run.rng)
    space, log = Space.of(graph), Log()
    ends, evaluations = [], 0
    for _ in range(run["climbs"]):
        walk = steepest_ascent(space, int(run.rng.integers(len(space.cuts))))
        log.add("climbs", walk=walk)
        ends.append(walk[-1])
        evaluations += 1 + sum(len(space.neighbours(state)) for state in walk)
    best, exact = min(ends, key=space.cuts.__getitem__), space.cuts.argmin()
    return Outcome(
        "bisection/space",
        graph.to_json(),
        space.cuts[best],
        graph.solution(space.splits[best]),
        evaluations=evaluations,
        exact={"objective": space.cuts[exact], "solution": graph.solution(space.splits[exact])},
        arrays=log.arrays() | {"space.splits": space.splits, "space.cuts": space.cuts},
    )


if __name__ == "__main__":
    play(bisection_space)
