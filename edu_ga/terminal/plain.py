"""A replay with nobody at the keys: the steps as a table, then one moment's tables. Or the quiz."""

from rich.console import Console

from edu_ga.lecture.quiz import Quiz
from edu_ga.player.player import Player
from edu_ga.scene.sketch import Cell, Table
from edu_ga.terminal.cells import sketched, tabulated, text
from edu_ga.terminal.console import new_console
from edu_ga.terminal.pages import intro_lines, option_lines, picture_lines
from edu_ga.terminal.screen import LEAST_SIZE, breadcrumb, tables

MOST_STEPS = 40


def print_tables(player: Player) -> None:
    console, story = new_console(), player.story
    console.print(text(Cell(story.recording.title, bold=True)))
    if player.overlay == "intro" and story.intro:
        console.print(*intro_lines(console, story.intro), sep="\n")
    if player.quiz:
        _print_quiz(console, player, player.quiz)
    else:
        _print_steps(console, player)
        _print_moment(console, player)


def _print_steps(console: Console, player: Player) -> None:
    """From the very start, it tells the whole run and moves to its end. From elsewhere, the steps inside."""
    story, steps = player.story, player.tree.steps(player.path)
    if player.path == (0,):
        turning = {0, *story.improvements[-MOST_STEPS:], story.length - 1}
        steps = [(index,) for index in (range(story.length) if story.length <= MOST_STEPS else sorted(turning))]
        player.go(steps[-1])
    if steps:
        rows = [
            [player.tree.address(path), (moment := player.tree.moment(path)).label, moment.caption]
            for path in steps
        ]
        console.print("", tabulated(Table("Steps", ["at", "step", "what happens"], rows)), sep="\n")


def _print_moment(console: Console, player: Player) -> None:
    moment = player.moment
    console.print("", text(Cell(breadcrumb(player), bold=True)), text(moment.caption), sep="\n")
    if moment.warning and (warning := moment.warning()):
        console.print(text(warning))
    for panel in (moment.stage, moment.strip):
        if panel and panel.sketch and (panel is moment.strip or not panel.table):
            console.print("", text(panel.title), *sketched(panel, max(console.width, LEAST_SIZE[0]), 12), sep="\n")
    for panel in tables(moment, len(player.path)):
        if panel.table and panel.name not in ("code", "diversity"):
            table = panel.table()
            console.print("", text(Cell(table.title, bold=True)), tabulated(table), sep="\n")


def _print_quiz(console: Console, player: Player, quiz: Quiz) -> None:
    """All the questions, and only then the answers."""
    rows = []
    for count, exercise in enumerate(quiz.exercises, 1):
        question = text(Cell(f"Question {count}. {exercise.question}", bold=True))
        console.print(
            "", question, *picture_lines(console, exercise, 14), *option_lines(console, exercise), sep="\n"
        )
        rows.append(
            [str(count), f"{exercise.correct + 1}) {exercise.answer}", player.tree.moment(exercise.path).caption]
        )
    console.print("", tabulated(Table("Answers", ["question", "answer", "why"], rows)), sep="\n")
