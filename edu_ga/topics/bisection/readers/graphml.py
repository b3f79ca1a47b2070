"""GraphML, with or without its namespace. Nested graphs are flattened."""

import re
from collections.abc import Callable
from xml.etree.ElementTree import Element

from edu_ga.inputs.source import Source
from edu_ga.topics.bisection.readers.builder import GraphBuilder
from edu_ga.wording import counted, listed


def read_graphml(source: Source) -> GraphBuilder:
    """Nodes go by their ids, unless those are only a program's n0, n1, ... and each has a name or label."""
    builder, root = GraphBuilder(source), source.xml()
    graphs = root.findall("graph")
    if root.tag != "graphml" or not graphs:
        raise source.error(f"this XML file is <{root.tag[:40]}>, not a <graphml> with a <graph>. Export GraphML.")
    if len(graphs) > 1:
        builder.notes.append(f"The file holds {len(graphs)} graphs, and the first was read.")

    def needed(element: Element, attribute: str) -> str:
        if attribute not in element.attrib:
            raise source.error(f"a <{element.tag}> has no {attribute}. Give it one.")
        return element.attrib[attribute]

    label, labels = _attribute(root, "node", ["name", "label"]), {}
    for node in graphs[0].iter("node"):
        name = needed(node, "id")
        if name in labels:
            raise source.error(f"two nodes have the id '{name[:40]}'. Give each its own.")
        builder.node(name)
        labels[name] = label(node) or node.findtext("data//NodeLabel", "").strip()  # The second is yEd's.
    if all(re.fullmatch(r"n\d+", name) for name in labels):
        builder.label(labels)
    weight, edges = _attribute(root, "edge", ["weight", "value"]), list(graphs[0].iter("edge"))
    for edge in edges:
        written = weight(edge) or edge.get("weight")
        builder.edge(needed(edge, "source"), needed(edge, "target"), builder.number(written) if written else None)
    unused = [
        _name(key) for key in _keys(root, "edge") if key.get("attr.type") in ("int", "long", "float", "double")
    ]
    if unused and not any(map(weight, edges)):
        builder.notes.append(f"Edge data not used: {listed(unused)}. To use one as the weights, name it 'weight'.")
    if hyperedges := sum(1 for _ in graphs[0].iter("hyperedge")):
        builder.notes.append(f"Left out {counted(hyperedges, 'hyperedge')}: an edge here joins two nodes.")
    return builder


def _keys(root: Element, owner: str) -> list[Element]:
    return [key for key in root.findall("key") if key.get("for", "all") in (owner, "all")]


def _name(key: Element) -> str:
    return key.get("attr.name", key.get("id", "")).lower()


def _attribute(root: Element, owner: str, names: list[str]) -> Callable[[Element], str]:
    """A function that gives an element's data for the first of `names` that is declared, or the default."""
    found = ([key for key in _keys(root, owner) if _name(key) == name] for name in names)
    keys = next(filter(None, found), [])  # networkx declares one for the whole weights and one for the others.
    wanted = {key.get("id") for key in keys} or {names[0]}
    default = keys[0].findtext("default", "") if keys else ""

    def value(element: Element) -> str:
        given = (data.text or "" for data in element.findall("data") if data.get("key") in wanted)
        return next(given, default).strip()

    return value
