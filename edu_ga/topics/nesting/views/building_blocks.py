"""What each parent gave a child: the parents' layouts beside the child's, before it relaxes (Fig. 9)."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import Colour, pale
from edu_ga.scene.genes import Gene, draw_genes, gene_cells
from edu_ga.scene.sketch import Cell, Sketch, Table
from edu_ga.story.ga.operators.stage import NEW
from edu_ga.story.model import Lazy, Moment, Panel, Question
from edu_ga.topics.nesting.methods.building_blocks import Link, Origin, building_blocks
from edu_ga.topics.nesting.views.free_layout import FreeLayout
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.wording import counted, listed, number

COLOURS: dict[Origin, Colour] = {"A": "a", "B": "b", "random": NEW}
MARKS: dict[Origin, str] = {"A": "A", "B": "B", "random": "?"}
SOURCES: dict[Origin, str] = {"A": "from parent A", "B": "from parent B", "random": "drawn at random"}


def string_strip(sheet_view: SheetView, links: list[Link], current: int | None = None) -> Panel:
    """The parts in order, and between each two a mark for where that link came from."""
    genes = [Gene(str(link.part + 1), sheet_view.colour(link.part), sheet_view.tip(link.part)) for link in links]
    known = len(links) if current is None else current

    def draw(canvas: Canvas, box: Box) -> None:
        if box.w / len(links) < 44:
            tinted = [gene._replace(colour=COLOURS[link.origin]) for gene, link in zip(genes, links, strict=True)]
            draw_genes(canvas, box, tinted, marked=[] if current is None else [current])
            return
        cells = gene_cells(box._replace(w=box.w + 20), len(links), 72)
        for position, (link, gene, cell) in enumerate(zip(links, genes, cells, strict=True)):
            tile = cell.trim(right=20)
            stroke = "ink" if position == current else None
            canvas.tile(f"genep{link.part}", tile, gene.label, 17, fill=gene.colour, stroke=stroke, width=2.5)
            if 0 < position <= known:
                mark, tip = Box(tile.x - 24, tile.cy - 9, 24, 18), f"This link is {SOURCES[link.origin]}"
                canvas.tile(f"link{link.part}", mark, MARKS[link.origin], 14, 9, fill=COLOURS[link.origin], tip=tip)

    def sketch(grid: Sketch) -> None:
        column = 0
        for position, (link, gene) in enumerate(zip(links, genes, strict=True)):
            if position:
                mark, colour = (MARKS[link.origin], COLOURS[link.origin]) if position <= known else ("-", "faint")
                column = grid.text(column, 0, f"-{mark}-", colour)
            column = grid.tile(column, 0, gene.label, gene.colour, position == current)

    return Panel(
        "chromosome", "String: each link is from parent A, from parent B, or random (?)", draw, sketch=sketch
    )


@dataclass(frozen=True)
class BuildingBlocks:
    """Shows which links of a child came from which parent."""

    sheet_view: SheetView
    parents: dict[Origin, FreeLayout]
    child: FreeLayout
    string: Array
    links: list[Link]

    def moment(self) -> Moment:
        blocks = sorted(building_blocks(self.links), key=len, reverse=True)
        named = [f"{_chain(block)} from {block[1].origin}" for block in blocks]
        caption = "Each part brings its link, but here no part follows the same one as it did in a parent."
        if named:
            caption = f"Building blocks: {listed(named, 3)}. A block may arrive turned, but keeps its shape."
        steps = Lazy(len(self.links), self.link)
        strip = string_strip(self.sheet_view, self.links)
        moment = Moment("Building blocks", caption, self.stage(None), strip, inside=lambda: steps, seconds=4)
        return replace(moment, before=lambda: self.stage(-1))

    def link(self, position: int) -> Moment:
        link, before = self.links[position], self.links[position - 1].part + 1
        name, (_, x, y, angle) = link.part + 1, self.string[position].tolist()
        turn = f"turned {number(round(math.degrees(angle)) % 360)}°"
        placing = f"{self.sheet_view.measure(round(math.hypot(x, y) * self.child.hulls.unit, 1))} away, {turn}"
        if position == 0:
            caption = (
                f"Part {name} leads the string, so it keeps only its angle. Each part is measured from the centre "
                "of the smallest circle round it."
            )
        elif link.followed is None:
            caption = (
                f"Part {name} led its string, so it had no link. A random one joins it to part {before}: {placing}."
            )
        elif link.followed + 1 == before:
            caption = (
                f"Part {name} followed {before} in parent {link.origin} too, so the pair keeps its link: {placing}."
            )
        else:
            caption = (
                f"In parent {link.origin}, part {name} followed {link.followed + 1}. It keeps that link "
                f"({placing}), but now from part {before}, where it may not fit."
            )

        def question() -> Question | None:
            if position == 0 or len(self.parents) < 2:
                return None
            wrong = [source for origin, source in SOURCES.items() if origin != link.origin]
            hint = "It led the string of a parent. " if link.followed is None else ""
            text = f"Part {name} comes next, after {before}. {hint}Where is its link from?"
            return Question(text, SOURCES[link.origin], wrong)

        strip = string_strip(self.sheet_view, self.links, position)
        moment = Moment(f"Part {name}", caption, self.stage(position), strip, question=question, seconds=2.4)
        return replace(moment, before=lambda: self.stage(position - 1))

    def fills(self, position: int | None) -> dict[int, Colour]:
        """The child's parts so far, in the colour of the parent that gave each."""
        shown = self.links if position is None else self.links[: position + 1]
        return {
            link.part: pale(COLOURS[link.origin], 0 if position == place else 0.3)
            for place, link in enumerate(shown)
        }

    def stage(self, position: int | None) -> Panel:
        """The child as far as a position of its string, or all of it. At −1 it has no part yet."""

        def draw(canvas: Canvas, box: Box) -> None:
            wide = box.w > 2.4 * box.h and len(self.parents) == 2
            left, right = box.cut_left(0.4 * box.w, 24)
            *cells, right = box.columns(3, 16) if wide else (*left.rows(2, 8), right)
            sizes = [layout.size for layout in (*self.parents.values(), *[self.child] * wide)]
            frame = max(size[0] for size in sizes), max(size[1] for size in sizes)  # With room, all share a scale.
            for (origin, parent), cell in zip(self.parents.items(), cells, strict=False):
                self._draw_parent(canvas.scope(origin), parent.plot(cell.trim(top=26), frame), origin, position)
            plot = (
                self.child.plot(right.trim(top=26), frame)
                if wide
                else self.child.plot(right.trim(12, 34, 12, 12), self.child.size)
            )
            self._draw_child(canvas.scope("child"), plot, position)

        def table() -> Table:
            rows: list[list[str | Cell]] = [
                [
                    str(link.part + 1),
                    Cell(link.origin, COLOURS[link.origin]),
                    "–" if link.followed is None else str(link.followed + 1),
                ]
                for link in self.links
            ]
            shown = len(self.fills(position))
            return Table("Links", ["part", "from", "followed"], rows[:shown], position if shown else None)

        def sketch(grid: Sketch) -> None:
            self.child.sketch(grid, self.child.size, self.fills(position), position is None)

        faults = counted(len(self.child.overlaps), "overlap") if position is None else ""
        return Panel("blocks", "What each parent gave", draw, faults, sketch, table)

    def _draw_parent(self, canvas: Canvas, plot: Plot, origin: Origin, position: int | None) -> None:
        fills, parent = self.fills(position), self.parents[origin]
        given = [link for link in self.links if link.origin == origin and link.part in fills]
        others = set(range(len(self.links))) - {link.part for link in given}
        canvas.text("name", (plot.box.x, plot.box.y - 14), f"Parent {origin}", 19, face="bold")
        canvas.rect("sheet", parent.sheet(plot), fill="well")
        colours = dict.fromkeys(others, "panel") | {link.part: fills[link.part] for link in given}
        parent.draw_parts(canvas, plot, colours, dim=others)
        own = {link.part for link in given}
        parent.draw_links(
            canvas,
            plot,
            [(link.followed, link.part) for link in given if link.followed in own and link.followed is not None],
        )
        parent.draw_numbers(canvas, plot, sorted(colours, key=others.__contains__))

    def _draw_child(self, canvas: Canvas, plot: Plot, position: int | None) -> None:
        child, fills = self.child, self.fills(position)
        canvas.text("name", (plot.box.x, plot.box.y - 14), "Child, as inherited", 19, face="bold")
        canvas.rect("sheet", child.sheet(plot), fill="well")
        child.draw_parts(canvas, plot, fills)
        if position is None:
            child.draw_faults(canvas, plot, 0.9, overhang=False)
        elif position >= 0:
            self._draw_frames(canvas, plot, position)
        pairs = list(pairwise(self.links[: len(fills)]))
        for intact in (True, False):
            arrows = [(a.part, b.part) for a, b in pairs if (b.followed == a.part) == intact]
            child.draw_links(canvas, plot, arrows, dash=not intact)
        child.draw_numbers(canvas, plot, list(fills)[::-1])

    def _draw_frames(self, canvas: Canvas, plot: Plot, position: int) -> None:
        """The enclosing circles of the part and the one before it, whose centres a link joins."""
        hulls, parts = self.child.hulls, [link.part for link in self.links[max(0, position - 1) : position + 1]]
        for part in parts:
            centre, radius = (
                plot.at(*self.child.centre(part)),
                hulls.radii[part] * hulls.unit * plot.box.w / plot.xs[1],
            )
            canvas.circle(f"circle{part}", centre, radius, stroke="accent", width=1.5)
            canvas.circle(f"centre{part}", centre, 4, fill="accent")
        canvas.line("reach", [plot.at(*self.child.centre(part)) for part in parts], "accent", 2.5)


def _chain(block: list[Link]) -> str:
    names = [str(link.part + 1) for link in block]
    return "–".join(names if len(names) <= 6 else [*names[:2], "…", names[-1]])
