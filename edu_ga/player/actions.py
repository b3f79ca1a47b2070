"""What a click on one of the player's own controls does."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from edu_ga.story.model import Path


@dataclass(frozen=True)
class Command:
    """The same as a key: a name from player/keys.py."""

    name: str


@dataclass(frozen=True)
class Press:
    """The same as typing a key that is no command, such as the number of an answer."""

    key: str


@dataclass(frozen=True)
class Mark:
    """Drag one end of the stretch that is marked for a clip."""

    end: Literal["start", "stop"]
    path_at: Callable[[float], Path]  # from the pointer's x
