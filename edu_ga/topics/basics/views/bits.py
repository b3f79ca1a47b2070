"""Bit strings as genes, and the table of a population that the first GA shows beside its picture."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, category, mix, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.scene.subject import showing
from edu_ga.story.clicks import Focus
from edu_ga.story.ga.problem_view import ProblemView

BIT_COLOURS = (mix("faint", "panel", 0.62), category(2))
MATCHING: Colour = category(4)  # whatever fits the schema
LOWEST_ROW = 22


def bit_genes(genome: Array) -> list[Gene]:
    return [Gene(str(bit), BIT_COLOURS[bit]) for bit in genome.tolist()]


@dataclass(frozen=True)
class PopulationTable:
    """`numbers` gives an individual's columns by heading; `matching` says whether it fits the schema."""

    view: ProblemView
    members: Sequence[int]
    numbers: Callable[[int], Mapping[str, str]]
    matching: Callable[[int], bool]
    shown: int

    def _size(self, box: Box) -> float:
        return 22 if box.w > 880 and box.h / (len(self.members) + 1) > 34 else 16

    def _columns(self, size: float) -> tuple[float, list[float]]:
        """The widths of the names and of each number, which are the same in every generation."""
        name = 10 + text_width("#" + "0" * len(str(len(self.view.history.objective))), size)
        return name, [3.8 * size] * len(self.numbers(self.shown))

    def draw(self, canvas: Canvas, whole: Box) -> Box:
        """On the left of a box. Returns the room that is left."""
        size, bits = self._size(whole), len(self.view.history.genome(self.shown))
        name, widths = self._columns(size)
        box, rest = whole.cut_left(min(max(0.54 * whole.w, 340), name + sum(widths) + 1.7 * size * bits), 24)
        fits = int((box.h - 24) // LOWEST_ROW)
        members = self.members if len(self.members) <= fits else self.members[: fits - 1]
        pitch = min(3 * size, (box.h - 24) / min(len(self.members), fits))
        box = box.centred(box.w, min(box.h, 24 + pitch * len(self.members)))
        edges = [box.right - sum(widths[column + 1 :]) for column in range(len(widths))]
        canvas.text("head", (box.x + name, box.y + 9), "chromosome", max(14, size - 4), "muted")
        for heading, x in zip(self.numbers(self.shown), edges, strict=True):
            canvas.text(f"head.{heading}", (x, box.y + 9), heading, max(14, size - 4), "muted", align="right")
        for place, member in enumerate(members):
            row, inner = Box(box.x, box.y + 24 + place * pitch, box.w, pitch), canvas.scope(f"row{place}")
            shown = member == self.shown and place == members.index(member)
            inner.rect(
                "row", row.inset(-5, 1), 6, fill=pale("accent", 0.84) if shown else None, action=Focus(member)
            )
            with showing(inner, member, marked=False):
                inner.text("name", (row.x, row.cy), self.view.name(member), size, "muted")
                cells = row.trim(name, pitch / 7, sum(widths), pitch / 7)
                draw_genes(inner, cells, bit_genes(self.view.history.genome(member)), widest=1.7 * size)
                if self.matching(member):
                    line = Box(cells.x, cells.bottom + 1, cells.w - 2, min(3, pitch / 7 - 1))
                    inner.rect("match", line, fill=MATCHING, tip="It fits the schema")
                for column, (text, x) in enumerate(zip(self.numbers(member).values(), edges, strict=True)):
                    inner.text(f"cell{column}", (x, row.cy), text, size - 2 * (len(text) > 5), align="right")
        if len(members) < len(self.members):
            more = f"and {len(self.members) - len(members):,} more"
            canvas.text("more", (box.x + name, box.bottom - 9), more, colour="muted")
        return rest

    def sketch(self, grid: Sketch) -> int:
        """On the left, if that leaves room for a map. Returns the columns taken."""
        table = self.table()
        rows = [
            table.columns,
            *([cell if isinstance(cell, str) else cell.text for cell in row] for row in table.rows),
        ]
        widths = [1 + max(map(len, column)) for column in zip(*rows, strict=True)]
        if grid.columns < 72 or grid.columns - sum(widths) < 40:
            return 0
        for line, row in enumerate(rows[: grid.rows]):
            grid.text(0, line, "".join(map(str.ljust, row, widths)), None if line else "muted")
        return sum(widths) + 2

    def table(self) -> Table:
        def bits(member: int) -> Cell:
            text = "".join(map(str, self.view.history.genome(member).tolist()))
            return Cell(text, "accent" if self.matching(member) else None)

        rows: list[list[str | Cell]] = [
            [self.view.name(member), bits(member), *self.numbers(member).values()] for member in self.members[:200]
        ]
        current = self.members.index(self.shown) if self.shown in self.members[:200] else None
        return Table("Population, best first", ["", "genes", *self.numbers(self.shown)], rows, current)
