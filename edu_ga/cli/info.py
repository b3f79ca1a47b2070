"""The command that describes a lesson, a recording or a lecture."""

import json
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

from edu_ga.cli.options import AsJson, TargetName
from edu_ga.errors import UserError
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request, is_recording, obtain, report_bad_files
from edu_ga.recording import file
from edu_ga.recording.model import Recording
from edu_ga.terminal import reports
from edu_ga.terminal.progress import progress_bar

if TYPE_CHECKING:
    from edu_ga.lecture.model import Lecture


def _lecture(target: str) -> "Lecture":
    from edu_ga.lecture.preparing import is_lecture, open_lecture, tour_lecture
    from edu_ga.story.stories import story_of

    with progress_bar("Preparing", stoppable=False) as listener, report_bad_files(target):
        if is_lecture(target):
            return open_lecture(Path(target), listener)
        story = story_of(obtain(target, Request(), listener))
        return tour_lecture(story, [Path(target) if is_recording(target) else None], listener)


def _moments(recording: Recording | None) -> dict[str, dict[str, str]]:
    """The named moments of a run, each with its meaning and its numbered path, if it has one."""
    from edu_ga.story.errors import report_damage
    from edu_ga.story.paths import Tree, path_text
    from edu_ga.story.stories import story_of

    with suppress(UserError), report_damage():  # A run that cannot be replayed still has its result.
        tree = Tree(story_of(recording)) if recording else None
        return {
            name: {"meaning": tree.story.named[name].meaning, "path": path_text(path) if path[0] >= 0 else ""}
            for name, path in (tree.names().items() if tree else ())
            if tree
        }
    return {}


def info(
    target: TargetName,
    tour: Annotated[bool, Option("--tour", help="List the slides of its lecture.")] = False,
    as_json: AsJson = False,
) -> None:
    """Show a lesson's parameters and named moments, a recording's result too, or check a lecture (FILE.md)."""
    from edu_ga.lecture.preparing import is_lecture

    if tour or is_lecture(target):
        summary = _lecture(target).summary()
        print(json.dumps(summary)) if as_json else reports.print_slides(summary)
        return
    if is_recording(target):
        recording = file.load(Path(target))
        if as_json:
            print(json.dumps(recording.summary()))
        else:
            with report_bad_files(target):
                reports.print_recording(recording)
                reports.print_moments(_moments(recording))
        return
    lesson = catalog.find(target)
    is_shipped = catalog.is_built_in(lesson) and catalog.shipped(lesson.name).exists()
    moments = _moments(obtain(lesson.name, Request()) if is_shipped else None)
    if as_json:
        about = {"scenario": lesson.name, "topic": lesson.topic, "title": lesson.title, "summary": lesson.summary}
        parameters = [asdict(parameter) for parameter in lesson.parameters]
        rest = {"seed": lesson.seed, "parameters": parameters, "presets": lesson.presets, "input": lesson.reads}
        print(json.dumps(about | rest | {"moments": moments}))
    else:
        reports.print_lesson(lesson)
        reports.print_moments(moments)
