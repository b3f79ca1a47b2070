"""Bit strings as genes, and the table of a population that the first GA shows beside its picture."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, category, mix, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.clicks import Focus
from edu_ga.story.ga.population.table import repeats_apart
from edu_ga.story.ga.problem_view import ProblemView

BIT_COLOURS = (mix("faint", "panel", 0.62), category(2))
MATCHING: Colour = category(4)  # whatever fits the schema
LOWEST_ROW = 22


def bit_genes(genome: Array) -> list[Gene]:
    return [Gene(str(bit), BIT_COLOURS[bit]) for bit in genome.tolist()]


@dataclass(frozen=True)
class PopulationTable:
    """`numbers` gives a member's columns by heading; `matching` says whether it fits the schema."""

    view: ProblemView
    members: Sequence[int]
    numbers: Callable[[int], Mapping[str, str]]
    matching: Callable[[int], bool]
    shown: int

    def _columns(self) -> tuple[float, list[float]]:
        """The widths of the names and of each number, which are the same in every generation."""
        name = 10 + text_width("#" + "0" * len(str(len(self.view.history.objective))), 16)
        return name, [max(60, 12 + text_width(heading, 14)) for heading in self.numbers(self.shown)]

    def width(self, most: float) -> float:
        name, widths = self._columns()
        return min(most, name + sum(widths) + 26 * len(self.view.history.genome(self.shown)))

    def draw(self, canvas: Canvas, box: Box) -> None:
        view, (name, widths) = self.view, self._columns()
        fits = int((box.h - 24) // LOWEST_ROW)
        members = self.members if len(self.members) <= fits else self.members[: fits - 1]
        pitch = min(46, (box.h - 24) / min(len(self.members), fits))
        edges = [box.right - sum(widths[column + 1 :]) for column in range(len(widths))]
        canvas.text("head", (box.x + name, box.y + 9), "chromosome", colour="muted")
        for heading, x in zip(self.numbers(self.shown), edges, strict=True):
            canvas.text(f"head.{heading}", (x, box.y + 9), heading, colour="muted", align="right")
        for place, (member, key) in enumerate(zip(members, repeats_apart(members), strict=True)):
            row, inner = Box(box.x, box.y + 24 + place * pitch, box.w, pitch), canvas.scope(key)
            shown = member == self.shown and key.endswith(".0")
            inner.rect(
                "row", row.inset(-5, 1), 6, fill=pale("accent", 0.84) if shown else None, action=Focus(member)
            )
            inner.text("name", (row.x, row.cy), view.name(member), 16, "muted")
            cells = row.trim(name, pitch / 7, sum(widths), pitch / 7)
            draw_genes(inner, cells, bit_genes(view.history.genome(member)), widest=26)
            if self.matching(member):
                line = Box(cells.x, cells.bottom + 1, cells.w - 2, min(3, pitch / 7 - 1))
                inner.rect("match", line, fill=MATCHING, tip="It fits the schema")
            for column, (text, x) in enumerate(zip(self.numbers(member).values(), edges, strict=True)):
                inner.text(f"cell{column}", (x, row.cy), text, 16 if len(text) < 6 else 14, align="right")
        if len(members) < len(self.members):
            more = f"and {len(self.members) - len(members):,} more"
            canvas.text("more", (box.x + name, box.bottom - 9), more, colour="muted")

    def table(self) -> Table:
        def bits(member: int) -> Cell:
            text = "".join(map(str, self.view.history.genome(member).tolist()))
            return Cell(text, "accent" if self.matching(member) else None)

        rows: list[list[str | Cell]] = [
            [self.view.name(member), bits(member), *self.numbers(member).values()] for member in self.members[:200]
        ]
        current = self.members.index(self.shown) if self.shown in self.members[:200] else None
        return Table("Population, best first", ["", "genes", *self.numbers(self.shown)], rows, current)
