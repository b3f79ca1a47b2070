"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.pareto.views.functions import FunctionsSubject
from edu_ga.topics.pareto.views.knapsack import KnapsackSubject
from edu_ga.topics.pareto.views.telling import ParetoTelling


def functions(recording: Recording) -> Story:
    return ParetoTelling(FunctionsSubject(recording)).story()


def knapsack(recording: Recording) -> Story:
    return ParetoTelling(KnapsackSubject(recording)).story()


STORIES = {"functions": functions, "knapsack": knapsack}
