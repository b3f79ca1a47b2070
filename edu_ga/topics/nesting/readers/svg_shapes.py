"""The geometry of single SVG elements, worked out by svgelements."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.topics.nesting.readers.strokes import FLATNESS

Size = tuple[float, float]

PIXELS_IN = {"mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96.0, "pt": 96 / 72, "pc": 16.0, "px": 1.0}
SHAPES = {
    "path": (),
    "polygon": (),
    "polyline": (),
    "line": ("x1", "y1", "x2", "y2"),
    "rect": ("x", "y", "width", "height", "rx", "ry"),
    "circle": ("cx", "cy", "r"),
    "ellipse": ("cx", "cy", "rx", "ry"),
}
_NUMBER = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_TRANSFORMS = re.compile(r"([\s,]*(matrix|translate[XY]?|scale[XY]?|rotate|skew[XY]?)\s*\([^()]+\))*[\s,]*")
_PIECES = 16  # for each quarter of an arc and of a Bézier curve, before needless corners are removed


def length(text: str, whole: float) -> float:
    """A length in pixels. A percentage is of `whole`."""
    found = re.fullmatch(rf"\s*({_NUMBER})\s*([a-z%]*)\s*", text.lower())
    scales = PIXELS_IN | {"": 1.0, "%": whole / 100, "em": 16.0, "ex": 8.0}
    if not found or found[2] not in scales:
        raise ValueError(f"'{text}' is not a length")
    return float(found[1]) * scales[found[2]]


def numbers(text: str) -> list[float]:
    if re.sub(rf"{_NUMBER}|[\s,]", "", text):
        raise ValueError(f"'{text[:30]}' is not a list of numbers")
    return [float(word) for word in re.findall(_NUMBER, text)]


def count_numbers(text: str) -> int:
    return re.subn(_NUMBER, "", text)[1]


def matrix(transform: str) -> Array:
    """A transform as a 3 × 3 matrix that multiplies rows of (x, y, 1)."""
    from svgelements import Matrix

    if transform.strip() in ("", "none"):
        return np.eye(3)
    if not _TRANSFORMS.fullmatch(transform):
        raise ValueError(f"'{transform[:40]}' is not a transform")
    parsed = Matrix(transform, ppi=96)
    return np.array([[parsed.a, parsed.b, 0], [parsed.c, parsed.d, 0], [parsed.e, parsed.f, 1]], dtype=np.float64)


def viewport(attributes: Mapping[str, str], outer: Size) -> tuple[Array, Size]:
    """The transform that an <svg> or <symbol> puts on its content, and the size that percentages then refer to."""
    from svgelements import Viewbox

    box = numbers(attributes.get("viewBox", attributes.get("viewbox", "")))
    width, height = (
        length(attributes.get(name, "100%").replace("auto", "100%"), whole)
        for name, whole in zip(("width", "height"), outer, strict=True)
    )
    if not box:
        return np.eye(3), (width, height)
    if len(box) != 4 or min(*box[2:], width, height) <= 0:
        raise ValueError("a viewBox is four numbers, and it and the picture need a width and a height")
    fitted = Viewbox.viewbox_transform(0, 0, width, height, *box, attributes.get("preserveAspectRatio"))
    return matrix(fitted), (box[2], box[3])


def lines_of(tag: str, attributes: Mapping[str, str], page: Size) -> Iterator[Array]:
    """Each separate line of a shape as points, in the element's own coordinates."""
    import svgelements

    if tag in ("polygon", "polyline"):
        points = np.array(numbers(attributes.get("points", "")))
        if len(points) % 2:
            raise ValueError("its last point has an x but no y")
        yield np.concatenate([points, points[:2] if tag == "polygon" else []]).reshape(-1, 2)
    elif tag == "path":
        data = attributes.get("d", "")
        if stray := re.search(r"[^\sMmLlHhVvCcSsQqTtAaZzEe\d.,+-]", data):
            raise ValueError(f"'{stray[0]}' is no path command")
        yield from _flattened(svgelements.Path(data))
    else:
        sizes = {
            name: length(attributes[name], _whole(name, page))
            for name in SHAPES[tag]
            if attributes.get(name, "auto") != "auto"
        }
        needed = {"rect": ("width", "height"), "circle": ("r",), "ellipse": ("rx", "ry")}.get(tag, ())
        if all(sizes.get(name, 0) > 0 for name in needed):
            shape = getattr(svgelements, "SimpleLine" if tag == "line" else tag.title())(**sizes)
            yield from _flattened(shape.segments(transformed=False))


def _whole(name: str, page: Size) -> float:
    if name == "r":
        return math.hypot(*page) / math.sqrt(2)
    return page[0] if "x" in name or name == "width" else page[1]


def _flattened(segments: Any) -> Iterator[Array]:
    from svgelements import Arc, Close, Linear, Move

    points: list[Any] = []
    curved = False
    for segment in segments:
        if isinstance(segment, Move):
            yield from _finished(points, curved)
            points, curved = [], False
        elif not points:  # A command straight after a closed line starts a new one from the same point.
            points = [tuple(segment.start)]
        if not isinstance(segment, Move | Linear):
            quarters = math.ceil(abs(segment.sweep) / (math.pi / 2) - 1e-6) if isinstance(segment, Arc) else 4
            points += np.asarray(segment.npoint(np.linspace(0, 1, _PIECES * max(1, quarters) + 1)))[1:-1].tolist()
            curved = True
        points.append(tuple(segment.end))
        if isinstance(segment, Close):
            yield from _finished(points, curved)
            points, curved = [], False
    yield from _finished(points, curved)


def _finished(points: list[Any], curved: bool) -> Iterator[Array]:
    import shapely

    line = np.array(points, dtype=np.float64)
    if curved and np.isfinite(line).all():
        line = shapely.get_coordinates(shapely.LineString(line).simplify(FLATNESS * np.ptp(line, axis=0).max()))
    if len(line) > 1:
        yield line
