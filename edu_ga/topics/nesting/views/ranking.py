"""A small population as a ranked list of chromosomes, with the two that become parents."""

from collections.abc import Sequence

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.genes import draw_genes
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.nesting.views.layouts import LayoutView
from edu_ga.wording import percent

CODE = ["rank the population by length", "let the chance fall evenly", "draw two parents"]
MOST_RANKED = 10
COLUMNS = {"rank": 0.02, "order": 0.11, "length": 0.47, "chance of being drawn": 0.58}  # where each starts


def ranking(view: LayoutView, ranked: Sequence[int], shares: Array, parents: Sequence[int]) -> Moment:
    roles = dict(zip(parents, ("parent A", "parent B"), strict=True))
    genes = [view.short_genes(view.history.genome(individual)) for individual in ranked]

    def draw(canvas: Canvas, box: Box) -> None:
        heading, *rows = box.centred(min(box.w, 1000), min(box.h, 56 * (len(ranked) + 1))).rows(len(ranked) + 1)
        xs = [heading.x + share * heading.w for share in COLUMNS.values()]
        size = min(22, heading.h - 6)
        for name, x in zip(COLUMNS, xs, strict=True):
            canvas.text(name, (x, heading.cy), name, size - 2, "muted")
        for rank, (individual, row) in enumerate(zip(ranked, rows, strict=True)):
            inner = canvas.scope(f"rank{rank}")
            if individual in roles:
                inner.rect("picked", row.inset(0, 1), 6, fill=pale("accent", 0.88), stroke="accent")
                inner.text(
                    "role", (row.right - 8, row.cy), roles[individual], size, "accent", align="right", face="bold"
                )
            inner.text("rank", (xs[0], row.cy), str(rank + 1), size)
            draw_genes(inner, Box(xs[1], row.y + 4, xs[2] - xs[1] - 16, row.h - 8), genes[rank])
            inner.text("length", (xs[2], row.cy), view.value(individual), size)
            bar = Box(xs[3], row.cy - 8, 0.15 * row.w * shares[rank] / shares[0], 16)
            inner.rect("bar", bar, 3, fill="faint")
            inner.text("chance", (bar.right + 8, row.cy), percent(shares[rank]), size)

    def table() -> Table:
        rows = [
            [
                str(rank + 1),
                " ".join(gene.label for gene in genes[rank]),
                view.value(one),
                percent(shares[rank]),
                roles.get(one, ""),
            ]
            for rank, one in enumerate(ranked)
        ]
        return Table("The population", ["rank", "order", "length", "chance", ""], rows)

    a, b = (ranked.index(parent) + 1 for parent in parents)
    caption = f"The population, best first. Two draws pick the parents: ranks {a} and {b}."
    return Moment(
        "Ranking", caption, Panel("ranking", "", draw, table=table, wants=760), side=(), code=CODE, line=2
    )
