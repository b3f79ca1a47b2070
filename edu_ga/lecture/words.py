"""Sets a slide's words: paragraphs and lists, with emphasis, as large as their room allows."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from edu_ga.lecture.model import Block, Span
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import LINE_SPACING, Canvas
from edu_ga.scene.colours import Colour
from edu_ga.scene.fonts import SMALLEST, Face, text_width

PARAGRAPH_GAP = 0.4  # in font sizes


class Piece(NamedTuple):
    """Text in one face on one line, placed from the top left of all the words."""

    x: float
    y: float
    text: str
    face: Face


class SetWords(NamedTuple):
    pieces: tuple[Piece, ...]
    size: int
    height: float

    def draw(self, canvas: Canvas, x: float, y: float, colour: Colour = "ink", strong: Colour = "accent") -> None:
        for index, piece in enumerate(self.pieces):
            ink = strong if piece.face == "bold" else colour
            canvas.text(str(index), (x + piece.x, y + piece.y), piece.text, self.size, ink, face=piece.face)


def _words(block: Block, width: float, size: int) -> Iterator[list[tuple[str, Face]]]:
    """What must stay on one line, with its space after it. A word wider than the line breaks anywhere."""
    letters: list[tuple[str, Face]] = [
        (letter, "mono" if block.code or span.code else "bold" if span.strong else "sans")
        for span in block.spans
        for letter in span.text
    ]
    for word in re.finditer(r" *[^ ]+(?: %[^ ]*)? *", block.text):
        own = letters[word.start() : word.end()]
        too_wide = text_width(word[0].rstrip(), size, "bold") > width
        yield from ([letter] for letter in own) if too_wide else [own]


def _joined(letters: Sequence[tuple[str, Face]]) -> list[tuple[str, Face]]:
    pieces: list[tuple[str, Face]] = []
    for letter, face in letters:
        pieces.append((pieces.pop()[0] + letter if pieces and pieces[-1][1] == face else letter, face))
    return pieces


def _width(letters: Sequence[tuple[str, Face]], size: int) -> float:
    return sum(text_width(text, size, face) for text, face in _joined(letters))


@lru_cache(maxsize=512)
def set_words(blocks: tuple[Block, ...], width: float, size: int) -> SetWords:
    pieces, y, pitch = list[Piece](), 0.0, size * LINE_SPACING
    for index, block in enumerate(blocks):
        y += PARAGRAPH_GAP * size * bool(index and not (block.code and blocks[index - 1].code))
        left = 1.3 * size * block.depth
        if block.bullet:
            pieces.append(Piece(left, y + pitch / 2, block.bullet, "sans"))
            left += text_width(block.bullet, size) + 0.5 * size
        lines, used = [list[tuple[str, Face]]()], 0.0
        for word in _words(block, width - left, size):
            needs = _width(word, size)
            if used and used + needs - text_width(" ", size) * (word[-1][0] == " ") > width - left - 4:
                lines, used = [*lines, []], 0
            lines[-1] += word
            used += needs
        for line in lines:
            x = left
            for text, face in _joined(line):
                pieces += [Piece(x, y + pitch / 2, text.rstrip(), face)] * bool(text.strip())
                x += text_width(text, size, face)
            y += pitch
    return SetWords(tuple(pieces), size, y)


def fitted_words(blocks: tuple[Block, ...], box: Box, largest: int) -> SetWords:
    """At the largest size that fits, or else at the smallest."""
    attempts = (set_words(blocks, box.w, size) for size in range(largest, SMALLEST, -2))
    return next((words for words in attempts if words.height <= box.h + 1), set_words(blocks, box.w, SMALLEST))


def heading(text: str) -> tuple[Block, ...]:
    return (Block((Span(text, strong=True),)),)
