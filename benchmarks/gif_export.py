"""GIF export against matplotlib's FuncAnimation with PillowWriter, and its memory at 100 and 1,000 frames."""

import multiprocessing
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from matplotlib.animation import FuncAnimation, PillowWriter
from matplotlib.artist import Artist
from matplotlib.backends.backend_agg import FigureCanvasAgg
from PIL import Image

import edu_ga
from edu_ga.exporting.clips import GIF_FPS, encode_gif
from edu_ga.exporting.figure import draw_scene, figure_for
from edu_ga.exporting.formats import job_for
from edu_ga.exporting.frames import cuts, glide
from edu_ga.exporting.job import Job
from edu_ga.exporting.options import Options
from edu_ga.exporting.shots import Shot
from edu_ga.lessons import catalog
from edu_ga.scene.shapes import Scene
from edu_ga.scene.tween import frame, tracks

LESSONS = ("nesting-bottom-left", "schedule")


class Cost(NamedTuple):
    seconds: float  # of processor time
    bytes: int
    frames: int  # as read back from the file


class Race(NamedTuple):
    ours: Cost
    matplotlib: Cost

    @property
    def smaller(self) -> float:
        return self.matplotlib.bytes / self.ours.bytes


def race(lesson: str = LESSONS[0], inside: str | None = None) -> Race:
    """A lesson's default clip, or the steps inside one moment, at 1280 × 720, made both ways.

    matplotlib is handed the finished scenes, and draws a held picture only once; our time includes making them.
    """
    job = _job(lesson).with_options(inside=inside)
    shots = job.shots(GIF_FPS)
    scenes = [job.shot_scene(shot) for shot in shots]
    frames = scenes[:1]
    for before, after, shot in zip(scenes, scenes[1:], shots[1:], strict=False):
        outlined = any(track.outline for track in tracks(before, after))
        shares = [1] if cuts(before, after) else [share for share, _ in glide(shot, GIF_FPS, outlined)]
        frames += [frame(before, after, share) for share in shares]
    fresh = _job(lesson)
    return Race(_cost(lambda path: _ours(fresh, shots, path)), _cost(lambda path: _animation(frames, path)))


def peak_memory(frames: int, lesson: str = LESSONS[0]) -> int:
    """The most bytes that a new process holds while it writes a clip of so many frames. Needs Linux."""
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply(_peak_memory, (frames, lesson))


def _peak_memory(frames: int, lesson: str) -> int:
    job = _job(lesson)
    tops, each = job.tree.steps(()), len(glide(Shot((), 1), GIF_FPS))
    shots = [Shot(tops[index % len(tops)], 1) for index in range(frames // each + 1)]
    with tempfile.TemporaryDirectory() as folder:
        _ours(job, shots, Path(folder) / "clip.gif")
    # Not getrusage, whose figure a new process inherits from its parent.
    return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])


def _job(lesson: str) -> Job:
    return job_for(edu_ga.load(catalog.shipped(lesson)), Options())


def _ours(job: Job, shots: list[Shot], path: Path) -> None:
    with path.open("wb") as stream:
        encode_gif(job, shots, GIF_FPS, stream)


def _animation(frames: list[Scene], path: Path) -> None:
    figure = figure_for(frames[0])
    FigureCanvasAgg(figure)

    def draw(scene: Scene) -> list[Artist]:
        figure.clear()
        draw_scene(figure, scene)
        return []

    FuncAnimation(figure, draw, frames, init_func=list).save(path, PillowWriter(GIF_FPS))


def _cost(write: Callable[[Path], None]) -> Cost:
    with tempfile.TemporaryDirectory() as folder:
        path, began = Path(folder) / "clip.gif", time.process_time()
        write(path)
        seconds = time.process_time() - began
        with Image.open(path) as clip:
            return Cost(seconds, path.stat().st_size, getattr(clip, "n_frames", 1))
