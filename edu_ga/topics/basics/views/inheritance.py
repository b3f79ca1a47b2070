"""The permutation operators compared: what each child inherits."""

from collections.abc import Callable, Mapping

from edu_ga.recording.columns import Events
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.scene.sketch import Table
from edu_ga.story.glossary import notes_panel
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.basics.methods.inheritance import kept_positions, kept_roads
from edu_ga.wording import percent

HEADINGS = ["positions kept", "roads kept"]
SURVEYED = {"pmx": "PMX", "ox": "OX", "cx": "CX", "random": "A random order"}
NOTES = {
    "A position is kept": "if a parent has the same gene there",
    "A road is kept": "if two neighbours are neighbours in a parent too; the last gene and the first count",
}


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


def many_parents(recording: Recording) -> Moment:
    """The recorded survey as bars, the largest of each kind standing out."""
    rows = {label: Events(recording.arrays, f"survey-{name}") for name, label in SURVEYED.items()}
    shares = [{label: row.at(kind, 0) for label, row in rows.items()} for kind in ("positions", "roads")]
    winners = [max(kept, key=kept.__getitem__) for kept in shares]
    headings = ["Positions kept", "Roads kept"]
    title = (
        f"The mean over {rows['CX'].at('pairs', 0)} random pairs of parents, with {rows['CX'].at('towns', 0)} towns"
    )

    def draw(canvas: Canvas, box: Box) -> None:
        size = 24 if box.w > 880 else 16
        names, charts = box.cut_left(8.6 * size)
        for label, row in zip(rows, names.trim(top=40).rows(len(rows)), strict=True):
            canvas.text(label, (row.x, row.cy), label, size)
        for heading, kept, winner, chart in zip(headings, shares, winners, charts.columns(2, 20), strict=True):
            inner = canvas.scope(heading)
            inner.text("heading", (chart.x, chart.y + 14), heading, size - 2, face="bold")
            for (label, share), row in zip(kept.items(), chart.trim(top=40).rows(len(rows)), strict=True):
                bar = row.inset(0, row.h / 5)._replace(w=share * (row.w - 4 * size))
                inner.rect(label, bar, 4, fill="good" if label == winner else "faint")
                inner.text(f"{label}.share", (bar.right + 8, row.cy), percent(share, 0), size, face="bold")

    def table() -> Table:
        return Table(
            title, ["", *HEADINGS], [[label, *(percent(kept[label], 0) for kept in shares)] for label in rows]
        )

    caption = (
        f"Over many parents, {winners[0]} keeps the most positions ({percent(shares[0][winners[0]], 0)}) and "
        f"{winners[1]} the most roads ({percent(shares[1][winners[1]], 0)})."
    )
    return Moment("Many parents", caption, Panel("survey", title, draw, table=table), side=())
