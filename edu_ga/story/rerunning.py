"""Running a player's lesson again in the background, with some parameters changed."""

from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from edu_ga.lessons.runner import rerun
from edu_ga.story.model import Story
from edu_ga.story.player import Player
from edu_ga.story.stories import story_of


class Rerunner:
    """One run at a time. Of the changes asked for meanwhile, as in a drag, only the last is run."""

    def __init__(self, player: Player) -> None:
        self._player = player
        self._pool = ThreadPoolExecutor(1)
        self._running: Future[Story] | None = None
        self._waiting: Mapping[str, Any] | None = None

    def ask(self, changes: Mapping[str, Any]) -> None:
        self._waiting = changes

    def poll(self) -> bool:
        """Hand a finished run to the player, and start the next. Returns whether one finished."""
        finished = self._running if self._running and self._running.done() else None
        if finished:
            self._running = None
            self._player.load(finished.result())
        if self._waiting and not self._running:
            recording, lesson, changes = self._player.story.recording, self._player.lesson, self._waiting
            self._running = self._pool.submit(lambda: story_of(rerun(recording, changes, lesson)))
            self._waiting = None
        return finished is not None
