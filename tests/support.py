"""What tests of every part share."""

import os
from functools import cache
from pathlib import Path

import pygame
import pytest
from rich.console import Console

import edu_ga
from edu_ga.lessons import catalog
from edu_ga.player.player import Player
from edu_ga.player.session import Session
from edu_ga.scene.audit import faults
from edu_ga.scene.shapes import canvas_size
from edu_ga.story.code_panel import side_panels
from edu_ga.story.paths import path_text
from edu_ga.story.sampling import sample
from edu_ga.story.stories import story_of
from edu_ga.terminal.screen import screen, tables
from edu_ga.viewer.app import App
from edu_ga.viewer.replay import replay_scene

LESSONS = list(catalog.scripts())
ROOT = Path(__file__).parent.parent


def public_data(name):
    """A public benchmark file; the test is skipped where there is no folder of them."""
    path = Path(os.environ.get("EDU_GA_DATA", ROOT.parent / "shared" / "data")) / name
    if not path.exists():
        pytest.skip(f"needs {name}: set EDU_GA_DATA to the folder of public benchmark files")
    return path


@cache
def shipped(name):
    return edu_ga.load(catalog.shipped(name))


def screen_faults(recording, sizes=((1024, 768), (1920, 1080))):
    """Everything wrong with a sample of its moments from every depth, in the window and in the terminal."""
    player, console, found = Player(story_of(recording)), Console(width=80, height=24), []
    for path in sample(player.tree):
        player.go(path)
        moment, wrong = player.moment, []
        for player.panel in [None, *(panel.name for panel in side_panels(moment, len(path))[2:])]:
            wrong += [fault for size in sizes for fault in faults(replay_scene(player, canvas_size(size)))]
        for turn in range(max(1, len(tables(moment, len(path))))):
            lines = screen(console, player, turn)
            wrong += [f"terminal line too long: {line.plain}" for line in lines if line.cell_len > 80]
        if "".join(moment.caption.split()) not in "".join("".join(line.plain.split()) for line in lines):
            wrong.append("the terminal cuts the caption")
        if not (moment.stage.sketch or moment.stage.table):
            wrong.append("the stage has nothing for the terminal")
        has_code = path[0] < 0 or (moment.code and 0 <= moment.line < len(moment.code))  # Illustrations need none.
        if not (moment.caption and has_code):
            wrong.append("no caption or no line of pseudocode")
        if moment.warning and moment.warning():
            wrong.append(moment.warning())
        found += [f"{path_text(path)}: {fault}" for fault in dict.fromkeys(wrong)]
    return found


class User:
    """Drives the real window through its event queue."""

    def __init__(self, recording=None, size=(1280, 720)):
        self.app = App(recording and Session(Player(story_of(recording))), size)
        pygame.event.clear()
        self.wait()

    @property
    def player(self):
        return self.app.screen.player

    def wait(self, seconds=0.02, frames=1):
        for _ in range(frames):
            self.app.frame(seconds)

    def press(self, *names):
        for name in names:
            key, typed = pygame.key.key_code(name), name if len(name) == 1 else " " * (name == "space")
            pygame.event.post(pygame.Event(pygame.KEYDOWN, key=key, unicode=typed, mod=0))
            pygame.event.post(pygame.Event(pygame.KEYUP, key=key, mod=0))
            self.wait()

    def shape(self, key):
        return next(shape for shape in self.app.window.scene.shapes if shape.key == key)

    def position(self, key, across=0.5):
        box, scale = self.shape(key).bounds(), self.app.window.painter.scale
        return (box.x + across * box.w) * scale, box.cy * scale

    def mouse(self, kind, position):
        pygame.event.post(pygame.Event(kind, pos=position, button=pygame.BUTTON_LEFT))
        self.wait()

    def click(self, key, across=0.5):
        position = self.position(key, across)
        self.mouse(pygame.MOUSEBUTTONDOWN, position)
        self.mouse(pygame.MOUSEBUTTONUP, position)

    def words(self):
        return " ".join(shape.text for shape in self.app.window.scene.shapes if shape.text)

    def close(self):
        self.app.window.native.destroy()
