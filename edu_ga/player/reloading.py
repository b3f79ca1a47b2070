"""Noticing that a lecture's file has been saved, and preparing it again in the background."""

from collections.abc import Callable, Sequence
from pathlib import Path

from edu_ga.errors import UserError
from edu_ga.lecture.model import Lecture
from edu_ga.lecture.preparing import open_lecture
from edu_ga.player.background import Job

INTERVAL = 0.4  # seconds between looks at the files


class Reloader:
    """`files` are the lecture's own and then all that it reads."""

    def __init__(self, files: Sequence[Path]) -> None:
        self._files, self._waited = files, 0.0
        self._loaded = self._seen = self._stamps()
        self._job: Job[Lecture] | None = None

    def _stamps(self) -> list[tuple[int, int] | None]:
        stamps: list[tuple[int, int] | None] = []
        for file in self._files:
            try:
                stamps.append((file.stat().st_mtime_ns, file.stat().st_size))
            except OSError:
                stamps.append(None)
        return stamps

    def poll(self, elapsed: float, say: Callable[[str], None]) -> Lecture | None:
        """The lecture as newly saved, once it is ready. Its mistakes are raised here."""
        self._waited += elapsed
        if self._waited >= INTERVAL:
            self._waited, before, self._seen = 0, self._seen, self._stamps()
            if self._seen == before != self._loaded:  # An editor may save in several steps.
                if self._job:
                    self._job.cancelled.set()
                self._loaded, self._job = self._seen, Job(lambda listener: open_lecture(self._files[0], listener))
            elif self._job and self._job.share:
                say(f"Making the new runs: {round(100 * self._job.share)} %.")
        if not self._job or not self._job.future.done():
            return None
        job, self._job = self._job, None
        try:
            return job.future.result()
        except UserError as error:
            raise UserError(f"Not reloaded. {error}") from error
