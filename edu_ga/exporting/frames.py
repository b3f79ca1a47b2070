"""The frames of a clip: each shot's transition from the one before, and then its still."""

from collections.abc import Iterator, Sequence

import pygame

from edu_ga.exporting.job import Job
from edu_ga.exporting.shots import Shot
from edu_ga.paint.transition import Transition
from edu_ga.scene.tween import ease

GLIDE = 0.45  # seconds


def glide(shot: Shot, fps: float) -> list[tuple[float, float]]:
    """For each frame of a shot, how far along the tween it is, and its seconds."""
    count = max(1, round(min(GLIDE, shot.seconds / 2) * fps))
    moving = [(ease(frame / count), 1 / fps) for frame in range(1, count)]
    return [*moving, (1, shot.seconds - len(moving) / fps)]


def frames_of(job: Job, shots: Sequence[Shot], fps: float) -> Iterator[tuple[pygame.Surface, float]]:
    """Each frame with its seconds. The one surface is painted over and over."""
    before = job.shot_scene(shots[0])
    painter = job.painter(before)
    surface = painter.picture(before)
    yield surface, shots[0].seconds
    for done, shot in enumerate(shots[1:], 1):
        job.listener.progress(done, len(shots))
        after = job.shot_scene(shot)
        transition = Transition(painter, before, after)
        for share, seconds in glide(shot, fps):
            transition.paint(surface, share)
            yield surface, seconds
        before = after
