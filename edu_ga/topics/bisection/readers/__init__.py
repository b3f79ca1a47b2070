"""Reading a graph from a user's file, whose format is recognised from its content."""

import re

from edu_ga.inputs.source import Source
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.readers.builder import GraphBuilder, Note
from edu_ga.topics.bisection.readers.dimacs import read_dimacs
from edu_ga.topics.bisection.readers.edge_list import read_edge_list
from edu_ga.topics.bisection.readers.gml import read_gml
from edu_ga.topics.bisection.readers.graphml import read_graphml
from edu_ga.topics.bisection.readers.matrix_market import read_matrix_market
from edu_ga.topics.bisection.readers.metis import read_metis
from edu_ga.wording import counted, number

FORMATS = "a graph: METIS, an edge list or CSV, Matrix Market, GML, GraphML or DIMACS"
_SIGNS = [
    (r"\A\s*<", "GraphML", read_graphml),
    (r"\A\s*%+ ?MatrixMarket", "Matrix Market", read_matrix_market),
    (r"^[ \t]*p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+", "DIMACS", read_dimacs),
    (r"(^|[ \t])graph\s*\[", "GML", read_gml),
]
_OTHERS = r"\A\s*(\{|\[\s*[\[{]|\*(vertices|network)\b|(strict\s+)?(di)?graph\b[^\n{]*\s*\{)"  # JSON, Pajek, DOT


def read_graph(source: Source, note: Note = lambda text: None) -> Graph:
    """The graph in a file. `note` is told what was read, and what was left out."""
    kind, builder = _recognised(source)
    graph = builder.graph()
    low, high = (graph.weights.min(), graph.weights.max()) if len(graph.edges) else (1, 1)
    weights = "" if low == high == 1 else f", with weights from {number(low)} to {number(high)},"
    note(
        f"Read {counted(len(graph), 'node')} and {counted(len(graph.edges), 'edge')}{weights} from "
        f"{source.name} ({kind})."
    )
    for text in builder.notes:
        note(text)
    return graph


def _recognised(source: Source) -> tuple[str, GraphBuilder]:
    if re.match(_OTHERS, source.text(), re.IGNORECASE):
        raise source.error(f"this format is not read. Export it as {FORMATS.removeprefix('a graph: ')}.")
    for sign, kind, reader in _SIGNS:
        if re.search(sign, source.text(), re.IGNORECASE | re.MULTILINE):
            return kind, reader(source)
    if builder := read_metis(source):
        return "METIS", builder
    return "edge list", read_edge_list(source)
