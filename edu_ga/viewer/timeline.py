"""The timeline: the whole run and, once inside a moment, the steps at that depth beside it."""

from edu_ga.lecture.tour import saved_bookmarks
from edu_ga.player.actions import Mark
from edu_ga.player.marks import Marks
from edu_ga.player.player import Player
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import pale
from edu_ga.story.clicks import Goto, Scrub
from edu_ga.story.model import Path
from edu_ga.wording import counted


def draw_timelines(canvas: Canvas, box: Box, player: Player) -> None:
    if len(player.path) == 1:
        _track(canvas.scope("run"), box, player, ())
    else:
        whole, inner = box.cut_left(box.w * 0.4, 30)
        _track(canvas.scope("run"), whole, player, ())
        _track(canvas.scope("steps"), inner, player, player.path[:-1])


def _track(canvas: Canvas, box: Box, player: Player, outer: Path) -> None:
    numbers, here = player.tree.numbers(outer), max(0, player.path[len(outer)])
    plot, y = Plot(box, (numbers[0], numbers[-1]), (0, 1)), box.cy
    colour = "accent" if outer == player.path[:-1] else "faint"

    def path_at(x: float) -> Path:
        return *outer, round(plot.data(x, 0)[0])

    tip = (
        f"Step {here} of {numbers[-1]} at this depth." if outer else "The whole run. Green marks are improvements."
    )
    canvas.rect("scrub", box.inset(-10, 0), action=Scrub(path_at), tip=tip)
    marked = (
        [step[len(outer)] for step in player.marks.steps if step[: len(outer)] == outer != step]
        if player.marks
        else []
    )
    if player.marks and marked:
        _draw_marks(canvas, plot, player.marks, marked, Mark("start", path_at), Mark("stop", path_at))
    canvas.rect("track", Box(box.x, y - 3, box.w, 6), 3, fill=pale("faint", 0.5))
    canvas.rect("done", Box(box.x, y - 3, plot.x(here) - box.x, 6), 3, fill=colour)
    if len(numbers) <= box.w / 12:
        for step in numbers:
            canvas.circle(f"step{step}", (plot.x(step), y), 1.6, fill="panel")
    if not outer:
        for slot, step in {round(plot.x(step) / 4): step for step in player.story.improvements}.items():
            canvas.rect(f"mark{slot}", Box(plot.x(step) - 1.5, y - 17, 3, 9), 1, fill="good")
        for index, (path, title, _) in enumerate(saved_bookmarks(player.story.recording)):
            x = plot.x(min(max(path[0], 0), numbers[-1]))
            corners = [(x, y + 7), (x + 7, y + 19), (x - 7, y + 19)]
            canvas.polygon(f"bookmark{index}", corners, fill="warn", action=Goto(path), tip=title)
    canvas.circle("knob", (plot.x(here), y), 9, fill="panel", stroke=colour, width=3)


def _draw_marks(canvas: Canvas, plot: Plot, marks: Marks, numbers: list[int], start: Mark, stop: Mark) -> None:
    """The stretch that G saves. Its handles lie outside it, clear of the knob."""
    left, right, y = plot.x(max(0, min(numbers))), plot.x(max(0, *numbers)), plot.box.cy
    tip = (
        f"G saves the {counted(len(marks.steps), 'marked step')} as a GIF. Drag to move this end; Esc clears both."
    )
    canvas.rect("stretch", Box(left - 12, y - 13, right - left + 24, 26), 4, fill=pale("warn", 0.72))
    canvas.rect("start", Box(left - 18, y - 13, 8, 26), 3, fill="warn", action=start, tip=tip)
    canvas.rect("stop", Box(right + 10, y - 13, 8, 26), 3, fill="warn", action=stop, tip=tip)
