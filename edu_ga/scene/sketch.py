"""Pictures and tables for the terminal, as data."""

import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.colours import Colour, on
from edu_ga.scene.fonts import printable


class Cell(NamedTuple):
    """Text with a look. In a sketch the text is one character, or empty behind a wide one."""

    text: str
    colour: Colour | None = None
    fill: Colour | None = None
    bold: bool = False


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str | Cell]]
    current: int | None = None  # the row to mark and keep in view


class Sketch:
    """A grid of characters. Each is also two square pixels, one above the other, for areas of colour.

    `text`, `tile` and `bar` count in characters; `fill` and `dot` count in pixels, over `pixels`.
    """

    def __init__(self, columns: int, rows: int) -> None:
        self.columns, self.rows = columns, rows
        self.pixels = Box(0, 0, columns, 2 * rows)
        self._colours = np.full((2 * rows, columns), None, dtype=object)
        self._letters: dict[tuple[int, int], Cell] = {}

    def text(
        self, column: float, row: float, text: str, colour: Colour | None = None, fill: Colour | None = None,
        bold: bool = False,
    ) -> int:  # fmt: skip
        """Write text, cut at the edge. Returns the column after it."""
        place = int(column)
        for letter in printable(unicodedata.normalize("NFC", text)):
            wide = unicodedata.east_asian_width(letter) in "WF"
            if place >= 0 and place + wide < self.columns:
                self._letters[place, int(row)] = Cell(letter, colour, fill, bold)
                if wide:
                    self._letters[place + 1, int(row)] = Cell("")
            place += 1 + wide
        return place

    def tile(self, column: float, row: float, text: str, fill: Colour, marked: bool = False) -> int:
        """Text on a colour; a marked tile has the colours reversed and an arrow after it."""
        if marked:
            return self.text(self.text(column, row, text, fill, "outline", bold=True), row, "◂", bold=True)
        return self.text(column, row, text, on(fill), fill)

    def bar(self, column: int, row: int, length: int, share: float, colour: Colour) -> None:
        """A gauge `length` characters long, filled to a share from 0 to 1."""
        full = round(length * min(max(share, 0), 1))
        self.text(self.text(column, row, "█" * full, colour), row, "·" * (length - full), "faint")

    def is_free(self, column: float, row: float, length: int) -> bool:
        """Whether a label would keep clear of the text written so far."""
        return all(
            (place, int(row)) not in self._letters for place in range(int(column) - 1, int(column) + length + 1)
        )

    def dot(self, x: float, y: float, colour: Colour) -> None:
        if 0 <= x < self.columns and 0 <= y < 2 * self.rows:
            self._colours[int(y), int(x)] = colour

    def fill(self, rings: Iterable[Array], colour: Colour) -> None:
        """Colour the pixels whose centres lie in a polygon: its outline, then any holes."""
        ys, xs = np.arange(2 * self.rows)[:, None] + 0.5, np.arange(self.columns) + 0.5
        inside = np.zeros(self._colours.shape, dtype=bool)
        for ring in rings:
            for (x1, y1), (x2, y2) in zip(ring.tolist(), np.roll(ring, -1, axis=0).tolist(), strict=True):
                if y1 != y2:
                    inside ^= ((y1 > ys) != (y2 > ys)) & (xs < x1 + (ys - y1) * (x2 - x1) / (y2 - y1))
        self._colours[inside] = colour

    def lines(self) -> list[list[Cell]]:
        colours = self._colours.tolist()
        pairs = (zip(upper, lower, strict=True) for upper, lower in zip(colours[::2], colours[1::2], strict=True))
        return [
            [self._cell(column, row, *pair) for column, pair in enumerate(own)] for row, own in enumerate(pairs)
        ]

    def _cell(self, column: int, row: int, upper: Colour | None, lower: Colour | None) -> Cell:
        if letter := self._letters.get((column, row)):
            behind = letter.fill or upper or lower
            return letter._replace(fill=behind, colour=letter.colour or (on(behind) if behind else None))
        if upper == lower == "well":  # Blank, so that what lies on it shows without colour too.
            return Cell(" ", fill=upper)
        if upper == lower:
            return Cell("█", upper) if upper else Cell(" ")
        return Cell("▀", upper, lower) if upper else Cell("▄", lower)
