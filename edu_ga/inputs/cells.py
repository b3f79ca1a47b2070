"""Cutting text into rows of cells."""

import csv
import io
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from edu_ga.inputs.source import Source

SEPARATORS = ("\t", ";", ",", "|", " ")  # in the order in which they are believed
MOST_ROWS = 500_000

_INVISIBLE = str.maketrans("", "", "\u200b\u200e\u200f\u2060\ufeff")
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)


class Line(NamedTuple):
    number: int
    cells: list[str]  # trimmed, and without empty ones at the end

    @property
    def is_comment(self) -> bool:
        """ "# a remark" is one, but "#7" may be a name."""
        first = self.cells[0]
        return first.startswith("#") and (len(self.cells) == 1 or first[1:2] in ("", " ", "#"))


def separators(source: Source) -> tuple[str, ...]:
    """The separators that the file may be using."""
    text = source.text()
    if hint := _EXCEL_HINT.match(text):
        return (hint[1],)
    return tuple(separator for separator in SEPARATORS if separator in text) or (",",)


def split(source: Source, separator: str, strict: bool = False) -> Iterator[Line]:
    """The rows that are not empty. A space stands for any run of blanks. Only `strict` reports broken quotes."""
    text = source.text().translate(_INVISIBLE)
    if text.count("\n") > MOST_ROWS:
        raise source.error(f"a table may have up to {MOST_ROWS:,} rows. Give a smaller one.")
    text = _EXCEL_HINT.sub("\n", text, count=1) if _EXCEL_HINT.match(text) else text
    text = text.replace("\t", " ") if separator == " " else text
    rows = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    start = 1
    try:
        for row in rows:
            if strict and any(cell.count("\n") and separator in cell.partition("\n")[2] for cell in row):
                _check_closed(text, separator, start, rows.line_num)
            cells = [_tidied(cell) for cell in row]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                yield Line(start, cells)
            start = rows.line_num + 1
    except csv.Error as error:
        if strict:
            raise source.error('a quotation mark (") is never closed. Close it or remove it.', start) from error


def _check_closed(text: str, separator: str, first: int, last: int) -> None:
    """A cell that runs over several lines may be a stray quotation mark swallowing rows."""
    lines = [f"{line}\n" for line in text.split("\n", last)[first - 1 : last]]
    list(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True))


def _tidied(cell: str) -> str:
    cell = " ".join(cell.split()) if "\n" in cell else cell.strip()
    return cell if cell.isascii() else unicodedata.normalize("NFC", cell)
