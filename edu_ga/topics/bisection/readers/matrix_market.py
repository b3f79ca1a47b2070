"""Matrix Market: a square matrix, whose entry in row i and column j is the edge between nodes i and j."""

import math
from collections.abc import Iterator

from edu_ga.inputs.source import Source
from edu_ga.topics.bisection.readers.builder import GraphBuilder

_VALUES = {"pattern": 0, "integer": 1, "real": 1, "double": 1, "complex": 2}  # numbers to an entry
_BELOW_DIAGONAL = {"general": None, "symmetric": 0, "hermitian": 0, "skew-symmetric": 1}  # where a column starts


def read_matrix_market(source: Source) -> GraphBuilder:
    builder, lines = GraphBuilder(source), [(line, text.split()) for line, text in source.lines() if text.strip()]
    dense, values, below = _banner(source, *lines[0])
    rows = [(line, words) for line, words in lines if not words[0].startswith("%")]
    if not rows or len(rows[0][1]) != 3 - dense:
        raise source.error("expected the matrix's size after the comments.", rows[0][0] if rows else None)
    (top, words), *rows = rows
    size, columns, *entries = (builder.whole(word, top) for word in words)
    if size != columns:
        raise source.error(f"a graph needs a square matrix, and this one is {size:,} by {columns:,}.", top)
    builder.numbered(size, top)
    expected = entries[0] if entries else size * size if below is None else math.comb(size + 1 - below, 2)
    if len(rows) != expected:
        raise source.error(f"{expected:,} entries are announced, but {len(rows):,} follow. Correct the file.", top)
    places, signed = _dense_places(size, below), False
    for line, words in rows:
        if len(words) != values + (0 if dense else 2):
            raise source.error(f"each entry of this matrix has {values + (0 if dense else 2)} numbers.", line)
        row, column = next(places) if dense else (builder.whole(word, line) for word in words[:2])
        parts = [builder.number(word, line) for word in words[len(words) - values :]]
        signed |= row != column and (values == 2 or min(parts, default=0) < 0)
        if any(parts) or not parts:
            builder.edge(str(row), str(column), math.hypot(*parts) if parts else None, line)
    if signed:
        builder.notes.append("Some entries are negative or complex: their absolute values are the weights.")
    return builder


def _banner(source: Source, line: int, words: list[str]) -> tuple[bool, int, int | None]:
    """Whether every entry is listed, how many numbers each has, and which triangle is stored."""
    match [word.lower() for word in words[-4:]]:
        case ["matrix", "coordinate" | "array" as layout, field, symmetry] if (
            field in _VALUES and symmetry in _BELOW_DIAGONAL
        ):
            return layout == "array", _VALUES[field], _BELOW_DIAGONAL[symmetry]
    raise source.error("expected a line such as '%%MatrixMarket matrix coordinate real symmetric'.", line)


def _dense_places(size: int, below: int | None) -> Iterator[tuple[int, int]]:
    """An array is written a column at a time."""
    for column in range(1, size + 1):
        for row in range(1 if below is None else column + below, size + 1):
            yield row, column
