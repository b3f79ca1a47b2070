"""The layout-determining algorithm (Watanabe and Ono, §4), made fast. paper_scan.py has it as printed.

The sheet is a table `roof[x, y]`: the top of the highest obstacle in column x that starts below row y.
One look-up then says whether a vertical run of the part hits anything and, if so, how far the part must
rise to clear it, which is the paper's jump Δy1 + Δy2.
"""

import numpy as np

from edu_ga.errors import UserError
from edu_ga.kernels import kernel
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.methods.stencils import Stencils

REMEMBERED = 128  # layouts whose opening parts a later one may copy
PLAIN_WORK = 1_000_000  # dots of sheet that a replay can lay out sooner than numba can load


@kernel
def scan(
    roof: Array, taken: Array, runs: Array, height: int, first: int, last: int, blockers: Array
) -> tuple[int, int]:
    """Scan up, then right, from column `first` to `last`. Returns the first free (column, row), or column -1."""
    rows = roof.shape[1] - 1
    blockers[:] = 0  # The run that stopped a column's n-th probe is the likeliest to stop the next column's.
    for x in range(first, last + 1):
        if rows - taken[x + runs[0, 0]] < runs[0, 2] - runs[0, 1]:
            continue  # The part's longest run needs more dots than that column has left.
        y, probe = 0, 0
        while y + height <= rows:
            run, clear = blockers[probe], y
            for _ in range(len(runs)):
                clear = roof[x + runs[run, 0], y + runs[run, 2]] - runs[run, 1]
                if clear > y:
                    break
                run = run + 1 if run + 1 < len(runs) else 0
            if clear <= y:
                return x, y
            blockers[probe] = run
            y, probe = clear, probe + 1
    return -1, 0


@kernel
def mark(roof: Array, taken: Array, runs: Array, x: int, y: int) -> None:
    """Enter a settled part on the sheet."""
    for run in range(len(runs)):
        above, top = roof[x + runs[run, 0], y + runs[run, 1] + 1 :], np.int16(y + runs[run, 2])
        for row in range(len(above)):
            above[row] = max(above[row], top)
        taken[x + runs[run, 0]] += runs[run, 2] - runs[run, 1]


@kernel
def place(
    choices: Array, known: int, runs: Array, spans: Array, size: Array, middle: Array, roof: Array, places: Array
) -> None:
    """Fill `places` with a (column, row, stencil) for each range of stencils in `choices`, after the `known` ones.

    Of its stencils a part takes the one whose middle ends up furthest left and, of equals, the lowest.
    """
    taken, blockers = np.zeros(len(roof), np.int32), np.zeros(roof.shape[1], np.int64)
    resume = np.zeros(len(size), np.int64)  # The sheet only fills up, so a column that failed will fail again.
    used = 0
    for turn in range(len(choices)):
        least, lowest = np.inf, 0
        for stencil in range(choices[turn, 0], choices[turn, 1] if turn >= known else 0):
            own, half = runs[spans[stencil, 0] : spans[stencil, 1]], middle[stencil]
            last = int(min(used, least - half))
            x, y = scan(roof, taken, own, size[stencil, 1], resume[stencil], last, blockers)
            resume[stencil] = x if x >= 0 else max(resume[stencil], last + 1)
            if x >= 0 and (x + half < least or (x + half == least and y < lowest)):
                least, lowest = x + half, y
                places[turn, 0], places[turn, 1], places[turn, 2] = x, y, stencil
        x, y, stencil = places[turn, 0], places[turn, 1], places[turn, 2]
        mark(roof, taken, runs[spans[stencil, 0] : spans[stencil, 1]], x, y)
        resume[stencil], used = x, max(used, x + size[stencil, 0])
    roof[:used] = 0


@kernel
def longest_opening(earlier: Array, choices: Array) -> tuple[int, int]:
    """Which row of `earlier` agrees with `choices` for longest from the start, and for how many parts."""
    best, most = 0, 0
    for row in range(len(earlier)):
        agreed = 0
        while agreed < len(choices) and earlier[row, agreed] == choices[agreed, 0]:
            agreed += 1
        if agreed > most:
            best, most = row, agreed
    return best, most


class Placer:
    """Lays out all of a job's parts. Related children open alike, so it copies what it has placed before."""

    def __init__(self, stencils: Stencils) -> None:
        self.stencils = stencils
        self._roof = np.zeros((stencils.columns, stencils.rows + 1), np.int16)
        self._plain = stencils.replay and self._roof.size < PLAIN_WORK
        self._earlier = np.full((REMEMBERED, len(stencils.options)), -1, np.int64)
        self._layouts = np.zeros((REMEMBERED, len(stencils.options), 3), np.int64)
        self._count = 0

    def in_order(self, order: Array) -> Array:
        """Each part's (column, row, stencil), in the order given. A part tries all its orientations."""
        if not self._count:
            self.stencils.cut(np.arange(len(self.stencils.size)))
        return self._place(self.stencils.options[order])

    def as_turned(self, chosen: Array) -> Array:
        """The same for a sequence of stencils, which leaves each part no choice."""
        self.stencils.cut(chosen)
        return self._place(np.column_stack([chosen, chosen + 1]))

    def _place(self, choices: Array) -> Array:
        stencils, plain = self.stencils, self._plain
        if stencils.replay and not self._is_sound(choices):
            raise UserError("This recording's chromosomes do not match its parts. Run the lesson again.")
        like, known = (longest_opening.at_once if plain else longest_opening)(self._earlier, choices)
        places: Array = self._layouts[like].copy()
        if known < len(choices):
            (place.at_once if plain else place)(
                choices, known, stencils.runs, stencils.spans, stencils.size, stencils.middle, self._roof, places
            )
            slot, self._count = self._count % REMEMBERED, self._count + 1
            self._earlier[slot], self._layouts[slot] = choices[:, 0], places
        return places

    def _is_sound(self, choices: Array) -> bool:
        """Compiled code checks no index, and a damaged recording can hold any."""
        stencils = self.stencils
        fits = stencils.size[:, 1].max() <= stencils.rows < 2**15 and (choices[:, 0] < choices[:, 1]).all()
        return bool(fits) and sorted(stencils.kind[choices[:, 0]].tolist()) == stencils.job.kinds
