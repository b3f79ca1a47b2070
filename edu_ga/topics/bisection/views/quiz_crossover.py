"""Questions on the hybrid GA and its balance-preserving crossover."""

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.balanced import aligned, balanced, differing_positions
from edu_ga.recording.model import Array
from edu_ga.story.model import Panel
from edu_ga.story.questions import Case
from edu_ga.topics.bisection.model import distance, random_split
from edu_ga.topics.bisection.views.quiz_cases import NAMES, case, diagnosis, one_of, small_graph
from edu_ga.topics.bisection.views.worksheet import Line, Row, Worksheet
from edu_ga.wording import counted, listed


def _parents(rng: Generator, nodes: int = 10, apart: int = 4) -> tuple[Array, Array]:
    """Two splits so far apart, with B mirrored half of the time."""
    a = random_split(nodes, rng)
    b = a.copy()
    for side in range(2):
        b[rng.permutation(np.flatnonzero(a == side))[: apart // 2]] ^= 1
    return a, b ^ np.int8(rng.integers(2))


def _sheet(rng: Generator, rows: dict[str, Array], *lines: str) -> Panel:
    graph = small_graph(rng, len(next(iter(rows.values())))).graph
    return Worksheet("case", "", graph, [], [*map(Line, lines)], [Row(*row) for row in rows.items()]).panel()


def _bits(split: Array) -> str:
    return " ".join(map(str, split))


def _names(nodes: Array) -> str:
    return listed(NAMES[node] for node in nodes)


def child(rng: Generator) -> Case | None:
    a, b = _parents(rng)
    x, y = differing_positions(a, aligned(a, b))
    toss = int(rng.integers(2))
    born, parents = balanced(a, b, np.array([x[toss], y[0]])).genome, {"Parent A": a, "Parent B": b}
    wrong = [
        (_bits(balanced(a, b, np.array([x[toss]])).genome), "That has too few ones. Y must make up the balance."),
        (_bits(balanced(a, b, np.array([x[1 - toss], y[0]])).genome), "Heads is 1, and tails is 0."),
        (
            _bits(balanced(a, b, np.array([y[toss], x[0]])).genome),
            "The coins are for X, where A has 0 and B has 1.",
        ),
    ][: 2 + toss]
    stage = _sheet(
        rng,
        parents,
        f"Coins, from the left: {['heads, tails', 'tails, heads'][toss]}",
        "In Y, the leftmost is drawn",
    )
    why = (
        "B is flipped first. " * (aligned(a, b) is not b) + f"X is {_names(x)}; Y is {_names(y)}, and needs one 1."
    )
    return case(
        "What is the child?", stage, _bits(born), why, wrong, "type", _sheet(rng, parents | {"Child": born})
    )


def ones_for_y(rng: Generator) -> Case | None:
    a, b = _parents(rng, 12, 6)
    heads = int(rng.integers(1, 3))
    x, y = differing_positions(a, b)
    wrong = [
        (str(heads), "Y does not copy X. It makes up what X left short."),
        ("3", "Then the child would have more than six ones."),
        (str(6 - heads), "The ones that the parents share count too."),
    ]
    text = f"The coins for list X give {counted(heads, 'head')}. How many nodes of list Y get a 1?"
    why = f"The parents share 3 ones, X is {_names(x)} and gives {heads}, and six are needed."
    return case(text, _sheet(rng, {"Parent A": a, "Parent B": b}), str(len(y) - heads), why, wrong, "type")


def wrong_child(rng: Generator) -> Case | None:
    a, b = _parents(rng)
    b = aligned(a, b)
    x, y = differing_positions(a, b)
    options = {
        "It is not balanced.": "Count its ones: there are five.",
        "It lost bits that the parents share.": "Wherever the parents agree, it agrees too.",
        "Nothing is wrong.": "Count its ones, and check the bits on which the parents agree.",
    }
    uneven, lost, _ = options
    made, born = one_of(rng, options), balanced(a, b, np.array([rng.choice(x), rng.choice(y)])).genome
    why = "It keeps every shared bit, and has five ones."
    if made == uneven:
        born[y] = rng.integers(2)
        why = f"It has {born.sum()} ones instead of five."
    elif made == lost:
        spoilt = np.sort([rng.choice(np.flatnonzero((a == b) & (a == side))) for side in range(2)])
        born[spoilt] ^= 1
        why = f"It differs at {_names(spoilt)}, where the parents agree."
    stage = _sheet(rng, {"Parent A": a, "Parent B": b, "Child": born})
    return diagnosis(
        "A student's child, before local search. What, if anything, is wrong?", stage, made, why, options
    )


def why_flip(rng: Generator) -> Case | None:
    a, b = _parents(rng, apart=2)
    b = 1 - aligned(a, b)
    wrong = [
        ("Flipping B lowers its cut.", "A mirror image cuts the very same edges."),
        ("It is a mutation, to keep the population varied.", "B is still the same split afterwards."),
        ("Otherwise B would not be balanced.", "B has five ones either way."),
    ]
    why = f"They differ in 8 bits, yet as splits only in {int(distance(a, b))} nodes."
    answer = "B is nearly A's split, with the sides' names exchanged."
    return case(
        "Crossover begins by flipping every bit of this B. Why?",
        _sheet(rng, {"Parent A": a, "Parent B": b}),
        answer,
        why,
        wrong,
    )


def refused(rng: Generator) -> Case | None:
    """A mirror image is a copy too."""
    splits = {f"Cut {cut}": random_split(10, rng) for cut in sorted(rng.choice(np.arange(8, 20), 3, replace=False))}
    best, middle, worst = splits
    if any(
        distance(splits[one], splits[other]) == 0 for one, other in ((best, middle), (middle, worst), (best, worst))
    ):
        return None
    wrong = [
        (
            "It joins, and the worst leaves.",
            f"Flip every bit of it: it is the same split as the one with {middle.lower()}.",
        ),
        ("It joins, and the one with the same cut leaves.", "Only the worst ever leaves to make room."),
        ("It joins, and the population grows.", "The population always stays the same size."),
    ]
    stage = _sheet(rng, splits | {"Child": 1 - splits[middle]})
    text = f"This is the whole population. After local search the child has {middle.lower()}. What happens to it?"
    return case(text, stage, "It is refused.", "It is the mirror image of an individual, and so a copy.", wrong)
