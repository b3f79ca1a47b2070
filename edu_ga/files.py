"""Writing a file so that it appears whole or not at all."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from edu_ga.errors import UserError


def check_writable(path: Path) -> None:
    """Refuse a hopeless destination before any work is spent on it."""
    try:
        if path.is_dir():
            raise UserError(f"'{path}' is a folder. Give a file name.")
        if path.exists() and not path.is_file():
            raise UserError(f"'{path}' is a device or a pipe. Give a file name.")
        if not path.parent.is_dir():
            raise UserError(f"Cannot write '{path}': there is no folder '{path.parent}'.")
        if not os.access(path.parent, os.W_OK):
            raise UserError(f"Cannot write '{path}': the folder is read-only. Choose another.")
        if path.exists() and not os.access(path, os.W_OK):
            raise UserError(f"Cannot write '{path}': the file is read-only. Choose another name.")
    except OSError as error:
        raise _unwritable(path, error) from error


@contextmanager
def atomic_write(path: Path) -> Iterator[Path]:
    """Yield a temporary name beside `path`, and rename it to `path` only if the block succeeds."""
    check_writable(path)
    final = Path(os.path.realpath(path))  # A link stays a link.
    draft = final.with_name(f".edu-ga-{os.urandom(4).hex()}{path.suffix}")
    try:
        yield draft
        with draft.open("r+b") as written:
            os.fsync(written.fileno())  # A network drive may say only now that it is full.
        with suppress(OSError):
            shutil.copymode(final, draft)
        draft.replace(final)
    except OSError as error:
        raise _unwritable(path, error) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _unwritable(path: Path, error: OSError) -> UserError:
    return UserError(
        f"Cannot write '{path}': {error.strerror or error}. Nothing was changed; choose another place."
    )


def unused_name(stem: str, suffix: str) -> Path:
    """A file name in the current folder that overwrites nothing."""
    stem = "".join(letter if letter.isalnum() else "-" for letter in stem).strip("-")
    path, copy = Path(f"{stem}{suffix}"), 1
    while path.exists():
        copy += 1
        path = Path(f"{stem}-{copy}{suffix}")
    return path.resolve()
