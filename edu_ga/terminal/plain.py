"""What is printed when nobody is at the keys. For a replay: the steps as a table, then one moment's tables."""

from rich.console import Console

from edu_ga.player.activity import Activity
from edu_ga.player.player import Player
from edu_ga.player.presenter import Presenter
from edu_ga.player.quiz_taker import QuizTaker
from edu_ga.scene.sketch import Cell, Table
from edu_ga.terminal.cells import sketched, tabulated, text
from edu_ga.terminal.console import new_console
from edu_ga.terminal.pages import intro_lines
from edu_ga.terminal.screen import LEAST_SIZE, breadcrumb, tables
from edu_ga.terminal.slides import print_lecture, print_quiz

MOST_STEPS = 40


def print_activity(activity: Activity) -> None:
    if isinstance(activity, Presenter):
        print_lecture(new_console(), activity.lecture)
    elif isinstance(activity, QuizTaker):
        print_quiz(new_console(), activity)
    else:
        _print_tables(activity.player)


def _print_tables(player: Player) -> None:
    console, story = new_console(), player.story
    console.print(text(Cell(story.recording.title, bold=True)))
    if player.overlay == "intro" and story.intro:
        console.print(*intro_lines(console, story.intro), sep="\n")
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
