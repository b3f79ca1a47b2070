"""What these lessons' objective is called, and their problems for blind sampling."""

import numpy as np
from numpy.random import Generator

from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.scoring import Measure, SearchSpace, one_by_one
from edu_ga.recording.model import Array, Recording
from edu_ga.topics.pareto.methods import drone, functions
from edu_ga.topics.pareto.model import REFERENCE, Knapsack


def measure(recording: Recording) -> Measure:
    return Measure("hypervolume", True)


def search_space(lesson: Lesson, recording: Recording) -> SearchSpace:
    bits = recording.arrays["individuals.genome"].shape[1]

    def draw(rng: Generator) -> Array:
        return rng.integers(0, 2, int(bits), dtype=np.int8)

    if recording.view == "pareto/functions":
        return SearchSpace(one_by_one(draw, functions.objectives), reference=functions.REFERENCE)
    if recording.view == "pareto/drone":
        return SearchSpace(one_by_one(draw, drone.objectives), reference=drone.REFERENCE)
    knapsack = Knapsack.from_json(recording.problem)

    def load(rng: Generator) -> Array:
        """An overweight one loses items at random, which takes no account of their values."""
        repair = knapsack.unpack_at_random(genome := draw(rng), rng)
        return repair.genome if repair else genome

    return SearchSpace(one_by_one(load, knapsack.objectives), reference=REFERENCE)
