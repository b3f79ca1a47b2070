"""A story as a video, through imageio: an MP4 that PowerPoint and Keynote play, or a WebM for web pages."""

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pygame

from edu_ga.errors import UserError
from edu_ga.exporting.frames import frames_of
from edu_ga.exporting.job import Job
from edu_ga.exporting.shots import Shot
from edu_ga.exporting.size_limit import fit

VIDEO_FPS = 30
# Untagged, players guess the colour matrix, and the colours shift.
_COLOUR = "-vf scale=out_color_matrix=bt709 -colorspace bt709 -color_primaries bt709 -color_trc bt709"


class Codec(NamedTuple):
    name: str
    settings: str
    rate_factors: Sequence[int]  # from best to smallest; each roughly halves the file


H264 = Codec("libx264", "-preset veryfast -movflags +faststart", (18, 24, 30, 36, 42))
VP9 = Codec("libvpx-vp9", "-b:v 0 -deadline realtime -cpu-used 8", (24, 34, 44, 54, 63))


class Quality(NamedTuple):
    codec: Codec
    rate_factor: int

    def __str__(self) -> str:
        factors = self.codec.rate_factors
        return f"quality {len(factors) - factors.index(self.rate_factor)} of {len(factors)}"


def encoder() -> str:
    """Where ffmpeg is."""
    try:
        import imageio_ffmpeg

        return str(imageio_ffmpeg.get_ffmpeg_exe())
    except (ImportError, RuntimeError) as error:
        raise UserError(
            "MP4 and WebM need the 'video' extra (edu-ga[video]); a GIF does not. Install it with:\n"
            f'"{sys.executable}" -m pip install imageio-ffmpeg'
        ) from error


def write_mp4(job: Job, path: Path) -> None:
    _write(job, path, H264)


def write_webm(job: Job, path: Path) -> None:
    _write(job, path, VP9)


def _write(job: Job, path: Path, codec: Codec) -> None:
    even = (job.size[0] // 2 * 2, job.size[1] // 2 * 2)
    if even != job.size:
        job.listener.note(f"Using {even[0]}x{even[1]}: players need an even width and height.")
    fps = job.options.fps or VIDEO_FPS
    shots, sized = job.shots(fps), job.with_options(size=even)
    ladder = [Quality(codec, factor) for factor in codec.rate_factors]
    fit(job, path, ladder, lambda quality, limit: _encode(sized, shots, fps, quality, path))


def _encode(job: Job, shots: Sequence[Shot], fps: float, quality: Quality, path: Path) -> None:
    import imageio.v2

    imageio_api: Any = imageio.v2
    settings = f"{_COLOUR} {quality.codec.settings} -crf {quality.rate_factor}".split()
    clock, written = 0.0, 0
    try:
        with imageio_api.get_writer(
            path, "FFMPEG", fps=fps, codec=quality.codec.name, output_params=settings, quality=None,
            macro_block_size=2, ffmpeg_log_level="quiet",
        ) as writer:  # fmt: skip
            for frame, seconds in frames_of(job, shots, fps):
                clock += seconds
                pixels = np.frombuffer(pygame.image.tobytes(frame, "RGB"), np.uint8)
                while written < round(clock * fps) or not written:
                    writer.append_data(pixels.reshape(frame.height, frame.width, 3))
                    written += 1
        with imageio_api.get_reader(path, "FFMPEG") as reader:  # imageio does not say if ffmpeg failed at the end.
            whole = reader.count_frames() == written
    except (OSError, RuntimeError):
        whole = False
    if not whole:
        raise UserError("ffmpeg could not write the video. Check the disk, or export a GIF instead.")
