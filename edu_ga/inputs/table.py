"""The one reader of tables: CSV and its relatives, as people and spreadsheets save them.

table = read_table(source, [Column("item", ["name"]), Column("weight"), Column("value", optional=True)])
weights = {row.text("item"): row.number("weight", low=0) for row in table.rows}
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from edu_ga.errors import UserError
from edu_ga.inputs.cells import Line, split
from edu_ga.inputs.header import Column, Layout, assume_order, find_header, key, no_header
from edu_ga.inputs.numbers import decimal_marks, is_missing, readings
from edu_ga.inputs.source import Source

__all__ = ["Column", "Row", "Table", "has_header", "read_table"]

_TOTALS = frozenset({"total", "totals", "grandtotal", "sum", "summe", "gesamt", "合計", "総計", "計"})


@dataclass(frozen=True, eq=False)
class Table:
    source: Source
    layout: Layout
    lines: list[Line] = field(repr=False)
    _marks: dict[int, set[str]] = field(default_factory=dict, repr=False)

    @cached_property
    def rows(self) -> list["Row"]:
        return [Row(self, line.number, line.cells) for line in self.lines]

    @cached_property
    def places(self) -> dict[str, int]:
        """Where each column is: those asked for under their names, the others under their headings."""
        places = dict(self.layout.places)
        for place, heading in enumerate(self.layout.headings):
            if heading and place not in self.layout.places.values():
                places[f"{heading} (column {place + 1})" if heading in places else heading] = place
        return places

    @property
    def extra(self) -> list[str]:
        """The headings of the columns that were not asked for, from left to right. Rows give their cells too."""
        return [name for name in self.places if name not in self.layout.places]

    def has(self, column: str) -> bool:
        return column in self.places

    def heading(self, column: str) -> str:
        """A column's heading as the user wrote it."""
        return self.layout.headings[self.places[column]] if self.layout.headings and self.has(column) else column

    def decimal_mark(self, column: str, written: str) -> str | None:
        """The decimal mark that holds for a cell such as 1,234, which has `written` in it. None if in doubt."""
        own = self._marks_in(self.places[column])
        seen = own or {mark for place in self.places.values() for mark in self._marks_in(place)}
        usual = {";": ",", ",": "."}.get(self.layout.separator)
        if not seen:
            return written if written == (usual or ".") else None
        if seen == {written} or (len(seen) == 1 and (own or written != usual)):
            return next(iter(seen))
        return None

    def _marks_in(self, place: int) -> set[str]:
        if place not in self._marks:
            self._marks[place] = decimal_marks(line.cells[place] for line in self.lines if place < len(line.cells))
        return self._marks[place]


@dataclass(frozen=True, eq=False, slots=True)
class Row:
    """Where a method takes a `default`, it stands for a missing cell or column; without one, that is an error."""

    table: Table = field(repr=False)
    line: int
    cells: list[str]

    def cell(self, column: str) -> str:
        """The cell as written, or "" if there is none."""
        place = self.table.places.get(column, len(self.cells))
        return self.cells[place] if place < len(self.cells) else ""

    def missing(self, column: str) -> bool:
        """Whether the cell is empty, a dash or 'n/a'."""
        return is_missing(self.cell(column))

    def text(self, column: str, default: str | None = None) -> str:
        """A name. 'NA' and 'None' are names like any other; only an empty cell or a dash is missing."""
        cell = self.cell(column)
        if not is_missing(cell) or any(map(str.isalpha, cell)):
            return cell
        if default is None:
            raise self._absent(column)
        return default

    def number(
        self, column: str, low: float = -math.inf, high: float = math.inf, default: float | None = None
    ) -> float:
        """A finite number from `low` to `high`. '90 %' is 0.9."""
        if self.missing(column):
            if default is None:
                raise self._absent(column)
            return default
        value = self._value(column)
        if not low <= value <= high:
            limits = f"{low:,.12g} or more" if high == math.inf else f"from {low:,.12g} to {high:,.12g}"
            raise self._wrong(column, f"{high:,.12g} or less" if low == -math.inf else limits)
        return value

    def whole(self, column: str, low: float = -math.inf, high: float = math.inf, default: int | None = None) -> int:
        value = self.number(column, low, high, default)
        if value != int(value):
            raise self._wrong(column, "a whole number")
        return int(value)

    def share(self, column: str, default: float | None = None) -> float:
        """A number from 0 to 1, written as 0.9, as 90 %, or as 90 under a heading with % in it."""
        if self.missing(column):
            return self.number(column, default=default)
        value = self._value(column)
        if {"%", "％"} & set(self.table.heading(column)) and not {"%", "％"} & set(self.cell(column)):
            value = round(value / 100, 15)
        if not 0 <= value <= 1:
            raise self._wrong(column, "from 0 to 1, or a percentage with its % sign")
        return value

    def error(self, message: str) -> UserError:
        """An error that names the file and this row's line."""
        return self.table.source.error(message, self.line)

    def _value(self, column: str) -> float:
        cell = self.cell(column)
        values = readings(cell)
        if not values:
            raise self._wrong(column, "a number")
        if len(set(values.values())) == 1:
            return next(iter(values.values()))
        mark = self.table.decimal_mark(column, min(values, key=lambda mark: abs(values[mark])))
        if mark is None:
            small, large = sorted(values.values(), key=abs)
            raise self.error(
                f"'{cell}' under '{self.table.heading(column)}' could be {small:g} or {large:g}. "
                "Write thousands without a separator, or add a 0 after the decimals."
            )
        return values[mark]

    def _absent(self, column: str) -> UserError:
        return self.error(f"there is nothing under '{self.table.heading(column)}'. Fill it in, or remove the row.")

    def _wrong(self, column: str, wanted: str) -> UserError:
        return self.error(f"'{self.table.heading(column)}' must be {wanted}, not '{self.cell(column)[:40]}'.")


def has_header(source: Source, columns: Sequence[Column]) -> bool:
    """Whether the file is a table that names these columns: for telling formats apart."""
    return find_header(source, columns) is not None


def read_table(
    source: Source,
    columns: Sequence[Column],
    headerless: bool = False,
    note: Callable[[str], None] = lambda text: None,
) -> Table:
    """A table of at least one row. If `headerless`, a file may leave out the header and keep `columns`' order."""
    layout = find_header(source, columns) or (assume_order(source, columns) if headerless else None)
    if layout is None:
        raise no_header(source, columns)
    lines = [
        line
        for line in split(source, layout.separator, strict=True)
        if line.number >= layout.start and not line.is_comment and line.cells != layout.headings
    ]
    for text in layout.notes:
        note(text)
    if layout.headings and len(lines) > 1 and _is_total(lines[-1], lines[:-1]):
        note(f"Line {lines.pop().number} of {source.name} holds totals, and was left out.")
    if not lines:
        raise source.error("there are no rows under the header. Add some.", layout.start - 1)
    for line in lines:
        if layout.headings and len(line.cells) > len(layout.headings):
            raise source.error(
                f"this row has {len(line.cells)} cells, but the header has {len(layout.headings)}. Give every "
                'column a heading, and put "quotes" round a name or number that has the separator in it.',
                line.number,
            )
    return Table(source, layout, lines)


def _is_total(last: Line, others: list[Line]) -> bool:
    """A last row that is called a total, and in which some number is the sum of those above it."""
    if key(next(cell for cell in last.cells if cell)) not in _TOTALS:
        return False
    for place, cell in enumerate(last.cells):
        for mark, total in readings(cell).items():
            above = (readings(line.cells[place]).get(mark, 0) for line in others if place < len(line.cells))
            if math.isclose(sum(above), total, rel_tol=1e-3):
                return True
    return False
