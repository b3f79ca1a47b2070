"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.fuzzy.views.diet_story import DietNarrator
from edu_ga.topics.fuzzy.views.failure_modes import FailureModesView
from edu_ga.topics.fuzzy.views.failure_modes_story import FailureModesNarrator
from edu_ga.topics.fuzzy.views.ranking_story import RankingNarrator
from edu_ga.topics.fuzzy.views.sets_story import SetsNarrator


def sets(recording: Recording) -> Story:
    return SetsNarrator(recording).story()


def diet(recording: Recording) -> Story:
    return DietNarrator(recording).story()


def ranking(recording: Recording) -> Story:
    return RankingNarrator(recording).story()


def failure_modes(recording: Recording) -> Story:
    return FailureModesNarrator(FailureModesView(recording)).story()


STORIES = {"sets": sets, "diet": diet, "ranking": ranking, "failure-modes": failure_modes}
