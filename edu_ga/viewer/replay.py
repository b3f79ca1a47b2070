"""The replay screen: a moment, the controls, and what clicks on them do."""

from collections.abc import Hashable

import pygame

from edu_ga.files import replacing, unused_name
from edu_ga.scene.box import Box, Point
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.shapes import Scene
from edu_ga.story.actions import Adjust, Focus, Goto, Scrub, Show
from edu_ga.story.compose import MARGIN, Framing, compose
from edu_ga.story.paths import path_text
from edu_ga.story.player import Player
from edu_ga.story.rerunning import Rerunner
from edu_ga.viewer.clipping import Clipper
from edu_ga.viewer.controls import HEIGHT, draw_controls
from edu_ga.viewer.overlays import Notice, draw_help
from edu_ga.viewer.screen import Screen
from edu_ga.viewer.window import Window

GLIDE = 0.5


def replay_scene(player: Player, size: tuple[float, float]) -> Scene:
    scene = compose(player.tree, player.path, size, Framing(controls=HEIGHT, side=player.panel))
    canvas = Canvas(scene.shapes)
    draw_controls(canvas.scope("controls"), Box(0, size[1] - HEIGHT, size[0], HEIGHT).inset(MARGIN, 0), player)
    if player.help:
        draw_help(canvas.scope("help"), Box(0, 0, *size))
    return scene


class Replay(Screen):
    def __init__(self, player: Player, window: Window, notice: Notice) -> None:
        self.player, self._window, self._notice = player, window, notice
        self._rerunner, self._clipper = Rerunner(player), Clipper(notice)

    def can_escape(self) -> bool:
        return self.player.help or self.player.tree.focus is not None

    def state(self) -> Hashable:
        player = self.player
        return player.tree, player.path, player.playing, player.speed, player.panel, player.help

    def scene(self, size: tuple[float, float]) -> Scene:
        return replay_scene(self.player, size)

    def tick(self, elapsed: float) -> None:
        self.player.tick(elapsed)
        self.busy = self.player.playing
        self.glide = min(GLIDE, 0.8 * self.player.seconds) if self.busy else GLIDE
        self._clipper.poll()
        if self._rerunner.poll():
            self.glide = 0.12

    def do(self, command: str) -> None:
        if command == "still":
            self._save_still()
        elif command == "gif":
            self._clipper.start(self.player, self._window.theme.name)
        else:
            self.player.do(command)

    def act(self, action: object, point: Point) -> None:
        match action:
            case Goto(path):
                self.player.playing = False
                self.player.go(path)
            case Scrub(path_at):
                self.act(Goto(path_at(point[0])), point)
            case Focus(on):
                self.player.focus(on)
            case Show(panel):
                self.player.panel = panel
            case Adjust(changes_at):
                self._rerunner.ask(changes_at(*point))

    def _save_still(self) -> None:
        player, window = self.player, self._window
        path = unused_name(f"{player.story.recording.scenario}-{path_text(player.path)}", ".png")
        scene = compose(player.tree, player.path, window.canvas, Framing(side=player.panel))
        with replacing(path) as draft:
            pygame.image.save(window.painter.picture(scene), draft)
        self._notice.say(f"Saved {path}")
