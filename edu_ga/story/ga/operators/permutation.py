"""Turns the recorded choices of a crossover for permutations into steps, gene by gene."""

from collections.abc import Sequence

from edu_ga.evolution.operators import gene_names
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.story.ga.operators.crossover import CROSSOVERS
from edu_ga.story.ga.operators.explanation import (
    Explainer,
    Explanation,
    Names,
    Spot,
    Step,
    cutting,
    places,
    straight_from,
    stretch,
)
from edu_ga.wording import counted, listed

MOST_WORKED = 12  # genes; the working of a longer chromosome would not fit on a line


def ox_rule(stop: int, length: int) -> str:
    """Where OX begins to read and to fill, and that it wraps: without these the child is another."""
    if stop == length:
        return "the second cut is at the end, so B is read and the gaps are filled from position 1"
    return f"B is read and the gaps are filled from position {stop + 1}, wrapping round to position 1"


def _chain(items: Sequence[object]) -> str:
    return " → ".join(map(str, items if len(items) <= 8 else [*items[:4], "…", *items[-2:]]))


def _in_order_of_b(
    parents: Sequence[Array], from_a: Sequence[int], reading: Sequence[int], b: list[str]
) -> tuple[list[Step], str]:
    """B is read at the positions in `reading`; the genes that the child lacks fill its gaps in the same order.

    Returns the steps, and the working that they share.
    """
    kept, genes = set(gene_names(parents[0][list(from_a)])), gene_names(parents[1])
    filled = set(from_a)
    gaps = iter([position for position in reading if position not in filled])
    lacking = " ".join(b[here] for here in reading if genes[here] not in kept) or "none"
    read = " ".join(f"({b[here]})" if genes[here] in kept else b[here] for here in reading)
    working = f"B from position {reading[0] + 1}:  {read}   →   {lacking}"
    working *= len(b) <= MOST_WORKED
    steps: list[Step] = []
    skipped: list[str] = []
    last_read = last_filled = -1
    for here in reading:
        if genes[here] in kept:
            skipped.append(b[here])
            continue
        target = next(gaps)
        opening = "Reading on in B" if steps else f"Read B from position {reading[0] + 1}"
        opening += ", wrapping round to its start" * (here < reading[0] <= (last_read if steps else reading[0]))
        passing = f"skip {listed(skipped)}, which the child has; " if skipped else ""
        gap = "the next gap, round at" if target < last_filled else "the next gap," if steps else "the gap at"
        caption = f"{opening}: {passing}{b[here]} goes to {gap} position {target + 1}."
        arrow = ((1, here), (2, target))
        steps.append(
            Step(f"Position {target + 1}", caption, {target: (1, here)}, [(1, here)], [arrow], working=working)
        )
        skipped, last_read, last_filled = [], here, target
    return steps, working


def _one_point_order(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    cut, b = int(change.choices[0]), names(parents[1])
    steps = CROSSOVERS["one-point"](parents, change, names).steps[:2]
    summary = f"The child has A's genes up to position {cut}; the missing ones follow in the order they have in B."
    rest, working = _in_order_of_b(parents, range(cut), range(len(b)), b)
    return Explanation("One-point order crossover", summary, [*steps, *rest], (cut,), working=working)


def _position_based(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    kept, b = [int(position) for position in change.choices], names(parents[1])
    picked = [(0, position) for position in kept]
    rest, working = _in_order_of_b(parents, kept, range(len(b)), b)
    steps = [
        Step("Toss", f"A coin is tossed for every position. It picks {places(kept)}.", {}, picked),
        Step("From A", "The child keeps A's genes at the picked positions.", straight_from(0, kept), picked),
        *rest,
    ]
    summary = f"The child keeps A's genes at {places(kept)}; the others fill the gaps from the left, in B's order."
    return Explanation("Position-based crossover", summary, steps, given=picked, working=working)


def _cycle(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    a, b = names(parents[0]), names(parents[1])
    positions = [int(position) for position in change.choices]
    numbers = [position + 1 for position in (*positions, positions[0])]
    steps, arrows = [], list[tuple[Spot, Spot]]()
    for index, here in enumerate(positions):
        closes = index == len(positions) - 1
        following = positions[0 if closes else index + 1]
        arrows.append(((0, here), (1, here)))
        if following != here:
            arrows.append(((1, here), (0, following)))
        opening = f"Start at position {here + 1}: take" if index == 0 else f"At position {here + 1}, take"
        outcome = (
            "the child has that already, so the cycle closes"
            if closes
            else f"so {b[here]} must come from A, at position {following + 1}"
        )
        caption = f"{opening} {a[here]} from A. That shuts out B's {b[here]} in the same position; {outcome}."
        marks, working = [(0, here), (1, here)], f"the cycle's positions:  {_chain(numbers[: index + 2])}"
        steps.append(
            Step(f"Gene {index + 1}", caption, straight_from(0, [here]), marks, arrows[-2:], working=working)
        )
    rest, working = sorted(set(range(len(a))) - set(positions)), steps[-1].working
    if rest:
        caption = f"B fills the other {counted(len(rest), 'position')}. No gene is repeated, and none is lost."
        steps.append(Step("The rest", caption, straight_from(1, rest), working=working))
    others = f", and the other {len(rest)} come from B" if rest else ": all of them, so the child is a copy of A"
    summary = (
        f"A cycle of {counted(len(positions), 'position')} takes its genes from A{others}. "
        "Every gene keeps a position that it had in a parent."
    )
    if a == b:
        summary = "The two parents have the same genes, so crossover can only copy them."
    traced = arrows if len(positions) <= 5 else []
    return Explanation("Cycle crossover", summary, steps, given=[(0, positions[0])], arrows=traced, working=working)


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
    a, b = names(parents[0]), names(parents[1])
    in_segment = {gene: position for position, gene in enumerate(parents[0].tolist()) if start <= position < stop}
    outside = [position for position in range(len(b)) if not start <= position < stop]
    clashes = [position for position in outside if parents[1][position] in in_segment]
    free = sorted(set(outside) - set(clashes))
    pairs = ",   ".join(f"{a[position]} → {b[position]}" for position in range(start, stop))
    working = f"the segment's pairs:  {pairs}" * (stop - start <= MOST_WORKED // 2)
    steps = _segment(start, stop)
    if free:
        caption = f"Outside the cuts, the child copies from B what it still lacks: {counted(len(free), 'gene')}."
        steps.append(Step("From B", caption, straight_from(1, free)))
    for position in clashes:
        here, arrows, chain = position, [], [b[position]]
        while (there := in_segment.get(parents[1][here])) is not None:
            arrows += [((1, here), (0, there)), ((0, there), (1, there))]
            here = there
            chain.append(b[here])
        caption = (
            f"B's {b[position]} at position {position + 1} is in the child already. Follow the segment's pairs "
            f"to a gene that the child lacks: {_chain(chain)}."
        )
        marks = [(1, position), (1, here)]
        steps.append(
            Step(f"Position {position + 1}", caption, {position: (1, here)}, marks, arrows, working=working)
        )
    exchanged = f"{counted(len(clashes), 'gene')} that would be repeated had to be exchanged"
    summary = f"A gives {stretch(start, stop)} and B the rest; {exchanged if clashes else 'no gene is repeated'}."
    return Explanation("Partially mapped crossover", summary, steps, (start, stop), working=working)


def _order(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    start, stop = map(int, change.choices)
    b = names(parents[1])
    rest, working = _in_order_of_b(parents, range(start, stop), [*range(stop, len(b)), *range(stop)], b)
    summary = f"A gives {stretch(start, stop)}. For the other genes, {ox_rule(stop, len(b))}."
    arrows = [arrow for step in rest for arrow in step.arrows] if len(rest) <= 6 else []
    return Explanation(
        "Order crossover", summary, _segment(start, stop) + rest, (start, stop), arrows=arrows, working=working
    )


PERMUTATION_CROSSOVERS: dict[str, Explainer] = {
    "one-point-order": _one_point_order,
    "position-based": _position_based,
    "cx": _cycle,
    "pmx": _partially_mapped,
    "ox": _order,
}
