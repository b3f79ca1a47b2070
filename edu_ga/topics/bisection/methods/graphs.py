"""Random graphs to bisect, and a layout for drawing a sparse one."""

import math
from dataclasses import replace
from string import ascii_uppercase

import numpy as np
from numpy.random import Generator

from edu_ga.errors import UserError
from edu_ga.recording.model import Array
from edu_ga.topics.bisection.model import MOST_EDGES, Graph

MAP_NODES, MAP_EDGES = 300, 600  # past these a drawing of nodes and edges is a hairball


def sparse_graph(nodes: int, rng: Generator) -> Graph:
    """Three edges at a node on average, with whole weights from 1 to 9: sums that a class can do in its head."""
    pairs = math.comb(nodes, 2)
    edges = _random_edges(nodes, max(1, min(pairs - 1, 3 * nodes // 2)), rng)
    return Graph(_names(nodes), edges, rng.integers(1, 10, len(edges)).astype(np.float64))


def paper_graph(nodes: int, rng: Generator) -> Graph:
    """The paper's §2: each pair is joined with chance 0.1, by an exponential weight of mean 1."""
    count = int(rng.binomial(math.comb(nodes, 2), 0.1))
    if count > MOST_EDGES:
        raise UserError(
            f"graph=paper with {nodes:,} nodes has {count:,} edges, and the limit is {MOST_EDGES:,}. "
            "Use up to 3,000 nodes, or graph=sparse."
        )
    return Graph(_names(nodes), _random_edges(nodes, count, rng), rng.exponential(1, count).round(6))


def geometric_graph(nodes: int, rng: Generator) -> Graph:
    """Points scattered over a map, each joined to its four nearest, with whole weights from 1 to 9."""
    from scipy.spatial import KDTree

    rows = max(1, round(math.sqrt(nodes / 1.6)))
    columns = math.ceil(1.25 * nodes / rows)
    plots = np.sort(rng.choice(rows * columns, nodes, replace=False))  # One point to a plot keeps them apart.
    points = np.column_stack(np.divmod(plots, rows)) + rng.uniform(0.2, 0.8, (nodes, 2))
    nearest = KDTree(points).query(points, min(5, nodes))[1][:, 1:]
    pairs = np.column_stack([np.repeat(np.arange(nodes), nearest.shape[1]), nearest.ravel()])
    edges = np.unique(np.sort(pairs, axis=1), axis=0).astype(np.int64)
    places = (points / (columns, rows)).round(4) if nodes <= MAP_NODES else None
    return Graph(_names(nodes), edges, rng.integers(1, 10, len(edges)).astype(np.float64), places)


GRAPHS = {"sparse": sparse_graph, "geometric": geometric_graph, "paper": paper_graph}


def with_positions(graph: Graph) -> Graph:
    """The graph with a place for each node, found by springs, if it is sparse enough to draw that way."""
    if graph.places is not None or len(graph) > MAP_NODES or len(graph.edges) > MAP_EDGES:
        return graph
    import networkx

    drawn = networkx.empty_graph(len(graph))
    drawn.add_edges_from(graph.edges.tolist())
    places = np.array(list(networkx.spring_layout(drawn, iterations=100, seed=0).values()))
    ranks = places.argsort(axis=0).argsort(axis=0)  # Ranks spread the crowded middle and draw stray nodes in.
    return replace(graph, places=((ranks + 0.5) / len(graph)).round(4))


def _names(nodes: int) -> list[str]:
    return list(ascii_uppercase[:nodes]) if nodes <= 26 else [str(node + 1) for node in range(nodes)]


def _random_edges(nodes: int, count: int, rng: Generator) -> Array:
    """Different pairs of nodes, drawn by their numbers so that the list of all pairs is never made."""
    numbers = np.sort(rng.choice(math.comb(nodes, 2), count, replace=False))
    firsts = np.r_[0, np.cumsum(np.arange(nodes - 1, 0, -1))]  # the number of each node's first pair
    near = np.searchsorted(firsts, numbers, "right") - 1
    return np.column_stack([near, near + 1 + numbers - firsts[near]])
