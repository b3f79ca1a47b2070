"""Kernighan-Lin from one start, beside where steepest ascent gets from the same one."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import cached_property

from edu_ga.recording.columns import Events
from edu_ga.recording.model import Recording
from edu_ga.story.model import Bookmark, Example, Illustration, Intro, Moment, Stop, Story, Trend
from edu_ga.story.replacement import BEFORE_AFTER
from edu_ga.topics.bisection.methods.kernighan_lin import pairs_examined
from edu_ga.topics.bisection.model import Graph
from edu_ga.topics.bisection.views.captions import improvements, known_optimum, problem_text, tour_of
from edu_ga.topics.bisection.views.charts import cut_chart
from edu_ga.topics.bisection.views.gain_table import GainTable
from edu_ga.topics.bisection.views.passes import CODE, START, STOP, Pass, Passes
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.workings import problem, start_beside_end, update_steps, with_steps
from edu_ga.wording import counted, number

_MOST_CLIPPED = 10  # swaps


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
            "The total gain of a pass. It may fall and rise again, and only the swaps up to its peak are kept.",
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
            named=self.named(),
            clip=self.clip,
        )

    @cached_property
    def shown(self) -> Pass:
        """The pass that examples come from: the first that keeps a swap which a hill climber would refuse."""
        return next((one for one in map(self.passes.at, range(self.count)) if one.escapes), self.passes.at(0))

    def named(self) -> dict[str, Example | Illustration]:
        def step(meaning: str, find: Callable[[Pass], int]) -> Example:
            return Example(meaning, lambda: (self.shown.ordinal, place) if (place := find(self.shown)) else None)

        start, end = self.passes.start, self.passes.pictures[-1]
        return {
            "problem": Illustration("the start beside the best split found", lambda: problem(start, end)),
            "update": with_steps(
                "D-values being updated after a swap", lambda: update_steps(self.shown.start, *self.shown.pairs[0])
            ),
            "swaps": Illustration("a pass, swap by swap, beside its total gain", lambda: self.shown.so_far(0)),
            "total-gain": Illustration("a whole pass as a chart", lambda: self.shown.chart()),
            "refused": step("a swap that a hill climber would refuse", lambda one: one.first_loss),
            "escape": step("the last swap kept, after one such", lambda one: len(one.kept) * one.escapes),
            "peak": step("finding the peak of the total gain", lambda one: len(one.pairs) + 1),
            "undo": step("undoing the swaps after it", lambda one: len(one.pairs) + 2),
            BEFORE_AFTER: Illustration("the start beside the result", lambda: start_beside_end(start, end)),
        }

    def tour(self) -> list[Bookmark]:
        shown = self.shown
        top, swaps = shown.ordinal, len(shown.pairs)
        stops = [Bookmark((0,), "The start")]
        if shown.first_loss:
            title = "A swap that " + ("loses" if shown.gains[shown.first_loss - 1] else "gains nothing")
            note = "Locking keeps the next swap from simply undoing this one."
            stops.append(Bookmark((top, shown.first_loss), title, note))
        if shown.escapes:
            note = "The way here led through a swap that no hill climber would make."
            stops.append(Bookmark((top, len(shown.kept)), "The escape", note))
        stops += [
            Bookmark((1, 1), "The best pair", "It swaps whether it gains or loses, and is then locked."),
            Bookmark((top, swaps + 1), "The peak of the total gain"),
            Bookmark((top, swaps + 2), "Undoing", "The swaps after the peak were only a trial."),
            Bookmark((self.count, swaps + 2), "The last pass", "It keeps nothing, so the search ends."),
            Bookmark((self.count + 1,), "The result"),
        ]
        return tour_of(stops)

    def clip(self) -> list[Stop]:
        """One pass, swap by swap. A long one is shown by its chart, from its end."""
        shown = self.shown
        top, swaps, kept = shown.ordinal, len(shown.pairs), len(shown.kept)
        stops = [Stop("swaps", f"From a cut of {number(shown.start.cut)}, the best free pair swaps and is locked.")]
        for swap in range(1, swaps + 1) if swaps <= _MOST_CLIPPED else ():
            stops.append(Stop(f"swaps/{swap}", shown.so_far(swap).caption, seconds=1.8))
        peak = f"The total gain peaked after swap {kept:,}." if kept else "The total gain never rose above 0."
        return [
            *stops,
            Stop((top, swaps + 1), peak),
            Stop((top, swaps + 2), f"The rest are undone, leaving a cut of {number(shown.result.cut)}."),
            Stop(
                BEFORE_AFTER,
                f"It ends at {number(self.passes.cuts[-1])}. Steepest ascent stops at {number(self.steepest)}.",
            ),
        ]

    def moment(self, index: int, focus: Hashable) -> Moment:
        passes, optimum = self.passes, known_optimum(self.recording)
        levels = [*optimum, ("steepest", self.steepest)]
        side = [cut_chart([passes.curve(min(index, self.count))], "passes", levels)]
        first, last, steepest = map(number, (passes.cuts[0], passes.cuts[-1], self.steepest))
        if index == 0:
            origin = (
                "Where steepest ascent got stuck"
                if self.recording.parameters["start"] == "stuck"
                else "A random split"
            )
            outlook = f"From here steepest ascent, making only swaps that gain, would get stuck at {steepest}."
            if self.steepest == passes.cuts[0]:
                outlook = "No swap gains, so it is a local optimum."
            caption = f"{origin}: its red edges add up to a cut of {first}. {outlook}"
            stage = GainTable(passes.start).panel("The start")
            return Moment("Start", caption, stage, side=side, code=CODE, line=START, seconds=3)
        if index <= self.count:
            moment = passes.at(index - 1).moment()
            return replace(moment, label=f"Pass {index:,} (of {self.count:,})", side=side)
        against = "".join(f" The optimum is {number(cut)}." for _, cut in optimum)
        change = f"{last}, down from {first}" if passes.cuts[-1] < passes.cuts[0] else f"still {last}"
        caption = (
            f"After {counted(self.count, 'pass', 'passes')} the cut is {change}. Steepest ascent from the same "
            f"start ends at {steepest}.{against}"
        )
        return Moment("Result", caption, passes.pictures[-1].panel("The result"), side=side, code=CODE, line=STOP)
