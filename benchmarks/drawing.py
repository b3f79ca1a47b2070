"""Frames, seeks and clips."""

import contextlib
import io
import tempfile
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import gif_export
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from measure import Row, faster, in_turn, seconds
from PIL import Image

import edu_ga
from edu_ga.exporting.figure import figure_for
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request, RunListener
from edu_ga.player.opening import open_targets, session_of
from edu_ga.player.player import Player
from edu_ga.scene.shapes import Scene
from edu_ga.viewer.app import App

SIZE = (1920, 1080)
FRAMES = 240  # of the run, and as many again of the best being built


def frames(_: Path) -> Iterator[Row]:
    """The real event loop at 60 frames a second, playing at double speed. Frames in which nothing moves, which
    cost next to nothing, are not counted."""
    slow, seeks, scenes = {}, {}, {}
    for name in catalog.scripts():
        session = session_of(open_targets([name], Request(), RunListener()), 0)
        app, player, times = App(session, SIZE), session.player, []
        app.frame(0)
        app.do("faster")
        for command in ("play", "watch"):
            app.do(command)
            for _frame in range(FRAMES):
                took = seconds(lambda: app.frame(1 / 60))  # noqa: B023
                times += [took] * app.window.gliding
            scenes[name] = max(
                scenes.get(name, app.window.scene), app.window.scene, key=lambda scene: len(scene.shapes)
            )
        slow[name], player.playing = float(np.percentile(times, 95)), False
        places = np.random.default_rng(1).integers(player.story.length, size=60).tolist()
        seeks[name] = float(np.percentile([_seek(app, player, place) for place in places], 95))
        app.window.native.destroy()
    name, seeker = max(slow, key=slow.__getitem__), max(seeks, key=seeks.__getitem__)
    found = f"{1000 * slow[name]:.1f} ms; median lesson {1000 * np.median(list(slow.values())):.1f} ms"
    yield Row(
        f"a frame at 1920×1080, 95th percentile, slowest lesson ({name})", found, "16.7 ms", slow[name] <= 1 / 60
    )
    yield faster("... against matplotlib drawing that scene", slow[name], *in_turn(lambda: _agg(scenes[name])), 10)
    yield Row(
        f"a seek, 95th percentile, slowest lesson ({seeker})",
        f"{1000 * seeks[seeker]:.0f} ms",
        "50 ms",
        seeks[seeker] < 0.05,
    )


def _seek(app: App, player: Player, place: int) -> float:
    """The time until the first frame of the glide to another moment."""

    def seek() -> None:
        player.go((place,))
        app.frame(1 / 60)

    took = seconds(seek)
    while app.window.gliding:
        app.frame(1)
    return took


def _agg(scene: Scene) -> None:
    FigureCanvasAgg(figure_for(scene, inches=(SIZE[0] / 96, SIZE[1] / 96))).draw()  # type: ignore[no-untyped-call]


def gantt_gif(data: Path) -> Iterator[Row]:
    """Ours glides between the 36 operations, so it has more frames; the whole clip's time is given too."""
    from job_shop_lib.benchmarking import load_benchmark_instance
    from job_shop_lib.dispatching.rules import DispatchingRuleSolver
    from job_shop_lib.visualization.gantt import create_gantt_chart_gif

    recording = edu_ga.run("schedule", input=data / "jobshop" / "ft06.txt", objective="makespan")
    instance = load_benchmark_instance("ft06")
    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stderr(io.StringIO()):
        paths = Path(folder) / "ours.gif", Path(folder) / "theirs.gif"
        theirs = seconds(lambda: create_gantt_chart_gif(instance, str(paths[1]), DispatchingRuleSolver()))
        with Image.open(paths[1]) as clip:
            size, their_frames = clip.size, getattr(clip, "n_frames", 1)
        ours = seconds(lambda: edu_ga.export(recording, paths[0], inside="best", size=size))
        with Image.open(paths[0]) as clip:
            our_frames = getattr(clip, "n_frames", 1)
    work = f"ft06 being built, a GIF frame at {size[0]}×{size[1]}, against job-shop-lib"
    yield faster(work, ours / our_frames, theirs / their_frames, 15)
    yield faster(f"... the whole clip, {our_frames} frames against {their_frames}", ours, theirs)


def gif(_: Path) -> Iterator[Row]:
    for lesson, inside in product(gif_export.LESSONS, (None, "best")):
        race, clip = gif_export.race(lesson, inside), f"{lesson} --inside {inside}" if inside else lesson
        yield faster(f"a GIF of {clip}, against FuncAnimation", race.ours.seconds, race.matplotlib.seconds, 15)
        yield Row("... its size", f"{race.smaller:.1f} times as small", "5 times", race.smaller >= 5)
    short, long = (gif_export.peak_memory(count) / 1e6 for count in (100, 1000))
    yield Row(
        "memory for a GIF of 100 and of 1,000 frames", f"{short:.0f} and {long:.0f} MB", "flat", long < 1.15 * short
    )
