"""Turns a crossover's recorded choices into steps, gene by gene."""

from collections.abc import Sequence

from edu_ga.evolution.operators import gene_names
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
from edu_ga.wording import counted, listed, number, percent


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
    return Explanation("Uniform crossover", summary, steps)


def _in_order_of_b(
    parents: Sequence[Array], from_a: Sequence[int], reading: Sequence[int], b: list[str]
) -> list[Step]:
    """B is read at the positions in `reading`; the genes that the child lacks fill its gaps in the same order."""
    kept, genes = set(gene_names(parents[0][list(from_a)])), gene_names(parents[1])
    filled = set(from_a)
    gaps = iter([position for position in reading if position not in filled])
    steps: list[Step] = []
    skipped: list[str] = []
    for here in reading:
        if genes[here] in kept:
            skipped.append(b[here])
            continue
        target = next(gaps)
        opening = "Reading on in B" if steps else f"Read B from position {reading[0] + 1}"
        passing = f"skip {listed(skipped)}, which the child has; " if skipped else ""
        caption = f"{opening}: {passing}{b[here]} goes to the next gap, position {target + 1}."
        steps.append(Step(f"Position {target + 1}", caption, {target: (1, here)}, [(1, here)]))
        skipped = []
    return steps


def _one_point_order(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    cut, b = int(change.choices[0]), names(parents[1])
    steps = _one_point(parents, change, names).steps[:2]
    summary = f"The child has A's genes up to position {cut}; the missing ones follow in the order they have in B."
    rest = _in_order_of_b(parents, range(cut), range(len(b)), b)
    return Explanation("One-point order crossover", summary, [*steps, *rest], (cut,))


def _position_based(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    kept, b = [int(position) for position in change.choices], names(parents[1])
    picked = [(0, position) for position in kept]
    steps = [
        Step("Toss", f"A coin is tossed for every position. It picks {places(kept)}.", {}, picked),
        Step("From A", "The child keeps A's genes at the picked positions.", straight_from(0, kept), picked),
        *_in_order_of_b(parents, kept, range(len(b)), b),
    ]
    summary = f"The child keeps A's genes at {places(kept)}; the others fill the gaps in the order they have in B."
    return Explanation("Position-based crossover", summary, steps)


def _cycle(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    a, b = names(parents[0]), names(parents[1])
    positions = [int(position) for position in change.choices]
    steps, arrows = [], []
    for index, here in enumerate(positions):
        closes = index == len(positions) - 1
        following = positions[0 if closes else index + 1]
        arrows.append(((0, here), (1, here)))
        if following != here:
            arrows.append(((1, here), (0, following)))
        opening = f"Start at position {here + 1}: take" if index == 0 else f"At position {here + 1}, take"
        outcome = "the child has that already, so the cycle closes" if closes else f"so fetch {b[here]} from A next"
        caption = f"{opening} {a[here]} from A. That shuts out B's {b[here]} in the same position; {outcome}."
        steps.append(
            Step(f"Gene {index + 1}", caption, straight_from(0, [here]), [(0, here), (1, here)], arrows[-2:])
        )
    rest = sorted(set(range(len(a))) - set(positions))
    if rest:
        caption = f"The other {counted(len(rest), 'position')} take B's genes. None is repeated, and none is lost."
        steps.append(Step("The rest", caption, straight_from(1, rest)))
    summary = (
        f"A cycle of {counted(len(positions), 'position')} takes its genes from A, and the other {len(rest)} "
        "come from B. Every gene keeps a position that it had in a parent."
    )
    if a == b:
        summary = "The two parents have the same genes, so crossover can only copy them."
    return Explanation("Cycle crossover", summary, steps)


def _segment(start: int, stop: int) -> list[Step]:
    return [
        cutting(start, stop),
        Step(
            "Segment",
            f"The child keeps A's {counted(stop - start, 'gene')} between the cuts.",
            straight_from(0, range(start, stop)),
        ),
    ]


def _partially_mapped(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    start, stop = map(int, change.choices)
    b = names(parents[1])
    in_segment = {gene: position for position, gene in enumerate(parents[0].tolist()) if start <= position < stop}
    outside = [position for position in range(len(b)) if not start <= position < stop]
    clashes = [position for position in outside if parents[1][position] in in_segment]
    free = sorted(set(outside) - set(clashes))
    steps = _segment(start, stop)
    if free:
        steps.append(
            Step(
                "From B",
                f"Outside the cuts, B has {counted(len(free), 'gene')} that the child lacks; they "
                "keep their places.",
                straight_from(1, free),
            )
        )
    for position in clashes:
        here, arrows = position, []
        while (there := in_segment.get(parents[1][here])) is not None:
            arrows += [((1, here), (0, there)), ((0, there), (1, there))]
            here = there
        caption = (
            f"B's {b[position]} at position {position + 1} is in the segment already. Following the segment's "
            f"pairs from A to B leads to {b[here]}, which the child lacks."
        )
        steps.append(
            Step(f"Position {position + 1}", caption, {position: (1, here)}, [(1, position), (1, here)], arrows)
        )
    summary = (
        f"A gives {stretch(start, stop)} and B the rest; "
        f"{counted(len(clashes), 'gene')} that would be repeated had to be exchanged."
    )
    return Explanation("Partially mapped crossover", summary, steps, (start, stop))


def _order(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    start, stop = map(int, change.choices)
    b = names(parents[1])
    reading = [*range(stop, len(b)), *range(stop)]
    steps = _segment(start, stop) + _in_order_of_b(parents, range(start, stop), reading, b)
    summary = f"A gives {stretch(start, stop)}; the other genes follow in the order that they have in B."
    return Explanation("Order crossover", summary, steps, (start, stop))


def _blend(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    share = int(change.choices[0]) / 100
    a, b, child = names(parents[0]), names(parents[1]), names(change.genome)
    steps = [Step("Share", f"A random share is drawn: {percent(share, 0)} of the way from A to B.")]
    for p in range(len(a)):
        caption = f"Gene {p + 1} is {a[p]} + {number(share)} × ({b[p]} − {a[p]}), which gives {child[p]}."
        steps.append(Step(f"Gene {p + 1}", caption, {p: None}, [(0, p), (1, p)]))
    summary = f"The child lies on the line from A to B, {percent(share, 0)} of the way along."
    if not 0 <= share <= 1:
        summary += " Overshooting a parent keeps the population from shrinking; no gene may leave its range."
    return Explanation("Blend crossover", summary, steps)


CROSSOVERS: dict[str, Explainer] = {
    "one-point": _one_point,
    "two-point": _two_point,
    "uniform": _uniform,
    "one-point-order": _one_point_order,
    "position-based": _position_based,
    "cx": _cycle,
    "pmx": _partially_mapped,
    "ox": _order,
    "blend": _blend,
}
