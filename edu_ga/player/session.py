"""What each key, button and click does in a replay. The window and the terminal both pass theirs here."""

import pathlib
from collections.abc import Callable, Hashable

from edu_ga.errors import UserError
from edu_ga.lecture.preparing import tour_lecture
from edu_ga.lecture.show_line import write_show_line
from edu_ga.lecture.tour import own_lecture, saved_bookmarks
from edu_ga.player.actions import Mark
from edu_ga.player.form import Edit, Form
from edu_ga.player.player import Player
from edu_ga.player.presenter import Presenter
from edu_ga.player.quiz_taker import QuizTaker
from edu_ga.player.reruns import Reruns
from edu_ga.player.saving import Saving
from edu_ga.scene.box import Point
from edu_ga.story.clicks import Adjust, Focus, Goto, Scrub, Show
from edu_ga.story.model import Ask, Path, Story
from edu_ga.story.paths import Tree


class Session:
    """`file` is the recording's own, if the user opened one. Mistakes are raised as UserErrors."""

    def __init__(self, player: Player, file: pathlib.Path | None = None) -> None:
        self.player = player
        self.say: Callable[[str], None] = lambda text: None  # The view sets this and the next two.
        self.copy: Callable[[str], None] = lambda text: self.say(text)
        self.has_clipboard = False
        self.presenter: Presenter | None = None  # of the lecture that U leads to
        self.from_slide = False  # whether the user came here from one of its slides
        self.quiz: QuizTaker | None = None  # the one that Z leads to
        self._quiz_of: Story | None = None
        self.goes_to: Presenter | QuizTaker | None = None  # The view changes to this, and clears it.
        self.saving = Saving(player, lambda text: self.say(text), file)
        self.reruns = Reruns(player, lambda text: self.say(text), self.saving)
        self._inputs = 0
        self._shown: tuple[Tree, Path] | None = None  # the last place that could be drawn

    def welcome(self) -> None:
        """Show the lesson's opening card, if it has one."""
        self.player.overlay = "intro" if self.player.story.intro else None

    def enter_from(self, presenter: Presenter, path: Path) -> None:
        player, self.presenter, self.from_slide = self.player, presenter, True
        player.overlay, player.enlarged, player.playing = None, None, False
        player.focus(None)
        player.go(path)

    def lecture(self) -> Presenter:
        """The one that the user came from, or else this run's. A found tour follows the run when that changes."""
        story, old = self.player.story, self.presenter
        if old and (not old.tour_of or old.tour_of.recording is story.recording):
            return old
        if old and old.lecture.files and not (saved_bookmarks(story.recording) and own_lecture(story)):
            return old
        lecture = tour_lecture(story, self._files())
        if old:
            old.tour_of = story
            old.change_to(lecture)
        self.presenter = old or Presenter(lecture, Session, [self], story)
        return self.presenter

    def replay_for_quiz(self, player: Player, path: Path, quiz: QuizTaker) -> "Session":
        """The run that a question's case is from. Z leads back."""
        session = Session(player)
        session.quiz, session._quiz_of = quiz, player.story
        player.go(path)
        return session

    def quiz_taker(self) -> QuizTaker:
        """It carries on where it was left, unless it was finished or the run has changed."""
        if self.player.story.compared and self._quiz_of is not self.player.story:
            raise UserError("A quiz is about one run. Press V for one run alone.")
        if not self.quiz or self.quiz.finished or self._quiz_of is not self.player.story:
            self.quiz, self._quiz_of = QuizTaker(self), self.player.story
        return self.quiz

    def _files(self) -> list[pathlib.Path | None]:
        return [None] * bool(self.player.story.compared) + [self.saving.file]

    @property
    def busy(self) -> bool:
        """Whether it changes by itself."""
        return self.player.playing or self.reruns.runner.share is not None

    def state(self) -> Hashable:
        """The view is drawn again whenever this changes."""
        player = self.player
        progress = None if player.progress is None else round(player.progress, 2)
        return (
            self._inputs,
            player.tree,
            player.path,
            player.playing,
            player.panel,
            player.enlarged,
            id(player.overlay),
            progress,
        )

    def drawn(self) -> None:
        """The view has shown the moment without trouble."""
        self._shown = (self.player.tree, self.player.path)

    def retreat(self) -> bool:
        """Go back to the last place that could be drawn. Returns whether there is one."""
        player = self.player
        if self._shown is None:
            return False
        (player.tree, player.path), self._shown = self._shown, None
        player.playing, player.overlay, player.panel = False, None, None
        self._inputs += 1
        return True

    @property
    def can_escape(self) -> bool:
        player = self.player
        held = (player.overlay, player.progress, player.tree.focus, player.marks, player.enlarged)
        return self.from_slide or any(thing is not None for thing in held)

    def tick(self, elapsed: float) -> None:
        self.player.tick(elapsed)
        self.reruns.tick(elapsed)

    def key(self, name: str) -> str | None:
        """Offer a key to an open form. Returns the command that it comes to, "" if it has been
        used up, or None if it has its usual meaning."""
        form = self.player.overlay
        self._inputs += 1
        if not isinstance(form, Form):
            return None
        if name in ("return", "enter", "escape"):
            return name if name == "escape" else form.command
        form.key(name)
        return ""

    def do(self, command: str) -> None:
        """A command from player/keys.py, or from a button."""
        player, overlay = self.player, self.player.overlay
        self._inputs += 1
        if command == "escape":
            self._escape()
        elif command == "cancel":
            self.reruns.cancel()
        elif isinstance(overlay, Form) and command != "versus":
            self._press(overlay, command)
        else:
            player.overlay = None  # A card gives way to any key, which then does its work.
            if command != overlay:
                self._do(command)

    def _do(self, command: str) -> None:
        player = self.player
        match command:
            case "help":
                player.overlay = "help"
            case "intro":
                self.welcome()
            case "tour":
                player.playing, self.goes_to = False, self.lecture()
            case "copy-line":
                self.copy(f"`{write_show_line(player.tree, player.path, self._files())}`")
            case "quiz":
                player.playing, self.goes_to = False, self.quiz_taker()
            case "what-if":
                self.reruns.ask_what_if(copying=self.has_clipboard)
            case "versus" if not player.earlier:
                raise UserError("There is no other run to compare with yet. Press I and change something first.")
            case "versus":
                player.compare()
            case "ancestry" if not player.story.ancestry:
                raise UserError("There is no family tree here: it needs one run of a genetic algorithm.")
            case "bookmark":
                self.saving.ask_bookmark()
            case "save":
                self.saving.save()
            case _:
                player.do(command)

    def _press(self, form: Form, command: str) -> None:
        match command:
            case "run":
                self.reruns.run(form)
            case "save":
                self.saving.save()
            case "keep" | "forget":
                self.saving.bookmark(form, keep=command == "keep")
            case "next" | "previous":  # the mouse wheel
                form.key("down" if command == "next" else "up")

    def _escape(self) -> None:
        """One thing at a time, from the top."""
        player = self.player
        if player.overlay:
            player.overlay = None
        elif player.progress is not None:
            self.reruns.cancel()
        elif player.enlarged is not None:
            player.enlarged = None
        elif player.tree.focus is not None:
            player.focus(None)
        elif player.marks or not self.from_slide:
            player.marks = None
        else:
            self._do("tour")

    def act(self, action: object, point: Point) -> None:
        """A click on a shape, or a drag that began on one."""
        player = self.player
        self._inputs += 1
        match action:
            case Goto(path):
                player.playing = False
                player.go(path)
            case Scrub(path_at):
                self.act(Goto(path_at(point[0])), point)
            case Mark(end, path_at):
                player.mark(end, player.tree.nearest(path_at(point[0])))
            case Focus(on):
                player.focus(on)
            case Show(panel):
                player.panel = panel
            case Edit(row, nudge) if isinstance(player.overlay, Form):
                player.overlay.edit(row, nudge)
            case Adjust(changes_at):
                self.reruns.adjust(changes_at(*point))
            case Ask():
                self.reruns.ask_what_if(action, self.has_clipboard)
