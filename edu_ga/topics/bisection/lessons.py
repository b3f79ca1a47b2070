"""What this topic's scripts share: their parameters, and the graph that those choose."""

from edu_ga.lessons.lesson import Run
from edu_ga.lessons.parameters import Parameter, Value
from edu_ga.topics.bisection.methods.chips import CIRCUITS
from edu_ga.topics.bisection.methods.graphs import GRAPHS, with_positions
from edu_ga.topics.bisection.model import FEW_NODES, MOST_NODES, Graph
from edu_ga.topics.bisection.readers import read_graph

PAPER_GRAPH: dict[str, Value] = {"graph": "paper", "nodes": 200}
SMALL_GRAPH: dict[str, Value] = {"graph": "eight-chips", "nodes": 8}


def graph_parameters(graph: str, nodes: int) -> list[Parameter]:
    return [
        Parameter(
            "graph",
            graph,
            "without --input: three edges a node, points on a map, the paper's kind, or a circuit to do by hand",
            choices=(*GRAPHS, *CIRCUITS),
        ),
        Parameter("nodes", nodes, "the size of a random graph, which the seed draws", 2, MOST_NODES),
    ]


def graph_of(run: Run) -> Graph:
    if not run.input and run["graph"] in CIRCUITS:
        return CIRCUITS[run["graph"]]
    graph = read_graph(run.input, run.note) if run.input else GRAPHS[run["graph"]](run["nodes"], run.rng)
    return graph if len(graph) <= FEW_NODES else with_positions(graph)
