"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.bisection.views.climb_story import ClimbTelling
from edu_ga.topics.bisection.views.hybrid_story import HybridTelling
from edu_ga.topics.bisection.views.passes_story import PassesTelling
from edu_ga.topics.bisection.views.space_story import SpaceTelling
from edu_ga.topics.bisection.views.subject import SplitSubject


def space(recording: Recording) -> Story:
    return SpaceTelling(recording).story()


def climb(recording: Recording) -> Story:
    return ClimbTelling(recording).story()


def kernighan_lin(recording: Recording) -> Story:
    return PassesTelling(recording).story()


def hybrid(recording: Recording) -> Story:
    return HybridTelling(SplitSubject(recording)).story()


STORIES = {"space": space, "climb": climb, "kernighan-lin": kernighan_lin, "hybrid": hybrid}
