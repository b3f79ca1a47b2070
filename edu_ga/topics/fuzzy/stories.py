"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.ga.elitist import ElitistTelling
from edu_ga.story.model import Story
from edu_ga.topics.fuzzy.views.diet_story import DietTelling
from edu_ga.topics.fuzzy.views.failure_modes import FailureModesSubject
from edu_ga.topics.fuzzy.views.ranking_story import RankingTelling
from edu_ga.topics.fuzzy.views.sets_story import SetsTelling


def sets(recording: Recording) -> Story:
    return SetsTelling(recording).story()


def diet(recording: Recording) -> Story:
    return DietTelling(recording).story()


def ranking(recording: Recording) -> Story:
    return RankingTelling(recording).story()


def failure_modes(recording: Recording) -> Story:
    return ElitistTelling(FailureModesSubject(recording)).story()


STORIES = {"sets": sets, "diet": diet, "ranking": ranking, "failure-modes": failure_modes}
