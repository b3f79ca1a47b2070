"""What a click on one of a story's shapes asks for. The player carries it out."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from typing import Any

from edu_ga.story.model import Path


@dataclass(frozen=True)
class Goto:
    path: Path


@dataclass(frozen=True)
class Focus:
    """Tell the story what to look at; a second click, or Escape, lets go."""

    on: Hashable


@dataclass(frozen=True)
class Show:
    """Bring a side panel into view."""

    panel: str


@dataclass(frozen=True)
class Scrub:
    """Click or drag to move through the run."""

    path_at: Callable[[float], Path]  # from the pointer's x


@dataclass(frozen=True)
class Adjust:
    """Click or drag to run the lesson again with some parameters changed."""

    changes_at: Callable[[float, float], Mapping[str, Any]]  # from the pointer's x and y


@dataclass(frozen=True)
class Pick:
    """Give this as the answer to a question, or as one of its two parts."""

    answer: str
