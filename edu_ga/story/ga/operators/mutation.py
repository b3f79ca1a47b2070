"""Turns a mutation's recorded choices into steps, gene by gene."""

from collections.abc import Sequence
from dataclasses import replace

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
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
from edu_ga.wording import listed


def _moves(step: Step) -> list[tuple[Spot, Spot]]:
    """An arrow for each gene that a step moves, if they are few."""
    moves = [(spot, (1, position)) for position, spot in step.takes.items() if spot]
    return moves if len(moves) <= 6 else []


def _swap(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    first, second = map(int, change.choices)
    genes, picked = names(before[0]), [(0, first), (0, second)]
    others = [position for position in range(len(genes)) if position not in (first, second)]
    steps = [
        Step(
            "Pick",
            f"Positions {first + 1} and {second + 1} are picked at random; the others stay.",
            straight_from(0, others),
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
    return Explanation("Swap mutation", summary, steps, given=picked, arrows=_moves(steps[-1]))


def _reset(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    old, new = names(before[0]), names(change.genome)
    hit = [int(position) for position in change.choices]
    which = f"{'gene' if len(hit) == 1 else 'genes'} {listed(position + 1 for position in hit)}"
    kept = straight_from(0, sorted(set(range(len(old))) - set(hit)))
    steps = [
        Step(
            "Pick", f"Each gene has its own chance to mutate. Here it strikes {which}.", kept, [(0, p) for p in hit]
        )
    ]
    steps += [
        Step(f"Gene {p + 1}", f"Gene {p + 1} changes from {old[p]} to {new[p]}.", {p: None}, [(0, p)]) for p in hit
    ]
    return Explanation("Mutation", f"Mutation gives a new value to {which}.", steps, given=steps[0].marks)


def _flip(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    hit = [int(position) for position in change.choices]
    summary = f"Each bit has its own chance to flip, from 0 to 1 or back. It happens at {places(hit)}."
    return replace(_reset(before, change, names), title="Bit-flip mutation", summary=summary)


def _moved(before: Array, start: int, stop: int, target: int, names: Names) -> list[Step]:
    """The steps of moving a block of genes."""
    genes, block = names(before), [(0, position) for position in range(start, stop)]
    others = [*range(start), *range(stop, len(genes))]
    shifted = {place + len(block) * (place >= target): (0, source) for place, source in enumerate(others)}
    what = genes[start] if len(block) == 1 else f"the block from {genes[start]} to {genes[stop - 1]}"
    gap = stretch(target, target + len(block))
    return [
        Step("Remove", f"Chance picks {what}, at {stretch(start, stop)}, to be taken out.", {}, block),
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
    steps = _moved(before[0], source, source + 1, target, names)
    return Explanation("Remove and reinsert", summary, steps, given=steps[0].marks, arrows=_moves(steps[-1]))


def _displacement(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    start, stop, target = map(int, change.choices)
    summary = f"A mutation moves the block at {stretch(start, stop)} so that it begins at position {target + 1}."
    steps = _moved(before[0], start, stop, target, names)
    return Explanation("Displacement", summary, steps, given=steps[0].marks, arrows=_moves(steps[-1]))


def _duplication(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    start, stop, target = map(int, change.choices)
    block, over = [(0, position) for position in range(start, stop)], stretch(target, target + stop - start)
    kept = [position for position in range(len(before[0])) if not target <= position < target + len(block)]
    steps = [
        Step(
            "Pick", f"Chance picks {stretch(start, stop)} to be copied, over {over}.", straight_from(0, kept), block
        ),
        Step(
            "Copy",
            f"The copy goes to {over}. The genes that were there are overwritten.",
            dict(enumerate(block, target)),
            block,
        ),
    ]
    summary = f"A mutation copies the genes at {stretch(start, stop)} over those at {over}."
    return Explanation("Duplication", summary, steps, given=block, arrows=_moves(steps[-1]))


def _inversion(before: Sequence[Array], change: Change, names: Names) -> Explanation:
    start, stop = map(int, change.choices)
    block, outside = [(0, p) for p in range(start, stop)], [*range(start), *range(stop, len(before[0]))]
    steps = [
        Step(
            "Cut", f"{cutting(start, stop).caption} The genes outside them stay.", straight_from(0, outside), block
        ),
        Step(
            "Reverse", "The genes between the cuts go back in reverse.", dict(enumerate(block[::-1], start)), block
        ),
    ]
    summary = f"A mutation reverses the genes at {stretch(start, stop)}."
    return Explanation("Inversion", summary, steps, (start, stop), arrows=_moves(steps[-1]))


MUTATIONS: dict[str, Explainer] = {
    "swap": _swap,
    "reset": _reset,
    "flip": _flip,
    "reinsert": _reinsert,
    "inversion": _inversion,
    "displacement": _displacement,
    "duplication": _duplication,
}
