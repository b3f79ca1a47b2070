"""Single key presses, with a time limit, named as in player/keys.py."""

import os
import re
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

ReadKeys = Callable[[float], list[str]]  # waits at most so many seconds

_PLAIN = {" ": "space", "\r": "return", "\n": "return", "\t": "tab", "\x7f": "backspace", "\b": "backspace"}
_PLAIN |= {"\x1b": "escape"}
_ESCAPED = {"A": "up", "B": "down", "C": "right", "D": "left", "H": "home", "F": "end", "P": "f1", "3~": "delete"}
_ESCAPED |= {"1~": "home", "7~": "home", "4~": "end", "8~": "end", "5~": "page up", "6~": "page down"}
_WINDOWS = {"H": "up", "P": "down", "M": "right", "K": "left", "G": "home", "O": "end", "I": "page up"}
_WINDOWS |= {"Q": "page down", ";": "f1", "S": "delete"}


def keys_in(typed: str) -> list[str]:
    """The keys in what a terminal sent. Unknown escape sequences are dropped."""
    found = re.findall(r"\x1b[\[O]([0-9;]*[A-Za-z~])|(.)", typed, re.DOTALL)
    return [key for code, letter in found if (key := _ESCAPED.get(code) if code else _PLAIN.get(letter, letter))]


if sys.platform == "win32":
    import msvcrt

    @contextmanager
    def keyboard() -> Iterator[ReadKeys]:
        def read(seconds: float) -> list[str]:
            until = time.monotonic() + seconds
            while not msvcrt.kbhit():
                if time.monotonic() >= until:
                    return []
                time.sleep(0.01)
            letter = msvcrt.getwch()
            return [_WINDOWS.get(msvcrt.getwch(), "")] if letter in "\x00\xe0" else keys_in(letter)

        yield read

else:
    import select
    import termios
    import tty

    @contextmanager
    def keyboard() -> Iterator[ReadKeys]:
        """Keys arrive at once and unechoed while this is open; the terminal's settings are then put back."""
        descriptor = sys.stdin.fileno()
        before = termios.tcgetattr(descriptor)

        def read(seconds: float) -> list[str]:
            if not select.select([descriptor], [], [], seconds)[0]:
                return []
            time.sleep(0.005)  # for the rest of an escape sequence
            typed = os.read(descriptor, 4096)
            if not typed:
                raise KeyboardInterrupt  # The terminal has gone.
            return keys_in(typed.decode(sys.stdin.encoding, "ignore"))

        try:
            tty.setcbreak(descriptor)
            yield read
        finally:
            termios.tcsetattr(descriptor, termios.TCSADRAIN, before)
