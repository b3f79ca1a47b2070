import time
from dataclasses import replace
from types import SimpleNamespace

import pygame
import pytest
from support import LESSONS, User, shipped

import edu_ga
from edu_ga.lessons import catalog
from edu_ga.player.actions import Command
from edu_ga.player.keys import bindings
from edu_ga.player.player import Player
from edu_ga.player.session import Session
from edu_ga.recording.history import History
from edu_ga.resources import ASSETS
from edu_ga.scene.audit import faults
from edu_ga.story.clicks import Adjust
from edu_ga.story.model import Ask
from edu_ga.story.stories import story_of
from edu_ga.story.versus import versus
from edu_ga.viewer.gif_process import export_arguments
from edu_ga.viewer.quiz import quiz_scene
from edu_ga.viewer.replay import replay_scene
from edu_ga.viewer.window import first_size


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
    assert f"Individual #{member + 1}" in user.words()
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
    user.mouse(pygame.MOUSEMOTION, user.position("schedule/card"))
    user.click("schedule/replay")
    assert user.player.story.recording.scenario == "schedule"
    user.press("l")
    assert "Choose a lesson" in user.words()
    user.close()


@pytest.fixture
def beginner(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    user = User(shipped("first-ga"))
    yield user
    user.close()


def settle(user):
    while user.app.dropper.job or user.app.screen.session.reruns.runner.share is not None:
        time.sleep(0.01)
        user.wait()


def test_the_mouse_alone_changes_a_run_and_compares(user, monkeypatch):
    monkeypatch.setattr("edu_ga.player.background.record", lambda lesson, asked, _: replace(old, seed=asked.seed))
    old = user.player.run.recording
    user.click("controls/what-if")
    user.click(f"form/field{len(user.player.run.asks)}/›")
    user.click("form/run")
    settle(user)
    assert user.player.run.recording.seed == old.seed + 1
    assert user.shape("chart/in/ghost")
    user.click("controls/versus")
    assert f"seed {old.seed + 1}" in user.words()


def test_the_mouse_alone_takes_the_quiz_and_reaches_every_command(beginner):
    beginner.click("controls/quiz")
    beginner.click(f"question/option{beginner.app.screen.quiz.exercise.correct + 1}")
    assert "✓ Right" in beginner.words()
    beginner.click("controls/quiz")
    beginner.click("controls/help")
    assert {Command(binding.command) for binding in bindings("window")} <= {
        s.action for s in beginner.app.window.scene.shapes
    }
    beginner.click("help/next-improvement")
    assert (beginner.player.overlay, beginner.player.path) == (None, (beginner.player.story.improvements[0],))


def test_a_click_on_an_ancestor_goes_to_its_birth(beginner):
    beginner.click("controls/ancestry")
    history = History.of(shipped("first-ga"))
    targets = [shape.key for shape in beginner.app.window.scene.shapes if "/target" in shape.key]
    ancestor = sorted(int(key.rpartition("target")[2]) for key in targets)[-2]
    beginner.click(f"ancestry/in/target{ancestor}")
    assert (beginner.player.path[0], beginner.player.moment.label) == (
        history.born(ancestor),
        f"Child #{ancestor + 1}",
    )
    beginner.press("a")
    assert f"Family tree of #{ancestor + 1}" in beginner.words()


def test_letters_go_into_a_form_and_not_to_their_commands(beginner):
    beginner.press("m", "q", "t", "space", "b")
    pygame.event.post(pygame.Event(pygame.TEXTINPUT, text="é"))
    beginner.wait()
    assert beginner.player.overlay.fields[0].text.endswith("qt bé")
    assert beginner.app.running and not beginner.app.blank


def test_marks_choose_the_steps_of_a_gif(beginner, tmp_path):
    beginner.press("right", "right", "[", "right", "]")
    beginner.mouse(pygame.MOUSEBUTTONDOWN, beginner.position("controls/run/stop"))
    beginner.mouse(pygame.MOUSEMOTION, (5000, 0))
    assert export_arguments(beginner.player, tmp_path)[1:] == [
        "--from",
        "2",
        "--to",
        str(beginner.player.story.length - 1),
    ]
    beginner.press("down", "right", "]")
    assert export_arguments(beginner.player, tmp_path)[1:] == ["--inside", "3", "--from", "1", "--to", "2"]


def test_marks_span_depths_and_hold_exactly_the_steps_walked(tmp_path):
    player = Player(story_of(shipped("schedule")), "best")
    generation, birth, step = player.path
    for command in ("mark-start", "next", "next", "next", "previous", "mark-end", "next"):
        player.do(command)
    walked = f"{generation}/{birth}/{step},{generation}/{birth}/{step + 1},{generation}/{birth + 1}"
    assert export_arguments(player, tmp_path)[1:] == ["--steps", walked]


def drop(user, path):
    pygame.event.post(pygame.Event(pygame.DROPFILE, file=str(path)))
    user.wait()
    settle(user)


def test_dropped_files_open_in_the_lesson_that_reads_them(beginner, tmp_path):
    drop(beginner, catalog.shipped("selection"))
    assert beginner.player.run.recording == shipped("selection")
    drop(beginner, ASSETS / "examples" / "graph-ensemble.csv")
    assert beginner.player.lesson.topic == "bisection"
    assert beginner.player.run.recording.details["input"] == "graph-ensemble.csv"
    (tmp_path / "script.py").write_text("open('ran', 'w')")
    (tmp_path / "letter.txt").write_text("Dear all\nthe lecture has moved to the large hall\n")
    for name, words in (("script.py", "never run"), ("letter.txt", "No lesson reads"), ("gone.csv", "no file")):
        drop(beginner, tmp_path / name)
        assert words in beginner.app.notice.text
    assert beginner.player.lesson.topic == "bisection"
    assert not (tmp_path / "ran").exists()


def test_a_failing_story_gives_a_notice_and_the_replay_goes_on(beginner):
    story = beginner.player.story
    beginner.player.load(
        replace(story, moment=lambda top, focus: story.moment(top, focus) if top != 1 else {}[top])
    )
    beginner.wait()
    beginner.press("right")
    assert "cannot be shown" in beginner.app.notice.text
    assert beginner.player.path == (0,)
    beginner.press("end")
    assert f"Generation {story.length - 1} of" in beginner.words()


def test_a_scaled_display_is_painted_in_pixels_and_clicked_in_points(beginner):
    window, pixels = beginner.app.window, pygame.Surface((2560, 1440))
    real, window.native = window.native, SimpleNamespace(size=(1280, 720), get_surface=lambda: pixels, flip=int)
    beginner.wait()
    box = beginner.shape("controls/next").bounds()
    beginner.mouse(pygame.MOUSEBUTTONDOWN, (box.cx, box.cy))
    window.native = real
    assert (window.painter.scale, beginner.player.path) == (2, (1,))
    assert [first_size(size) for size in [(1920, 1080), (3840, 2160), (1024, 768)]] == [
        (1280, 720),
        (2503, 1408),
        (1024, 576),
    ]


@pytest.mark.parametrize("name", LESSONS)
def test_cards_questions_trees_and_comparisons_are_readable(name):
    story = story_of(shipped(name))
    session = Session(Player(story))
    player, found = session.player, []

    def look(prefix=""):
        scene = replay_scene(player, (1024, 768))
        shapes = [shape for shape in scene.shapes if shape.key.startswith(prefix)]
        found.extend(fault for fault in faults(replace(scene, shapes=shapes)) if "/meaning) is cut" not in fault)

    for command, prefix in (("intro", "intro/"), ("what-if", "form/"), *[("ancestry", "")] * bool(story.ancestry)):
        session.do(command)
        look(prefix)
        session.do("escape")
    quiz = session.quiz_taker()
    while not quiz.finished:
        found += faults(quiz_scene(quiz, (1024, 768)))
        quiz.key("1") if quiz.asking else quiz.do("next")
    found += faults(quiz_scene(quiz, (1024, 768)))
    player = Player(versus(story, story), "end")
    look()
    assert found == []


def test_the_gallery_is_readable_and_follows_the_arrows():
    user = User(size=(1024, 768))
    gallery = user.app.screen
    assert faults(user.app.window.scene) == []
    user.press("down", "right")
    assert (
        gallery.lessons[gallery.selected] == [lesson for lesson in gallery.lessons if lesson.topic == "nesting"][1]
    )
    user.close()


def first_with(user, kind):
    """Step on to the first shape whose action is of this kind."""
    for _ in range(30):
        if found := [shape for shape in user.app.window.scene.shapes if isinstance(shape.action, kind)]:
            return found[-1]
        user.press("right")
    raise AssertionError(f"nothing has an action of the kind {kind}")


def test_a_click_on_an_ask_opens_the_form_at_it():
    user = User(shipped("operators"))
    shape = first_with(user, Ask)
    user.click(shape.key)
    assert user.player.overlay.current.name == shape.action.name
    user.close()


def test_a_drag_reruns_the_lesson_and_keeps_the_tour():
    start = edu_ga.run("fuzzy-sets", seed=2)
    user = User(start)
    user.press("u")
    shape = first_with(user, Adjust)
    x, y = user.position(shape.key)
    user.mouse(pygame.MOUSEBUTTONDOWN, (x, y))
    user.mouse(pygame.MOUSEMOTION, (x + 40, y))
    presenter = user.app.screen.presenter
    while presenter.busy:
        user.wait()
    changed = edu_ga.run("fuzzy-sets", seed=2, **shape.action.changes_at(x + 40, y))
    assert presenter.click.scenery.tree.story.recording == changed != start
    assert user.app.screen.presenter is presenter
