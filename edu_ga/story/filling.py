"""A stage with little in it, drawn larger where there is room, so that it reads from the back of a hall."""

from dataclasses import replace

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.magnify import magnified
from edu_ga.story.model import Panel

MOST = 1.5


def filling(panel: Panel, width: float, height: float) -> Panel:
    """The panel is laid out in at least `width` by `height`, and enlarged to fill its box. It never shrinks."""

    def draw(canvas: Canvas, box: Box) -> None:
        scale, first = max(1, min(box.w / width, box.h / height, MOST)), len(canvas.shapes)
        panel.draw(canvas, Box(*(length / scale for length in box)))
        canvas.shapes[first:] = [magnified(shape, scale) for shape in canvas.shapes[first:]]

    return replace(panel, draw=draw)
