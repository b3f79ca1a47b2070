"""Writes the Markdown of a new lecture, made of lessons' own."""

import re
from collections.abc import Sequence

from edu_ga.lecture.model import Slide
from edu_ga.lecture.tour import found_slides
from edu_ga.lessons import catalog
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.runner import Request, obtain
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of

_GUIDE = """\
<!-- Each ## starts a slide. A line in `backticks` says what it shows; while presenting, Y copies such a line. -->
<!-- A line that starts with > is a note for you alone. Words after --- are the answer, shown at the next click. -->
"""


def _escaped(text: str) -> str:
    return re.sub(r"([\\`*_\[<#])", r"\\\1", text)


def _slide_text(slide: Slide) -> str:
    parts = [f"## {_escaped(slide.title)}", f"`{slide.shows.text}`" if slide.shows else ""]
    parts += [*(_escaped(block.text) for block in slide.words), "---" * bool(slide.answer)]
    return "\n\n".join(filter(None, [*parts, *(_escaped(block.text) for block in slide.answer)]))


def _slides_text(lesson: Lesson) -> str:
    if path := catalog.lecture_of(lesson):
        text = re.sub(r"(?m)^<!-- checked:.*-->\n", "", path.read_text(encoding="utf-8"))
        return text[text.index("\n## ") :].strip()
    return "\n\n".join(map(_slide_text, found_slides(Tree(story_of(obtain(lesson.name, Request()))))))


def lecture_text(title: str, lessons: Sequence[Lesson]) -> str:
    return "\n\n".join([f"# {_escaped(title)}", _GUIDE.strip(), *map(_slides_text, lessons)]) + "\n"
