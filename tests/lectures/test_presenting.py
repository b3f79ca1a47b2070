"""Giving a lecture, in the window and in the terminal."""

import os
import time

import pygame
import pytest
from rich.console import Console
from support import ROOT, User, shipped

import edu_ga
from edu_ga.lecture.tour import saved_bookmarks, with_bookmark
from edu_ga.lessons.runner import SILENT
from edu_ga.player.opening import Opened, presenter_of, session_of
from edu_ga.story.model import Bookmark
from edu_ga.terminal.app import Terminal
from edu_ga.terminal.presenter_view import presenter_lines

TALK = """# Three lessons
## Words
<b>Hello</b> [red]class[/red]

> Smile.
## Cross
`first-ga --at crossover --ask`
## Evolve
`schedule --to 4 --play --panel stage,chart`
## Place
`nesting-bottom-left --inside best --to 2`
"""


@pytest.fixture
def talk(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "talk.md").write_text(TALK)
    return tmp_path / "talk.md"


@pytest.fixture
def presenter(talk):
    return presenter_of(talk, SILENT)


@pytest.fixture
def lecturer(presenter):
    user = User()
    user.app.open(presenter)
    user.wait()
    yield user
    user.close()


def test_a_clicker_gives_the_whole_lecture_and_never_ends_it(lecturer, presenter):
    seen = []
    for _ in range(9):
        lecturer.press("f5", "escape", "escape", ".", ".", "page down")
        lecturer.wait(2, frames=5)
        seen.append((presenter.click.slide.title, presenter.click.asking, presenter.step))
    places = [("Place", False, 0)] * 5
    assert seen == [("Words", False, 0), ("Cross", True, 0), ("Cross", False, 0), ("Evolve", False, 4), *places]
    assert lecturer.app.screen.presenter is presenter and lecturer.app.running
    lecturer.press("page up", "page up")
    assert (presenter.click.slide.title, presenter.playing) == ("Evolve", False)


def test_a_click_while_steps_play_goes_to_their_end(presenter):
    presenter.go(4)
    presenter.do("next")
    assert (presenter.index, presenter.step) == (4, 4)


@pytest.mark.parametrize("back", ["u", "escape"])
def test_down_leads_into_the_replay_and_one_key_returns(lecturer, presenter, back):
    lecturer.press("end", "down")
    assert lecturer.player.path == presenter.click.steps[0]
    assert "Back to slide" in lecturer.words()
    lecturer.press("up", "up", "right", back)
    assert lecturer.app.screen.presenter is presenter and presenter.click is presenter.lecture.clicks[-1]


def reloaded(lecturer, talk, text, words):
    talk.write_text(text)
    os.utime(talk, ns=(0, time.time_ns() + 10**9))
    while words not in lecturer.app.notice.text:
        lecturer.wait(0.5)
        time.sleep(0.01)


def test_saving_reloads_at_the_same_slide_and_a_mistake_keeps_the_old_slides(lecturer, presenter, talk):
    lecturer.press("right", "right", "right")
    reloaded(lecturer, talk, TALK.replace("## Words", "## New\nOne\n## Words"), "Reloaded")
    assert (presenter.click.slide.title, presenter.click.number, presenter.click.asking) == ("Cross", 3, False)
    reloaded(lecturer, talk, TALK.replace("first-ga", "frist-ga"), "line 7")
    assert presenter.lecture.slide_count == 5


def test_a_panel_is_enlarged_with_its_text(lecturer):
    lecturer.press("n", "n", "n")
    small = lecturer.shape("chart/title").h
    lecturer.mouse(pygame.MOUSEMOTION, lecturer.position("chart/title"))
    lecturer.press("e")
    ((name, box),) = lecturer.app.window.scene.regions.items()
    assert (name, box.w > 1200, lecturer.shape("chart/title").h > 1.4 * small) == ("chart", True, True)
    lecturer.press("escape")
    assert len(lecturer.app.window.scene.regions) == 2


def test_the_spotlight_and_the_pen_follow_the_mouse(lecturer, presenter):
    def pixel(*at):
        lecturer.wait(1, frames=2)
        return lecturer.app.window.native.get_surface().get_at(at)[:3]

    paper = pixel(900, 600)
    lecturer.press("o")
    lecturer.mouse(pygame.MOUSEMOTION, (900, 600))
    assert pixel(900, 600) == paper and sum(pixel(1100, 600)) < sum(paper) / 2
    lecturer.press("d")
    lecturer.mouse(pygame.MOUSEBUTTONDOWN, (800, 600))
    lecturer.mouse(pygame.MOUSEMOTION, (1000, 600))
    assert (pixel(900, 600), presenter.index) == (lecturer.app.window.theme.rgb("bad"), 0)
    lecturer.press("right")
    assert pixel(900, 600) == paper


def test_the_gallery_offers_the_lecture_first_and_keeps_place_and_bookmarks(talk):
    user = User()
    user.click("schedule/card")
    presenter = user.app.screen.presenter
    assert presenter.lecture.files[0].name == "schedule.md"
    user.press("right", "right", "l", "r", "right", "right", "m", "return", "l", "r")
    assert (user.player.path, [mark.path for mark in saved_bookmarks(user.player.run.recording)]) == ((2,), [(2,)])
    user.press("l", "return")
    assert (user.app.screen.presenter.index, presenter.lecture.clicks[-1].steps) == (2, ((2,),))
    user.close()


def test_a_released_recordings_bookmarks_become_slides():
    old = edu_ga.load(ROOT / "tests" / "fixtures" / "format-1" / "schedule.edurec")
    lecture = session_of([Opened(with_bookmark(old, Bookmark((1, 2), "Mine", "Look.")))]).lecture().lecture
    (click,) = [click for click in lecture.clicks if click.slide.title == "Mine"]
    assert (click.steps, click.words[0].text) == (((1, 2),), "Look.")


def test_the_terminal_presents_and_copies_a_line(presenter):
    terminal = Terminal(presenter)
    terminal.console = Console(width=80, height=24)

    def after(*keys):
        for key in keys:
            terminal.press(key)
        return "\n".join(line.plain for line in terminal.lines())

    assert "<b>Hello</b> [red]class[/red]" in after("page down") and "Smile" not in after()
    assert "Parent A" in after("page down", "page down")
    assert "`first-ga --at crossover/1`" in " ".join(after("down", "down", "y").split())
    assert terminal.view.player.run.recording == shipped("first-ga")
    assert after("u").startswith("Cross")


def test_the_presenters_view_has_the_notes_the_next_slide_and_a_clock(presenter):
    presenter.do("next")
    shown = "\n".join(line.plain for line in presenter_lines(Console(width=80), presenter, 125))
    assert all(words in shown for words in ("Slide 1 of 4", "Smile.", "Next slide: Cross", "2:05 so far"))
