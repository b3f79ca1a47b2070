"""What the window can show: the gallery, a lecture, or a replay."""

from abc import ABC, abstractmethod
from collections.abc import Hashable

from edu_ga.scene.box import Point
from edu_ga.scene.shapes import Scene
from edu_ga.story.model import Panel


class Screen(ABC):
    glide = 0.0  # the seconds that the change to the next scene takes
    busy = False  # whether it changes by itself, and so needs frames at full rate

    @abstractmethod
    def state(self) -> Hashable:
        """The scene is composed again whenever this changes."""

    @abstractmethod
    def scene(self, size: tuple[float, float]) -> Scene: ...

    @abstractmethod
    def tick(self, elapsed: float) -> None: ...

    @abstractmethod
    def do(self, command: str) -> None:
        """A command from player/keys.py."""

    @abstractmethod
    def act(self, action: object, point: Point) -> None:
        """A click on a shape, or a drag that began on one."""

    @abstractmethod
    def key(self, name: str) -> str | None:
        """First refusal on a key: the command that it comes to, "" if used up, or None for its usual meaning."""

    @property
    def title(self) -> str:
        return ""

    @property
    def enlarged(self) -> str | None:
        """The name of the panel that fills the window."""
        return None

    def panels(self) -> list[Panel]:
        """Those that can be enlarged, the stage first."""
        return []

    def enlarge(self, name: str | None) -> None:
        return

    def hover(self, action: object) -> None:
        """The pointer has moved over a shape with this action."""
        return

    def is_typing(self) -> bool:
        return False

    def retreat(self) -> None:
        """Go back to what could last be drawn, after a story has failed."""
        return

    def can_escape(self) -> bool:
        """Whether Escape has something to close here, before it leaves full screen."""
        return False
