"""Finding the story that replays a recording."""

import importlib
from importlib.util import find_spec

from edu_ga.errors import UserError
from edu_ga.lessons.catalog import TOPICS
from edu_ga.recording.model import Recording
from edu_ga.story.errors import report_damage
from edu_ga.story.model import Story

EXPERIMENT = "experiment/results"  # the view of an experiment's recording, which belongs to no topic
_MOVED = {"basics/own": "own/problem"}  # as released recordings name it


def story_of(recording: Recording) -> Story:
    """A recording's `view` only picks from the STORIES table of a built-in topic; it cannot name other code."""
    if recording.view == EXPERIMENT:
        from edu_ga.story.experiment import experiment_story

        with report_damage():
            return experiment_story(recording)
    topic, _, name = _MOVED.get(recording.view, recording.view).partition("/")
    module = f"edu_ga.topics.{topic}.stories"
    stories = importlib.import_module(module).STORIES if topic in (*TOPICS, "own") and find_spec(module) else {}
    if name not in stories:
        raise UserError(f"This edu_ga cannot show a recording of the kind '{recording.view}'. Update edu_ga.")
    with report_damage():
        story: Story = stories[name](recording)
    return story
