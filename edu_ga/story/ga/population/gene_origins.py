"""Traces each gene of an individual back through the operators to the initial population."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.story.ga.operators.explainers import Spot
from edu_ga.story.ga.problem_view import ProblemView


class Birth(NamedTuple):
    operators: list[str]  # their titles, in order
    spots: list[Spot | None]  # for each gene, which parent gave it and from what position; None if it is new


@dataclass(frozen=True)
class GeneOrigins:
    """Which ancestor each gene came from.

    Genes are named by their position in the individual, whatever position they had in an ancestor.
    """

    individual: int
    sources: list[int]  # for each gene, the founder that it came from, or the ancestor that it was new in
    carried: dict[int, list[int]]  # the genes that each ancestor passed down; the individual has them all
    links: dict[tuple[int, int], list[int]]  # the genes that went from a parent to a child
    births: dict[int, Birth]  # of those in `carried` that are not founders

    @cached_property
    def founders(self) -> dict[int, int]:
        """How many genes each founder gave, most first."""
        return dict(Counter(source for source in self.sources if source not in self.births).most_common())

    @property
    def new(self) -> int:
        return len(self.sources) - sum(self.founders.values())


def gene_origins(view: ProblemView, individual: int) -> GeneOrigins:
    """If every gene arose on the way, the lines go on through the genes that those replaced, to reach a founder."""
    descent = _traced(view, individual, through_new=False)
    return descent if descent.founders else replace(_traced(view, individual, True), sources=descent.sources)


def _traced(view: ProblemView, individual: int, through_new: bool) -> GeneOrigins:
    history = view.history
    count = len(view.distinct_genes(history.genome(individual)))
    descent = GeneOrigins(individual, [individual] * count, {}, {}, {})
    waiting = {individual: {gene: gene for gene in range(count)}}  # by ancestor: where it has each gene
    while waiting:
        member = max(waiting)  # Children are younger than their parents, so all its genes have arrived.
        places, parents = waiting.pop(member), history.parents(member)
        descent.carried[member] = list(places)
        if parents:
            descent.births[member] = _birth(view, member, count)
        for gene, position in places.items():
            descent.sources[gene] = member
            replaced = (0, position) if through_new else None
            if parents and (spot := descent.births[member].spots[position] or replaced):
                waiting.setdefault(parents[spot[0]], {})[gene] = spot[1]
                descent.links.setdefault((parents[spot[0]], member), []).append(gene)
    return descent


def _birth(view: ProblemView, child: int, count: int) -> Birth:
    history, titles = view.history, []
    inputs = [history.genome(parent) for parent in history.parents(child)]
    rows: list[list[Spot | None]] = [[(row, position) for position in range(count)] for row in range(len(inputs))]
    for change in history.changes(child):
        title, spots = _taken(view, inputs, change, count)
        titles.append(title)
        inputs, rows = [change.genome], [[spot and rows[spot[0]][spot[1]] for spot in spots]]
    return Birth(titles, rows[0])


def _taken(view: ProblemView, inputs: list[Array], change: Change, count: int) -> tuple[str, list[Spot | None]]:
    """An operator's title, and where it took each gene from, as its explanation shows."""
    title, taken = change.operator.replace("-", " ").capitalize(), {}
    if explain := view.explainers.get(change.operator):
        told = explain(inputs, change, lambda genome: [""] * count)  # Captions are not needed, and labels cost.
        title, taken = told.title, {position: spot for step in told.steps for position, spot in step.takes.items()}
    if len(taken) < count:  # A local search, say: a gene is inherited if it is as it was.
        *before, after = ([gene.label for gene in view.distinct_genes(each)] for each in (*inputs, change.genome))
        for position in set(range(count)) - taken.keys():
            same = [row for row, labels in enumerate(before) if labels[position] == after[position]]
            taken[position] = (same[0], position) if same else None
    return title, [taken[position] for position in range(count)]
