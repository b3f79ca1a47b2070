"""Where the lecturer is in a lecture, and what each key does there. The window and the terminal share it."""

import pathlib
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from edu_ga.errors import UserError
from edu_ga.lecture.model import Click, Lecture
from edu_ga.lecture.show_line import write_show_line
from edu_ga.player.player import Player
from edu_ga.player.reloading import Reloader
from edu_ga.scene.box import Point
from edu_ga.story.clicks import Adjust
from edu_ga.story.model import Story

if TYPE_CHECKING:
    from edu_ga.player.quiz_taker import QuizTaker
    from edu_ga.player.session import Session

Replays = Callable[[Player, pathlib.Path | None], "Session"]
# Given on a slide, these are carried out in its replay.
_FOR_THE_REPLAY = ("what-if", "ancestry", "bookmark", "watch", "save", "versus")


def _settings(story: Story) -> list[object]:
    runs = [run.recording for run in story.compared or [story]]
    return [(run.scenario, run.seed, run.parameters, run.evaluations, run.objective) for run in runs]


class Presenter:
    """`replay` makes the session for a slide's run, unless one of `sessions` shows it already."""

    def __init__(
        self, lecture: Lecture, replay: Replays, sessions: Sequence["Session"] = (), tour_of: Story | None = None
    ) -> None:
        self.lecture, self.tour_of = lecture, tour_of  # the story, if this is a tour and not a file of the user's
        self.index = self.step = 0  # the click, and the step within one that plays
        self.helping = False
        self.enlarged: str | None = None  # the panel that fills the window
        self.goes_to: Session | QuizTaker | None = None  # The view changes to this, and clears it.
        self.say: Callable[[str], None] = lambda text: None  # The view sets this and the next.
        self.copy: Callable[[str], None] = lambda text: None
        self._replay, self._sessions = replay, list(sessions)
        self._dragged: Session | None = None  # shows this click's run as a drag has changed it
        self._reloader = Reloader(lecture.files)
        self._waited = 0.0

    @property
    def click(self) -> Click:
        click = self.lecture.clicks[self.index]
        if not self._dragged or not click.scenery:
            return click
        tree = self._dragged.player.tree
        return replace(
            click, scenery=replace(click.scenery, tree=tree), steps=tuple(map(tree.nearest, click.steps))
        )

    @property
    def playing(self) -> bool:
        return self.step < self.lecture.clicks[self.index].last

    @property
    def busy(self) -> bool:
        return self.playing or bool(self._dragged and self._dragged.busy)

    def state(self) -> Hashable:
        """The view is drawn again whenever this changes."""
        dragged = self._dragged and self._dragged.player.tree
        return id(self.lecture), self.index, self.step, self.helping, self.enlarged, dragged

    def go(self, index: int, playing: bool = True) -> None:
        index = min(max(index, 0), len(self.lecture.clicks) - 1)
        if self.lecture.clicks[index].number != self.lecture.clicks[self.index].number:
            self.enlarged = self._dragged = None
        self.index, self._waited = index, 0
        self.step = 0 if playing else self.lecture.clicks[index].last

    def change_to(self, lecture: Lecture) -> None:
        """Stay at the nearest slide of the same title, or else at the same number."""
        old = self.lecture.clicks[self.index]
        within = self.index - self.lecture.first_click(old.number)
        titled = [click.number for click in lecture.clicks if click.slide.title == old.slide.title]
        number = min(
            titled, key=lambda other: abs(other - old.number), default=min(old.number, lecture.slide_count)
        )
        own = [index for index, click in enumerate(lecture.clicks) if click.number == number]
        self.lecture, self.index, self._dragged = lecture, own[min(within, len(own) - 1)], None
        self.step, self._reloader = self.click.last, Reloader(lecture.files)

    def tick(self, elapsed: float) -> None:
        if self._dragged:
            self._dragged.tick(elapsed)
        self._waited += elapsed
        while self.playing and self._waited >= self.click.seconds[self.step]:
            self._waited = min(self._waited - self.click.seconds[self.step], 0.1)
            self.step += 1
        if lecture := self._reloader.poll(elapsed, self.say):
            self.change_to(lecture)
            self.say(f"Reloaded {lecture.files[0].name}.")

    def key(self, name: str) -> str | None:
        """No key has a meaning of its own here."""
        return None

    def do(self, command: str) -> None:
        """A command from player/keys.py. None of those that a clicker sends ever leaves the lecture."""
        was_helping, self.helping = self.helping, False
        match command:
            case "next" | "play" if self.playing or self.index == len(self.lecture.clicks) - 1:
                self.step = self.click.last
            case "next" | "play":
                self.go(self.index + 1)
            case "previous":
                self.go(self.index - 1, playing=False)
            case "first" | "last":
                self.go(0 if command == "first" else len(self.lecture.clicks), playing=False)
            case "next-improvement" | "previous-improvement":
                way = 1 if command == "next-improvement" else -1
                self.go(self.lecture.first_click(self.click.number + way))
            case "help":
                self.helping = not was_helping
            case "escape" if not was_helping:
                self.enlarged = None
            case "copy-line":
                if not (scenery := self.click.scenery) or not scenery.tree:
                    raise UserError("This slide shows no moment of a run.")
                self.copy(f"`{write_show_line(scenery.tree, self.click.steps[self.step], scenery.files)}`")
            case "in" | "tour":
                self.goes_to = self._leave()
            case "quiz":
                self.goes_to = self._leave().quiz_taker()
            case _ if command in _FOR_THE_REPLAY:
                session = self._leave()
                session.do(command)
                self.goes_to = session

    def act(self, action: object, point: Point) -> None:
        """Dragging a handle reruns the slide's run in place."""
        if isinstance(action, Adjust):
            self._dragged = self._dragged or self._new_session(self.click)
            self._dragged.act(action, point)

    def _new_session(self, click: Click) -> "Session":
        assert click.scenery and click.scenery.tree
        return self._replay(Player(click.scenery.tree.story), next(reversed(click.scenery.files), None))

    def _leave(self) -> "Session":
        """The replay at this slide's moment. A slide of words alone leads to the nearest that shows a run."""
        clicks = self.lecture.clicks
        near = [self.click, *reversed(clicks[: self.index]), *clicks[self.index :]]
        click = next((click for click in near if click.steps), None)
        if not click or not click.scenery or not (tree := click.scenery.tree):
            raise UserError("No slide of this lecture shows a run, so there is nothing to step into.")
        same = (session for session in self._sessions if _settings(session.player.story) == _settings(tree.story))
        if not (session := next(same, None)):
            self._sessions.append(session := self._new_session(click))
        session.enter_from(self, click.replay_path(self.step if click is near[0] else -1))
        return session
