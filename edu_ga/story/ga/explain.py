"""Turns an operator's recorded choices into steps, gene by gene."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.wording import counted, listed

Spot = tuple[int, int]  # (row, position); rows count the inputs from 0
Names = Callable[[Array], list[str]]  # the labels of a genome's genes


@dataclass(frozen=True)
class Step:
    label: str
    caption: str
    # The child's positions filled in this step, each from a spot, or from None for a new value.
    takes: Mapping[int, Spot | None] = field(default_factory=dict)
    marks: Sequence[Spot] = ()
    arrows: Sequence[tuple[Spot, Spot]] = ()


@dataclass(frozen=True)
class Explanation:
    title: str
    summary: str  # the caption for the operator as a whole
    steps: Sequence[Step]
    cuts: Sequence[int] = ()  # lines before these positions


Explainer = Callable[[Sequence[Array], Change, Names], Explanation]


def _from(row: int, positions: Sequence[int]) -> dict[int, Spot | None]:
    return {position: (row, position) for position in positions}


def _one_point(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    cut, a, b = int(change.choices[0]), names(parents[0]), names(parents[1])
    head, tail = range(min(cut, len(a))), range(cut, len(a))
    steps = [
        Step("Cut", f"A random cut falls after gene {cut}."),
        Step("From A", f"The child takes A's {counted(len(head), 'gene')} before the cut.", _from(0, head)),
        Step("From B", f"It takes B's {counted(len(tail), 'gene')} after the cut.", _from(1, tail)),
    ]
    same = " The parents are the same, so the child is too." if a == b else ""
    summary = (
        f"The parents are cut after gene {cut}: the child has A's genes before the cut and B's after it.{same}"
    )
    return Explanation("One-point crossover", summary, steps, (cut,))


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
        steps.append(Step(f"Gene {index + 1}", caption, _from(0, [here]), [(0, here), (1, here)], arrows[-2:]))
    rest = sorted(set(range(len(a))) - set(positions))
    if rest:
        caption = f"The other {counted(len(rest), 'position')} take B's genes. None is repeated, and none is lost."
        steps.append(Step("The rest", caption, _from(1, rest)))
    summary = (
        f"A cycle of {counted(len(positions), 'position')} takes its genes from A, and the other {len(rest)} "
        "come from B. Every gene keeps a position that it had in a parent."
    )
    if a == b:
        summary = "The two parents have the same genes, so crossover can only copy them."
    return Explanation("Cycle crossover", summary, steps)


def _segment(start: int, stop: int) -> list[Step]:
    return [
        Step("Cut", f"Two random cuts mark off positions {start + 1} to {stop}."),
        Step(
            "Segment",
            f"The child keeps A's {counted(stop - start, 'gene')} between the cuts.",
            _from(0, range(start, stop)),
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
                _from(1, free),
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
        f"Positions {start + 1} to {stop} come from A and the rest from B; "
        f"{counted(len(clashes), 'gene')} that would be repeated had to be exchanged."
    )
    return Explanation("Partially mapped crossover", summary, steps, (start, stop))


def _order(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    start, stop = map(int, change.choices)
    b, kept = names(parents[1]), set(parents[0][start:stop].tolist())
    steps, skipped, target = _segment(start, stop), [], stop
    for here in ((stop + offset) % len(b) for offset in range(len(b))):
        if parents[1][here] in kept:
            skipped.append(b[here])
            continue
        target %= len(b)
        passing = f"skip {listed(skipped)}, which the child has; " if skipped else ""
        caption = (
            f"Reading B on from the second cut: {passing}{b[here]} goes to the next gap, position {target + 1}."
        )
        steps.append(Step(f"Position {target + 1}", caption, {target: (1, here)}, [(1, here)]))
        skipped, target = [], target + 1
    summary = (
        f"Positions {start + 1} to {stop} come from A; the other genes follow in the order that they have in B."
    )
    return Explanation("Order crossover", summary, steps, (start, stop))


def _swap(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    first, second = map(int, change.choices)
    genes, picked = names(before[0]), [(0, first), (0, second)]
    others = [position for position in range(len(genes)) if position not in (first, second)]
    steps = [
        Step(
            "Pick",
            f"Positions {first + 1} and {second + 1} are picked at random; the others stay.",
            _from(0, others),
            picked,
        ),
        Step(
            "Swap",
            f"Their genes, {genes[first]} and {genes[second]}, change places.",
            {first: picked[1], second: picked[0]},
            picked,
        ),
    ]
    summary = f"A mutation swaps {genes[first]} and {genes[second]}, at positions {first + 1} and {second + 1}."
    return Explanation("Swap mutation", summary, steps)


def _reset(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    old, new = names(before[0]), names(change.genome)
    hit = [int(position) for position in change.choices]
    which = f"{'gene' if len(hit) == 1 else 'genes'} {listed(position + 1 for position in hit)}"
    kept = _from(0, sorted(set(range(len(old))) - set(hit)))
    steps = [
        Step(
            "Pick", f"Each gene has its own chance to mutate. Here it strikes {which}.", kept, [(0, p) for p in hit]
        )
    ]
    steps += [
        Step(f"Gene {p + 1}", f"Gene {p + 1} changes from {old[p]} to {new[p]}.", {p: None}, [(0, p)]) for p in hit
    ]
    return Explanation("Mutation", f"Mutation gives a new value to {which}.", steps)


EXPLAINERS: dict[str, Explainer] = {
    "one-point": _one_point,
    "cx": _cycle,
    "pmx": _partially_mapped,
    "ox": _order,
    "swap": _swap,
    "reset": _reset,
}
