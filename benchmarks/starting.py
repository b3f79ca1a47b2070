"""What a user waits for, each measured in a new process. The memory figures need Linux."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from measure import Row

from edu_ga.lessons import catalog

_PEAK = "float(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]) / 1000"
_OPEN = f"""
import sys, time
import edu_ga.cli
from edu_ga.lessons.runner import Request, RunListener
from edu_ga.player.opening import open_targets, session_of
from edu_ga.viewer.app import App
app = App(session_of(open_targets([sys.argv[1]], Request(), RunListener()), 0), (1920, 1080))
app.frame(0)
shown, slowest = time.time(), 0
for command in "next in next in next next next in in out out out out watch in".split():
    began = time.perf_counter()
    app.do(command)
    app.frame(1)
    slowest = max(slowest, time.perf_counter() - began)
print(shown, slowest, {_PEAK})
"""
_RUN = f"import sys, time, edu_ga; edu_ga.run(sys.argv[1]); print(time.time(), {_PEAK})"


def _measured(program: str, lesson: str, **environment: str) -> list[float]:
    """The figures that a program prints. The first is a time of day, and comes back as seconds since its launch."""
    launched, command = time.time(), [sys.executable, "-c", program, lesson]
    printed = subprocess.run(
        command, env=os.environ | environment, capture_output=True, text=True, check=True
    ).stdout
    first, *rest = map(float, printed.split())
    return [first - launched, *rest]


def _worst(work: str, figures: dict[str, float], unit: str, target: float | None = None) -> Row:
    name, ordered = max(figures, key=figures.__getitem__), sorted(figures.values())
    found = f"at most {figures[name]:.3g} {unit} ({name}); median {ordered[len(ordered) // 2]:.3g} {unit}"
    return Row(work, found, f"{target} {unit}", figures[name] < target) if target else Row(work, found)


def opening(_: Path) -> Iterator[Row]:
    found = {name: _measured(_OPEN, name) for name in catalog.scripts()}
    works = [
        ("launch to first frame", "s", 1.5),
        ("the slowest of the first steps inwards", "s", 0.5),
        ("peak memory of a replay", "MB", 500),
    ]
    for index, (work, unit, target) in enumerate(works):
        yield _worst(work, {name: figures[index] for name, figures in found.items()}, unit, target)


def running(_: Path) -> Iterator[Row]:
    cold, warm = {}, {}
    for name in catalog.scripts():
        with tempfile.TemporaryDirectory() as cache:
            cold[name], warm[name] = (_measured(_RUN, name, NUMBA_CACHE_DIR=cache) for _run in range(2))
    times = {name: warm[name][0] for name in warm}
    yield _worst(
        "launch to the end of the default run with a minimiser",
        {"nesting-hybrid": times.pop("nesting-hybrid")},
        "s",
        5,
    )
    yield _worst("... of every other default run", times, "s", 3)
    yield _worst("compiling, on a lesson's first run", {name: cold[name][0] - warm[name][0] for name in warm}, "s")
    yield _worst("peak memory of a run that compiles", {name: cold[name][1] for name in cold}, "MB", 500)
