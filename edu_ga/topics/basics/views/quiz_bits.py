"""Questions on bit strings: decoding, one-point crossover, and what crossover cannot do."""

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.crossover import one_point
from edu_ga.recording.model import Array
from edu_ga.story.ga.operators.explainers import EXPLAINERS
from edu_ga.story.ga.operators.stage import operator_moment
from edu_ga.story.model import Moment, Question
from edu_ga.story.questions import Case
from edu_ga.topics.basics.model import Function
from edu_ga.topics.basics.views.bits import bit_genes
from edu_ga.topics.basics.views.decoding import Decoding
from edu_ga.topics.basics.views.landscapes import Curve, Dot
from edu_ga.topics.basics.views.quiz_parts import distinct, rows_panel, spaced
from edu_ga.wording import listed, number

RIDGE = Function("peaks", 8)


def _crossing(a: Array, b: Array, cut: int) -> Moment:
    return operator_moment([a, b], one_point(a, b, cut), EXPLAINERS["one-point"], bit_genes)


def decode(rng: Generator) -> Case | None:
    genome = rng.integers(0, 2, 8)
    whole, x = int(RIDGE.wholes(genome)[0]), number(RIDGE.point(genome)[0])
    wrong = distinct(x, [
        (number(RIDGE.point(genome[::-1])[0]), "The first bit is worth the most, 128, and the last 1."),
        (number(RIDGE.point(1 - genome)[0]), "Add the values of the ones, not of the zeros."),
        (number(0.05 * genome.sum()), "The ones are not worth the same: each place is twice the next."),
    ])  # fmt: skip
    if not wrong or not 3 <= genome.sum() <= 5:
        return None
    worked = Decoding(RIDGE, Curve(RIDGE), Dot(0, genome, ""), "Decoding").panel()
    why = f"The ones are worth {whole} together, and {whole} × 0.05 = {x}."
    text = "Read this chromosome as a binary number, each unit of which is 0.05. Which x does it stand for?"
    stage = rows_panel("A chromosome", {"Genes": genome.tolist()})
    return Case(Question(text, x, wrong, stage, why, "type"), [Moment("Decoding", why, worked)])


def wrong_crossover(rng: Generator) -> Case | None:
    (a, b), cut = rng.integers(0, 2, (2, 8)), int(rng.integers(3, 6))
    slips = {
        "The cut was made one gene late": one_point(a, b, cut + 1).genome,
        "The cut was made one gene early": one_point(a, b, cut - 1).genome,
        "B's first genes were used, not its last": np.r_[a[:cut], b[: 8 - cut]],
        "B's last genes were reversed": np.r_[a[:cut], b[cut:][::-1]],
    }
    right = one_point(a, b, cut).genome
    if len({spaced(child) for child in (right, *slips.values())}) < 5:
        return None
    made = list(slips)[rng.integers(4)]
    wrong = {name: f"That slip would give {spaced(child)}." for name, child in slips.items() if name != made}
    text = f"This child should have A's genes up to gene {cut}, and B's after it. What went wrong?"
    stage = rows_panel(
        "One-point crossover",
        {"Parent A": a.tolist(), "Parent B": b.tolist(), "Child": slips[made].tolist()},
        [cut],
    )
    return Case(Question(text, made, wrong, stage, f"The right child is {spaced(right)}."), [_crossing(a, b, cut)])


def same_as_parent(rng: Generator) -> Case | None:
    """The parents agree from some gene on, so a cut there makes nothing new."""
    (a, b), last = rng.integers(0, 2, (2, 8)), int(rng.integers(4, 7))
    b[last:], b[last - 1] = a[last:], 1 - a[last - 1]
    if (a != b).sum() < 3:
        return None
    cuts = rng.choice(np.arange(1, last), 2, replace=False).tolist()
    wrong = {
        f"after gene {cut}": f"The parents differ at gene {last}, which the child then takes from B."
        for cut in cuts
    }
    wrong[f"after gene {last + 1}"] = "That gives a copy too, but so does an earlier cut."
    text = "A child takes A's genes before the cut and B's after it. Which is the earliest cut that just copies A?"
    why = f"After gene {last} the parents agree, so crossover has nothing to exchange."
    stage = rows_panel("Two parents", {"Parent A": a.tolist(), "Parent B": b.tolist()})
    return Case(Question(text, f"after gene {last}", wrong, stage, why), [_crossing(a, b, last)])


def out_of_reach(rng: Generator) -> Case | None:
    """All have the same bit at one position."""
    population, lost = rng.integers(0, 2, (3, 6)), int(rng.integers(6))
    population[:, lost] = population[0, lost]
    if (population == population[0]).all(axis=0).sum() > 1:
        return None
    options = np.array([population[rng.integers(0, 3, 6), np.arange(6)] for _ in range(4)])
    options[0, lost] ^= 1
    if len({spaced(genes) for genes in (*population, *options)}) < 7:
        return None

    def sources(genes: Array) -> str:
        return listed(f"#{int((population[:, place] == bit).argmax()) + 1}" for place, bit in enumerate(genes))

    wrong = {
        spaced(genes): f"Enough crossovers can collect its genes, from {sources(genes)}." for genes in options[1:]
    }
    text = "With selection and crossover but no mutation, which chromosome can never appear in any generation?"
    why = f"All have {population[0, lost]} at gene {lost + 1}. Crossover only passes on what is there."
    stage = rows_panel("The whole population", {f"#{n}": genes.tolist() for n, genes in enumerate(population, 1)})
    return Case(Question(text, spaced(options[0]), wrong, stage, why), [Moment("A lost bit", why, stage)])
