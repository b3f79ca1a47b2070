"""Drawing a panel larger than it was laid out, text and all."""

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.shapes import Shape
from edu_ga.story.clicks import Adjust, Scrub
from edu_ga.story.layout import draw_panel
from edu_ga.story.model import Panel

STAGE_ROOM = (720, 420)  # A stage is magnified only as far as leaves it this much room,
SIDE_ROOM = (380, 260)  # and a side panel this much.
MOST = 1.8


def magnification(panel: Panel, box: Box, is_stage: bool) -> float:
    width, height = STAGE_ROOM if is_stage else SIDE_ROOM
    return max(1, min(box.w / max(width, panel.wants + 28), box.h / height, MOST))


def draw_magnified(canvas: Canvas, box: Box, panel: Panel, scale: float) -> None:
    first = len(canvas.shapes)
    draw_panel(canvas, Box(box.x / scale, box.y / scale, box.w / scale, box.h / scale), panel)
    if scale != 1:
        canvas.shapes[first:] = [magnified(shape, scale) for shape in canvas.shapes[first:]]


def magnified(shape: Shape, scale: float) -> Shape:
    action = shape.action
    if isinstance(action, Scrub):
        path_at = action.path_at
        action = Scrub(lambda x: path_at(x / scale))
    elif isinstance(action, Adjust):
        changes_at = action.changes_at
        action = Adjust(lambda x, y: changes_at(x / scale, y / scale))
    return shape._replace(
        x=shape.x * scale,
        y=shape.y * scale,
        w=shape.w * scale,
        h=shape.h * scale,
        radius=shape.radius * scale,
        rings=tuple(tuple((x * scale, y * scale) for x, y in ring) for ring in shape.rings),
        width=shape.width * scale,
        action=action,
    )
