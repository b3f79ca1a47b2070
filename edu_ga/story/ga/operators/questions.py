"""Asks which child an operator gives. The wrong options are what common slips would give."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from edu_ga.evolution import crossover, mutation
from edu_ga.evolution.balanced import aligned
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.story.ga.operators.explanation import Spot, places, stretch
from edu_ga.story.ga.operators.permutation import ox_rule
from edu_ga.story.model import Panel, Question

LONGEST_OPTION = 44  # letters; of a longer child, one gene is asked for
MOST_LISTED = 6  # more positions than this are marked on the stage, and not named


class WorkedOperator(NamedTuple):
    """An operator's right child, and the children that common slips would give."""

    given: str  # the operator's choices, in words
    right: Change
    slips: Sequence[Change]
    marked: Sequence[int] = ()  # in the first row


def _these(positions: Sequence[int]) -> str:
    return places(positions) if len(positions) <= MOST_LISTED else "the marked positions"


def _cutting(name: str, a: Array, b: Array, choices: list[int]) -> WorkedOperator | None:
    """The crossovers that copy genes where they stand."""
    match name, choices:
        case "one-point", [cut]:
            tries = [(a, b, cut), (b, a, cut), (a, b, cut + 1), (a, b, cut - 1)]
            right, *slips = (crossover.one_point(*each) for each in tries)
            return WorkedOperator(f"One-point crossover starts with A, and cuts after gene {cut}.", right, slips)
        case "two-point", [start, stop]:
            slips = [crossover.two_point(b, a, start, stop), crossover.one_point(a, b, start)]
            slips += [crossover.two_point(a, b, start + 1, stop), crossover.one_point(a, b, stop)]
            given = f"Two-point crossover starts with A, and its cuts mark off {stretch(start, stop)}."
            return WorkedOperator(given, crossover.two_point(a, b, start, stop), slips)
        case "uniform", _:
            from_a = sorted(set(range(len(a))) - set(choices))
            slips = [crossover.uniform(a, b, each) for each in (from_a, choices[1:], choices[:-1])]
            given = f"In uniform crossover, A wins the toss at {_these(from_a)}."
            return WorkedOperator(given, crossover.uniform(a, b, choices), slips, from_a)
    return None


def _ordering(name: str, a: Array, b: Array, choices: list[int]) -> WorkedOperator | None:
    """The crossovers for permutations. Each is easily taken for another."""
    match name, choices:
        case "pmx" | "ox", [start, stop]:
            own, other = (crossover.partially_mapped, crossover.order)[:: 1 if name == "pmx" else -1]
            slips = [other(a, b, start, stop), crossover.two_point(b, a, start, stop)]
            slips += [crossover.position_based(a, b, range(start, stop)), own(b, a, start, stop)]
            given = f"{name.upper()} keeps A's genes at {stretch(start, stop)}"
            given += f"; {ox_rule(stop, len(a))}." if name == "ox" else "."
            return WorkedOperator(given, own(a, b, start, stop), slips)
        case "cx", [start, *_]:
            slips = [crossover.cycle(b, a, start), crossover.uniform(b, a, choices[:-1])]
            slips += [
                crossover.partially_mapped(a, b, start, start + 1),
                crossover.one_point_order(a, b, start + 1),
            ]
            given = f"Cycle crossover starts with A's gene at position {start + 1}."
            return WorkedOperator(given, crossover.cycle(a, b, start), slips, [start])
        case "one-point-order", [cut]:
            slips = [crossover.one_point(a, b, cut), crossover.order(a, b, 0, cut)]
            slips += [crossover.one_point_order(b, a, cut), crossover.partially_mapped(a, b, 0, cut)]
            given = f"One-point order crossover starts with A, and cuts after gene {cut}."
            return WorkedOperator(given, crossover.one_point_order(a, b, cut), slips)
        case "position-based", _:
            slips = [crossover.uniform(b, a, choices), crossover.position_based(b, a, choices)]
            slips += [crossover.position_based(a, b[::-1], choices)]
            given = f"Position-based crossover keeps A's genes at {_these(choices)}."
            return WorkedOperator(given, crossover.position_based(a, b, choices), slips, choices)
    return None


def _mutating(name: str, old: Array, choices: list[int]) -> WorkedOperator | None:
    match name, choices:
        case "flip", _ if old.max() <= 1 and choices:
            slips = [mutation.flip(old, [(position + slip) % len(old) for position in choices]) for slip in (1, -1)]
            slips.append(mutation.flip(old, range(choices[0], len(old))))
            return WorkedOperator(
                f"Bit-flip mutation strikes {_these(choices)}.", mutation.flip(old, choices), slips, choices
            )
        case "swap" | "reinsert", [first, second]:
            low, high = sorted(choices)
            swapped, moved = mutation.swap(old, first, second), mutation.reinsert(old, first, second)
            slips = [swapped, moved, mutation.reinsert(old, second, first), mutation.invert(old, low, high + 1)]
            if name == "swap":
                return WorkedOperator(f"Swap mutation picks {places(choices)}.", swapped, slips, choices)
            return WorkedOperator(
                f"Gene {first + 1} is removed, and put back as gene {second + 1}.", moved, slips, [first]
            )
        case "inversion", [start, stop]:
            slips = [mutation.swap(old, start, stop - 1), mutation.invert(old, start, stop + 1)]
            slips.append(mutation.invert(old, 0, len(old)))
            return WorkedOperator(
                f"Inversion picks {stretch(start, stop)}.", mutation.invert(old, start, stop), slips
            )
        case "displacement", [start, stop, target]:
            slips = [mutation.displace(old, start, stop, place) for place in (target + 1, abs(target - 1))]
            slips.append(mutation.reinsert(old, start, target))
            given = f"The block at {stretch(start, stop)} is displaced to begin at position {target + 1}."
            return WorkedOperator(given, mutation.displace(old, start, stop, target), slips, range(start, stop))
        case "duplication", [start, stop, target]:
            slips = [mutation.displace(old, start, stop, target), mutation.duplicate(old, start, start + 1, target)]
            slips.append(mutation.duplicate(old, target, target + stop - start, start))
            given = f"Duplication copies {stretch(start, stop)} over the genes from position {target + 1} on."
            return WorkedOperator(given, mutation.duplicate(old, start, stop, target), slips, range(start, stop))
    return None


def _balanced(a: Array, b: Array, child: Array, stage: Panel) -> Question | None:
    """Every free bit is a matter of chance, so the question is which child is possible at all."""
    shared = a == aligned(a, b)
    ones, zeros = (np.flatnonzero(shared & (a == bit))[:1].tolist() for bit in (1, 0))
    free = np.flatnonzero(~shared).tolist()
    slips = [
        mutation.flip(child, positions).genome for positions in (free[:1], ones + zeros, free[-1:]) if positions
    ]
    wrong = list(dict.fromkeys(" ".join(map(str, slip)) for slip in slips))
    text = (
        "This crossover flips B if most of its bits differ from A's, keeps the bits that they then share, and "
        "keeps the balance of ones and zeros. Which child could it give?"
    )
    return Question(text, " ".join(map(str, child)), wrong, stage) if wrong else None


def operator_question(
    change: Change, inputs: Sequence[list[str]], child: list[str], stage: Callable[[Sequence[Spot]], Panel]
) -> Question | None:
    """It works on the genes' labels, as a student does, and asks nothing if those do not decide the child."""
    if change.operator == "balanced":
        plain = 2 * len(child) <= LONGEST_OPTION and all(
            2 * row.count("1") == 2 * row.count("0") == len(row) for row in inputs
        )
        return (
            _balanced(np.array(inputs[0], dtype=int), np.array(inputs[1], dtype=int), change.genome, stage([]))
            if plain
            else None
        )
    labels = list(dict.fromkeys(label for row in (*inputs, child) for label in row))
    codes = {label: code for code, label in enumerate(labels)}
    rows, choices = [np.array([codes[label] for label in row]) for row in inputs], list(map(int, change.choices))
    if len(rows) == 1:
        worked = _mutating(change.operator, rows[0], choices)
    else:
        worked = _cutting(change.operator, rows[0], rows[1], choices)
        if worked is None and all(len(set(row)) == len(row) == len(labels) for row in inputs):
            worked = _ordering(change.operator, rows[0], rows[1], choices)
    if worked is None or len(labels) < 2 or [labels[code] for code in worked.right.genome] != child:
        return None
    others = [[labels[code] for code in slip.genome] for slip in worked.slips] + list(inputs)
    if len(" ".join(child)) <= LONGEST_OPTION:
        asked, answer, options = "Which child does that give?", " ".join(child), [" ".join(row) for row in others]
    else:
        place = max(range(len(child)), key=lambda p: (child[p] != inputs[0][p], len({row[p] for row in others})))
        asked, answer = f"Which gene does the child get at position {place + 1}?", child[place]
        options = [row[place] for row in others]
    wrong = [option for option in dict.fromkeys(options) if option != answer][:3]
    waiting = stage([(0, position) for position in worked.marked])
    return Question(f"{worked.given} {asked}", answer, wrong, waiting) if wrong else None
