"""Colours are names, which a theme turns into RGB when a shape is painted.

A colour is a role ("ink", "accent"), "#rrggbb", or what `category`, `mix`, `ramp` and `on` return.
"""

from dataclasses import dataclass
from functools import lru_cache

from edu_ga.errors import unknown

Colour = str
Rgb = tuple[int, int, int]

# Light enough to carry dark labels; the first six also differ under the common colour blindnesses.
_CATEGORIES = "#6FB1E8 #F39C63 #4FC2A0 #F5D45E #C4A5EE #F5AECB #B3D161 #A5E4F0 #C9A27E #AEB8C8 #E98383 #8E9BEA"
_RAMP = ["#FBE96B", "#7BD06F", "#2BA393", "#35689B", "#46327E"]  # ordered by lightness
_DARK_LABEL = "#151B28"


def category(index: int) -> Colour:
    """The colour of the index-th thing: a part, a product. The same in every theme."""
    colours = _CATEGORIES.split()
    return colours[index % len(colours)]


def mix(colour: Colour, other: Colour, share: float) -> Colour:
    """`colour` moved a `share` of the way to `other`, which must be a role or "#rrggbb"."""
    return f"{colour}|{other}|{share:.2f}"


def pale(colour: Colour, share: float = 0.65) -> Colour:
    """`colour` faded towards the panel behind it."""
    return mix(colour, "panel", share)


def ramp(share: float) -> Colour:
    """A scale from 0 (bright: use it for the best) to 1 (dark)."""
    place = min(max(share, 0), 1) * (len(_RAMP) - 1)
    low = min(int(place), len(_RAMP) - 2)
    return mix(_RAMP[low], _RAMP[low + 1], place - low)


def on(fill: Colour) -> Colour:
    """Whichever of dark and white text reads better on `fill`."""
    return f"on:{fill}"


@dataclass(frozen=True)
class Theme:
    name: str

    def rgb(self, colour: Colour) -> Rgb:
        return _resolve(self.name, colour)

    def hex(self, colour: Colour) -> str:
        return "#{:02x}{:02x}{:02x}".format(*self.rgb(colour))


THEMES = {name: Theme(name) for name in ("light", "dark", "high-contrast")}
_ROLES = {  # in the order of THEMES. High contrast is light, since a washed-out projector cannot make black.
    "background": ("#F3F5F8", "#10141C", "#FFFFFF"),
    "panel": ("#FFFFFF", "#1B212D", "#FFFFFF"),
    "well": ("#EDF0F5", "#272F3F", "#E0E0E0"),  # a sheet, a lane, an empty slot
    "border": ("#D8DDE6", "#333D50", "#000000"),
    "grid": ("#E6EAF0", "#2C3546", "#B8B8B8"),
    "faint": ("#A9B2C3", "#5F6B82", "#606060"),  # for lines, too weak for text
    "muted": ("#58637A", "#A5B0C4", "#1C1C1C"),
    "ink": ("#1A2233", "#F0F3F8", "#000000"),
    "outline": ("#1A2233", "#0B0E14", "#000000"),  # round shapes filled with a category
    "accent": ("#0B62D0", "#66AEFF", "#0037B3"),
    "good": ("#0B7F5B", "#4FD6A4", "#005A32"),
    "bad": ("#C9302C", "#FF8078", "#B00000"),
    "warn": ("#A85B00", "#FFBE55", "#7A3E00"),
    "a": ("#6FB1E8", "#6FB1E8", "#4FA3F0"),  # the first of two parents or sides
    "b": ("#F39C63", "#F39C63", "#FF8C3A"),
}


def theme_named(name: str) -> Theme:
    if name not in THEMES:
        raise unknown("theme", name, THEMES)
    return THEMES[name]


@lru_cache(maxsize=8192)
def _resolve(theme: str, colour: Colour) -> Rgb:
    if colour.startswith("on:"):
        red, green, blue = ((value / 255) ** 2.2 for value in _resolve(theme, colour[3:]))
        return _resolve(theme, _DARK_LABEL if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.2 else "#FFFFFF")
    if "|" in colour:
        first, second, share = colour.rsplit("|", 2)
        pairs = zip(_resolve(theme, first), _resolve(theme, second), strict=True)
        r, g, b = (round(start + (end - start) * float(share)) for start, end in pairs)
        return r, g, b
    code = colour if colour.startswith("#") else _ROLES[colour][list(THEMES).index(theme)]
    return int(code[1:3], 16), int(code[3:5], 16), int(code[5:7], 16)
