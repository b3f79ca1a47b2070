"""DIMACS: "p edge NODES EDGES", then "e FROM TO [WEIGHT]" for each edge, or "a FROM TO WEIGHT" for each arc."""

from edu_ga.inputs.source import Source
from edu_ga.topics.bisection.readers.builder import GraphBuilder

_NOT_GRAPHS = ("cnf", "wcnf", "sat", "min")  # formulas; and flows whose arcs have three numbers, none a weight
_ABOUT_NODES = ("n", "v", "d", "x")


def read_dimacs(source: Source) -> GraphBuilder:
    builder = GraphBuilder(source)
    rows = [(line, text.lower().split()) for line, text in source.lines() if text.strip()]
    (top, header), *rows = [(line, words) for line, words in rows if words[0][0] not in "c#%"]
    if header[0] != "p" or len(header) < 4 or header[1] in _NOT_GRAPHS:
        raise source.error("expected 'p edge NODES EDGES' before anything but comments, which start with c.", top)
    builder.numbered(builder.whole(header[2], top), top)
    edges = [(line, words) for line, words in rows if words[0] not in _ABOUT_NODES]
    for line, words in edges:
        if header[1] in ("tw", "td", "ds", "hs") and words[0].isdecimal():  # The PACE contests leave out the e.
            words = ["e", *words]
        if words[0] not in ("e", "a") or len(words) not in (3, 4):
            raise source.error("expected an edge: e, its two nodes, and perhaps a weight.", line)
        a, b = (str(builder.whole(word, line)) for word in words[1:3])
        builder.edge(a, b, builder.number(words[3], line) if len(words) == 4 else None, line)
    announced = builder.whole(header[3], top)
    if announced not in (len(edges), 2 * len(edges), len(edges) / 2):  # Published files count either way.
        raise source.error(f"{announced:,} edges are announced, but {len(edges):,} follow. Correct the file.", top)
    if announced != len(edges):
        builder.notes.append(f"Line {top} announces {announced:,} edges, and {len(edges):,} are listed.")
    if len(edges) < len(rows):
        builder.notes.append("The lines about nodes are ignored: the two sides get equal numbers of nodes.")
    return builder
