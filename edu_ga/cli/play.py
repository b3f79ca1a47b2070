"""The commands that open a view."""

import sys
from typing import Annotated

from typer import Argument, Context, Option

from edu_ga import api
from edu_ga.cli.options import At, Input, Preset, Seed, Settings, TargetName, request
from edu_ga.lessons import catalog
from edu_ga.terminal import reports


def gallery(context: Context) -> None:
    """A debugger for evolution: record a genetic algorithm, then step through it.

    With no command, opens the gallery of lessons.
    """
    if context.invoked_subcommand:
        return
    from edu_ga.viewer.window import has_display

    if has_display():
        api.present(None)
    else:
        reports.print_lessons(catalog.all_lessons())
        print("There is no display for the gallery. `edu-ga play NAME` works in a terminal.", file=sys.stderr)


def play(
    target: TargetName,
    other: Annotated[
        str | None, Argument(metavar="[TARGET]", help="A second run, to show beside the first.")
    ] = None,
    terminal: Annotated[bool, Option("--terminal", help="Use the terminal, not a window.")] = False,
    at: At = None,
    tour: Annotated[
        bool, Option("--tour", help="Present the lesson's lecture; for another run, a tour of it.")
    ] = False,
    quiz: Annotated[bool, Option("--quiz", help="Questions on small cases, for a student or a room.")] = False,
    seed: Seed = None,
    settings: Settings = None,
    preset: Preset = None,
    input: Input = None,
) -> None:
    """Replay a run step by step, show two runs side by side, or present a lecture (FILE.md).

    If one lesson is named twice, --seed, --set and --preset change only the second run.
    """
    targets = [target] if other is None else [target, other]
    api.replay(targets, request(seed, settings, preset, input), at=at, terminal=terminal, tour=tour, quiz=quiz)
