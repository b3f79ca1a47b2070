"""The window itself: its size and theme, and gliding from one scene to the next."""

import os
import sys
from collections.abc import Sequence

import pygame

from edu_ga.paint.painter import Painter
from edu_ga.paint.transition import Transition
from edu_ga.scene.box import Point
from edu_ga.scene.colours import THEMES
from edu_ga.scene.shapes import Scene, Shape, canvas_size
from edu_ga.scene.tween import ease, snapshot

SIZE = (1280, 720)
FLEETING = 0.3  # seconds; a step with a shorter glide is gone before its finished shapes would be worth making


def has_display() -> bool:
    """Whether a window would be seen. A driver that the user has named is taken on trust."""
    named = "SDL_VIDEODRIVER" in os.environ
    if sys.platform == "linux" and not (named or os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        return False
    os.environ.setdefault("SDL_WINDOWS_DPI_SCALING", "1")
    try:
        pygame.display.init()  # not pygame.init(), which starts audio as well
    except pygame.error:
        return False
    return named or pygame.display.get_driver() not in ("offscreen", "dummy")


def first_size(desktop: tuple[int, int]) -> tuple[int, int]:
    """SIZE, made larger on a big desktop that the system does not scale, and smaller where it would not fit."""
    room = min(desktop[0] / SIZE[0], (desktop[1] - 48) / SIZE[1])
    scale = min(room, max(1, room * 2 / 3))
    return round(SIZE[0] * scale), round(SIZE[1] * scale)


def set_cursor(hand: bool) -> None:
    if pygame.display.get_driver() not in ("dummy", "offscreen"):
        pygame.mouse.set_cursor(pygame.SYSTEM_CURSOR_HAND if hand else pygame.SYSTEM_CURSOR_ARROW)


class Window:
    def __init__(self, size: tuple[int, int] | None = None) -> None:
        pygame.display.init()
        size = size or first_size(pygame.display.get_desktop_sizes()[0])
        self.native = pygame.Window("edu_ga", size, resizable=True, allow_high_dpi=True)
        self.native.minimum_size = (512, 360)
        self.theme = THEMES["light"]
        self.full_screen = False
        self.refit()

    def refit(self) -> None:
        """Start afresh after a change of size or theme."""
        self.pixels = self.native.get_surface().get_size()
        self.canvas = canvas_size(self.pixels)
        self.painter = Painter(self.pixels[0] / self.canvas[0], self.theme)
        self.scene = self._before = Scene(*self.canvas, [])
        self._transition: Transition | None = None
        self._elapsed = self._seconds = 0.0
        self._waiting = 0  # frames until the glide starts
        self._fleeting = False
        self._painted: object = None

    def point(self, position: Sequence[float]) -> Point:
        """The pointer's place on the canvas. On a scaled display it is not given in pixels."""
        width, height = self.native.size
        return position[0] * self.canvas[0] / width, position[1] * self.canvas[1] / height

    def next_theme(self) -> None:
        themes = list(THEMES.values())
        self.theme = themes[(themes.index(self.theme) + 1) % len(themes)]
        self.refit()

    def toggle_full_screen(self) -> None:
        self.full_screen = not self.full_screen
        if self.full_screen:
            self.native.set_fullscreen(desktop=True)
        else:
            self.native.set_windowed()

    @property
    def gliding(self) -> bool:
        return self._elapsed < self._seconds

    def present(self, scene: Scene, seconds: float, playing: bool = False) -> None:
        """Glide to a scene from whatever is showing now, even halfway through another glide.

        While `playing`, nobody waits for an answer, so composing, preparing and painting each get a frame.
        """
        if not seconds or not self.scene.shapes:
            self._before, seconds = scene, 0
        else:
            self._before = snapshot(self._before, self.scene, self._share) if self.gliding else self.scene
        self.scene, self._elapsed, self._seconds = scene, 0, seconds
        self._waiting = 2 if playing and seconds > 0.1 else 0
        self._seconds -= self._waiting / 60
        self._fleeting = playing and 0 < seconds < FLEETING
        if not self._waiting:
            self._prepare()

    def _prepare(self) -> None:
        self._transition = Transition(self.painter, self._before, self.scene, self._transition, self._fleeting)

    @property
    def _share(self) -> float:
        return min(ease(self._elapsed / self._seconds) if self._seconds else 1, 0.999 if self._fleeting else 1)

    def paint(self, elapsed: float, overlay: list[Shape], blank: bool = False) -> None:
        """Show the next frame, unless it would be the same as the last."""
        if self._waiting:
            self._waiting -= 1
            if not self._waiting:
                self._prepare()
            return
        self._elapsed += elapsed
        state = (self._transition, self._share, overlay, blank)
        if state == self._painted or self._transition is None:
            return
        self._painted, surface = state, self.native.get_surface()
        if blank:
            surface.fill("black")
        else:
            self._transition.paint(surface, self._share)
            self.painter.paint(surface, overlay)
        self.native.flip()

    def expose(self) -> None:
        self._painted = None
