"""Pictures that every nesting lesson draws to explain: the problem, and layouts side by side."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.genes import Gene, draw_genes
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.nesting.views.sheet import Poses, SheetView
from edu_ga.topics.nesting.views.tray import Loose, draw_tray, sketch_tray
from edu_ga.wording import counted, number, percent

CODE = ["cut every part from the sheet", "let no two parts overlap", "use as little length as possible"]
MOST_SHAPES = 15
MOST_GENES = 8


class Layout(NamedTuple):
    """One of several that are shown together."""

    heading: str
    poses: Poses
    length: float
    genes: Sequence[Gene] = ()
    marked: Collection[int] = ()  # positions among the genes


def problem(sheet_view: SheetView, poses: Poses, length: float) -> Moment:
    """The parts, beside one way to lay them out. With no poses, beside the rectangle that they must fill."""
    job = sheet_view.job
    shapes = [
        Loose(job.kinds.index(kind), note=f"× {pattern.quantity}" * (pattern.quantity > 1))
        for kind, pattern in enumerate(job.patterns[:MOST_SHAPES])
    ]
    parts, measure = counted(len(job.parts), "part"), sheet_view.measure
    left = f"The {parts}" if len(job.patterns) <= MOST_SHAPES else f"Some of the {parts}"
    right = f"One layout: {measure(length)} long" if poses else "The rectangle to fill"
    sheet_view = sheet_view.showing(length)

    def draw(canvas: Canvas, box: Box) -> None:
        tray, sheet = box.cut_left(0.46 * box.w, 20)
        _heading(canvas.scope("tray"), tray, left)
        _heading(canvas, sheet, right)
        plot = sheet_view.draw_sheet(canvas, sheet.trim(top=20))
        sheet_view.draw_parts(canvas, plot, poses)
        sheet_view.draw_mark(canvas, plot, "length", length)
        draw_tray(canvas.scope("tray"), tray.trim(top=36), sheet_view, shapes, plot.x(1) - plot.x(0))

    def sketch(grid: Sketch) -> None:
        tray, sheet = grid.pixels.trim(top=2).columns(2, 2)
        grid.text(0, 0, left, bold=True)
        grid.text(sheet.x, 0, right, bold=True)
        sketch_tray(grid, tray, sheet_view, shapes)
        sheet_view.sketch(grid, poses, box=sheet)

    caption = f"The {parts} were cut from a rectangle {measure(length)} long and {measure(job.width)} wide."
    if poses:
        caption = (
            f"The sheet is {measure(job.width)} wide. This layout is {measure(length)} long, so the parts cover "
            f"{number(job.least_length * job.width)} of an area of {number(length * job.width)}, or "
            f"{percent(job.density(length), 0)}."
        )
    return Moment("The problem", caption, Panel("problem", "", draw, sketch=sketch), code=CODE, line=2, side=())


def side_by_side(label: str, caption: str, sheet_view: SheetView, layouts: Sequence[Layout]) -> Moment:
    """To one scale. Its `before` leaves the last sheet empty."""
    sheet_view = sheet_view.showing(max(layout.length for layout in layouts))
    stage, hidden = _layouts_panel(sheet_view, layouts), [*layouts[:-1], layouts[-1]._replace(poses={})]
    moment = Moment(label, caption, stage, code=CODE, line=2, side=(), seconds=4)
    return replace(moment, before=lambda: _layouts_panel(sheet_view, hidden))


def _layouts_panel(sheet_view: SheetView, layouts: Sequence[Layout]) -> Panel:
    headings = [f"{each.heading}: {sheet_view.measure(each.length) if each.poses else '?'}" for each in layouts]
    with_genes = all(0 < len(layout.genes) <= MOST_GENES for layout in layouts)

    def draw(canvas: Canvas, box: Box) -> None:
        columns, top = box.columns(len(layouts), 16), 24 + 54 * with_genes
        height = min(box.h, top + 76 + columns[0].w * sheet_view.job.width / sheet_view.extent)
        for index, (layout, heading, column) in enumerate(zip(layouts, headings, columns, strict=True)):
            inner, column = canvas.scope(f"layout{index}"), column.centred(column.w, height)
            _heading(inner, column, heading)
            if with_genes:
                pitch = min(column.w / len(layout.genes), 30 + 12 * max(len(gene.label) for gene in layout.genes))
                row = Box(column.x, column.y + 36, column.w, 36).centred(pitch * len(layout.genes), 36)
                draw_genes(inner, row, layout.genes, marked=layout.marked, widest=pitch)
            plot = sheet_view.draw_sheet(inner, column.trim(top=top))
            sheet_view.draw_parts(inner, plot, layout.poses)
            if layout.poses:
                sheet_view.draw_mark(inner, plot, "length", layout.length)

    def sketch(grid: Sketch) -> None:
        columns = grid.pixels.trim(top=2 + 2 * with_genes).columns(len(layouts), 2)
        for layout, heading, column in zip(layouts, headings, columns, strict=True):
            grid.text(column.x, 0, heading[: int(column.w)], bold=True)
            grid.text(column.x, 1, " ".join(gene.label for gene in layout.genes)[: int(column.w)] * with_genes)
            sheet_view.sketch(grid, layout.poses, box=column)

    return Panel("layouts", "", draw, sketch=sketch, wants=300 * len(layouts))


def _heading(canvas: Canvas, box: Box, text: str) -> None:
    size = max(SMALLEST, largest_size([text], box.w, 24, "bold"))
    canvas.text("heading", (box.cx, box.y + 14), text, size, align="centre", face="bold", within=box.w)
