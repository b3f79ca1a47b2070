"""What these lessons' objective is called, and their problems for blind sampling."""

import numpy as np
from numpy.random import Generator

from edu_ga.kernels import kernel
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.scoring import Measure, SearchSpace
from edu_ga.recording.model import Array, Recording
from edu_ga.topics.bisection.model import Graph


def measure(recording: Recording) -> Measure:
    return Measure("cut", False)


def search_space(lesson: Lesson, recording: Recording) -> SearchSpace:
    graph = Graph.from_json(recording.problem)
    edges, weights = graph.edges.astype(np.uint32), graph.weights.astype(np.float64)

    def sample(rng: Generator, count: int) -> tuple[list[Array], Array]:
        split = least_cut(edges, weights, len(graph), count, rng)
        return [split], np.array([graph.cut(split)])

    return SearchSpace(sample)


@kernel
def least_cut(edges: Array, weights: Array, nodes: int, count: int, rng: Generator) -> Array:
    """The best of `count` random splits. It is compiled because the hybrid's evaluations run to millions."""
    order, split = np.arange(nodes), np.ones(nodes, np.int8)
    least, best = np.inf, split.copy()
    for _ in range(count):
        split[:] = 1
        for place in range(nodes // 2):
            other = place + int(rng.random() * (nodes - place))
            order[place], order[other] = order[other], order[place]
            split[order[place]] = 0
        cut = 0.0
        for edge in range(len(weights)):
            cut += weights[edge] * (split[edges[edge, 0]] ^ split[edges[edge, 1]])
        if cut < least:
            least, best = cut, split.copy()
    return best
