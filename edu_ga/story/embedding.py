"""Showing one story's panels inside another: scaled to less room, and without their clicks."""

from dataclasses import replace

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.fonts import SMALLEST
from edu_ga.scene.shapes import Shape
from edu_ga.story.model import Lazy, Moment, Moments, Panel

LEAST_STAGE = (600, 350)  # every stage is laid out to work in this much room


def draw_scaled(canvas: Canvas, box: Box, panel: Panel) -> None:
    """Text never goes under the smallest size, so labels that would then collide are left out."""
    scale = min(1, box.w / LEAST_STAGE[0], box.h / LEAST_STAGE[1])
    first, kept = len(canvas.shapes), list[Box]()
    panel.draw(canvas, Box(0, 0, box.w / scale, box.h / scale))
    drawn, canvas.shapes[first:] = canvas.shapes[first:], []
    for shape in (_scaled(shape, box, scale) for shape in drawn):
        if shape.kind == "text":
            shape = shape._replace(x=max(box.x - 6, min(shape.x, box.right + 6 - shape.w)))
            bounds = shape.bounds()
            if shape.w > box.w + 12 or shape.text.endswith("…") or any(_touch(bounds, other) for other in kept):
                continue
            kept.append(bounds)
        canvas.shapes.append(shape)


def _scaled(shape: Shape, box: Box, scale: float) -> Shape:
    x, y = box.x + shape.x * scale, box.y + shape.y * scale
    if shape.kind == "text":
        size = max(SMALLEST, round(shape.h * scale))
        width = shape.w * size / shape.h
        return shape._replace(x=x + (shape.w * scale - width) / 2, y=y, w=width, h=size, action=None)
    rings = tuple(tuple((round(px * scale, 1), round(py * scale, 1)) for px, py in ring) for ring in shape.rings)
    return shape._replace(
        x=x, y=y, w=shape.w * scale, h=shape.h * scale, radius=shape.radius * scale, rings=rings, action=None
    )


def _touch(a: Box, b: Box) -> bool:
    return a.y < b.bottom - 0.5 and b.y < a.bottom - 0.5 and a.x < b.right and b.x < a.right


def scalable(panel: Panel) -> Panel:
    """A stage that can be given any box."""
    return replace(panel, draw=lambda canvas, box: draw_scaled(canvas, box, panel))


def panel_without_clicks(panel: Panel) -> Panel:
    def draw(canvas: Canvas, box: Box) -> None:
        first = len(canvas.shapes)
        panel.draw(canvas, box)
        canvas.shapes[first:] = [shape._replace(action=None) for shape in canvas.shapes[first:]]

    return replace(panel, draw=draw)


def without_clicks(moment: Moment) -> Moment:
    """A moment, and all inside it, without clicks: they would lead to paths of the story that it came from."""

    def inside() -> Moments:
        steps = moment.inside() if moment.inside else ()
        return Lazy(len(steps), lambda index: without_clicks(steps[index]))

    return replace(
        moment,
        stage=panel_without_clicks(moment.stage),
        strip=moment.strip and panel_without_clicks(moment.strip),
        side=None if moment.side is None else [panel_without_clicks(panel) for panel in moment.side],
        inside=inside if moment.inside else None,
    )
