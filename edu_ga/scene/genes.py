"""The one way to draw a chromosome."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.fonts import SMALLEST, largest_size, text_width
from edu_ga.scene.sketch import Sketch


class Gene(NamedTuple):
    label: str
    colour: Colour
    tip: str = ""
    key: str = ""  # set it when genes are distinct things, so that each glides to its new position


def room_for(genes: Sequence[Gene]) -> float:
    """The width that one row needs for every label to show."""
    return len(genes) * (max(text_width(gene.label, SMALLEST) for gene in genes) + 4)


def gene_cells(box: Box, count: int, widest: float = 56) -> list[Box]:
    """Where `count` genes go in a row, from the left."""
    pitch = min(widest, box.w / count)
    gap = 0 if pitch < 6 else 1 if pitch < 16 else 2 if pitch < 32 else 4
    return [Box(box.x + index * pitch, box.y, pitch - gap, box.h) for index in range(count)]


def label_size(genes: Sequence[Gene], width: float, most: float) -> float:
    """One size for all the labels of a row of tiles this wide."""
    return max(SMALLEST, largest_size([gene.label for gene in genes], 0.84 * width, most))


def draw_genes(
    canvas: Canvas,
    box: Box,
    genes: Sequence[Gene],
    *,
    marked: Collection[int] = (),
    faded: Collection[int] = (),
    widest: float = 56,
) -> None:
    """A row of genes; the `marked` positions are outlined, the `faded` ones pale."""
    if len(genes) > box.w / 7:
        return _draw_band(canvas, box, genes, marked, faded)
    cells = gene_cells(box, len(genes), widest)
    size = label_size(genes, cells[0].w, max(18, min(30, int(0.55 * box.h))))
    labelled = all(text_width(gene.label, SMALLEST) <= cells[0].w - 1 for gene in genes)  # all or none
    for position, (gene, cell) in enumerate(zip(genes, cells, strict=True)):
        canvas.tile(
            f"gene{gene.key or position}",
            cell,
            gene.label if labelled else "",
            size,
            fill=pale(gene.colour) if position in faded else gene.colour,
            stroke="ink" if position in marked else None,
            width=2.5,
            tip=f"Position {position + 1}: {gene.tip or gene.label}",
        )
    return None


def _draw_band(
    canvas: Canvas, box: Box, genes: Sequence[Gene], marked: Collection[int], faded: Collection[int]
) -> None:
    """Too many genes for a tile each: one band of their colours."""
    colours = [pale(gene.colour) if position in faded else gene.colour for position, gene in enumerate(genes)]
    index = {colour: place for place, colour in enumerate(list(dict.fromkeys(colours))[:256])}
    canvas.cells(
        "genes", box, [[index.get(colour, 0) for colour in colours]], list(index), tip=f"{len(genes):,} genes"
    )
    for position in sorted(marked)[:100]:
        pitch = box.w / len(genes)
        canvas.rect(f"mark{position}", Box(box.x + position * pitch, box.y, pitch, box.h), stroke="ink", width=2)


def sketch_genes(
    sketch: Sketch,
    row: int,
    genes: Sequence[Gene],
    marked: Collection[int] = (),
    left: int = 0,
    right: int | None = None,
    rows: int = 1,
) -> int:
    """Genes in the terminal, wrapped over `rows`. If they do not fit, those round the first marked one show.

    Returns the number of rows used.
    """
    pitch = max(len(gene.label) for gene in genes) + 1
    across = max(1, ((right or sketch.columns) - left - 1) // pitch)
    first = max(0, min(min(marked, default=0) - across * rows // 2, len(genes) - across * rows))
    shown = genes[first : first + across * rows]
    for index, gene in enumerate(shown):
        column, line = left + index % across * pitch, row + index // across
        sketch.tile(column, line, gene.label.rjust(pitch - 1), gene.colour, first + index in marked)
    if first + len(shown) < len(genes):
        sketch.text(left + across * pitch, row + rows - 1, "…")
    return -(-len(shown) // across)
