"""The picture of a slide: which panels of which moment, and drawing them."""

from typing import NamedTuple

from edu_ga.errors import unknown
from edu_ga.lecture.model import Click
from edu_ga.lecture.pointing import dimmed_but_for
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.shapes import Scene
from edu_ga.story.before import state_before
from edu_ga.story.clicks import Adjust, Pick
from edu_ga.story.code_panel import side_panels
from edu_ga.story.embedding import scalable
from edu_ga.story.layout import GAP, STRIP
from edu_ga.story.magnify import draw_magnified, magnification
from edu_ga.story.model import Moment, Panel, Path
from edu_ga.story.paths import Tree

LEAST_HEIGHT = 330  # A stage with less is drawn to scale.
LOW_SIDE = 170  # the height of side panels under a wide stage


class Picture(NamedTuple):
    """Panels by the names that an author uses. One that would give an answer away is None, and keeps its place."""

    panels: dict[str, Panel | None]
    caption: str = ""
    warning: str = ""


def named_panels(moment: Moment, depth: int) -> dict[str, Panel]:
    strip = {"strip": moment.strip} if moment.strip else {}
    return {"stage": moment.stage} | strip | {panel.name: panel for panel in side_panels(moment, depth)}


def check_panels(tree: Tree, steps: tuple[Path, ...], names: tuple[str, ...]) -> None:
    known = dict.fromkeys(name for path in steps[:40] for name in named_panels(tree.moment(path), len(path)))
    for name in names:
        if name not in known and not (name == "ancestry" and tree.story.ancestry):
            raise unknown("panel", name, [*known, *["ancestry"] * bool(tree.story.ancestry)])


def picture_of(click: Click, step: int) -> Picture | None:
    scenery = click.scenery
    if scenery is None or scenery.tree is None:
        return Picture({"stage": scenery.picture}) if scenery else None
    tree, path, names = scenery.tree, click.steps[step], scenery.panels
    if "ancestry" in names:
        tree, path = tree.ancestry(path)
        names = tuple("stage" if name == "ancestry" else name for name in names)
    moment = tree.moment(path)
    known = named_panels(moment, len(path))
    usual = ["stage", "strip", *["chart"] * bool(tree.story.compared and len(path) == 1)]
    shown = [name for name in names or usual if name in known] or ["stage"]
    if click.before and (earlier := state_before(tree, path)):
        safe = named_panels(earlier, len(path))
        return Picture({name: safe.get(name) for name in shown})
    caption, warning = moment.caption * scenery.captions, moment.warning() if moment.warning else ""
    return Picture({name: known[name] for name in shown}, caption, warning)


def _boxes(picture: Picture, box: Box) -> dict[str, Box]:
    names = [name for name in picture.panels if name != "strip"]
    boxes = {}
    if "strip" in picture.panels and names:
        box, boxes["strip"] = box.cut_top(box.h - STRIP - GAP, GAP)
    elif not names:
        return {"strip": box.centred(box.w, 1.8 * STRIP)}
    side = [name for name in names if name != "stage"]
    if "stage" not in names:
        return dict(zip(side, box.grid(len(side), min(len(side), 3), GAP), strict=True)) | boxes
    if not side:
        return {"stage": box} | boxes
    wanted = picture.panels["stage"].wants if picture.panels["stage"] else 0
    if wanted > 0.7 * box.w and box.h >= LEAST_HEIGHT + GAP + LOW_SIDE:
        stage, rest = box.cut_top(box.h - LOW_SIDE - GAP, GAP)
        return {"stage": stage} | dict(zip(side, rest.columns(len(side), GAP), strict=True)) | boxes
    stage, rest = box.cut_left(box.w - GAP - max(318, 0.3 * box.w), GAP)
    return {"stage": stage} | dict(zip(side, rest.rows(len(side), GAP), strict=True)) | boxes


def draw_picture(scene: Scene, box: Box, picture: Picture, points: tuple[str, ...] = ()) -> None:
    """A click on a slide goes on to the next, so of a shape's actions only dragging and answering are kept."""
    canvas, regions = Canvas(), {}
    for name, place in _boxes(picture, box).items():
        if not (panel := picture.panels[name]):
            continue
        key = f"card.{name}@{place.x:.0f},{place.y:.0f},{place.w:.0f},{place.h:.0f}"
        Canvas(scene.shapes).rect(key, place, 10, fill="panel", stroke="border")
        regions[panel.name] = place
        scale = magnification(panel, place, name == "stage")
        if name == "stage" and place.h < LEAST_HEIGHT and panel.name != "picture":
            panel = scalable(panel)
        draw_magnified(canvas.scope(panel.name), place, panel, scale)
    shapes = dimmed_but_for(canvas.shapes, regions, points) if points else canvas.shapes
    scene.regions.update(regions)
    scene.shapes.extend(
        s._replace(action=None) if s.action and not isinstance(s.action, Adjust | Pick) else s for s in shapes
    )
