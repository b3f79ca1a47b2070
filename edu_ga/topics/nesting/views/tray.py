"""Parts that lie loose, beside the sheet."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas, Style
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Sketch
from edu_ga.topics.nesting.model import Pose, turned
from edu_ga.topics.nesting.views.sheet import SheetView

NOTE = 28  # the height of the words under a part


class Loose(NamedTuple):
    part: int
    angle: float = 0
    note: str = ""
    faded: bool = False
    marked: bool = False
    hidden: bool = False  # only its note shows


def _size(sheet_view: SheetView, loose: Loose) -> tuple[float, float]:
    width, height = np.ptp(turned(sheet_view.job.parts[loose.part].outline, loose.angle), axis=0).tolist()
    return width, height


def lying(sheet_view: SheetView, loose: Loose, box: Box, scale: float) -> tuple[Plot, Pose]:
    """A plot just large enough for the part, in the middle of a box, and the part's pose in it."""
    width, height = _size(sheet_view, loose)
    x, y = -turned(sheet_view.job.parts[loose.part].outline, loose.angle).min(axis=0)
    return Plot(box.centred(width * scale, height * scale), (0, width), (0, height)), Pose(x, y, loose.angle)


def _arranged(
    sheet_view: SheetView, box: Box, parts: Sequence[Loose], gap: float, note: float
) -> tuple[list[Box], float]:
    """A slot for each part, in the rows that allow the largest scale, and that scale."""
    width, height = np.max([_size(sheet_view, loose) for loose in parts], axis=0).tolist()

    def scale(across: int) -> float:
        rows = math.ceil(len(parts) / across)
        return float(min((box.w / across - gap) / width, (box.h / rows - gap - note) / height))

    across = max(range(1, len(parts) + 1), key=scale)
    return box.grid(len(parts), across), max(scale(across), 1e-9)


def draw_tray(
    canvas: Canvas, box: Box, sheet_view: SheetView, parts: Sequence[Loose], most: float = math.inf
) -> None:
    """All to one scale, of at most `most` units for one of the job's, in reading order."""
    note = NOTE * any(loose.note for loose in parts)
    slots, scale = _arranged(sheet_view, box, parts, 22, note)
    scale, tallest = min(scale, most), max(_size(sheet_view, loose)[1] for loose in parts)
    for index, (loose, slot) in enumerate(zip(parts, slots, strict=True)):
        inner, slot = canvas.scope(f"loose{index}"), slot.centred(slot.w, min(slot.h, tallest * scale + note + 22))
        if loose.marked:
            inner.rect("mark", slot.inset(3), 8, stroke="accent", width=3)
        plot, pose = lying(sheet_view, loose, slot.trim(bottom=note), scale)
        style: Style = {"fill": pale(sheet_view.colour(loose.part), 0.8), "stroke": "faint"} if loose.faded else {}
        if not loose.hidden:
            sheet_view.draw_part(inner, plot, loose.part, pose, False, **style)
            sheet_view.draw_grid(inner, plot, "panel")
            sheet_view.draw_label(inner, plot, loose.part, pose, style)
        where, ink = (slot.cx, slot.bottom - 20), "muted" if loose.faded else "ink"
        inner.text("note", where, loose.note, 22 if slot.w > 110 else 16, ink, align="centre", within=slot.w)


def sketch_tray(sketch: Sketch, box: Box, sheet_view: SheetView, parts: Sequence[Loose]) -> None:
    slots, scale = _arranged(sheet_view, box, parts, 1, 2)
    if sheet_view.cell and scale * sheet_view.cell >= 1:
        scale = int(scale * sheet_view.cell) / sheet_view.cell  # Every cell then has as many pixels.
    for loose, slot in zip(parts, slots, strict=True):
        plot, pose = lying(sheet_view, loose, slot.trim(bottom=2), scale)
        colour = "faint" if loose.faded else sheet_view.colour(loose.part)
        if not loose.hidden:
            sheet_view.sketch_part(sketch, plot, loose.part, pose, colour)
        words = f"{loose.part + 1} {loose.note}".strip() + "◂" * loose.marked
        sketch.text(slot.cx - len(words) / 2 + 0.5, (slot.bottom - 1) // 2, words, bold=loose.marked)
