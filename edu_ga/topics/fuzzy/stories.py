"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.ga.elitist import ElitistTelling
from edu_ga.story.model import Story
from edu_ga.topics.fuzzy.views.failure_modes import FailureModesSubject


def failure_modes(recording: Recording) -> Story:
    return ElitistTelling(FailureModesSubject(recording)).story()


STORIES = {"failure-modes": failure_modes}
