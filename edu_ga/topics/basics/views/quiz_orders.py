"""Questions on the operators for permutations."""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from edu_ga.evolution import crossover, mutation
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.scene.colours import category
from edu_ga.scene.genes import Gene
from edu_ga.story.ga.operators.explainers import EXPLAINERS
from edu_ga.story.ga.operators.explanation import stretch
from edu_ga.story.ga.operators.stage import operator_moment
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.story.questions import Case
from edu_ga.topics.basics.methods.inheritance import kept_roads
from edu_ga.topics.basics.views.quiz_parts import distinct, rows_panel, spaced
from edu_ga.topics.basics.views.round_trips import RoundTrips
from edu_ga.wording import listed

TOWNS = "KLMNPQR"
COUNT = len(TOWNS)


def _towns(genome: Array) -> list[str]:
    return [TOWNS[gene] for gene in genome.tolist()]


def _written(genome: Array) -> str:
    return spaced(_towns(genome))


def _parents(rng: Generator) -> tuple[Array, Array, int, int]:
    """With the cuts round three genes, and genes on both sides of them."""
    start = int(rng.integers(1, 3))
    return rng.permutation(COUNT), rng.permutation(COUNT), start, start + 3


def _stage(title: str, a: Array, b: Array, child: Array | None = None, cuts: Sequence[int] = ()) -> Panel:
    rows = {"Parent A": _towns(a), "Parent B": _towns(b)}
    return rows_panel(title, rows if child is None else rows | {"Child": _towns(child)}, cuts)


def _worked(a: Array, b: Array, change: Change) -> list[Moment]:
    def genes(genome: Array) -> list[Gene]:
        return [Gene(TOWNS[gene], category(gene)) for gene in genome.tolist()]

    return [operator_moment([a, b], change, EXPLAINERS[change.operator], genes)]


def pmx(rng: Generator) -> Case | None:
    """One of its repeats needs more than one step."""
    a, b, start, stop = _parents(rng)
    change, below = (
        crossover.partially_mapped(a, b, start, stop),
        dict(zip(a[start:stop], b[start:stop], strict=True)),
    )
    hasty = np.array([below.get(gene, gene) for gene in b])
    hasty[start:stop] = a[start:stop]
    wrong = distinct(_written(change.genome), [
        (_written(hasty), "A replacement can be a repeat too. Go on until the town is new."),
        (_written(crossover.order(a, b, start, stop).genome), "That is OX. PMX leaves B's towns in place."),
        (_written(crossover.partially_mapped(b, a, start, stop).genome), "That child has B's segment, not A's."),
    ])  # fmt: skip
    text, why = (
        "PMX keeps A's segment between the cuts. Which child does it give?",
        "Each repeat follows the segment's pairs.",
    )
    question = Question(
        text, _written(change.genome), wrong or {}, _stage("PMX", a, b, cuts=[start, stop]), why, "type"
    )
    return Case(question, _worked(a, b, change)) if wrong else None


def cx(rng: Generator) -> Case | None:
    a, b, _, _ = _parents(rng)
    change = crossover.cycle(a, b, 0)
    early = crossover.uniform(b, a, list(change.choices)[:-1]).genome
    shuffled = crossover.position_based(a, b[::-1], list(change.choices)).genome
    wrong = distinct(_written(change.genome), [
        (_written(crossover.cycle(b, a, 0).genome), "The cycle's towns come from A, and the rest from B."),
        (_written(early), "The cycle was left one step early, so a town repeats."),
        (_written(shuffled), "Outside the cycle, B's towns keep their positions."),
    ])  # fmt: skip
    if not wrong or not 3 <= len(change.choices) <= 4 or (a == b).any():
        return None
    text = "CX starts with A's town at position 1. Which child does it give?"
    why = f"The cycle runs through positions {listed(int(position) + 1 for position in change.choices)}."
    return Case(
        Question(text, _written(change.genome), wrong, _stage("CX", a, b), why, "type"), _worked(a, b, change)
    )


def wrong_ox(rng: Generator) -> Case | None:
    a, b, start, stop = _parents(rng)
    change, segment = crossover.order(a, b, start, stop), range(start, stop)
    slips = {
        "Only the reading began at position 1": crossover.order(a, np.roll(b, stop), start, stop).genome,
        "Only the filling began at position 1": crossover.position_based(a, np.roll(b, -stop), segment).genome,
        "Both reading and filling began at position 1": crossover.position_based(a, b, segment).genome,
    }
    if len({_written(child) for child in (change.genome, *slips.values())}) < 4:
        return None
    made = list(slips)[rng.integers(3)]
    wrong = {name: f"That slip would give {_written(child)}." for name, child in slips.items() if name != made}
    text = (
        "OX should read B, and fill the gaps, from just after the second cut, wrapping round. What went wrong here?"
    )
    stage, why = _stage("OX", a, b, slips[made], [start, stop]), f"The right child is {_written(change.genome)}."
    return Case(Question(text, made, wrong, stage, why), _worked(a, b, change))


def roads_changed(rng: Generator) -> Case | None:
    trip, start, swapping = rng.permutation(COUNT), int(rng.integers(1, 3)), rng.random() < 0.5
    if swapping:
        change, done = mutation.swap(trip, start, start + 3), f"swaps positions {start + 1} and {start + 4}"
        why, wrong = "Each of the two towns loses the road on both of its sides.", {
            "2": "Two towns move, but each has a road on either side.", "3": "The two towns have no road in common."
        }  # fmt: skip
    else:
        change, done = mutation.invert(trip, start, start + 4), f"reverses {stretch(start, start + 4)}"
        why, wrong = "Only the roads at the segment's two ends are lost.", {
            "4": "Four towns move, but they keep their roads to each other.",
            "3": "The three roads inside are just driven the other way."
        }  # fmt: skip
    wrong["5"] = "The roads between the two ends are kept, whichever way they are driven."
    text = f"A mutation {done} of this round trip. How many of its {COUNT} roads are lost?"
    answer, stage = (
        str(COUNT - kept_roads(change.genome, [trip])),
        rows_panel("A round trip", {"Towns": _towns(trip)}),
    )
    shown = RoundTrips(TOWNS, [trip], change.genome).large("The mutation", ["Before", "After"])
    return Case(Question(text, answer, wrong, stage, why, "type"), [Moment("The mutation", why, shown)])


def not_cx(rng: Generator) -> Case | None:
    a, b, start, stop = _parents(rng)
    child = crossover.partially_mapped(a, b, start, stop).genome
    strays = np.flatnonzero((child != a) & (child != b)).tolist()
    if len(strays) != 1:
        return None
    others = rng.choice(np.delete(np.arange(COUNT), strays), 3, replace=False).tolist()
    wrong = {
        f"position {p + 1}": f"Parent {'A' if child[p] == a[p] else 'B'} has {TOWNS[child[p]]} there too."
        for p in others
    }
    why = f"CX takes every position's town from a parent, and neither has {TOWNS[child[strays[0]]]} there."
    text, stage = (
        "This child is valid, yet CX cannot have made it. Which position proves that?",
        _stage("Which crossover?", a, b, child),
    )
    return Case(Question(text, f"position {strays[0] + 1}", wrong, stage, why), [Moment("Not CX", why, stage)])


def harmless_cut(rng: Generator) -> Case | None:
    """The parents have the same towns before one cut."""
    a, safe = rng.permutation(COUNT), int(rng.integers(2, 6))
    b = np.r_[rng.permutation(a[:safe]), rng.permutation(a[safe:])]
    repeated = {cut: sorted(set(_towns(a[:cut])) & set(_towns(b[cut:]))) for cut in range(2, 6) if cut != safe}
    if not all(repeated.values()) or (a == b)[:safe].all() or (a == b)[safe:].all():
        return None
    wrong = {f"after gene {cut}": f"The child would have {listed(towns)} twice." for cut, towns in repeated.items()}
    text = "One-point crossover usually breaks a round trip. Which cut gives these parents a valid child?"
    why = f"Both have the same {safe} towns before that cut, so nothing repeats."
    question = Question(text, f"after gene {safe}", wrong, _stage("Two round trips", a, b), why)
    return Case(question, _worked(a, b, crossover.one_point(a, b, safe)))
