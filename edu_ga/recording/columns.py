"""Tables of events, stored a column at a time.

A table called "spins" with a field "position" becomes the array "spins.position". A field whose rows
differ in length is stored end to end, with the array "spins.position.ends" saying where each row stops.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import chain
from typing import Any

import numpy as np

from edu_ga.recording.model import Array

BATCH = 1024  # rows


def compact(values: Any) -> Array:
    """An array of `values`; whole numbers get the smallest signed type that holds them."""
    array = np.asarray(values)
    if array.dtype.kind == "i" and array.size:
        reach = max(int(array.max()), -int(array.min()))
        return array.astype(np.min_scalar_type(-reach - 1) if reach < 2**62 else np.int64)
    return array


class Column:
    """One field's rows. They wait in a list, which is quick to add to, and are packed a batch at a time."""

    def __init__(self) -> None:
        self.waiting: list[Any] = []
        self.packed = bytearray()  # the rows end to end; unlike an array, it grows without being copied
        self._like: Array = np.empty(0)  # no values, but their type and shape
        self._lengths: list[Array] = []  # of the rows of each batch, unless they are single numbers

    def pack(self, rows: Sequence[Any]) -> None:
        if not rows:
            return
        if np.isscalar(rows[0]) or getattr(rows[0], "ndim", 1) == 0:
            self._extend(compact(rows))
            return
        lengths = np.fromiter(map(len, rows), np.int64, len(rows))
        self._lengths.append(compact(lengths))
        if not isinstance(rows[0], np.ndarray):
            self._extend(compact(list(chain.from_iterable(rows))))
        else:  # An empty list among them would turn whole numbers into floats.
            self._extend(compact(np.concatenate(rows if lengths.all() else [*filter(len, rows)] or rows)))

    def flush(self) -> None:
        self.pack(self.waiting)
        self.waiting = []

    def arrays(self, name: str) -> dict[str, Array]:
        self.flush()
        values = self._values()
        if not self._lengths:
            return {name: values}
        lengths = np.concatenate(self._lengths)
        if (lengths == lengths[0]).all():
            return {name: values.reshape(len(lengths), int(lengths[0]), *values.shape[1:])}
        return {name: values, f"{name}.ends": compact(np.cumsum(lengths, dtype=np.int64))}

    def _values(self) -> Array:
        if not self.packed:
            return self._like
        return np.frombuffer(self.packed, self._like.dtype).reshape(-1, *self._like.shape[1:])

    def _extend(self, values: Array) -> None:
        if not self.packed:
            self._like = values[:0].copy()
        elif not values.size:
            return
        elif values.shape[1:] != self._like.shape[1:]:
            raise ValueError("the rows of one field may differ only in their length")
        elif (wider := np.promote_types(values.dtype, self._like.dtype)) != self._like.dtype:
            self.packed, self._like = bytearray(self._values().astype(wider).data), self._like.astype(wider)
        data = values.astype(self._like.dtype, copy=False).tobytes()
        try:
            self.packed += data
        except BufferError:  # Someone holds an array of what was packed so far, and it must stay as it is.
            self.packed = self.packed + data


class Log:
    """Collects rows for any number of tables."""

    def __init__(self) -> None:
        self._tables: defaultdict[str, defaultdict[str, Column]] = defaultdict(partial(defaultdict, Column))

    def add(self, table: str, **row: Any) -> None:
        """Append a row. Values are numbers, or sequences of them that the caller will not change."""
        columns = self._tables[table]
        for name, value in row.items():
            waiting = columns[name].waiting
            waiting.append(value)
            if len(waiting) == BATCH:
                columns[name].flush()

    def arrays(self) -> dict[str, Array]:
        arrays: dict[str, Array] = {}
        for table, columns in self._tables.items():
            for name, column in columns.items():
                arrays |= column.arrays(f"{table}.{name}")
        return arrays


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
