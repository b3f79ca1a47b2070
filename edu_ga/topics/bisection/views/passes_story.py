"""Kernighan-Lin from one start, beside where steepest ascent gets from the same one."""

from collections.abc import Hashable
from dataclasses import replace

from edu_ga.recording.columns import Events
from edu_ga.recording.model import Recording
from edu_ga.story.model import Bookmark, Intro, Moment, Story, Trend
from edu_ga.topics.bisection.methods.kernighan_lin import pairs_examined
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.captions import improvements, known_optimum, problem_text, tour_of
from edu_ga.topics.bisection.views.charts import cut_chart
from edu_ga.topics.bisection.views.gain_table import GainTable
from edu_ga.topics.bisection.views.passes import CODE, START, STOP, Passes
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.wording import counted, number


class PassesNarrator:
    def __init__(self, recording: Recording) -> None:
        self.recording, self.graph = recording, Graph.from_json(recording.problem)
        table, self.steepest = Events(recording.arrays, "passes"), float(recording.details["steepest"])
        self.passes = Passes(
            Picture.of(self.graph, recording.arrays["start"]),
            [table.at("pairs", row)[: table.at("kept", row)] for row in range(len(table))],
            lambda index, split: (table.at("pairs", index), table.at("gains", index)),
        )
        self.count = len(table)

    def story(self) -> Story:
        cuts = self.passes.cuts
        intro = Intro(
            f"{problem_text(self.graph)} A hill climber stops when no single swap helps; Kernighan-Lin swaps on.",
            "The running sum G of the gains. It may fall and rise again, and only the swaps up to its "
            "peak are kept.",
        )
        better, tops = improvements(cuts), range(self.count + 2)
        return Story(
            self.recording,
            len(tops),
            self.moment,
            (max([1, *better]),),
            better,
            Trend("cut", [*cuts, cuts[-1]]),
            intro=intro,
            tour=self.tour,
            evaluations=[1 + pairs_examined(len(self.graph)) * min(top, self.count) for top in tops],
        )

    def tour(self) -> list[Bookmark]:
        shown = next((one for one in map(self.passes.at, range(self.count)) if one.escapes), self.passes.at(0))
        top, swaps = shown.ordinal, len(shown.pairs)
        stops = [
            Bookmark((0,), "A random start"),
            Bookmark((1, 1), "The best pair", "So far this is steepest ascent, except that the pair is locked."),
            Bookmark((top, swaps + 1), "The peak of G"),
            Bookmark((top, swaps + 2), "Rolling back", "The swaps after the peak were only a trial."),
            Bookmark((self.count,), "The last pass"),
            Bookmark((self.count + 1,), "The result"),
        ]
        if shown.first_loss:
            note = "Locking keeps the next swap from simply undoing this one."
            stops.append(Bookmark((top, shown.first_loss), "A swap that gains nothing", note))
        if shown.escapes:
            note = "The way here led through a swap that no hill climber would make."
            stops.append(Bookmark((top, len(shown.kept)), "The escape", note))
        return tour_of(stops)

    def moment(self, index: int, focus: Hashable) -> Moment:
        passes, optimum = self.passes, known_optimum(self.recording)
        levels = [*optimum, ("steepest", self.steepest)]
        side = [cut_chart([passes.curve(min(index, self.count))], "passes", levels)]
        if index == 0:
            caption = (
                f"A random split: its red edges add up to a cut of {number(passes.cuts[0])}. From here steepest "
                f"ascent, making only swaps that gain, would get stuck at {number(self.steepest)}."
            )
            stage = GainTable(passes.start).panel("The start")
            return Moment("Start", caption, stage, side=side, code=CODE, line=START, seconds=3)
        if index <= self.count:
            moment = passes.at(index - 1).moment()
            return replace(moment, label=f"Pass {index:,} of {self.count:,}", side=side)
        against = "".join(f" The optimum is {number(cut)}." for _, cut in optimum)
        caption = (
            f"After {counted(self.count, 'pass', 'passes')} the cut is {number(passes.cuts[-1])}, down from "
            f"{number(passes.cuts[0])}. Steepest ascent from the same start ends at "
            f"{number(self.steepest)}.{against}"
        )
        return Moment("Result", caption, passes.pictures[-1].panel("The result"), side=side, code=CODE, line=STOP)
