"""The block diagram: subsystems in series, each a stack of units in parallel."""

from collections.abc import Sequence

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import category, pale


def draw_diagram(
    canvas: Canvas, box: Box, units: Sequence[int], most: int, notes: Sequence[str], lit: int | None = None
) -> None:
    """`most` is the tallest stack that the run can have; a note goes under each subsystem."""
    area = box.trim(bottom=20)
    pitch = min(30, area.h / most)
    canvas.line("wire", [(area.x, area.cy), (area.right, area.cy)], "muted", 2)
    for index, (count, cell) in enumerate(zip(units, area.inset(8, 0).columns(len(units)), strict=True)):
        inner, stack = canvas.scope(f"subsystem{index}"), cell.centred(cell.w * 0.74, pitch * (count - 1))
        if index == lit:
            canvas.rect("lit", Box(cell.x, box.y - 3, cell.w, box.h + 5), 6, stroke="accent", width=2)
        inner.rect("rails", stack, fill="panel", stroke="muted", width=2)
        for unit in range(count):
            y = stack.y + unit * pitch
            inner.line(f"lead{unit}", [(stack.x, y), (stack.right, y)], "muted", 2)
            inner.tile(
                f"unit{unit}", Box(cell.cx - cell.w * 0.24, y - pitch * 0.4, cell.w * 0.48, pitch * 0.8),
                "" if unit else str(index + 1), 15, fill=pale(category(index), 0.4) if unit else category(index),
                stroke="outline", tip=f"Subsystem {index + 1}: {'a spare unit' if unit else 'its working unit'}",
            )  # fmt: skip
        inner.text("note", (cell.cx, box.bottom - 8), notes[index], colour="muted", align="centre", within=cell.w)
