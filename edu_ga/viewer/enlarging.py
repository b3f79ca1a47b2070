"""One panel over the whole window, with its text enlarged too."""

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.shapes import Scene
from edu_ga.story.embedding import panel_without_clicks
from edu_ga.story.layout import CAPTION
from edu_ga.story.magnify import draw_magnified, magnification
from edu_ga.story.model import Panel

LOW = 260  # the height of a strip, which would look lost in more


def enlarged_scene(
    panel: Panel, is_stage: bool, caption: str, size: tuple[float, float], clicks: bool = True
) -> Scene:
    scene, page = Scene(*size, []), Box(0, 0, *size).inset(10)
    box, words = page.cut_top(page.h - CAPTION * bool(caption), 8)
    box = box.centred(box.w, LOW) if panel.name == "chromosome" else box
    canvas, scene.regions[panel.name] = Canvas(scene.shapes), box
    canvas.rect("enlarged", box, 10, fill="panel", stroke="border")
    scale = magnification(panel, box._replace(h=page.h) if box.h == LOW else box, is_stage)
    draw_magnified(canvas.scope(panel.name), box, panel if clicks else panel_without_clicks(panel), scale)
    canvas.paragraph("caption", words.inset(10, 0), caption, 20)
    return scene
