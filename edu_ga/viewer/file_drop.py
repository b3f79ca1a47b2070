"""Opening a file that is dropped on the window, in the background."""

from pathlib import Path

from edu_ga.lecture.preparing import is_lecture
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.runner import RunListener
from edu_ga.player.background import Job
from edu_ga.player.opening import Opened, open_file, presenter_of, session_of
from edu_ga.player.presenter import Presenter
from edu_ga.player.session import Session
from edu_ga.viewer.overlays import Notice


class FileDrop:
    """Opens a dropped file in the background."""

    def __init__(self, notice: Notice) -> None:
        self._notice, self._name = notice, ""
        self.job: Job[Opened | Presenter] | None = None

    def start(self, path: Path, current: Lesson | None) -> None:
        self.cancel()

        def work(listener: RunListener) -> Opened | Presenter:
            return presenter_of(path, listener) if is_lecture(path) else open_file(path, current, listener)

        self.job, self._name = Job(work), path.name

    def cancel(self) -> None:
        if self.job:
            self.job.cancelled.set()
            self._notice.say(f"{self._name} was not opened.")
        self.job = None

    def poll(self) -> Session | Presenter | None:
        """The file's replay or lecture, once it is ready. If it cannot be read, the UserError is raised here."""
        job = self.job
        if job and not job.future.done():
            self._notice.say(f"Opening {self._name}: {round(100 * job.share)} %. Esc cancels.")
        elif job:
            self.job = None
            if isinstance(opened := job.future.result(), Presenter):
                self._notice.say(f"Opened {self._name}.")
                return opened
            recording, lesson, _ = opened
            read = f"{lesson.name} has run on {self._name}. {' '.join(recording.notes[:2])}" if lesson else ""
            self._notice.say(read.strip() or f"Opened {self._name}.")
            return session_of([opened], at=0)
        return None
