"""Turns an operator's recorded choices into steps, gene by gene."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from edu_ga.evolution.operators import identities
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
    # These two last from this step on: the genome that an input row becomes, and a letter for a position.
    rewrites: Mapping[int, Array] = field(default_factory=dict)
    tags: Mapping[int, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Explanation:
    title: str
    summary: str  # the caption for the operator as a whole
    steps: Sequence[Step]
    cuts: Sequence[int] = ()  # lines before these positions


Explainer = Callable[[Sequence[Array], Change, Names], Explanation]


def _from(row: int, positions: Sequence[int]) -> dict[int, Spot | None]:
    return {position: (row, position) for position in positions}


def _places(positions: Sequence[int]) -> str:
    """'position 3', 'positions 1, 4 and 5'."""
    noun = "position" if len(positions) == 1 else "positions"
    return f"{noun} {listed(position + 1 for position in positions)}" if positions else "no position"


def _stretch(start: int, stop: int) -> str:
    return f"position {stop}" if stop - start == 1 else f"positions {start + 1} to {stop}"


def _cuts(start: int, stop: int) -> Step:
    return Step("Cut", f"Two random cuts mark off {_stretch(start, stop)}.")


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


def _two_point(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    start, stop = map(int, change.choices)
    outside = [*range(start), *range(stop, len(parents[0]))]
    steps = [
        _cuts(start, stop),
        Step("From A", f"The child takes A's {counted(len(outside), 'gene')} outside the cuts.", _from(0, outside)),
        Step("From B", f"It takes B's {counted(stop - start, 'gene')} between them.", _from(1, range(start, stop))),
    ]
    summary = f"Two cuts mark off {_stretch(start, stop)}: the child has B's genes there, and A's everywhere else."
    return Explanation("Two-point crossover", summary, steps, (start, stop))


def _uniform(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    tails = [int(position) for position in change.choices]
    heads = sorted(set(range(len(parents[0]))) - set(tails))
    picked = [(0, position) for position in heads] + [(1, position) for position in tails]
    steps = [
        Step("Toss", "A coin is tossed for every position, to say which parent gives that gene.", {}, picked),
        Step("From A", f"A wins {_places(heads)}.", _from(0, heads), picked[: len(heads)]),
        Step("From B", f"B wins {_places(tails)}.", _from(1, tails), picked[len(heads) :]),
    ]
    summary = f"A coin is tossed for every position: {len(heads)} of the genes come from A, {len(tails)} from B."
    return Explanation("Uniform crossover", summary, steps)


def _in_order_of_b(
    parents: Sequence[Array], from_a: Sequence[int], reading: Sequence[int], b: list[str]
) -> list[Step]:
    """B is read at the positions in `reading`; the genes that the child lacks fill its gaps in the same order."""
    kept, genes = set(identities(parents[0][list(from_a)])), identities(parents[1])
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
        Step("Toss", f"A coin is tossed for every position. It picks {_places(kept)}.", {}, picked),
        Step("From A", "The child keeps A's genes at the picked positions.", _from(0, kept), picked),
        *_in_order_of_b(parents, kept, range(len(b)), b),
    ]
    summary = f"The child keeps A's genes at {_places(kept)}; the others fill the gaps in the order they have in B."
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
        _cuts(start, stop),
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
    b = names(parents[1])
    reading = [*range(stop, len(b)), *range(stop)]
    steps = _segment(start, stop) + _in_order_of_b(parents, range(start, stop), reading, b)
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


def _flip(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    hit = [int(position) for position in change.choices]
    summary = f"Each bit has its own small chance to flip, from 0 to 1 or back. It happens at {_places(hit)}."
    return Explanation("Bit-flip mutation", summary, _reset(before, change, names).steps)


def _moved(before: Array, start: int, stop: int, target: int, names: Names) -> list[Step]:
    """The steps of moving a block of genes."""
    genes, block = names(before), [(0, position) for position in range(start, stop)]
    others = [*range(start), *range(stop, len(genes))]
    shifted = {place + len(block) * (place >= target): (0, source) for place, source in enumerate(others)}
    what = genes[start] if len(block) == 1 else f"the block from {genes[start]} to {genes[stop - 1]}"
    gap = _stretch(target, target + len(block))
    return [
        Step("Remove", f"Chance picks {what}, at {_stretch(start, stop)}, to be taken out.", {}, block),
        Step(
            "Make room", f"The others keep their order, and leave a gap at a random place: {gap}.", shifted, block
        ),
        Step("Reinsert", f"Now {what} goes into the gap.", dict(enumerate(block, target)), block),
    ]


def _reinsert(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    source, target = map(int, change.choices)
    summary = (
        f"A mutation takes {names(before[0])[source]} out of position {source + 1} and puts it back at position "
        f"{target + 1}; the genes between slide along."
    )
    return Explanation("Remove and reinsert", summary, _moved(before[0], source, source + 1, target, names))


def _displacement(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    start, stop, target = map(int, change.choices)
    summary = f"A mutation moves the block at {_stretch(start, stop)} so that it begins at position {target + 1}."
    return Explanation("Displacement", summary, _moved(before[0], start, stop, target, names))


def _inversion(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    start, stop = map(int, change.choices)
    block, outside = [(0, p) for p in range(start, stop)], [*range(start), *range(stop, len(before[0]))]
    steps = [
        Step("Cut", f"{_cuts(start, stop).caption} The genes outside them stay.", _from(0, outside), block),
        Step(
            "Reverse", "The genes between the cuts go back in reverse.", dict(enumerate(block[::-1], start)), block
        ),
    ]
    return Explanation(
        "Inversion", f"A mutation reverses the genes at {_stretch(start, stop)}.", steps, (start, stop)
    )


EXPLAINERS: dict[str, Explainer] = {
    "one-point": _one_point,
    "two-point": _two_point,
    "uniform": _uniform,
    "one-point-order": _one_point_order,
    "position-based": _position_based,
    "cx": _cycle,
    "pmx": _partially_mapped,
    "ox": _order,
    "swap": _swap,
    "reset": _reset,
    "flip": _flip,
    "reinsert": _reinsert,
    "inversion": _inversion,
    "displacement": _displacement,
}
