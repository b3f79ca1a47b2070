"""A lecture as a 16:9 PowerPoint deck, a slide a click. Its words are real text; a click that plays is a GIF."""

import io
from dataclasses import dataclass, field, replace
from pathlib import Path as File
from typing import Any

from pptx.enum.shapes import MSO_SHAPE
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN

from edu_ga.exporting.clips import GIF_FPS, encode_gif
from edu_ga.exporting.deck_parts import BODY_LAYOUT, COVER_LAYOUT, TITLE_LAYOUT, Deck, inches
from edu_ga.exporting.gif import FASTEST
from edu_ga.exporting.job import Job
from edu_ga.exporting.lecture_job import LectureJob, lecture_job
from edu_ga.exporting.shots import Shot, timed
from edu_ga.exporting.stills import png_bytes
from edu_ga.lecture.layout import Frame, frame_of
from edu_ga.lecture.model import Block, Click
from edu_ga.lecture.picture import picture_of
from edu_ga.lecture.tour import found_lecture
from edu_ga.lecture.words import fitted_words, heading
from edu_ga.lessons.runner import SILENT
from edu_ga.scene.box import Box
from edu_ga.scene.colours import pale
from edu_ga.scene.fonts import printable
from edu_ga.scene.shapes import Scene
from edu_ga.story.clip import spread
from edu_ga.story.model import Path

CANVAS = (1280, 720)
STILL_WIDTH = 1920  # pixels for a whole slide's width
MOST_STEPS = 40  # in a found stop's clip


@dataclass(frozen=True)
class _PictureJob(LectureJob):
    """Only the part of a slide that is a picture: its panels, and in a clip their changing caption too."""

    box: Box = field(kw_only=True)

    def scene(self, path: Path) -> Scene:
        whole, (x, y, w, h) = super().scene(path), self.box
        own = (shape for shape in whole.shapes if self.box.contains(*shape[1:3]) or shape.rings)
        return Scene(w, h, [shape._replace(x=shape.x - x, y=shape.y - y) for shape in own])


def write_pptx(job: Job, path: File) -> None:
    deck, job = Deck(job.story.recording.title, job.theme), job if isinstance(job, LectureJob) else _of_stops(job)
    for index, click in enumerate(job.lecture.clicks):
        job.listener.progress(index, len(job.lecture.clicks))
        _add_slide(deck, job, index, click)
    deck.save(path)


def _of_stops(job: Job) -> LectureJob:
    """Without --tour, a deck has one slide for each stop of the found tour, which plays the steps inside it.

    The stop comes first, because handouts print the first frame. A generation stays a still: its births are too
    many and too alike to make a clip.
    """
    lecture, options, tree = found_lecture(job.story, asks=False), job.options, job.tree
    job.check_panel([step for click in lecture.clicks for step in click.steps])

    def animated(click: Click) -> Click:
        if not click.scenery:
            return click
        (stop,), panels = click.steps, (options.panel,) if options.panel else click.scenery.panels
        click = replace(click, scenery=replace(click.scenery, panels=panels, captions=options.captions))
        steps = [] if len(stop) == 1 and job.has_generations else spread(tree.steps(stop), MOST_STEPS)
        if len(steps) < 2:
            return click
        shots = timed(job, [stop, *steps], _fps(job))
        return replace(
            click, steps=tuple(shot.path for shot in shots), seconds=tuple(shot.seconds for shot in shots)
        )

    return lecture_job(replace(lecture, clicks=list(map(animated, lecture.clicks))), options, job.listener)


def _fps(job: Job) -> float:
    return min(job.options.fps or GIF_FPS, FASTEST)


def _add_slide(deck: Deck, job: LectureJob, index: int, click: Click) -> None:
    frame, words = frame_of(click, CANVAS), tuple(block for block in click.words if block.text)
    slide = deck.add_slide(COVER_LAYOUT if not click.number else BODY_LAYOUT if words else TITLE_LAYOUT)
    size = fitted_words(heading(click.slide.title), frame.title, frame.title_size).size
    anchor = MSO_ANCHOR.MIDDLE if click.number else MSO_ANCHOR.BOTTOM
    deck.write(slide.shapes.title, frame.title, heading(click.slide.title), size, strong="ink", anchor=anchor)
    for placeholder in list(slide.placeholders)[1:]:
        if words:
            deck.write(placeholder, frame.words, words, frame.size)
        else:
            placeholder.element.getparent().remove(placeholder.element)
    for letter, option, box in zip(click.labels, click.slide.options, frame.options, strict=False):
        right = option.right and not click.asking
        shape = slide.shapes.add_shape(MSO_SHAPE.ROUNDED_RECTANGLE, *inches(box))
        deck.paint(shape, pale("good", 0.85) if right else "panel", "good" if right else "faint")
        text = Block.of(f"{'✓' if right else letter}   {option.text}")
        ink = "ink" if right or click.asking else "muted"
        deck.write(shape, box, (text,), frame.size, ink, anchor=MSO_ANCHOR.MIDDLE, indent=12)
    if click.number:
        corner = Box(frame.title.right, frame.title.y, 76, frame.title.h)
        number = deck.write(
            None, corner, (Block.of(str(click.number)),), 16, "muted", anchor=MSO_ANCHOR.MIDDLE, on=slide
        )
        number.text_frame.paragraphs[0].alignment = PP_ALIGN.RIGHT
    notes = (
        [click.slide.notes, *_add_picture(deck, slide, job, index, frame)] if click.scenery else [click.slide.notes]
    )
    lines = [line for note in notes for line in note.split("\n") if line]
    slide.notes_slide.notes_text_frame.text = "\n".join(map(printable, lines))


def _add_picture(deck: Deck, slide: Any, job: LectureJob, index: int, frame: Frame) -> list[str]:
    """Returns what to add to the notes: the captions, and the words of a found stop."""
    click = job.lecture.clicks[index]
    pictures = [picture for step in range(click.last + 1) if (picture := picture_of(click, step))]
    moving = len(pictures) > 1
    box = frame.picture._replace(
        h=frame.picture.h + (frame.caption.h + 7) * bool(moving and frame.caption.h)
    ).inset(-2)
    scale = (job.options.size or (CANVAS[0] if moving else STILL_WIDTH,))[0] / CANVAS[0]
    options = replace(job.options, size=(round(box.w * scale), round(box.h * scale)))
    own = _PictureJob(job.tree, options, SILENT, canvas=CANVAS, lecture=job.lecture, box=box)
    if moving:
        image, seconds = io.BytesIO(), [*click.seconds[:-1], max(click.seconds[-1], 3)]
        stretch = options.duration / sum(seconds) if options.duration else 1
        encode_gif(
            own, [Shot((index, step), time * stretch) for step, time in enumerate(seconds)], _fps(job), image
        )
    else:
        image = io.BytesIO(png_bytes(own, own.scene((index, 0))))
    first = pictures[0]
    if first.caption and not moving:
        deck.write(
            None, frame.caption, (Block.of(f"{first.warning} {first.caption}".strip()),), 20, "muted", on=slide
        )
    picture = slide.shapes.add_picture(image, *inches(box))
    titles = [panel.title for panel in first.panels.values() if panel and panel.title]
    about = f"{'Animation' if moving else 'Picture'}: {titles[0] if titles else click.slide.title}. {first.caption}"
    picture.name = printable(click.slide.title)
    picture.element.nvPicPr.cNvPr.set("descr", printable(about).strip())  # python-pptx has no alt text
    if not (click.scenery and click.scenery.tree) or click.before:
        return []
    moments = [click.scenery.tree.moment(step) for step in spread(click.steps, MOST_STEPS + 1)]
    steps = [f"{moment.label}: {moment.caption}" for moment in moments[1:]]
    found = [] if job.lecture.files else [block.text for block in click.words]
    return [moments[0].caption, *found, *["The animation shows:"] * moving, *steps]
