"""The selection table: members and their fitness, the wheel, and the mating pool so far."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, category, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.genes import Gene, draw_genes, room_for
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.selection.wheel import draw_wheel, sketch_wheel
from edu_ga.story.model import Panel

LOWEST_ROW = 20


class Candidate(NamedTuple):
    name: str
    colour: Colour
    genes: Sequence[Gene] = ()


@dataclass(frozen=True)
class SelectionTable:
    """The state of a selection. Members are given by their index among the candidates."""

    title: str
    candidates: Sequence[Candidate]
    columns: Mapping[str, Sequence[str]]  # by heading
    places: int
    chosen: Sequence[int] = ()
    marked: Sequence[int] = ()
    shares: Array | None = None
    pointer: float | None = None
    bouts: Sequence[Sequence[int]] = ()  # the entrants of each tournament so far
    pool: str = "Mating pool"
    faded: frozenset[int] = field(default_factory=frozenset)

    def panel(self) -> Panel:
        return Panel("selection", self.title, self.draw, sketch=self.sketch)

    def window(self, most: int) -> list[int]:
        """The rows shown when only `most` fit: the best, and the marked ones."""
        marked = list(dict.fromkeys(self.marked))[:most]
        others = [index for index in range(min(most, len(self.candidates))) if index not in marked]
        return sorted(marked + others[: most - len(marked)])

    def draw(self, canvas: Canvas, box: Box) -> None:
        top, pool = box.cut_top(box.h - 66, 8)
        if self.shares is not None:
            side = max(120, min(top.h, top.w * 0.46, top.w - 20 - sum(self._widths(14))))
            top, wheel = top.cut_left(top.w - side - 16, 16)
            names = [candidate.name for candidate in self.candidates]
            draw_wheel(canvas.scope("wheel"), wheel, self.shares, names, self._slice_colours(), self.pointer)
        elif self.bouts:
            top, bouts = top.cut_left(top.w * 0.62, 24)
            self._draw_bouts(canvas, bouts)
        self._draw_table(canvas, top)
        self._draw_pool(canvas, pool)

    def _slice_colours(self) -> dict[int, Colour]:
        if len(self.candidates) > 60:
            return {index: self.candidates[index].colour for index in self.marked}
        return {
            index: pale(candidate.colour, 0.6) if self.marked and index not in self.marked else candidate.colour
            for index, candidate in enumerate(self.candidates)
        }

    def _widths(self, size: float) -> list[float]:
        """Of the names, each column, and the copies."""
        names = 14 + max(text_width(candidate.name, size) for candidate in self.candidates)
        columns = [
            12 + max(text_width(heading, 14), text_width(max(cells, key=len), size))
            for heading, cells in self.columns.items()
        ]
        return [names, *columns, 58]

    def _draw_table(self, canvas: Canvas, box: Box) -> None:
        fits, count = int((box.h - 24) // LOWEST_ROW), len(self.candidates)
        shown = self.window(count if count <= fits else fits - 1)
        pitch = min(46, (box.h - 24) / min(count, fits))
        size = 17 if pitch > 28 and sum(self._widths(17)) < box.w else 14
        name, *widths, last = self._widths(size)
        genes, spare = self.candidates[0].genes, box.w - name - sum(widths) - last - 10
        strip = min(spare, 32 * len(genes)) if genes and spare >= room_for(genes) else 0
        stretch = min(40, max(0, spare - strip) / (len(widths) + 1))
        edges = [box.x + name + strip + sum(widths[:n]) + n * stretch for n in range(1, len(widths) + 1)]
        edges.append(edges[-1] + last + stretch)
        for heading, x in zip([*self.columns, "copies"], edges, strict=True):
            canvas.text(f"head.{heading}", (x, box.y + 9), heading, colour="muted", align="right")
        copies = Counter(self.chosen)
        for place, index in enumerate(shown):
            row, inner = Box(box.x, box.y + 24 + place * pitch, box.w, pitch), canvas.scope(f"row{index}")
            candidate, ink = self.candidates[index], "muted" if index in self.faded else "ink"
            if index in self.marked:
                inner.rect(
                    "mark", Box(row.x - 4, row.y, edges[-1] - row.x + 10, pitch), 6, fill=pale("accent", 0.82)
                )
            chip = Box(row.x, row.y, name - 4, pitch).inset(0, pitch / 10)
            inner.tile("name", chip, candidate.name, size, 6, fill=candidate.colour)
            if strip:
                draw_genes(inner, chip._replace(x=row.x + name + 6, w=strip - 6), candidate.genes, widest=32)
            cells = [*(column[index] for column in self.columns.values()), str(copies[index] or "")]
            for column, (cell, x) in enumerate(zip(cells, edges, strict=True)):
                inner.text(f"cell{column}", (x, row.cy), cell, size, ink, align="right")
        if len(shown) < count:
            canvas.text("more", (box.x, box.bottom - 9), f"and {count - len(shown):,} more", colour="muted")

    def _draw_bouts(self, canvas: Canvas, box: Box) -> None:
        count = min(self.places, 10)
        canvas.text("bouts", (box.x, box.y + 9), "drawn", colour="muted")
        canvas.text("winners", (box.right, box.y + 9), "winner", colour="muted", align="right")
        rows = box.trim(top=24)._replace(h=min(box.h - 24, 46 * count)).rows(count, 6)
        for turn, row in zip(range(max(0, len(self.bouts) - count), len(self.bouts)), rows, strict=False):
            inner, winner = canvas.scope(f"bout{turn}"), self.candidates[self.chosen[turn]]
            drawn, prize = row.cut_left(row.w - 100, 36)
            for index, cell in zip(self.bouts[turn], drawn.columns(len(self.bouts[turn]), 3), strict=True):
                name, colour, _ = self.candidates[index]
                fill = colour if index == self.chosen[turn] else pale(colour)
                inner.tile(f"entrant{index}", cell, name, 17, 6, fill=fill, tip=name)
            inner.arrow("arrow", [(drawn.right + 6, row.cy), (prize.x - 6, row.cy)], "muted")
            inner.tile("winner", prize, winner.name, 17, 6, fill=winner.colour)

    def _draw_pool(self, canvas: Canvas, box: Box) -> None:
        heading = f"{self.pool}: {len(self.chosen)} of {self.places} places filled"
        count = min(self.places, int(box.w // (self._widths(14)[0] - 6)))
        heading += f"; the latest {count} are shown" * (len(self.chosen) > count)
        canvas.text("pool", (box.x, box.y + 10), heading, colour="muted")
        first = max(0, len(self.chosen) - count)
        row = Box(box.x, box.y + 24, min(box.w, 84 * count), 34)
        for place, cell in enumerate(row.columns(count, 4 if count < 20 else 2), first):
            canvas.rect(f"slot{place}", cell, 6, fill="well")
            if place < len(self.chosen):
                index = self.chosen[place]
                name, colour, _ = self.candidates[index]
                canvas.tile(f"place{place}", cell, name, 17, 6, fill=colour, tip=name, source=f"row{index}/name")

    def sketch(self, grid: Sketch) -> None:
        top = 0
        if self.shares is not None:
            sketch_wheel(
                grid, 0, self.shares, self._slice_colours(), self.pointer, [each.name for each in self.candidates]
            )
            top = 2
        copies, name = Counter(self.chosen), 2 + max(len(candidate.name) for candidate in self.candidates)
        columns = {**self.columns, "copies": [str(copies[index] or "") for index in range(len(self.candidates))]}
        shown, x = self.window(max(1, grid.rows - top - 1)), name
        for line, index in enumerate(shown, top + 1):
            grid.tile(0, line, self.candidates[index].name, self.candidates[index].colour, index in self.marked)
        for heading, cells in columns.items():
            width = max(len(heading), *map(len, cells))
            grid.text(x, top, heading.rjust(width), "muted")
            for line, index in enumerate(shown, top + 1):
                grid.text(x, line, cells[index].rjust(width), bold=index in self.marked)
            x += width + 1


def colours_by_member(members: Sequence[int]) -> dict[int, Colour]:
    """A colour for each member of a generation; its copies share it."""
    return {member: category(index) for index, member in enumerate(dict.fromkeys(members))}
