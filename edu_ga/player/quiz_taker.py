"""Where a student or a room is in a quiz, and what each key does there. The window and the terminal share it."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import TYPE_CHECKING

from edu_ga.errors import UserError
from edu_ga.lecture.exercise import PAIR, Exercise
from edu_ga.lecture.model import Block, Click, Option, Slide, Span
from edu_ga.lecture.quiz import exercises
from edu_ga.player.actions import Press
from edu_ga.player.player import Player
from edu_ga.scene.box import Point
from edu_ga.story.clicks import Pick
from edu_ga.story.model import Path
from edu_ga.wording import counted

if TYPE_CHECKING:
    from edu_ga.player.session import Session

MOST_LETTERS = 60  # of a typed answer


class QuizTaker:
    """Each exercise is asked, then explained; after the last comes a summary. `home` is its replay."""

    def __init__(self, home: "Session", start: Path | None = None) -> None:
        self.home, self._start, self._copy = home, start, 0
        self.goes_to: Session | None = None  # The view changes to this, and clears it.
        self.say: Callable[[str], None] = lambda text: None  # The view sets this and the next.
        self.copy: Callable[[str], None] = lambda text: None
        self.helping = False
        self.doing = False  # whether steps are done, by typing or clicking, with the options hidden
        self._begin()

    def _begin(self) -> None:
        self.exercises = exercises(self.home.player.story, self._copy, self._start)
        self.given: dict[int, str | None] = {}  # by exercise; None where the answer was only revealed
        self._turn(0)

    def _turn(self, index: int, playing: bool = False) -> None:
        self.index = min(max(index, 0), len(self.exercises))
        self.typed, self.picked, self._waited = "", list[str](), 0.0
        self.pointed: int | None = None  # the option that the arrow keys have reached
        self._explained = self.exercise.explaining(self.index + 1, self.given.get(self.index))
        self.step = 0 if playing or self.asking or self.finished else self._explained.last

    @property
    def finished(self) -> bool:
        return self.index == len(self.exercises)

    @property
    def asking(self) -> bool:
        return not self.finished and self.index not in self.given

    @property
    def exercise(self) -> Exercise:
        return self.exercises[min(self.index, len(self.exercises) - 1)]

    @property
    def is_typing(self) -> bool:
        return self.asking and self.doing and bool(self.exercise.question.do) and not self.helping

    @property
    def busy(self) -> bool:
        return not self.asking and not self.finished and self.step < self._explained.last

    @property
    def click(self) -> Click:
        """The slide that is shown."""
        if not self.asking:
            return self._summary() if self.finished else self._explained
        click = self.exercise.asking(self.index + 1)
        if not self.is_typing:
            return click
        entry = Option(f"{self.typed}▏" if self.typed else "Type your answer, then press Enter.", False)
        return replace(click, slide=replace(click.slide, options=(entry,)), labels="?")

    def _summary(self) -> Click:
        """Only what was answered is scored, so a room that has only seen the answers gets no score."""
        answered = {index: given for index, given in self.given.items() if given is not None}
        missed = [index for index, given in answered.items() if given != self.exercises[index].answer]
        title = f"{len(answered) - len(missed)} of {len(answered)} right" if answered else "That was the quiz"
        words = [
            Block(
                (
                    Span(f"Look again at question {index + 1}. ", True),
                    Span(self.exercises[index].feedback(answered[index])),
                )
            )
            for index in sorted(missed)[:4]
        ]
        if answered and (shown := len(self.exercises) - len(answered)):
            words.append(Block.of(f"{counted(shown, 'answer was', 'answers were')} only shown."))
        return Click(
            Slide(title, (*words, Block.of("N gives new questions, and Z goes to the replay."))),
            len(self.exercises),
        )

    def state(self) -> Hashable:
        """The view is drawn again whenever this changes."""
        answering = self.asking, self.doing, self.typed, len(self.picked), self.pointed
        return self._copy, self.index, self.step, self.helping, answering

    def tick(self, elapsed: float) -> None:
        self._waited += elapsed
        if self.busy and self._waited >= self._explained.seconds[self.step]:
            self.step, self._waited = self.step + 1, 0

    def answer(self, given: str | None) -> None:
        self.given[self.index] = given
        self._turn(self.index, playing=True)

    def key(self, name: str) -> str | None:
        """Returns "" if the key has been used up, or None if it has its usual meaning."""
        if not self.asking or self.helping:
            return None
        options = self.exercise.options
        if name == "tab" or (name == "escape" and self.is_typing):
            self.doing = not self.doing and bool(self.exercise.question.do)
        elif self.is_typing:
            return self._type(" " if name == "space" else name)
        elif name in ("up", "down"):
            start = self.pointed if self.pointed is not None else -1 if name == "down" else 0
            self.pointed = (start + (1 if name == "down" else -1)) % len(options)
        elif name in ("return", "enter") and self.pointed is not None:
            self.answer(options[self.pointed])
        elif name in list("1234"[: len(options)]):
            self.answer(options[int(name) - 1])
        else:
            return None
        return ""

    def _type(self, name: str) -> str | None:
        if name in ("return", "enter"):
            if self.typed.strip():
                self.answer(self.exercise.meant(self.typed))
        elif name in ("backspace", "delete"):
            self.typed = self.typed[:-1]
        elif len(name) == 1 and name.isprintable():
            self.typed = (self.typed + name)[:MOST_LETTERS]
        else:
            return None
        return ""

    def do(self, command: str) -> None:
        """A command from player/keys.py. None of those that a clicker sends ends the quiz."""
        was_helping, self.helping = self.helping, False
        match command:
            case "next" | "play" if self.asking:
                self.answer(None)
            case "next" | "play" if self.busy:
                self.step = self._explained.last
            case "next" | "play" | "previous":
                self._turn(self.index + (-1 if command == "previous" else 1))
            case "next-improvement" if self.finished:
                self._copy += 1
                self._begin()
            case "panel":
                self.key("tab")
            case "help":
                self.helping = not was_helping
            case "quiz":
                self.goes_to = self.home
            case "in" if not self.asking and not self.finished:
                if not (replay := self.exercise.case.replay):
                    raise UserError("This case was drawn for the question alone, so there is no run to step into.")
                self.goes_to = self.home.replay_for_quiz(Player(replay[0].story), replay[1], self)

    def act(self, action: object, point: Point) -> None:
        if isinstance(action, Press):
            self.key(action.key)
        elif isinstance(action, Pick) and self.asking:
            picked = self.picked
            self.picked = (
                [each for each in picked if each != action.answer]
                if action.answer in picked
                else [*picked, action.answer]
            )
            if len(self.picked) == self.exercise.picks:
                self.answer(self.exercise.meant(PAIR.join(self.picked)))
