"""A lesson's quiz: drawing its exercises from a seed."""

from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec

import numpy as np

from edu_ga.errors import UserError
from edu_ga.lecture.exercise import Exercise, exercise_of
from edu_ga.lecture.found_questions import found_cases
from edu_ga.lecture.predictions import prediction_case, prediction_runs
from edu_ga.lecture.runs import NeededRun
from edu_ga.lessons import catalog
from edu_ga.story.model import Path, Story
from edu_ga.story.questions import Case, Drawn, Prediction, Quiz

TRIES = 300  # to draw a clear case


def quiz_of(lesson: str) -> Quiz:
    """What the lesson's topic declares for it, if anything."""
    module = f"edu_ga.topics.{catalog.built_in(lesson).topic}.views.quiz"
    quiz: Quiz = import_module(module).QUIZZES.get(lesson, ()) if find_spec(module) else ()
    return quiz


def quiz_runs(lesson: str) -> list[NeededRun]:
    """Those that ship with the lesson, for its predictions."""
    return [run for entry in quiz_of(lesson) if isinstance(entry, Prediction) for run in prediction_runs(entry)]


def _case(entry: Drawn | Prediction, rng: np.random.Generator) -> Case:
    if isinstance(entry, Prediction):
        return prediction_case(entry)
    if case := next(filter(None, (entry.make(rng) for _ in range(TRIES))), None):
        return case
    raise UserError("No clear case was found for a question. Try another --seed.")


def drawn_exercises(lesson: str, seed: int, copy: int = 0) -> Iterator[Exercise]:
    """Each has a random source of its own, so that one question's case never depends on another's."""
    for place, entry in enumerate(quiz_of(lesson)):
        rng = np.random.default_rng([seed, copy, place])
        yield exercise_of(_case(entry, rng), entry.kind, rng)


def has_own_quiz(story: Story) -> bool:
    recording = story.recording
    is_built_in = recording.scenario in catalog.scripts() and not recording.details.get("own_script")
    return is_built_in and bool(quiz_of(recording.scenario))


def exercises(story: Story, copy: int = 0, start: Path | None = None) -> list[Exercise]:
    """The run's seed decides them, and each `copy` has others.

    A built-in lesson has questions of its own, on small cases. For a user's problem, or from a `start` in the run,
    they are about the steps of the run itself.
    """
    seed = story.recording.seed
    if start is None and has_own_quiz(story):
        return list(drawn_exercises(story.recording.scenario, seed, copy))
    rng = np.random.default_rng([seed, copy])
    cases = (case for case in found_cases(story, seed + copy) if case.replay and case.replay[1] >= (start or ()))
    if found := [exercise_of(case, "step", rng) for case in cases]:
        return found
    way_out = "Press V for one run alone." if story.compared else "Try a longer run, or an earlier start."
    raise UserError(f"There is nothing to ask about here. {way_out}")
