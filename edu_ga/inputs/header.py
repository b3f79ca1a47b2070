"""Finding where a table starts, and which of its columns is which."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import islice

from edu_ga.errors import UserError
from edu_ga.inputs.cells import Line, separators, split
from edu_ga.inputs.numbers import readings
from edu_ga.inputs.source import Source
from edu_ga.wording import listed

SEARCHED_ROWS = 200


@dataclass(frozen=True)
class Column:
    """A heading matches in any letter case, with any spaces or punctuation, and with a unit in brackets."""

    name: str
    aliases: Sequence[str] = ()
    optional: bool = False


@dataclass(frozen=True)
class Layout:
    separator: str
    start: int  # the first line that may hold data
    headings: list[str]  # as written; none in a table without a header
    places: dict[str, int]  # each column that was found, by its name
    notes: list[str] = field(default_factory=list)


def key(heading: str) -> str:
    """What is left of a heading when spelling is set aside: 'Due_Date (h)' gives 'duedate'."""
    text = unicodedata.normalize("NFKC", heading).casefold()
    return "".join(filter(str.isalnum, re.sub(r"(?<=.)(\([^()]*\)|\[[^\[\]]*\])\W*$", "", text)))


def find_header(source: Source, columns: Sequence[Column]) -> Layout | None:
    """The row that names every needed column. Of several, a real row beats a comment, then the fullest wins."""
    needed = {column.name for column in columns if not column.optional}
    found = [
        (separator, line, places)
        for separator, lines in _beginnings(source).items()
        for line in lines
        if (places := _places(line, columns)) and needed <= places.keys()
        # Any sentence is a row of words, so one that is cut at spaces must be mostly headings.
        if separator != " " or 2 * len(places) >= len(line.cells) or _is_above_numbers(line, lines)
    ]
    if not found:
        return None
    separator, line, places = max(found, key=lambda item: (not item[1].is_comment, len(item[2]), item[0] != " "))
    if separator == " " and line.cells[0] == "#":
        line = Line(line.number, line.cells[1:])
        places = _places(line, columns)
    keys = [key(cell) for cell in line.cells]
    for place in places.values():
        if keys.count(keys[place]) > 1:
            raise source.error(f"two columns are headed '{line.cells[place]}'. Rename or remove one.", line.number)
    return Layout(separator, line.number + 1, line.cells, places)


def assume_order(source: Source, columns: Sequence[Column]) -> Layout:
    """The layout of a table with no header that we know: its columns are taken to be in the order given."""
    needed = sum(not column.optional for column in columns)
    tables = {
        separator: [line for line in lines if not line.is_comment]
        for separator, lines in _beginnings(source).items()
    }
    separator = max(tables, key=lambda mark: _fit(tables[mark], needed))
    lines = tables[separator]
    full = [line for line in lines if len(line.cells) >= needed]
    if not full:
        raise no_header(source, columns)
    counts = Counter(place for line in full[1:] for place, cell in enumerate(line.cells) if readings(cell))
    numeric = [place for place, count in counts.items() if 2 * count >= len(full) - 1]
    first = next(line for line in full if not numeric or _has_number(line, numeric))
    above = [line for line in lines if line.number < first.number]
    order = {column.name: place for place, column in enumerate(columns)}
    if above and len(above[-1].cells) >= needed and not _places(above[-1], columns).items() <= order.items():
        raise no_header(source, columns)
    width = max(len(line.cells) for line in full if line.number >= first.number)
    places = {column.name: order[column.name] for column in columns if order[column.name] < width}
    note = f"The rows of {source.name} start at line {first.number}; its columns are taken as {listed(places)}."
    return Layout(separator, first.number, [], places, [note] if above else [])


def no_header(source: Source, columns: Sequence[Column]) -> UserError:
    """The error for a table that lacks a needed column, pointing at the row that came nearest."""
    needed = [column.name for column in columns if not column.optional]
    lines = [line for lines in _beginnings(source).values() for line in lines]
    nearest = max(lines, key=lambda line: len(_places(line, columns)), default=None)
    if nearest is None or not (places := _places(nearest, columns)):
        return source.error(f"no row names the columns. Add a first row with {listed(needed, 12)}.")
    absent = listed([f"'{name}'" for name in needed if name not in places], 12)
    return source.error(
        f"there is no column headed {absent}. The table needs {listed(needed, 12)}.", nearest.number
    )


def _beginnings(source: Source) -> dict[str, list[Line]]:
    return {mark: list(islice(split(source, mark), SEARCHED_ROWS)) for mark in separators(source)}


def _places(line: Line, columns: Sequence[Column]) -> dict[str, int]:
    """A column's own name is preferred to an alias, and an earlier alias to a later one."""
    keys = [key(cell) for cell in line.cells[:1000]]
    places: dict[str, int] = {}
    spellings = [(column.name, column.name) for column in columns]
    spellings += [(column.name, alias) for column in columns for alias in column.aliases]
    for name, spelling in spellings:
        wanted = key(spelling)
        if name not in places and wanted and wanted in keys and keys.index(wanted) not in places.values():
            places[name] = keys.index(wanted)
    return places


def _fit(lines: list[Line], needed: int) -> tuple[int, int, bool]:
    """How many rows a separator cuts into enough cells, with no other separator left in them; and into numbers."""
    tail = lines[len(lines) // 2 :]  # Titles are at the top, and are cut by spaces alone.
    full = [line.cells for line in tail if len(line.cells) >= needed]
    clean = [cells for cells in full if all(readings(cell) or not re.search("[\t;,|]", cell) for cell in cells)]
    return len(clean), sum(all(map(readings, cells)) for cells in clean), bool(full)


def _has_number(line: Line, places: Sequence[int]) -> bool:
    return any(readings(line.cells[place]) for place in places if place < len(line.cells))


def _is_above_numbers(line: Line, lines: list[Line]) -> bool:
    below = next((other for other in lines if other.number > line.number), None)
    return below is not None and len(below.cells) == len(line.cells) and any(map(readings, below.cells))
