"""What the command line does, for Python programs. The views are imported only when they are used."""

import sys
from pathlib import Path
from typing import Any

from edu_ga.inputs.source import Source
from edu_ga.lessons import catalog
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.runner import Request, Target, is_recording, obtain, record
from edu_ga.recording import file
from edu_ga.recording.model import Recording


def run(
    scenario: str | Path | Lesson,
    *,
    seed: int | None = None,
    preset: str | None = None,
    input: str | Path | None = None,
    **parameters: Any,
) -> Recording:
    """Run a lesson, given by its name or the path of its script, and return the recording."""
    return record(
        catalog.find(scenario), Request(seed, preset, Source.read(Path(input)) if input else None, parameters)
    )


def load(path: str | Path) -> Recording:
    """Open a saved recording."""
    return file.load(Path(path))


def play(target: Target, *, at: str | int = 0, terminal: bool = False) -> None:
    """Replay a recording, or a lesson's default run: in a window if there is a display, else in the terminal."""
    from edu_ga.terminal.progress import watching

    with watching() as watcher:
        recording = obtain(target, Request(), watcher)
    replay(recording, None if is_recording(target) else catalog.find(target), at, terminal)  # type: ignore[arg-type]


def replay(recording: Recording, lesson: Lesson | None, at: str | int, terminal: bool) -> None:
    """Show a recording in the best view that this machine has. `lesson` made it, and can run it again."""
    from edu_ga.story.player import Player
    from edu_ga.story.stories import story_of
    from edu_ga.viewer.window import has_display

    player = Player(story_of(recording), at, lesson)
    if not terminal and has_display():
        from edu_ga.viewer.app import show

        show(player)
    elif sys.stdin.isatty() and sys.stdout.isatty():
        from edu_ga.terminal.app import interact

        interact(player)
    else:
        from edu_ga.terminal.plain import print_tables

        print_tables(player)


def export(target: Target, output: str | Path, **options: Any) -> Path:
    """Write a recording, or a lesson's default run, in the format that the file's extension names.

    The options are those of `edu-ga export`; `start` and `stop` stand for --from and --to.
    """
    from edu_ga.exporting.formats import write
    from edu_ga.exporting.options import Options

    write(obtain(target, Request()), Path(output), Options.read(options))
    return Path(output)
