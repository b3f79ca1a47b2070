"""Thousands of random keys, clicks and resizes: nothing may raise, and no story may fail."""

import random
from functools import cache

import pygame
import pytest
from rich.console import Console
from support import LESSONS, User, shipped

from edu_ga.lecture.quiz import exercises
from edu_ga.player.keys import BINDINGS
from edu_ga.player.player import Player
from edu_ga.player.session import Session
from edu_ga.story.stories import story_of
from edu_ga.terminal.app import Terminal
from edu_ga.viewer.gallery import Gallery
from edu_ga.viewer.replay import Replay

FRAMES, TERMINAL_KEYS = 80, 30  # for each lesson; a frame has three or four events
LEFT_OUT = ("quit", "gallery", "blank", "full-screen", "still", "spotlight", "pen")
KEYS = [binding.keys[0] for binding in BINDINGS if binding.command not in LEFT_OUT]
KEYS += ["right", "down", "return", "escape"] * 4 + ["1", "2", "3", "delete", "backspace"]
SIZES = [(512, 360), (512, 384), (700, 360), (520, 640)]


@cache
def questions(name):
    return exercises(story_of(shipped(name)))


@pytest.fixture(autouse=True)
def cheap_and_strict(name, monkeypatch, tmp_path):
    """Every rerun gives the shipped recording, nothing is exported or painted, and a failing story raises."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("edu_ga.player.background.record", lambda *_: shipped(name))
    monkeypatch.setattr("edu_ga.player.background.AT_ONCE", 10)
    monkeypatch.setattr("edu_ga.viewer.gif_process.GifProcess.start", lambda *_: None)
    monkeypatch.setattr("edu_ga.viewer.window.Transition", lambda *_: None)
    monkeypatch.setattr("edu_ga.viewer.window.snapshot", lambda before, after, share: after)
    monkeypatch.setattr("edu_ga.player.quiz_taker.exercises", lambda *_: questions(name))
    monkeypatch.setattr("edu_ga.story.errors.DamagedRecording", lambda message: pytest.fail.Exception(message))


def post(kind, **details):
    pygame.event.post(pygame.Event(kind, **details))


def random_events(user, chance):
    window, kind = user.app.window, chance.random()
    targets = [shape for shape in window.scene.shapes if shape.action and shape.key.split("/")[-1] not in LEFT_OUT]
    anywhere = (chance.uniform(-20, window.pixels[0] + 20), chance.uniform(-20, window.pixels[1] + 20))
    if kind < 0.55:
        for key in chance.choices(KEYS, k=2):
            post(pygame.KEYDOWN, key=pygame.key.key_code(key), unicode=key if len(key) == 1 else "")
            post(pygame.KEYUP, key=pygame.key.key_code(key))
    elif kind < 0.9:
        aimed = user.position(chance.choice(targets).key, chance.random()) if targets and kind < 0.85 else anywhere
        post(pygame.MOUSEBUTTONDOWN, pos=aimed, button=pygame.BUTTON_LEFT)
        post(pygame.MOUSEMOTION, pos=anywhere)
        post(pygame.MOUSEBUTTONUP, pos=anywhere, button=pygame.BUTTON_LEFT)
    elif kind < 0.93:
        window.native.size = chance.choice(SIZES)
    elif kind < 0.96:
        post(pygame.MOUSEWHEEL, y=chance.choice((-1, 1)))
    user.wait(chance.choice((0.02, 2)))


@pytest.mark.parametrize("name", LESSONS)
def test_the_window_survives(name):
    user, chance = User(shipped(name), SIZES[0]), random.Random(name)
    session, player, seen = user.app.screen.session, user.player, set()
    try:
        for _ in range(FRAMES):
            random_events(user, chance)
            if isinstance(user.app.screen, Gallery):
                user.press("l")
            elif not isinstance(user.app.screen, Replay) and chance.random() < 0.3:
                user.app.open(session)
            assert player.tree.nearest(player.path) == player.path
            seen.add(player.path)
    finally:
        user.close()
    assert len(seen) > 1


@pytest.mark.parametrize("name", LESSONS)
def test_the_terminal_survives(name):
    terminal, chance = Terminal(Session(Player(story_of(shipped(name))))), random.Random(name)
    for _ in range(TERMINAL_KEYS):
        terminal.press(chance.choice(KEYS))
        terminal.view.tick(chance.choice((0.02, 2)))
        terminal.console = console = Console(
            width=chance.choice((8, 30, 47, 80)), height=chance.choice((3, 12, 17, 24))
        )
        lines = terminal.lines()
        assert 0 < len(lines) <= console.height
