"""METIS: a line "nodes edges [format [weights per node]]", then a line of neighbours for each node, from 1."""

import re

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.topics.bisection.readers.builder import GraphBuilder

Rows = list[tuple[int, list[str]]]


def read_metis(source: Source) -> GraphBuilder | None:
    """None if the file is an edge list instead. Both are lines of numbers, so only trying it tells them apart."""
    rows = [(line, text.split()) for line, text in source.lines() if not text.lstrip().startswith(("%", "#"))]
    first = next((place for place, (_, words) in enumerate(rows) if words), len(rows))
    header = " ".join(rows[first][1]) if first < len(rows) else ""
    if not re.fullmatch(r"\d{1,18} \d{1,18}( \d{1,3}( \d{1,6})?)?", header):
        return None
    try:
        return _read(source, rows[first], rows[first + 1 :])
    except UserError as error:
        filled = [words for _, words in rows[first + 1 :] if words]
        widths, named = {len(words) for words in filled}, source.name.lower().endswith((".graph", ".metis"))
        if named and (len(widths) != 1 or max(widths) > 3 or len(filled) == int(rows[first][1][0])):
            raise
        has_words = any(re.search("[^\\d.e+-]", word) for words in filled for word in words)
        if has_words or widths in (set(), {2}, {3}, {4}):
            return None
        raise UserError(
            f"{error}\nIf this is an edge list, not METIS, start it with: source target weight"
        ) from error


def _read(source: Source, header: tuple[int, list[str]], rows: Rows) -> GraphBuilder:
    builder, (top, words) = GraphBuilder(source), header
    nodes, edges, flags = int(words[0]), int(words[1]), "".join(words[2:3]).zfill(3)
    if set(flags) - {"0", "1"}:
        raise source.error(f"the METIS format flag must be up to three digits 0 or 1, not {words[2]}.", top)
    sized, node_weighted, weighted = (flag == "1" for flag in flags)
    skipped = sized + node_weighted * max(1, int(words[3]) if len(words) > 3 else 1)
    builder.numbered(nodes, top)
    rows, entries = _node_lines(source, rows, nodes), 0
    for node, (line, words) in enumerate(rows, 1):
        if words and (len(words) < skipped or (len(words) - skipped) % (1 + weighted)):
            raise source.error(f"a number is missing or extra here, given the METIS format flag {flags}.", line)
        for place in range(skipped, len(words), 1 + weighted):
            weight = builder.number(words[place + 1], line) if weighted else None
            builder.edge(str(node), str(builder.whole(words[place], line)), weight, line)
            entries += 1
    _check_both_ends(builder, rows, nodes)
    if edges not in (len(builder.arcs) // 2, entries // 2, entries, entries - len(builder.arcs) // 2):
        raise source.error(
            f"this METIS header announces {edges:,} edges, but {len(builder.arcs) // 2:,} are listed. Correct it.",
            top,
        )
    if len(rows) < nodes:
        builder.notes.append(f"Nodes {len(rows) + 1:,} to {nodes:,} have no line, and were taken to have no edges.")
    if skipped:
        builder.notes.append("The node weights are ignored: the two sides get equal numbers of nodes.")
    return builder


def _node_lines(source: Source, rows: Rows, nodes: int) -> Rows:
    """A blank line is a node with no edges, unless every node has a line without counting it."""
    filled = [row for row in rows if row[1]]
    if len(filled) == nodes:
        return filled
    if surplus := [line for line, words in rows[nodes:] if words]:
        raise source.error(
            f"the METIS header announces {nodes:,} nodes, but the lines go on. A blank line counts as a node.",
            surplus[0],
        )
    return rows[:nodes]


def _check_both_ends(builder: GraphBuilder, rows: Rows, nodes: int) -> None:
    for (a, b), weight in builder.arcs.items():
        if int(b) > len(rows):
            raise builder.source.error(
                f"the METIS file ends after {len(rows):,} of its {nodes:,} nodes. Is it cut off?"
            )
        if builder.arcs.get((b, a)) != weight:
            raise builder.source.error(
                f"node {a} lists {b}, but {b} does not list {a} with the same weight. METIS needs both ends.",
                rows[int(a) - 1][0],
            )
