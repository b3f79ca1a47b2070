"""The commands that list and run lessons."""

import json
import os
import sys
import tempfile
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from edu_ga.cli.options import AsJson, Input, Preset, Seed, Settings, request
from edu_ga.errors import UserError
from edu_ga.files import check_writable, unused_name
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import record
from edu_ga.recording import file
from edu_ga.recording.model import Recording
from edu_ga.terminal import reports
from edu_ga.terminal.progress import progress_bar


def list_lessons(as_json: AsJson = False) -> None:
    """List the lessons."""
    lessons = catalog.all_lessons()
    if as_json:
        print(
            json.dumps([{"name": lesson.name, "topic": lesson.topic, "title": lesson.title} for lesson in lessons])
        )
    else:
        reports.print_lessons(lessons)


def run(
    scenario: Annotated[str, Argument(metavar="SCENARIO", help="A lesson's name, or the path of a script.")],
    seed: Seed = None,
    settings: Settings = None,
    preset: Preset = None,
    input: Input = None,
    output: Annotated[
        Path | None, Option("--output", "-o", metavar="FILE.edurec", help="Save the recording.")
    ] = None,
    as_json: AsJson = False,
) -> int:
    """Run a lesson and report its result."""
    lesson, asked = catalog.find(scenario), request(seed, settings, preset, input)
    if output:
        _check_output(output)
    with progress_bar() as listener:
        recording = record(lesson, asked, listener)
    if listener.interrupted():
        output = output or unused_name(f"{lesson.name}-interrupted", file.SUFFIX)
    if output:
        _save(recording, output)
        print(f"Saved {output}. Replay it with `edu-ga play`.", file=sys.stderr)
    if as_json:
        print(json.dumps(recording.summary()))
    else:
        reports.print_result(recording)
    return 130 if listener.interrupted() else 0


def _check_output(output: Path) -> None:
    check_writable(output)
    if output.suffix.lower() != file.SUFFIX and output.exists():
        raise UserError(
            f"-o saves a recording, which would replace '{output}'. Give a name that ends in {file.SUFFIX}."
        )


def _save(recording: Recording, output: Path) -> None:
    """A run that cannot be saved where it was wanted is still not lost."""
    try:
        file.save(recording, output)
    except UserError as error:
        try:
            rescued = Path(tempfile.gettempdir()) / f"{recording.scenario}-{os.urandom(4).hex()}{file.SUFFIX}"
            file.save(recording, rescued)
        except (UserError, OSError):
            raise error from None
        raise UserError(f"{error}\nThe run is saved as '{rescued}' instead.") from error
