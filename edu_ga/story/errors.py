"""Reporting a recording that is whole as a file, but whose contents its story cannot show."""

from collections.abc import Iterator
from contextlib import contextmanager

from edu_ga.errors import UserError


class DamagedRecording(UserError):
    """A story raised while reading its recording."""


@contextmanager
def report_damage() -> Iterator[None]:
    """Turn any unexpected error within into a DamagedRecording."""
    try:
        yield
    except (UserError, OSError):
        raise
    except Exception as error:
        raise DamagedRecording(
            f"This part of the recording cannot be shown ({type(error).__name__}: {str(error)[:120]}). "
            "It may be damaged; run the lesson again to make a new one."
        ) from error
