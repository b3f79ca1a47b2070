"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.bisection.views.space_story import SpaceTelling


def space(recording: Recording) -> Story:
    return SpaceTelling(recording).story()


STORIES = {"space": space}
