"""The stories that replay this topic's recordings, by the name that a recording gives."""

from collections.abc import Callable

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.nesting.hybrid.story import hybrid_story
from edu_ga.topics.nesting.views.jigsaw import CoordinateSubject, JigsawSubject
from edu_ga.topics.nesting.views.layouts import LayoutSubject
from edu_ga.topics.nesting.views.order import OrderSubject
from edu_ga.topics.nesting.views.rotation import RotationSubject
from edu_ga.topics.nesting.views.telling import NestingTelling


def _told(subject: Callable[[Recording], LayoutSubject]) -> Callable[[Recording], Story]:
    return lambda recording: NestingTelling(subject(recording)).story()


STORIES = {
    "order": _told(OrderSubject),
    "jigsaw": _told(JigsawSubject),
    "coordinates": _told(CoordinateSubject),
    "rotation": _told(RotationSubject),
    "hybrid": hybrid_story,
}
