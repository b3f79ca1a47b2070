"""The event loop: keys and the pointer go in, frames come out."""

from collections.abc import Hashable

import pygame

from edu_ga.errors import UserError
from edu_ga.scene.box import Point
from edu_ga.story.actions import Adjust, Command, Scrub
from edu_ga.story.keys import command_for
from edu_ga.story.player import Player
from edu_ga.viewer.gallery import Gallery
from edu_ga.viewer.overlays import Notice, tip_shapes
from edu_ga.viewer.replay import Replay
from edu_ga.viewer.screen import Screen
from edu_ga.viewer.window import SIZE, Window

REPEATING = ("next", "previous")  # the commands that a held key repeats
TIP_DELAY = 0.35


class App:
    def __init__(self, player: Player | None, size: tuple[int, int] = SIZE) -> None:
        self.window, self.notice = Window(size), Notice()
        self.running, self.blank = True, False
        self._gallery: Gallery | None = None
        self._shown: Hashable = None
        self._pointer: Point | None = None
        self._resting = 0.0  # how long the pointer has been still
        self._dragging: object = None
        self._held: set[int] = set()
        self.screen: Screen
        self.open(player)
        pygame.key.set_repeat(350, 70)

    def open(self, player: Player | None) -> None:
        """Show a replay, or with None the gallery."""
        if player:
            self.screen = Replay(player, self.window, self.notice)
        else:
            self.screen = self._gallery = self._gallery or Gallery(self.open)
        self.window.native.title = f"{player.story.recording.title} – edu_ga" if player else "edu_ga"
        self._dragging = None
        self.window.refit()

    def frame(self, elapsed: float) -> None:
        """Handle the waiting events, let time pass, and paint."""
        try:
            for event in pygame.event.get():
                self._handle(event)
            if not self.blank:
                self.screen.tick(elapsed)
        except UserError as error:
            self.notice.say(str(error), bad=True)
        self._refresh()
        self._resting += elapsed
        window, overlay = self.window, self.notice.shapes(elapsed, self.window.canvas)
        if self._pointer and self._resting > TIP_DELAY and (shape := window.scene.at(*self._pointer, "tip")):
            overlay += tip_shapes(shape.tip, self._pointer, window.canvas)
        window.paint(min(elapsed, 0.04), overlay, self.blank)

    def _refresh(self) -> None:
        window = self.window
        if window.native.get_surface().get_size() != window.pixels:
            window.refit()
        state = (self.screen, window.painter, self.screen.state())
        if state != self._shown:
            window.present(self.screen.scene(window.canvas), 0 if self._dragging else self.screen.glide)
            self._shown = state

    def _handle(self, event: pygame.Event) -> None:
        match event.type:
            case pygame.QUIT | pygame.WINDOWCLOSE:
                self.running = False
            case pygame.WINDOWEXPOSED:
                self.window.expose()
            case pygame.KEYDOWN:
                self._key(event)
            case pygame.KEYUP:
                self._held.discard(event.key)
            case pygame.WINDOWLEAVE:
                self._pointer = None
            case pygame.MOUSEMOTION:
                self._pointer, self._resting = self.window.point(event.pos), 0
                if self._dragging:
                    self.screen.act(self._dragging, self._pointer)
                else:
                    _set_cursor(self.window.scene.at(*self._pointer, "action") is not None)
            case pygame.MOUSEBUTTONDOWN if event.button == pygame.BUTTON_LEFT:
                self._click(self.window.point(event.pos))
            case pygame.MOUSEBUTTONUP:
                self._dragging = None
            case pygame.MOUSEWHEEL if event.y:
                self.do("previous" if event.y > 0 else "next")

    def _key(self, event: pygame.Event) -> None:
        typed, name = getattr(event, "unicode", ""), pygame.key.name(event.key)
        command = command_for(typed, "window") or command_for(name, "window")
        if isinstance(self.screen, Gallery) and name in ("up", "down"):
            command = name
        if command and (command in REPEATING or event.key not in self._held):
            self._pointer = None
            self.do(command)
        self._held.add(event.key)

    def _click(self, point: Point) -> None:
        self._refresh()
        self._pointer, shape = None, self.window.scene.at(*point, "action")
        if self.blank:
            self.blank = False
        elif shape and isinstance(shape.action, Command):
            self.do(shape.action.name)
        elif shape:
            self._dragging = shape.action if isinstance(shape.action, Scrub | Adjust) else None
            self.screen.act(shape.action, point)

    def do(self, command: str) -> None:
        match command:
            case "quit":
                self.running = False
            case _ if self.blank or command == "blank":
                self.blank = not self.blank
            case "theme":
                self.window.next_theme()
            case "full-screen":
                self.window.toggle_full_screen()
            case "gallery":
                self.open(None)
            case "escape" if self.window.full_screen and not self.screen.can_escape():
                self.window.toggle_full_screen()
            case _:
                self.screen.do(command)


def _set_cursor(hand: bool) -> None:
    if pygame.display.get_driver() not in ("dummy", "offscreen"):
        pygame.mouse.set_cursor(pygame.SYSTEM_CURSOR_HAND if hand else pygame.SYSTEM_CURSOR_ARROW)


def show(player: Player | None) -> None:
    """Open a window on a replay, or with None on the gallery, and return when it is closed."""
    try:
        app, clock, elapsed = App(player), pygame.time.Clock(), 0.0
        while app.running:
            app.frame(elapsed)
            elapsed = clock.tick(62 if app.screen.busy or app.window.gliding else 40) / 1000
        app.window.native.destroy()
    finally:
        pygame.display.quit()
