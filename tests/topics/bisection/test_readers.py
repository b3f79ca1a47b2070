"""Graphs are written by networkx and scipy, or by the formats' own rules, and must come back the same."""

import io
from itertools import combinations

import networkx
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st
from support import public_data

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.topics.bisection.readers import read_graph


def read(text, name="graph.txt"):
    """The nodes, the edges with their weights, and the notes."""
    notes = []
    graph = read_graph(Source(name, text if isinstance(text, bytes) else text.encode()), notes.append)
    edges = {
        "-".join(sorted(graph.names[end] for end in edge)): w
        for edge, w in zip(graph.edges, graph.weights, strict=True)
    }
    return list(graph.names), edges, " ".join(notes)


def metis(graph):
    lines = [" ".join(f"{other} {data['weight']}" for other, data in graph[node].items()) for node in graph]
    return "\n".join([f"{len(graph)} {len(graph.edges)} 001", *lines, ""])


def dimacs(graph):
    lines = [f"e {a} {b} {weight}" for a, b, weight in graph.edges(data="weight")]
    return "\n".join(["c a comment", f"p edge {len(graph)} {len(lines)}", *lines])


def matrix_market(graph, dense, symmetry):
    file, matrix = io.BytesIO(), networkx.to_scipy_sparse_array(graph)
    scipy.io.mmwrite(file, matrix.toarray() if dense else matrix, symmetry=symmetry)
    return file.getvalue()


def csv(graph):
    rows = [f"{weight};{a};{b}" for a, b, weight in graph.edges(data="weight")]
    return "\r\n".join(["My graph", "", "Weight;From;To", *rows, *(f";{node};" for node in graph)]).encode("utf-16")


WRITERS = {
    "metis": metis,
    "dimacs": dimacs,
    "csv": csv,
    "gml": lambda graph: "\n".join(networkx.generate_gml(graph)),
    "graphml": lambda graph: "\n".join(networkx.generate_graphml(graph)),
    "coordinate symmetric": lambda graph: matrix_market(graph, False, "symmetric"),
    "coordinate general": lambda graph: matrix_market(graph, False, "general"),
    "array symmetric": lambda graph: matrix_market(graph, True, "symmetric"),
    "array general": lambda graph: matrix_market(graph, True, "general"),
    "edge list": lambda graph: "\n".join(networkx.generate_edgelist(graph)),
    "plain edge list": lambda graph: "\n".join(networkx.generate_edgelist(graph, data=["weight"])),
}


@st.composite
def graphs(draw):
    graph = networkx.empty_graph(range(1, draw(st.integers(2, 9)) + 1))
    pairs = draw(st.lists(st.sampled_from(list(combinations(graph, 2))), min_size=1, unique=True))
    graph.add_weighted_edges_from((a, b, draw(st.sampled_from([1, 2, 7, 0.25, 30]))) for a, b in pairs)
    return graph


@pytest.mark.parametrize("kind", WRITERS)
@given(graph=graphs())
def test_a_graph_comes_back_from_every_format(kind, graph):
    names, edges, _ = read(WRITERS[kind](graph))
    assert edges == {f"{min(a, b)}-{max(a, b)}": weight for a, b, weight in graph.edges(data="weight")}
    assert names == [str(node) for node in graph if graph[node] or "edge list" not in kind]


@given(graphs(), st.sampled_from(list(WRITERS)), st.data())
def test_a_damaged_file_gives_a_graph_or_a_short_message(graph, kind, data):
    text = WRITERS[kind](graph)
    text = text if isinstance(text, bytes) else text.encode()
    for _ in range(8):
        at, junk = (
            data.draw(st.integers(0, len(text))),
            data.draw(st.sampled_from(b'_ \n _-1_]_"_1e999_x_%_0'.split(b"_"))),
        )
        try:
            names, edges, _ = read(text[:at] + junk + text[at + data.draw(st.sampled_from([0, 1, 5, 9999])) :])
        except UserError as error:
            assert str(error).startswith("graph.txt")
            assert str(error).count("\n") <= 1
        else:
            assert len(set(names)) == len(names) >= 2
            assert all(0 <= weight < float("inf") for weight in edges.values())


GRAPHML = """<graphml><key id="w" for="edge" attr.name="Weight"><default>4</default></key><graph>
<edge source="a" target="b::c"/><node id="a"/><node id="b"><graph><node id="b::c"/></graph></node>
<edge source="a" target="b"><data key="w">2</data></edge></graph></graphml>"""
GML = """Creator "me" graph [ # remark
node [ id 7 label "Zo&euml;" graphics [ x 1 ] ] node [ id 3 label "東京" ] edge [ source 7 target 3 value 2 ] ]"""


@pytest.mark.parametrize(
    ("text", "names", "edges", "note"),
    [
        ("% c\n4 1\n\n3\n% c\n2\n\n", "1 2 3 4", {"2-3": 1}, "METIS"),
        ("4 1\n2\n1", "1 2 3 4", {"1-2": 1}, "Nodes 3 to 4 have no line"),
        ("3 3\n2 3\n1 3\n1 2\n", "1 2 3", {"1-2": 1, "1-3": 1, "2-3": 1}, "METIS"),
        ("3 1 111 2\n9 8 7 2 5\n9 8 7 1 5\n9 8 7\n", "1 2 3", {"1-2": 5}, "node weights are ignored"),
        ("0 1\n1 0\n1 1\n0 1\n", "0 1", {"0-1": 1}, "1 self-loop"),
        ("a,b,2\na,b,3\n", "a b", {"a-b": 5}, "Added up the weights of 1 repeated edge"),
        ("a b 2\nb a 2\nb c 1\n", "a b c", {"a-b": 2, "b-c": 1}, "listed from both ends"),
        ("4 2\n1 2 5\n2 3 6\n", "1 2 3 4", {"1-2": 5, "2-3": 6}, "numbers of nodes and edges"),
        ("% sym\n# FromNodeId\tToNodeId\n10\t2\n", "2 10", {"10-2": 1}, "edge list"),
        ("source;target;weight\nA;B;1,5\n", "A B", {"A-B": 1.5}, "edge list"),
        ("Source,Target,km\nA,B,3\n", "A B", {"A-B": 1}, "Columns not used: km"),
        ("```\nfrom,to\na,b\nc\n```\n", "a b c", {"a-b": 1}, "nodes with no edges: 'c'"),
        ("p sp 3 2\na 1 2 4\na 2 1 4\n", "1 2 3", {"1-2": 4}, "DIMACS"),
        ("%%MatrixMarket matrix coordinate complex hermitian\n2 2 1\n2 1 3 -4\n", "1 2", {"1-2": 5}, "absolute"),
        (
            "%%MatrixMarket matrix array real skew-symmetric\n3 3\n-1\n0\n2\n",
            "1 2 3",
            {"1-2": 1, "2-3": 2},
            "absolute",
        ),
        (GML, "東京 Zoë", {"Zoë-東京": 2}, "GML"),
        (GRAPHML, "a b b::c", {"a-b::c": 4, "a-b": 2}, "GraphML"),
    ],
)
def test_the_formats_corners(text, names, edges, note):
    found = read(text)
    assert found[:2] == (names.split(), edges)
    assert note in found[2]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("4 3\n2 3\n1\n1 4\n", "cut off"),
        ("3 2\n2 3\n1\n2\n", "line 2: node 1 lists 3"),
        ("3 9\n2 3\n1\n1\n", "announces 9 edges"),
        ("3 2\n1 2\n0\n0\n", "'0', which is not one of the 3 nodes"),
        ("999999999 1\n2\n1\n", "up to 20,000 nodes"),
        ("p edge 999999999 1\ne 1 2\n", "up to 20,000 nodes"),
        ("p edge 3 5\ne 1 2\n", "5 edges are announced"),
        ("a,b,-2\n", "line 1: the edge from a to b weighs -2"),
        ("a,a\n", "needs 2 or more"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 0\n", "square"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "'2', which is not one"),
        ("graph [ node [ id 1 ]", "never closed"),
        ('<!DOCTYPE g [<!ENTITY x "y">]><graphml><graph><node id="&x;"/></graph></graphml>', "never expanded"),
        ("<svg/>", "not a <graphml>"),
        ("graph G {\na -- b\n}", "not read"),
        ("0,1,0,0,1\n1,0,1,0,0\n0,1,0,1,0\n0,0,1,0,1\n1,0,0,1,0\n", "this row has more"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(text, message):
    with pytest.raises(UserError, match=message):
        read(text)


def test_the_two_examples_are_one_graph():
    table, numbered = (read_graph(Source.asset(f"examples/graph-ensemble.{kind}")) for kind in ("csv", "graph"))
    assert (table.edges.tolist(), table.weights.tolist()) == (numbered.edges.tolist(), numbered.weights.tolist())


@pytest.mark.parametrize("kind", ["graph", "gml", "graphml", "mtx"])
def test_the_karate_club(kind):
    names, edges, _ = read(public_data(f"graphs/karate.{kind}").read_bytes())
    assert len(names) == 34
    assert set(edges) == {"-".join(sorted([str(a + 1), str(b + 1)])) for a, b in networkx.karate_club_graph().edges}
