import io
import os
import signal
import subprocess
import sys

import pytest
from rich.console import Console
from support import LESSONS, shipped

from edu_ga.player.player import Player
from edu_ga.scene.sketch import Table
from edu_ga.story.stories import story_of
from edu_ga.terminal.cells import tabulated
from edu_ga.terminal.console import new_console
from edu_ga.terminal.keyboard import keys_in
from edu_ga.terminal.screen import screen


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
@pytest.mark.parametrize(("ending", "status"), [("q", 0), ("SIGINT", 130), ("SIGTERM", 143), ("SIGQUIT", 131)])
def test_real_keys_step_in_and_the_terminal_is_restored(ending, status):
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
        if ending == "q":
            os.write(ours, b"q")
        else:
            process.send_signal(getattr(signal, ending))
        expect(b"\x1b[?1049l")
        assert process.wait(30) == status
    finally:
        process.kill()
    assert termios.tcgetattr(theirs) == before


def shown(name, encoding, monkeypatch, at="end"):
    """A screen as a terminal with that encoding gets it; a letter that it lacks would raise."""
    monkeypatch.setattr("sys.stdout", stream := io.TextIOWrapper(io.BytesIO(), encoding))
    console = new_console()
    console.size = (80, 24)
    console.print(*screen(console, Player(story_of(shipped(name)), at), 0), sep="\n")
    stream.seek(0)
    return stream.read()


@pytest.mark.parametrize(("name", "encoding"), [("schedule", "cp1252"), *((name, "ascii") for name in LESSONS)])
def test_a_plain_terminal_gets_stand_ins_that_keep_the_columns(name, encoding, monkeypatch):
    rich, plain = (shown(name, each, monkeypatch) for each in ("utf-8", encoding))
    assert list(map(len, plain.splitlines())) == list(map(len, rich.splitlines()))
    assert plain.count("?") == rich.count("?")


def test_without_colour_parts_differ_in_texture(monkeypatch):
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.setenv("FORCE_COLOR", "1")
    picture = shown("nesting-bottom-left", "utf-8", monkeypatch)
    assert set("▓▒░") <= set(picture)
    assert "\x1b[38" not in picture
