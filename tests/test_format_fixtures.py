"""Recordings made by the first release, which every later one must open. They are never made again."""

import json
import zipfile

import pytest
from rich.console import Console
from support import ROOT

import edu_ga
from edu_ga.lessons.catalog import TOPICS
from edu_ga.player.player import Player
from edu_ga.story.code_panel import side_panels
from edu_ga.story.sampling import sample
from edu_ga.story.stories import story_of
from edu_ga.terminal.screen import screen
from edu_ga.viewer.replay import replay_scene

FIXTURES = sorted((ROOT / "tests" / "fixtures" / "format-1").glob("*.edurec"))


def test_every_topic_has_one():
    assert {edu_ga.load(path).view.partition("/")[0] for path in FIXTURES} == set(TOPICS)


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)
def test_it_gives_the_result_that_it_was_saved_with(cli, path):
    with zipfile.ZipFile(path) as archive:
        manifest = json.loads(archive.read("manifest.json"))
    result = json.loads(cli("info", path, "--json")[1])
    assert manifest["format"] == 1
    assert {"scenario", "seed", "parameters", "evaluations", "objective", "solution"} <= result.keys()
    assert result.items() <= manifest.items()
    assert cli("info", path)[0] == 0


@pytest.mark.parametrize("path", FIXTURES, ids=lambda path: path.stem)
def test_it_replays_at_every_depth(path):
    player, console = Player(story_of(edu_ga.load(path))), Console(width=80, height=24)
    for moment in sample(player.tree):
        player.go(moment)
        assert player.moment.caption
        assert screen(console, player, 0)
        for name in [None, *(panel.name for panel in side_panels(player.moment, len(moment))[2:])]:
            player.panel = name
            assert replay_scene(player, (1280, 720)).shapes
