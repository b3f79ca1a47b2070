"""Tables of events, stored a column at a time.

A table called "spins" with a field "position" becomes the array "spins.position". A field whose rows
differ in length is stored end to end, with the array "spins.position.ends" saying where each row stops.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from edu_ga.recording.model import Array


def compact(values: Any) -> Array:
    """An array of `values`; whole numbers get the smallest signed type that holds them."""
    array = np.asarray(values)
    if array.dtype.kind == "i" and array.size:
        reach = max(int(array.max()), -int(array.min()))
        return array.astype(np.min_scalar_type(-reach - 1) if reach < 2**62 else np.int64)
    return array


def pack(name: str, rows: Sequence[Any]) -> dict[str, Array]:
    """The arrays that hold one field of a table."""
    if not rows or np.isscalar(rows[0]) or len({len(row) for row in rows}) == 1:
        return {name: compact(rows)}
    flat = np.concatenate([row for row in rows if len(row)])
    return {name: compact(flat), f"{name}.ends": compact(np.cumsum([len(row) for row in rows]))}


class Log:
    """Collects rows for any number of tables."""

    def __init__(self) -> None:
        self._fields: defaultdict[str, list[Any]] = defaultdict(list)

    def add(self, table: str, **row: Any) -> None:
        """Append a row. Values are numbers, or sequences of them that the caller will not change."""
        for name, value in row.items():
            self._fields[f"{table}.{name}"].append(value)

    def arrays(self) -> dict[str, Array]:
        return {key: array for name, rows in self._fields.items() for key, array in pack(name, rows).items()}


class Events:
    """Reads one table back. Whole numbers come back 64 bits wide, so arithmetic on them is safe."""

    def __init__(self, arrays: Mapping[str, Array], table: str) -> None:
        prefix = f"{table}."
        self._fields = {name.removeprefix(prefix): data for name, data in arrays.items() if name.startswith(prefix)}

    def __len__(self) -> int:
        name = next(iter(self._fields), None)
        return 0 if name is None else len(self._fields.get(f"{name}.ends", self._fields[name]))

    def column(self, field: str) -> Array:
        """A whole field whose rows all have one shape."""
        return _widened(self._fields[field])

    def at(self, field: str, row: int) -> Any:
        """One row of a field: a Python number or an array."""
        data, ends = self._fields[field], self._fields.get(f"{field}.ends")
        value = data[row] if ends is None else data[ends[row - 1] if row else 0 : ends[row]]
        return _widened(value) if value.ndim else value.item()

    def rows_with(self, field: str, value: int) -> range:
        """The rows in which a field that never decreases, such as the generation, has this value."""
        column = self._fields.get(field)
        if column is None or not len(column) or value > int(column[-1]):
            return range(0)
        key = column.dtype.type(value)  # A wider key would make numpy copy the whole column.
        return range(int(column.searchsorted(key)), int(column.searchsorted(key, "right")))


def _widened(array: Array) -> Array:
    return array.astype(np.int64) if array.dtype.kind == "i" else array
