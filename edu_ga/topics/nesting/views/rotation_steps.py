"""A part being turned: first its outline, then its dots, the wrong way and the right way."""

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import Colour
from edu_ga.scene.sketch import Sketch
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.nesting.methods.dots import covered_dots
from edu_ga.topics.nesting.methods.turning import turned_dots
from edu_ga.topics.nesting.model import Pose, turned
from edu_ga.topics.nesting.views.close_up import draw_dots
from edu_ga.topics.nesting.views.partial_layout import PartialLayout
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.topics.nesting.views.tray import Loose, draw_tray, sketch_tray
from edu_ga.wording import counted, number

CODE = [
    "read the part's angle θ",
    "turn its outline by θ",
    "for each cell (x′, y′) of the box:",
    "  x =  x′ cos θ + y′ sin θ",
    "  y = −x′ sin θ + y′ cos θ",
    "  mark it if the part has (x, y)",
]
MOST_DOTS_ACROSS = 40  # a larger part is shown with coarser dots, so that each can be seen


def turning_steps(progress: PartialLayout, position: int) -> list[Moment]:
    """None for a part whose angle is 0."""
    part, angle = progress.order[position], float(progress.stencils.angle[progress.places[position, 2]])
    if not angle:
        return []
    strip, name = progress.strip(position), f"Part {part + 1}"
    drawn = (
        f"This is part {part + 1} as it was drawn. Its gene in the second chromosome holds the angle "
        f"{number(angle)}."
    )
    turn = f"Before the scan looks for a place, the part turns {number(angle)}° anticlockwise."
    return [
        Moment("As drawn", drawn, _outline(progress, part, 0, f"{name}, as drawn"), strip, code=CODE, line=0),
        Moment("Turned", turn, _outline(progress, part, angle, f"{name}, turned"), strip, code=CODE, line=1),
        _dots(progress, position, angle),
    ]


def four_angles(sheet_view: SheetView) -> Moment:
    """The part that is longest for its area, since a turn changes it most."""
    patterns = sheet_view.job.parts
    part = int(np.argmax([np.ptp(pattern.outline, axis=0).max() ** 2 / pattern.area for pattern in patterns]))
    turns = [Loose(part, angle, f"{angle}°") for angle in (0, 90, 180, 270)]

    def stage(parts: list[Loose]) -> Panel:
        return Panel(
            "angles",
            "",
            lambda canvas, box: draw_tray(canvas, box, sheet_view, parts),
            sketch=lambda grid: sketch_tray(grid, grid.pixels, sheet_view, parts),
        )

    caption = f"Part {part + 1} as it was drawn, at 0°, and then after each quarter turn anticlockwise."
    asked = [*turns[:-1], turns[-1]._replace(note="270°?", hidden=True)]
    return Moment("Angles", caption, stage(turns), side=(), code=CODE, line=1, before=lambda: stage(asked))


def _outline(progress: PartialLayout, part: int, angle: float, title: str) -> Panel:
    sheet_view, pattern = progress.sheet_view, progress.sheet_view.job.parts[part]
    centre = np.array(pattern.label[:2])
    radius = 1.05 * float(np.hypot(*(pattern.outline - centre).T).max())
    x, y = -turned(centre, angle)
    pose, span = Pose(x, y, angle), (-radius, radius)

    def draw(canvas: Canvas, box: Box) -> None:
        plot = Plot(box.fit(1, 1), span, span)
        canvas.polygon("before", plot.points(*(pattern.outline - centre).T), stroke="faint", width=2, dash=True)
        sheet_view.draw_part(canvas, plot, part, pose, label=False, width=2)
        middle, hand = plot.at(0, 0), [plot.at(0, 0), plot.at(0.95 * radius, 0)]
        canvas.line("zero", hand, "muted", 1.5, dash=True)
        canvas.polygon("hand", hand, pivot=middle, angle=-angle, stroke="accent", width=3)
        if angle:
            swept = np.radians(np.linspace(0, angle, 40))
            arc = plot.points(0.9 * radius * np.cos(swept), 0.9 * radius * np.sin(swept))
            canvas.line("arc", arc, "accent", 2)
        canvas.circle("pivot", middle, 5, fill="accent")

    def sketch(grid: Sketch) -> None:
        sheet_view.sketch_part(grid, Plot(grid.pixels.fit(1, 1), span, span), part, pose, sheet_view.colour(part))

    return Panel("sheet", title, draw, f"{number(angle)}°", sketch)


def _dots(progress: PartialLayout, position: int, angle: float) -> Moment:
    part, pattern = progress.order[position], progress.sheet_view.job.parts[progress.order[position]]
    extent = np.ptp(pattern.outline, axis=0)
    dot = max(progress.stencils.dot, extent.max() / MOST_DOTS_ACROSS)
    rings = [(ring - pattern.outline.min(axis=0)) / dot for ring in (pattern.outline, *pattern.holes)]
    columns, rows = np.maximum(1, np.ceil(extent / dot)).astype(int).tolist()
    drawn, forwards, backwards = turned_dots(covered_dots(rings, columns, rows, replay=True), angle)
    around = np.pad(forwards, 1)
    enclosed = around[:-2, 1:-1] & around[2:, 1:-1] & around[1:-1, :-2] & around[1:-1, 2:]
    holes, colour = backwards & ~forwards & enclosed, progress.sheet_view.colour(part)
    count = int(holes.sum())
    before = [("As drawn", counted(int(drawn.sum()), "cell"), drawn)]
    after = [
        ("Each cell sent forwards", counted(count, "hole"), forwards + 2 * holes),
        ("Each cell fetched backwards", "no holes", backwards),
    ]
    caption = (
        f"Turned forwards, some cells round to the same place and leave {counted(count, 'hole')}. So "
        "every cell of the "
        "result asks instead where it came from, and none is missed."
    )
    if not count:
        caption = f"At {number(angle)}° these cells leave no hole, so forwards and backwards both work."

    def question() -> Question | None:
        text = f"Each cell of this part is turned {number(angle)}° and rounded to the grid. What comes out?"
        answers = ["A solid turned part", "A turned part with holes in it"]
        stage = _grids(before, colour, angle)
        return Question(text, answers[count > 0], [answers[count == 0], "A turned part with more cells"], stage)

    stage = _grids(before + after, colour, angle)
    strip = progress.strip(position)
    return Moment(
        "Turning cells",
        caption,
        stage,
        strip,
        code=CODE,
        line=5,
        question=question,
        before=lambda: _grids(before, colour, angle),
        seconds=4,
    )


def _grids(grids: list[tuple[str, str, Array]], colour: Colour, angle: float) -> Panel:
    palette = ["well", colour, "bad"]

    def draw(canvas: Canvas, box: Box) -> None:
        side = min((box.w - 24) / 3, box.h - 90)
        cells = box.trim(bottom=30).centred(box.w, side + 60).columns(3, 12)
        if len(grids) > 1:
            note = "The layouts go further: they mark every cell that the part covers any area of."
            canvas.text("whole", (box.cx, box.bottom - 10), note, colour="muted", align="centre")
        for (title, note, dots), cell in zip(grids, cells, strict=False):
            inner, red = canvas.scope(title), dots.max() > 1
            inner.text("title", (cell.cx, cell.y + 12), title, 16, align="centre", within=cell.w + 12)
            draw_dots(inner, cell.trim(top=28, bottom=32), dots, palette)
            inner.text(
                "note", (cell.cx, cell.bottom - 13), note, 20, "bad" if red else "ink", align="centre", face="bold"
            )

    def sketch(grid: Sketch) -> None:
        shown = grids[-2:]
        for index, (title, note, dots) in enumerate(shown):
            left, room = index * grid.columns // 2, (grid.columns // 2 - 1, 2 * grid.rows - 2)
            grid.text(left, 0, f"{title.split()[-1]}: {note}", bold=True)
            corner = np.maximum(0, np.argwhere(shown[-1][2]).mean(axis=0) - np.array(room) / 2).astype(int)
            middle = dots[corner[0] :, corner[1] :][: room[0], : room[1]]
            for x, y in np.argwhere(middle == 1).tolist():  # A hole stays empty, which needs no colour to see.
                grid.dot(left + x, 2 * grid.rows - 1 - y, colour)

    return Panel("dots", "Turning a part that is made of cells", draw, f"{number(angle)}°", sketch, wants=720)
