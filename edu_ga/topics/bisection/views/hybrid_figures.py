"""The hybrid GA's examples and illustrations: its chromosome, why it needs its own crossover, and local search."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from edu_ga.evolution.balanced import aligned
from edu_ga.recording.model import Array
from edu_ga.story.ga.loops.examples import SEARCHED, Examples
from edu_ga.story.ga.operators.local_search import before_local_search
from edu_ga.story.model import Moment
from edu_ga.topics.bisection.model import FEW_NODES, distance
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.problem import SplitView
from edu_ga.topics.bisection.views.worksheet import Figure, Line, Row, Worksheet, result
from edu_ga.wording import counted, listed, number


class SplitExamples(Examples):
    """A mirror image is no unlike parent, so crossovers are judged by the distance between splits."""

    @cached_property
    def crossover(self) -> int | None:
        history, first = self.history, len(self.history.births(0))

        def clarity(child: int) -> tuple[bool, bool, bool, float]:
            parents, change = history.parents(child), history.changes(child)[0]
            apart = min(int(distance(change.genome, history.genome(parent))) for parent in parents)
            return (
                apart > 0,
                history.objective[child] < history.objective[parents].min(),
                bool(change.choices[0]),
                -abs(apart - len(change.genome) / 10),  # Parents that share most nodes, but far from all.
            )

        children = range(first, min(first + SEARCHED, len(history.objective)))
        crossed = [
            child for child in children if [one.operator for one in history.changes(child)[:1]] == ["balanced"]
        ]
        return max(crossed, key=clarity, default=None)


def _figure(view: SplitView, heading: str, split: Array, marked: Sequence[int] = ()) -> Figure:
    return Figure(
        f"{heading}: cut {number(view.graph.cut(split))}", replace(Picture.of(view.graph, split), marked=marked)
    )


def chromosome_steps(view: SplitView, split: Array) -> list[Moment]:
    """A split as bits, and then beside its mirror image."""
    figure, rows = _figure(view, "A split", split), [Row("Split", split)]
    one = Worksheet("chromosome", "A split as a chromosome", view.graph, [figure], (), rows)
    both = Worksheet(
        "mirror",
        "The mirror image",
        view.graph,
        [figure, _figure(view, "Its mirror image", 1 - split)],
        rows=[*rows, Row("Mirror", 1 - split)],
    )
    return [
        one.moment(f"A bit for each node gives its side. {_ones(split)}"),
        both.moment("Flipping every bit only exchanges the two sides. The same edges are cut."),
    ]


def _ones(split: Array) -> str:
    return f"It has {counted(int(split.sum()), 'one')} and {counted(int((1 - split).sum()), 'zero')}."


def one_point(view: SplitView, a: Array, b: Array) -> Moment:
    """One-point crossover, at the most central point that unbalances the child, if any does."""
    count = len(a)

    def crossed(point: int) -> Array:
        return np.concatenate([a[:point], b[point:]])

    excess = np.abs(2 * (np.cumsum(a, dtype=int) + int(b.sum()) - np.cumsum(b, dtype=int)) - count)
    point = max(range(1, count), key=lambda point: (excess[point - 1] > 1, -abs(2 * point - count)))
    child, ones = crossed(point), int(crossed(point).sum())
    parents = [Row("Parent A", a, range(point)), Row("Parent B", b, range(point, count))]
    sheet = Worksheet(
        "one-point",
        "One-point crossover",
        view.graph,
        [],
        [result(f"The child has {count - ones:,} nodes on side 0, and {ones:,} on side 1")],
        [*parents, Row("Child", child)],
    )
    verdict = "It is not balanced, so it is no solution." if excess[point - 1] > 1 else "It happens to be balanced."
    return sheet.moment(
        f"The child takes {counted(point, 'bit')} from A and the rest from B. {verdict}",
        replace(sheet, lines=[Line("")], rows=[*parents, Row("Child", np.full(count, 2))]),
    )


def parents_beside(view: SplitView, a: Array, b: Array) -> Moment:
    differing = np.flatnonzero(a != aligned(a, b)).tolist()
    figures = [_figure(view, "One split", a), _figure(view, "Another", aligned(a, b), differing)]
    agreement = f"They agree on {len(a) - len(differing):,} of {len(a):,} nodes"
    sheet = Worksheet("parents", "Two parents", view.graph, figures, [result(f"{agreement}; the rest are ringed")])
    return sheet.moment(f"{agreement}, a mirror image counting as the same split.")


def joining(view: SplitView, child: int, before: Sequence[int], after: Sequence[int], caption: str) -> Moment:
    """The population's cuts before a birth and after it."""
    first, last = (listed(map(view.value, alive), 7).replace(" and ", ", ") for alive in (before, after))
    figure = _figure(view, "The child", view.history.genome(child))
    lines = [Line("The population's cuts:"), Line(f"before: {first}"), result(f"after: {last}")]
    return Worksheet("joining", "Replacement", view.graph, [figure], lines).moment(caption)


def repair(view: SplitView, individual: int) -> Moment:
    born, improved = before_local_search(view, individual), view.history.genome(individual)
    moved = np.flatnonzero(born != improved).tolist() if len(born) <= FEW_NODES else []
    figures = [_figure(view, "Before", born), _figure(view, "After", improved, moved)]
    sheet = Worksheet("repair", "Local search", view.graph, figures)
    cuts = " and ".join(map(view.value, view.history.parents(individual)))
    caption = f"Its parents' cuts are {cuts}. " * bool(cuts) + view.build_caption(individual)
    return sheet.moment(caption, replace(sheet, figures=[figures[0], Figure("After: ?", None)]))
