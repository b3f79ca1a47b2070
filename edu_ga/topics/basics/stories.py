"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.basics.views.first_story import FirstTelling
from edu_ga.topics.basics.views.first_subject import FirstSubject
from edu_ga.topics.basics.views.operators_story import OperatorsTelling
from edu_ga.topics.basics.views.own import OwnSubject, OwnTelling
from edu_ga.topics.basics.views.selection_story import SelectionTelling


def first_ga(recording: Recording) -> Story:
    return FirstTelling(FirstSubject(recording)).story()


def selection(recording: Recording) -> Story:
    return SelectionTelling(recording).story()


def operators(recording: Recording) -> Story:
    return OperatorsTelling(recording).story()


def own(recording: Recording) -> Story:
    return OwnTelling(OwnSubject(recording)).story()


STORIES = {"first-ga": first_ga, "selection": selection, "operators": operators, "own": own}
