"""Turns a crossover's recorded choices into steps, gene by gene."""

import math
from collections.abc import Sequence

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.story.ga.operators.explanation import (
    Explainer,
    Explanation,
    Names,
    Step,
    cutting,
    places,
    straight_from,
    stretch,
)
from edu_ga.wording import counted, number, percent


def _one_point(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    cut, a, b = int(change.choices[0]), names(parents[0]), names(parents[1])
    head, tail = range(min(cut, len(a))), range(cut, len(a))
    steps = [
        Step("Cut", f"A cut falls after gene {cut}."),
        Step("From A", f"The child takes A's {counted(len(head), 'gene')} before the cut.", straight_from(0, head)),
        Step("From B", f"It takes B's {counted(len(tail), 'gene')} after the cut.", straight_from(1, tail)),
    ]
    same = " The parents are the same, so the child is too." if a == b else ""
    summary = (
        f"The parents are cut after gene {cut}: the child has A's genes before the cut and B's after it.{same}"
    )
    return Explanation("One-point crossover", summary, steps, (cut,))


def _two_point(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    start, stop = map(int, change.choices)
    outside = [*range(start), *range(stop, len(parents[0]))]
    steps = [
        cutting(start, stop),
        Step(
            "From A",
            f"The child takes A's {counted(len(outside), 'gene')} outside the cuts.",
            straight_from(0, outside),
        ),
        Step(
            "From B",
            f"It takes B's {counted(stop - start, 'gene')} between them.",
            straight_from(1, range(start, stop)),
        ),
    ]
    summary = f"Two cuts mark off {stretch(start, stop)}: the child has B's genes there, and A's everywhere else."
    return Explanation("Two-point crossover", summary, steps, (start, stop))


def _uniform(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    tails = [int(position) for position in change.choices]
    heads = sorted(set(range(len(parents[0]))) - set(tails))
    picked = [(0, position) for position in heads] + [(1, position) for position in tails]
    steps = [
        Step("Toss", "A coin is tossed for every position, to say which parent gives that gene.", {}, picked),
        Step("From A", f"A wins {places(heads)}.", straight_from(0, heads), picked[: len(heads)]),
        Step("From B", f"B wins {places(tails)}.", straight_from(1, tails), picked[len(heads) :]),
    ]
    summary = f"A coin is tossed for every position: {len(heads)} of the genes come from A, {len(tails)} from B."
    return Explanation("Uniform crossover", summary, steps, given=picked)


def _blend(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    share = int(change.choices[0]) / 100
    a, b, child = names(parents[0]), names(parents[1]), names(change.genome)
    steps = [Step("Share", f"A random share is drawn: {percent(share, 0)} of the way from A to B.")]
    for p in range(len(a)):
        caption = f"Gene {p + 1} is {a[p]} + {number(share)} × ({b[p]} − {a[p]}), which gives {child[p]}."
        if not math.isclose(
            parents[0][p] + share * (parents[1][p] - parents[0][p]), change.genome[p], abs_tol=1e-9
        ):
            caption = f"Gene {p + 1} would leave its range, so it stops at the edge, {child[p]}."
        steps.append(Step(f"Gene {p + 1}", caption, {p: None}, [(0, p), (1, p)]))
    summary = f"The child lies on the line from A to B, {percent(share, 0)} of the way along."
    if not 0 <= share <= 1:
        summary += " Overshooting a parent keeps the population from shrinking; no gene may leave its range."
    return Explanation("Blend crossover", summary, steps)


CROSSOVERS: dict[str, Explainer] = {
    "one-point": _one_point,
    "two-point": _two_point,
    "uniform": _uniform,
    "blend": _blend,
}
