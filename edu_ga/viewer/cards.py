"""The cards that lie over a replay: the opening one, and every command."""

from edu_ga.player.actions import Command
from edu_ga.player.form import Button
from edu_ga.player.keys import bindings
from edu_ga.player.player import Player
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.model import Intro
from edu_ga.viewer.widgets import PADDING, draw_buttons, draw_card, height_of


def draw_intro(canvas: Canvas, page: Box, player: Player, intro: Intro) -> None:
    width, parts = 860, [("The problem", intro.problem), ("What to watch", intro.watch)]
    heights = [min(190, height_of(text, width - 2 * PADDING, 22)) for _, text in parts]
    room = draw_card(canvas, page, width, 250 + sum(heights))
    canvas.text("title", (room.x, room.y + 20), player.story.recording.title, 30, face="bold", within=room.w)
    rest = room.trim(top=54)
    for (heading, text), height in zip(parts, heights, strict=True):
        canvas.text(heading, (rest.x, rest.y + 14), heading, 17, "accent", face="bold")
        words, rest = rest.trim(top=30).cut_top(height, 16)
        canvas.paragraph(f"{heading}.text", words, text, 22)
    row = room.trim(top=room.h - 44)
    others = [Button("Lecture (U)", "tour"), Button("Quiz (Z)", "quiz")]
    draw_buttons(canvas, row, [Button("Start", "escape"), *others])
    canvas.text("hint", (row.right, row.cy), "→ steps   ↓ looks inside   Space plays", 16, "muted", align="right")


def draw_help(canvas: Canvas, page: Box) -> None:
    """Each line is a button too, which is how the mouse reaches every command."""
    keys = bindings("window")
    rows = (len(keys) + 1) // 2
    room = draw_card(canvas, page, 940, 130 + 30 * rows)
    canvas.text("title", (room.x, room.y + 12), "Press a key, or click its line", 23, face="bold")
    table = room.trim(top=42, bottom=36).columns(2, 16)
    for index, binding in enumerate(keys):
        line = table[index // rows].rows(rows)[index % rows]
        canvas.rect(
            binding.command, line, 5, fill=None if index % rows % 2 else "well", action=Command(binding.command)
        )
        canvas.text(f"key{index}", (line.x + 8, line.cy), binding.shown, 17, "accent", face="bold")
        canvas.text(f"meaning{index}", (line.x + 150, line.cy), binding.meaning, 18)
    mouse = "Hover for details. Click an individual to inspect it, drag the timeline, or drop a file on the window."
    canvas.text("mouse", (room.x, room.bottom - 8), mouse, 16, "muted")
