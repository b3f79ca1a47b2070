"""One recorded climb as moments: a scan of the table for each move, and inside it the cells looked at."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.colours import Colour
from edu_ga.story.model import Lazy, Moment, Panel, Question
from edu_ga.topics.bisection.methods.climbers import CLIMBERS, NAMES, NOTHING, drawn_cell
from edu_ga.topics.bisection.methods.gains import change_side, gain
from edu_ga.topics.bisection.views.captions import bracketed, pair_text
from edu_ga.topics.bisection.views.charts import Curve
from edu_ga.topics.bisection.views.gain_table import GainTable
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.questions import asked, best_swap, blank_table, swap_gain
from edu_ga.wording import counted, number, signed

LETTERS = dict(zip(CLIMBERS, "SNRZ", strict=True))
COLOURS: dict[str, Colour] = {"S": "accent", "N": "warn", "R": "bad", "Z": "ink"}
CODES = {
    way: ["start from a random split", "repeat:", f"  {look}", f"  {move}", f"  {stop}"]
    for way, (look, move, stop) in {
        "S": ("work out every swap's gain", "if the best one gains: make it", "otherwise: stop"),
        "N": ("look at the next swap", "if it gains: make it", "after an idle round: stop"),
        "R": ("draw a swap at random", "if it gains: make it", "after n² idle draws: stop"),
    }.items()
}
START, LOOK, MOVE, STOP = 0, 2, 3, 4
SINGLE_LOOKS = 400  # a longer scan is stepped through in BATCHES
BATCHES = 50
_MOST_MARKED = 100_000  # looks; by then every cell that is drawn has had one


class Scan(NamedTuple):
    way: str  # S, N or R
    seen: int  # where its order of cells begins
    cell: int
    looked: int
    pair: tuple[int, int] | None


@dataclass(frozen=True, eq=False)
class ClimbSteps:
    """The moments of one hill climb."""

    start: Picture
    climber: str
    seed: int
    steps: Array  # as `climb` returns them
    name: str = ""  # what captions call it, if not its letter

    @property
    def letter(self) -> str:
        return LETTERS[self.climber]

    @property
    def title(self) -> str:
        return f"{NAMES[self.climber].capitalize()} ({self.letter})"

    @cached_property
    def scans(self) -> list[Scan]:
        left, right, scans = self.start.left, self.start.right, []
        ways = iter(CLIMBERS[self.climber])
        way = next(ways)
        seen = self.seed if way == "R" else 0
        for cell, looked in self.steps.tolist():
            row, column = divmod(cell, len(right))
            scans.append(Scan(way, seen, cell, looked, None if cell == NOTHING else (left[row], right[column])))
            seen += looked
            if cell == NOTHING:
                way, seen = next(ways, ""), 0
            else:
                left[row], right[column] = right[column], left[row]
        return scans

    @cached_property
    def cuts(self) -> list[float]:
        """Before the first scan, and after each."""
        graph, split = self.start.graph, self.start.split
        d_values, cuts = graph.d_values(split), [self.start.cut]
        for scan in self.scans:
            cuts.append(cuts[-1] - (gain.plain(graph.links, d_values, *scan.pair) if scan.pair else 0))
            for node in scan.pair or ():
                change_side.plain(graph.links, split, d_values, node)
        return [cut if cut > 10 * graph.noise else 0 for cut in cuts]

    @cached_property
    def examined(self) -> Array:
        """Before the first scan, and after each."""
        return np.concatenate([[0], self.steps[:, 1].cumsum()])

    @property
    def moves(self) -> int:
        return int(np.count_nonzero(self.steps[:, 0] != NOTHING))

    def curve(self, scans: int) -> Curve:
        """The cut against the neighbours examined, up to the end of so many scans."""
        return Curve(self.letter, COLOURS[self.letter], self.examined, self.cuts, scans + 1 if scans >= 0 else 0)

    def before(self, index: int) -> Picture:
        return self.start.after([scan.pair for scan in self.scans[:index] if scan.pair])

    def cells(self, scan: Scan, looks: Array) -> Array:
        """The cells that these looks of a scan, from 0, fell on."""
        count = len(self.start.left) * len(self.start.right)
        cells: Array = (
            drawn_cell.plain(scan.seen + looks, count) if scan.way == "R" else (scan.seen + looks) % count
        )
        return cells

    def table(self, picture: Picture, scan: Scan, looks: int, chosen: int) -> GainTable:
        """The table after so many looks, with one cell and its nodes marked."""
        thinned = np.unique(np.linspace(0, looks - 1, min(looks, _MOST_MARKED)).round().astype(np.int64))
        marked = () if chosen == NOTHING else nodes_of(picture, chosen)
        cells = self.cells(scan, thinned)
        return GainTable(
            replace(picture, marked=marked), cells, chosen if marked else None, looked_only=bool(marked)
        )

    def moment(self, index: int) -> Moment:
        scan, picture = self.scans[index], self.before(index)
        move = sum(earlier.pair is not None for earlier in self.scans[: index + 1])
        label = f"Move {move}" if scan.pair else "Stop" if self._is_last(index) else "Change to N"
        after = self.cuts[index + 1] if scan.pair else None
        parts = scan.looked if scan.looked <= SINGLE_LOOKS else BATCHES
        return Moment(
            label,
            self.caption(index, picture),
            self.table(picture, scan, scan.looked, scan.cell).panel(self.title, after),
            code=CODES[scan.way],
            line=MOVE if scan.pair else STOP,
            inside=lambda: Lazy(parts + bool(scan.pair), lambda part: self._part(index, picture, part, parts)),
            question=lambda: self.question(scan, picture),
            before=lambda: self.unscanned(scan, picture),
            seconds=2.4 if len(self.scans) < 20 else 0.5,
        )

    def unscanned(self, scan: Scan, picture: Picture) -> Panel:
        """The gains are to be worked out. N's first cell is framed."""
        if scan.way == "S":
            return blank_table(picture)
        first = int(self.cells(scan, np.array(0))) if scan.way == "N" else None
        return GainTable(picture, chosen=first, blank=True).panel(self.title)

    def _is_last(self, index: int) -> bool:
        return self.scans[index].way == CLIMBERS[self.climber][-1]

    def caption(self, index: int, picture: Picture) -> str:
        scan, letter = self.scans[index], self.name or self.letter
        before, after = self.cuts[index : index + 2]
        if not scan.pair:
            if scan.way != "R":
                return (
                    f"{letter} has examined all {counted(scan.looked, 'neighbour')}, and none gains. It stops at a "
                    f"local optimum, with a cut of {number(before)}."
                )
            sequel = (
                "It cannot know if it missed a swap that gains." if self._is_last(index) else "It goes on as N."
            )
            if self._is_last(index) and (missed := self._missed(picture)):
                sequel = f"Yet none of them was {missed}."
            idle = counted(scan.looked, "draw")
            return (
                f"{letter} gives up at a cut of {number(before)} after {idle} without a gain, as many as it has "
                f"neighbours. {sequel}"
            )
        found = {
            "S": f"{letter} examines all {counted(scan.looked, 'neighbour')} and takes the best",
            "N": f"{letter} reads {counted(scan.looked, 'cell')} and takes the first swap that gains",
            "R": f"{letter} draws {counted(scan.looked, 'cell')} at random and takes the first swap that gains",
        }[scan.way]
        return (
            f"{found}: {pair_text(picture, *scan.pair)}, which gains {number(before - after)}. The cut falls from "
            f"{number(before)} to {number(after)}."
        )

    def _missed(self, picture: Picture) -> str:
        table = GainTable(picture)
        row, column = np.unravel_index(table.gains.argmax(), table.gains.shape)
        best, pair = table.gains[row, column], (table.shown[0][row], table.shown[1][column])
        return f"{pair_text(picture, *pair)}, whose swap gains {number(best)}" if best > 0 else ""

    def _part(self, index: int, picture: Picture, part: int, parts: int) -> Moment:
        """One look, or a batch of them; and last, the swap."""
        scan = self.scans[index]
        if part == parts and scan.pair:
            caption = (
                f"{pair_text(picture, *scan.pair)} trade sides, and take each other's row and column. The "
                f"D-values are updated, and the cut is now {number(self.cuts[index + 1])}."
            )
            table = GainTable(replace(picture.after([scan.pair]), marked=scan.pair))
            return Moment("Swap", caption, table.panel(self.title), line=MOVE)
        looks = (part + 1) * scan.looked // parts
        cell = int(self.cells(scan, np.array(looks - 1)))
        a, b = nodes_of(picture, cell)
        working, gained = gain_working(picture, a, b)
        verdict = "no good" if gained <= 0 else "it gains, so it is taken"
        if gained > 0 and scan.way == "S":
            verdict = "none will beat it" if cell == scan.cell else "it gains, but S reads every cell"
        return Moment(
            f"Look {looks:,}",
            f"Look {looks:,} tries {pair_text(picture, a, b)}. {working}: {verdict}.",
            self.table(picture, scan, looks, cell).panel(self.title),
            line=LOOK,
            before=lambda: blank_table(replace(picture, marked=(a, b))),
            question=lambda: swap_gain(picture, a, b) if cell == scan.cell else None,
            seconds=1.6 if gained > 0 else 0.6,
        )

    def question(self, scan: Scan, picture: Picture) -> Question | None:
        if not scan.pair or scan.way == "R":
            return None
        table = GainTable(picture)
        if scan.way == "S" or len(picture.left) > 9:
            return (best_swap if scan.way == "S" else swap_gain)(picture, *scan.pair)
        first = int(self.cells(scan, np.array(0)))
        others = [*np.argsort(-table.gains, axis=None, kind="stable")[:3].tolist(), first]
        return asked(
            f"{self.name or self.letter} reads on, row by row, starting at "
            f"{pair_text(picture, *nodes_of(picture, first))}. "
            "Which swap does it make?",
            pair_text(picture, *scan.pair),
            (pair_text(picture, *nodes_of(picture, cell)) for cell in others),
            replace(table, chosen=first).panel(self.title),
        )


def nodes_of(picture: Picture, cell: int) -> tuple[int, int]:
    row, column = divmod(cell, len(picture.right))
    return picture.left[row], picture.right[column]


def gain_working(picture: Picture, a: int, b: int) -> tuple[str, float]:
    """How a swap's gain is worked out, in words, and the gain."""
    graph, row, column = picture.graph, np.array([a]), np.array([b])
    first, second = graph.d_values(picture.split)[[a, b]].round(9)
    gained = float(graph.gains(picture.split, row, column)[0, 0])
    return (
        f"Its gain is {number(first)} + {bracketed(second)} − 2 × {number(graph.weight(a, b))} = {signed(gained)}",
        gained,
    )
