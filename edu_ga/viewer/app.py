"""The event loop: keys and the pointer go in, frames come out."""

import gc
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import pygame

from edu_ga.errors import UserError
from edu_ga.lessons import catalog
from edu_ga.lessons.lesson import Lesson
from edu_ga.player.actions import Command, Mark
from edu_ga.player.activity import Activity
from edu_ga.player.keys import command_for
from edu_ga.player.presenter import Presenter
from edu_ga.player.quiz_taker import QuizTaker
from edu_ga.player.session import Session
from edu_ga.scene.box import Point
from edu_ga.scene.fonts import missing_font_note
from edu_ga.story.clicks import Adjust, Scrub
from edu_ga.story.errors import DamagedRecording, report_damage
from edu_ga.viewer.file_drop import FileDrop
from edu_ga.viewer.gallery import Gallery
from edu_ga.viewer.gif_process import GifProcess
from edu_ga.viewer.overlays import Notice, tip_shapes
from edu_ga.viewer.pointer_tools import HINTS, PointerTools
from edu_ga.viewer.quiz import QuizScreen
from edu_ga.viewer.replay import Replay
from edu_ga.viewer.screen import Screen
from edu_ga.viewer.slides import Slides
from edu_ga.viewer.window import Window, set_cursor

REPEATING = ("next", "previous")  # the commands that a held key repeats
TIP_DELAY = 0.35


class App:
    def __init__(self, session: Activity | None, size: tuple[int, int] | None = None) -> None:
        self.window, self.notice = Window(size), Notice()
        self.clipper, self.dropper = GifProcess(self.notice), FileDrop(self.notice)
        self.running, self.blank, self._font_noted = True, False, False
        self._gallery: Gallery | None = None
        self._left: Screen | None = None  # what the gallery was opened from
        self._sessions: dict[str, Session] = {}  # of the built-in lessons
        self.presenter: Presenter | None = None  # of the lecture that is shown, or was stepped out of
        self._activity: Activity | None = None  # what `_left` shows
        self.tools = PointerTools()
        self._shown: Hashable = None
        self._mouse: Point | None = None  # Unlike the next, it is not forgotten at a key press.
        self._pointer: Point | None = None
        self._resting = 0.0  # how long the pointer has been still
        self._dragging: object = None
        self._held: set[int] = set()
        self.screen: Screen
        self.open(session)
        gc.freeze()  # Or else the collector, going through everything imported, would drop frames.
        pygame.key.set_repeat(350, 70)

    def open(self, view: Activity | None) -> None:
        """Show a replay, a lecture or a quiz, or with None the gallery."""
        if view and isinstance(self._left, Replay):
            self._left.session.reruns.runner.cancel()
        if isinstance(view, Session):
            self.screen = self._left = Replay(view, self.window, self.notice, self.clipper)
            self._remember(view)
        elif isinstance(view, QuizTaker):
            self.screen = self._left = QuizScreen(view)
        elif view:
            self.screen = self._left = Slides(view, self.window, self.notice)
            self.presenter = view
        else:
            self.screen = self._gallery = self._gallery or Gallery(self.open, self._sessions)
        self._activity = view or self._activity
        self._retitle()

    def _remember(self, session: Session) -> None:
        """The gallery leads back to a lesson that was opened by its name."""
        if (lesson := session.player.lesson) and catalog.is_built_in(lesson):
            self._sessions.setdefault(lesson.name, session)

    def _follow(self) -> None:
        """Change between a replay, a lecture and a quiz, if a command has asked for that."""
        here = self._activity
        if here and (there := here.goes_to):
            here.goes_to = None
            self.open(there)

    def _retitle(self) -> None:
        title = f"{self.screen.title} - " if self.screen.title else ""
        self.window.native.title = "".join(filter(str.isprintable, f"{title}edu_ga"))
        self._dragging = None
        self.tools.wipe()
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
        window = self.window
        overlay = self.tools.shapes(self._mouse, window.canvas) + self.notice.shapes(elapsed, window.canvas)
        tipping = self._resting > TIP_DELAY and not self.tools.tool
        if self._pointer and tipping and (shape := window.scene.at(*self._pointer, "tip")):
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
            if not window.scene.shapes and self.screen is self._left:  # Not even its first moment shows.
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
                self.tools.release()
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
        self._pointer, self._mouse, self._resting = point, point, 0
        self.tools.move(point)
        if self._dragging:
            self.screen.act(self._dragging, point)
            return
        shape = self.window.scene.at(*point, "action")
        set_cursor(hand=shape is not None and shape.action != Command("stay") and shape.key != "slide")
        if shape:
            self.screen.hover(shape.action)

    def _click(self, point: Point) -> None:
        self._refresh()
        self._pointer, shape = None, self.window.scene.at(*point, "action")
        if self.blank:
            self.blank = False
        elif self.tools.press(point):
            pass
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
            case "spotlight" | "pen":
                self.tools.toggle(command)
                if self.tools.tool:
                    self.notice.say(HINTS[command])
            case "escape" if self.tools.tool:
                self.tools.toggle(self.tools.tool)
            case "enlarge":
                self.screen.enlarge(None if self.screen.enlarged else self._panel_under_mouse())
            case "panel" if self.screen.enlarged and (names := [panel.name for panel in self.screen.panels()]):
                place = names.index(self.screen.enlarged) if self.screen.enlarged in names else 0
                self.screen.enlarge(names[(place + 1) % len(names)])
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
                self.tools.wipe()
                self.screen.do(command)
                self._follow()

    def _panel_under_mouse(self) -> str | None:
        """Or else the stage."""
        regions = self.window.scene.regions.items()
        under = (name for name, box in regions if self._mouse and box.contains(*self._mouse))
        return next(under, next((panel.name for panel in self.screen.panels()), None))


def show(session: Activity | None, tell: Callable[[Presenter], None] = lambda presenter: None) -> None:
    """Open a window on a replay, a lecture or (with None) the gallery, and return when it is closed.

    `tell` is called each frame once a lecture has been opened, for the presenter's view.
    """
    try:
        app, clock, elapsed = App(session), pygame.time.Clock(), 0.0
        while app.running:
            app.frame(elapsed)
            if app.presenter:
                tell(app.presenter)
            elapsed = clock.tick(62 if app.screen.busy or app.window.gliding else 40) / 1000
        app.window.native.destroy()
    finally:
        gc.unfreeze()
        pygame.display.quit()
    app.clipper.finish()
