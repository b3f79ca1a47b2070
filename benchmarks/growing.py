"""How costs grow with the job."""

import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from measure import Row, in_turn, seconds

import edu_ga
from edu_ga.lessons import catalog
from edu_ga.story.player import Player
from edu_ga.story.stories import story_of
from edu_ga.viewer.replay import replay_scene

LESSONS = ("schedule", "nesting-bottom-left", "first-ga")


def generations(_: Path) -> Iterator[Row]:
    for name in LESSONS:
        usual = int(catalog.built_in(name).settings(None, {})["generations"])
        runs = [partial(edu_ga.run, name, generations=count) for count in (usual, 10 * usual)]
        recordings = [run() for run in runs]
        times, sizes, seeks = in_turn(*runs, rounds=5), list(map(_size, recordings)), list(map(_seek, recordings))
        slower, larger = times[1] / times[0], sizes[1] / sizes[0]
        found = (
            f"time × {slower:.1f}, file × {larger:.1f}, a seek {1000 * seeks[0]:.1f} then {1000 * seeks[1]:.1f} ms"
        )
        met = max(slower, larger) <= 11 and seeks[1] <= 1.15 * seeks[0]
        yield Row(f"ten times the generations of {name}", found, "× 11; a seek within 15 %", met)


def _size(recording: edu_ga.Recording) -> int:
    with tempfile.TemporaryDirectory() as folder:
        recording.save(Path(folder) / "run.edurec")
        return (Path(folder) / "run.edurec").stat().st_size


def _seek(recording: edu_ga.Recording) -> float:
    """The median time to compose a generation chosen at random, and not seen before."""
    player = Player(story_of(recording))

    def seek(place: int) -> None:
        player.go((place,))
        replay_scene(player, (1280, 720))

    places = np.random.default_rng(1).permutation(player.story.length)[:15].tolist()
    return float(np.median([seconds(partial(seek, place)) for place in places]))
