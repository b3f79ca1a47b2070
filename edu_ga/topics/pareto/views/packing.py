"""A packed knapsack: its items end to end, by weight and by each value, over a shelf of all the items."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category, on, pale
from edu_ga.scene.fonts import SMALLEST, largest_size, text_width
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.model import Panel
from edu_ga.topics.pareto.model import Knapsack
from edu_ga.wording import number

FEW_ITEMS = 8  # each gets a large card, and goes by its name
MOST_CARDS = 30
MOST_TILES = 80


def item_name(knapsack: Knapsack, item: int) -> str:
    name = knapsack.names[item]
    if len(knapsack.names) <= FEW_ITEMS and name[:1].islower():
        return f"the {name[:20]}"
    return f"item {item + 1}" + ("" if name == str(item + 1) else f" ({name[:20]})")


@dataclass(frozen=True)
class Packing:
    """Draws the items that a knapsack holds."""

    knapsack: Knapsack
    names: tuple[str, str, str]  # of the weight and the two values
    genome: Array
    tops: Array  # what a full bar of each stands for
    marked: int | None = None
    worth: Array | None = None  # each item's value for its weight, to show on large cards

    def panel(self, title: str) -> Panel:
        return Panel("decoded", title, self.draw, sketch=self.sketch, table=self.table)

    def _heading(self, column: int) -> tuple[str, bool]:
        """A bar's words, and whether it is over its limit."""
        words = f"{self.names[column]}: {number((self.genome @ self.knapsack.amounts)[column])}"
        if column:
            return words, False
        return f"{words} of {number(self.knapsack.capacity)}", self.knapsack.weight(
            self.genome
        ) > self.knapsack.capacity

    def _tip(self, item: int) -> str:
        amounts = zip(self.names, self.knapsack.amounts[item], strict=True)
        return (
            f"{item_name(self.knapsack, item)}: {', '.join(f'{name} {number(value)}' for name, value in amounts)}"
        )

    def draw(self, canvas: Canvas, box: Box) -> None:
        if len(self.genome) <= FEW_ITEMS and box.h > 260 and box.w > 95 * len(self.genome):
            cards, box = box.cut_top(min(0.52 * box.h, 112 if self.worth is None else 170), 8)
            self._draw_cards(canvas.scope("cards"), cards)
            for column, row in enumerate(box.rows(3, 6)):
                (words, over), (name, bar) = self._heading(column), row.centred(row.w, min(row.h, 64)).cut_left(200)
                inner = canvas.scope(f"bar{column}")
                inner.text(
                    "name",
                    (name.x, name.cy),
                    words,
                    max(SMALLEST, largest_size([words], name.w - 6, 20, "bold")),
                    "bad" if over else "ink",
                    face="bold",
                    within=name.w - 6,
                )
                self._draw_bar(inner, bar, column)
            return
        if box.h > 370 and len(self.genome) <= MOST_CARDS:
            box, shelf = box.cut_top(0.5 * box.h, 10)
            self._draw_shelf(canvas.scope("shelf"), shelf)
        for column, row in enumerate(box.rows(3, 4)):
            words, over = self._heading(column)
            inner, size = canvas.scope(f"bar{column}"), 16 if box.w > 500 else SMALLEST
            inner.text("name", (row.x, row.y + 9), words, size, "bad" if over else "ink", within=row.w)
            self._draw_bar(inner, Box(row.x, row.y + 20, row.w, min(row.h - 20, 70)), column)

    def draw_weighed(self, canvas: Canvas, box: Box, title: str, cuts: Sequence[float] | Array) -> None:
        """One row of a family: the bits, with any cuts, and the weight that they pack."""
        (words, over), (heading, row) = self._heading(0), box.centred(box.w, min(box.h, 100)).cut_top(28)
        left, bar = row.cut_left(0.42 * row.w, 20)
        canvas.text("title", (heading.x, heading.cy), title, 20, face="bold")
        canvas.text("weight", (bar.x, heading.cy), words, 20, "bad" if over else "ink", within=bar.w)
        genes = [Gene(str(bit), category(item) if bit else "well") for item, bit in enumerate(self.genome.tolist())]
        draw_genes(canvas, left, genes, widest=left.w)
        for cut in cuts:
            x = left.x + cut * left.w / len(genes) - 2
            canvas.line(f"cut{cut}", [(x, left.y - 2), (x, left.bottom + 4)], "ink", 3, dash=True)
        self._draw_bar(canvas, bar, 0)

    def _label(self, item: int, room: float) -> str:
        """A few items go by their names, if those fit."""
        name = self.knapsack.names[item]
        if len(self.genome) > FEW_ITEMS:
            return str(item + 1)
        return name if text_width(name, SMALLEST) < room - 2 else ""

    def _draw_cards(self, canvas: Canvas, box: Box) -> None:
        for item, card in enumerate(box.columns(len(self.genome), 8)):
            packed, marked, amounts = bool(self.genome[item]), item == self.marked, self.knapsack.amounts[item]
            lines = [
                self.knapsack.names[item],
                *(f"{name} {number(x)}" for name, x in zip(self.names, amounts, strict=True)),
            ]
            if self.worth is not None:
                weight, first, second = map(number, amounts)
                plain = np.ptp(self.knapsack.values.sum(axis=0)) == 0  # Otherwise the values are scaled first.
                lines += [f"({first} + {second}) / 2 / {weight}"] * bool(plain and card.w > 115) + [
                    f"worth {number(self.worth[item], 3)}"
                ]
            worth = 0 if self.worth is None else len(lines) - 1
            fill, stroke = category(item) if packed else "well", "ink" if marked else None
            canvas.rect(f"card{item}", card, 8, fill=fill, stroke=stroke, width=4, tip=self._tip(item))
            size = max(SMALLEST, min(int(card.h / len(lines) / 1.3), largest_size(lines, card.w - 8, 20, "bold")))
            for row, (line, place) in enumerate(zip(lines, card.inset(0, 5).rows(len(lines)), strict=True)):
                canvas.text(
                    f"card{item}.{row}", (card.cx, place.cy), line, size, on(fill) if packed else "muted",
                    align="centre", face="bold" if row in (0, worth) else "sans", within=card.w - 2,
                )  # fmt: skip

    def _draw_bar(self, canvas: Canvas, bar: Box, column: int) -> None:
        scale, packed = bar.w / (self.tops[column] or 1), np.flatnonzero(self.genome).tolist()
        room = bar if column else bar._replace(w=self.knapsack.capacity * scale)
        widths = self.knapsack.amounts[packed, column] * scale
        canvas.rect("room", room, 3, fill="well")
        if len(packed) > MOST_TILES:
            canvas.rect("load", bar._replace(w=widths.sum()), fill=category(0))
        else:
            for item, end, width in zip(packed, np.cumsum(widths), widths, strict=True):
                tile, stroke = (
                    Box(bar.x + end - width, bar.y, max(width - 1, 0.5), bar.h),
                    "ink" if item == self.marked else None,
                )
                canvas.tile(
                    f"item{item}",
                    tile,
                    self._label(item, tile.w),
                    19,
                    3,
                    fill=category(item),
                    stroke=stroke,
                    width=3,
                    tip=self._tip(item),
                )
        if not column:
            canvas.line(
                "capacity", [(room.right, bar.y - 3), (room.right, bar.bottom + 3)], "bad", 3, tip="The capacity"
            )

    def _draw_shelf(self, canvas: Canvas, box: Box) -> None:
        canvas.text("key", (box.x, box.y + 8), "all the items: weight | the two values", colour="muted")
        count = len(self.genome)
        for item, cell in enumerate(box.trim(top=22).grid(max(count, 18), 5 if count > 18 else 3, 4)[:count]):
            packed, marked = bool(self.genome[item]), item == self.marked
            fill, ink = (pale(category(item), 0.55), "ink") if packed else (None, "muted")
            stroke, width = ("ink", 3) if marked else ("border", 1)
            canvas.rect(f"card{item}", cell, 5, fill=fill, stroke=stroke, width=width, tip=self._tip(item))
            weight, first, second = (number(amount, 3) for amount in self.knapsack.amounts[item])
            words = f"{weight} | {first}, {second}"
            left = (
                cell.w
                - 18
                - canvas.text(f"number{item}", (cell.x + 6, cell.cy), str(item + 1), colour=ink, face="bold")
            )
            if (left := left - text_width(words, SMALLEST)) >= 0:
                canvas.text(f"amounts{item}", (cell.right - 6, cell.cy), words, colour=ink, align="right")
                name = self.knapsack.names[item]
                if name != str(item + 1) and text_width(name, SMALLEST) < left - 16:
                    canvas.text(f"name{item}", (cell.x + 32, cell.cy), name, colour=ink)

    def sketch(self, grid: Sketch) -> None:
        few = len(self.genome) <= FEW_ITEMS and grid.rows >= len(self.genome) + 4
        for column, total in enumerate(self.genome @ self.knapsack.amounts):
            (words, over), left, row = self._heading(column), 20 * few, column if few else 3 * column
            grid.text(0, row, words, "bad" if over else None)
            share = total / (self.tops[column] or 1)
            grid.bar(left, row + (not few), grid.columns - 1 - left, share, "bad" if over else "accent")
        table = self.table()
        for row, cells in enumerate([table.columns, *table.rows] if few else (), 3):
            for column, cell in enumerate(cells):
                grid.text(
                    11 * column, row, str(cell)[:10], "muted" if row == 3 else None, bold=row - 4 == self.marked
                )

    def table(self) -> Table:
        amounts = self.knapsack.amounts
        if len(amounts) <= FEW_ITEMS:
            worths = [[]] * len(amounts) if self.worth is None else [[number(each, 3)] for each in self.worth]
            rows = [
                [f"{bit} {name[:8]}", *map(number, amount), *worth]
                for bit, name, amount, worth in zip(self.genome, self.knapsack.names, amounts, worths, strict=True)
            ]
            return Table("Items", ["packed", *self.names, *["worth"] * (self.worth is not None)], rows, self.marked)
        rows = [[str(item + 1), *map(number, amounts[item])] for item in np.flatnonzero(self.genome)]
        return Table("Packed", ["item", *self.names], [["all", *map(number, self.genome @ amounts)], *rows])
