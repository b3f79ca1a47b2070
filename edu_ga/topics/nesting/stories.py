"""The stories that replay this topic's recordings, by the name that a recording gives."""

from collections.abc import Callable

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.nesting.views.coordinate_genes import CoordinateView
from edu_ga.topics.nesting.views.hybrid_story import hybrid_story
from edu_ga.topics.nesting.views.jigsaw import JigsawView
from edu_ga.topics.nesting.views.layouts import LayoutView
from edu_ga.topics.nesting.views.order import OrderView
from edu_ga.topics.nesting.views.order_story import NestingNarrator
from edu_ga.topics.nesting.views.rotation import RotationView


def _told(view: Callable[[Recording], LayoutView]) -> Callable[[Recording], Story]:
    return lambda recording: NestingNarrator(view(recording)).story()


STORIES = {
    "order": _told(OrderView),
    "jigsaw": _told(JigsawView),
    "coordinates": _told(CoordinateView),
    "rotation": _told(RotationView),
    "hybrid": hybrid_story,
}
