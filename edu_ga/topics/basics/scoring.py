"""What these lessons' objective is called, and their problems for blind sampling."""

from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.scoring import Measure, SearchSpace, one_by_one
from edu_ga.recording.model import Recording
from edu_ga.topics.basics.model import Knapsack, from_json


def measure(recording: Recording) -> Measure:
    problem = from_json(recording.problem)
    return Measure("score" if isinstance(problem, Knapsack) else "height", problem.maximise)


def search_space(lesson: Lesson, recording: Recording) -> SearchSpace:
    problem = from_json(recording.problem)
    return SearchSpace(one_by_one(lambda rng: rng.integers(0, 2, problem.length), problem.objective))
