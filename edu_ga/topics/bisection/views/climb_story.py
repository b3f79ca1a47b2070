"""Four climbers, one after another from the same start, and then how they compare."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from edu_ga.recording.columns import Events
from edu_ga.recording.model import Recording
from edu_ga.scene.sketch import Cell, Table
from edu_ga.scene.table import draw_table
from edu_ga.story.clip import spread
from edu_ga.story.model import Bookmark, Example, Illustration, Intro, Moment, Panel, Path, Stop, Story, Trend
from edu_ga.story.replacement import BEFORE_AFTER, shows
from edu_ga.topics.bisection.methods.climbers import CLIMBERS
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.captions import improvements, known_optimum, problem_text, tour_of
from edu_ga.topics.bisection.views.charts import cut_chart
from edu_ga.topics.bisection.views.climb_steps import CODES, COLOURS, START, STOP, ClimbSteps, Scan
from edu_ga.topics.bisection.views.gain_table import GainTable
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.workings import (
    changed_edges,
    cut_steps,
    d_value_steps,
    gain_pairs,
    gain_steps,
    problem,
    start_beside_end,
    with_steps,
)
from edu_ga.wording import counted, listed, number

RULES = {
    "S": "examines every swap, and makes the best",
    "N": "reads the table in order, and makes the first swap that gains",
    "R": "draws swaps at random, and makes the first that gains",
    "Z": "does all that R did, and then goes on as N, in case R missed something",
}
_SHORT = {"S": "steepest", "N": "next", "R": "random", "Z": "R, then N"}
OPENING = -1  # in place of a scan: a climber at its start


class ClimbNarrator:
    def __init__(self, recording: Recording) -> None:
        self.recording = recording
        self.start = Picture.of(Graph.from_json(recording.problem), recording.arrays["start"])
        climbs = Events(recording.arrays, "climbs")
        self.climbs = [
            ClimbSteps(self.start, climber, climbs.at("seed", row), climbs.at("steps", row).reshape(-1, 2))
            for row, climber in zip(range(len(climbs)), CLIMBERS, strict=False)
        ]
        # (climb, scan) for each top-level moment but the first and the last
        self.places = [
            (row, scan)
            for row, climb in enumerate(self.climbs)
            for scan in (OPENING, *range(self._repeated(climb), len(climb.scans)))
        ]
        self.last = len(self.places) + 1

    def _repeated(self, climb: ClimbSteps) -> int:
        """Z makes R's very draws, which are not shown twice."""
        return sum(scan.way == "R" for scan in climb.scans) if climb.letter == "Z" else 0

    def _done(self, row: int, scan: int) -> int:
        """How many of a climb's scans are over at a place."""
        return max(scan + 1, self._repeated(self.climbs[row]))

    def story(self) -> Story:
        cuts = [self.start.cut, *(self.climbs[row].cuts[self._done(row, scan)] for row, scan in self.places)]
        spent = np.cumsum([1, *(climb.examined[-1] for climb in self.climbs)])
        evaluations = [spent[row] + self.climbs[row].examined[self._done(row, scan)] for row, scan in self.places]
        intro = Intro(
            f"{problem_text(self.start.graph)} Four hill climbers start from the same split.",
            "Which cells of the table each climber looks at, how many it needs, and where it gets stuck.",
        )
        return Story(
            self.recording, self.last + 1, self.moment, (int(np.argmin(cuts)),), improvements(cuts),
            Trend("cut", [*cuts, min(cuts)]), intro=intro, tour=self.tour, named=self.named(), clip=self.clip,
            evaluations=[int(count) for count in (1, *evaluations, spent[-1])],
        )  # fmt: skip

    @property
    def best(self) -> Picture:
        return min((climb.before(len(climb.scans)) for climb in self.climbs), key=lambda picture: picture.cut)

    def moves(self, letter: str) -> list[int]:
        """The top-level moments of a climber's scans."""
        return [
            index
            for index, (row, scan) in enumerate(self.places, 1)
            if self.climbs[row].letter == letter and scan != OPENING
        ]

    def scan_at(self, index: int) -> Scan:
        row, scan = self.places[index - 1]
        return self.climbs[row].scans[scan]

    def searching(self, letter: str) -> Path | None:
        """A climber's first move that is not found at once; failing that, its first scan."""
        own = self.moves(letter)
        searched = [index for index in own if self.scan_at(index).pair and self.scan_at(index).looked > 2]
        return tuple([*searched, *own][:1]) or None

    def named(self) -> dict[str, Example | Illustration]:
        start, pair = self.start, gain_pairs(self.start)[0]
        return {
            "problem": Illustration("the start beside the best split found", lambda: problem(start, self.best)),
            "cut": with_steps("the cut being added up", lambda: cut_steps(start, pair)),
            "swap": Illustration("the edges that one swap changes", lambda: changed_edges(start, *pair)),
            "d-value": with_steps("two D-values, worked out", lambda: d_value_steps(start, pair[0])),
            "gain": with_steps("a gain, without and with an edge between the two", lambda: gain_steps(start)),
            "steepest": Example("a move of steepest ascent", lambda: self.searching("S")),
            "stuck": Example("where steepest ascent stops", lambda: tuple(self.moves("S")[-1:])),
            "next": Example("a move that next ascent has to search for", lambda: self.searching("N")),
            "random": Example("a move that random ascent has to search for", lambda: self.searching("R")),
            "giving-up": Example("where random ascent gives up", lambda: tuple(self.moves("R")[-1:]) or None),
            BEFORE_AFTER: Illustration("the start beside the result", lambda: start_beside_end(start, self.best)),
        }

    def tour(self) -> list[Bookmark]:
        stops = [Bookmark((0,), "The table of gains", "Every cell is a neighbour of the current split.")]
        for climb in self.climbs:
            if path := self.searching(climb.letter):
                stops.append(Bookmark(path, climb.title, f"{climb.letter} {RULES[climb.letter]}."))
            if climb.letter in "SR":
                stops.append(Bookmark((self.moves(climb.letter)[-1],), f"{climb.letter} stops"))
        return tour_of([*stops, Bookmark((self.last,), "The four compared")])

    def clip(self) -> list[Stop]:
        """Steepest ascent, and then next ascent from the same start: the best swap against the first good one."""
        stops = []
        for climb, rule in zip(
            self.climbs,
            ("Steepest ascent takes the best swap.", "Next ascent takes the first that gains."),
            strict=False,
        ):
            *moves, end = self.moves(climb.letter)
            stops += [
                Stop((index,), "" if place else rule, seconds=1.4) for place, index in enumerate(spread(moves, 8))
            ]
            cost = counted(int(climb.examined[-1]), "look")
            stops.append(Stop((end,), f"It stops at a cut of {number(climb.cuts[-1])}, after {cost}."))
        first = Stop((0,), "Each cell says how far a swap would lower the cut.")
        ending = f"The best of them takes the cut from {number(self.start.cut)} to {number(self.best.cut)}."
        return [
            first,
            *stops,
            Stop((self.last,), "These two and the random climbers: cut against work."),
            Stop(BEFORE_AFTER, ending),
        ]

    def chart(self, row: int, done: int) -> Panel:
        reached = [
            len(climb.scans) if other < row else done if other == row else -1
            for other, climb in enumerate(self.climbs)
        ]
        curves = [climb.curve(scans) for climb, scans in zip(self.climbs, reached, strict=True)]
        # Z goes first, so that R is drawn over the stretch that they share.
        return cut_chart([*curves[3:], *curves[:3]], "neighbours examined", known_optimum(self.recording))

    def moment(self, index: int, focus: Hashable) -> Moment:
        if index == 0:
            caption = (
                f"A random split: its red edges add up to a cut of {number(self.start.cut)}. A node's D-value is "
                "its edges to the other side minus those to its own. The table has each swap's gain."
            )
            stage = shows(GainTable(self.start).panel("The start"), "S")
            return Moment("Start", caption, stage, side=[self.chart(-1, 0)], code=CODES["S"], line=START, seconds=4)
        if index == self.last:
            return self.comparison()
        row, scan = self.places[index - 1]
        climb, done = self.climbs[row], self._done(row, scan)
        letter, side = climb.letter, [self.chart(row, done)]
        subject = "R" if letter == "Z" else letter  # Z goes on from where R gave up.
        if scan != OPENING:
            moment = climb.moment(scan)
            return replace(
                moment, stage=shows(moment.stage, subject), label=f"{letter}: {moment.label.lower()}", side=side
            )
        where = "Where R gave up" if done else "Back at the start" if row else "At the start"
        caption = f"{where} the cut is {number(climb.cuts[done])}. {climb.title} {RULES[letter]}."
        stage = shows(GainTable(climb.before(done)).panel(climb.title), subject)
        code = CODES[CLIMBERS[climb.climber][-1]]
        return Moment(
            f"Climber {letter}", caption, stage, side=side, code=code, line=1 if done else START, seconds=3
        )

    def comparison(self) -> Moment:
        ends = {climb.letter: climb.before(len(climb.scans)).cut for climb in self.climbs}
        lowest = [letter for letter, cut in ends.items() if cut == min(ends.values())]
        thrifty, lavish = (pick(self.climbs, key=lambda climb: climb.examined[-1]) for pick in (min, max))
        optimum = "".join(f"; the optimum is {number(cut)}" for _, cut in known_optimum(self.recording))
        caption = (
            f"{listed(lowest)} got lowest, to {number(min(ends.values()))}{optimum}. {thrifty.letter} examined "
            f"{counted(int(thrifty.examined[-1]), 'neighbour')}, and {lavish.letter} {lavish.examined[-1]:,}."
        )
        rows: list[list[str | Cell]] = [
            [
                Cell(
                    f"{climb.letter}: {_SHORT[climb.letter]}",
                    COLOURS[climb.letter],
                    bold=True,
                ),
                number(climb.moves),
                f"{climb.examined[-1]:,}",
                number(ends[climb.letter]),
            ]
            for climb in self.climbs
        ]
        table = Table("The four climbers", ["", "moves", "looks", "cut"], rows)
        chart = self.chart(len(self.climbs), 0)
        stage = replace(chart, name="comparison", title="Cut against the work done", table=lambda: table)
        scores = Panel(
            "scores", table.title, lambda canvas, box: draw_table(canvas, box, table), table=lambda: table
        )
        return Moment("Comparison", caption, stage, side=[scores], code=CODES["N"], line=STOP, seconds=4)
