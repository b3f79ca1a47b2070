"""The commands that open a view."""

import sys
from typing import Annotated

from typer import Context, Option

from edu_ga import api
from edu_ga.cli.options import At, Input, Preset, Seed, Settings, TargetName, request
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import is_recording, obtain
from edu_ga.terminal import reports
from edu_ga.terminal.progress import watching


def gallery(context: Context) -> None:
    """A debugger for evolution: record a genetic algorithm, then step through it.

    With no command, opens the gallery of lessons.
    """
    if context.invoked_subcommand:
        return
    from edu_ga.viewer.window import has_display

    if has_display():
        from edu_ga.viewer.app import show

        show(None)
    else:
        reports.print_lessons(catalog.all_lessons())
        print("There is no display for the gallery. `edu-ga play NAME` works in a terminal.", file=sys.stderr)


def play(
    target: TargetName,
    terminal: Annotated[bool, Option("--terminal", help="Use the terminal, not a window.")] = False,
    at: At = None,
    seed: Seed = None,
    settings: Settings = None,
    preset: Preset = None,
    input: Input = None,
) -> None:
    """Replay a run, step by step."""
    with watching() as watcher:
        recording = obtain(target, request(seed, settings, preset, input), watcher)
    api.replay(recording, None if is_recording(target) else catalog.find(target), at or 0, terminal)
