"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.ga.steady_state import SteadyStateTelling
from edu_ga.story.model import Story
from edu_ga.topics.nesting.views.order import OrderSubject


def order(recording: Recording) -> Story:
    return SteadyStateTelling(OrderSubject(recording)).story()


STORIES = {"order": order}
