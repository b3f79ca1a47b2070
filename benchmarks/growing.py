"""How costs grow with the job."""

import json
import tempfile
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from measure import Row, in_turn, seconds

import edu_ga
from edu_ga.inputs.source import Source
from edu_ga.lessons import catalog
from edu_ga.player.player import Player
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


def inputs(_: Path) -> Iterator[Row]:
    """The same budget of births on a problem ten times as large. Memory is what Python and numpy allocate."""
    with tempfile.TemporaryDirectory() as folder:
        jobs: dict[str, Callable[[int], Callable[[], edu_ga.Recording]]] = {
            "30 operations": lambda k: partial(
                edu_ga.run, "schedule", input=_shop(Path(folder), 6 * k), generations=20
            ),
            "36 parts": lambda k: partial(
                edu_ga.run, "nesting-bottom-left", input=_parts(Path(folder), k), dots=72, generations=20
            ),
            "200 nodes": lambda k: partial(edu_ga.run, "bisection-hybrid", nodes=200 * k),
        }
        for name, job in jobs.items():
            runs = job(1), job(10)
            times, memory = in_turn(*runs), list(map(_allocated, runs))
            slower, larger = times[1] / times[0], memory[1] / memory[0]
            found = f"time × {slower:.1f} (to {times[1]:.1f} s), memory × {larger:.1f}"
            yield Row(f"ten times {name}", found, "× 11", max(slower, larger) <= 11)


def _shop(folder: Path, products: int) -> Path:
    rng, path = np.random.default_rng(1), folder / f"shop-{products}.txt"
    lines = [
        " ".join(f"{machine} {rng.integers(1, 10)}" for machine in rng.permutation(5)) for _ in range(products)
    ]
    path.write_text("\n".join([f"{products} 5", *lines]))
    return path


def _parts(folder: Path, copies: int) -> Path:
    job, path = Source.asset("parts-36.json").json(), folder / f"parts-{copies}.json"
    path.write_text(
        json.dumps(job | {"items": [item | {"demand": item["demand"] * copies} for item in job["items"]]})
    )
    return path


def _allocated(run: Callable[[], object]) -> int:
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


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
