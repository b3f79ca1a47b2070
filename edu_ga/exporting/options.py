"""What an export is asked to show."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, fields
from typing import Any

from edu_ga.errors import UserError, unknown, whole_number
from edu_ga.lessons.runner import Target
from edu_ga.scene.colours import theme_named

DEFAULT_SIZE = (1280, 720)
MOST_COPIES = 300
_FLAGS = {"start": "--from", "stop": "--to", "captions": "--no-captions"}
_UNITS = {"": 1, "k": 10**3, "m": 10**6, "g": 10**9, "ki": 2**10, "mi": 2**20, "gi": 2**30}


@dataclass(frozen=True)
class Options:
    """None leaves the choice to the format."""

    at: str | int | None = None
    inside: str | int | None = None
    start: str | int | None = None
    stop: str | int | None = None
    steps: str | None = None
    size: tuple[int, int] | None = None
    theme: str = "light"
    panel: str | None = None
    duration: float | None = None  # seconds
    fps: float | None = None
    max_size: int | None = None  # bytes
    captions: bool = True
    once: bool = False
    versus: Target | None = None
    quiz: bool = False
    copies: int | None = None
    tour: bool = False

    @classmethod
    def read(cls, given: Mapping[str, Any]) -> "Options":
        """Options as typed on the command line or passed from Python, checked."""
        names = [item.name for item in fields(cls)]
        for name in given.keys() - names:
            raise unknown("export option", name, names)
        asked = {name: value for name, value in given.items() if value is not None}
        return cls(**{name: _READERS[name](value) if name in _READERS else value for name, value in asked.items()})

    @property
    def given(self) -> list[str]:
        """The names of the options that differ from their defaults."""
        return [item.name for item in fields(self) if getattr(self, item.name) != item.default]

    @property
    def ranged(self) -> bool:
        """Whether the user chose which steps to show."""
        return (self.inside, self.start, self.stop, self.steps) != (None, None, None, None)


def flag(name: str) -> str:
    """How an option is spelt on the command line."""
    return _FLAGS.get(name, f"--{name.replace('_', '-')}")


def bytes_text(count: float) -> str:
    return f"{count / 1e6:.2f} MB" if count >= 1e6 else f"{count / 1e3:.{0 if count >= 1e4 else 1}f} kB"


def _size(given: Any) -> tuple[int, int]:
    text = "x".join(map(str, given)) if isinstance(given, tuple | list) else str(given)
    match = re.fullmatch(r"(\d{1,5})\s*[x×]\s*(\d{1,5})", text.strip().lower())
    if not match or not all(100 <= int(side) <= 7680 for side in match.groups()):
        raise UserError(f"The size must be WIDTHxHEIGHT, such as 1280x720, each from 100 to 7680, not '{text}'.")
    return int(match[1]), int(match[2])


def _bytes(given: Any) -> int:
    match = re.fullmatch(r"(\d{1,12}(?:\.\d*)?|\.\d+)\s*([kmg]i?|)b?", str(given).strip().lower())
    if not match or float(match[1]) * _UNITS[match[2]] < 1000:
        raise UserError(
            f"--max-size needs a size of 1kB or more with its unit, such as 2MB or 500kB, not '{given}'."
        )
    return round(float(match[1]) * _UNITS[match[2]])


def _amount(name: str, least: float, most: float, unit: str) -> Callable[[Any], float]:
    def read(given: Any) -> float:
        try:
            value = float(given)
        except (TypeError, ValueError):
            value = math.nan
        if not least <= value <= most:
            raise UserError(f"{name} must be a number of {unit} from {least:g} to {most:g}, not '{given}'.")
        return value

    return read


_READERS: dict[str, Callable[[Any], Any]] = {
    "steps": lambda given: ",".join(map(str, given)) if isinstance(given, tuple | list) else str(given),
    "size": _size,
    "theme": lambda name: theme_named(str(name)).name,
    "duration": _amount("--duration", 0.5, 3600, "seconds"),
    "fps": _amount("--fps", 1, 60, "frames a second"),
    "max_size": _bytes,
    "copies": lambda given: whole_number("--copies", str(given), 1, MOST_COPIES),
}
