"""Mistakes that the user can put right, and help with finding the right name."""

import difflib
from collections.abc import Iterable
from pathlib import Path


class UserError(Exception):
    """A wrong name, value or file. Its message names the cause and the way out."""


def nearest_name(name: str, names: list[str]) -> str | None:
    near = difflib.get_close_matches(name.lower(), names, n=1) or [n for n in names if name and name.lower() in n]
    return near[0] if near else None


def unknown(kind: str, name: str, known: Iterable[str]) -> UserError:
    """The error for a name that is not among `known`, with the nearest one that is."""
    names = list(known)
    if not names:
        return UserError(f"There is no {kind} '{name}': this lesson has none.")
    near = nearest_name(name, names)
    way_out = f"Did you mean '{near}'?" if near else f"Choose from: {', '.join(names)}."
    return UserError(f"There is no {kind} '{name}'. {way_out}")


def unreadable(path: Path, error: OSError) -> UserError:
    """The error for a file that cannot be opened, with the nearest name in its folder."""
    if isinstance(error, IsADirectoryError):
        return UserError(f"'{path}' is a folder. Give a file in it.")
    if not isinstance(error, FileNotFoundError):
        return UserError(f"Cannot read '{path}': {error.strerror or error}.")
    near = difflib.get_close_matches(path.name, [other.name for other in path.parent.glob("*")], n=1)
    way_out = f"Did you mean '{path.with_name(near[0])}'?" if near else "Check the name and the folder."
    return UserError(f"There is no file '{path}'. {way_out}")


def whole_number(flag: str, text: str, least: int, most: int) -> int:
    if not (text.isdecimal() and len(text) < 20 and least <= int(text) <= most):
        raise UserError(f"{flag} must be a whole number from {least} to {most:,}, not '{text}'.")
    return int(text)
