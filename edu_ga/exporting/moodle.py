"""A quiz as Moodle XML: multiple-choice questions with embedded pictures, and feedback on every option."""

import base64
from html import escape
from pathlib import Path
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

from edu_ga.exporting.job import Job
from edu_ga.exporting.stills import png_bytes
from edu_ga.exporting.variants import different_quizzes, identity
from edu_ga.lecture.exercise import Exercise
from edu_ga.lecture.picture import Picture, draw_picture
from edu_ga.scene.box import Box
from edu_ga.scene.fonts import printable
from edu_ga.scene.shapes import Scene
from edu_ga.story.model import Panel

PICTURE = (960, 460)


def write_moodle(job: Job, path: Path) -> None:
    """With --copies, each question has a category of its variants, from which Moodle can draw one at random."""
    root, quizzes = Element("quiz"), different_quizzes(job)
    lesson = printable(job.story.recording.title).replace("/", "//")  # A single slash divides categories.
    longest = max(map(len, quizzes))
    for place in range(longest):
        job.listener.progress(place, longest)
        if job.options.copies or not place:
            category = SubElement(SubElement(root, "question", type="category"), "category")
            own = f"/Question {place + 1}" * bool(job.options.copies)
            SubElement(category, "text").text = f"$course$/top/{lesson}{own}"
        variants = {identity(quiz[place]): quiz[place] for quiz in quizzes if place < len(quiz)}
        for number, exercise in enumerate(variants.values(), 1):
            name = f"{job.story.recording.scenario} {place + 1}" + f", variant {number}" * bool(job.options.copies)
            _add_question(root, job, printable(name), exercise)
    indent(root)
    ElementTree(root).write(path, encoding="UTF-8", xml_declaration=True)


def _add_html(parent: Element, tag: str, words: str, job: Job | None = None, panel: Panel | None = None) -> Element:
    element, html = SubElement(parent, tag, format="html"), f"<p>{escape(printable(words))}</p>"
    text = SubElement(element, "text")
    if job and panel:
        scene = Scene(*PICTURE, [])
        draw_picture(scene, Box(0, 0, *PICTURE).inset(2), Picture({"stage": panel}))
        data = png_bytes(job.with_options(size=PICTURE), scene)
        SubElement(element, "file", name=f"{tag}.png", path="/", encoding="base64").text = base64.b64encode(
            data
        ).decode()
        about = escape(printable(panel.title or "The case"))
        html += f'<p><img src="@@PLUGINFILE@@/{tag}.png" alt="{about}" width="{PICTURE[0]}" class="img-fluid"></p>'
    text.text = html
    return element


def _add_question(root: Element, job: Job, name: str, exercise: Exercise) -> None:
    question = SubElement(root, "question", type="multichoice")
    SubElement(SubElement(question, "name"), "text").text = name
    _add_html(question, "questiontext", exercise.question.text, job, exercise.question.stage)
    _add_html(question, "generalfeedback", exercise.reason, job, exercise.case.explanation[-1].stage)
    for tag, value in (
        ("defaultgrade", "1"),
        ("single", "true"),
        ("shuffleanswers", "0"),
        ("answernumbering", "none"),
    ):
        SubElement(question, tag).text = value
    for option in exercise.options:
        answer = _add_html(question, "answer", option)
        answer.set("fraction", "100" if option == exercise.answer else "0")
        _add_html(answer, "feedback", "Right." if option == exercise.answer else exercise.feedback(option))
