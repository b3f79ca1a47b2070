"""A question of the quiz: what to look at, and the options under it."""

from edu_ga.lecture.quiz import Quiz
from edu_ga.player.actions import Press
from edu_ga.player.player import Player
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import text_width
from edu_ga.scene.shapes import Scene
from edu_ga.story.embedding import scalable
from edu_ga.story.layout import HEADER, MARGIN, draw_panel
from edu_ga.viewer.widgets import height_of

GAP = 8


def question_scene(player: Player, quiz: Quiz, size: tuple[float, float], controls: float) -> Scene:
    """The breadcrumb stops short of the step itself, whose name might give the answer away."""
    scene, exercise = Scene(*size, []), quiz.exercise
    canvas, page = Canvas(scene.shapes), Box(0, 0, *size).trim(MARGIN, 0, MARGIN, controls + 4)
    header, rest = page.cut_top(HEADER)
    taken = canvas.text("header/title", (header.x, header.cy + 1), quiz.heading, 23, face="bold")
    crumbs = [player.tree.moment(exercise.path[:depth]).label for depth in range(1, len(exercise.path))]
    while text_width("  ›  ".join(crumbs), 17) > header.w - taken - 30:
        crumbs.pop(0)
    canvas.text("header/crumbs", (header.right, header.cy + 1), "  ›  ".join(crumbs), 17, "muted", align="right")
    count, widest = len(exercise.options), max(text_width(option, 20) for option in exercise.options)
    across = next(n for n in (count, 2, 1) if n == 1 or widest < page.w / n - 70)
    options_height = 56 if across == count else -(-count // across) * (40 + GAP) - GAP
    words_height = min(84, height_of(exercise.question, page.w, 21))
    stage, rest = rest.cut_top(rest.h - options_height - words_height - 20, 10)
    words, options = rest.cut_top(words_height, 10)
    canvas.rect("card", stage, 10, fill="panel", stroke="border")
    scene.regions[exercise.panel.name] = stage
    draw_panel(canvas.scope(exercise.panel.name), stage, scalable(exercise.panel))
    canvas.paragraph("question/text", words, exercise.question, 21)
    for index, cell in enumerate(options.grid(count, across, GAP)):
        _draw_option(canvas.scope(f"question/option{index + 1}"), cell, quiz, index)
    return scene


def _draw_option(canvas: Canvas, cell: Box, quiz: Quiz, index: int) -> None:
    pointed, key, options = index == quiz.pointed, str(index + 1), quiz.exercise.options
    fill, stroke = (pale("accent", 0.85), "accent") if pointed else ("panel", "faint")
    canvas.rect("button", cell, 9, fill=fill, stroke=stroke, width=1 + 2 * pointed, action=Press(key))
    canvas.tile("key", Box(cell.x + 8, cell.cy - 14, 28, 28), key, 17, 14, fill="accent")
    words = cell.trim(left=48, right=6)
    size = next(
        (size for size in range(20, 14, -1) if all(height_of(each, words.w, size) < 2 * size for each in options)),
        14,
    )
    height = min(words.h, height_of(options[index], words.w, size))
    canvas.paragraph("text", words.centred(words.w, height), options[index], size)
