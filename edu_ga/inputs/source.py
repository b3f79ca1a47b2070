"""A user's file, held in memory. Readers take a Source and never touch the disk themselves."""

import codecs
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from edu_ga.errors import UserError, unreadable
from edu_ga.resources import ASSETS


@dataclass(frozen=True)
class Source:
    name: str
    data: bytes

    @classmethod
    def read(cls, path: Path) -> "Source":
        try:
            return cls(path.name, path.read_bytes())
        except OSError as error:
            raise unreadable(path, error) from error

    @classmethod
    def asset(cls, name: str) -> "Source":
        """One of the built-in problems."""
        return cls.read(ASSETS / name)

    def text(self) -> str:
        wide = self.data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        try:
            return self.data.decode("utf-16" if wide else "utf-8-sig")
        except UnicodeDecodeError as error:
            raise self.error(f"byte {error.start} is not UTF-8 text. Save the file as UTF-8.") from error

    def json(self) -> Any:
        try:
            return json.loads(self.text())
        except json.JSONDecodeError as error:
            raise self.error(f"this is not JSON ({error.msg}).", error.lineno) from error

    def error(self, message: str, line: int | None = None) -> UserError:
        """An error that names this file and, if given, the line."""
        return UserError(f"{self.name}{f', line {line}' if line else ''}: {message}")
