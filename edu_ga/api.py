"""What the command line does, for Python programs. The views are imported only when they are used."""

import sys
from collections.abc import Sequence
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.lessons import catalog
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.runner import Request, Target, obtain, record, report_bad_files
from edu_ga.recording import file
from edu_ga.recording.model import Recording

if TYPE_CHECKING:
    from edu_ga.player.activity import Activity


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


def play(
    target: Target,
    other: Target | None = None,
    *,
    at: str | int | None = None,
    terminal: bool = False,
    tour: bool = False,
    quiz: bool = False,
) -> None:
    """Replay a recording, or a lesson's default run: in a window if there is a display, else in the terminal.

    With `other`, the two runs are shown side by side. A Markdown file is presented as a lecture.
    The options are those of `edu-ga play`.
    """
    replay(
        [target] if other is None else [target, other], Request(), at=at, terminal=terminal, tour=tour, quiz=quiz
    )


def replay(
    targets: Sequence[Target], request: Request, *, at: str | int | None, terminal: bool, tour: bool, quiz: bool
) -> None:
    """Show a lecture, or one run or two, in the best view that this machine has."""
    from edu_ga.lecture.preparing import is_lecture
    from edu_ga.player.opening import open_targets, presenter_of, session_of, tour_from
    from edu_ga.player.quiz_taker import QuizTaker
    from edu_ga.terminal.progress import progress_bar

    if tour and quiz:
        raise UserError("Choose one of --tour and --quiz. The keys U and Z change between them.")
    if quiz and len(targets) > 1:
        raise UserError("A quiz is about one run. Leave out the second target, or --quiz.")
    if any(map(is_lecture, targets)):
        if request or quiz or len(targets) > 1:
            raise UserError(
                "A lecture's slides say what they show. It takes only --terminal, and --at a slide's number."
            )
        with progress_bar("Preparing", stoppable=False) as listener:
            presenter = presenter_of(Path(str(targets[0])), listener, at)
        present(presenter, terminal)
        return
    with progress_bar() as listener:
        runs = open_targets(targets, request, listener)
    with report_bad_files(*targets):
        session = session_of(runs, at)
        if quiz:
            session.player.overlay = None
            present(QuizTaker(session, None if at is None else session.player.path), terminal)
        else:
            present(tour_from(session, at) if tour else session, terminal)


def present(view: "Activity | None", terminal: bool = False) -> None:
    """In the window, with the presenter's view in the terminal; else in the terminal, or printed.

    None is the gallery.
    """
    from edu_ga.viewer.window import has_display

    if view is None or (not terminal and has_display()):
        from edu_ga.terminal.presenter_view import presenter_view
        from edu_ga.viewer.app import show

        with presenter_view() as tell:
            show(view, tell)
    elif sys.stdin.isatty() and sys.stdout.isatty():
        from edu_ga.terminal.app import interact

        interact(view)
    else:
        from edu_ga.terminal.plain import print_activity

        print_activity(view)


def export(target: Target, output: str | Path, **options: Any) -> Path:
    """Write a recording, a lecture or a lesson's default run, in the format that the file's extension names.

    The options are those of `edu-ga export`; `start` and `stop` stand for --from and --to, and `captions=False` for
    --no-captions.
    """
    from edu_ga.exporting.formats import write, write_lecture
    from edu_ga.exporting.options import Options
    from edu_ga.lecture.preparing import is_lecture

    checked = Options.read(options)
    with report_bad_files(target, checked.versus):
        if is_lecture(target):
            write_lecture(Path(str(target)), Path(output), checked)
        else:
            write(obtain(target, Request()), Path(output), checked)
    return Path(output)


def _notebook_view(recording: Recording) -> str:
    """The web player, in a frame of its own so that its keys and styles stay inside."""
    from edu_ga.exporting.formats import player_html

    style = "width:100%;aspect-ratio:16/10;border:0"
    frame = f'title="{escape(recording.title)}" sandbox="allow-scripts" style="{style}"'
    return f'<iframe {frame} allowfullscreen srcdoc="{escape(player_html(recording))}"></iframe>'


Recording.notebook_view = _notebook_view
