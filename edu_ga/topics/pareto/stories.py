"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.pareto.views.drone import DroneView
from edu_ga.topics.pareto.views.functions import FunctionsView
from edu_ga.topics.pareto.views.knapsack import KnapsackView
from edu_ga.topics.pareto.views.knapsack_story import KnapsackNarrator
from edu_ga.topics.pareto.views.pareto_story import ParetoNarrator


def functions(recording: Recording) -> Story:
    return ParetoNarrator(FunctionsView(recording)).story()


def drone(recording: Recording) -> Story:
    return ParetoNarrator(DroneView(recording)).story()


def knapsack(recording: Recording) -> Story:
    return KnapsackNarrator(KnapsackView(recording)).story()


STORIES = {"functions": functions, "drone": drone, "knapsack": knapsack}
