"""What an export is asked to show."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

from edu_ga.errors import UserError, unknown
from edu_ga.scene.colours import theme_named


@dataclass(frozen=True)
class Options:
    at: str | int | None = None
    inside: str | int | None = None
    start: int | None = None
    stop: int | None = None
    size: tuple[int, int] = (1280, 720)
    theme: str = "light"
    panel: str | None = None

    @classmethod
    def read(cls, given: Mapping[str, Any]) -> "Options":
        """Options as typed on the command line or passed from Python, checked."""
        names = [item.name for item in fields(cls)]
        for name in given.keys() - names:
            raise unknown("export option", name, names)
        options = cls(**{**given, "size": _size(given.get("size", cls.size))})
        theme_named(options.theme)
        return options


def _size(given: str | tuple[int, int]) -> tuple[int, int]:
    text = given if isinstance(given, str) else "x".join(map(str, given))
    match = re.fullmatch(r"(\d{1,5})\s*[x×]\s*(\d{1,5})", text.strip().lower())
    if not match or not all(100 <= int(side) <= 7680 for side in match.groups()):
        raise UserError(f"The size must be WIDTHxHEIGHT, such as 1280x720, each from 100 to 7680, not '{text}'.")
    return int(match[1]), int(match[2])
