"""The interactive terminal view."""

import base64
import signal
import sys
import threading
import time
from collections.abc import Hashable, Iterator
from contextlib import ExitStack, contextmanager

from rich.console import Group, ScreenContext
from rich.text import Text

from edu_ga.errors import UserError
from edu_ga.player.activity import Activity
from edu_ga.player.keys import command_for
from edu_ga.player.session import Session
from edu_ga.story.errors import DamagedRecording, report_damage
from edu_ga.terminal.console import new_console
from edu_ga.terminal.keyboard import ReadKeys, keyboard
from edu_ga.terminal.screen import screen
from edu_ga.terminal.slides import slide_screen


class Terminal:
    def __init__(self, view: Activity) -> None:
        self.console = new_console()
        self.running, self.suspending = True, False
        self.message = ""
        self._drawn: Hashable = None
        self._show(view)

    def _show(self, view: Activity) -> None:
        self.view, self.turn = view, 0
        view.say, view.copy = self._say, self._copy

    def _copy(self, text: str) -> None:
        """By the OSC 52 sequence, which a terminal may ignore."""
        if self.console.is_terminal and not self.console.legacy_windows:
            self.console.file.write(f"\x1b]52;c;{base64.b64encode(text.encode()).decode()}\a")
        self.message = f"Copied, if this terminal allows it: {text}"

    def lines(self) -> list[Text]:
        if not isinstance(self.view, Session):
            return slide_screen(self.console, self.view, self.turn, self.message)
        return screen(self.console, self.view.player, self.turn, self.message, self.view.from_slide)

    def _say(self, text: str) -> None:
        self.message = text

    def press(self, key: str) -> None:
        self.message = ""
        with self._telling_errors():
            command = self.view.key(key)
            if command is None:
                command = command_for(key, "terminal")
            if command == "quit":
                self.running = False
            elif command:
                self.turn = self.turn + 1 if command == "panel" else self.turn * isinstance(self.view, Session)
                self.view.do(command)
                if there := self.view.goes_to:
                    self.view.goes_to = None
                    self._show(there)

    def run(self, read: ReadKeys, page: ScreenContext) -> None:
        """Until the user quits, or suspends the program."""
        self._drawn, self.suspending, then = None, False, time.monotonic()
        while self.running and not self.suspending:
            self._draw(page)
            busy = self.view.busy
            for key in read(0.02 if busy else 0.2):
                if self.running:
                    self.press(key)
            now = time.monotonic()
            with self._telling_errors():
                self.view.tick(min(now - then, 0.1))
            then = now

    def _draw(self, page: ScreenContext) -> None:
        state = (self.view.state(), self.turn, self.message, self.console.size)
        if state != self._drawn:
            with self._telling_errors():
                lines = self.lines()
                for line in lines:
                    line.no_wrap, line.overflow = True, "crop"
                page.update(Group(*lines))
                if isinstance(self.view, Session):
                    self.view.drawn()
                self._drawn = state

    @contextmanager
    def _telling_errors(self) -> Iterator[None]:
        try:
            with report_damage():
                yield
        except UserError as error:
            if isinstance(error, DamagedRecording) and not (isinstance(self.view, Session) and self.view.retreat()):
                raise
            self.message = str(error)


def interact(view: Activity) -> None:
    """The terminal's settings and screen are put back however it ends, and for as long as it is suspended."""
    terminal = Terminal(view)
    with _signals(terminal):
        while terminal.running:
            with keyboard() as read, terminal.console.screen() as page:
                terminal.run(read, page)
            if terminal.suspending and sys.platform != "win32":
                signal.raise_signal(signal.SIGSTOP)


@contextmanager
def _signals(terminal: Terminal) -> Iterator[None]:
    """A signal that would end or stop the program on the spot leaves through the usual way out instead."""

    def on_signal(number: int, _: object) -> None:
        if signal.Signals(number).name != "SIGTSTP":
            sys.exit(128 + number)
        terminal.suspending = True

    with ExitStack() as stack:
        for name in ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGTSTP"):
            if (number := getattr(signal, name, None)) and threading.current_thread() is threading.main_thread():
                stack.callback(signal.signal, number, signal.signal(number, on_signal))
        yield
