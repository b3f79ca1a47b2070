"""A story as a GIF, as good as its size allows."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO, NamedTuple

from edu_ga.exporting.frames import frames_of
from edu_ga.exporting.gif import FASTEST, GifWriter, palette_for
from edu_ga.exporting.job import Job
from edu_ga.exporting.shots import Shot, spread
from edu_ga.exporting.size_limit import fit

GIF_FPS = 20
USUAL_LIMIT = 1_450_000  # bytes, for a clip whose look and length were left to us
SLIDES_FRAMES = 1000  # Google Slides is reported to refuse a GIF with more
_SACRIFICES = ((1, 20), (1, 14), (1, 10), (0.8, 10), (0.8, 7), (0.65, 7), (0.5, 7), (0.5, 1))  # (scale, fps)
_PALETTE_SAMPLES = 10


class Quality(NamedTuple):
    size: tuple[int, int]
    fps: float

    def __str__(self) -> str:
        motion = f"{self.fps:g} frames a second" if self.fps > 3 else "no gliding"
        return f"{self.size[0]}x{self.size[1]} with {motion}"


def write_gif(job: Job, path: Path) -> None:
    options = job.options
    fps = min(options.fps or GIF_FPS, FASTEST)
    if options.fps and options.fps > FASTEST:
        job.listener.note(f"Using {FASTEST} frames a second: viewers slow a faster GIF down.")
    shots, frames = job.shots(fps), 0

    def attempt(quality: Quality, limit: float) -> bool:
        nonlocal frames
        with path.open("wb") as stream:
            frames = encode_gif(job.with_options(size=quality.size), shots, quality.fps, stream, limit)
            return stream.tell() <= limit

    if options.max_size:
        fit(job, path, _qualities(job, fps), attempt)
    elif options.size or options.fps or options.duration or options.ranged:
        attempt(Quality(job.size, fps), math.inf)
    else:
        *better, plainest = (Quality(job.size, rate) for rate in (GIF_FPS, 14, 10, 7, 4.5, 1))
        if not any(attempt(quality, USUAL_LIMIT) for quality in better):
            attempt(plainest, math.inf)
    if frames > SLIDES_FRAMES:
        job.listener.note(
            f"The GIF has {frames:,} frames, and Google Slides is reported to take at most {SLIDES_FRAMES:,}. "
            "For that, lower --fps, show fewer steps, or export an MP4."
        )


def encode_gif(job: Job, shots: Sequence[Shot], fps: float, stream: BinaryIO, limit: float = math.inf) -> int:
    """Returns the number of frames written. It gives up once it is past `limit` bytes."""
    samples = [job.shot_scene(shot) for shot in spread(shots, _PALETTE_SAMPLES)]
    palette = palette_for(map(job.painter(samples[0]).picture, samples))
    with GifWriter(stream, palette, loop=not job.options.once) as writer:
        for frame, seconds in frames_of(job, shots, fps):
            writer.add(frame, seconds)
            if stream.tell() > limit:
                break
    return writer.frames


def _qualities(job: Job, fps: float) -> list[Quality]:
    """From best to plainest. A size or a rate that the user named is never given up."""
    width, height = job.size
    ladder = (
        Quality(job.options.size or (round(width * scale), round(height * scale)), fps if job.options.fps else rate)
        for scale, rate in _SACRIFICES
    )
    return list(dict.fromkeys(ladder))
