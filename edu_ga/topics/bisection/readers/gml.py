"""GML: nested lists of keys and values, such as graph [ node [ id 1 ] edge [ source 1 target 2 ] ].

networkx's reader refuses repeated edges and any text beyond ASCII, and both are common in published files.
"""

import html
import re
from dataclasses import dataclass, field

from edu_ga.inputs.source import Source
from edu_ga.topics.bisection.readers.builder import GraphBuilder

_TOKEN = re.compile(r'#[^\n]*|"[^"]*"|[\[\]\n"]|[^\s\[\]"]+')


@dataclass(frozen=True)
class _List:
    key: str
    line: int
    values: dict[str, str] = field(default_factory=dict)
    lists: list["_List"] = field(default_factory=list)

    def named(self, key: str) -> list["_List"]:
        return [inner for inner in self.lists if inner.key == key]


def read_gml(source: Source) -> GraphBuilder:
    """Nodes go by their labels if all have one. An edge's weight is its `weight`, or else its `value`."""
    builder, graphs = GraphBuilder(source), _parsed(source).named("graph")
    if not graphs:
        raise source.error("there is no 'graph [ ... ]' at the top level of this GML file.")
    if len(graphs) > 1:
        builder.notes.append(f"The file holds {len(graphs)} graphs, and the first was read.")

    def needed(item: _List, key: str) -> str:
        if key not in item.values:
            raise source.error(f"this {item.key} has no {key}. Give it one.", item.line)
        return item.values[key]

    labels = {}
    for node in graphs[0].named("node"):
        name = needed(node, "id")
        if name in labels:
            raise source.error(f"two nodes have the id {name[:40]}. Give each its own.", node.line)
        builder.node(name, node.line)
        labels[name] = node.values.get("label", node.values.get("name", ""))
    builder.label(labels)
    for edge in graphs[0].named("edge"):
        written = edge.values.get("weight", edge.values.get("value"))
        weight = None if written is None else builder.number(written, edge.line)
        builder.edge(needed(edge, "source"), needed(edge, "target"), weight, edge.line)
    return builder


def _parsed(source: Source) -> _List:
    line, key, open_lists = 1, "", [_List("", 1)]
    for found in _TOKEN.finditer(source.text()):
        token = found[0]
        if token[0] in "#\n":
            pass
        elif token == '"':
            raise source.error('a quotation mark (") is never closed. Close it or remove it.', line)
        elif not key and token == "]" and len(open_lists) > 1:
            open_lists.pop()
        elif not key and token[0] not in '[]"':
            key = token.lower()
        elif not key or token == "]":
            raise source.error(f"{token[:20]!r} is out of place: GML is pairs of a key and a value.", line)
        elif token == "[":
            open_lists[-1].lists.append(inner := _List(key, line))
            open_lists.append(inner)
            key = ""
        else:
            open_lists[-1].values[key], key = html.unescape(token.strip('"')), ""
        line += token.count("\n")
    if len(open_lists) > 1:
        raise source.error("the [ on this line is never closed. Is the file cut off?", open_lists[-1].line)
    return open_lists[0]
