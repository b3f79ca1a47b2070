"""Running a lesson in the background, so that the view stays live."""

from collections.abc import Callable
from concurrent.futures import Future, wait
from threading import Event, Thread
from typing import Generic, TypeVar

from edu_ga.errors import UserError
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.runner import Request, RunListener, record
from edu_ga.recording.model import Recording

Result = TypeVar("Result")
Finish = Callable[[Recording], None]
AT_ONCE = 0.03  # seconds; a run this quick is shown in the frame that asked for it


class Job(Generic[Result]):
    """Work on a thread of its own. It is a daemon, so that quitting never waits for it."""

    def __init__(self, work: Callable[[RunListener], Result]) -> None:
        self.share = 0.0  # how much is done
        self.future: Future[Result] = Future()
        self.cancelled = Event()
        Thread(target=self._run, args=[work], daemon=True).start()

    def _run(self, work: Callable[[RunListener], Result]) -> None:
        try:
            self.future.set_result(work(RunListener(self._progress)))
        except UserError as error:
            self.future.set_exception(error)
        except Exception as error:  # from a user's script, perhaps; the run on the screen must survive it
            self.future.set_exception(UserError(f"The run failed: {type(error).__name__}: {error}"))

    def _progress(self, done: int, total: int) -> bool:
        self.share = min(1, done / max(1, total))
        return not self.cancelled.is_set()


class BackgroundRunner:
    """One run at a time. Of those asked for meanwhile, as in a drag, only the last is run."""

    def __init__(self) -> None:
        self._running: tuple[Job[Recording], Finish] | None = None
        self._waiting: tuple[Lesson, Request, Finish] | None = None

    @property
    def share(self) -> float | None:
        """How much of the run is done; None if there is none."""
        return self._running[0].share if self._running else 0 if self._waiting else None

    def ask(self, lesson: Lesson, request: Request, finish: Finish) -> None:
        self._waiting = lesson, request, finish

    def cancel(self) -> None:
        if self._running:
            self._running[0].cancelled.set()
        self._running = self._waiting = None

    def poll(self) -> None:
        """Hand over a finished run, and start the next. A run's UserError is raised here."""
        self._hand_over()
        if self._waiting and not self._running:
            (lesson, request, finish), self._waiting = self._waiting, None
            job = Job(lambda listener: record(lesson, request, listener))
            self._running = job, finish
            wait([job.future], AT_ONCE)
            self._hand_over()

    def _hand_over(self) -> None:
        if self._running and self._running[0].future.done():
            (job, finish), self._running = self._running, None
            finish(job.future.result())
