"""The XML nesting format of ESICUP, the European cutting and packing group.

Pieces refer to polygons by id. The other polygons, most of the file, are no-fit polygons and are not needed.
"""

import math
from xml.etree.ElementTree import Element

import numpy as np

from edu_ga.inputs.numbers import readings
from edu_ga.inputs.source import Source
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.model import Job, Pattern
from edu_ga.topics.nesting.readers.patterns import BadPart, Note, check_size, make_pattern, make_ring, stepped
from edu_ga.wording import counted


def read_esicup(source: Source, root: Element, note: Note) -> Job:
    polygons = {polygon.get("id", ""): polygon for polygon in root.iter("polygon")}
    pieces, boards = root.findall(".//lot/piece"), root.findall(".//boards/piece")
    quantities = [_quantity(piece) for piece in pieces]
    check_size(source, sum(quantities))
    wanted = [(piece, quantity) for piece, quantity in zip(pieces, quantities, strict=True) if quantity]
    if len(wanted) < len(pieces):
        note(f"Skipped {counted(len(pieces) - len(wanted), 'piece')} whose quantity is 0.")
    if len(boards) > 1:
        note(f"Skipped {counted(len(boards) - 1, 'board')}: only the first is used.")
    patterns = tuple(_pattern(piece, quantity, polygons) for piece, quantity in wanted)
    return Job(_width(boards[0], polygons, note) if boards else 0, patterns)


def _width(board: Element, polygons: dict[str, Element], note: Note) -> float:
    outline, *holes = _rings(board, polygons)
    on_edge = (outline == outline.min(axis=0)) | (outline == outline.max(axis=0))
    if holes or len(outline) != 4 or not on_edge.all():
        note("The board is not a plain rectangle; only its extent along y is used.")
    return float(np.ptp(outline[:, 1]))


def _pattern(piece: Element, quantity: int, polygons: dict[str, Element]) -> Pattern:
    outline, *holes = _rings(piece, polygons)
    return make_pattern(_name(piece), outline, holes, quantity, _angles(piece))


def _rings(piece: Element, polygons: dict[str, Element]) -> list[Array]:
    """The outline, then the holes. Components wholly inside the largest are holes; others are joined on."""
    import shapely

    rings = [_ring(piece, component, polygons) for component in piece.findall("component")]
    if not rings:
        raise BadPart(f"piece '{_name(piece)}' has no <component>. Give it one, or remove it.")
    if len(rings) == 1:
        return rings
    largest, *others = sorted(shapely.make_valid(list(map(shapely.Polygon, rings))), key=lambda one: -one.area)
    holes = [other for other in others if largest.contains_properly(other)]
    whole = shapely.union_all([largest, *others]).difference(shapely.union_all(holes))
    if whole.geom_type != "Polygon":
        raise BadPart(f"the components of piece '{_name(piece)}' do not touch. Make each a piece of its own.")
    return [make_ring(_name(piece), ring.coords) for ring in (whole.exterior, *whole.interiors)]


def _ring(piece: Element, component: Element, polygons: dict[str, Element]) -> Array:
    wanted = component.get("idPolygon", "")
    if wanted not in polygons:
        raise BadPart(f"piece '{_name(piece)}' uses polygon '{wanted}', which is not in the file. Add it.")
    segments = list(polygons[wanted].iter("segment"))
    if all("n" in segment.attrib for segment in segments):
        segments.sort(key=lambda segment: _number(piece, segment, "n"))
    ends = [(segment, end) for segment in segments for end in "01" if end == "0" or "x1" in segment.attrib]
    corners = [[_number(piece, segment, axis + end) for axis in "xy"] for segment, end in ends]
    offset = [_number(piece, component, name, "0") for name in ("xOffset", "yOffset")]
    ring: Array = make_ring(_name(piece), corners) + offset
    return ring


def _angles(piece: Element) -> list[float] | None:
    """A piece that lists no orientation may take any."""
    angles = [_number(piece, item, "angle") for item in piece.findall("orientation/enumeration")]
    for interval in piece.findall("orientation/*"):
        if interval.tag == "enumeration":
            continue
        ends = sorted(_number(piece, interval, name) for name in interval.attrib if "step" not in name.lower())
        step = next((_number(piece, interval, name) for name in interval.attrib if "step" in name.lower()), 0)
        if not ends or (not step and ends[-1] - ends[0] >= 359):
            return None
        angles += stepped(_name(piece), ends[0], ends[-1], step or (ends[-1] - ends[0]) / 8 or 1)
    return angles or None


def _quantity(piece: Element) -> int:
    quantity = _number(piece, piece, "quantity", "1")
    if quantity < 0 or quantity != math.floor(quantity):
        raise BadPart(f"the quantity of piece '{_name(piece)}' must be a whole number, 0 or more.")
    return int(quantity)


def _name(piece: Element) -> str:
    return piece.get("id", "unnamed")


def _number(piece: Element, element: Element, name: str, default: str = "") -> float:
    text = element.get(name, default)
    values = readings(text)
    if not values or ("," in text and len(values) > 1):
        raise BadPart(f"piece '{_name(piece)}': {name} in <{element.tag}> must be a number like 2.5, not '{text}'.")
    return next(iter(values.values()))
