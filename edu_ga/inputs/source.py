"""A user's file, held in memory. Readers take a Source and never touch the disk themselves."""

import json
import re
import tomllib
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from edu_ga.errors import UserError, unreadable
from edu_ga.inputs.decoding import Undecodable, decode, is_guessed
from edu_ga.inputs.markup import declared_encoding, parse_xml
from edu_ga.resources import ASSETS

MOST_BYTES = 32 * 2**20


@dataclass(frozen=True)
class Source:
    name: str
    data: bytes = field(repr=False)

    @classmethod
    def read(cls, path: Path) -> "Source":
        try:
            with path.open("rb") as file:
                size = path.stat().st_size if path.is_file() else MOST_BYTES  # A pipe has no size.
                data = None if size > MOST_BYTES else file.read(size + 1)
        except OSError as error:
            raise unreadable(path, error) from error
        if data is None or len(data) > MOST_BYTES:
            raise UserError(f"'{path}' is over {MOST_BYTES >> 20} MB, the limit for an input. Give a smaller one.")
        return cls(path.name, data)

    @classmethod
    def asset(cls, name: str) -> "Source":
        """One of the built-in problems."""
        return cls.read(ASSETS / name)

    def text(self) -> str:
        """The file in whatever encoding it was saved, with "\\n" for every line ending. Never blank."""
        return self._text

    @cached_property
    def _text(self) -> str:
        try:
            text = decode(self.data, declared_encoding(self.data))
        except Undecodable as error:
            raise self.error(str(error), error.line) from error
        if not text.strip():
            raise self.error("the file is empty. Check that it was saved.")
        return text

    def guess(self) -> str:
        """A note for the user if the file was read as text in a code page that had to be guessed."""
        if "_text" not in vars(self) or not is_guessed(self.data, declared_encoding(self.data)):
            return ""
        word = re.search(r"\w{0,12}[^\x00-\x7f]{1,12}\w{0,12}", self._text)
        example = f"; one word came out as '{word[0]}'" if word else ""
        return (
            f"{self.name} is not Unicode, so its code page was guessed{example}. If that is wrong, "
            "save it as UTF-8."
        )

    def lines(self) -> list[tuple[int, str]]:
        """Every line, blank ones too, with the number that an editor shows for it."""
        return list(enumerate(self.text().removesuffix("\n").split("\n"), 1))

    def json(self) -> Any:
        try:
            return json.loads(self.text(), object_pairs_hook=self._without_repeats)
        except json.JSONDecodeError as error:
            raise self.error(f"this is not valid JSON ({error.msg}). Correct it there.", error.lineno) from error
        except (RecursionError, ValueError) as error:
            raise self.error("this JSON is nested too deeply, or has a number too long to read.") from error

    def _without_repeats(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for name, value in pairs:
            if found.setdefault(name, value) is not value and found[name] != value:
                raise self.error(f"'{name}' is given twice in one object, with different values. Keep one.")
        return found

    def toml(self) -> dict[str, Any]:
        try:
            return tomllib.loads(self.text())
        except tomllib.TOMLDecodeError as error:
            cause, _, place = str(error).rpartition(" (at ")
            line = int(found[1]) if (found := re.match(r"line (\d+)", place)) else len(self.lines())
            raise self.error(
                f'this is not valid TOML ({cause}). Text needs "quotes", and decimals a point.', line
            ) from error
        except (RecursionError, ValueError) as error:
            raise self.error("this TOML is nested too deeply, or has a number too long to read.") from error

    def xml(self) -> Element:
        """The root element. Tags have lost their namespaces, and no entity has been expanded or fetched."""
        try:
            return parse_xml(self.text())
        except Undecodable as error:
            raise self.error(str(error), error.line) from error

    def error(self, message: str, line: int | None = None) -> UserError:
        """An error that names this file and, if given, the line."""
        said = re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", message)  # It may quote the file to a terminal.
        return UserError(f"{self.name}{f', line {line}' if line else ''}: {said}")
