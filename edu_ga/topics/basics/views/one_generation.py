"""A whole generation in one picture: the population, its mating pool, the children, and their mutations."""

from collections.abc import Sequence
from typing import NamedTuple

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.scene.sketch import Table
from edu_ga.story.ga.operators.stage import NEW
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.basics.views.bits import bit_genes

MOST_ROWS, MOST_BITS = 12, 10
HEADINGS = ["population", "select", "cross", "mutate"]


class Place(NamedTuple):
    """One row of the picture."""

    chromosomes: list[list[Gene]]  # under each heading
    old: int
    mate: int
    child: int


def _coloured(genome: Array, colours: Sequence[Colour]) -> list[Gene]:
    return [Gene(str(bit), colour) for bit, colour in zip(genome.tolist(), colours, strict=True)]


def _place(view: ProblemView, row: int, old: int, mate: int, child: int) -> Place:
    history, (own, other) = view.history, "ba" if row % 2 else "ab"
    chosen = crossed = history.genome(mate)
    colours: list[Colour] = [own] * len(chosen)
    for change in history.changes(child) if child != mate else ():
        if change.operator == "one-point":
            crossed, colours = change.genome, [own if p < change.choices[0] else other for p in range(len(chosen))]
    born = history.genome(child)
    flipped = [NEW if new != was else colour for new, was, colour in zip(born, crossed, colours, strict=True)]
    chromosomes = [_coloured(chosen, [own] * len(chosen)), _coloured(crossed, colours), _coloured(born, flipped)]
    return Place([bit_genes(history.genome(old)), *chromosomes], old, mate, child)


def one_generation(view: ProblemView, mates: Sequence[int], children: Sequence[int]) -> Moment:
    """Of the first generation, in a run without an elite."""
    rows = zip(view.history.alive(0), mates, children, strict=True)
    places = [_place(view, row, *individuals) for row, individuals in enumerate(rows)]

    def draw(canvas: Canvas, box: Box) -> None:
        size = 20 if box.w > 880 else 14
        pitch = min(76, (box.h - 36) / len(places))
        area = box.centred(box.w, 36 + pitch * len(places))
        left, right = area.trim(left=2.9 * size, right=3.7 * size).cut_left((area.w - 11.2 * size) / 4, 3.4 * size)
        columns = [left, *right.columns(3, 0.8 * size)]
        for heading, column in zip(HEADINGS, columns, strict=True):
            canvas.text(heading, (column.cx, area.y + 14), heading, size + 2, "accent", align="centre", face="bold")
        for x, side in ((area.x, "old"), (area.right - 2.7 * size, "new")):
            canvas.text(f"head.{side}", (x, area.y + 14), view.objective, max(14, size - 5), "muted")
        middles = [area.y + 36 + (row + 0.5 + (-0.08 if row % 2 else 0.08)) * pitch for row in range(len(places))]
        for row, (place, y) in enumerate(zip(places, middles, strict=True)):
            inner, height = canvas.scope(f"row{row}"), min(46, 0.74 * pitch)
            for heading, column, genes in zip(HEADINGS, columns, place.chromosomes, strict=True):
                draw_genes(inner.scope(heading), Box(column.x, y - height / 2, column.w, height), genes)
            inner.text("old", (area.x, y), view.value(place.old), size)
            inner.text("new", (area.right, y), view.value(place.child), size, align="right", face="bold")
            source = middles[[each.old for each in places].index(place.mate)]
            inner.arrow("chosen", [(left.right + 2, source), (right.x - 5, y)], "muted")

    def table() -> Table:
        rows = [
            [
                view.value(place.old),
                *("".join(g.label for g in genes) for genes in place.chromosomes),
                view.value(place.child),
            ]
            for place in places
        ]
        return Table("One generation", [view.objective, *HEADINGS, view.objective], rows)

    before, after = (view.format(view.history.spread[generation, 1]) for generation in (0, 1))
    caption = f"One generation, from left to right. The mean {view.objective} was {before}, and is now {after}."
    stage = Panel("generation", "One generation; a flipped bit is yellow", draw, table=table)
    return Moment("One generation", caption, stage, side=())
