"""The export command."""

import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from typer import Option

from edu_ga.cli.options import At, Input, Preset, Seed, Settings, TargetName, request
from edu_ga.errors import UserError
from edu_ga.lessons.runner import obtain, report_bad_files
from edu_ga.terminal.progress import progress_bar

Text = str | None


def export(
    target: TargetName,
    output: Annotated[
        Path,
        Option(
            "--output",
            "-o",
            metavar="FILE",
            help="A .gif, .mp4, .webm, .png, .pdf, .svg, .pptx, .html, .xml or .csv file.",
        ),
    ],
    at: At = None,
    inside: Annotated[
        Text, Option(metavar="MOMENT", help="Show the steps inside one moment, such as best.")
    ] = None,
    start: Annotated[Text, Option("--from", metavar="N", help="The first step shown.")] = None,
    stop: Annotated[Text, Option("--to", metavar="N", help="The last step shown.")] = None,
    steps: Annotated[
        Text, Option(metavar="LIST", help="A clip of exactly these moments, such as 12,12/4/1-5,13.")
    ] = None,
    size: Annotated[Text, Option(metavar="WxH", help="In pixels; 1280x720 unless given.")] = None,
    theme: Annotated[Text, Option(metavar="NAME", help="light, dark or high-contrast.")] = None,
    panel: Annotated[
        Text, Option(metavar="NAME", help="One panel alone: stage, chart, ... For CSV: generations or individuals.")
    ] = None,
    duration: Annotated[Text, Option(metavar="SECONDS", help="How long a clip lasts.")] = None,
    fps: Annotated[Text, Option(metavar="N", help="Frames a second while things move.")] = None,
    max_size: Annotated[Text, Option(metavar="SIZE", help="The largest file that will do, such as 2MB.")] = None,
    no_captions: Annotated[bool, Option("--no-captions", help="Leave the captions out.")] = False,
    once: Annotated[bool, Option("--once", help="Play a GIF once instead of looping.")] = False,
    versus: Annotated[Text, Option(metavar="TARGET", help="A second run to show side by side.")] = None,
    quiz: Annotated[bool, Option("--quiz", help="The quiz: a PDF worksheet, Moodle XML, or a web page.")] = False,
    copies: Annotated[Text, Option(metavar="N", help="With --quiz: so many different sheets, or variants.")] = None,
    tour: Annotated[bool, Option("--tour", help="The lesson's lecture; for another run, a tour of it.")] = False,
    seed: Seed = None,
    settings: Settings = None,
    preset: Preset = None,
    input: Input = None,
) -> None:
    """Write a run or a lecture as a clip, a picture, a deck, a web page or a table. Needs no display.

    If --versus names the same lesson, --seed, --set and --preset change only that second run.
    """
    from edu_ga.exporting.formats import check_destination, write, write_lecture
    from edu_ga.exporting.options import Options, bytes_text
    from edu_ga.lecture.preparing import is_lecture
    from edu_ga.player.opening import open_targets

    moments = {"at": at, "inside": inside, "start": start, "stop": stop, "steps": steps}
    look = {
        "size": size,
        "theme": theme,
        "panel": panel,
        "captions": not no_captions,
        "versus": versus,
        "quiz": quiz,
        "copies": copies,
        "tour": tour,
    }
    options = Options.read(moments | look | {"duration": duration, "fps": fps, "max_size": max_size, "once": once})
    asked = request(seed, settings, preset, input)
    if is_lecture(target):
        if asked:
            raise UserError(
                "--seed, --set, --preset and --input do not apply to a lecture. Write them in its slides."
            )
        with _interruptible(), progress_bar("Exporting", stoppable=False) as listener:
            write_lecture(Path(target), output, options, listener)
    else:
        check_destination(output, options)
        with progress_bar() as listener:
            if versus is None:
                recording = obtain(target, asked, listener)
            else:
                recording, other = (run.recording for run in open_targets([target, versus], asked, listener))
                options = replace(options, versus=other)
        with (
            _interruptible(),
            report_bad_files(target, versus),
            progress_bar("Exporting", stoppable=False) as listener,
        ):
            write(recording, output, options, listener)
    print(f"Wrote {output} ({bytes_text(output.stat().st_size)}).", file=sys.stderr)


@contextmanager
def _interruptible() -> Iterator[None]:
    """Being killed, or losing the terminal, is taken as Ctrl-C, so that the unfinished file is removed."""
    with ExitStack() as stack:
        for name in ("SIGTERM", "SIGHUP") if threading.current_thread() is threading.main_thread() else ():
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) == signal.SIG_DFL:
                stack.callback(signal.signal, number, signal.signal(number, signal.default_int_handler))
        yield
