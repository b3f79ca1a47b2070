"""A console for other people's terminals: those that lack colour, or the characters that pictures are made of."""

import unicodedata
import zlib
from dataclasses import dataclass
from functools import lru_cache

from rich.cells import cell_len
from rich.console import Console, ConsoleOptions, ConsoleRenderable, RenderHook, RenderResult
from rich.segment import Segment

# Each stand-in is one character wide, so that columns stay in line.
_STAND_INS = {
    letter: stand_in
    for stand_in, letters in {
        "-": "─━┄−–—⁻↔", "|": "│┃▏", ">": "→▸▶›≥≳", "<": "←◂‹≤≲", "^": "↑▲△", "v": "↓▼√", "o": "○◎□°", "*": "•●◆▆",
        "#": "█■≠", "%": "▓", "+": "▒✓", ":": "░▄", "'": "▀‘’′", '"': "“”", "~": "…≈", ".": "·▂", "x": "×✗",
        "=": "═▅▇", "_": "▁", ",": "▃",
    }.items()
    for letter in letters
}  # fmt: skip
_KINDS = {"BOX DRAWINGS": "+", "BLOCK": "#", "ARROW": ">"}  # by words in a letter's Unicode name
_SHADES = "█▓▒░"


def new_console() -> Console:
    console = Console(highlight=False)
    if console.no_color or not console.color_system or not console.encoding.startswith("utf"):
        console.push_render_hook(_Hook())
    return console


class _Hook(RenderHook):
    def process_renderables(self, renderables: list[ConsoleRenderable]) -> list[ConsoleRenderable]:
        return [_Legible(renderable) for renderable in renderables]


@dataclass
class _Legible:
    renderable: ConsoleRenderable

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        colourless = console.no_color or not console.color_system
        for text, style, control in console.render(self.renderable, options):
            if colourless and style and style.color and style.color.triplet:  # A texture tells areas apart.
                shade = _SHADES[zlib.crc32(bytes(style.color.triplet)) % len(_SHADES)]
                text = text.replace("█", shade).replace("▀", shade if style.bgcolor else "▀")
            if not text.isascii():
                text = "".join(_stand_in(letter, console.encoding) for letter in text)
            yield Segment(text, style, control)


@lru_cache(maxsize=4096)
def _stand_in(letter: str, encoding: str) -> str:
    """The letter if the terminal has it; else its look-alike, itself without an accent, or question marks."""
    if letter.encode(encoding, "ignore"):
        return letter
    bare, name = (
        unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode(),
        unicodedata.name(letter, ""),
    )
    if name.startswith("GREEK"):
        bare = name.split()[-1][0].lower()
    by_kind = next((stand_in for words, stand_in in _KINDS.items() if words in name), "?" * cell_len(letter))
    return _STAND_INS.get(letter) or (bare if len(bare) == cell_len(letter) else by_kind)
