"""Individuals in rows, each with its genes, its objective and a remark. Rows glide when the order changes."""

import math
from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import text_width
from edu_ga.scene.genes import draw_genes, sketch_genes
from edu_ga.scene.sketch import Sketch
from edu_ga.story.clicks import Goto
from edu_ga.story.ga.problem_view import ProblemView
from edu_ga.story.model import Panel, Path

LOWEST_ROW = 19
MOST_GENES = 6000  # in all the rows shown; of very long chromosomes, fewer rows show


class Row(NamedTuple):
    individual: int
    remark: str = ""
    colour: Colour = "muted"  # of the remark
    marked: Collection[int] = ()  # genes
    faded: bool = False
    link: Path | None = None


def repeats_apart(individuals: Sequence[int]) -> list[str]:
    """A key for each row, since selection may put one individual in several."""
    seen: Counter[int] = Counter()
    keys = []
    for individual in individuals:
        keys.append(f"{individual}.{seen[individual]}")
        seen[individual] += 1
    return keys


def _fitting(rows: Sequence[Row], divide: int | None, most: int) -> tuple[list[Row], int]:
    """At most so many rows, from both sides of the divide, and where it falls among them."""
    above, below = rows[:divide], rows[len(rows) if divide is None else divide :]
    split = min(len(above), max(most // 3, most - len(below)))
    return [*above[:split], *below[: most - split]], split


def members_panel(view: ProblemView, title: str, rows: Sequence[Row], divide: int | None = None) -> Panel:
    """`divide` puts a line above that row."""
    history = view.history

    def draw(canvas: Canvas, box: Box) -> None:
        length = len(view.genes(history.genome(rows[0].individual)))
        fits = min(int((box.h - 34) // LOWEST_ROW), max(5, MOST_GENES // length))
        shown, split = _fitting(rows, divide, len(rows) if len(rows) <= fits else fits - 1)
        pitch = min(44, (box.h - 34) / min(len(rows), fits))
        size = 16 if pitch > 26 else 14
        left = box.x + 16 + text_width("#" + "0" * len(str(len(history.objective))), size)
        texts = [view.objective, *(view.value(row.individual) for row in shown)]
        values = max(96, 14 + max(text_width(text, size) for text in texts))
        value_x = left + min(max(44 * length, 88), box.right - left - values - 234) + 14
        remark_x = value_x + values
        canvas.text("head.genes", (left, box.y + 8), "chromosome", colour="muted")
        canvas.text("head.value", (value_x, box.y + 8), view.objective, colour="muted")
        keys = repeats_apart([row.individual for row in shown])
        for index, row in enumerate(shown):
            y = box.y + 22 + index * pitch + (10 if index >= split else 0)
            line, inner = (
                Box(left, y, value_x - 14 - left, pitch - min(6, pitch / 8)),
                canvas.scope(keys[index]),
            )
            genes, ink = view.genes(history.genome(row.individual)), "muted" if row.faded else "ink"
            inner.text("name", (box.x, line.cy), view.name(row.individual), size, "muted")
            draw_genes(inner, line, genes, marked=row.marked, faded=range(length if row.faded else 0), widest=44)
            inner.text("value", (value_x, line.cy), view.value(row.individual), size, ink)
            inner.text("remark", (remark_x, line.cy), row.remark, size, row.colour, within=box.right - remark_x)
            if row.link:
                inner.rect("link", Box(box.x, y, box.w, pitch), action=Goto(row.link))
        if split < len(shown):
            y = box.y + 25 + split * pitch
            canvas.line("divide", [(box.x, y), (box.right, y)], "faint", 1.5, dash=True)
        if len(shown) < len(rows):
            canvas.text("more", (left, box.bottom - 8), f"and {len(rows) - len(shown)} more", colour="muted")

    def sketch(grid: Sketch) -> None:
        for index, row in enumerate(_fitting(rows, divide, grid.rows)[0]):
            genes = view.genes(history.genome(row.individual))
            width = min(len(genes) * (max(len(gene.label) for gene in genes) + 1) + 1, math.ceil(grid.columns / 3))
            grid.text(0, index, view.name(row.individual), "muted")
            sketch_genes(grid, index, genes, row.marked, left=6, right=6 + width)
            end = grid.text(7 + width, index, view.value(row.individual), "muted" if row.faded else None)
            grid.text(max(15 + width, end + 1), index, row.remark, row.colour)

    return Panel("members", title, draw, sketch=sketch)
