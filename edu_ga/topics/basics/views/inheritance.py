"""The permutation operators compared: what each child inherits."""

from collections.abc import Callable, Mapping, Sequence

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.basics.views.glossary import notes_panel
from edu_ga.topics.basics.views.round_trips import roads

HEADINGS = ["positions kept", "roads kept"]
NOTES = {
    "A position is kept": "if a parent has the same gene there",
    "A road is kept": "if two neighbours are neighbours in a parent too; the last gene and the first count",
}


def kept_positions(child: Array, inputs: Sequence[Array]) -> int:
    return sum(any(gene == parent[position] for parent in inputs) for position, gene in enumerate(child))


def kept_roads(child: Array, inputs: Sequence[Array]) -> int:
    return len(roads(child) & set().union(*map(roads, inputs)))


def compared(made: Mapping[str, tuple[list[Array], Change]], genes: Callable[[Array], list[Gene]]) -> Moment:
    """`made` holds each operator's inputs and change by its label, crossovers first."""
    a, b = made["CX"][0]
    children = {"Parent A": a, "Parent B": b} | {label: change.genome for label, (_, change) in made.items()}
    counts = {
        label: [f"{kept(change.genome, inputs)} of {len(a)}" for kept in (kept_positions, kept_roads)]
        for label, (inputs, change) in made.items()
    }

    def draw(canvas: Canvas, box: Box) -> None:
        edges = box.right - 100, box.right
        for heading, x in zip(HEADINGS, edges, strict=True):
            canvas.text(heading, (x, box.y + 8), heading, colour="muted", align="right")
        for (label, genome), cell in zip(children.items(), box.trim(bottom=44).rows(len(children), 6), strict=True):
            group = 3 - len(made[label][0]) if label in made else 0  # parents, crossovers, mutations
            row, inner = cell._replace(y=cell.y + 20 + 12 * group), canvas.scope(label)
            inner.text("name", (row.x, row.cy), label, 16, face="sans" if group else "bold")
            draw_genes(inner, row.trim(left=130, right=170), genes(genome), widest=56)
            for heading, count, x in zip(HEADINGS, counts.get(label, ()), edges, strict=False):
                inner.text(heading, (x, row.cy), count, 16, align="right")

    def table() -> Table:
        rows = [
            [label, " ".join(gene.label for gene in genes(genome)), *counts.get(label, ["", ""])]
            for label, genome in children.items()
        ]
        return Table("The children compared", ["", "genes", *HEADINGS], rows)

    caption = (
        f"The same parents, {len(made)} children. CX keeps {counts['CX'][0]} genes in a parent's "
        "position. Inversion "
        f"keeps {counts['Inversion'][0]} positions, and {counts['Inversion'][1]} roads between neighbours."
    )
    stage = Panel("comparison", "The children compared; mutations start from parent A", draw, table=table)
    side = [notes_panel("notes", "What is counted", NOTES)]
    return Moment("Compared", caption, stage, side=side, code=["count what each child inherits"], line=0, seconds=5)
