"""The frames of a clip: each shot's transition from the one before, and then its still."""

from collections.abc import Iterator, Sequence

import pygame

from edu_ga.exporting.job import Job
from edu_ga.exporting.shots import Shot
from edu_ga.paint.transition import Transition
from edu_ga.scene.shapes import Scene
from edu_ga.scene.tween import ease

GLIDE = 0.45  # seconds
OUTLINED = (0.45, 0.8)  # seconds for which what differs is outlined, before and after it is replaced
_ALMOST = 0.002  # a share of the way at which nothing has moved yet


def glide(shot: Shot, fps: float, outlined: bool = False) -> list[tuple[float, float]]:
    """For each frame of a shot, how far along the tween it is, and its seconds."""
    count = max(1, round(min(GLIDE, shot.seconds / 2) * fps))
    moving = [(ease(frame / count), 1 / fps) for frame in range(1, count)]
    if outlined and shot.seconds >= GLIDE + sum(OUTLINED) + 0.3:
        moving = [(_ALMOST, OUTLINED[0]), *moving, (1 - _ALMOST, OUTLINED[1])]
    return [*moving, (1, shot.seconds - sum(seconds for _, seconds in moving))]


def cuts(before: Scene, after: Scene) -> bool:
    """Whether the main picture gives way to another. Fading all of it would explain nothing, and fill a GIF."""
    return [*before.regions.items()][:1] != [*after.regions.items()][:1]


def frames_of(job: Job, shots: Sequence[Shot], fps: float) -> Iterator[tuple[pygame.Surface, float]]:
    """Each frame with its seconds. The one surface is painted over and over."""
    before = job.shot_scene(shots[0])
    painter = job.painter(before)
    surface = painter.picture(before)
    yield surface, shots[0].seconds
    for done, shot in enumerate(shots[1:], 1):
        job.listener.progress(done, len(shots))
        after = job.shot_scene(shot)
        cut = cuts(before, after)
        transition = Transition(painter, after if cut else before, after)
        for share, seconds in [(1, shot.seconds)] if cut else glide(shot, fps, transition.outlines):
            transition.paint(surface, share)
            yield surface, seconds
        before = after
