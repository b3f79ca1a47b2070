"""What a student is asked before a swap is shown."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from edu_ga.story.model import Panel, Question
from edu_ga.topics.bisection.model import FEW_NODES
from edu_ga.topics.bisection.views.captions import pair_text
from edu_ga.topics.bisection.views.gain_table import GainTable
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.wording import number, signed


def asked(text: str, answer: str, mistakes: Iterable[str], stage: Panel | None = None) -> Question | None:
    """A question with the first three mistakes that differ, or None if there are none."""
    wrong = [mistake for mistake in dict.fromkeys(mistakes) if mistake != answer][:3]
    return Question(text, answer, wrong, stage) if wrong else None


def blank_table(picture: Picture) -> Panel:
    return GainTable(picture, blank=True).panel("Each node's D-value is beside its name")


def best_swap(picture: Picture, a: int, b: int) -> Question | None:
    """The wrong pairs are the worse ones with the largest D-values. A large table gets a sum to do instead."""
    graph, picture = picture.graph, replace(picture, marked=())
    if len(graph) > FEW_NODES // 2:
        return swap_gain(picture, a, b)
    left, right = (np.array([n for n in side if n not in picture.locked]) for side in (picture.left, picture.right))
    gains, d_values = graph.gains(picture.split, left, right), graph.d_values(picture.split)
    rows, columns = np.nonzero(gains < gains.max() - graph.noise)
    tempting = sorted(zip(left[rows], right[columns], strict=True), key=lambda pair: -d_values[list(pair)].sum())
    text = f"Which {'free pair' if picture.locked else 'of these swaps'} has the best gain?"
    return asked(
        text, pair_text(picture, a, b), (pair_text(picture, *pair) for pair in tempting), blank_table(picture)
    )


def swap_gain(picture: Picture, a: int, b: int) -> Question | None:
    graph = picture.graph
    first, second = graph.d_values(picture.split)[[a, b]].round(9)
    edge = graph.weight(a, b)
    joined = f"an edge of weight {number(edge)} joins them" if edge else "no edge joins them"
    text = (
        f"{pair_text(picture, a, b)} have D-values of {signed(first)} and {signed(second)}, and {joined}. "
        "What does their swap gain?"
    )
    total = first + second
    answer, *mistakes = (
        signed(round(value, 9))
        for value in (total - 2 * edge, total, total - edge, 2 * edge - total, first - second, max(first, second))
    )
    return asked(text, answer, mistakes, blank_table(replace(picture, marked=(a, b))))
