"""The quiz on paper: A4 pages of questions, and then the answers on a page of their own."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from edu_ga.errors import UserError
from edu_ga.exporting.job import Job
from edu_ga.exporting.stills import save_pages
from edu_ga.lecture.quiz import Exercise, exercises
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import LINE_SPACING, Canvas
from edu_ga.scene.fonts import text_width, wrapped
from edu_ga.scene.shapes import Scene
from edu_ga.story.layout import draw_panel
from edu_ga.story.paths import path_text

A4 = (210 / 25.4, 297 / 25.4)  # inches
PAGE = Box(0, 0, 1000, 1000 * 297 / 210)  # so that a stage is as wide as in the window
HEAD, BODY = PAGE.inset(60, 55).cut_top(76)
STAGE_HEIGHT = 430
INDENT = 34
TEXT = 18  # 10.7 points on paper
LETTERS = "abcd"


class Block(NamedTuple):
    """A numbered question or answer, which is never split between pages."""

    height: float
    draw: Callable[[Canvas, Box], None]


def write_worksheet(job: Job, path: Path) -> None:
    scenes = worksheet(job)
    save_pages(job, scenes, len(scenes), path, A4)


def worksheet(job: Job) -> list[Scene]:
    recording, found = job.story.recording, [_tidied(exercise) for exercise in exercises(job.story)]
    if not found:
        raise UserError(
            f"This run of {recording.scenario} has nothing to ask. Try a longer run, or leave out --quiz."
        )
    questions = _pages([_question(exercise) for exercise in found], recording.title, "Name: " + "_" * 26)
    answers = _pages([_answer(job, exercise) for exercise in found], f"Answers: {recording.title}", "")
    scenes = [*questions, *answers]
    for number, scene in enumerate(scenes, 1):
        canvas, y = Canvas(scene.shapes), PAGE.bottom - 40
        canvas.text(
            "source", (BODY.x, y), f"{recording.scenario}, seed {recording.seed}", colour="muted", within=700
        )
        canvas.text("page", (BODY.right, y), f"Page {number}", colour="muted", align="right")
    return scenes


def _tidied(exercise: Exercise) -> Exercise:
    """Options that differ only in their last letter are put in order, so that a) is not "At C"."""
    if len({option[:-1] for option in exercise.options}) > 1:
        return exercise
    options = sorted(exercise.options)
    return exercise._replace(options=options, correct=options.index(exercise.answer))


def _pages(blocks: Sequence[Block], title: str, blank: str) -> Iterator[Scene]:
    scene, room = _sheet(title, blank), BODY
    for number, block in enumerate(blocks, 1):
        if block.height > room.h and room != BODY:
            yield scene
            scene, room = _sheet(title, ""), BODY
        box, room = room.cut_top(block.height, 20)
        canvas = Canvas(scene.shapes).scope(f"item{number}")
        canvas.text("number", (box.x, box.y + TEXT * LINE_SPACING / 2), f"{number}.", TEXT, face="bold")
        block.draw(canvas, box.trim(left=INDENT))
    yield scene


def _sheet(title: str, blank: str) -> Scene:
    scene = Scene(PAGE.w, PAGE.h, [])
    canvas, y = Canvas(scene.shapes), HEAD.y + 20
    canvas.rect("paper", PAGE, fill="panel")
    taken = canvas.text("name", (HEAD.right, y + 2), blank, 16, "muted", align="right")
    size = 24 if text_width(title, 24, "bold") < HEAD.w - taken - 20 else 18
    canvas.text("title", (HEAD.x, y), title, size, face="bold", within=HEAD.w - taken - 20)
    canvas.line("rule", [(HEAD.x, y + 28), (HEAD.right, y + 28)], "faint")
    return scene


def _height(text: str, width: float = BODY.w - INDENT) -> float:
    return len(wrapped(text, width, TEXT)) * TEXT * LINE_SPACING


def _write(canvas: Canvas, key: str, box: Box, text: str, colour: str = "ink") -> Box:
    """Returns the room left below."""
    return box.trim(top=canvas.paragraph(key, box._replace(h=_height(text, box.w)), text, TEXT, colour) + 6)


def _question(exercise: Exercise) -> Block:
    """Short options stand side by side."""
    labels = [f"○ {letter})  {option}" for letter, option in zip(LETTERS, exercise.options, strict=False)]
    widest = max(text_width(label, TEXT) for label in labels) + 24
    across = next((count for count in (4, 2) if count * widest < BODY.w - INDENT), 1)
    rows = [labels[start : start + across] for start in range(0, len(labels), across)]
    height = _height(exercise.question) + STAGE_HEIGHT + 18 + sum(_height(row[0]) + 6 for row in rows)
    return Block(height, partial(_draw_question, exercise, rows))


def _draw_question(exercise: Exercise, rows: list[list[str]], canvas: Canvas, box: Box) -> None:
    stage, room = _write(canvas, "question", box, exercise.question).cut_top(STAGE_HEIGHT, 12)
    canvas.rect("card", stage, 10, stroke="border")
    draw_panel(canvas.scope("stage"), stage, exercise.panel)
    for row, labels in enumerate(rows):
        cells = zip(room.columns(len(rows[0])), labels, strict=False)
        below = [_write(canvas, f"option{row}.{place}", *cell) for place, cell in enumerate(cells)]
        room = room.trim(top=below[0].y - room.y)


def _answer(job: Job, exercise: Exercise) -> Block:
    answer = f"{LETTERS[exercise.correct]})  {exercise.answer}"
    reason = f"{job.tree.moment(exercise.path).caption} (To watch it: --at {path_text(exercise.path)})"

    def draw(canvas: Canvas, box: Box) -> None:
        _write(canvas, "reason", _write(canvas, "answer", box, answer), reason, "muted")

    return Block(_height(answer) + _height(reason) + 6, draw)
