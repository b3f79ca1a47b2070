"""The table of swap gains: a row for each left node, a column for each right one, beside the graph."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, mix, pale
from edu_ga.scene.fonts import SMALLEST, largest_size, text_width
from edu_ga.scene.legend import draw_legend, swatch
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Panel
from edu_ga.topics.bisection.model import FEW_NODES
from edu_ga.topics.bisection.views.gain_sketch import sketch_gains
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.sides import LOCKED, SIDES
from edu_ga.wording import number, signed

RULE = "gain = D(a) + D(b) − 2 × w(a, b)"
FINEST = 120  # rows; a larger table shows evenly spaced ones
IDLE, GAINING, IDLE_SEEN, GAINING_SEEN, SHUT = range(5)
FILLS: list[Colour] = [
    pale("well", 0.5),
    pale("good", 0.85),
    pale("faint", 0.6),
    pale("good", 0.62),
    pale(LOCKED, 0.35),
]
LOSSES = [
    mix(pale("faint", 0.5), "muted", step / 8) for step in range(8)
]  # in a large table, the worse the stronger


@dataclass(frozen=True)
class GainTable:
    """Cells are numbered in reading order."""

    picture: Picture
    looked: Sequence[int] | Array | None = ()  # the cells examined, in order; None for every free one at once
    chosen: int | None = None
    looked_only: bool = False  # whether the gains of the other cells are left out
    blank: bool = False  # for a question: the D-values show, and the gains do not

    @cached_property
    def shown(self) -> tuple[Array, Array]:
        """The nodes of the rows and columns that are drawn."""
        left, right = (np.array(side) for side in (self.picture.left, self.picture.right))
        return left[_spaced(len(left))], right[_spaced(len(right))]

    @cached_property
    def gains(self) -> Array:
        return self.picture.graph.gains(self.picture.split, *self.shown)

    @cached_property
    def order(self) -> Array:
        """For each cell drawn, which look last fell on it, from 1; or 0."""
        order, looked = np.zeros(self.gains.shape, dtype=np.int64), self.looked
        if looked is not None:
            order[self._place(np.asarray(looked, dtype=np.int64))] = np.arange(1, len(looked) + 1)
        return order

    @cached_property
    def states(self) -> Array:
        """For each cell drawn, its index in FILLS."""
        few = len(self.picture.graph) <= FEW_NODES
        states = (self.gains > 0) + 2 * ((self.order > 0) | (self.looked is None and (self.gains > 0) | (not few)))
        if self.looked_only and few:
            states[self.order == 0] = IDLE
        rows, columns = (np.isin(nodes, list(self.picture.locked)) for nodes in self.shown)
        return np.where(rows[:, None] | columns, SHUT, IDLE if self.blank else states)

    def _place(self, cell: Array) -> tuple[Array, Array]:
        row, column = np.divmod(cell, len(self.picture.right))
        height, width = self.gains.shape
        return row * height // len(self.picture.left), column * width // len(self.picture.right)

    def panel(self, title: str, after: float | None = None) -> Panel:
        """`after` is the cut that the chosen swap will leave."""

        def draw(canvas: Canvas, box: Box) -> None:
            left, right = box.cut_left(box.w * self.picture.share, 16)
            self.picture.draw(canvas, left)
            self.draw(canvas.scope("table"), right)

        def sketch(grid: Sketch) -> None:
            sketch_gains(grid, self.picture, self.looked, self.chosen, self.blank)

        arrow = "" if after is None else f" → {number(after)}"
        return Panel("split", title, draw, f"cut {number(self.picture.cut)}{arrow}", sketch)

    def draw(self, canvas: Canvas, box: Box) -> None:
        rows, columns = self.gains.shape
        area, key = box.cut_top(box.h - 48, 4)
        if len(self.picture.graph) <= FEW_NODES:
            grid = self._draw_heads(canvas, area)
            self._draw_cells(canvas, grid)
        else:
            frame = area.fit(1, 1)
            grid = frame.trim(left=20, top=20)
            canvas.tile("top", Box(grid.x, frame.y, grid.w, 17), "the gain of every swap", 14, fill=SIDES[1])
            canvas.rect("edge", Box(frame.x, grid.y, 17, grid.h), 4, fill=SIDES[0])
            tip = "A row for each left node and a column for each right one; of a large table, evenly spaced ones."
            loss = (self.gains / min(self.gains.min(), -1e-300) * len(LOSSES)).clip(0, len(LOSSES) - 1).astype(int)
            shades = np.where(self.states == IDLE_SEEN, len(FILLS) + loss, self.states)
            canvas.cells("cells", grid, shades, [*FILLS[:GAINING_SEEN], "good", "panel", *LOSSES], tip=tip)
            canvas.rect("frame", grid, stroke="border")
        if self.chosen is not None:
            row, column = self._place(np.array(self.chosen))
            cell = Box(
                grid.x + column * grid.w / columns, grid.y + row * grid.h / rows, grid.w / columns, grid.h / rows
            )
            canvas.rect(
                f"chosen{self.chosen}", cell.centred(max(cell.w, 14), max(cell.h, 14)), 5, stroke="ink", width=3.5
            )
        self._draw_key(canvas, key)

    def _draw_heads(self, canvas: Canvas, area: Box) -> Box:
        """Each node's name and, given room, its D-value. Returns the box left for the cells."""
        picture, (left, right) = self.picture, self.shown
        graph, size = picture.graph, 20 if area.w > 100 * len(right) else SMALLEST
        d_values = [signed(value, 2) for value in graph.d_values(picture.split).round(9)]
        name = min(72, max(28, *(text_width(name, size + 1) + 10 for name in graph.names)))
        room = max(text_width(word, size, "bold") for word in [*d_values, "−00"]) + 6
        with_values = (area.w - name - room) / len(right) >= room
        inset = (name + 3 + room * with_values, size + 13 + (size + 6) * with_values)
        frame = area.centred(min(area.w, inset[0] + 100 * len(right)), min(area.h, inset[1] + 68 * len(left)))
        grid = frame.trim(*inset)
        heads = [Box(grid.x - name - 3, row.y + 1, name, row.h - 2) for row in grid.rows(len(left))]
        heads += [
            Box(column.x + 1, grid.y - size - 13, column.w - 2, size + 10) for column in grid.columns(len(right))
        ]
        for seat, (node, head) in enumerate(zip(picture.seats, heads, strict=True)):
            side, label = int(seat >= len(left)), graph.names[node]
            tip = f"D({label}) = {d_values[node]}: its edges to the other side, minus those to its own."
            while len(label) > 3 and text_width(label, SMALLEST) > head.w - 4:
                label = label[:-1]
            fill = LOCKED if node in picture.locked else SIDES[side]
            canvas.tile(f"head{seat}", head, label, max(17, size), fill=fill, tip=tip)
            if with_values and node not in picture.locked:
                at = (head.cx, head.y - size / 2 - 4) if side else (head.x - room / 2, head.cy)
                canvas.text(f"d{seat}", at, d_values[node], size, "accent", align="centre", face="bold")
        if with_values:
            canvas.text("d", (frame.x, frame.y + size / 2 + 2), "D-value", size - 2 * (size > SMALLEST), "accent")
        return grid

    def _draw_cells(self, canvas: Canvas, grid: Box) -> None:
        names, (left, right) = self.picture.graph.names, self.shown
        cells, words = grid.grid(self.gains.size, len(right)), [signed(gain, 2) for gain in self.gains.flat]
        size = max(SMALLEST, largest_size(words, cells[0].w - 8, min(24, int(cells[0].h * 0.5)), "bold"))
        numbered = cells[0].h >= 42 and cells[0].w >= 30 and bool(self.order.any())
        for index, (cell, word, state, look) in enumerate(
            zip(cells, words, self.states.flat, self.order.flat, strict=True)
        ):
            if state == SHUT:
                canvas.rect(f"cell{index}", cell.inset(1.5), 4, fill=FILLS[SHUT], stroke="grid")
                continue
            row, column = divmod(index, len(right))
            tip = "" if self.blank else f"Swapping {names[left[row]]} and {names[right[column]]} gains {word}."
            canvas.rect(f"cell{index}", cell.inset(1.5), 4, fill=FILLS[state], tip=tip)
            gaining = state in (GAINING, GAINING_SEEN)
            if (
                not self.blank
                and (look or not self.looked_only)
                and text_width(word, size, "bold" if gaining else "sans") <= cell.w - 1
                and cell.h >= size
            ):
                at, colour = (
                    (cell.cx, cell.cy + 6 * numbered),
                    "muted" if state == IDLE and self.order.any() else "ink",
                )
                canvas.text(
                    f"gain{index}", at, word, size, colour, align="centre", face="bold" if gaining else "sans"
                )
            if numbered and look:
                canvas.text(
                    f"look{index}",
                    (cell.x + 5, cell.y + 11),
                    str(look),
                    16 if cell.h > 54 else SMALLEST,
                    "warn",
                    face="bold",
                )

    def _draw_key(self, canvas: Canvas, box: Box) -> None:
        first, second = box.rows(2)
        size = max(SMALLEST, largest_size([RULE], box.w, 18))
        canvas.text("rule", (first.cx, first.cy), RULE, size, align="centre")
        fills = {"lowers the cut": pale("good", 0.5)}
        if self.picture.locked:
            fills["locked"] = FILLS[SHUT] if len(self.picture.graph) <= FEW_NODES else "panel"
        elif self.order.any():
            fills["looked at; the corner says when"] = FILLS[IDLE_SEEN]
        if not self.blank:
            entries = [swatch(words, fill=fill, stroke="faint") for words, fill in fills.items()]
            draw_legend(canvas, second.centred(second.w, 16), entries, "centre")


def _spaced(count: int) -> Array:
    return np.arange(min(count, FINEST)) * count // min(count, FINEST)
