"""What these lessons' objective is called, and their problems for blind sampling."""

import numpy as np
from numpy.random import Generator

from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.scoring import Measure, SearchSpace
from edu_ga.recording.model import Array, Recording
from edu_ga.topics.reliability.methods.problems import Budget, Tradeoff
from edu_ga.topics.reliability.model import System


def measure(recording: Recording) -> Measure:
    return Measure("reliability", True)


def search_space(lesson: Lesson, recording: Recording) -> SearchSpace:
    """Every option of a subsystem is as likely, whatever its rank. An infeasible design scores 0."""
    data, system = recording.problem, System.from_json(recording.problem["system"])
    problem = Budget.from_json(data["budget"]) if "budget" in data else Tradeoff(**data["tradeoff"])
    table, counts = system.table, system.counts

    def sample(rng: Generator, count: int) -> tuple[Array, Array]:
        options = rng.integers(0, counts, (count, len(counts)))
        totals = table[np.arange(len(counts)), options].sum(axis=1)
        return options, np.where(problem.feasible(totals), np.exp(totals[:, 0]), 0)

    return SearchSpace(sample)
