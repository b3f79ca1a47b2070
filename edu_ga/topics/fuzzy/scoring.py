"""What these lessons' objective is called, and their problems for blind sampling."""

from numpy.random import Generator

from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.scoring import Measure, SearchSpace
from edu_ga.recording.model import Array, Recording
from edu_ga.topics.fuzzy.model import FuzzySystem, satisfaction


def measure(recording: Recording) -> Measure:
    return Measure("satisfaction", True)


def search_space(lesson: Lesson, recording: Recording) -> SearchSpace:
    problem = FuzzySystem.from_json(recording.problem)
    counts = problem.system.counts

    def sample(rng: Generator, count: int) -> tuple[Array, Array]:
        choices = rng.integers(1, counts + 1, (count, len(counts)))
        return choices, satisfaction(problem.wishes, problem.values(choices))

    return SearchSpace(sample)
