"""Saving the run that is shown, and the bookmarks that are kept in it."""

import pathlib
from collections.abc import Callable
from dataclasses import replace

from edu_ga.errors import UserError
from edu_ga.files import unused_name
from edu_ga.lecture.tour import saved_bookmarks, tour_of, with_bookmark
from edu_ga.player.form import Button, Field, Form
from edu_ga.player.player import Player
from edu_ga.recording.file import SUFFIX
from edu_ga.resources import RECORDINGS
from edu_ga.story.model import Bookmark


class Saving:
    """Saves to `file`, the one that the user opened, or else under a new name."""

    def __init__(self, player: Player, say: Callable[[str], None], file: pathlib.Path | None) -> None:
        self.player, self._say = player, say
        self.file = None if file is None or RECORDINGS in file.resolve().parents else file  # shipped ones stay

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
        fields = [Field("title", "the title of its slide", title), Field("note", "shown under it", note)]
        own = any(saved.path == player.path for saved in saved_bookmarks(player.run.recording))
        buttons = [Button("Save", "keep"), *[Button("Remove", "forget")] * own, Button("Cancel", "escape")]
        where = f"It is saved in {self.file.name}." if self.file else "It is saved in a new copy of the recording."
        player.overlay, player.playing = Form("Bookmark this step", fields, buttons, lambda _: where), False

    def bookmark(self, form: Form, keep: bool) -> None:
        player, (title, note) = self.player, (field.text.strip() for field in form.fields)
        bookmark = Bookmark(player.path, (title or player.moment.label) if keep else "", note)
        player.load(replace(player.run, recording=with_bookmark(player.run.recording, bookmark)), player.earlier)
        player.overlay = None
        self.save()
