"""Reports an error in a user's script by their own line, in place of a traceback through edu_ga."""

import linecache
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from edu_ga.errors import UserError
from edu_ga.resources import SCENARIOS


class ScriptError(UserError):
    """It already names a line of the user's script."""


def error_at_line(script: Path, line: int | None, complaint: str) -> UserError:
    """The complaint with its place, and below it the line itself."""
    linecache.checkcache(str(script))
    source = linecache.getline(str(script), line or 0).strip()
    place = f"{script.name}, line {line}" if line else script.name
    return ScriptError(f"{place}: {' '.join(complaint.split())}" + (f"\n    {source}" if source else ""))


def script_error(error: BaseException, script: Path, circumstance: str = "") -> UserError:
    """The error at the script's last line that it passed through."""
    frames = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    said = str(error)
    if isinstance(error, SyntaxError) and error.filename and Path(error.filename).resolve() == script.resolve():
        frames, said = [(error.filename, error.lineno)], error.msg
    lines = [line for name, line in frames if Path(name).resolve() == script.resolve()]
    if not isinstance(error, UserError):
        said = f"{type(error).__name__}: {said}" if said else type(error).__name__
    return error_at_line(script, lines[-1] if lines else None, f"{said.rstrip('.')}. {circumstance}")


@contextmanager
def report_script_errors(script: Path) -> Iterator[None]:
    """Report any error within at the line of the user's script. A built-in script's error shows in full."""
    try:
        yield
    except (ScriptError, BrokenPipeError):
        raise
    except (Exception, SystemExit) as error:
        if script.resolve().parent == SCENARIOS:
            raise
        located = script_error(error, script)
        if isinstance(error, UserError) and ("\n" in str(error) or "\n" not in str(located)):
            raise  # It has said all that is known.
        raise located from error
