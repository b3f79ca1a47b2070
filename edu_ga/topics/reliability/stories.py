"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.reliability.views.de_novo import DeNovoNarrator, DeNovoView
from edu_ga.topics.reliability.views.two_objectives import TradeoffNarrator, TradeoffView


def de_novo(recording: Recording) -> Story:
    return DeNovoNarrator(DeNovoView(recording)).story()


def two_objectives(recording: Recording) -> Story:
    return TradeoffNarrator(TradeoffView(recording)).story()


STORIES = {"de-novo": de_novo, "two-objectives": two_objectives}
