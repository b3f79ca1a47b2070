"""Chooses the format from a file's extension, and writes it."""

from collections.abc import Callable
from pathlib import Path

import pygame

from edu_ga.errors import unknown
from edu_ga.exporting.clip import Camera, shots
from edu_ga.exporting.gif import GifWriter, palette_for
from edu_ga.exporting.options import Options
from edu_ga.files import check_writable, replacing
from edu_ga.recording.model import Recording
from edu_ga.recording.recorder import Progress
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of


def _png(camera: Camera, path: Path, progress: Progress) -> None:
    at = camera.options.at
    pygame.image.save(camera.picture(camera.tree.read("end" if at is None else at)), path)


def _gif(camera: Camera, path: Path, progress: Progress) -> None:
    clip = shots(camera.tree, camera.options)
    samples = (camera.picture(shot.path) for shot in [*clip[:: len(clip) // 8 + 1], clip[-1]])
    with path.open("wb") as stream, GifWriter(stream, camera.options.size, palette_for(samples)) as writer:
        for frame, milliseconds in camera.film(clip, progress):
            writer.add(frame, milliseconds)


WRITERS: dict[str, Callable[[Camera, Path, Progress], None]] = {".gif": _gif, ".png": _png}


def check_destination(path: Path) -> None:
    if path.suffix.lower() not in WRITERS:
        raise unknown("export format", path.suffix, WRITERS)
    check_writable(path)


def write(
    recording: Recording, path: Path, options: Options, progress: Progress = lambda done, total: True
) -> None:
    check_destination(path)
    with replacing(path) as draft:
        WRITERS[path.suffix.lower()](Camera(Tree(story_of(recording)), options), draft, progress)
