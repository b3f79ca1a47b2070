"""Finds what would make a scene hard to read."""

from collections import Counter

from edu_ga.scene.box import Box
from edu_ga.scene.fonts import SMALLEST
from edu_ga.scene.shapes import Scene


def faults(scene: Scene) -> list[str]:
    """Text that is too small, cut short, outside its panel or over other text; and keys used twice."""
    found = [f"key {key} is used {n} times" for key, n in Counter(s.key for s in scene.shapes).items() if n > 1]
    texts = sorted((shape for shape in scene.shapes if shape.kind == "text"), key=lambda shape: shape.y)
    for index, shape in enumerate(texts):
        box = shape.bounds()
        room = scene.regions.get(shape.key.split("/")[0], Box(0, 0, scene.width, scene.height)).inset(-0.5)
        if shape.h < SMALLEST:
            found.append(f"'{shape.text}' ({shape.key}) is only {shape.h} high")
        if shape.text.endswith("…") and len(shape.text) > 1:
            found.append(f"'{shape.text}' ({shape.key}) is cut short")
        if not (room.contains(box.x, box.y) and room.contains(box.right, box.bottom)):
            found.append(f"'{shape.text}' ({shape.key}) leaves its panel")
        for other in texts[index + 1 :]:
            if other.y - shape.y > 60:
                break
            if (
                other.y - other.h / 2 < box.bottom - 0.5
                and other.x < box.right - 0.1
                and box.x < other.x + other.w - 0.1
            ):
                found.append(f"'{shape.text}' ({shape.key}) overlaps '{other.text}' ({other.key})")
    return found
