"""What holds for every lesson's own lecture, and for the classes that are made of them."""

import re
import subprocess
import sys
from functools import cache

import pytest
from rich.console import Console
from support import LESSONS

from edu_ga.lecture.layout import slide_scene
from edu_ga.lecture.preparing import Plan
from edu_ga.lecture.quiz import quiz_runs
from edu_ga.lecture.runs import SHIPPED
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import SILENT
from edu_ga.player.presenter import Presenter
from edu_ga.player.session import Session
from edu_ga.resources import ASSETS
from edu_ga.scene.audit import faults
from edu_ga.terminal.slides import slide_screen

CLASSES = sorted(ASSETS.glob("lectures/*.md"))
NUMBER = re.compile(r"(?<![\w.])\d+(?:,\d{3})*(?:\.\d+)?(?![\w])")
OUR_OLD_WORDS = re.compile(r"\b(members?|founders?|wish(es)?|(a|its|their|both) pulls?)\b", re.IGNORECASE)


@cache
def plan(name):
    return Plan(catalog.lecture_of(catalog.built_in(name)))


def numbers(text):
    return {float(found.replace(",", "")) for found in NUMBER.findall(text)}


@pytest.mark.parametrize("name", LESSONS)
def test_the_lecture_meets_the_standard(name):
    assert [run.name for run in plan(name).runs.values() if not (run.saved or run.shipped.exists())] == []
    lecture = plan(name).carry_out(SILENT)
    slides = lecture.summary()["slides"]
    assert 8 <= len(slides) <= 16
    assert sum(slide["asks"] for slide in slides) >= 2
    # A number in a slide's words has been in a picture by then, or the topic's own test checks it.
    known = numbers(" ".join(re.findall(r"<!-- checked:(.*?)-->", lecture.files[0].read_text(encoding="utf-8"))))
    presenter, console, wrong = Presenter(lecture, Session), Console(width=80, height=24), []
    for number in range(len(slides) + 1):
        own = [(index, click) for index, click in enumerate(lecture.clicks) if click.number == number]
        for index, click in own:
            scenes = [slide_scene(click, click.last, size, len(slides)) for size in ((1280, 720), (1024, 768))]
            found = [fault for scene in scenes for fault in faults(scene)]
            drawn = [shape.text for shape in scenes[0].shapes if not shape.key.startswith(("slide", "number"))]
            known |= numbers(" ".join(drawn))
            found += OUR_OLD_WORDS.findall(" ".join(shape.text for shape in scenes[0].shapes))
            presenter.go(index, playing=False)
            screen = "".join("".join(line.plain.split()) for line in slide_screen(console, presenter, 0))
            said = [*(block.text for block in click.words), *(option.text for option in click.slide.options)]
            found += [f"the terminal lacks '{text}'" for text in said if "".join(text.split()) not in screen]
            found += ["the terminal has no picture"] * ("showsonlyinthewindow" in screen)
            wrong += [f"slide {number}: {fault}" for fault in found]
        slide = own[0][1].slide
        stated = [slide.title, *(block.text for block in slide.words + slide.answer)]
        stated += [option.text for option in slide.options if option.right]
        wrong += [f"slide {number}: {value:g} is not checked" for value in numbers(" ".join(stated)) - known]
    assert wrong == []


@pytest.mark.parametrize("name", LESSONS)
def test_its_small_runs_are_shipped_as_they_come_out_now(name):
    assert "small" in catalog.built_in(name).presets
    for planned in plan(name).slides:
        for run in planned.runs if planned.line and planned.line.kind == "replay" else ():
            if not run.saved and run.births <= 1500:
                assert fresh(run) == pytest.approx(run.obtain(SILENT).objective), run.name


@cache
def fresh(run):
    return run.make(SILENT).objective


def test_the_classes_hold_every_lesson_and_no_run_is_shipped_in_vain():
    plans = [Plan(path) for path in CLASSES]
    for each in plans:
        each.mistakes.check()
    assert {path.stem.replace("_", "-") for each in plans for path in each.files} >= set(LESSONS)
    assert {run.shipped for each in plans for run in each.runs.values() if not run.saved} | {
        run.shipped for name in LESSONS for run in quiz_runs(name) if not run.saved
    } == set(SHIPPED.iterdir())


def test_a_shipped_lecture_opens_without_the_compiler():
    program = (
        "import sys, edu_ga; edu_ga.play('schedule', tour=True, terminal=True); sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, check=False).returncode == 0
