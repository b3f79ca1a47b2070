"""The pseudocode, with the current line marked."""

from collections.abc import Sequence
from dataclasses import replace

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import SMALLEST, largest_size
from edu_ga.scene.sketch import Table
from edu_ga.story.glossary import glossary_panel
from edu_ga.story.model import Moment, Panel


def code_panel(lines: Sequence[str], current: int) -> Panel:
    def draw(canvas: Canvas, box: Box) -> None:
        pitch = min(32, box.h / len(lines))
        size = max(SMALLEST, largest_size(list(lines), box.w, min(17, int(pitch) - 3), "mono"))
        canvas.rect(
            "mark", Box(box.x - 6, box.y + current * pitch, box.w + 12, pitch), 5, fill=pale("accent", 0.82)
        )
        for row, line in enumerate(lines):
            at, colour = (box.x, box.y + (row + 0.5) * pitch), "ink" if row == current else "muted"
            canvas.text(f"line{row}", at, line, size, colour, face="mono", within=box.w + 8)

    return Panel(
        "code", "Where we are", draw, table=lambda: Table("Where we are", [], [[x] for x in lines], current)
    )


def side_panels(moment: Moment, depth: int) -> list[Panel]:
    """All of a moment's side panels. The pseudocode comes last at the top level, and first further in.

    The glossary follows them, and is shown only on request.
    """
    code = [code_panel(moment.code, moment.line or 0)] if moment.code else []
    panels = [*(moment.side or ()), *code] if depth == 1 else [*code, *(moment.side or ())]
    if not moment.glossary:
        return panels
    glossary = glossary_panel(moment, moment.glossary)
    # The terminal shows the first table unasked, and that should not be the glossary.
    tabled = any(panel and panel.table for panel in (moment.stage, moment.strip, *(moment.side or ())))
    return [*panels, glossary if tabled else replace(glossary, table=None)]
