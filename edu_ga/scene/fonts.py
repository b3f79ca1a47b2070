"""The fonts, and measuring text. Every back end draws text at the width measured here."""

import importlib.util
import sys
import unicodedata
import warnings
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import groupby
from pathlib import Path
from typing import Literal

import pygame.font
import pygame.image

Face = Literal["sans", "bold", "mono"]
SMALLEST = 14  # no text is smaller
_FILES = {"sans": "DejaVuSans.ttf", "bold": "DejaVuSans-Bold.ttf", "mono": "DejaVuSansMono.ttf"}
_FALLBACKS = (
    *("notosanscjkjp", "notosansjp", "yugothic", "meiryo", "msgothic", "hiraginosans", "hiraginokakugothicpro"),
    *(
        "ipagothic",
        "takaogothic",
        "vlgothic",
        "arialunicodems",
        "droidsansfallback",
        "microsoftyahei",
        "malgungothic",
    ),
)
_IN_NO_FONT = "\U0010fffd"
_missing: list[str] = []  # the letters met so far that no font has
_MEASURED_AT = 200  # large enough that hinting does not matter


@cache
def font_file(face: Face) -> str:
    """A DejaVu font that matplotlib ships, found without the cost of importing matplotlib."""
    spec = importlib.util.find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    return str(Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / _FILES[face])


@cache
def fallback_files() -> list[str]:
    """System fonts for the glyphs that DejaVu lacks."""
    pygame.font.init()
    with warnings.catch_warnings(action="ignore"):  # pygame warns where it cannot list the system's fonts.
        return [file for name in _FALLBACKS if (file := pygame.font.match_font(name))]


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
    if _has(own, letter) or unicodedata.category(letter)[0] in "CZ":
        return own
    for file in _other_files():
        if _has(file, letter):
            return file
    _missing.append(letter)
    if len(_missing) == 1:
        print(missing_font_note(), file=sys.stderr)
    return own


def _other_files() -> Iterator[str]:
    yield font_file("sans")  # It has more than the bold and mono faces, and listing the system's fonts is slow.
    yield from fallback_files()


def _has(file: str, letter: str) -> bool:
    """pygame does not say whether a font has a glyph, but for one that it lacks it draws the same box."""
    if unicodedata.category(letter)[0] == "C":
        return False
    try:
        loaded = font(file, 32)
        if loaded.metrics(letter) != loaded.metrics(_IN_NO_FONT):
            return True
        drawn, box = (
            pygame.image.tobytes(loaded.render(text, True, "black"), "RGBA") for text in (letter, _IN_NO_FONT)
        )
    except (pygame.error, OSError):
        return False
    return drawn != box


def missing_font_note() -> str:
    """What to install, once a letter has been met that no font here has. Until then, nothing."""
    if not _missing:
        return ""
    script = unicodedata.name(_missing[0], "Symbols").split()[0].split("-")[0].title()
    if script in ("Cjk", "Hiragana", "Katakana", "Hangul", "Halfwidth", "Fullwidth", "Ideographic"):
        script = "Japanese, Chinese or Korean"
        way_out = "Install the font Noto Sans CJK JP (on Debian and Ubuntu, fonts-noto-cjk)."
    else:
        way_out = "Install the font Arial Unicode MS, or spell the name another way."
    return f"No font here has the letter U+{ord(_missing[0]):04X} ({script}), so it shows as a box. {way_out}"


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
