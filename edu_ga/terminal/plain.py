"""A replay with nobody at the keys: the steps as a table, then one moment's tables."""

from rich.console import Console

from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.paths import path_text
from edu_ga.story.player import Player
from edu_ga.terminal.cells import sketched, tabulated, text
from edu_ga.terminal.screen import breadcrumb, tables

MOST_STEPS = 40


def print_tables(player: Player) -> None:
    """From the very start, it tells the whole run and shows its end. From elsewhere, it shows that moment."""
    console, story = Console(highlight=False), player.story
    console.print(text(Cell(story.recording.title, bold=True)))
    steps = player.tree.steps(player.path)
    if player.path == (0,):
        turning = {0, *story.improvements[-MOST_STEPS:], story.length - 1}
        steps = [(index,) for index in (range(story.length) if story.length <= MOST_STEPS else sorted(turning))]
        player.go(steps[-1])
    if steps:
        rows = [[path_text(path), (moment := player.tree.moment(path)).label, moment.caption] for path in steps]
        console.print("", tabulated(Table("Steps", ["at", "step", "what happens"], rows)), sep="\n")
    moment = player.moment
    console.print("", text(Cell(breadcrumb(player), bold=True)), text(moment.caption), sep="\n")
    if moment.warning and (warning := moment.warning()):
        console.print(text(warning))
    for panel in (moment.stage, moment.strip):
        if panel and panel.sketch and (panel is moment.strip or not panel.table):
            console.print("", text(panel.title), *sketched(panel, console.width, 12), sep="\n")
    for panel in tables(moment, len(player.path)):
        if panel.table and panel.name != "code":
            table = panel.table()
            console.print("", text(Cell(table.title, bold=True)), tabulated(table), sep="\n")
