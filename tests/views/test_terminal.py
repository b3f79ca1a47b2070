import os
import subprocess
import sys

import pytest
from rich.console import Console

from edu_ga.scene.sketch import Table
from edu_ga.terminal.cells import tabulated
from edu_ga.terminal.keyboard import keys_in


def test_escape_sequences_become_keys():
    assert keys_in("\x1b[C\x1bOB\x1b[6~ q\x1b[99~\x1b") == ["right", "down", "page down", "space", "q", "escape"]


def test_names_are_not_markup():
    console = Console(width=60)
    with console.capture() as captured:
        console.print(tabulated(Table("", ["[red]name"], [["[/bold] :smile: \x1b[2J"]])))
    assert "[red]name" in captured.get()
    assert "[/bold] :smile:" in captured.get()
    assert "\x1b[2J" not in captured.get()


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_real_keys_step_in_and_the_terminal_is_restored():
    import select
    import termios

    ours, theirs = os.openpty()
    before = termios.tcgetattr(theirs)
    command = [sys.executable, "-m", "edu_ga", "play", "schedule", "--terminal", "--at", "1"]
    process = subprocess.Popen(command, stdin=theirs, stdout=theirs, env=os.environ | {"TERM": "xterm"})

    def expect(words):
        seen = b""
        while words not in seen:
            assert select.select([ours], [], [], 60)[0], seen
            seen += os.read(ours, 65536)

    try:
        expect(b"Q quit")
        os.write(ours, b"\x1b[C\x1b[B")
        expect(b"2/1")
        os.write(ours, b"q")
        expect(b"\x1b[?1049l")
        assert process.wait(30) == 0
    finally:
        process.kill()
    assert termios.tcgetattr(theirs) == before
