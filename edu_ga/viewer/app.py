"""The event loop: keys and the pointer go in, frames come out."""

import gc
from collections.abc import Hashable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import pygame

from edu_ga.errors import UserError
from edu_ga.lessons.lesson import Lesson
from edu_ga.player.actions import Command, Mark
from edu_ga.player.keys import command_for
from edu_ga.player.session import Session
from edu_ga.scene.box import Point
from edu_ga.scene.fonts import missing_font_note
from edu_ga.story.clicks import Adjust, Scrub
from edu_ga.story.errors import DamagedRecording, report_damage
from edu_ga.viewer.file_drop import FileDrop
from edu_ga.viewer.gallery import Gallery
from edu_ga.viewer.gif_process import GifProcess
from edu_ga.viewer.overlays import Notice, tip_shapes
from edu_ga.viewer.replay import Replay
from edu_ga.viewer.screen import Screen
from edu_ga.viewer.window import Window, set_cursor

REPEATING = ("next", "previous")  # the commands that a held key repeats
TIP_DELAY = 0.35


class App:
    def __init__(self, session: Session | None, size: tuple[int, int] | None = None) -> None:
        self.window, self.notice = Window(size), Notice()
        self.clipper, self.dropper = GifProcess(self.notice), FileDrop(self.notice)
        self.running, self.blank, self._font_noted = True, False, False
        self._gallery: Gallery | None = None
        self._left: Replay | None = None  # the replay that the gallery was opened from
        self._shown: Hashable = None
        self._pointer: Point | None = None
        self._resting = 0.0  # how long the pointer has been still
        self._dragging: object = None
        self._held: set[int] = set()
        self.screen: Screen
        self.open(session)
        gc.freeze()  # Or else the collector, going through everything imported, would drop frames.
        pygame.key.set_repeat(350, 70)

    def open(self, session: Session | None) -> None:
        """Show a replay, or with None the gallery."""
        if session:
            if self._left:
                self._left.session.reruns.runner.cancel()
            self.screen = self._left = Replay(session, self.window, self.notice, self.clipper)
        else:
            self.screen = self._gallery = self._gallery or Gallery(self.open)
        self._retitle()

    def _retitle(self) -> None:
        title = f"{self.screen.player.story.recording.title} - " if isinstance(self.screen, Replay) else ""
        self.window.native.title = "".join(filter(str.isprintable, f"{title}edu_ga"))
        self._dragging = None
        self.window.refit()

    def frame(self, elapsed: float) -> None:
        """Handle the waiting events, let time pass, and paint."""
        events = pygame.event.get()
        released = {event.key for event in events if event.type == pygame.KEYUP}
        for event in events:
            if event.type == pygame.KEYDOWN and event.key in self._held & released:
                continue  # repeats that piled up during a slow frame, after the key had been let go
            with self._telling_errors():
                self._handle(event)
        with self._telling_errors():
            self.clipper.poll()
            if session := self.dropper.poll():
                self.open(session)
            if not self.blank:
                self.screen.tick(elapsed)
        self._refresh()
        if not self._font_noted and (note := missing_font_note()):
            self._font_noted = True
            self.notice.say(note)
        self._resting += elapsed
        window, overlay = self.window, self.notice.shapes(elapsed, self.window.canvas)
        if self._pointer and self._resting > TIP_DELAY and (shape := window.scene.at(*self._pointer, "tip")):
            overlay += tip_shapes(shape.tip, self._pointer, window.canvas)
        window.paint(min(elapsed, 0.04), overlay, self.blank)

    @contextmanager
    def _telling_errors(self) -> Iterator[None]:
        try:
            with report_damage():
                yield
        except (UserError, OSError) as error:
            self.notice.say(str(error), bad=True)
            if isinstance(error, DamagedRecording):
                self.screen.retreat()

    def _refresh(self) -> None:
        window = self.window
        if window.native.get_surface().get_size() != window.pixels:
            window.refit()
        state = (self.screen, window.painter, self.screen.state())
        if state != self._shown:
            self._shown = state
            with self._telling_errors():
                scene = self.screen.scene(window.canvas)
                window.present(scene, 0 if self._dragging else self.screen.glide, self.screen.busy)
            if not window.scene.shapes and isinstance(self.screen, Replay):  # Not even its first moment shows.
                self._left = None
                self.open(None)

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
            case pygame.TEXTINPUT if self.screen.is_typing() and not event.text.isascii():
                for letter in event.text:  # from a dead key or an input method, which no key press spells out
                    self.screen.key(letter)
            case pygame.DROPFILE:
                self.dropper.start(Path(event.file), self._lesson())
            case pygame.WINDOWLEAVE:
                self._pointer = None
            case pygame.MOUSEMOTION:
                self._move(self.window.point(event.pos))
            case pygame.MOUSEBUTTONDOWN if event.button == pygame.BUTTON_LEFT:
                self._click(self.window.point(event.pos))
            case pygame.MOUSEBUTTONUP:
                self._dragging = None
            case pygame.MOUSEWHEEL if event.y:
                self.do("previous" if event.y > 0 else "next")

    def _lesson(self) -> Lesson | None:
        """The lesson on the screen, if it can be run."""
        with suppress(UserError):
            return self.screen.session.reruns.lesson if isinstance(self.screen, Replay) else None
        return None

    def _key(self, event: pygame.Event) -> None:
        typed, name = getattr(event, "unicode", ""), pygame.key.name(event.key)
        printed, held = len(typed) == 1 and typed.isprintable(), event.key in self._held
        self._held.add(event.key)
        self._pointer = None
        if self.screen.is_typing() and (len(name) == 1 or printed) and not (printed and typed.isascii()):
            return  # a shortcut, or a letter that arrives as text input
        if (
            held
            and not self.screen.is_typing()
            and command_for(name, "window") not in REPEATING
            and name not in ("up", "down")
        ):
            return
        command = None if self.blank else self.screen.key(typed if printed else name)
        if command is None:
            command = command_for(typed, "window") or command_for(name, "window")
        if command and (command in REPEATING or not held):
            self.do(command)

    def _move(self, point: Point) -> None:
        self._pointer, self._resting = point, 0
        if self._dragging:
            self.screen.act(self._dragging, point)
            return
        shape = self.window.scene.at(*point, "action")
        set_cursor(hand=shape is not None and shape.action != Command("stay"))
        if shape and isinstance(shape.action, Adjust) and isinstance(self.screen, Replay):
            self.screen.session.reruns.warm_up()

    def _click(self, point: Point) -> None:
        self._refresh()
        self._pointer, shape = None, self.window.scene.at(*point, "action")
        if self.blank:
            self.blank = False
        elif shape and isinstance(shape.action, Command):
            if shape.key.startswith("help/") and shape.action.name not in ("stay", "escape", "help"):
                self.screen.do("escape")
            self.do(shape.action.name)
        elif shape:
            self._dragging = shape.action if isinstance(shape.action, Scrub | Adjust | Mark) else None
            self.screen.act(shape.action, point)

    def do(self, command: str) -> None:
        match command:
            case "stay":  # a click on a card itself
                pass
            case "quit":
                self.running = False
            case _ if self.blank or command == "blank":
                self.blank = not self.blank
            case "theme":
                self.window.next_theme()
            case "full-screen":
                self.window.toggle_full_screen()
            case "gallery" | "escape" if self._left and self.screen is self._gallery and not self.dropper.job:
                self.screen = self._left
                self._retitle()
            case "gallery":
                self.open(None)
            case "escape" if self.dropper.job:
                self.dropper.cancel()
            case "escape" if self.window.full_screen and not self.screen.can_escape():
                self.window.toggle_full_screen()
            case _:
                self.screen.do(command)


def show(session: Session | None) -> None:
    """Open a window on a replay, or with None on the gallery, and return when it is closed."""
    try:
        app, clock, elapsed = App(session), pygame.time.Clock(), 0.0
        while app.running:
            app.frame(elapsed)
            elapsed = clock.tick(62 if app.screen.busy or app.window.gliding else 40) / 1000
        app.window.native.destroy()
    finally:
        gc.unfreeze()
        pygame.display.quit()
    app.clipper.finish()
