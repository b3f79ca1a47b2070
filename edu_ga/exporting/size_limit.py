"""Meets --max-size by lowering the quality step by step, and says what was given up."""

import math
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from edu_ga.errors import UserError
from edu_ga.exporting.job import Job
from edu_ga.exporting.options import bytes_text, flag

Setting = TypeVar("Setting")


def fit(job: Job, path: Path, ladder: Sequence[Setting], attempt: Callable[[Setting, float], object]) -> None:
    """`attempt` writes the file with a setting, and may stop once it is past a number of bytes."""
    limit = job.options.max_size or math.inf
    for setting in ladder:
        attempt(setting, math.inf if setting == ladder[-1] else limit)
        if path.stat().st_size <= limit:
            if setting != ladder[0]:
                job.listener.note(f"To stay within {bytes_text(limit)}, the clip is {setting}.")
            return
    fixed = " and ".join(flag(name) for name in ("size", "fps") if name in job.options.given)
    raise UserError(
        f"Even at {ladder[-1]}, the clip takes {bytes_text(path.stat().st_size)}, more than {bytes_text(limit)}.\n"
        f"Show less (--from, --to, --duration, --panel stage), {f'leave out {fixed}, ' if fixed else ''}"
        "or raise --max-size."
    )
