"""A table with a row for each corner, in order round each part. See assets/examples/parts.csv."""

import re
import unicodedata
from itertools import pairwise

import numpy as np

from edu_ga.inputs.numbers import is_missing, readings
from edu_ga.inputs.source import Source
from edu_ga.inputs.table import Column, Row, Table, has_header, read_table
from edu_ga.topics.nesting.model import Job, Pattern
from edu_ga.topics.nesting.readers.patterns import BadPart, Note, check_size, make_pattern
from edu_ga.topics.nesting.readers.sheet import SHEET_NAMES
from edu_ga.wording import listed

_PART_ALIASES = [
    f"{thing} {what}"
    for what in ("name", "", "id", "no")
    for thing in ("part", "piece", "shape", "polygon", "item")
]
X, Y = Column("x", ["x coordinate", "x座標"]), Column("y", ["y coordinate", "y座標"])
COLUMNS = [
    Column("part", [*_PART_ALIASES, "name", "id", "label", "部品", "部品名", "名前"], optional=True),
    X,
    Y,
    Column("quantity", ["qty", "count", "demand", "copies", "個数", "数量"], optional=True),
    Column("angles", ["orientations", "allowed orientations", "rotations", "角度"], optional=True),
    Column("hole", ["ring", "contour", "loop", "穴"], optional=True),
    Column("vertex", ["corner", "point", "order", "頂点"], optional=True),
]
_OUTLINE = ("0", "no", "false", "outer", "outline", "exterior")


def read_vertices(source: Source, note: Note) -> Job:
    table = _table(source, note)
    if table.extra:
        note(f"Skipped the columns that are not about outlines: {listed(table.extra)}.")
    parts = _by_part(table)
    sheet = [row for name in list(parts) if name.lower() in SHEET_NAMES for row in parts.pop(name)]
    quantities = {name: _quantity(rows) for name, rows in parts.items()}
    check_size(source, sum(quantities.values()), len(table.rows))
    if unwanted := [name for name, quantity in quantities.items() if not quantity]:
        note(f"Skipped the parts whose quantity is 0: {listed(unwanted)}.")
    patterns = tuple(_pattern(name, rows, quantities[name]) for name, rows in parts.items() if quantities[name])
    unit = re.search(r"[(\[](\w+)[)\]]$", unicodedata.normalize("NFKC", table.heading("x")).lower())
    return Job(_width(sheet), patterns, unit[1] if unit else "")


def _table(source: Source, note: Note) -> Table:
    """With no header, two columns are x and y, and three are part, x and y."""
    if has_header(source, COLUMNS):
        return read_table(source, COLUMNS, note=note)
    if sum(bool(re.search(r"\d", text)) for _, text in source.lines()[:300]) < 3:
        raise source.error("this is not SVG, DXF, ESICUP XML, sparrow JSON or a table with part, x and y columns.")
    named = [Column("part", _PART_ALIASES), X, Y]
    rows = read_table(source, [Column("first"), Column("second")], headerless=True).rows
    for columns in ([X, Y], named):
        if {len(row.cells) for row in rows} == {len(columns)}:
            table = read_table(source, columns, headerless=True)
            note(f"The rows start at line {table.rows[0].line}, and are taken as {listed(table.places)}.")
            return table
    return read_table(source, named)  # This says which heading is missing.


def _by_part(table: Table) -> dict[str, list[Row]]:
    """A row without a name continues the part above it."""
    if not table.has("part"):
        _check_one_outline(table.rows)
        return {"1": table.rows}
    parts: dict[str, list[Row]] = {}
    name = None
    for row in table.rows:
        name = row.text("part", name)
        parts.setdefault(name, []).append(row)
    return parts


def _check_one_outline(rows: list[Row]) -> None:
    starts = [place for place in range(1, len(rows)) if rows[place].line > rows[place - 1].line + 1]
    if starts and all(last - first >= 3 for first, last in pairwise([0, *starts, len(rows)])):
        raise rows[starts[0]].error(
            "the gap above this row may or may not start a new part. Add a 'part' column, or close the gap."
        )


def _pattern(name: str, rows: list[Row], quantity: int) -> Pattern:
    rings: dict[str, list[Row]] = {}
    for row in rows:
        ring = "" if row.missing("hole") or row.cell("hole").lower() in _OUTLINE else row.cell("hole")
        rings.setdefault(ring, []).append(row)
    outline, *holes = (_corners(rings[ring]) for ring in sorted(rings, key=bool))
    try:
        return make_pattern(name, outline, holes, quantity, _angles(rows))
    except BadPart as error:
        raise rows[0].error(str(error)) from error


def _corners(rows: list[Row]) -> list[tuple[float, float]]:
    if all(row.cell("vertex").isdecimal() for row in rows):
        rows = sorted(rows, key=lambda row: row.number("vertex"))
    return [(row.number("x"), row.number("y")) for row in rows]


def _given_once(rows: list[Row], column: str) -> Row:
    """The row that gives a part's value; any other row that gives one must agree."""
    given = [row for row in rows if not row.missing(column)] or rows[:1]
    for row in given:
        if row.cell(column) != given[0].cell(column):
            raise row.error(f"this part has another '{column}' on line {given[0].line}. Give it once.")
    return given[0]


def _quantity(rows: list[Row]) -> int:
    return _given_once(rows, "quantity").whole("quantity", low=0, default=1)


def _angles(rows: list[Row]) -> list[float] | None:
    row = _given_once(rows, "angles")
    cell = row.cell("angles").replace("°", "")
    if is_missing(cell) or cell.lower() in ("any", "free"):
        return None
    # A comma parts angles, as in 0,90, unless blanks or bars already do and it is a decimal comma: 0 22,5.
    words = re.split(r"[\s;|/]+", cell.replace(", ", " ").strip())
    if len(words) == 1 and not re.fullmatch(r"\d+,\d", cell):
        words = cell.split(",")
    angles = [min(readings(word).values(), key=abs, default=None) for word in words]
    if None in angles:
        raise row.error(f"'angles' must be degrees with spaces between them, such as 0 180, not '{cell}'.")
    return [angle for angle in angles if angle is not None]


def _width(rows: list[Row]) -> float:
    """The sheet is given by its corners, or by the far one alone."""
    heights = [row.number("y") for row in rows]
    width = float(np.ptp(heights)) if len(heights) > 1 else sum(heights)
    if rows and width <= 0:
        raise rows[0].error("the sheet has no extent along y, which is its width. Give its corners.")
    return width
