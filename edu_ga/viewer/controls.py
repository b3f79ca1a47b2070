"""The bar under a replay: buttons, and then the timeline."""

from edu_ga.player.actions import Command
from edu_ga.player.form import Button
from edu_ga.player.player import Player
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import Colour, on, pale
from edu_ga.viewer.timeline import draw_timelines
from edu_ga.viewer.widgets import BUTTON, button_width, draw_button
from edu_ga.wording import number

HEIGHT = 54
LEAST_TIMELINE = 300  # Buttons that would leave it less are left to the "More" card.
_CHEVRON = ((-3, -7), (4, 0), (-3, 7))
_TIPS = {
    "tour": "The lecture's slides (U)",
    "quiz": "Questions on small cases (Z)",
    "what-if": "Change a parameter or the seed, and run again (I)",
    "versus": "This run and the one before, side by side (V)",
    "ancestry": "Where an individual came from, and the diversity (A)",
    "gif": "Save the marked steps as a GIF (G)",
    "help": "Every command and its key (?)",
}


def draw_controls(canvas: Canvas, box: Box, player: Player, from_slide: bool) -> None:
    row = _draw_transport(canvas, box.trim(top=6, bottom=12), player)
    if player.progress is not None:
        row = _draw_progress(canvas.scope("progress"), row, player.progress)
    else:
        row = _draw_tools(canvas, row, player, from_slide)
    line, speed = row.cut_left(row.w - 100)
    draw_timelines(canvas, line.trim(left=20, right=22), player)
    for command, label, x, tip in (("slower", "−", 0, "Slower (−)"), ("faster", "+", 70, "Faster (+)")):
        canvas.tile(command, Box(speed.x + x, speed.y + 4, 24, 28), label, action=Command(command), tip=tip)
    canvas.text("speed", (speed.x + 47, speed.cy), f"{number(player.speed)}×", 15, align="centre")


def _draw_transport(canvas: Canvas, row: Box, player: Player) -> Box:
    """Returns the rest of the row."""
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
        main = command == "play"
        fill = "accent" if main else "panel"
        canvas.rect(command, cell, 8, fill=fill, stroke="border", action=Command(command), tip=tip)
        icon = "pause" if command == "play" and player.playing else command
        _icon(canvas.scope(icon), icon, cell, on(fill) if main else "ink" if enabled else "faint")
    return row


def _draw_tools(canvas: Canvas, row: Box, player: Player, from_slide: bool) -> Box:
    """From the right, as many as fit. Returns the rest of the row."""
    story = player.story
    buttons = [Button("Back to slide" if from_slide else "Lecture", "tour")]
    buttons += [Button("GIF", "gif")] * bool(player.marks) + [Button("Compare", "versus")] * bool(player.earlier)
    buttons += [
        *[Button("Quiz", "quiz")] * (not story.compared),
        Button("What if?", "what-if"),
    ]
    buttons += [Button("Diversity" if story.compared else "Ancestry", "ancestry")] * bool(story.ancestry) + [
        Button("More", "help")
    ]
    while sum(button_width(button.label, 15) + 4 for button in buttons) > row.w - 142 - LEAST_TIMELINE:
        del buttons[-2]
    pressed = {"tour": from_slide, "versus": bool(story.compared), "ancestry": player.shows_ancestry}
    for button in reversed(buttons):
        row, cell = row.cut_left(row.w - button_width(button.label, 15) - 4, 4)
        draw_button(canvas, cell, button, 15, primary=pressed.get(button.command, False), tip=_TIPS[button.command])
    return row


def _draw_progress(canvas: Canvas, row: Box, share: float) -> Box:
    """A run in the background. Returns the rest of the row."""
    row, pill = row.cut_left(row.w - 290, 6)
    canvas.rect("pill", pill, 8, fill=pale("accent", 0.86))
    canvas.text("words", (pill.x + 10, pill.cy), "Running", 15)
    bar = Box(pill.x + 82, pill.cy - 4, pill.w - 172, 8)
    canvas.rect("track", bar, 4, fill="panel")
    canvas.rect("done", bar._replace(w=max(8, share * bar.w)), 4, fill="accent")
    draw_button(canvas, pill.trim(pill.w - 78, 3, 3, 3), Button("Cancel", "cancel"), 15)
    return row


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
