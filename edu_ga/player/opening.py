"""Opening what the user names or drops: lessons, recordings, and inputs for whichever lesson reads them."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from edu_ga.errors import UserError, whole_number
from edu_ga.inputs.source import Source
from edu_ga.lecture.preparing import open_lecture
from edu_ga.lecture.tour import found_lecture
from edu_ga.lessons import catalog
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.runner import Request, RunListener, Target, is_recording, obtain, record
from edu_ga.player.player import Player
from edu_ga.player.presenter import Presenter
from edu_ga.player.session import Session
from edu_ga.recording import file
from edu_ga.recording.model import Recording
from edu_ga.story.stories import story_of
from edu_ga.story.versus import versus


class Opened(NamedTuple):
    recording: Recording
    lesson: Lesson | None = None  # the one that was run, or that the user named
    file: Path | None = None  # where the recording was read from


def open_targets(targets: Sequence[Target], request: Request, listener: RunListener) -> list[Opened]:
    """The request goes to each lesson. Of one named twice, the first run takes only its input, so they differ."""
    runs, any_lesson = [], not all(map(is_recording, targets))
    for index, target in enumerate(targets):
        asked = Request(input=request.input) if target in targets[index + 1 :] else request
        if isinstance(target, Recording) or is_recording(target):
            path = Path(target) if isinstance(target, str | Path) else None
            runs.append(Opened(obtain(target, Request() if any_lesson else request), file=path))
        else:
            runs.append(Opened(obtain(target, asked, listener), catalog.find(target)))
    return runs


def session_of(runs: Sequence[Opened], at: str | int | None = None) -> Session:
    """A replay of one run, or of two side by side. It opens on the lesson's card unless told where to start."""
    stories = [story_of(run.recording) for run in runs]
    player = Player(versus(*stories) if len(runs) > 1 else stories[0], at or 0, runs[-1].lesson)
    session = Session(player, runs[-1].file)
    if at is None:
        session.welcome()
    return session


def tour_from(session: Session, at: str | int | None = None) -> Presenter:
    """The run's lecture. With `at`, the found tour from its first stop that is not before that moment."""
    if at is None:
        return session.lecture()
    story, path = session.player.story, session.player.path
    presenter = Presenter(found_lecture(story), Session, [session], story)
    clicks = presenter.lecture.clicks
    presenter.go(next((n for n, click in enumerate(clicks) if click.steps and click.steps[0] >= path), len(clicks)))
    return presenter


def presenter_of(path: Path, listener: RunListener, at: str | int | None = None) -> Presenter:
    """A lecture file, at its title page or at the slide with the number `at`."""
    presenter = Presenter(open_lecture(path, listener), Session)
    if at is not None:
        count = presenter.lecture.slide_count
        presenter.go(
            presenter.lecture.first_click(count if at == "end" else whole_number("--at", str(at), 1, count))
        )
    return presenter


def open_file(path: Path, current: Lesson | None, listener: RunListener) -> Opened:
    """An input goes to the current lesson if that reads it, and otherwise to the first one that does."""
    if path.suffix.lower() == file.SUFFIX:
        return Opened(file.load(path), file=path)
    if path.suffix.lower() == ".py":
        raise UserError(f"A dropped script is never run. If you trust it, use: edu-ga play {path.name}")
    request, refusals = Request(input=Source.read(path)), []
    for lesson in _readers(path.suffix, current):
        try:
            return Opened(record(lesson, request, listener), lesson)
        except UserError as error:
            refusals.append(f"{lesson.name} says: {error}")
    raise UserError(f"No lesson reads '{path.name}'. {refusals[0]}")


def _readers(suffix: str, current: Lesson | None) -> list[Lesson]:
    """The current lesson, the rest of its topic, those that name this kind of file, and then the others."""

    def distance(lesson: Lesson) -> tuple[bool, bool, bool]:
        named = bool(suffix) and suffix[1:].lower() in lesson.reads.lower()
        # An edge list is any two columns, so the graph lessons would accept other topics' tables.
        return not current or lesson.topic != current.topic, not named, lesson.topic == "bisection"

    others = sorted((lesson for lesson in catalog.all_lessons() if lesson != current), key=distance)
    return [lesson for lesson in (current, *others) if lesson and lesson.reads]
