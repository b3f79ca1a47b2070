"""The fonts, and measuring text. Every back end draws text at the width measured here."""

import importlib.util
import unicodedata
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import Literal

import pygame.font

Face = Literal["sans", "bold", "mono"]
SMALLEST = 14  # no text is smaller
_FILES = {"sans": "DejaVuSans.ttf", "bold": "DejaVuSans-Bold.ttf", "mono": "DejaVuSansMono.ttf"}
_FALLBACKS = "notosanscjkjp,notosansjp,yugothic,meiryo,msgothic,hiraginosans,arialunicodems,ipagothic"
_MEASURED_AT = 200  # large enough that hinting does not matter


@cache
def font_file(face: Face) -> str:
    """A DejaVu font that matplotlib ships, found without the cost of importing matplotlib."""
    spec = importlib.util.find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    return str(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / _FILES[face])


@cache
def fallback_file() -> str | None:
    """A system font for the glyphs that DejaVu lacks."""
    pygame.font.init()
    return pygame.font.match_font(_FALLBACKS)


@lru_cache(maxsize=128)
def font(file: str, pixels: int) -> pygame.font.Font:
    pygame.font.init()
    return pygame.font.Font(file, pixels)


def runs(text: str, face: Face) -> list[tuple[str, str]]:
    """The text cut into (font file, piece)."""
    if text.isascii():
        return [(font_file(face), text)]
    return [(file, "".join(piece)) for file, piece in groupby(text, lambda letter: _file_for(letter, face))]


@cache
def _file_for(letter: str, face: Face) -> str:
    own = font_file(face)
    return own if font(own, _MEASURED_AT).metrics(letter)[0] else fallback_file() or own


def printable(text: str) -> str:
    """Text on one line, with control characters turned into spaces."""
    if text.isprintable():
        return text
    return "".join(" " if unicodedata.category(letter) in ("Cc", "Cs", "Zl", "Zp") else letter for letter in text)


@lru_cache(maxsize=16384)
def _em_width(text: str, face: Face) -> float:
    return (
        sum(font(file, _MEASURED_AT).size(piece)[0] for file, piece in runs(printable(text), face)) / _MEASURED_AT
    )


def text_width(text: str, size: float, face: Face = "sans") -> float:
    return _em_width(text, face) * size


def shortened(text: str, width: float, size: float, face: Face = "sans") -> str:
    """The text, cut and ended with … if it is wider than `width`."""
    if text_width(text, size, face) <= width:
        return text
    text = text[: int(4 * width / size) + 1]
    while text and text_width(f"{text}…", size, face) > width:
        text = text[:-1]
    return f"{text.rstrip()}…" if text else ""


def largest_size(texts: list[str], width: float, most: float, face: Face = "sans") -> float:
    """The largest size up to `most` at which every text fits the width. It may be below SMALLEST."""
    widest = max((_em_width(text, face) for text in texts), default=0)
    return min(most, int(width / widest)) if widest else most


def wrapped(text: str, width: float, size: float, face: Face = "sans") -> list[str]:
    """Lines no wider than `width`, broken at spaces (but not before a per cent sign)."""
    lines: list[str] = []
    used, space = 0.0, text_width(" ", size, face)
    for word in text.replace(" %", "\N{NO-BREAK SPACE}%").split(" "):
        needs = text_width(word, size, face)
        if lines and used + space + needs <= width - 2:
            lines[-1] += f" {word}"
            used += space + needs
        else:
            lines.append(shortened(word, width, size, face))
            used = needs
    return lines
