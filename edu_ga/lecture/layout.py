"""Lays a click of a lecture out as a scene: the title, the picture and its caption, and the words."""

from typing import NamedTuple

from edu_ga.lecture.model import Block, Click, Option, Slide
from edu_ga.lecture.picture import draw_picture, picture_of
from edu_ga.lecture.words import fitted_words, heading, set_words
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import SMALLEST
from edu_ga.scene.shapes import Scene
from edu_ga.story.layout import draw_caption

MARGIN = 28
TITLE = 72
FOOT = 26
CAPTION = 60
GAP = 10
WORDS, WORDS_ALONE = 26, 36  # font sizes


class Frame(NamedTuple):
    """Where the parts of a slide go. It is the same for all the slide's clicks, so that the picture holds still."""

    title: Box
    title_size: int
    picture: Box
    caption: Box
    words: Box
    options: list[Box]
    size: int  # of the words and the options
    fits: bool


def option_words(option: Option) -> tuple[Block, ...]:
    return (Block.of(option.text),)


def option_room(box: Box, size: int) -> Box:
    """Where an option's words go, beside its letter."""
    return box.trim(left=2 * size + 8, right=10)


def _text(slide: Slide, box: Box, size: int) -> tuple[Box, list[Box], float]:
    """The words' box and each option's, from the top of `box`, and the height of them all."""
    height = max(set_words(blocks, box.w, size).height for blocks in (slide.words, slide.answer))
    words, count = box._replace(h=height), len(slide.options)
    if not count:
        return words, [], height
    across = 1 if box.w < 700 or size > WORDS else count if count < 4 else 2
    top, options = words.bottom + GAP * (1 + (size > WORDS)) * bool(height), list[Box]()
    for first in range(0, count, across):
        cells, own = box.columns(across, GAP), slide.options[first : first + across]
        tallest = max(set_words(option_words(option), option_room(cells[0], size).w, size).height for option in own)
        options += [cell._replace(y=top, h=tallest + 0.6 * size) for cell in cells[: len(own)]]
        top = options[-1].bottom + GAP
    return words, options, top - GAP - box.y


def _fitting(slide: Slide, box: Box, largest: int) -> tuple[int, float]:
    """The largest font size at which a slide's text fits, or else the smallest; and the text's height."""
    for size in range(largest, SMALLEST - 1, -2):
        if (height := _text(slide, box, size)[2]) <= box.h:
            break
    return size, height


def frame_of(click: Click, size: tuple[float, float]) -> Frame:
    slide, scenery, page = click.slide, click.scenery, Box(0, 0, *size).trim(MARGIN, 0, MARGIN, FOOT)
    title, body = page.cut_top(TITLE)
    title, title_size, nothing = title.trim(top=6, right=76), 34, Box(0, 0, 0, 0)
    if not scenery:
        body = body.inset(0.05 * body.w, 12)
        if not click.number:
            title, body = body.trim(top=40).cut_top(170, 44)
            title_size = 60
        font, height = _fitting(slide, body, WORDS_ALONE if click.number else 28)
        text = body.trim(top=max(0, 0.42 * (body.h - height)) * bool(click.number))
        return Frame(title, title_size, nothing, nothing, *_text(slide, text, font)[:2], font, height <= body.h)
    first = picture_of(click, 0)
    wants = max((panel.wants for panel in first.panels.values() if panel), default=0) if first else 0
    column = 0.3 * body.w
    is_narrow = len(scenery.panels) < 2 and max(wants + 28, 760) < body.w - column - 24
    if (
        is_narrow
        and _text(slide, body, WORDS)[2] > 4.2 * WORDS
        and not (scenery.tree and scenery.tree.story.compared)
    ):
        picture, text = body.cut_left(body.w - column - 24, 24)
        room = text = text.trim(top=6)
        font, height = _fitting(slide, room, WORDS)
    else:
        font, height = _fitting(slide, body._replace(h=150), WORDS)
        room = body._replace(h=0.42 * body.h)
        if font < 22:
            font, height = _fitting(slide, room, 22)
        picture, text = body.cut_top(body.h - min(height, room.h) - GAP * bool(height), GAP)
    picture, caption = picture.cut_top(picture.h - CAPTION * bool(scenery.captions and scenery.tree))
    return Frame(
        title, title_size, picture, caption.trim(4, 7), *_text(slide, text, font)[:2], font, height <= room.h
    )


def slide_scene(click: Click, step: int, size: tuple[float, float], slides: int) -> Scene:
    """`step` counts within a click that plays; `slides` is how many the lecture has."""
    scene, frame, slide = Scene(*size, []), frame_of(click, size), click.slide
    canvas = Canvas(scene.shapes)
    own = canvas.scope(f"slide{click.number}")
    title = fitted_words(heading(slide.title), frame.title, frame.title_size)
    top = frame.title.cy - title.height / 2 if click.number else frame.title.bottom - title.height
    title.draw(own.scope("title"), frame.title.x, top, strong="ink")
    if click.number:
        count = f"{click.number} / {slides}"
        canvas.text("number", (size[0] - MARGIN, frame.title.cy), count, 16, "muted", align="right")
    else:
        canvas.rect("rule", Box(frame.title.x, frame.title.bottom + 14, 120, 7), 3, fill="accent")
    if picture := picture_of(click, step):
        points = click.scenery.points if click.scenery and not click.before else ()
        draw_picture(scene, frame.picture, picture, points)
        caption = f"{picture.warning} {picture.caption}".strip()
        if caption and frame.caption.h:
            tree = click.scenery.tree if click.scenery else None
            glossary = tree.moment(click.steps[step]).glossary if tree else None
            draw_caption(canvas, frame.caption, caption, glossary, "bad" if picture.warning else "muted")
    words = own.scope("words" if click.words is slide.words else "answer")
    set_words(click.words, frame.words.w, frame.size).draw(words, frame.words.x, frame.words.y)
    for letter, option, box in zip(click.labels, slide.options, frame.options, strict=False):
        _draw_option(own.scope(letter), box, letter, option, frame.size, None if click.asking else option.right)
    return scene


def _draw_option(canvas: Canvas, box: Box, letter: str, option: Option, size: int, right: bool | None) -> None:
    """`right` is None until the answer is shown."""
    fill, stroke = (pale("good", 0.85), "good") if right else ("panel", "border" if right is False else "faint")
    canvas.rect("box", box, 9, fill=fill, stroke=stroke, width=3 if right else 1)
    badge = Box(box.x + 10, box.cy - 0.65 * size, 1.3 * size, 1.3 * size)
    colour = "good" if right else "faint" if right is False else "accent"
    canvas.tile("letter", badge, "✓" if right else letter, max(SMALLEST, 0.8 * size), size, fill=colour)
    room = option_room(box, size)
    words = set_words(option_words(option), room.w, size)
    words.draw(canvas.scope("words"), room.x, room.cy - words.height / 2, "muted" if right is False else "ink")
