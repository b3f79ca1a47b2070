"""Several quizzes of one lesson, no two of them the same."""

from collections.abc import Hashable

from edu_ga.errors import UserError
from edu_ga.exporting.job import Job
from edu_ga.lecture.exercise import Exercise
from edu_ga.lecture.quiz import exercises
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas

SPARE_TRIES = 20


def identity(exercise: Exercise) -> Hashable:
    """What a student sees of a question, apart from the order of its options."""
    canvas, question = Canvas(), exercise.question
    if question.stage:
        question.stage.draw(canvas, Box(0, 0, 840, 400))
    return question.text, frozenset(exercise.options), tuple(shape[1:18] for shape in canvas.shapes)


def different_quizzes(job: Job) -> list[list[Exercise]]:
    wanted, found = job.options.copies or 1, dict[Hashable, list[Exercise]]()
    for copy in range(wanted + SPARE_TRIES):
        job.listener.progress(len(found), wanted)
        quiz = exercises(job.story, copy)
        found.setdefault(frozenset(map(identity, quiz)), quiz)
        if len(found) == wanted:
            return list(found.values())
    raise UserError(
        f"This run gives only {len(found)} different quizzes. Ask for fewer --copies, or make it longer."
    )
