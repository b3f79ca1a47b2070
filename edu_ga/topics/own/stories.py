"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.own.views.problem import OwnNarrator, OwnView


def problem(recording: Recording) -> Story:
    return OwnNarrator(OwnView(recording)).story()


STORIES = {"problem": problem}
