import time

import pygame
import pytest
from support import User, shipped


@pytest.fixture
def user(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    user = User(shipped("nesting-bottom-left"))
    user.press("home")
    yield user
    user.close()


def test_keys_step_along_in_and_out(user):
    user.press("right", "page down", "right", "left")
    assert user.player.path == (2,)
    user.press("down", "right", "return")
    assert user.player.path == (2, 2, 1)
    assert "Selection" in user.words()
    user.press("up", "backspace", "end")
    assert user.player.path == (user.player.story.length - 1,)
    user.press("p")
    assert user.player.path == (user.player.story.improvements[-1],)
    user.press("q")
    assert not user.app.running


def test_space_plays_and_pauses(user):
    user.press("space")
    user.wait(1, frames=4)
    user.press("space")
    reached = user.player.path
    user.wait(1, frames=3)
    assert (0,) < reached == user.player.path


def test_the_timeline_can_be_dragged(user):
    user.mouse(pygame.MOUSEBUTTONDOWN, user.position("controls/run/scrub", 0.5))
    assert user.player.path == (user.player.story.length // 2,)
    user.mouse(pygame.MOUSEMOTION, (5000, 0))
    assert user.player.path == (user.player.story.length - 1,)


def test_a_clicked_member_is_shown_and_can_be_watched(user):
    user.click("population/in/slot2")
    member = user.player.tree.focus
    assert f"Member #{member + 1}" in user.words()
    user.press("w")
    assert user.player.path == (0, member + 1, 1)


def test_hovering_shows_a_tip(user):
    before = pygame.image.tobytes(user.app.window.native.get_surface(), "RGB")
    user.mouse(pygame.MOUSEMOTION, user.position("controls/play"))
    user.wait(1)
    assert pygame.image.tobytes(user.app.window.native.get_surface(), "RGB") != before


def test_help_theme_blank_and_resize(user):
    user.press("?")
    assert "next improvement" in user.words()
    user.press("escape", "t")
    surface = user.app.window.native.get_surface()
    assert surface.get_at((2, 2))[:3] == user.app.window.theme.rgb("background") < (50, 50, 50)
    user.press("b")
    assert pygame.transform.average_color(surface)[:3] == (0, 0, 0)
    user.press("b")
    user.app.window.native.size = (1024, 768)
    user.wait()
    assert (user.app.window.scene.width, user.app.window.scene.height) == (1024, 768)


def test_s_and_g_save_files(user, tmp_path):
    user.press("s", "s", "right", "down", "down", "g")
    assert len(list(tmp_path.glob("*.png"))) == 2
    for _ in range(1200):
        time.sleep(0.1)
        user.wait()
        if ".gif" in user.app.notice.text and user.app.notice.text.startswith("Saved"):
            break
    assert len(list(tmp_path.glob("*.gif"))) == 1


def test_the_gallery_opens_a_lesson_and_comes_back():
    user = User()
    user.click("schedule/card")
    assert user.player.story.recording.scenario == "schedule"
    user.press("l")
    assert "Choose a lesson" in user.words()
    user.close()
