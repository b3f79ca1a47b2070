"""Two solutions that did not move into each other: one replacing the other, or the two beside each other."""

from dataclasses import replace

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.fonts import largest_size, text_width
from edu_ga.scene.sketch import Table
from edu_ga.scene.subject import showing
from edu_ga.story.embedding import draw_scaled
from edu_ga.story.model import Moment, Panel

BEFORE_AFTER = "before-after"  # the illustration that a clip ends on


def shows(panel: Panel, subject: object, marked: bool = True) -> Panel:
    """The panel, saying whom it shows: an individual's id, the number of a restart, or the like."""

    def draw(canvas: Canvas, box: Box) -> None:
        with showing(canvas, subject, marked):
            panel.draw(canvas, box)

    return replace(panel, draw=draw)


def before_after(before: Panel, after: Panel, caption: str, stacked: bool = False) -> Moment:
    """Two stages in equal boxes, each under its title and headline. `stacked` suits wide ones, such as lengths."""

    def draw(canvas: Canvas, box: Box) -> None:
        across = [(box.x, box.cy), (box.right, box.cy)]
        canvas.line("divide", across if stacked else [(box.cx, box.y), (box.cx, box.bottom)], "border")
        halves = box.rows(2, 16) if stacked else box.columns(2, 32)
        titles = [before.title, after.title]
        size = max(14, largest_size(titles, halves[0].w, 20, "bold"))
        for name, stage, half, colour in zip(
            ("before", "after"), (before, after), halves, ("ink", "accent"), strict=True
        ):
            inner, y = canvas.scope(name), half.y + 12
            room = (
                half.w
                - 16
                - inner.text("title", (half.x, y), stage.title, size, colour, face="bold", within=half.w)
            )
            figures = stage.headline.split("  ")
            while figures and text_width("  ".join(figures), size, "bold") > room:
                figures.pop()
            inner.text(
                "headline", (half.right, y), "  ".join(figures).strip(), size, colour, align="right", face="bold"
            )
            draw_scaled(inner.scope("in"), half.trim(top=30), stage)

    def table() -> Table:
        return Table("Before and after", [], [[stage.title, stage.headline] for stage in (before, after)])

    stage = Panel(BEFORE_AFTER, "", draw, table=table, wants=10_000)
    return Moment("Before and after", caption, stage, side=(), seconds=4)
