"""Running the lesson again from a replay: from the what-if form or a drag."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from edu_ga.errors import UserError
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.runner import lesson_of, request_of
from edu_ga.player.background import BackgroundRunner
from edu_ga.player.form import Button, Form
from edu_ga.player.player import Player
from edu_ga.player.saving import Saving
from edu_ga.player.what_if import outcome, requested, what_if_form
from edu_ga.recording.model import Recording
from edu_ga.story.model import Ask
from edu_ga.story.stories import story_of

RUN = Button("Run", "run")
PATIENCE = 0.25  # seconds before a run is worth a progress bar


class Reruns:
    """Starts new runs in the background, and shows each when it is done."""

    def __init__(self, player: Player, say: Callable[[str], None], saving: Saving) -> None:
        self.player, self._say = player, say
        self._saving = saving
        self.runner = BackgroundRunner()
        self._submitted: Form | None = None  # comes back with the error if its run fails
        self._asks: list[Ask] = []  # those in the form
        self._waited, self._warm = 0.0, False

    @property
    def lesson(self) -> Lesson:
        return self.player.lesson or lesson_of(self.player.run.recording)

    def tick(self, elapsed: float) -> None:
        try:
            self.runner.poll()
        except UserError as error:
            if not self._submitted:
                raise
            self._submitted.error, self.player.overlay = str(error), self._submitted
        finally:
            share = self.runner.share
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

        self.runner.cancel()
        self.runner.ask(self.lesson, request, finish)
        self._submitted, player.overlay = form, None

    def cancel(self) -> None:
        self.runner.cancel()
        self._say("The new run is cancelled.")

    def warm_up(self) -> None:
        """A lesson's first run pays for imports, so one is made unseen as the pointer nears something to drag."""
        if not self._warm and self.runner.share is None:
            self._warm, self._submitted = True, None
            self.runner.ask(self.lesson, request_of(self.player.run.recording), lambda recording: None)

    def adjust(self, changes: Mapping[str, Any]) -> None:
        """For a drag: no ghost and no message, and the run before the drag stays the one to compare with."""
        request = request_of(self.player.run.recording)
        request, self._submitted = replace(request, parameters={**request.parameters, **changes}), None
        self.runner.ask(self.lesson, request, lambda recording: self._load(recording, ghost=False))

    def _load(self, recording: Recording, ghost: bool) -> None:
        player = self.player
        player.load(story_of(recording), player.run if ghost else player.earlier or player.run, ghost)
        self._saving.file = None
        if isinstance(form := player.overlay, Form) and form.buttons[0] == RUN:  # It holds the old settings.
            player.overlay = None
