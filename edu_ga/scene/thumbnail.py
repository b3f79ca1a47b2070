"""A picture shrunk to a thumbnail."""

from collections.abc import Sequence

from edu_ga.scene.box import Box
from edu_ga.scene.shapes import Shape


def draw_thumbnail(shapes: Sequence[Shape], box: Box, prefix: str) -> list[Shape]:
    """The shapes fitted into a box, without their text, tips and actions."""
    drawn = [shape for shape in shapes if shape.kind != "text" and (shape.fill or shape.stroke or shape.cells)]
    if not drawn:
        return []
    bounds = [shape.bounds() for shape in drawn]
    left, top = min(each.x for each in bounds), min(each.y for each in bounds)
    width, height = max(each.right for each in bounds) - left or 1, max(each.bottom for each in bounds) - top or 1
    fitted = box.fit(width, height)
    scale = fitted.w / width
    return [
        shape._replace(
            key=prefix + shape.key,
            x=fitted.x + (shape.x - left) * scale,
            y=fitted.y + (shape.y - top) * scale,
            w=shape.w * scale,
            h=shape.h * scale,
            radius=shape.radius * scale,
            rings=tuple(tuple((x * scale, y * scale) for x, y in ring) for ring in shape.rings),
            width=max(0.5, shape.width * scale),
            tip="",
            action=None,
            source="",
        )
        for shape in drawn
    ]
