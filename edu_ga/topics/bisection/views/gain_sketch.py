"""The table of swap gains in the terminal: the part round the chosen cell, under its nodes' names and D-values."""

from collections.abc import Sequence

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Sketch
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.sides import LOCKED, SIDES
from edu_ga.wording import signed

_MARGIN = 11  # characters for a row's name and D-value


def sketch_gains(
    sketch: Sketch, picture: Picture, looked: Sequence[int] | Array | None, chosen: int | None, blank: bool
) -> None:
    """The arguments are a GainTable's."""
    graph, d_values = picture.graph, picture.graph.d_values(picture.split).round(9)
    width = 5 if (graph.weights % 1 == 0).all() and np.abs(d_values).max() < 45 else 7
    row, column = divmod(chosen or 0, len(picture.right))
    rows = _around(row, len(picture.left), sketch.rows - 3)
    columns = _around(column, len(picture.right), (sketch.columns - _MARGIN) // (width + 1))
    left, right = np.array(picture.left)[rows], np.array(picture.right)[columns]
    gains, seen = (
        graph.gains(picture.split, left, right),
        set(np.asarray([] if looked is None else looked).tolist()),
    )

    def d_value(node: int) -> str:
        return "lock" if node in picture.locked else signed(d_values[node], 2)

    sketch.text(3, 1, "D-value", "muted")
    for y, a in enumerate(left):
        sketch.tile(0, y + 2, graph.names[a][:4].rjust(4), LOCKED if a in picture.locked else SIDES[0])
        sketch.text(4, y + 2, d_value(a).rjust(6), "muted")
    for place, b in enumerate(right):
        x = _MARGIN + (width + 1) * place
        sketch.tile(x, 0, graph.names[b][:width].rjust(width), LOCKED if b in picture.locked else SIDES[1])
        sketch.text(x, 1, d_value(b).rjust(width), "muted")
        for y, a in enumerate(left):
            cell, gain = rows[y] * len(picture.right) + columns[place], gains[y, place]
            word = signed(gain, 2) if len(signed(gain, 2)) <= width else f"{gain:+.0e}"
            if blank or a in picture.locked or b in picture.locked:
                sketch.text(x, y + 2, "·".rjust(width), "faint")
            elif looked is None or cell in seen:
                sketch.tile(x, y + 2, word.rjust(width), pale("good" if gain > 0 else "faint", 0.4), cell == chosen)
            else:
                sketch.text(x, y + 2, (f"({word})" if len(word) + 2 <= width else word).rjust(width), "muted")
    part = "Part of the gains" if gains.size < len(picture.left) * len(picture.right) else "Gains"
    sketch.text(0, len(left) + 2, part + ("" if looked is None or blank else "; (x): not looked at"), "muted")
    picture.sketch_edges(sketch, len(left) + 4)


def _around(middle: int, count: int, most: int) -> range:
    most = max(1, most)
    first = max(0, min(middle - most // 2, count - most))
    return range(first, min(count, first + most))
