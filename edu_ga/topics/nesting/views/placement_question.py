"""The question "where will this part land?", with lettered ghosts on the sheet."""

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Panel, Question
from edu_ga.topics.nesting.methods.paper_scan import marked_sheet
from edu_ga.topics.nesting.views.partial_layout import PartialLayout

Spot = tuple[int, int]
REACH = 4  # wrong places lie within this many of the part's own lengths from the right one


def placement_question(progress: PartialLayout, position: int) -> Question | None:
    spots = sorted(_spots(progress, position), key=lambda spot: (-spot[1], spot[0]))  # lettered from the top
    if position == 0 or len(spots) < 2:
        return None
    column, row, stencil = progress.places[position].tolist()
    sheet_view, part = progress.sheet_view, progress.order[position]
    ghosts = {
        letter: progress.stencils.pose_at(*spot, stencil) for letter, spot in zip("ABCD", spots, strict=False)
    }
    centre = np.array(sheet_view.job.parts[part].label[:2])

    def draw(canvas: Canvas, box: Box) -> None:
        plot = sheet_view.draw_sheet(canvas, box)
        sheet_view.draw_parts(canvas, plot, progress.placed(position), faded=True)
        for letter, pose in ghosts.items():
            ghost = canvas.scope(letter)
            sheet_view.draw_part(
                ghost, plot, part, pose, label=False, stroke="ink", width=2.5, dash=True, alpha=0.55
            )
            ghost.circle("disc", plot.at(*pose.apply(centre)), 13, fill="ink")
            ghost.text("letter", plot.at(*pose.apply(centre)), letter, 18, "panel", align="centre", face="bold")

    def sketch(grid: Sketch) -> None:
        plot = sheet_view.sketch_sheet(grid)
        for other, pose in progress.placed(position).items():
            sheet_view.sketch_part(grid, plot, other, pose, pale(sheet_view.colour(other), 0.4))
        for letter, pose in ghosts.items():
            sheet_view.sketch_part(grid, plot, part, pose, "ink")
            x, y = plot.at(*pose.apply(centre))
            grid.text(x, y / 2, letter, bold=True)

    answer = "ABCD"[spots.index((column, row))]
    return Question(
        f"Part {part + 1} is next. Where will it land?",
        f"At {answer}",
        [f"At {letter}" for letter in ghosts if letter != answer],
        Panel("sheet", f"Places for part {part + 1}", draw, sketch=sketch),
    )


def _spots(progress: PartialLayout, position: int) -> list[Spot]:
    """The right place; a gap before it that is a little too small; and free places that the scan reaches later."""
    stencils = progress.stencils
    column, row, stencil = progress.places[position].tolist()
    (width, height), runs = stencils.size[stencil].tolist(), stencils.runs_of(stencil)
    first = max(0, column - REACH * width)
    stop = min(column + (REACH + 1) * width, max(column + width, int(progress.sheet_view.extent / stencils.dot)))
    sheet = marked_sheet(stencils, progress.places[:position], first, stop)
    overlap = _overlaps(sheet, runs, width, height) / (runs[:, 2] - runs[:, 1]).sum()
    columns, rows = np.indices(overlap.shape)
    columns += first
    spots = [(column, row)]
    too_small = (overlap > 0.08) & (overlap < 0.3) & (columns < column)
    for allowed, cost in [
        (too_small, overlap),
        (overlap == 0, rows),  # the lowest, rather than the leftmost
        (overlap == 0, columns),
        (overlap == 0, columns),
    ]:
        apart = [(abs(columns - x) >= width) | (abs(rows - y) >= height) for x, y in spots]
        open_to = allowed & np.all(apart, axis=0)
        if open_to.any() and len(spots) < 4:
            at = np.where(open_to, cost, np.inf).argmin()
            spots.append((int(columns.flat[at]), int(rows.flat[at])))
    return spots


def _overlaps(sheet: Array, runs: Array, width: int, height: int) -> Array:
    """For every position on the sheet, how many of the part's dots would lie on others."""
    below = np.pad(sheet.cumsum(axis=1, dtype=np.int32), ((0, 0), (1, 0)))
    columns, rows = sheet.shape[0] - width + 1, sheet.shape[1] - height + 1
    total = np.zeros((columns, rows), np.int32)
    for x, low, high in runs.tolist():
        total += below[x : x + columns, high : high + rows] - below[x : x + columns, low : low + rows]
    return total
