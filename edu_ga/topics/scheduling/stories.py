"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.ga.steady_state import SteadyStateTelling
from edu_ga.story.model import Story
from edu_ga.topics.scheduling.views.breakdown_story import BreakdownTelling
from edu_ga.topics.scheduling.views.replanning import ReplanSubject
from edu_ga.topics.scheduling.views.searching import SearchTelling
from edu_ga.topics.scheduling.views.subject import ScheduleSubject


def schedule(recording: Recording) -> Story:
    telling = SearchTelling if recording.parameters.get("search_moves") else SteadyStateTelling
    return telling(ScheduleSubject(recording)).story()


def breakdown(recording: Recording) -> Story:
    return BreakdownTelling(ReplanSubject(recording)).story()


STORIES = {"schedule": schedule, "breakdown": breakdown}
