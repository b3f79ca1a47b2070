"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.basics.views.first_problem import FirstView
from edu_ga.topics.basics.views.first_story import FirstNarrator
from edu_ga.topics.basics.views.operators_story import OperatorsNarrator
from edu_ga.topics.basics.views.selection_story import SelectionLessonNarrator


def first_ga(recording: Recording) -> Story:
    return FirstNarrator(FirstView(recording)).story()


def selection(recording: Recording) -> Story:
    return SelectionLessonNarrator(recording).story()


def operators(recording: Recording) -> Story:
    return OperatorsNarrator(recording).story()


STORIES = {"first-ga": first_ga, "selection": selection, "operators": operators}
