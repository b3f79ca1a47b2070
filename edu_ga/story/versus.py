"""Two runs on one timeline, told as one story, so that every view and export shows a comparison unchanged."""

from bisect import bisect_right
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property, partial

from edu_ga.recording.history import History
from edu_ga.story.curves import Curve, charts_panel, curves_panel
from edu_ga.story.embedding import without_clicks
from edu_ga.story.model import Bookmark, Example, Illustration, Intro, Moment, Panel, Path, Story, Trend
from edu_ga.story.paths import Tree
from edu_ga.story.versus_caption import Lead
from edu_ga.story.versus_diversity import Diversities
from edu_ga.story.versus_panels import (
    COLOURS,
    absent,
    differences,
    differences_panel,
    pair_panel,
    results_panel,
    run_names,
)
from edu_ga.wording import counted, listed

_DIVERSITY = "diversity"  # the focus that the key A gives: two runs have no one family tree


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
    return _Comparison(*comparison.compared).pairs[top if top >= 0 else -1][side]


def top_showing(comparison: Story, own: int, side: int) -> int:
    """The other way round from `place_of`."""
    return _Comparison(*comparison.compared).top_of(side, own) if own >= 0 else comparison.length - 1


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
        self.lead = Lead(self.runs)
        self.bred = self.counted and all("history" in run.recording.details for run in self.runs)

    @cached_property
    def histories(self) -> list[History]:
        return [History.of(run.recording) for run in self.runs]

    def story(self) -> Story:
        a, b = (run.recording for run in self.runs)
        title = f"{a.title}: A against B" if a.title == b.title else "Two lessons side by side"
        details = {name: value for name, value in a.details.items() if name != "bookmarks"}
        differing = listed(name for name, _, _ in self.differences)
        return Story(
            recording=replace(a, title=title, details=details),
            length=len(self.pairs),
            moment=self.moment,
            best=self.best(self.lead.winner),
            improvements=self.improvements(),
            intro=Intro(
                f"Two runs that differ in {differing}." if differing else "Two runs with the same settings.",
                f"They advance {'by equal numbers of evaluations' if self.counted else 'step for step'}. "
                "Step in to look at either one alone.",
            ),
            tour=self.tour,
            evaluations=self.spent if self.counted else (),
            ancestry=(lambda path, focus: _DIVERSITY) if self.bred else None,
            compared=self.runs,
            named=self.named(),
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
        spent = [costs[index] for costs, index in zip(self.costs, self.pairs[top], strict=True)]
        diversity = Diversities(self.histories, spent, self.top_at) if self.bred else None
        moment = Moment(
            counted(self.spent[top], "evaluation") if self.counted else f"Step {top}",
            self.lead.caption(self.pairs[top], [moment.label for moment in own], spent if self.counted else None),
            pair_panel(own, self.names),
            side=[
                self.chart(top),
                differences_panel(self.differences),
                *([diversity.panel()] if diversity else []),
            ],
            inside=lambda: _steps(own),
            seconds=max(moment.seconds for moment in own),
        )
        if diversity and focus == _DIVERSITY:
            side = [self.chart(top), differences_panel(self.differences)]
            return replace(moment, caption=diversity.caption(), stage=diversity.stage(), side=side)
        return moment

    def chart(self, top: int) -> Panel:
        """One chart if the runs' trends measure the same thing, and otherwise one for each."""
        x_name, curves, titles = "evaluations" if self.counted else "step", [], []
        for side, run in enumerate(self.runs):
            if run.trend:
                titles.append(run.trend.name)
                curves.append(
                    Curve("AB"[side], self.costs[side], run.trend.values, self.pairs[top][side], COLOURS[side])
                )
        if len(set(titles)) == 1:
            return curves_panel("chart", titles[0], x_name, curves, self.top_at)
        title = "; ".join(f"{curve.label}: {title}" for curve, title in zip(curves, titles, strict=True))
        if not curves:
            return results_panel([run.recording for run in self.runs])
        if self.lead.measure:
            return curves_panel("chart", title, x_name, curves, self.top_at)
        return charts_panel(
            "chart",
            "",
            [
                curves_panel(f"chart{curve.label}", name, x_name, [curve], self.top_at)
                for curve, name in zip(curves, titles, strict=True)
            ],
        )

    def top_at(self, spent: float) -> int:
        return max(0, bisect_right(self.spent, spent) - 1)

    def named(self) -> dict[str, Example | Illustration]:
        """A name that either run has shows each run's own such moment, side by side."""
        known = {**self.runs[1].named, **self.runs[0].named}
        return {name: Illustration(each.meaning, partial(self.named_pair, name)) for name, each in known.items()}

    def named_pair(self, name: str) -> Moment:
        own, labels, plain = [], [], name.replace("-", " ")
        for letter, run in zip("AB", self.runs, strict=True):
            tree = Tree(run)
            path = tree.find(name)
            own.append(tree.moment(path) if path else absent(f"Run {letter} has no such moment."))
            labels.append(f"“{own[-1].label}”" if path else "none")
        caption = f"Each run's own {plain}: {labels[0]} in A, and {labels[1]} in B. Step in to read either one."
        return Moment(plain.capitalize(), caption, pair_panel(own, self.names), side=(), inside=lambda: _steps(own))


def _steps(own: Sequence[Moment]) -> list[Moment]:
    return [
        replace(moment, label=f"{letter}: {moment.label}", side=moment.side or ())
        for letter, moment in zip("AB", map(without_clicks, own), strict=True)
    ]
