"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.bisection.views.climb_story import ClimbNarrator
from edu_ga.topics.bisection.views.hybrid_story import HybridNarrator
from edu_ga.topics.bisection.views.passes_story import PassesNarrator
from edu_ga.topics.bisection.views.problem import SplitView
from edu_ga.topics.bisection.views.space_story import SpaceNarrator


def space(recording: Recording) -> Story:
    return SpaceNarrator(recording).story()


def climb(recording: Recording) -> Story:
    return ClimbNarrator(recording).story()


def kernighan_lin(recording: Recording) -> Story:
    return PassesNarrator(recording).story()


def hybrid(recording: Recording) -> Story:
    return HybridNarrator(SplitView(recording)).story()


STORIES = {"space": space, "climb": climb, "kernighan-lin": kernighan_lin, "hybrid": hybrid}
