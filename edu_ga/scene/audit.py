"""Finds what would make a scene, or the way to it, hard to read."""

from collections import Counter
from collections.abc import Iterator

from edu_ga.scene.box import Box
from edu_ga.scene.fonts import SMALLEST
from edu_ga.scene.shapes import Scene, Shape
from edu_ga.scene.track import between
from edu_ga.scene.tween import tracks

SHARES = (0.1, 0.25, 0.4, 0.55, 0.7, 0.9)


def faults(scene: Scene) -> list[str]:
    """Text that is too small, cut short, outside its panel or over other text; and keys used twice."""
    found = [f"key {key} is used {n} times" for key, n in Counter(s.key for s in scene.shapes).items() if n > 1]
    for shape in (shape for shape in scene.shapes if shape.kind == "text"):
        box = shape.bounds()
        room = scene.regions.get(shape.key.split("/")[0], Box(0, 0, scene.width, scene.height)).inset(-0.5)
        if shape.h < SMALLEST:
            found.append(f"'{shape.text}' ({shape.key}) is only {shape.h} high")
        if shape.text.endswith("…") and len(shape.text) > 1:
            found.append(f"'{shape.text}' ({shape.key}) is cut short")
        if not (room.contains(box.x, box.y) and room.contains(box.right, box.bottom)):
            found.append(f"'{shape.text}' ({shape.key}) leaves its panel")
    return found + [_overlap(scene.shapes[a], scene.shapes[b]) for a, b in _overlapping(scene.shapes)]


def motion_faults(before: Scene, after: Scene) -> list[str]:
    """Text over text in the frames between two scenes. Text that a tile has covered does not count."""
    found, journeys = [], tracks(before, after)
    for share in SHARES:
        shapes = [shape for track in journeys if (shape := between(track, share)).alpha > 0]
        for pair in _overlapping(shapes):
            lower, upper = sorted(pair)
            if not any(_covers(shapes[tile], shapes[upper]) for tile in range(upper - 1, lower, -1)):
                found.append(f"{_overlap(shapes[upper], shapes[lower])}, {share:.0%} of the way")
    return found


def _covers(tile: Shape, text: Shape) -> bool:
    if tile.kind not in ("rect", "circle") or not tile.fill or tile.alpha < 1:
        return False
    room, box = tile.bounds().inset(-1.01), text.bounds()
    return room.contains(box.x, box.y) and room.contains(box.right, box.bottom)


def _overlap(a: Shape, b: Shape) -> str:
    return f"'{a.text}' ({a.key}) overlaps '{b.text}' ({b.key})"


def _overlapping(shapes: list[Shape]) -> Iterator[tuple[int, int]]:
    """The places in the list of each two texts that overlap."""
    texts = sorted((shape.y, place, shape) for place, shape in enumerate(shapes) if shape.kind == "text")
    for index, (y, place, shape) in enumerate(texts):
        left, right, bottom = shape.x + 0.1, shape.x + shape.w - 0.1, y + shape.h / 2 - 0.5
        for other_y, other_place, other in texts[index + 1 :]:
            if other_y - y > 60:
                break
            if other.x < right and left < other.x + other.w and other_y - other.h / 2 < bottom:
                yield place, other_place
