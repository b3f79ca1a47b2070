"""A table of chromosomes before and after crossover or mutation."""

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.genes import Gene, draw_genes, gene_cells, room_for, sketch_genes
from edu_ga.scene.sketch import Sketch
from edu_ga.story.clicks import Goto
from edu_ga.story.ga.population.table import MOST_GENES
from edu_ga.story.model import Panel, Path

NARROWEST_STAGE, WIDEST_STAGE = 620, 1200  # Between these, a wider stage lets the labels show.
LOWEST_ROW = 26
REMARK = 96


class OffspringRow(NamedTuple):
    """One chromosome, before and after."""

    name: str
    before: Sequence[Gene]
    after: Sequence[Gene]
    remark: str = ""
    colour: Colour = "muted"  # of the remark
    marked: Collection[int] = ()
    cuts: Sequence[int] = ()
    link: Path | None = None


def offspring_panel(
    title: str,
    headings: tuple[str, str],
    changed: Sequence[bool],
    line: Callable[[int], OffspringRow],
    paired: bool = False,
) -> Panel:
    """`line` makes the row for a place, from 0. With `paired`, the rows stand two by two."""
    first, count = line(0).before, len(changed)

    def shown(most: int) -> list[OffspringRow]:
        """If not all fit, those that the phase changed come first."""
        places = range(count) if count <= most else sorted(range(count), key=lambda place: not changed[place])
        return [line(place) for place in places[:most]]

    def draw(canvas: Canvas, box: Box) -> None:
        fits = max(3, min(int((box.h - 24) // LOWEST_ROW), MOST_GENES // (2 * len(first))))
        lines = shown(count if count <= fits else (fits - 1) // 2 * 2)
        pitch = min(76, (box.h - 24) / min(count, fits))
        size = 20 if pitch > 44 and box.w > 880 else 16 if pitch > 28 else 14
        name = 10 + max(text_width(row.name, size) for row in lines)
        width = min((box.w - name - 44 - REMARK) / 2, max(120, 56 * len(lines[0].before)))
        box = box.centred(name + 2 * width + 44 + REMARK, min(box.h, 24 + pitch * count))
        lefts = box.x + name, box.x + name + width + 36
        for heading, x in zip(headings, lefts, strict=True):
            canvas.text(heading, (x, box.y + 8), heading, max(14, size - 2), "muted", within=width + 30)
        for place, row in enumerate(lines):
            lean = (1 if place % 2 == 0 else -1) * pitch / 12 if paired else 0
            band = Box(box.x, box.y + 22 + place * pitch + lean, box.w, pitch).inset(0, pitch / 8)
            inner = canvas.scope(f"place{place}")
            before, after = (band._replace(x=x, w=width) for x in lefts)
            inner.text("name", (box.x, band.cy), row.name, size, "muted")
            for side, cells, genes in (("before", before, row.before), ("after", after, row.after)):
                _draw_row(inner.scope(side), cells, genes, row)
            inner.arrow(
                "arrow", [(before.right + 4, band.cy), (after.x - 7, band.cy)], "ink" if row.link else "faint"
            )
            inner.text("remark", (after.right + 8, band.cy), row.remark, size, row.colour, within=REMARK)
            if row.link:
                inner.rect("link", band, action=Goto(row.link), tip="Click to see it gene by gene")
        if len(lines) < count:
            canvas.text("more", (lefts[0], box.bottom - 8), f"and {count - len(lines):,} more", colour="muted")

    def sketch(grid: Sketch) -> None:
        lines = shown(grid.rows)
        name = 1 + max(len(row.name) for row in lines)
        needed = len(lines[0].before) * (1 + max(len(gene.label) for gene in lines[0].before)) + 1
        both = name + 2 * needed + 2 <= grid.columns
        width = min(needed, grid.columns - name - 10)
        for place, row in enumerate(lines):
            x = name
            grid.text(0, place, row.name, "muted")
            if both:
                sketch_genes(grid, place, row.before, left=x, right=x + width)
                x = grid.text(x + width - 1, place, "→ ", "muted")
            sketch_genes(grid, place, row.after, row.marked, left=x, right=x + width)
            for cut in row.cuts if both and width == needed else ():
                for left in (name, x):
                    grid.text(
                        left + cut * (needed - 1) // len(row.before) - 1,
                        place,
                        "|" * (0 < cut < len(row.before)),
                        "bad",
                        bold=True,
                    )
            grid.text(x + width, place, row.remark, row.colour)

    needed = 2 * room_for(first) + REMARK + 100
    return Panel(
        "offspring", title, draw, sketch=sketch, wants=needed if NARROWEST_STAGE < needed < WIDEST_STAGE else 0
    )


def _draw_row(canvas: Canvas, box: Box, genes: Sequence[Gene], row: OffspringRow) -> None:
    if len(genes) > 24 and room_for(genes) > box.w:  # Unlabelled tiles by the thousand would only be slow.
        colours = ["ink" if position in row.marked else gene.colour for position, gene in enumerate(genes)]
        palette = list(dict.fromkeys(colours))[:256]
        index = {colour: place for place, colour in enumerate(palette)}
        canvas.cells("band", box, [[index.get(colour, 0) for colour in colours]], palette)
        return
    if room_for(genes) > box.w + 2 * len(genes):  # Only the short labels would show, which misleads.
        genes = [gene._replace(label="", tip=gene.tip or gene.label) for gene in genes]
    draw_genes(canvas, box, genes, marked=row.marked, widest=56)
    cells = gene_cells(box, len(genes), 56)
    for cut in row.cuts:
        if 0 < cut < len(genes):
            x = (cells[cut - 1].right + cells[cut].x) / 2
            canvas.line(f"cut{cut}", [(x, box.y - 3), (x, box.bottom + 3)], "bad", 3)


def tinted(genes: Sequence[Gene], colours: Sequence[Colour]) -> list[Gene]:
    return [gene._replace(colour=colour) for gene, colour in zip(genes, colours, strict=True)]


def faded(genes: Sequence[Gene]) -> list[Gene]:
    return tinted(genes, [pale(gene.colour) for gene in genes])
