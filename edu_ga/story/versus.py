"""Two runs on one timeline, told as one story, so that every view and export shows a comparison unchanged."""

from bisect import bisect_right
from collections.abc import Hashable, Sequence
from dataclasses import replace

from edu_ga.story.curves import Curve, curves_panel
from edu_ga.story.embedding import without_clicks
from edu_ga.story.model import Bookmark, Intro, Moment, Panel, Path, Story, Trend
from edu_ga.story.versus_panels import COLOURS, differences, differences_panel, pair_panel, run_names
from edu_ga.wording import counted, listed, number


def versus(a: Story, b: Story) -> Story:
    """Inside each of its moments lie two steps: run A and run B as they stand then, each with all its depth."""
    return _Comparison(a, b).story()


def aligned(first: Sequence[int], second: Sequence[int]) -> list[tuple[int, int]]:
    """Pairs of indices that pass through every step of both runs. The run that has spent less moves next."""
    pairs, ends = [(0, 0)], (len(first) - 1, len(second) - 1)
    while pairs[-1] != ends:
        a, b = pairs[-1]
        a_moves = a < ends[0] and (b == ends[1] or first[a + 1] <= second[b + 1])
        b_moves = b < ends[1] and (a == ends[0] or second[b + 1] <= first[a + 1])
        pairs.append((a + a_moves, b + b_moves))
    return pairs


def place_of(comparison: Story, top: int, side: int) -> int:
    """Which top-level moment of one run a moment of their comparison shows."""
    return _Comparison(*comparison.compared).pairs[top][side]


def top_showing(comparison: Story, own: int, side: int) -> int:
    """The other way round from `place_of`."""
    return _Comparison(*comparison.compared).top_of(side, own)


def aligned_trends(comparison: Story) -> list[Trend]:
    """Each run's trend, with a value for every moment of their comparison."""
    told = _Comparison(*comparison.compared)
    return [
        Trend("AB"[side], [trend.values[pair[side]] for pair in told.pairs])
        for side, trend in enumerate(told.trends)
    ]


class _Comparison:
    def __init__(self, a: Story, b: Story) -> None:
        self.runs = (a, b)
        self.counted = all(len(run.evaluations) == run.length for run in self.runs)
        self.costs = [run.evaluations if self.counted else range(run.length) for run in self.runs]
        self.pairs = aligned(*self.costs)
        self.spent = [max(self.costs[0][first], self.costs[1][second]) for first, second in self.pairs]
        self.differences, self.names = differences(a.recording, b.recording), run_names(a.recording, b.recording)
        self.trends = [a.trend, b.trend] if a.trend and b.trend and a.trend.name == b.trend.name else []

    def story(self) -> Story:
        a, b = (run.recording for run in self.runs)
        title = f"{a.title}: A against B" if a.title == b.title else "Two lessons side by side"
        details = {name: value for name, value in a.details.items() if name != "bookmarks"}
        differing = listed(name for name, _, _ in self.differences)
        return Story(
            recording=replace(a, title=title, details=details),
            length=len(self.pairs),
            moment=self.moment,
            best=self.best(1),
            improvements=self.improvements(),
            intro=Intro(
                f"Two runs that differ in {differing}." if differing else "Two runs with the same settings.",
                f"They advance {'by equal numbers of evaluations' if self.counted else 'step for step'}. "
                "Step in to look at either one alone.",
            ),
            tour=self.tour,
            evaluations=self.spent if self.counted else (),
            compared=self.runs,
        )

    def top_of(self, side: int, own: int) -> int:
        """The first moment that shows a run's own top-level moment."""
        return bisect_right(self.pairs, own - 1, key=lambda pair: pair[side])

    def best(self, side: int) -> Path:
        top, *inner = self.runs[side].best
        return self.top_of(side, top), side + 1, *inner

    def improvements(self) -> list[int]:
        return sorted({self.top_of(side, own) for side, run in enumerate(self.runs) for own in run.improvements})

    def tour(self) -> list[Bookmark]:
        last = len(self.pairs) - 1
        stops = {last // 4: "A quarter of the way", last // 2: "Half way"}
        for side, run in enumerate(self.runs):
            stops |= {
                self.top_of(side, own): f"{'AB'[side]} improves for the last time" for own in run.improvements[-1:]
            }
        stops |= {0: "The two starts", last: "The two results"}
        return [Bookmark((top,), title) for top, title in sorted(stops.items())]

    def moment(self, top: int, focus: Hashable) -> Moment:
        own = [run.moment(index, None) for run, index in zip(self.runs, self.pairs[top], strict=True)]
        steps = [
            replace(
                without_clicks(moment), label=f"{letter}: {moment.label}", side=without_clicks(moment).side or ()
            )
            for letter, moment in zip("AB", own, strict=True)
        ]
        return Moment(
            counted(self.spent[top], "evaluation") if self.counted else f"Step {top}",
            self.caption(top, own),
            pair_panel(own, self.names),
            side=[*self.chart(top), differences_panel(self.differences)],
            inside=lambda: steps,
            seconds=max(moment.seconds for moment in own),
        )

    def chart(self, top: int) -> list[Panel]:
        curves = [
            Curve("AB"[side], self.costs[side], trend.values, self.pairs[top][side], COLOURS[side])
            for side, trend in enumerate(self.trends)
        ]
        if not curves:
            return []
        x_name = "evaluations" if self.counted else "step"
        return [
            curves_panel("chart", self.trends[0].name, x_name, curves, lambda x: bisect_right(self.spent, x) - 1)
        ]

    def caption(self, top: int, own: Sequence[Moment]) -> str:
        when = f"After {counted(self.spent[top], 'evaluation')}" if self.counted else f"At step {top}"
        ended = [index == run.length - 1 for run, index in zip(self.runs, self.pairs[top], strict=True)]
        ending = (
            " Both runs have ended." if all(ended) else f" Run {'AB'[ended[1]]} has ended." if any(ended) else ""
        )
        if not self.trends:
            return f"{when}, A is at “{own[0].label}” and B at “{own[1].label}”.{ending}"
        a, b = (trend.values[index] for trend, index in zip(self.trends, self.pairs[top], strict=True))
        standing = f"{number(a, 5)} in both runs" if a == b else f"{number(a, 5)} in A and {number(b, 5)} in B"
        caution = " One pair of runs may differ by luck alone." if all(ended) and a != b and self.counted else ""
        first, second = (costs[index] for costs, index in zip(self.costs, self.pairs[top], strict=True))
        if self.counted and first != second:
            return (
                f"The {self.trends[0].name} is {number(a, 5)} in A after {counted(first, 'evaluation')}, and "
                f"{number(b, 5)} in B after {second:,}.{ending}{caution}"
            )
        return f"{when} the {self.trends[0].name} is {standing}.{ending}{caution}"
