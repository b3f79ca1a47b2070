"""The story of chapter 6: a GA that gives spare units to subsystems with two ways to fail."""

from edu_ga.story.ga.loops.elitist import ElitistNarrator
from edu_ga.topics.fuzzy.views.failure_modes import FailureModesView


class FailureModesNarrator(ElitistNarrator):
    view: FailureModesView
