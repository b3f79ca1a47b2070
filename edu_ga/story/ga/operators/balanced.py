"""The five steps of the balance-preserving crossover, told from the parents and the child."""

from collections.abc import Sequence

import numpy as np

from edu_ga.evolution.balanced import aligned, differing_positions
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.story.ga.operators.explainers import Explanation, Names, Spot, Step
from edu_ga.wording import counted


def explain_balanced(parents: Sequence[Array], change: Change, names: Names) -> Explanation:
    a, b, child = parents[0], aligned(*parents), change.genome
    x, y = (positions.tolist() for positions in differing_positions(a, b))
    agreed, apart = np.flatnonzero(a == b).tolist(), int(np.count_nonzero(a != parents[1]))
    heads, picks, ones = int(child[x].sum()), int(child[y].sum()), int(child.sum())

    def takes(positions: list[int]) -> dict[int, Spot | None]:
        return {position: (int(child[position] != a[position]), position) for position in positions}

    def both(positions: list[int]) -> list[Spot]:
        return [(row, position) for position in positions for row in (0, 1)]

    steps = [
        Step(
            "Compare",
            f"The parents differ in {apart:,} of {len(a):,} bits. Flipping every bit of B would only exchange the "
            f"names of the two sides, and leave {counted(len(a) - apart, 'difference')}.",
            marks=both(np.flatnonzero(a != parents[1]).tolist()),
        ),
        _flip(b, bool(change.choices[0]), len(x) + len(y)),
        Step("Keep", f"The child keeps the {counted(len(agreed), 'bit')} on which they agree.", takes(agreed)),
    ]
    title, flipped = "Balance-preserving crossover", "Parent B is flipped to face A. " if change.choices[0] else ""
    if not x and not y:
        return Explanation(title, f"{flipped}The parents are the same split, so the child is a copy of it.", steps)
    steps += [
        Step(
            "Lists X and Y",
            f"The rest form two lists: X has the {counted(len(x), 'position')} where A has 0 and B has "
            f"1, and Y the {len(y):,} where A has 1 and B has 0.",
            marks=both(x + y),
            tags=dict.fromkeys(x, "X") | dict.fromkeys(y, "Y"),
        ),
        Step(
            "Toss for X",
            f"A coin is tossed for each position of X, and gives {counted(heads, 'one')} and "
            f"{counted(len(x) - heads, 'zero')}.",
            takes(x),
            both(x),
        ),
        Step(
            "Balance with Y",
            f"To be balanced the child needs {counted(picks, 'more one')}, placed at random in Y; the rest of Y "
            f"gets 0. It ends with {counted(ones, 'one')} and {counted(len(a) - ones, 'zero')}.",
            takes(y),
            both(y),
        ),
    ]
    summary = (
        f"{flipped}The child keeps the {counted(len(agreed), 'bit')} that its parents share. The other "
        f"{len(x) + len(y):,} are drawn at random, in such a way that the sides stay balanced."
    )
    for name, parent in (("A", a), ("B", b)):
        summary += f" By chance it is {name}'s split again." * np.array_equal(child, parent)
    return Explanation(title, summary, steps)


def _flip(b: Array, flipped: bool, apart: int) -> Step:
    if not flipped:
        return Step("No flip", f"B stays as it is: with {counted(apart, 'difference')}, it faces A already.")
    caption = f"So B is flipped. It is still the same split, but now has {counted(apart, 'difference')} from A."
    return Step("Flip B", caption, rewrites={1: b})
