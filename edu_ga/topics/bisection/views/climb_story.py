"""Four climbers, one after another from the same start, and then how they compare."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from edu_ga.recording.columns import Events
from edu_ga.recording.model import Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Table
from edu_ga.story.model import Bookmark, Intro, Moment, Panel, Story, Trend
from edu_ga.topics.bisection.methods.climbers import CLIMBERS
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.captions import improvements, known_optimum, problem_text, tour_of
from edu_ga.topics.bisection.views.charts import cut_chart
from edu_ga.topics.bisection.views.climb_steps import CODES, COLOURS, START, STOP, ClimbSteps
from edu_ga.topics.bisection.views.gain_table import GainTable
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.wording import counted, listed, number

NAMES = {"S": "steepest ascent", "N": "next ascent", "R": "random next ascent", "Z": "R, then N"}
RULES = {
    "S": "examines every swap, and makes the best",
    "N": "reads the table in order, and makes the first swap that gains",
    "R": "draws swaps at random, and makes the first that gains",
    "Z": "does all that R did, and then goes on as N, in case R missed something",
}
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
            Trend("cut", [*cuts, min(cuts)]), intro=intro, tour=self.tour,
            evaluations=[int(count) for count in (1, *evaluations, spent[-1])],
        )  # fmt: skip

    def tour(self) -> list[Bookmark]:
        stops = [Bookmark((0,), "The table of gains", "Every cell is a neighbour of the current split.")]
        for row, climb in enumerate(self.climbs):
            own = [index for index, place in enumerate(self.places, 1) if place[0] == row]
            name, first = f"{climb.letter}: {NAMES[climb.letter]}", own[min(1, len(own) - 1)]
            stops.append(Bookmark((first,), name, f"{climb.letter} {RULES[climb.letter]}."))
            if climb.letter == "S" and climb.moves:
                steps = self.moment(first, None).inside
                look = min(climb.scans[0].cell + 1, len(steps()) - 1 if steps else 1)
                stops.append(Bookmark((first, look), "One gain, worked out", "No cut has to be added up again."))
            if climb.letter in "SR":
                stops.append(Bookmark((own[-1],), f"{climb.letter} stops"))
        return tour_of([*stops, Bookmark((self.last,), "The four compared")])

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
                f"A random split: its red edges add up to a cut of {number(self.start.cut)}. A node's pull is its "
                "edges across minus those at home, and the table says what each swap would gain."
            )
            stage = GainTable(self.start).panel("The start")
            return Moment("Start", caption, stage, side=[self.chart(-1, 0)], code=CODES["S"], line=START, seconds=4)
        if index == self.last:
            return self.comparison()
        row, scan = self.places[index - 1]
        climb, done = self.climbs[row], self._done(row, scan)
        letter, side = climb.letter, [self.chart(row, done)]
        if scan != OPENING:
            moment = climb.moment(scan)
            return replace(moment, label=f"{letter}: {moment.label.lower()}", side=side)
        where = "Where R gave up" if done else "Back at the start" if row else "At the start"
        caption = (
            f"{where} the cut is {number(climb.cuts[done])}. Climber {letter} ({NAMES[letter]}) {RULES[letter]}."
        )
        stage = GainTable(climb.before(done)).panel(f"Climber {letter}")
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
        rows = [
            [climb.letter, number(climb.moves), f"{climb.examined[-1]:,}", number(ends[climb.letter])]
            for climb in self.climbs
        ]
        table = Table("The four climbers", ["", "moves", "examined", "cut"], rows)
        chart = self.chart(len(self.climbs), 0)
        stage = replace(chart, name="comparison", title="Cut against the work done", table=lambda: table)
        scores = Panel("scores", table.title, lambda canvas, box: _draw_scores(canvas, box, table))
        return Moment("Comparison", caption, stage, side=[scores], code=CODES["N"], line=STOP, seconds=4)


def _draw_scores(canvas: Canvas, box: Box, table: Table) -> None:
    rows = box.centred(box.w, min(box.h, 220)).rows(len(table.rows) + 1)
    for place, (row, words) in enumerate(zip(rows, [table.columns, *table.rows], strict=True)):
        colour = COLOURS.get(str(words[0]), "muted")
        for column, (share, word) in enumerate(zip((0.06, 0.29, 0.74, 1), words, strict=True)):
            at, size = (row.x + share * row.w, row.cy), 17 if place and len(str(word)) < 10 else 14
            canvas.text(
                f"{place}.{column}", at, str(word), size, colour, align="right", face="sans" if column else "bold"
            )
