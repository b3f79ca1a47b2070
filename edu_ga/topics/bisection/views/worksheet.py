"""A stage for working something out: pictures of splits, rows of bits, and a few large lines of arithmetic."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import SMALLEST, largest_size, text_width
from edu_ga.scene.sketch import Sketch, Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.sides import SIDES

MOST_BITS = 200
_LINE, _ROW = 36, 42  # heights


class Line(NamedTuple):
    text: str
    colour: Colour = "ink"
    bold: bool = False


class Figure(NamedTuple):
    heading: str
    picture: Picture | None  # None keeps its place empty


class Row(NamedTuple):
    name: str
    bits: Array
    marked: Collection[int] = ()


def result(text: str) -> Line:
    return Line(text, "accent", True)


@dataclass(frozen=True)
class Worksheet:
    """A lone picture has the lines beside it; otherwise they are underneath."""

    name: str
    title: str
    graph: Graph
    figures: Sequence[Figure]
    lines: Sequence[Line] = ()
    rows: Sequence[Row] = ()

    def moment(self, caption: str, asked: "Worksheet | None" = None) -> Moment:
        """`asked` is the sheet before its result is filled in."""
        return Moment(self.title, caption, self.panel(), side=(), before=asked.panel if asked else None, seconds=4)

    def panel(self) -> Panel:
        return Panel(self.name, self.title, self.draw, "", self.sketch, self.table if self.figures else None)

    def draw(self, canvas: Canvas, box: Box) -> None:
        if not self.figures:
            below = _LINE * len(self.lines) + 16
            area = box.centred(box.w, min(box.h, 22 + 70 * len(self.rows) + below))
            bits, words = area.cut_top(area.h - below, 16)
            self._draw_rows(canvas.scope("bits"), bits)
            self._draw_lines(canvas, words, True)
            return
        if len(self.figures) == 1 and self.lines and not self.rows:
            pictures, words = box.cut_left(box.w * 0.5, 28)
            self._draw_lines(canvas, words.centred(words.w, min(words.h, 52 * len(self.lines))), False)
        else:
            rest, words = box.cut_top(box.h - _LINE * len(self.lines))
            pictures, bits = rest.cut_top(rest.h - (_ROW * len(self.rows) + 30 if self.rows else 0), 6)
            self._draw_lines(canvas, words, True)
            if self.rows:
                self._draw_rows(canvas.scope("bits"), bits)
        areas = pictures.columns(len(self.figures), 24)
        size = max(SMALLEST, largest_size([figure.heading for figure in self.figures], areas[0].w, 22, "bold"))
        for index, ((heading, picture), area) in enumerate(zip(self.figures, areas, strict=True)):
            own, room = canvas.scope(f"figure{index}"), area.trim(top=30 if heading else 0, bottom=4)
            own.text("heading", (area.cx, area.y + 12), heading, size, align="centre", face="bold", within=area.w)
            if picture:
                picture.draw_alone(own, room)

    def _draw_lines(self, canvas: Canvas, box: Box, centred: bool) -> None:
        size = max(SMALLEST, largest_size([line.text for line in self.lines] or [""], box.w, 26, "bold"))
        for index, (line, row) in enumerate(zip(self.lines, box.rows(len(self.lines)), strict=True)):
            canvas.text(
                f"line{index}", (row.cx if centred else row.x, row.cy), line.text, size, line.colour,
                align="centre" if centred else "left", face="bold" if line.bold else "sans", within=row.w,
            )  # fmt: skip

    def _draw_rows(self, canvas: Canvas, box: Box) -> None:
        count = min(len(self.graph), MOST_BITS)
        margin = 14 + max(text_width(row.name, 18, "bold") for row in self.rows)
        head, area = box.centred(min(box.w, margin + 76 * count), box.h).cut_top(22)
        draw_names(canvas, head.trim(left=margin), self.graph, count)
        for index, (row, line) in enumerate(zip(self.rows, area.rows(len(self.rows), 6), strict=True)):
            canvas.text(f"name{index}", (line.x, line.cy), row.name, 18, face="bold")
            for place, cell in enumerate(bit_cells(line.trim(left=margin), count)):
                bit, stroke = int(row.bits[place]), "ink" if place in row.marked and cell.w > 16 else None
                canvas.tile(f"{index}.{place}", cell, "01?"[bit], 22, fill=SIDES[bit], stroke=stroke, width=3.5)

    def sketch(self, sketch: Sketch) -> None:
        top = 0
        for place, (heading, picture) in enumerate(self.figures, 1):
            if picture and not self.rows:
                sketch.text(0, top, heading, bold=True)
                picture.sketch_sides(sketch, top + bool(heading))
                spare = len(self.lines) + 3 * (len(self.figures) - place)
                top = picture.sketch_edges(sketch, top + 2 + bool(heading), spare)
        if self.rows:
            margin = 1 + max(len(row.name) for row in self.rows)
            pitch = sketch_names(sketch, margin, top, self.graph)
            for top, row in enumerate(self.rows, top + 1):  # noqa: B020
                sketch.text(0, top, row.name, bold=True)
                for place, bit in enumerate(row.bits[: sketch.columns].tolist()):
                    sketch.tile(
                        margin + pitch * place, top, "01?"[bit], SIDES[bit], pitch > 1 and place in row.marked
                    )
            top += 1
        for row_number, line in enumerate(self.lines, top + (top + len(self.lines) < sketch.rows)):
            sketch.text(0, row_number, line.text, line.colour, bold=line.bold)

    def table(self) -> Table:
        return next(picture for _, picture in self.figures if picture).table()


def bit_cells(line: Box, count: int) -> list[Box]:
    return line.columns(count, 6 if line.w > 40 * count else 2 if line.w > 12 * count else 0)


def draw_names(canvas: Canvas, head: Box, graph: Graph, count: int) -> None:
    """Over rows of bits: the nodes' names if there is room, or else what the colours mean."""
    cells = bit_cells(head, count)
    size = largest_size(list(graph.names[:count]), cells[0].w, 18)
    if size >= SMALLEST:
        for place, cell in enumerate(cells):
            canvas.text(f"node{place}", (cell.cx, head.y + 9), graph.names[place], size, align="centre")
        return
    part = f"; the first {count} of {len(graph):,}" if count < len(graph) else ""
    canvas.text("key", (head.x, head.y + 9), f"a bit for each node: violet 0, yellow 1{part}", 16, "muted")


def sketch_names(sketch: Sketch, left: int, top: int, graph: Graph) -> int:
    """The nodes' names over their bits, if they fit. Returns how many characters each bit gets."""
    pitch = 1 + max(map(len, graph.names))
    if left + pitch * len(graph) - 1 > sketch.columns:
        return 1 + (left + 2 * len(graph) <= sketch.columns)
    for place, name in enumerate(graph.names):
        sketch.text(left + pitch * place, top, name, "muted")
    return pitch
