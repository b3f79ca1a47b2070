"""The bar under a replay: buttons, the timeline and the speed."""

from collections.abc import Sequence

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import Plot
from edu_ga.scene.colours import Colour, on
from edu_ga.story.actions import Command, Scrub
from edu_ga.story.model import Path
from edu_ga.story.player import Player
from edu_ga.wording import number

HEIGHT = 54
BUTTON = 36
_CHEVRON = ((-3, -7), (4, 0), (-3, 7))


def draw_controls(canvas: Canvas, box: Box, player: Player) -> None:
    row = box.trim(top=6, bottom=12)
    buttons = [
        ("gallery", "All lessons (L)", True),
        ("previous", "Previous step (←)", player.path != (0,)),
        ("play", "Play or pause (Space)", True),
        ("next", "Next step (→)", player.path != (player.story.length - 1,)),
        ("in", "Step in (↓)", player.moment.inside is not None),
        ("out", "Step out (↑)", len(player.path) > 1),
    ]
    for command, tip, enabled in buttons:
        cell, row = row.cut_left(BUTTON, 14 if command in ("gallery", "next") else 4)
        fill = "accent" if command == "play" else "panel"
        canvas.rect(command, cell, 8, fill=fill, stroke="border", action=Command(command), tip=tip)
        icon = "pause" if command == "play" and player.playing else command
        _icon(canvas.scope(icon), icon, cell, on(fill) if command == "play" else "ink" if enabled else "faint")
    line, right = row.cut_left(row.w - 168)
    _timelines(canvas, line.trim(left=20, right=24), player)
    for command, label, x, tip in (("slower", "−", 0, "Slower (−)"), ("faster", "+", 76, "Faster (+)")):
        canvas.tile(command, Box(right.x + x, right.y + 4, 28, 28), label, action=Command(command), tip=tip)
    canvas.text("speed", (right.x + 52, right.cy), f"{number(player.speed)}×", 16, align="centre")
    canvas.text("keys", (right.right, right.cy), "? keys", 16, "muted", align="right", action=Command("help"))


def _icon(canvas: Canvas, name: str, cell: Box, colour: Colour) -> None:
    x, y = cell.cx, cell.cy
    if name == "play":
        canvas.polygon("icon", [(x - 5, y - 8), (x + 8, y), (x - 5, y + 8)], fill=colour)
    elif name == "pause":
        for side in (-6, 2):
            canvas.rect(f"icon{side}", Box(x + side, y - 7, 4, 14), 1, fill=colour)
    elif name == "gallery":
        for index, square in enumerate(cell.centred(16, 16).grid(4, 2, 2)):
            canvas.rect(f"icon{index}", square, 1.5, fill=colour)
    else:
        turn = {"next": 1, "in": 1j, "previous": -1, "out": -1j}[name]
        points = [complex(*point) * turn for point in _CHEVRON]
        canvas.line("icon", [(x + point.real, y + point.imag) for point in points], colour, 2.5)


def _timelines(canvas: Canvas, box: Box, player: Player) -> None:
    """The whole run; and, once inside a moment, the steps at that depth beside it."""
    story, path = player.story, player.path
    whole, inner = box.cut_left(box.w * 0.4, 30) if len(path) > 1 else (box, None)
    _track(
        canvas.scope("run"),
        whole,
        (),
        range(story.length),
        path[0],
        story.improvements,
        "faint" if inner else "accent",
    )
    if inner:
        _track(canvas.scope("steps"), inner, path[:-1], player.siblings, path[-1], (), "accent")


def _track(
    canvas: Canvas, box: Box, outer: Path, numbers: range, here: int, marks: Sequence[int], colour: Colour
) -> None:
    plot, y = Plot(box, (numbers[0], numbers[-1]), (0, 1)), box.cy
    canvas.rect("track", Box(box.x, y - 3, box.w, 6), 3, fill="border")
    canvas.rect("done", Box(box.x, y - 3, plot.x(here) - box.x, 6), 3, fill=colour)
    if len(numbers) <= box.w / 12:
        for step in numbers:
            canvas.circle(f"step{step}", (plot.x(step), y), 1.6, fill="panel")
    for slot, step in {round(plot.x(step) / 4): step for step in marks}.items():
        canvas.rect(f"mark{slot}", Box(plot.x(step) - 1.5, y - 17, 3, 9), 1, fill="good")
    canvas.circle("knob", (plot.x(here), y), 9, fill="panel", stroke=colour, width=3)
    tip = (
        f"Step {here} of {numbers[-1]} at this depth." if outer else "The whole run. Green marks are improvements."
    )
    canvas.rect("scrub", box.inset(-10, 0), action=Scrub(lambda x: (*outer, round(plot.data(x, 0)[0]))), tip=tip)
