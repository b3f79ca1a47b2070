"""From the lines of a drawing to closed outlines: loose ends are joined, and what stays open is reported."""

import itertools
from collections import Counter
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from edu_ga.inputs.source import Source
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.readers.patterns import LARGEST, Note, check_size
from edu_ga.wording import counted, listed, number

MOST_ELEMENTS = 100_000  # in a drawing, once its copies and blocks are written out
FLATNESS = 1 / 2000  # how far a straight piece may stray from its curve, as a share of the stroke's size
SMALL_GAP = 0.02  # of an outline's length: a slip of the hand rather than an open shape


class Stroke(NamedTuple):
    """A closed stroke ends on its first point. `closable` allows a straight line to close an open one."""

    name: str
    points: Array
    closable: bool = False


class Outline(NamedTuple):
    name: str
    polygon: Any  # shapely's, without holes
    order: int  # its place in the file
    assumed: bool = False  # whether a wide gap was closed to make it


@dataclass
class Drawing:
    """Collects what a reader finds."""

    source: Source
    unit: str = ""
    strokes: list[Stroke] = field(default_factory=list)
    skipped: Counter[str] = field(default_factory=Counter)  # by a noun in the singular
    _corners: int = 0

    def add(self, name: str, points: Array, closable: bool = False) -> None:
        if not (np.abs(points) <= LARGEST).all():
            raise self.source.error(f"'{name or 'a line'}' has a coordinate beyond {LARGEST:g}. Correct it.")
        self._corners += len(points)
        check_size(self.source, corners=self._corners // 2)  # Loose lines give each corner twice.
        if len(points) > 1 and np.ptp(points, axis=0).any():
            self.strokes.append(Stroke(name, points, closable))
        else:
            self.skipped["single point"] += 1

    def report(self, note: Note) -> None:
        if skipped := +self.skipped:
            note(f"Skipped {listed((counted(count, noun) for noun, count in skipped.most_common()), 12)}.")


def outlines(drawing: Drawing, note: Note) -> list[Outline]:
    """The simple closed outlines, in the file's order."""
    found, loose = [], {}
    for order, stroke in enumerate(drawing.strokes):
        size = np.ptp(stroke.points, axis=0).max()
        if np.abs(stroke.points[0] - stroke.points[-1]).max() <= 1e-6 * size:
            found.append(Outline(stroke.name, _polygon(stroke.points[:-1]), order))
        else:
            loose[order] = stroke
    found += _joined(loose, drawing, note) if loose else []
    simple = [outline for outline in found if outline.polygon is not None]
    drawing.skipped["flat or self-crossing outline"] += len(found) - len(simple)
    return sorted(simple, key=lambda outline: outline.order)


def _polygon(points: Array) -> Any:
    """None if the outline crosses itself by more than the tiny loops that drawing programs leave at corners."""
    import shapely

    if len(points) < 3:
        return None
    polygon = shapely.Polygon(points)
    if not polygon.is_valid:
        pieces = shapely.get_parts(shapely.get_parts(shapely.make_valid(polygon)))
        polygon = max(pieces, key=lambda piece: piece.area)
        if not polygon.area or polygon.area < 0.99 * shapely.area(pieces).sum():
            return None
        polygon = shapely.Polygon(polygon.exterior)
    return polygon if polygon.area > 1e-9 * polygon.length**2 else None


def _joined(loose: dict[int, Stroke], drawing: Drawing, note: Note) -> list[Outline]:
    import shapely

    lines = _snapped(loose, drawing)
    owners = {point: order for order, line in reversed(lines.items()) for point in line.coords}

    def outline(points: Array, assumed: bool = False) -> Outline:
        order = min(owners[x, y] for x, y in points.tolist())
        return Outline(loose[order].name, _polygon(points), order, assumed)

    faces, bridges, dangles, crossed = map(shapely.get_parts, shapely.polygonize_full(list(lines.values())))
    found = [outline(shapely.get_coordinates(ring)[:-1]) for ring in [*shapely.get_exterior_ring(faces), *crossed]]
    left = []
    for chain in shapely.get_parts(shapely.line_merge(shapely.MultiLineString([*bridges, *dangles]))):
        points = shapely.get_coordinates(chain)
        closed = outline(points, assumed=np.hypot(*(points[0] - points[-1])) > SMALL_GAP * chain.length)
        if closed.polygon is not None and (not closed.assumed or loose[closed.order].closable):
            found.append(closed)
        else:
            left.append(points[0])
    if left:
        x, y = map(number, left[0])
        note(f"Skipped {counted(len(left), 'open line')}, one of which ends at ({x}, {y}). A part must be closed.")
    return found


def _snapped(loose: dict[int, Stroke], drawing: Drawing) -> dict[int, Any]:
    """The strokes as lines, with ends that nearly meet made to meet, and each line only once."""
    import shapely

    sizes = [np.ptp(stroke.points, axis=0).max() for stroke in loose.values()]
    extent = np.ptp(np.concatenate([stroke.points for stroke in loose.values()]), axis=0).max()
    reach = max(1e-9, min(2e-4 * float(extent), 0.02 * float(np.median(sizes))))
    ends: dict[tuple[int, int], Array] = {}

    def meeting(point: Array) -> Array:
        column, row = (point // reach).astype(np.int64).tolist()
        for cell in itertools.product((column, column - 1, column + 1), (row, row - 1, row + 1)):
            if cell in ends:
                return ends[cell]
        return ends.setdefault((column, row), point)

    lines, seen = {}, set()
    for order, stroke in loose.items():
        line = shapely.LineString([meeting(stroke.points[0]), *stroke.points[1:-1], meeting(stroke.points[-1])])
        middle = tuple(meeting(np.array(line.centroid.coords[0]) + 3 * extent))  # shifted clear of the ends
        identity = frozenset([line.coords[0], line.coords[-1], middle])
        if identity in seen and line.length:
            drawing.skipped["repeated line"] += 1
        elif line.length:
            lines[order] = line
        seen.add(identity)
    return lines
