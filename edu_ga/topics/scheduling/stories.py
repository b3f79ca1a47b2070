"""The stories that replay this topic's recordings, by the name that a recording gives."""

from edu_ga.recording.model import Recording
from edu_ga.story.model import Story
from edu_ga.topics.scheduling.views.breakdown_story import BreakdownNarrator
from edu_ga.topics.scheduling.views.problem import ScheduleView
from edu_ga.topics.scheduling.views.replanning import ReplanView
from edu_ga.topics.scheduling.views.schedule_story import ScheduleNarrator
from edu_ga.topics.scheduling.views.tabu_search import SearchNarrator


def schedule(recording: Recording) -> Story:
    narrator = SearchNarrator if recording.parameters.get("search_moves") else ScheduleNarrator
    return narrator(ScheduleView(recording)).story()


def breakdown(recording: Recording) -> Story:
    return BreakdownNarrator(ReplanView(recording)).story()


STORIES = {"schedule": schedule, "breakdown": breakdown}
