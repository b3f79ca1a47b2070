"""Questions on selection, among a few individuals whose fitness adds up to a round number."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.fitness import Scaling
from edu_ga.evolution.schemes import needle_positions
from edu_ga.evolution.selection import Wheel
from edu_ga.recording.model import Array
from edu_ga.scene.colours import category
from edu_ga.story.ga.selection.table import Candidate, SelectionTable
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.story.questions import Case
from edu_ga.topics.basics.views.fitness_bars import Bars, letter
from edu_ga.topics.basics.views.quiz_parts import distinct, rows_panel, spaced
from edu_ga.wording import listed, number, percent

CLEARANCE = 0.015  # of the wheel, between a needle and the edge of a slice


def _fitness(rng: Generator, count: int, total: int = 50) -> Array:
    """All different, and best first."""
    while True:
        values = np.diff(np.r_[0, np.sort(rng.choice(np.arange(1, total), count - 1, replace=False)), total])
        if len(set(values.tolist())) == count and values.min() > 1:
            return np.sort(values)[::-1]


def _bars(values: Array, title: str = "Each individual's fitness") -> Panel:
    return Bars(range(len(values)), values.tolist(), values.max()).panel("bars", title)


def _wheel(fitness: Array, weights: Array, needles: Sequence[float] = ()) -> Panel:
    candidates = [Candidate(letter(index), category(index)) for index in range(len(fitness))]
    columns = {"fitness": list(map(number, fitness)), "chance": list(map(percent, weights / weights.sum()))}
    table = SelectionTable("The wheel", candidates, columns, len(fitness), shares=weights)
    chosen = list(map(Wheel(weights).slice_at, needles))
    return (replace(table, chosen=chosen, pointer=needles[0], needles=len(needles)) if needles else table).panel()


def _clear(fitness: Array, needles: Sequence[float]) -> bool:
    edges = np.r_[0, fitness.cumsum()] / fitness.sum()
    return bool(np.abs(edges[:, None] - needles).min() > CLEARANCE)


def _picked(weights: Array, needles: Sequence[float]) -> str:
    return spaced(letter(index) for index in map(Wheel(weights).slice_at, needles))


def spin(rng: Generator) -> Case | None:
    fitness, needle = _fitness(rng, 5), [int(rng.integers(30, 90)) / 100]
    answer, where = _picked(fitness, needle), percent(needle[0], 0)
    wrong = distinct(answer, [
        (_picked(np.ones(5), needle), "The slices are not equal: each is a fitness over the total."),
        ("A", "The fittest has the widest slice, but wins only if the needle stops in it."),
    ])  # fmt: skip
    if not wrong or not _clear(fitness, needle):
        return None
    text = f"A's slice comes first on the roulette wheel. A spin stops {where} of the way round. Who is picked?"
    ends = listed(percent(end / 50, 0) for end in fitness.cumsum())
    why = f"The total is 50, so the slices end at {ends}."
    return Case(
        Question(text, answer, wrong, _bars(fitness), why, "type"),
        [Moment("The spin", why, _wheel(fitness, fitness, needle))],
    )


def universal(rng: Generator) -> Case | None:
    fitness, needles = _fitness(rng, 4), needle_positions(int(rng.integers(2, 24)) / 25, 4)
    answer = _picked(fitness, needles)
    wrong = distinct(answer, [
        ("A B C D", "The needles are evenly spaced, but the slices are not equal."),
        (_picked(fitness, [needles[0] + 0.2 * n for n in range(4)]), "Four needles lie 25 % apart, not 20 %."),
    ])  # fmt: skip
    if not wrong or not _clear(fitness, needles):
        return None
    text = (
        f"SUS fills four places, with A's slice first. Needle 1 stops at {percent(needles[0], 0)}. Who is chosen?"
    )
    why = f"The needles stop at {listed(percent(needle, 0) for needle in needles)}."
    return Case(
        Question(text, answer, wrong, _bars(fitness), why, "type"),
        [Moment("SUS", why, _wheel(fitness, fitness, needles))],
    )


def scaled(rng: Generator) -> Case | None:
    """The stretch is a whole number, and nobody falls below 0."""
    lead, stretch, second = int(rng.integers(6, 11)), int(rng.integers(3, 8)), int(rng.choice([-1, 1, 2, 3]))
    mean, third = lead * stretch, -int(rng.integers(2, 5))
    fitness = mean + np.array([lead, second, third, -lead - second - third])
    result = Scaling(sigmas=10)(fitness.astype(np.float64))
    wrong = distinct(number(result[2]), [
        (number(2 * fitness[2]), "Only the fittest gets twice the mean; fitness is not simply doubled."),
        (number(mean + 2 * third), f"The stretch is not 2: it must carry A from {fitness[0]} to {2 * mean}."),
        (number(mean - stretch * third), "C lies below the mean, so stretching takes it further below."),
    ])  # fmt: skip
    if not wrong or (np.diff(fitness) >= 0).any() or mean + stretch * (fitness[3] - mean) <= 0:
        return None
    text = f"The mean is {mean}. With no σ-truncation, linear scaling gives A twice that. What does C get?"
    why = f"The stretch is {mean} / {lead} = {stretch}, so C gets {mean} − {stretch} × {-third}."
    shown = Moment("Linear scaling", why, _bars(result.round(6), "Scaled fitness"))
    return Case(Question(text, number(result[2]), wrong, _bars(fitness), why, "type"), [shown])


def _named_rows(title: str, rows: Mapping[str, Sequence[object]]) -> Panel:
    return rows_panel(title, rows, headings=[letter(index) for index in range(len(next(iter(rows.values()))))])


def wrong_rank_wheel(rng: Generator) -> Case | None:
    fitness, ranks = _fitness(rng, 5), np.arange(5, 0, -1)
    slips = {
        "The worst was given weight 0": 100 * (ranks - 1) / 10,
        "The weights were divided by the largest": 100 * ranks / 5,
        "The weights were divided by the total fitness": 100 * ranks / 50,
        "The fitness was used, not the rank": 100 * fitness / 50,
    }
    made = list(slips)[rng.integers(4)]
    wrong = {
        name: f"That would give {listed(map(number, each))} %." for name, each in slips.items() if name != made
    }
    stage = _named_rows("Rank selection", {"fitness": fitness.tolist(), "chance": list(map(number, slips[made]))})
    why = "The weights are 5, 4, 3, 2 and 1, each over their total, 15."
    question = Question(
        "These should be rank selection's chances, in per cent. What went wrong?", made, wrong, stage, why
    )
    return Case(question, [Moment("Rank", why, _wheel(fitness, ranks))])


def impossible_pool(rng: Generator) -> Case | None:
    """A pool from roulette in which just one count is more than a whole copy from what is expected."""
    fitness = _fitness(rng, 5)
    copies, expected = rng.multinomial(5, fitness / 50), fitness / 10
    (far,) = (np.abs(copies - expected) > 0.95).nonzero()
    if len(far) != 1 or abs(copies - expected)[far[0]] < 1.15 or (fitness % 10 == 0).any():
        return None

    def rounded(index: int) -> str:
        whole = int(expected[index])
        return f"{letter(index)} expects {number(expected[index])}, so SUS gives it {whole} or {whole + 1}."

    wrong = {letter(index): rounded(index) for index in range(5) if index != far[0]}
    text = "Someone says that SUS filled these five places. Whose number of copies proves them wrong?"
    stage = _named_rows("A mating pool", {"fitness": fitness.tolist(), "copies": copies.tolist()})
    why = rounded(far[0])
    return Case(Question(text, letter(far[0]), wrong, stage, why, "type"), [Moment("SUS", why, stage)])


def shifted(rng: Generator) -> Case | None:
    fitness, bonus = _fitness(rng, 4), int(rng.choice([50, 100, 200]))
    before, after = (percent(values[0] / values.sum(), 0) for values in (fitness, fitness + bonus))
    wrong = {
        "It falls under both": "Rank sees only the order, which has not changed.",
        "It stays the same under both": "Roulette uses shares of the total, and the bonus swamps A's lead.",
        "It rises under roulette only": "A's fitness grows, but the total grows by four bonuses.",
    }
    text = f"Everyone's fitness gets a bonus of {bonus}. What happens to A's chance under roulette, and under rank?"
    why = f"Under roulette it goes from {before} to {after}. The order is the same, so rank's stays at 40 %."
    shown = Moment("With the bonus", why, _wheel(fitness + bonus, fitness + bonus))
    return Case(Question(text, "It falls under roulette only", wrong, _bars(fitness), why), [shown])


def never_wins(rng: Generator) -> Case | None:
    fitness, size = rng.permutation(_fitness(rng, 6, 60)), int(rng.integers(3, 5))

    def weakest(count: int) -> str:
        return listed(map(letter, np.sort(fitness.argsort()[:count])))

    wrong = {
        f"Only {weakest(1)}": "That holds for tournaments of two. A winner must beat all the others drawn.",
        weakest(size): f"The fittest of those {size} wins when just they are drawn.",
        "Nobody: all have some chance": "That holds for roulette. The weakest loses every tournament.",
    }
    text = f"Each tournament draws {size} different individuals, and the fittest wins. Who can never win one?"
    why = f"A winner must beat {size - 1} others, and these have fewer below them."
    return Case(
        Question(text, weakest(size - 1), wrong, _bars(fitness), why), [Moment("Tournaments", why, _bars(fitness))]
    )
