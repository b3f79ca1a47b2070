"""Where each link of a child's string came from: the building blocks of §3.2."""

from typing import Literal, NamedTuple

from edu_ga.evolution.operators import gene_names
from edu_ga.recording.history import History

Origin = Literal["A", "B", "random"]


class Link(NamedTuple):
    part: int
    origin: Origin
    followed: int | None  # the part before it in that parent


def inheritance(history: History, child: int) -> list[Link]:
    """The links that a child's relaxation started from, in the order of its string."""
    a, *others = (gene_names(history.genome(parent)) for parent in history.parents(child))
    order, links = a, _links(a, "A")
    for change in history.changes(child):
        former_head, order = order[0], gene_names(change.genome)
        if change.operator == "one-point-order":
            from_b = _links(others[0], "B") | {others[0][0]: Link(others[0][0], "random", None)}
            links |= {part: from_b[part] for part in order[int(change.choices[0]) :]}
        elif order[0] != former_head:
            links[former_head] = Link(former_head, "random", None)
    return [links[part] for part in order]


def _links(order: list[int], origin: Origin) -> dict[int, Link]:
    return {part: Link(part, origin, before) for part, before in zip(order, [None, *order], strict=False)}


def building_blocks(links: list[Link]) -> list[list[Link]]:
    """The stretches of two or more parts that lie just as they did in one parent."""
    runs = [[links[0]]]
    for link in links[1:]:
        last = runs[-1][-1]
        if link.followed != last.part:
            runs.append([link])
        elif len(runs[-1]) > 1 and link.origin != last.origin:
            runs.append([last, link])
        else:
            runs[-1].append(link)
    return [run for run in runs if len(run) > 1]
