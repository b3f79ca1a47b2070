"""What this topic's scripts share: their parameters, and the graph that those choose."""

from edu_ga.lessons.lesson import Run
from edu_ga.lessons.parameters import Parameter, Value
from edu_ga.topics.bisection.methods.graphs import GRAPHS, with_positions
from edu_ga.topics.bisection.model import FEW_NODES, MOST_NODES, Graph
from edu_ga.topics.bisection.readers import read_graph

PAPER_GRAPH: dict[str, Value] = {"graph": "paper", "nodes": 200}


def graph_parameters(graph: str, nodes: int) -> list[Parameter]:
    return [
        Parameter(
            "graph",
            graph,
            "the random graph to use without --input: three edges a node, points joined to their nearest, or the "
            "paper's edge probability 0.1",
            choices=tuple(GRAPHS),
        ),
        Parameter("nodes", nodes, "the size of that graph, which the seed draws", 2, MOST_NODES),
    ]


def graph_of(run: Run) -> Graph:
    graph = read_graph(run.input, run.note) if run.input else GRAPHS[run["graph"]](run["nodes"], run.rng)
    return graph if len(graph) <= FEW_NODES else with_positions(graph)
