"""Pointing at things in a slide's picture: they stay as they are, and the rest is dimmed."""

import re
from collections.abc import Mapping, Sequence

from edu_ga.scene.box import Box
from edu_ga.scene.colours import pale
from edu_ga.scene.shapes import Shape

DIMMED = 0.72
_AREA = re.compile(r"(\d{1,3}(?:\.\d+)?),(\d{1,3}(?:\.\d+)?),(\d{1,3}(?:\.\d+)?),(\d{1,3}(?:\.\d+)?)")


def is_area(point: str) -> bool:
    return bool(_AREA.fullmatch(point))


def _plain(text: str) -> str:
    return " ".join(re.sub("[−–—]", "-", text).replace("’", "'").casefold().split())


def _within(inner: Box, outer: Box) -> bool:
    outer = outer.inset(-2)
    return outer.contains(inner.x, inner.y) and outer.contains(inner.right, inner.bottom)


def pointed_at(shapes: Sequence[Shape], regions: Mapping[str, Box], point: str) -> set[int]:
    """The indices of the shapes in a panel or an area, or with this label, or with these words in their tip."""
    if point in regions:
        return {index for index, shape in enumerate(shapes) if shape.key.startswith(f"{point}/")}
    if area := _AREA.fullmatch(point):
        stage, (left, top, right, bottom) = next(iter(regions.values())), (float(n) / 100 for n in area.groups())
        box = Box(
            stage.x + left * stage.w, stage.y + top * stage.h, (right - left) * stage.w, (bottom - top) * stage.h
        )
        bounds = (shape.bounds() for shape in shapes)
        return {
            index
            for index, own in enumerate(bounds)
            if box.contains(own.cx, own.cy) and own.w * own.h < 2 * box.w * box.h
        }
    wanted = _plain(point)
    phrase = re.compile(rf"(?<!\w){re.escape(wanted)}(?!\w)")
    labels = {shape.key for shape in shapes if shape.text and _plain(shape.text) == wanted}
    found = {
        index
        for index, shape in enumerate(shapes)
        if shape.key in labels or f"{shape.key}.label" in labels or (wanted and phrase.search(_plain(shape.tip)))
    }
    boxes = [(index, shapes[index]) for index in found if shapes[index].kind not in ("text", "line")][:200]
    for index, shape in enumerate(shapes):  # A thing keeps what is drawn on it, and a bare area all that is in it.
        own = shape.bounds()
        if any(
            (index > under or not thing.visible) and _within(own, thing.bounds()) and thing.covers(own.cx, own.cy)
            for under, thing in boxes
        ):
            found.add(index)
    return found


def dimmed_but_for(shapes: Sequence[Shape], regions: Mapping[str, Box], points: Sequence[str]) -> list[Shape]:
    """If nothing is found, as before the thing has appeared, nothing is dimmed."""
    bright = set[int]().union(*(pointed_at(shapes, regions, point) for point in points))
    return [shape if not bright or index in bright else _dimmed(shape) for index, shape in enumerate(shapes)]


def _dimmed(shape: Shape) -> Shape:
    if shape.kind == "text":
        return shape if shape.key.endswith("/title") else shape._replace(alpha=shape.alpha * 0.55)
    return shape._replace(
        fill=shape.fill and pale(shape.fill, DIMMED),
        stroke=shape.stroke and pale(shape.stroke, DIMMED),
        palette=tuple(pale(colour, DIMMED) for colour in shape.palette),
    )
