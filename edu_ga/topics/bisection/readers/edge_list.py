"""An edge list or CSV: a row for each edge, with its two nodes and perhaps a weight."""

import re
from collections.abc import Sequence

from edu_ga.inputs.source import Source
from edu_ga.inputs.table import Column, Row, Table, read_table
from edu_ga.topics.bisection.readers.builder import GraphBuilder
from edu_ga.wording import listed


def _ends(number: int, letter: str) -> list[str]:
    return [f"{word} {end}" for word in ("node", "vertex", "id", "name", "person") for end in (number, letter)]


COLUMNS = [
    Column("source", ["from", "src", "from node id", "source id", "source node", "始点", *_ends(1, "a")]),
    Column(
        "target", ["to", "dst", "to node id", "target id", "target node", "destination", "終点", *_ends(2, "b")]
    ),
    Column("weight", ["value", "cost", "strength", "count", "capacity", "w", "重み"], optional=True),
]
_WIDEST = 4  # without a header; some collections put a time after the weight


def read_edge_list(source: Source) -> GraphBuilder:
    """A row with one name is a node with no edges."""
    builder = GraphBuilder(source)
    table = read_table(_plain(source), COLUMNS, headerless=True, note=builder.notes.append)
    rows = table.rows if table.layout.headings else _without_counts(builder, table.rows)
    _check_columns(builder, table, rows)
    for row in rows:
        a, b = row.text("source"), row.text("target", "")
        weight = None if row.missing("weight") else row.number("weight")
        builder.node(a, row.line)
        if b or weight is not None:
            builder.node(row.text("target"), row.line)
            builder.edge(a, b, weight, row.line)
    joined = {name for arc in builder.arcs for name in arc}
    if alone := [row.text("source") for row in rows if row.text("source") not in joined]:
        builder.notes.append(f"Taken as nodes with no edges: {listed(f'{name[:30]!r}' for name in alone)}.")
    return builder


def _plain(source: Source) -> Source:
    """Without % comments, code fences or closing remarks, and with networkx's {'weight': 3} as a third column."""

    def weight(found: re.Match[str]) -> str:
        given = re.search(r"'weight': (?:np\.\w+\()?([^,})]+)", found[0])
        return given[1] if given else ""

    text = re.sub(r"^[ \t]*(%|```).*|(?<=\d)[ \t]# .*", "", source.text(), flags=re.MULTILINE)
    text = re.sub(r"(?<=[ \t,;])\{('.*)?\}$", weight, text, flags=re.MULTILINE)
    return source if text == source.text() else Source(source.name, text.encode("utf-8-sig", "replace"))


def _without_counts(builder: GraphBuilder, rows: list[Row]) -> list[Row]:
    """Some lists open with "nodes edges". A short one whose first edge happens to fit is not mistaken for that."""
    first, *rest = rows
    names = [name for row in rows for name in row.cells[:2]]
    if len(first.cells) != 2 or not rest or not all(name.isdecimal() and len(name) <= 18 for name in names):
        return rows
    nodes, edges, *ends = map(int, names)
    lowest = min(1, *ends)
    if edges != len(rest) or max(ends) >= nodes + lowest:
        return rows
    if edges <= min(nodes, 9) and len(rest[0].cells) == 2:
        builder.notes.append(f"Line {first.line} was read as an edge. If it counts the nodes and edges, remove it.")
        return rows
    builder.numbered(nodes, first.line, lowest)
    builder.notes.append(f"Line {first.line} was read as the numbers of nodes and edges.")
    return rest


def _check_columns(builder: GraphBuilder, table: Table, rows: Sequence[Row]) -> None:
    """Say what is not being used, and refuse what cannot be an edge list."""
    if table.layout.headings:
        if table.extra:
            way_out = "" if table.has("weight") else " To use one as the weights, head it 'weight'."
            builder.notes.append(f"Columns not used: {listed(table.extra)}.{way_out}")
        return
    widths = {len(row.cells) for row in rows}
    if max(widths) > _WIDEST or (_WIDEST in widths and len(widths) > 1):
        raise max(rows, key=lambda row: len(row.cells)).error(
            "an edge list has two nodes and perhaps a weight in a row, and this row has more. "
            "If the other columns are to be skipped, add a header: source, target, weight, ..."
        )
    if _WIDEST in widths:
        builder.notes.append("The fourth column is not used.")
    opening = set(rows[0].cells[:2])
    alone = not any(opening & set(row.cells[:2]) for row in rows[1:])
    if len(rows) > 1 and alone and not any(map(str.isdecimal, opening)):
        builder.notes.append(
            f"Line {rows[0].line} was read as an edge. If it is a header, make it: source, target."
        )
