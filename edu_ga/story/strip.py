"""A chromosome as the strip under the stage."""

from collections.abc import Collection, Sequence

from edu_ga.scene.genes import Gene, draw_genes, room_for, sketch_genes
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Panel


def genes_panel(
    title: str, genes: Sequence[Gene], marked: Collection[int] = (), faded: Collection[int] = ()
) -> Panel:
    def sketch(grid: Sketch) -> None:
        sketch_genes(grid, 0, genes, marked, rows=grid.rows)

    return Panel(
        "chromosome",
        title,
        lambda canvas, box: draw_genes(canvas, box, genes, marked=marked, faded=faded),
        sketch=sketch,
        wants=room_for(genes),
    )
