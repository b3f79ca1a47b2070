"""What these lessons' objective is called, and their problems for blind sampling."""

from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.scoring import Measure, SearchSpace, one_by_one
from edu_ga.recording.model import Recording
from edu_ga.topics.scheduling.methods.breakdown import Breakdown, Failure
from edu_ga.topics.scheduling.methods.builder import Builder
from edu_ga.topics.scheduling.model import Shop


def measure(recording: Recording) -> Measure:
    makespan = recording.parameters["objective"] == "makespan"
    return Measure("makespan" if makespan else "total of priority × finish time", False)


def search_space(lesson: Lesson, recording: Recording) -> SearchSpace:
    """After a breakdown it is the same plan and failure that are mended, without the old order to start from."""
    shop, goal = Shop.from_json(recording.problem), recording.parameters["objective"]
    builder = Builder(shop, goal)
    if "failure" in recording.details:
        breakdown = Breakdown(shop, recording.arrays["plan"], Failure(*recording.details["failure"]))
        builder = Builder(breakdown.shop, goal, breakdown.start_state)
    return SearchSpace(one_by_one(lambda rng: rng.permutation(len(builder.products)), builder.objective))
