"""A story as an MP4 that PowerPoint and Keynote play: H.264, yuv420p, even dimensions."""

import subprocess
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from edu_ga.errors import UserError
from edu_ga.exporting.frames import frames_of
from edu_ga.exporting.job import Job
from edu_ga.exporting.shots import Shot, plan
from edu_ga.exporting.size_limit import fit

VIDEO_FPS = 30
_RATE_FACTORS = (18, 24, 30, 36, 42)  # x264's scale: six more roughly halves the file


class Quality(NamedTuple):
    rate_factor: int

    def __str__(self) -> str:
        return f"quality {len(_RATE_FACTORS) - _RATE_FACTORS.index(self.rate_factor)} of {len(_RATE_FACTORS)}"


def encoder() -> str:
    """Where ffmpeg is."""
    try:
        import imageio_ffmpeg

        return str(imageio_ffmpeg.get_ffmpeg_exe())
    except (ImportError, RuntimeError) as error:
        raise UserError(
            "MP4 needs the 'video' extra (edu-ga[video]); a GIF does not. Install it with:\n"
            f'"{sys.executable}" -m pip install imageio-ffmpeg'
        ) from error


def write_mp4(job: Job, path: Path) -> None:
    even = (job.size[0] // 2 * 2, job.size[1] // 2 * 2)
    if even != job.size:
        job.listener.note(f"Using {even[0]}x{even[1]}: players need an even width and height.")
    fps = job.options.fps or VIDEO_FPS
    shots, sized = plan(job, fps), job.with_options(size=even)
    ladder = [Quality(factor) for factor in _RATE_FACTORS]
    fit(job, path, ladder, lambda quality, limit: _encode(sized, shots, fps, quality, path))


def _command(size: tuple[int, int], fps: float, quality: Quality, path: Path) -> list[str]:
    source = f"-f rawvideo -pixel_format bgr0 -video_size {size[0]}x{size[1]} -framerate {fps} -i -"
    # Untagged, players guess the colour matrix, and the colours shift.
    colour = "-vf scale=out_color_matrix=bt709 -colorspace bt709 -color_primaries bt709 -color_trc bt709"
    codec = f"-c:v libx264 -preset veryfast -crf {quality.rate_factor} -pix_fmt yuv420p -movflags +faststart"
    return [encoder(), *f"-y -loglevel error {source} {colour} {codec} -f mp4".split(), f"file:{path}"]


def _encode(job: Job, shots: Sequence[Shot], fps: float, quality: Quality, path: Path) -> None:
    with tempfile.TemporaryFile() as log:
        process = subprocess.Popen(_command(job.size, fps, quality, path), stdin=subprocess.PIPE, stderr=log)
        assert process.stdin
        try:
            with suppress(BrokenPipeError), process.stdin as pipe:  # If ffmpeg stops, its log says why.
                clock, written = 0.0, 0
                for frame, seconds in frames_of(job, shots, fps):
                    clock += seconds
                    while written < round(clock * fps) or not written:
                        pipe.write(frame.get_buffer())  # type: ignore[call-overload]
                        written += 1
            process.wait()
        finally:
            process.kill()
            process.wait()
        if process.returncode:
            log.seek(0)
            reason = log.read().decode(errors="replace").strip().partition("\n")[0]
            raise UserError(f"ffmpeg could not write the video: {reason}\nCheck the disk, or export a GIF instead.")
