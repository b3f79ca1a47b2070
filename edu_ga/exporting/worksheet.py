"""The quiz on paper: A4 worksheets, and their answers on pages of their own or in a file of their own."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from edu_ga.exporting.job import Job
from edu_ga.exporting.stills import save_pages
from edu_ga.exporting.variants import different_quizzes
from edu_ga.lecture.exercise import Exercise
from edu_ga.lecture.quiz import exercises
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import LINE_SPACING, Canvas
from edu_ga.scene.fonts import text_width, wrapped
from edu_ga.scene.shapes import Scene
from edu_ga.story.layout import draw_panel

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


def key_path(path: Path) -> Path:
    return path.with_name(f"{path.stem}-key{path.suffix}")


def write_worksheet(job: Job, path: Path) -> None:
    """One worksheet, with its answers at the end."""
    questions, answers = worksheet(job, exercises(job.story))
    save_pages(job, [*questions, *answers], len(questions) + len(answers), path, A4)


def write_worksheets(job: Job, path: Path, key: Path) -> None:
    """With --copies: numbered worksheets that all differ, and their key."""
    sheets = [worksheet(job, own, number) for number, own in enumerate(different_quizzes(job), 1)]
    for part, file in enumerate((path, key)):
        scenes = [scene for sheet in sheets for scene in sheet[part]]
        save_pages(job, scenes, len(scenes), file, A4)


def worksheet(job: Job, found: Sequence[Exercise], number: int = 0) -> tuple[list[Scene], list[Scene]]:
    """The pages of questions, and those of answers."""
    recording, sheet = job.story.recording, f"Sheet {number}: " * bool(number)
    questions = list(_pages(list(map(_question, found)), sheet + recording.title, "Name: " + "_" * 22))
    heading = f"Answers to sheet {number}" if number else "Answers"
    answers = list(_pages(list(map(_answer, found)), f"{heading}: {recording.title}", ""))
    source = f"{recording.scenario}, seed {recording.seed}" + f", sheet {number}" * bool(number)
    for pages in (questions, answers):
        for page, scene in enumerate(pages, 1):
            canvas, y = Canvas(scene.shapes), PAGE.bottom - 40
            canvas.text("source", (BODY.x, y), source, colour="muted", within=700)
            canvas.text("page", (BODY.right, y), f"Page {page} of {len(pages)}", colour="muted", align="right")
    return questions, answers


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
    height = _height(exercise.question.text) + STAGE_HEIGHT + 18 + sum(_height(row[0]) + 6 for row in rows)
    return Block(height, partial(_draw_question, exercise, rows))


def _draw_question(exercise: Exercise, rows: list[list[str]], canvas: Canvas, box: Box) -> None:
    stage, room = _write(canvas, "question", box, exercise.question.text).cut_top(STAGE_HEIGHT, 12)
    canvas.rect("card", stage, 10, stroke="border")
    assert exercise.question.stage
    draw_panel(canvas.scope("stage"), stage, exercise.question.stage)
    for row, labels in enumerate(rows):
        cells = zip(room.columns(len(rows[0])), labels, strict=False)
        below = [_write(canvas, f"option{row}.{place}", *cell) for place, cell in enumerate(cells)]
        room = room.trim(top=below[0].y - room.y)


def _answer(exercise: Exercise) -> Block:
    answer = f"{LETTERS[exercise.correct]})  {exercise.answer}"
    slips = [
        f"{letter}) {why}"
        for letter, option in zip(LETTERS, exercise.options, strict=False)
        if (why := exercise.feedback(option))
    ]
    reason = "  ".join([exercise.reason, *["Wrong answers:"] * bool(slips), *slips])

    def draw(canvas: Canvas, box: Box) -> None:
        _write(canvas, "reason", _write(canvas, "answer", box, answer), reason, "muted")

    return Block(_height(answer) + _height(reason) + 6, draw)
