"""The layout-determining algorithm (Watanabe and Ono, §4): parts go, in order, to the first free place.

The sheet is a table `roof[x, y]`: the top of the highest obstacle in column x that starts below row y.
One look-up then says whether a vertical run of the part hits anything and, if so, how far the part must
rise to clear it, which is the paper's jump Δy1 + Δy2.
"""

import numpy as np

from edu_ga.kernels import kernel
from edu_ga.recording.columns import Log
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.methods.stencils import Stencils

FIRST_PROBES, LAST_PROBES = 6, 7  # of a long search, a replay shows these


@kernel
def scan(roof: Array, runs: Array, height: int, first: int, last: int, probes: Array) -> tuple[int, int, int]:
    """Scan up, then right, from column `first` to `last`: (column or -1, row, probes made).

    While `probes` has room, each is written to it as (column, row, the run that hit or -1, the next row).
    """
    count, run = 0, 0
    for x in range(first, last + 1):
        y = 0
        while y + height < roof.shape[1]:
            clear = y
            for _ in range(len(runs)):  # starting with the run that hit last time
                clear = roof[x + runs[run, 0], y + runs[run, 2]] - runs[run, 1]
                if clear > y:
                    break
                run = run + 1 if run + 1 < len(runs) else 0
            if count < len(probes):
                probes[count, 0], probes[count, 1] = x, y
                probes[count, 2], probes[count, 3] = (run if clear > y else -1), max(clear, y)
            count += 1
            if clear <= y:
                return x, y, count
            y = clear
    return -1, 0, count


@kernel
def mark(roof: Array, runs: Array, x: int, y: int) -> None:
    """Enter a settled part on the sheet."""
    for run in range(len(runs)):
        column, top = roof[x + runs[run, 0]], y + runs[run, 2]
        for row in range(y + runs[run, 1] + 1, len(column)):
            column[row] = max(column[row], top)


@kernel
def place(
    order: Array, options: Array, runs: Array, starts: Array, size: Array, reach: Array, roof: Array, places: Array
) -> float:
    """Fill `places` with each part's (column, row, stencil), and return the length in dots.

    Of its allowed orientations a part takes the one whose middle ends up furthest left.
    """
    no_probes = np.empty((0, 4), np.int64)
    resume = np.zeros(len(size), np.int64)  # The sheet only fills up, so a column that failed will fail again.
    length, used = 0.0, 0
    for part in order:
        least = np.inf
        for stencil in range(options[part, 0], options[part, 1]):
            own = runs[starts[stencil] : starts[stencil + 1]]
            last = int(min(used, least - reach[stencil] / 2))
            x, y, _ = scan(roof, own, size[stencil, 1], resume[stencil], last, no_probes)
            resume[stencil] = x if x >= 0 else max(resume[stencil], last + 1)
            middle = x + reach[stencil] / 2 + y / roof.shape[1] / 1000  # of equals, the lowest
            if x >= 0 and middle < least:
                least = middle
                places[part, 0], places[part, 1], places[part, 2] = x, y, stencil
        x, y, stencil = places[part, 0], places[part, 1], places[part, 2]
        mark(roof, runs[starts[stencil] : starts[stencil + 1]], x, y)
        length, used = max(length, x + reach[stencil]), max(used, x + size[stencil, 0])
    roof[:used] = 0
    return length


class Placer:
    """Decodes placement orders. For a replay it never waits for the compiler."""

    def __init__(self, stencils: Stencils, replay: bool = False) -> None:
        self.stencils = stencils
        self._place = place.at_once if replay else place
        self._columns = sum(int(stencils.size[first:stop, 0].max()) for first, stop in stencils.options) + 1
        self._roof = self._empty_sheet()
        self._places = np.zeros((len(stencils.options), 3), np.int64)

    def _empty_sheet(self) -> Array:
        return np.zeros((self._columns, self.stencils.rows + 1), np.int32)

    def length(self, order: Array) -> float:
        """The objective: the length of sheet used, in the job's units."""
        s = self.stencils
        return round(
            s.dot * self._place(order, s.options, s.runs, s.starts, s.size, s.reach, self._roof, self._places), 10
        )

    def places(self, order: Array) -> Array:
        """Each part's (column, row, stencil)."""
        self.length(order)
        return self._places.copy()

    def probes(self, order: Array, places: Array, position: int) -> Array:
        """One part's scan from the origin: (number, column, row, run hit, next row), first and last probes only."""
        roof = self._empty_sheet()
        for x, y, stencil in places[order[:position]].tolist():
            mark.at_once(roof, self.stencils.runs_of(stencil), x, y)
        x, _, stencil = places[order[position]].tolist()
        probes = np.empty(((x + 1) * roof.shape[1], 4), np.int64)
        *_, count = scan.at_once(
            roof, self.stencils.runs_of(stencil), int(self.stencils.size[stencil, 1]), 0, x, probes
        )
        shown = sorted({*range(min(count, FIRST_PROBES)), *range(max(0, count - LAST_PROBES), count)})
        return np.column_stack([np.array(shown) + 1, probes[shown]])

    def arrays(self, best: Array) -> dict[str, Array]:
        """What a replay needs: the stencils, and the probes that built the best layout."""
        log, places = Log(), self.places(best)
        for position in range(len(best)):
            log.add("best", probes=self.probes(best, places, position).ravel())
        return self.stencils.arrays() | log.arrays()
