"""A default clip's picture: one large panel, at most one chart, and a short caption."""

from collections.abc import Sequence
from typing import TypeVar

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.fonts import largest_size
from edu_ga.scene.shapes import Scene
from edu_ga.story.code_panel import side_panels
from edu_ga.story.embedding import LEAST_STAGE, scalable
from edu_ga.story.layout import GAP, STRIP, draw_panel
from edu_ga.story.model import Path, Stop
from edu_ga.story.paths import Tree

Item = TypeVar("Item")

ZOOM = 4 / 3  # how much larger than in the window everything is drawn, to be read at half a slide's width
CAPTION = 76
CAPTION_SIZE = 28
TWO_LINE_SIZE = 25
CHART = 300  # its width


def spread(items: Sequence[Item], count: int) -> list[Item]:
    """At most `count` of the items, evenly spaced, always with the last."""
    if len(items) <= count:
        return list(items)
    return [items[round((len(items) - 1) * (1 - place / max(1, count - 1)))] for place in reversed(range(count))]


def stop_path(tree: Tree, stop: Stop) -> Path | None:
    """Where a stop is; None if it names a moment that this run lacks."""
    if not isinstance(stop.at, str):
        return stop.at
    name = stop.at.partition("/")[0]
    return tree.read(stop.at) if name in ("best", "end") or tree.find(name) else None


def compose_stop(tree: Tree, path: Path, stop: Stop, size: tuple[float, float]) -> Scene:
    """`size` is the canvas that the window would use. A stop without a caption gives that room to the picture."""
    width, height = max(size[0] / ZOOM, 900), size[1] * max(1 / ZOOM, 900 / size[0])
    scene, moment = Scene(width, height, []), tree.moment(path)
    canvas, page = Canvas(scene.shapes), Box(0, 0, width, height).trim(GAP, GAP, GAP)
    body, words = page.cut_top(page.h - (CAPTION if stop.caption else GAP))
    side = {panel.name: panel for panel in side_panels(moment, len(path))}
    large, placed = side.get(stop.panel, moment.stage), []
    if stop.strip and moment.strip:
        body, strip = body.cut_top(body.h - STRIP - GAP, GAP)
        placed.append((moment.strip, strip))
    chart = side.get(stop.chart)
    if chart and chart is not large and large.wants <= body.w - CHART - GAP - 28:
        body, beside = body.cut_left(body.w - CHART - GAP, GAP)
        placed.append((chart, beside))
    cramped = body.w - 28 < LEAST_STAGE[0] or body.h - 52 < LEAST_STAGE[1]
    placed.insert(0, (scalable(large) if cramped else large, body))
    for panel, box in placed:
        canvas.rect(f"card@{box.x:.0f},{box.y:.0f},{box.w:.0f},{box.h:.0f}", box, 10, fill="panel", stroke="border")
        scene.regions[panel.name] = box
    for panel, box in placed:
        draw_panel(canvas.scope(panel.name), box, panel)
    if stop.caption:
        fitting = largest_size([stop.caption], words.w - 1, CAPTION_SIZE)
        box = words.inset(0, 19 if fitting >= TWO_LINE_SIZE else 4)
        canvas.paragraph("caption", box, stop.caption, max(fitting, TWO_LINE_SIZE), align="centre")
    return scene
