"""The lesson's tour as a 16:9 PowerPoint deck: a title slide, then a slide a bookmark."""

import io
from dataclasses import replace
from pathlib import Path
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.text import MSO_ANCHOR, PP_ALIGN
from pptx.util import Inches, Pt

from edu_ga.exporting.clips import GIF_FPS, encode_gif
from edu_ga.exporting.gif import FASTEST
from edu_ga.exporting.job import Job
from edu_ga.exporting.shots import Shot, spread, timed
from edu_ga.exporting.stills import png_bytes
from edu_ga.lecture.tour import tour_of
from edu_ga.lessons.runner import SILENT
from edu_ga.scene.box import Box
from edu_ga.scene.fonts import largest_size, printable
from edu_ga.story.model import Bookmark, Moment

SLIDE = Box(0, 0, 40 / 3, 7.5)  # inches
TITLE = Box(0.3, 0.12, SLIDE.w - 0.6, 0.68)
PICTURE = SLIDE.trim(top=TITLE.bottom)
STILL_SIZE = (1920, 1080)
MOST_STEPS = 40  # in one slide's clip
_TITLE_SLIDE, _TITLE_ONLY = 0, 5  # layouts of python-pptx's template


def write_pptx(job: Job, path: Path) -> None:
    stops = tour_of(job.story) or [Bookmark(job.tree.read("end"), "The result")]
    job.check_panel([stop.path for stop in stops])
    deck, pictures = _widescreen(job), replace(job, header=False, listener=SILENT)
    _title_slide(deck, job)
    for done, stop in enumerate(stops):
        job.listener.progress(done, len(stops))
        _stop_slide(deck, pictures, stop)
    deck.save(str(path))


def _widescreen(job: Job) -> Any:
    """The template is 4:3. Its layouts are stretched too, for the slides that the lecturer adds."""
    deck: Any = Presentation()
    stretch = Inches(SLIDE.w) / deck.slide_width
    deck.slide_width, deck.slide_height = Inches(SLIDE.w), Inches(SLIDE.h)
    shapes = [shape for page in (deck.slide_master, *deck.slide_layouts) for shape in page.placeholders]
    places = [(shape.left, shape.top, shape.width, shape.height) for shape in shapes]
    for shape, (left, top, width, height) in zip(shapes, places, strict=True):
        shape.left, shape.top, shape.width, shape.height = (
            round(left * stretch),
            top,
            round(width * stretch),
            height,
        )
    about = deck.core_properties
    about.title, about.author = printable(job.story.recording.title)[:255], ""
    about.comments = about.last_modified_by = ""
    return deck


def _colour(job: Job, role: str) -> RGBColor:
    return RGBColor(*job.theme.rgb(role))  # type: ignore[no-untyped-call]


def _slide(deck: Any, job: Job, layout: int) -> Any:
    slide = deck.slides.add_slide(deck.slide_layouts[layout])
    slide.background.fill.solid()
    slide.background.fill.fore_color.rgb = _colour(job, "background")
    return slide


def _write(shape: Any, job: Job, box: Box, lines: list[str], points: float, heading: bool = False) -> None:
    shape.left, shape.top, shape.width, shape.height = map(Inches, box)
    shape.text_frame.text = "\n".join(map(printable, lines))
    shape.text_frame.vertical_anchor = MSO_ANCHOR.MIDDLE if heading else MSO_ANCHOR.TOP
    for paragraph in shape.text_frame.paragraphs:
        paragraph.alignment, paragraph.space_after = PP_ALIGN.LEFT, Pt(0 if heading else 14)
        for run in paragraph.runs:
            run.font.size, run.font.bold = Pt(points), heading
            run.font.color.rgb = _colour(job, "ink" if heading else "muted")


def _title_slide(deck: Any, job: Job) -> None:
    slide, recording, intro = _slide(deck, job, _TITLE_SLIDE), job.story.recording, job.story.intro
    heading, body = SLIDE.inset(1, 1.1).cut_top(1.5, 0.1)
    lines = (
        [intro.problem, f"What to watch: {intro.watch}"]
        if intro
        else [f"A recorded run, with seed {recording.seed}."]
    )
    _write(slide.shapes.title, job, heading, [recording.title], 40, heading=True)
    _write(slide.placeholders[1], job, body, lines, 24)
    settings = ", ".join(f"{name} = {value}" for name, value in recording.parameters.items())
    slide.notes_slide.notes_text_frame.text = printable(f"{recording.scenario}, seed {recording.seed}. {settings}")


def _stop_slide(deck: Any, job: Job, stop: Bookmark) -> None:
    slide, moment, shots = _slide(deck, job, _TITLE_ONLY), job.moment(stop.path), _shots(job, stop)
    points = max(14, largest_size([stop.title], 72 * TITLE.w, 28))
    _write(slide.shapes.title, job, TITLE, [stop.title], points, heading=True)
    if shots:
        image = io.BytesIO()
        encode_gif(job, shots, _fps(job), image)
    else:
        sharp = job.with_options(size=job.options.size or STILL_SIZE)
        image = io.BytesIO(png_bytes(sharp, sharp.scene(stop.path)))
    picture = slide.shapes.add_picture(image, 0, 0)
    place = PICTURE.fit(picture.width, picture.height)
    picture.left, picture.top, picture.width, picture.height = map(Inches, place)
    picture.name = printable(moment.label)
    picture.element.nvPicPr.cNvPr.set("descr", _description(moment, bool(shots)))  # python-pptx has no alt text
    steps = [f"{step.label}: {step.caption}" for step in (job.tree.moment(shot.path) for shot in shots[1:])]
    notes = [moment.caption, stop.note, *(["The animation shows:", *steps] if steps else [])]
    slide.notes_slide.notes_text_frame.text = "\n".join(printable(line) for line in notes if line)


def _description(moment: Moment, moving: bool) -> str:
    return printable(f"{'Animation' if moving else 'Picture'}: {moment.stage.title}. {moment.caption}")


def _fps(job: Job) -> float:
    return min(job.options.fps or GIF_FPS, FASTEST)


def _shots(job: Job, stop: Bookmark) -> list[Shot]:
    """A bookmark and then the steps inside it; it comes first because handouts print the first frame.

    A generation stays a still: its births are too many and too alike to make a clip.
    """
    is_generation = len(stop.path) == 1 and job.has_generations
    steps = [] if is_generation else spread(job.tree.steps(stop.path), MOST_STEPS)
    return timed(job, [stop.path, *steps], _fps(job)) if len(steps) > 1 else []
