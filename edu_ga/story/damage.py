"""A recording can be whole as a file and still not make sense to its story. That is told, not crashed on."""

from collections.abc import Iterator
from contextlib import contextmanager

from edu_ga.errors import UserError


class Damaged(UserError):
    """A story raised while reading its recording."""


@contextmanager
def guarded() -> Iterator[None]:
    try:
        yield
    except (UserError, OSError):
        raise
    except Exception as error:
        raise Damaged(
            f"This part of the recording cannot be shown ({type(error).__name__}: {str(error)[:120]}). "
            "It may be damaged; run the lesson again to make a new one."
        ) from error
