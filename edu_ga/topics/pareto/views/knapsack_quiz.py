"""Questions on greedy repair, each with six new items and a load that is too heavy."""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from edu_ga.recording.model import Array
from edu_ga.story.model import Moment, Question
from edu_ga.story.questions import Case
from edu_ga.topics.pareto.model import Knapsack
from edu_ga.topics.pareto.views.packing import Packing
from edu_ga.wording import listed, number

NAMES = ("lamp", "axe", "pan", "book", "flask", "tarp")
EVEN = 0.5
NO_REFILL, BY_WEIGHT, BY_VALUE = "Did not refill", "Ranked by lightness alone", "Ranked by value alone"
SLIPS = {
    NO_REFILL: "That is the load before the room is filled again.",
    BY_WEIGHT: "That comes of ranking the items by weight alone.",
    BY_VALUE: "That comes of ranking by value, without dividing by weight.",
}


def _heavy_load(rng: Generator) -> Packing | None:
    return next(filter(None, (_drawn_load(rng) for _ in range(30))), None)


def _drawn_load(rng: Generator) -> Packing | None:
    """The two values have equal totals, so an item's worth is just their mean over its weight."""
    means, leanings = rng.permutation(np.arange(2, 10))[:6], rng.integers(0, 3, 3)
    leanings, genome = rng.permutation(np.r_[leanings, -leanings]), rng.permutation([1, 1, 1, 1, 0, 0])
    values = np.column_stack([means + leanings, means - leanings]).astype(float)
    knapsack = Knapsack(NAMES, rng.permutation(6) + 1.0, values, 11, ("comfort", "safety"))
    worth = values.mean(axis=1) / knapsack.weights
    if knapsack.weight(genome) <= knapsack.capacity or np.diff(np.sort(worth)).min() < 0.08:
        return None
    tops = np.r_[knapsack.weight(genome), values.sum(axis=0)]
    return Packing(knapsack, ("weight", *knapsack.value_names), genome, tops, worth=worth)


def _repaired(load: Packing, ranking: Array | None = None) -> tuple[Array, list[int]]:
    """The genome after greedy repair, or with the items ranked otherwise; and the bits that were turned."""
    knapsack = load.knapsack
    if ranking is not None:
        knapsack = replace(knapsack, values=np.outer(ranking * knapsack.weights, (1, 1)))
    change = knapsack.repack(load.genome, EVEN)
    assert change
    return change.genome, [int(item) for item in change.choices]


def _outcomes(load: Packing) -> dict[str, str] | None:
    """The chromosome after a sound repair, under "", and after each slip. None unless all differ."""
    (right, turned), knapsack = _repaired(load), load.knapsack
    means = knapsack.values.mean(axis=1)
    if len(set(turned)) < len(turned):
        return None
    genomes = {
        "": right,
        NO_REFILL: right * load.genome,
        BY_WEIGHT: _repaired(load, 1 / knapsack.weights)[0],
        BY_VALUE: _repaired(load, means)[0],
    }
    written = {slip: " ".join(map(str, genome)) for slip, genome in genomes.items()}
    return written if len(set(written.values())) >= 3 and list(written.values()).count(written[""]) == 1 else None


def _steps(load: Packing) -> list[Moment]:
    steps, genome = [], load.genome
    for item in _repaired(load)[1]:
        genome = genome ^ (np.arange(len(genome)) == item)
        caption = f"{'In goes' if genome[item] else 'Out comes'} the {NAMES[item]}."
        steps.append(Moment("Repair", caption, replace(load, genome=genome, marked=item).panel("Greedy repair")))
    return steps


def _told(load: Packing) -> str:
    turned = _repaired(load)[1]
    out, back = (listed(NAMES[item] for item in turned if load.genome[item] == bit) for bit in (1, 0))
    return f"Out, least worth first: {out}. In, most worth first: {back or 'nothing fits'}."


def first_out(rng: Generator) -> Case | None:
    if not (load := _heavy_load(rng)) or load.worth is None:
        return None
    knapsack, worth, packed = load.knapsack, load.worth, np.flatnonzero(load.genome).tolist()
    answer = _repaired(load)[1][0]
    if answer in (
        max(packed, key=knapsack.weights.__getitem__),
        min(packed, key=knapsack.values.sum(axis=1).__getitem__),
    ):
        return None
    wrong = {
        NAMES[item]: f"Its worth is {number(worth[item], 3)}, and another's is less."
        for item in packed
        if item != answer
    }
    why = f"Its worth, {number(worth[answer], 3)}, is the least in the load."
    text = "The coloured items are packed. With a half-and-half blend, which does greedy repair unpack first?"
    stage = replace(load, worth=None).panel("A heavy load")
    return Case(Question(text, NAMES[answer], wrong, stage, why, "type"), _steps(load)[:1])


def repaired_bits(rng: Generator) -> Case | None:
    if not (load := _heavy_load(rng)) or not (outcomes := _outcomes(load)):
        return None
    text = f"The chromosome is {' '.join(map(str, load.genome))}. What is it after greedy repair?"
    wrong = {outcomes[slip]: why for slip, why in SLIPS.items()}
    return Case(Question(text, outcomes[""], wrong, load.panel("A heavy load"), _told(load), "type"), _steps(load))


def repair_slip(rng: Generator) -> Case | None:
    if not (load := _heavy_load(rng)) or not (outcomes := _outcomes(load)):
        return None
    answer = list(SLIPS)[int(rng.integers(3))]
    if list(outcomes.values()).count(outcomes[answer]) > 1:
        return None
    kept = listed(name for name, bit in zip(NAMES, outcomes[answer].split(), strict=True) if bit == "1")
    wrong = {slip: f"That would give {outcomes[slip]}." for slip in SLIPS if slip != answer}
    text = f"A student's greedy repair of this load ends with {kept}. What was the slip?"
    return Case(Question(text, answer, wrong, load.panel("A heavy load"), _told(load)), _steps(load))
