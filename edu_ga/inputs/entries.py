"""A table of a TOML file, read with the same checks as a row of a CSV file."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from edu_ga.errors import UserError, unknown
from edu_ga.inputs.numbers import is_missing, readings
from edu_ga.inputs.source import Source

LARGEST = 1e12


def as_number(value: Any) -> float | None:
    """A number, or text such as "90%" or "1/3"."""
    if isinstance(value, str):
        parts = [readings(part).get(".") for part in value.split("/")]
        if len(parts) == 2 and parts[0] is not None and parts[1]:
            return as_number(parts[0] / parts[1])
        return as_number(parts[0]) if len(parts) == 1 else None
    is_number = isinstance(value, int | float) and not isinstance(value, bool) and abs(value) <= LARGEST
    return float(value) if is_number else None


@dataclass
class Entry:
    source: Source
    place: str  # for messages: "subsystem 'Pump', design 2"
    values: Mapping[str, Any]

    def error(self, message: str) -> UserError:
        return self.source.error(f"{self.place}: {message}" if self.place else message)

    def allow(self, names: Iterable[str], synonyms: Mapping[str, str] | None = None) -> None:
        """Take these keys in any letter case. Refuse any other, since a misspelt one would silently do nothing."""
        known, values = list(names), dict[str, Any]()
        spellings = {name.lower(): name for name in known} | dict(synonyms or {})
        for written, value in self.values.items():
            name = written if written in known else spellings.get(written.lower())
            if name is None:
                raise self.error(str(unknown("key", written, known)))
            if name in values and values[name] != value:
                raise self.error(f"the key '{name}' is given twice, in two spellings. Keep one.")
            values[name] = value
        self.values = values

    def require(self, *names: str) -> None:
        for name in names:
            if name not in self.values:
                raise self.error(f"'{name}' is missing.")

    def missing(self, name: str) -> bool:
        value = self.values.get(name, "")
        return isinstance(value, str) and is_missing(value)

    def text(self, name: str, default: str = "") -> str:
        return str(self.values.get(name, default))

    def checked(self, name: str, value: Any, low: float = -math.inf, high: float = math.inf) -> float:
        read = as_number(value)
        if read is None or not low <= read <= high:
            wanted = f" from {low:g} to {high:g}" if high < math.inf else f", {low:g} or more" * (low > -math.inf)
            raise self.error(f"{name} must be a number{wanted}, not '{str(value)[:40]}'.")
        return read

    def number(self, name: str, low: float = -math.inf, high: float = math.inf) -> float:
        if self.missing(name):
            raise self.error(f"{name} is missing. Add a line such as {name} = 1.")
        return self.checked(name, self.values[name], low, high)

    def optional(self, name: str, low: float = -math.inf, high: float = math.inf) -> float | None:
        return None if self.missing(name) else self.number(name, low, high)

    def whole(self, name: str, low: float, high: float, default: int) -> int:
        value = default if self.missing(name) else self.number(name, low, high)
        if value != int(value):
            raise self.error(f"{name} must be a whole number, not {value:g}.")
        return int(value)

    def items(self, name: str) -> list[Any]:
        """A list; a single value is a list of one."""
        value = self.values.get(name, [])
        return value if isinstance(value, list) else [value]

    def numbers(self, name: str, low: float = -math.inf, high: float = math.inf) -> list[float]:
        return [self.checked(name, value, low, high) for value in self.items(name)]

    def matrix(self, name: str, low: float = -math.inf, high: float = math.inf) -> list[list[float]]:
        rows = [row if isinstance(row, list) else [row] for row in self.items(name)]
        return [
            [self.checked(f"{name}, row {i}, column {j},", value, low, high) for j, value in enumerate(row, 1)]
            for i, row in enumerate(rows, 1)
        ]

    def within(self, place: str, values: Any) -> "Entry":
        entry = Entry(self.source, f"{self.place}, {place}" if self.place else place, values)
        if not isinstance(values, dict):
            raise entry.error(f"this must be a table of keys and values, not '{str(values)[:40]}'.")
        return entry

    def named(self, name: str, kind: str) -> dict[str, "Entry"]:
        """The tables under [name.first], [name.second] and so on."""
        tables = self.within(name, self.values.get(name, {})).values
        return {key: self.within(f"{kind} '{key}'", values) for key, values in tables.items()}
