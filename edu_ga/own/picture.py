"""What a user's drawing function draws on. It only collects plain data, which the recording keeps."""

import re
from collections.abc import Iterable, Sequence
from numbers import Integral
from typing import Any

import numpy as np

from edu_ga.errors import UserError, unknown
from edu_ga.recording.model import Json
from edu_ga.scene.colours import Colour, category

MOST_SHAPES = 5_000
FURTHEST = 1e15
_HUES = {"blue": 0, "orange": 1, "green": 2, "yellow": 3, "purple": 4, "pink": 5, "grey": 9, "gray": 9, "red": 10}
COLOURS: dict[str, Colour] = {name: category(index) for name, index in _HUES.items()} | {
    "black": "ink",
    "white": "panel",
}

Points = Iterable[Sequence[float]]


def colour_of(given: str | int) -> Colour:
    if isinstance(given, Integral):
        return category(int(given))
    if re.fullmatch(r"#[0-9a-fA-F]{6}", str(given)):
        return str(given)
    if str(given) not in COLOURS:
        raise unknown("colour", str(given), [*COLOURS, "#rrggbb", "a whole number"])
    return COLOURS[str(given)]


class Picture:
    """Coordinates are your own, with y upwards; the view fits them to the window.

    A colour is a name such as "blue", "#rrggbb", or a whole number, of which each has a colour of its own.
    """

    def __init__(self) -> None:
        self._shapes: list[Json] = []
        self._axes: list[str] = []

    def line(self, points: Points, colour: str | int = "blue") -> None:
        """A line through some (x, y) points."""
        self._add("line", points, colour)

    def polygon(self, points: Points, colour: str | int = "blue", label: object = "") -> None:
        """A filled outline."""
        self._add("polygon", points, colour, label)

    def rectangle(
        self, x: float, y: float, width: float, height: float, colour: str | int = "blue", label: object = ""
    ) -> None:
        """(x, y) is its lower left corner."""
        self.polygon([(x, y), (x + width, y), (x + width, y + height), (x, y + height)], colour, label)

    def circle(self, x: float, y: float, radius: float, colour: str | int = "blue", label: object = "") -> None:
        """A filled circle, with its radius in your own units."""
        self._add("circle", [(x - radius, y - radius), (x + radius, y + radius)], colour, label)

    def dot(self, x: float, y: float, colour: str | int = "orange", label: object = "") -> None:
        """A marker, of the same size at any scale."""
        self._add("dot", [(x, y)], colour, label)

    def text(self, x: float, y: float, text: object) -> None:
        """Words, centred on a point."""
        self._add("text", [(x, y)], "black", text)

    def axes(self, x_name: str, y_name: str) -> None:
        """Make it a chart: numbered axes, each with its own scale. Otherwise x and y share one, as on a map."""
        self._axes = [str(x_name), str(y_name)]

    def _add(self, kind: str, points: Any, colour: str | int, label: object = "") -> None:
        try:
            places = np.array(list(points), dtype=np.float64)
        except (TypeError, ValueError, OverflowError) as error:
            raise UserError(f"A {kind} needs (x, y) points made of numbers.") from error
        if not places.size:
            return
        if places.ndim != 2 or places.shape[1] != 2:
            raise UserError(f"A {kind} needs a list of (x, y) points, such as [(0, 0), (3, 4), (5, 1)].")
        if not (np.abs(places) <= FURTHEST).all():
            raise UserError(f"A {kind} has a coordinate that is not a number, or is beyond {FURTHEST:.0e}.")
        if len(self._shapes) >= MOST_SHAPES:
            raise UserError(
                f"A picture may have {MOST_SHAPES:,} shapes. Draw fewer; one line can have many points."
            )
        colour_of(colour)
        named = int(colour) if isinstance(colour, Integral) else str(colour)
        self._shapes.append({"kind": kind, "points": places.tolist(), "colour": named, "label": str(label)})


def stored(picture: Picture) -> Json:
    return {"shapes": picture._shapes, "axes": picture._axes}
