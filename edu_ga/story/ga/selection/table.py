"""The selection table: individuals and their fitness, the wheel, and the mating pool so far."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import NamedTuple

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, category, pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.genes import Gene, draw_genes, room_for
from edu_ga.scene.sketch import Sketch
from edu_ga.story.ga.selection.wheel import MOST_NAMED, draw_wheel, group_colour, sketch_wheel
from edu_ga.story.model import Panel
from edu_ga.wording import percent

LOWEST_ROW = 20
ROOMY_ROW = 28  # where not all would fit anyway


class Candidate(NamedTuple):
    name: str
    colour: Colour
    genes: Sequence[Gene] = ()


@dataclass(frozen=True)
class SelectionTable:
    """The state of a selection. Individuals are given by their index among the candidates."""

    title: str
    candidates: Sequence[Candidate]
    columns: Mapping[str, Sequence[str]]  # by heading
    places: int
    chosen: Sequence[int] = ()
    marked: Sequence[int] = ()
    shares: Array | None = None
    pointer: float | None = None
    needles: int = 1
    elite: int = 0  # how many of the first places were given outright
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
        if box.w > 880 and self.places <= 12 and box.h / self.places >= 30:
            top, pool = box.cut_left(box.w - 150, 30)
            self._draw_pool_column(canvas, pool)
        else:
            top, pool = box.cut_top(box.h - 66, 8)
            self._draw_pool_row(canvas, pool)
        if self.bouts:
            top, bouts = top.cut_left(top.w * 0.58, 40)
            self._draw_bouts(canvas, bouts)
        elif self.shares is not None or top.w > 900:  # The table stays put when its wheel appears.
            spare = 0 if self.candidates[0].genes else top.w - 30 - sum(self._widths(20))
            side = max(120, min(top.h + 64, max(top.w * 0.46, spare), top.w - 20 - sum(self._widths(14))))
            top, wheel = top.cut_left(top.w - side - 16, 16)
            if self.shares is not None:
                names, colours = [candidate.name for candidate in self.candidates], self._slice_colours()
                draw_wheel(canvas.scope("wheel"), wheel, self.shares, names, colours, self.pointer, self.needles)
        self._draw_table(canvas, top)

    def _slice_colours(self) -> dict[int, Colour]:
        if len(self.candidates) > MOST_NAMED:
            return dict.fromkeys(self.marked, "b")
        return {
            index: pale(candidate.colour, 0.6) if self.marked and index not in self.marked else candidate.colour
            for index, candidate in enumerate(self.candidates)
        }

    def _widths(self, size: float) -> list[float]:
        """Of the names, each column, and the copies."""
        small = _heading_size(size)
        names = max(2.2 * size * (size > 17), 14 + max(text_width(each.name, size) for each in self.candidates))
        columns = [
            max(12, size - 2) + max(text_width(heading, small), text_width(max(cells, key=len), size))
            for heading, cells in self.columns.items()
        ]
        return [names, *columns, 12 + text_width("copies", small)]

    def _draw_table(self, canvas: Canvas, box: Box) -> None:
        count, height, genes = len(self.candidates), box.h - 26, self.candidates[0].genes
        fits = count if count * LOWEST_ROW <= height else max(3, int(height // ROOMY_ROW))
        shown, pitch = self.window(count if count <= fits else fits - 1), min(64, height / min(count, fits))
        wanted = room_for(genes) + 10 if genes and room_for(genes) + 10 + sum(self._widths(14)) < box.w else 0
        sizes = [
            size
            for size in (24, 20, 17)[bool(wanted) :]
            if 1.6 * size < pitch and sum(self._widths(size)) + wanted < box.w
        ]
        size = max([14, *sizes])
        name, *widths, last = self._widths(size)
        spare = box.w - name - sum(widths) - last - 10
        strip = min(spare, 32 * len(genes)) if wanted else 0
        stretch = min(40, max(0, spare - strip) / (len(widths) + 1))
        edges = [box.x + name + strip + sum(widths[:n]) + n * stretch for n in range(1, len(widths) + 1)]
        edges.append(edges[-1] + last + stretch)
        for heading, x in zip([*self.columns, "copies"], edges, strict=True):
            canvas.text(f"head.{heading}", (x, box.y + 10), heading, _heading_size(size), "muted", align="right")
        copies = Counter(self.chosen)
        for place, index in enumerate(shown):
            row, inner = Box(box.x, box.y + 26 + place * pitch, box.w, pitch), canvas.scope(f"row{index}")
            candidate, ink = self.candidates[index], "muted" if index in self.faded else "ink"
            if index in self.marked:
                mark = Box(row.x - 4, row.y, edges[-1] - row.x + 10, pitch)
                inner.rect("mark", mark, 6, fill=pale("accent", 0.82))
            chip = Box(row.x, row.y, name - 4, pitch).inset(0, pitch / 10)
            fill = "b" if index in self.marked and count > MOST_NAMED else candidate.colour
            inner.tile("name", chip, candidate.name, size, 6, fill=fill)
            if strip:
                draw_genes(
                    inner,
                    chip.centred(0, min(chip.h, 36))._replace(x=row.x + name + 6, w=strip - 6),
                    candidate.genes,
                    widest=32,
                )
            cells = [*(column[index] for column in self.columns.values()), str(copies[index] or "")]
            for column, (cell, x) in enumerate(zip(cells, edges, strict=True)):
                inner.text(f"cell{column}", (x, row.cy), cell, size, ink, align="right")
        if len(shown) < count:
            canvas.text("more", (box.x, box.bottom - 9), f"and {count - len(shown):,} more", colour="muted")

    def _draw_bouts(self, canvas: Canvas, box: Box) -> None:
        """A bout that has no one in the pool yet is undecided."""
        count = min(self.places, 10)
        canvas.text("bouts", (box.x, box.y + 10), "drawn", 16, "muted")
        canvas.text("winners", (box.right, box.y + 10), "winner", 16, "muted", align="right")
        rows = box.trim(top=26)._replace(h=min(box.h - 26, 64 * count)).rows(count, 6)
        for turn, row in zip(range(max(0, len(self.bouts) - count), len(self.bouts)), rows, strict=False):
            inner, won = canvas.scope(f"bout{turn}"), self.chosen[turn] if turn < len(self.chosen) else None
            drawn, prize = row.cut_left(row.w - 100, 36)
            size = 22 if row.h > 36 else 17
            for index, cell in zip(self.bouts[turn], drawn.columns(len(self.bouts[turn]), 3), strict=True):
                name, colour, _ = self.candidates[index]
                fill = colour if won in (index, None) else pale(colour)
                inner.tile(f"entrant{index}", cell, name, size, 6, fill=fill, tip=name)
            inner.arrow("arrow", [(drawn.right + 6, row.cy), (prize.x - 6, row.cy)], "muted")
            winner = Candidate("?", "well") if won is None else self.candidates[won]
            inner.tile("winner", prize, winner.name, size, 6, fill=winner.colour)

    def _draw_pool_row(self, canvas: Canvas, box: Box) -> None:
        heading = f"{self.pool}: {len(self.chosen)} of {self.places} places filled"
        count = min(self.places, int(box.w // (self._widths(14)[0] - 6)))
        heading += f"; the latest {count} are shown" * (len(self.chosen) > count)
        heading += "; the elite is outlined" * bool(self.elite)
        canvas.text("pool", (box.x, box.y + 10), heading, 16, "muted", within=box.w)
        row = Box(box.x, box.y + 24, min(box.w, 96 * count), 34)
        self._draw_places(canvas, row.columns(count, 4 if count < 20 else 2), max(0, len(self.chosen) - count), 18)

    def _draw_pool_column(self, canvas: Canvas, box: Box) -> None:
        canvas.text("pool", (box.cx, box.y + 10), self.pool, 17, "muted", align="centre", within=box.w + 16)
        column = box.trim(top=26)._replace(h=min(box.h - 26, 64 * self.places))
        self._draw_places(canvas, column.rows(self.places, 6), 0, 22)

    def _draw_places(self, canvas: Canvas, cells: Sequence[Box], first: int, size: float) -> None:
        for place, cell in enumerate(cells, first):
            canvas.rect(f"slot{place}", cell, 6, fill="well")
            if place < len(self.chosen):
                index, elite = self.chosen[place], place < self.elite
                name, colour, _ = self.candidates[index]
                label = f"{name}: elite" if elite and cell.w > 70 else name
                canvas.tile(
                    f"place{place}", cell, label, size, 6, fill=colour,
                    stroke="ink" if elite else None, width=3, tip=name,
                )  # fmt: skip

    def sketch(self, grid: Sketch) -> None:
        top, names, columns = 0, [each.name for each in self.candidates], dict(self.columns)
        if self.shares is not None:
            sketch_wheel(grid, 0, self.shares, self._slice_colours(), self.pointer, names, self.needles)
            columns["slice ends"] = [percent(end) for end in accumulate(self.shares / self.shares.sum())]
            top = 2
        copies = Counter(self.chosen)
        columns["copies"] = [str(copies[index] or "") for index in range(len(names))]
        shown, x = self.window(max(1, grid.rows - top - 1)), 2 + max(map(len, names))
        if x + sum(1 + max(len(heading), *map(len, cells)) for heading, cells in columns.items()) > grid.columns:
            columns.pop("slice ends", None)
        for line, index in enumerate(shown, top + 1):
            grid.tile(0, line, names[index], self.candidates[index].colour, index in self.marked)
        for heading, cells in columns.items():
            width = max(len(heading), *map(len, cells))
            grid.text(x, top, heading.rjust(width), "muted")
            for line, index in enumerate(shown, top + 1):
                grid.text(x, line, cells[index].rjust(width), bold=index in self.marked)
            x += width + 1
        bouts = "  ".join("-".join(names[index] for index in drawn) for drawn in self.bouts[-6:])
        pool = " ".join(names[index] + " (elite)" * (n < self.elite) for n, index in enumerate(self.chosen))
        lines = [(heading, words) for heading, words in (("Drawn", bouts), (self.pool, pool)) if words]
        for line, (heading, words) in enumerate(lines, top + 1 + len(shown)):
            if line < grid.rows and len(heading) + 2 + len(words) <= grid.columns:
                grid.text(grid.text(0, line, f"{heading}: ", "muted"), line, words)


def _heading_size(size: float) -> float:
    return max(14, size - 6)


def colours_by_member(members: Sequence[int]) -> dict[int, Colour]:
    """A colour for each individual, which its copies share. In a crowd, the shade of its quarter of the wheel."""
    if len(members) > MOST_NAMED:
        return {member: group_colour(index, len(members)) for index, member in enumerate(members)}
    return {member: category(index) for index, member in enumerate(dict.fromkeys(members))}
