import json
import subprocess
import sys

import pytest
from support import LESSONS, ROOT


def test_list(cli):
    listed = json.loads(cli("list", "--json")[1])
    assert sorted(item["name"] for item in listed) == sorted(LESSONS)
    assert all(item.keys() == {"name", "topic", "title"} for item in listed)


def test_without_a_display_the_bare_command_lists_the_lessons(cli):
    status, out, _ = cli()
    assert status == 0
    assert "schedule" in out


def test_info_on_a_recording_repeats_what_run_printed(cli):
    status, out, _ = cli("run", "schedule", "--seed", 4, "--set", "generations=2", "-o", "a.edurec", "--json")
    result = json.loads(out)
    assert (status, result["seed"], result["parameters"]["generations"]) == (0, 4, 2)
    assert result["evaluations"] == 3 * result["parameters"]["population"]
    assert json.loads(cli("info", "a.edurec", "--json")[1]) == result
    assert "population" in cli("info", "a.edurec")[1]


def test_info_on_a_lesson_gives_ranges_and_meanings(cli):
    out = " ".join(cli("info", "schedule")[1].split())
    assert "mutation_rate 0.6 0 to 1" in out


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("run shedule", "Did you mean 'schedule'?"),
        ("run schedule --set populaton=3", "Did you mean 'population'?"),
        ("run schedule --set population=1", "population must be a whole number"),
        ("run schedule --set population", "NAME=VALUE"),
        ("run schedule --preset papr", "Did you mean 'paper'?"),
        ("run schedule --input missing.txt", "no file 'missing.txt'"),
        ("run schedule --seed -1", "seed"),
        ("run schedule --sed 1", "--seed"),
        ("run schedule -o nowhere/a.edurec", "no folder"),
        ("play schedule --at 9999", "no moment '9999'"),
        ("play missing.edurec", "no file"),
        ("export schedule -o a.gig", "Did you mean '.gif'?"),
        ("export schedule -o a.png --size big", "WIDTHxHEIGHT"),
        ("export schedule -o a.png --theme drak", "Did you mean 'dark'?"),
    ],
)
def test_a_mistake_gets_a_short_message(cli, tmp_path, arguments, expected):
    status, out, err = cli(*arguments.split())
    assert (status, out) == (2, "")
    assert expected in err
    assert len(err.splitlines()) <= 2
    assert list(tmp_path.iterdir()) == []


def test_replaying_every_shipped_recording_loads_neither_numba_nor_scipy():
    program = """
import sys
from support import LESSONS, Player, replay_scene, shipped, story_of
for name in LESSONS:
    player = Player(story_of(shipped(name)))
    for command in ("first", "last", "in", "in", "watch", "in"):
        player.do(command)
        replay_scene(player, (1280, 720))
    assert not {"numba", "scipy"} & sys.modules.keys(), name
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT / "tests", capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
