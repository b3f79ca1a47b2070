"""The interactive terminal view."""

import signal
import sys
import threading
import time
from collections.abc import Hashable, Iterator
from contextlib import ExitStack, contextmanager

from rich.console import Group, ScreenContext

from edu_ga.errors import UserError
from edu_ga.player.keys import command_for
from edu_ga.player.session import Session
from edu_ga.story.errors import DamagedRecording, report_damage
from edu_ga.terminal.console import new_console
from edu_ga.terminal.keyboard import ReadKeys, keyboard
from edu_ga.terminal.screen import screen


class Terminal:
    def __init__(self, session: Session) -> None:
        self.session, self.console = session, new_console()
        self.running, self.suspending = True, False
        self.turn, self.message = 0, ""
        self._drawn: Hashable = None
        session.say = self._say

    def _say(self, text: str) -> None:
        self.message = text

    def press(self, key: str) -> None:
        self.message = ""
        with self._telling_errors():
            command = self.session.key(key)
            if command is None:
                command = command_for(key, "terminal")
            if command == "quit":
                self.running = False
            elif command:
                self.turn += command == "panel"
                self.session.do(command)

    def run(self, read: ReadKeys, page: ScreenContext) -> None:
        """Until the user quits, or suspends the program."""
        self._drawn, self.suspending, then = None, False, time.monotonic()
        while self.running and not self.suspending:
            self._draw(page)
            busy = self.session.player.playing or self.session.reruns.runner.share is not None
            for key in read(0.02 if busy else 0.2):
                if self.running:
                    self.press(key)
            now = time.monotonic()
            with self._telling_errors():
                self.session.tick(min(now - then, 0.1))
            then = now

    def _draw(self, page: ScreenContext) -> None:
        state = (self.session.state(), self.turn, self.message, self.console.size)
        if state != self._drawn:
            with self._telling_errors():
                lines = screen(self.console, self.session.player, self.turn, self.message)
                for line in lines:
                    line.no_wrap, line.overflow = True, "crop"
                page.update(Group(*lines))
                self.session.drawn()
                self._drawn = state

    @contextmanager
    def _telling_errors(self) -> Iterator[None]:
        try:
            with report_damage():
                yield
        except UserError as error:
            if isinstance(error, DamagedRecording) and not self.session.retreat():
                raise
            self.message = str(error)


def interact(session: Session) -> None:
    """The terminal's settings and screen are put back however it ends, and for as long as it is suspended."""
    terminal = Terminal(session)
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
