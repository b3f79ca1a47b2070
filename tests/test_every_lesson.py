"""What holds for every lesson, whatever its topic."""

import json

import pytest
from support import LESSONS, screen_faults, shipped

import edu_ga
from edu_ga.lessons import catalog
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of

pytestmark = pytest.mark.parametrize("name", LESSONS)


def test_screens_are_readable_at_every_depth(name):
    assert screen_faults(shipped(name))[:20] == []


def test_a_seed_gives_one_recording_and_it_loads_equal(name, tmp_path):
    recording = edu_ga.run(name)
    assert edu_ga.run(name) == recording
    recording.save(tmp_path / "run.edurec")
    assert edu_ga.load(tmp_path / "run.edurec") == recording
    assert json.loads(json.dumps(recording.summary(), allow_nan=False))["scenario"] == name


def test_the_shipped_recording_has_the_default_settings(name):
    lesson = catalog.built_in(name)
    assert (shipped(name).seed, shipped(name).parameters) == (lesson.seed, lesson.settings(None, {}))


def test_best_and_end_are_moments(name):
    tree = Tree(story_of(shipped(name)))
    assert tree.nearest(tree.read("best")) == tree.story.best
    assert tree.read("end") == (tree.story.length - 1,)


def test_piped_play_prints_tables(name, cli):
    status, out, _ = cli("play", name)
    assert status == 0
    assert shipped(name).title in out
    assert "what happens" in out
    assert "\x1b" not in out
