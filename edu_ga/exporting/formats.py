"""Chooses the format from a file's extension, and writes it."""

import importlib
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from edu_ga.errors import UserError, unknown
from edu_ga.exporting.job import Job
from edu_ga.exporting.lecture_job import lecture_job
from edu_ga.exporting.options import Options, flag
from edu_ga.files import atomic_write, check_writable
from edu_ga.lecture.model import Lecture
from edu_ga.lecture.preparing import open_lecture, tour_lecture
from edu_ga.lessons.runner import SILENT, Request, RunListener, obtain
from edu_ga.recording.model import Recording
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.story.versus import versus
from edu_ga.wording import listed


class Format(NamedTuple):
    name: str
    writer: str  # "module.function" in this package, imported when needed: matplotlib and pptx load slowly
    takes: set[str]  # the options that apply


_RANGE = {"inside", "start", "stop"}
_LOOK = {"theme", "panel", "captions", "versus"}
_CLIP = _RANGE | _LOOK | {"steps", "size", "duration", "fps", "max_size"}
_STILL = _LOOK | {"at", "size"}
FORMATS = {
    ".gif": Format("GIF", "clips.write_gif", _CLIP | {"once"}),
    ".mp4": Format("MP4", "video.write_mp4", _CLIP),
    ".webm": Format("WebM", "video.write_webm", _CLIP),
    ".png": Format("PNG", "stills.write_png", _STILL),
    ".svg": Format("SVG", "stills.write_svg", _STILL),
    ".pdf": Format("PDF", "stills.write_pdf", _STILL | _RANGE | {"quiz"}),
    ".pptx": Format("PPTX", "deck.write_pptx", _LOOK | {"size", "duration", "fps", "once"}),
    ".html": Format("HTML", "page.write_html", _LOOK | {"quiz", "at", "start", "stop", "max_size"}),
    ".xml": Format("Moodle XML", "moodle.write_moodle", {"quiz", "copies"}),
    ".csv": Format("CSV", "tables.write_csv", _RANGE | {"at", "panel"}),
}
_LECTURE_CLIP = {"theme", "size", "duration", "fps", "max_size"}
LECTURE_FORMATS = {
    ".pptx": Format("a lecture's deck", "deck.write_pptx", {"theme", "size", "fps", "once"}),
    ".pdf": Format("a lecture's PDF", "lecture_job.write_pdf", {"theme", "size"}),
    ".html": Format("a lecture's page", "page.write_html", {"theme", "max_size"}),
    **{
        suffix: FORMATS[suffix]._replace(name="a lecture's video", takes=_LECTURE_CLIP)
        for suffix in (".mp4", ".webm")
    },
    ".gif": Format("a lecture's GIF", "clips.write_gif", _LECTURE_CLIP | {"once"}),
}
WORKSHEET = Format("a worksheet", "worksheet.write_worksheet", {"quiz", "copies"})


def format_for(suffix: str, options: Options) -> Format:
    """The format with this extension, if it has a use for every option given."""
    if not suffix:
        raise UserError(f"The file's name needs an extension, which chooses the format: {', '.join(FORMATS)}.")
    suffix = suffix.lower()
    if suffix not in FORMATS:
        raise unknown("export format", suffix, FORMATS)
    if options.tour:
        return _lecture_format(suffix, options)
    if (options.copies or suffix == ".xml") and not options.quiz:
        raise UserError(f"{'--copies' if options.copies else 'Moodle XML'} is for a quiz. Add --quiz.")
    chosen = WORKSHEET if options.quiz and suffix == ".pdf" else FORMATS[suffix]
    for name in options.given:
        if name in chosen.takes:
            continue
        way_out = f"It is for {listed((other for other in FORMATS if name in FORMATS[other].takes), 8)}."
        if name == "at" and chosen.takes >= _RANGE:
            way_out = f"For the steps of that moment use --inside {options.at}; for a still, .png, .pdf or .svg."
        elif chosen is WORKSHEET:
            way_out = "Leave it out; for other questions, change --seed."
        raise UserError(f"{flag(name)} does not apply to {chosen.name}. {way_out}")
    return chosen


def _lecture_format(suffix: str, options: Options) -> Format:
    if suffix not in LECTURE_FORMATS:
        raise UserError(f"A lecture cannot be written as {suffix}. Choose from: {', '.join(LECTURE_FORMATS)}.")
    chosen = LECTURE_FORMATS[suffix]
    for name in options.given:
        if name not in {*chosen.takes, "tour", "versus"}:
            raise UserError(f"{flag(name)} does not apply to {chosen.name}: its slides say what they show.")
    return chosen


def check_destination(path: Path, options: Options) -> Format:
    """Refuse a hopeless export before any work is spent on it."""
    check_writable(path)
    chosen = format_for(path.suffix, options)
    if chosen.writer.startswith("video."):
        from edu_ga.exporting.video import encoder

        encoder()
    return chosen


def job_for(recording: Recording, options: Options, listener: RunListener = SILENT) -> Job:
    story = story_of(recording)
    if options.versus is not None:
        story = versus(story, story_of(obtain(options.versus, Request(), listener)))
    if options.tour:
        return replace(lecture_job(tour_lecture(story, listener=listener), options, listener), tour_of=story)
    return Job(Tree(story), options, listener)


def write(shown: Recording | Lecture, path: Path, options: Options, listener: RunListener = SILENT) -> None:
    """The file appears whole, or not at all. For a lecture, `options.tour` is set."""
    module, function = check_destination(path, options).writer.split(".")
    writer = getattr(importlib.import_module(f"edu_ga.exporting.{module}"), function)
    job = lecture_job(shown, options, listener) if isinstance(shown, Lecture) else job_for(shown, options, listener)
    with atomic_write(path) as draft:
        if options.copies and path.suffix.lower() == ".pdf":
            from edu_ga.exporting.worksheet import key_path, write_worksheets

            with atomic_write(key_path(path)) as key:
                write_worksheets(job, draft, key)
            listener.note(f"The key is {key_path(path)}.")
        else:
            writer(job, draft)


def write_lecture(source: Path, path: Path, options: Options, listener: RunListener = SILENT) -> None:
    if options.versus is not None:
        raise UserError("--versus does not apply to a lecture. Write it in the line of a slide.")
    options = replace(options, tour=True)
    check_destination(path, options)
    write(open_lecture(source, listener), path, options, listener)


def player_html(recording: Recording, **options: Any) -> str:
    """The whole HTML player as one string. The options are those of an export to .html."""
    from edu_ga.exporting.page import page

    checked = Options.read(options)
    format_for(".html", checked)
    return page(job_for(recording, checked))
