"""Calls a user's objective and drawing function. An error names their line and the genome."""

import inspect
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from types import FrameType
from typing import Any

from edu_ga.lessons.script_errors import error_at_line, script_error
from edu_ga.own.picture import Picture, stored
from edu_ga.recording.model import Array, Json

LARGEST = 1e30  # Beyond this, sums over a population overflow the recording's wheels.
MOST_QUOTED = 100  # genes

Objective = Callable[[list[Any]], float]
Draw = Callable[[list[Any], Picture], object]


def script_of(function: Callable[..., object]) -> Path:
    """Where a function was written, seen through any decorators."""
    code = getattr(inspect.unwrap(function), "__code__", None)
    return Path(code.co_filename if code else "script")


def _quoted(genome: Array) -> str:
    rest = f" and {len(genome) - MOST_QUOTED:,} more genes" if len(genome) > MOST_QUOTED else ""
    return f"The genome was {genome[:MOST_QUOTED].tolist()}{rest}."


def _called(function: Callable[..., Any], genome: Array, *arguments: object) -> Any:
    """It gets a list of its own, so nothing that it does to the genome can reach the run."""
    try:
        return function(genome.tolist(), *arguments)
    except (Exception, SystemExit) as error:
        raise script_error(error, script_of(function), _quoted(genome)) from error


def _as_number(value: Any) -> float | None:
    if not isinstance(value, str | bytes | complex) and not getattr(value, "ndim", 0):
        with suppress(TypeError, ValueError, OverflowError):
            return float(value) if abs(float(value)) <= LARGEST else None
    return None


def evaluated(objective: Objective, genome: Array) -> float:
    value = _called(objective, genome)
    if (result := _as_number(value)) is not None:
        return result
    shown = f"a number of {value.bit_length()} bits" if isinstance(value, int) else f"{value!r:.60}"
    advice = "Is a return missing?" if value is None else "Give a bad answer a large but finite penalty."
    if value is not None and not isinstance(value, int | float):
        advice = "Return one number."
    complaint = f"The objective returned {shown}, which cannot be ranked. {advice} {_quoted(genome)}"
    raise error_at_line(script_of(objective), _returning_line(objective, genome), complaint)


def _returning_line(objective: Objective, genome: Array) -> int | None:
    """Found by calling it once more, watched. If it behaves this time, its first line must do."""
    code = getattr(inspect.unwrap(objective), "__code__", None)
    lines = [code.co_firstlineno if code else None]

    def watch(frame: FrameType, event: str, value: Any) -> None:
        if event == "return" and frame.f_code is code and _as_number(value) is None:
            lines.append(frame.f_lineno)

    previous = sys.getprofile()
    sys.setprofile(watch)
    try:
        with suppress(Exception, SystemExit):
            objective(genome.tolist())
    finally:
        sys.setprofile(previous)
    return lines[-1]


def drawn(draw: Draw, genome: Array) -> Json:
    picture = Picture()
    _called(draw, genome, picture)
    return stored(picture)
