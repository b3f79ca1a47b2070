"""What the questions on chromosomes share: a picture of some rows of genes, and options that must all differ."""

from collections.abc import Iterable, Mapping, Sequence

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.genes import Gene, draw_genes, gene_cells
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Panel

_COLOURS: dict[str, Colour] = {"Parent A": "a", "Parent B": "b"}


def spaced(genes: Iterable[object]) -> str:
    return " ".join(map(str, genes))


def rows_panel(
    title: str, rows: Mapping[str, Sequence[object]], cuts: Sequence[int] = (), headings: Sequence[str] = ()
) -> Panel:
    """Named rows under their positions, or `headings`. A child is not coloured by its genes' origins."""
    count = len(next(iter(rows.values())))
    heads = headings or [str(position + 1) for position in range(count)]

    def draw(canvas: Canvas, box: Box) -> None:
        area = box.centred(min(box.w, 116 + 72 * count), min(box.h, 28 + 76 * len(rows)))
        lines = area.trim(left=116, top=28).rows(len(rows), 10)
        cells = gene_cells(lines[0], count, 72)
        for head, cell in zip(heads, cells, strict=True):
            canvas.text(f"place{head}", (cell.cx, area.y + 11), head, 18, "muted", align="centre")
        for (name, genes), line in zip(rows.items(), lines, strict=True):
            canvas.text(name, (area.x, line.cy), name, 20, face="bold")
            draw_genes(
                canvas.scope(name), line, [Gene(str(g), _COLOURS.get(name, "well")) for g in genes], widest=72
            )
        for cut in cuts:
            x = (cells[cut - 1].right + cells[cut].x) / 2
            canvas.line(f"cut{cut}", [(x, area.y + 22), (x, area.bottom)], "bad", 3, dash=True)

    def written(genes: Iterable[object]) -> str:
        return "".join(
            f"{gene!s:>{3 if headings else 1}}{' | ' if place in cuts else ' '}"
            for place, gene in enumerate(genes, 1)
        )

    table = Table(
        title, ["" if headings else "position", written(heads)], [[n, written(g)] for n, g in rows.items()]
    )
    return Panel("rows", title, draw, table=lambda: table)


def distinct(answer: str, slips: Sequence[tuple[str, str]]) -> dict[str, str] | None:
    """The slips as wrong options; None unless they differ from each other and from the answer."""
    wrong = dict(slips)
    return wrong if len(wrong) == len(slips) and answer not in wrong else None
