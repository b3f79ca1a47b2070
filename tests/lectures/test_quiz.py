"""Taking a quiz, alone or as a room; and what must hold of every lesson's questions."""

import base64
import io
from collections import Counter
from functools import cache
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from pypdf import PdfReader
from rich.console import Console
from support import LESSONS, User, shipped

from edu_ga.exporting.variants import identity
from edu_ga.lecture.exercise import PAIR, exercise_of, same_answer
from edu_ga.lecture.layout import slide_scene
from edu_ga.lecture.quiz import drawn_exercises, exercises, quiz_of, quiz_runs
from edu_ga.player.opening import Opened, session_of
from edu_ga.scene.audit import faults
from edu_ga.story.clicks import Pick
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.story.questions import Case
from edu_ga.story.stories import story_of
from edu_ga.terminal.app import Terminal

WITH_QUIZZES = [name for name in LESSONS if quiz_of(name)]
SEEDS = range(6)


@cache
def quizzes(name):
    return [list(drawn_exercises(name, seed)) for seed in SEEDS]


@pytest.mark.parametrize("name", WITH_QUIZZES)
def test_a_lessons_questions_are_varied_and_each_wrong_option_is_explained(name):
    kinds = Counter(entry.kind for entry in quiz_of(name))
    assert sum(kinds.values()) >= 6 and max(kinds.values()) <= 2
    assert all(run.saved or run.shipped.exists() for run in quiz_runs(name))
    assert len({tuple(map(identity, quiz)) for quiz in quizzes(name)}) == len(SEEDS)
    assert any(exercise.question.do for exercise in quizzes(name)[0])
    for exercise in (exercise for quiz in quizzes(name) for exercise in quiz):
        wrong = [option for option in exercise.options if option != exercise.answer]
        assert len(wrong) >= 2 and exercise.answer not in exercise.question.wrong, exercise.question.text
        assert all(map(exercise.feedback, wrong)) and exercise.reason, exercise.question.text
        if exercise.question.do:
            assert [exercise.meant(option) for option in exercise.options] == exercise.options


@pytest.mark.parametrize("name", WITH_QUIZZES)
def test_a_lessons_questions_are_legible_and_can_be_clicked(name):
    for exercise in (exercise for quiz in quizzes(name)[:2] for exercise in quiz):
        asked, explained = exercise.asking(1), exercise.explaining(1, exercise.options[exercise.correct - 1])
        scenes = [slide_scene(click, click.last, (1280, 720), 8) for click in (asked, explained)]
        assert [fault for scene in scenes for fault in faults(scene)] == []
        assert exercise.question.stage.sketch or exercise.question.stage.table
        if exercise.question.do == "click":
            picks = {shape.action.answer for shape in scenes[0].shapes if isinstance(shape.action, Pick)}
            assert set(exercise.answer.split(PAIR)) < picks


@pytest.mark.parametrize(
    ("typed", "option", "same"),
    [
        ("10110", "1 0 1 1 0", True),
        ("10111", "1 0 1 1 0", False),
        ("p,q r", "P Q R", True),
        ("-3", "−3", True),
        ("3", "−3", False),
        ("0,667", "0.67", True),
        ("0.66", "0.67", False),
        ("14", "14 min", True),
        ("1680", "1,680", True),
        ("f a", "A and F", True),
        ("FA", "A and F", True),
        ("A B", "A and F", False),
        ("3 1", "(3, 1)", True),
        ("1 3", "(3, 1)", False),
        ("2", "G2", False),
        ("", "A", False),
    ],
)
def test_a_typed_answer_is_read_as_it_is_meant(typed, option, same):
    assert same_answer(typed, option) == same


def pair_exercise():
    def draw(canvas, box):
        for letter, cell in zip("ABC", box.columns(3, 10), strict=True):
            canvas.tile(letter, cell, letter, fill="well", action=Pick(letter))

    stage = Panel("nodes", "Nodes", draw, sketch=lambda grid: grid.text(0, 0, "A B C"))
    wrong = {"A and B": "They are on one side.", "B and C": "That loses."}
    question = Question("Which pair?", "A and C", wrong, stage, "It gains 2.", "click")
    return exercise_of(Case(question, [Moment("Swap", "Done.", stage)]), "step", np.random.default_rng(0))


@pytest.fixture
def quiz(monkeypatch):
    monkeypatch.setattr("edu_ga.player.quiz_taker.exercises", lambda *_: [pair_exercise()] * 3)
    return session_of([Opened(shipped("first-ga"))], at=0).quiz_taker()


def test_a_student_clicks_a_pair_or_types_it_and_hears_of_the_misconception(quiz):
    user = User()
    user.app.open(quiz)
    user.wait()
    user.click("nodes/in/C")
    user.click("nodes/in/A")
    assert "✓ Right: A and C. It gains 2." in " ".join(user.words().split())
    user.press("right", "tab", "b", "space", "q", "backspace", "a")
    assert "A and C" not in user.words()
    user.press("return")
    assert "They are on one side." in user.words()
    user.press("right", "right", "right")
    assert "1 of 2 right" in user.words() and "question 2" in user.words()
    user.close()


def test_a_room_reveals_with_the_clicker_and_gets_no_score(quiz):
    terminal, screens = Terminal(quiz), []
    terminal.console = Console(width=80, height=24)
    for _ in range(8):
        terminal.press("page down")
        terminal.press("escape")
        screens.append("\n".join(line.plain for line in terminal.lines()))
    assert "Answer: A and C." in screens[0] and "Which pair?" in screens[1]
    assert screens[-1].startswith("That was the quiz") and "right" not in screens[-1]
    terminal.press("z")
    assert terminal.view is quiz.home


def test_the_same_seed_gives_the_same_quiz_and_each_copy_another():
    story = story_of(shipped("schedule"))
    first, again, other = ([identity(each) for each in exercises(story, copy)] for copy in (0, 0, 1))
    assert first == again != other


def test_copies_are_numbered_worksheets_with_a_key_apart(cli, tmp_path):
    assert cli("export", "first-ga", "--quiz", "--copies", 2, "-o", "set.pdf")[0] == 0
    sheets, key = (
        "".join(page.extract_text() for page in PdfReader(tmp_path / name).pages)
        for name in ("set.pdf", "set-key.pdf")
    )
    assert "Sheet 1:" in sheets and "Sheet 2:" in sheets and "Answers" not in sheets
    assert "Answers to sheet 1" in key and "Answers to sheet 2" in key
    assert "Add --quiz" in cli("export", "first-ga", "--copies", 2, "-o", "set.pdf")[2]


def test_moodle_gets_a_category_of_variants_for_each_question(cli, tmp_path):
    assert cli("export", "first-ga", "--quiz", "--copies", 2, "-o", "bank.xml")[0] == 0
    assert (tmp_path / "bank.xml").read_text(encoding="utf-8").startswith("<?xml")
    root, first = ElementTree.parse(tmp_path / "bank.xml").getroot(), exercises(story_of(shipped("first-ga")))
    categories = [each.findtext("category/text") for each in root if each.get("type") == "category"]
    assert categories[: len(first)] == [
        f"$course$/top/A first genetic algorithm/Question {n + 1}" for n in range(len(first))
    ]
    assert root[1].findtext("answer[@fraction='100']/text") == f"<p>{first[0].answer}</p>".replace("'", "&#x27;")
    for question in root.findall("question[@type='multichoice']"):
        assert sorted(answer.get("fraction") for answer in question.findall("answer"))[-2:] == ["0", "100"]
        picture = question.find("questiontext/file")
        assert f'src="@@PLUGINFILE@@/{picture.get("name")}"' in question.findtext("questiontext/text")
        assert Image.open(io.BytesIO(base64.b64decode(picture.text))).format == "PNG"
