"""From a drawing's outlines to a job: which are parts, which are holes, and which is the sheet."""

import re
from collections import Counter, defaultdict
from typing import Any

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.topics.nesting.model import Job, Pattern
from edu_ga.topics.nesting.readers.patterns import MOST_PARTS, Note, check_size, make_pattern
from edu_ga.topics.nesting.readers.sheet import SHEET_NAMES
from edu_ga.topics.nesting.readers.strokes import Drawing, Outline, outlines
from edu_ga.wording import counted, number

MOST_OUTLINES = 10 * MOST_PARTS  # parts and holes together
_SHEETS = SHEET_NAMES | {"bin", "stock"}


def job_of(drawing: Drawing, note: Note) -> Job:
    """An outline inside a part is a hole, and one inside a hole is a part again. Parts may be turned freely."""
    found = _distinct(outlines(drawing, note), drawing)
    if len(found) > MOST_OUTLINES:
        raise drawing.source.error(
            f"there are {len(found):,} outlines; the limit is {MOST_PARTS:,} parts, or {MOST_OUTLINES:,} with "
            "their holes. Nest them in batches."
        )
    sheets = [outline for outline in found if _is_called(outline, _SHEETS) and _is_rectangle(outline)]
    if 0 < len(sheets) < len(found):
        note(f"The rectangle called '{sheets[0].name}' is the sheet.")
    else:
        sheets = _unnamed_sheet(found, note)
    drawing.skipped["further sheet"] += len(sheets[1:])
    parts = _with_holes([outline for outline in found if outline not in sheets], drawing)
    check_size(drawing.source, len(parts))
    if assumed := sum(outline.assumed for outline, _ in parts):
        note(f"Closed {counted(assumed, 'open outline')} with a straight line.")
    drawing.report(note)
    return Job(float(_tidy(_size(sheets[0]))[1]) if sheets else 0, _patterns(parts), drawing.unit)


def _distinct(found: list[Outline], drawing: Drawing) -> list[Outline]:
    """Programs often write a shape twice, once to fill it and once to stroke it."""
    firsts: dict[tuple[str, ...], Outline] = {}
    for outline in found:
        shape = outline.polygon
        firsts.setdefault(
            tuple(f"{n:.7g}" for n in (*shape.bounds, shape.area, *shape.centroid.coords[0])), outline
        )
    drawing.skipped["repeated outline"] += len(found) - len(firsts)
    return list(firsts.values())


def _is_called(outline: Outline, words: frozenset[str]) -> bool:
    return re.sub(r"[\W\d_]+$", "", outline.name.lower()) in words


def _size(outline: Outline) -> Array:
    left, bottom, right, top = outline.polygon.bounds
    return np.array([right - left, top - bottom])


def _is_rectangle(outline: Outline) -> bool:
    return bool(outline.polygon.area >= 0.9999 * _size(outline).prod())


def _unnamed_sheet(found: list[Outline], note: Note) -> list[Outline]:
    """Nesting programs draw the sheet as a large rectangle, either beside the parts or round them."""
    import shapely

    if len(found) < 3:
        return []
    largest, *others = sorted(found, key=lambda outline: -outline.polygon.area)
    if not _is_rectangle(largest) or _is_called(largest, frozenset({"part"})):
        return []
    area, shapes = largest.polygon.area, [outline.polygon for outline in others]
    inside = shapely.covers(largest.polygon.buffer(1e-6 * area**0.5), shapes)
    filled = shapely.area(shapes).sum() / area
    called = f"The {' × '.join(map(number, _size(largest)))} rectangle"
    beside = not inside.any() and len(others) >= 5 and shapes[0].area <= area / 4 and filled >= 0.2
    outermost = _parents(others).count(-1)
    if beside or (inside.all() and outermost > 1 and (filled >= 0.5 or outermost < len(others))):
        note(f"{called} was taken as the sheet. If it is a part, name it or its layer 'part'.")
        return [largest]
    if inside.all():
        note(f"{called} was taken as a part with holes. If it is the sheet, name it or its layer 'sheet'.")
    return []


def _parents(found: list[Outline]) -> list[int]:
    """For each outline, the smallest one that it lies in, or -1."""
    import shapely

    shapes = np.array([outline.polygon for outline in found], dtype=object)
    tree, areas, parents = shapely.STRtree(shapes), shapely.area(shapes), np.full(len(found), -1)
    for outer in np.argsort(-areas).tolist():
        within = tree.query(shapes[outer], "covers")
        parents[within[areas[within] < areas[outer]]] = outer
    return [int(parent) for parent in parents]


def _with_holes(found: list[Outline], drawing: Drawing) -> list[tuple[Outline, list[Any]]]:
    parents = _parents(found)
    holes: dict[int, list[Any]] = {}  # by part
    for index in sorted(range(len(found)), key=lambda index: -found[index].polygon.area):
        outline, parent = found[index], parents[index]
        if parent not in holes:
            holes[index] = []
        elif not outline.assumed and found[parent].polygon.contains_properly(outline.polygon):
            holes[parent].append(outline.polygon)
        else:
            drawing.skipped["marking" if outline.assumed else "edge-touching hole"] += 1
    return [(found[index], _merged(holes[index])) for index in sorted(holes)]


def _merged(holes: list[Any]) -> list[Any]:
    """Holes that overlap or touch are one hole."""
    import shapely

    if shapely.MultiPolygon(holes).is_valid:
        return holes
    return list(shapely.get_parts(shapely.union_all(holes)))


def _patterns(parts: list[tuple[Outline, list[Any]]]) -> tuple[Pattern, ...]:
    """Each part is moved to the origin. Copies of one shape under one name become a quantity."""
    copies: defaultdict[tuple[Any, ...], list[list[Array]]] = defaultdict(list)
    for outline, holes in parts:
        origin, size = outline.polygon.bounds[:2], _size(outline).max()
        rings = [_tidy(np.array(shape.exterior.coords) - origin, size) for shape in (outline.polygon, *holes)]
        copies[outline.name, *(ring.tobytes() for ring in rings)].append(rings)
    shared = Counter(name for name, *_ in copies)
    numbers: Counter[str] = Counter()
    patterns = []
    for (name, *_), (rings, *others) in copies.items():
        numbers[name] += 1
        label = name if name and shared[name] == 1 else f"{name or 'part'} {numbers[name]}"
        patterns.append(make_pattern(label, rings[0], rings[1:], 1 + len(others)))
    return tuple(patterns)


def _tidy(lengths: Array, size: float = 0) -> Array:
    """Rounded to nine digits, which clears the dust that transforms leave on whole numbers."""
    tidy: Array = np.round(lengths, 8 - int(np.floor(np.log10(size or lengths.max())))) + 0.0
    return tidy
