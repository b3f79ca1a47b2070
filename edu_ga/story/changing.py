"""What a user can change in a replay: the run, by running it again; its bookmarks; and the file it is kept in."""

import pathlib
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from edu_ga.errors import UserError
from edu_ga.files import unused_name
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.runner import lesson_of, request_of
from edu_ga.recording.file import SUFFIX
from edu_ga.recording.model import Recording
from edu_ga.resources import RECORDINGS
from edu_ga.story.form import Button, Field, Form
from edu_ga.story.guiding import start_quiz
from edu_ga.story.model import Ask, Bookmark
from edu_ga.story.player import Player
from edu_ga.story.rerunning import Rerunner
from edu_ga.story.stories import story_of
from edu_ga.story.tour import Tour, saved_bookmarks, tour_of, with_bookmark
from edu_ga.story.what_if import outcome, requested, what_if_form

RUN = Button("Run", "run")
PATIENCE = 0.25  # seconds before a run is worth a progress bar


class Changes:
    def __init__(self, player: Player, say: Callable[[str], None], file: pathlib.Path | None) -> None:
        self.player, self._say = player, say
        self.file = None if file is None or file.resolve().parent == RECORDINGS else file  # shipped ones stay
        self.rerunner = Rerunner()
        self._submitted: Form | None = None  # comes back with the error if its run fails
        self._asks: list[Ask] = []  # those in the form
        self._waited, self._warm = 0.0, False

    @property
    def lesson(self) -> Lesson:
        return self.player.lesson or lesson_of(self.player.run.recording)

    def tick(self, elapsed: float) -> None:
        try:
            self.rerunner.poll()
        except UserError as error:
            if not self._submitted:
                raise
            self._submitted.error, self.player.overlay = str(error), self._submitted
        finally:
            share = self.rerunner.share
            self._waited = 0 if share is None else self._waited + elapsed
            self.player.progress = share if self._submitted or self._waited > PATIENCE else None

    def ask_what_if(self, at: Ask | None = None, copying: bool = False) -> None:
        """Open the form, at one of the story's own questions if given. With `copying`, there is a clipboard."""
        player = self.player
        buttons = [RUN, Button("Save recording", "save")]
        buttons += [Button("Copy command", "copy")] * copying
        buttons += [Button("Side by side", "versus")] * bool(player.earlier and not player.story.compared)
        usual = {ask.name: ask for ask in player.run.asks}
        self._asks = list((usual | {at.name: at} if at else usual).values())
        form = what_if_form(
            replace(player.run, asks=self._asks), self.lesson, [*buttons, Button("Close", "escape")]
        )
        if at:  # A shape's Ask may suggest other text than the story's, which then counts as typed.
            form.select(self._asks.index(at))
            form.fields[form.selected].original = usual[at.name].current if at.name in usual else ""
        player.overlay, player.playing = form, False

    def run(self, form: Form) -> None:
        player, before = self.player, self.player.run
        try:
            request, ask = requested(form, replace(before, asks=self._asks), self.lesson)
        except UserError as error:
            form.error = str(error)
            return

        def finish(recording: Recording) -> None:
            at_an_end = player.path in [(0,), (player.story.length - 1,)]
            self._load(recording, ghost=True)
            if ask and ask.then:
                player.go(ask.then(player.run))  # That moment's own caption gives the answer.
                return
            if at_an_end and not ask and player.run.trend:
                player.go((player.run.length - 1,))
            self._say(f"{outcome(before, player.run)} Press V to see them side by side.")

        self.rerunner.cancel()
        self.rerunner.ask(self.lesson, request, finish)
        self._submitted, player.overlay = form, None

    def cancel(self) -> None:
        self.rerunner.cancel()
        self._say("The new run is cancelled.")

    def warm_up(self) -> None:
        """A lesson's first run pays for imports, so one is made unseen as the pointer nears something to drag."""
        if not self._warm and self.rerunner.share is None:
            self._warm, self._submitted = True, None
            self.rerunner.ask(self.lesson, request_of(self.player.run.recording), lambda recording: None)

    def adjust(self, changes: Mapping[str, Any]) -> None:
        """For a drag: no ghost and no message, and the run before the drag stays the one to compare with."""
        request = request_of(self.player.run.recording)
        request, self._submitted = replace(request, parameters={**request.parameters, **changes}), None
        self.rerunner.ask(self.lesson, request, lambda recording: self._load(recording, ghost=False))

    def quiz_again(self) -> None:
        """Fresh questions, from the next seed."""

        def finish(recording: Recording) -> None:
            self._load(recording, ghost=False)
            start_quiz(self.player)

        recording, self._submitted = self.player.run.recording, None
        self.rerunner.ask(self.lesson, replace(request_of(recording), seed=recording.seed + 1), finish)

    def _load(self, recording: Recording, ghost: bool) -> None:
        player, guide = self.player, self.player.guide
        player.load(story_of(recording), player.run if ghost else player.earlier or player.run, ghost)
        if isinstance(guide, Tour) and not ghost and (stops := tour_of(player.story)):  # A drag ends no tour.
            player.guide = Tour(stops, min(guide.index, len(stops) - 1))
        self.file = None
        if isinstance(form := player.overlay, Form) and form.buttons[0] == RUN:  # It holds the old settings.
            player.overlay = None

    def save(self) -> None:
        """To the user's file that the run came from, or else under a new name in the current folder."""
        recording = self.player.run.recording
        path = self.file or unused_name(f"{recording.scenario}-{recording.seed}", SUFFIX)
        try:
            recording.save(path)
        except UserError as error:
            if not self.file:
                raise
            self.file = None
            raise UserError(f"{error} Press R to save a copy in the current folder.") from error
        self.file = path
        self._say(f"Saved {path}")

    def ask_bookmark(self) -> None:
        player = self.player
        if player.story.compared:
            raise UserError("A bookmark belongs to one run. Press V to leave the comparison.")
        stops = {stop.path: stop for stop in tour_of(player.run)}
        _, title, note = stops.get(player.path, Bookmark(player.path, player.moment.label))
        fields = [Field("title", "the name of this stop of the tour", title), Field("note", "shown under it", note)]
        own = any(saved.path == player.path for saved in saved_bookmarks(player.run.recording))
        buttons = [Button("Save", "keep"), *[Button("Remove", "forget")] * own, Button("Cancel", "escape")]
        where = f"It is saved in {self.file.name}." if self.file else "It is saved in a new copy of the recording."
        player.overlay, player.playing = Form("Bookmark this step", fields, buttons, lambda _: where), False

    def bookmark(self, form: Form, keep: bool) -> None:
        player, (title, note) = self.player, (field.text.strip() for field in form.fields)
        bookmark = Bookmark(player.path, (title or player.moment.label) if keep else "", note)
        touring = isinstance(player.guide, Tour)
        player.load(replace(player.run, recording=with_bookmark(player.run.recording, bookmark)), player.earlier)
        paths = [stop.path for stop in tour_of(player.run)]
        if touring and player.path in paths:
            player.guide = Tour(tour_of(player.run), paths.index(player.path))
        player.overlay = None
        self.save()
