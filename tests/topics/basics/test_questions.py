"""The keys of the first lessons' own quizzes, worked out from each question's words and picture."""

import re
from fractions import Fraction
from itertools import accumulate, combinations

import numpy as np
import pytest
from basics_support import cx, filled_from_b, pmx

from edu_ga.scene.sketch import Sketch
from edu_ga.story.questions import Drawn
from edu_ga.topics.basics.views.quiz import QUIZZES


def rows(question):
    if question.stage.table:
        return {name: genes.replace("|", "").split() for name, genes in question.stage.table().rows}
    question.stage.sketch(grid := Sketch(40, 8))
    lines = ["".join(cell.text for cell in line).split() for line in grid.lines()]
    return {line[0]: int(line[1]) for line in lines if line}


def numbers(question):
    return [int(found) for found in re.findall(r"\d+", question.text)]


def segment(question):
    before, inside, _ = (part.split() for part in question.stage.table().rows[0][1].split("|"))
    return range(len(before), len(before) + len(inside))


def picked(fitness, per_cent):
    ends = zip(fitness, accumulate(fitness.values()), strict=True)
    return next(name for name, end in ends if 100 * end > per_cent * sum(fitness.values()))


def only(question, holds):
    (option,) = filter(holds, [question.answer, *question.wrong])
    return option


def wrong_crossover(q, shown):
    (a, b, child), cut = shown.values(), numbers(q)[0]
    made = {"late": a[: cut + 1] + b[cut + 1 :], "early": a[: cut - 1] + b[cut - 1 :]}
    made |= {"its last": a[:cut] + b[:-cut], "reversed": a[:cut] + b[: cut - 1 : -1]}
    return only(q, lambda option: any(option.endswith(end) and genes == child for end, genes in made.items()))


def wrong_ox(q, shown):
    (a, b, child), kept = shown.values(), segment(q)
    made = {
        "Only the reading": filled_from_b(a, b[-kept.stop :] + b[: -kept.stop], kept, kept.stop),
        "Only the filling": filled_from_b(a, b[kept.stop :] + b[: kept.stop], kept),
        "Both": filled_from_b(a, b, kept),
    }
    return only(q, lambda option: any(option.startswith(start) and genes == child for start, genes in made.items()))


def wrong_rank_wheel(q, shown):
    first = {"0": 40, "largest": 100, "fitness": 10, "rank": 2 * int(shown["fitness"][0])}
    last = {"0": 0, "largest": 20, "fitness": 2, "rank": 2 * int(shown["fitness"][-1])}
    ends = [int(shown["chance"][place]) for place in (0, -1)]
    return only(q, lambda option: [each[option.split()[-1]] for each in (first, last)] == ends)


def roads_changed(q, shown):
    trip, (first, last, _) = shown["Towns"], numbers(q)
    middle = trip[first - 1 : last]
    middle = [middle[-1], *middle[1:-1], middle[0]] if "swaps" in q.text else middle[::-1]
    old, new = (
        {frozenset((t[n], t[n - 1])) for n in range(7)} for t in (trip, trip[: first - 1] + middle + trip[last:])
    )
    return str(len(old - new))


def scaled(q, shown):
    mean = Fraction(sum(shown.values()), 4)
    return str(mean + (shown["C"] - mean) * mean / (shown["A"] - mean))


def never_wins(q, shown):
    losers = set(shown) - {max(drawn, key=shown.get) for drawn in combinations(shown, numbers(q)[0])}
    return only(q, lambda option: set(re.findall(r"\b[A-F]\b", option)) == losers)


def at_cut(holds):
    return lambda q, shown: only(q, lambda option: holds(*shown.values(), int(option.split()[-1])))


KEYS = {
    "decode": lambda q, shown: f"{int(''.join(shown['Genes']), 2) / 20:g}",
    "spin": lambda q, shown: picked(shown, numbers(q)[0]),
    "universal": lambda q, shown: " ".join(picked(shown, numbers(q)[-1] + 25 * needle) for needle in range(4)),
    "same_as_parent": at_cut(lambda a, b, cut: a[cut:] == b[cut:] and a[cut - 1 :] != b[cut - 1 :]),
    "harmless_cut": at_cut(lambda a, b, cut: len(set(a[:cut] + b[cut:])) == 7),
    "not_cx": at_cut(lambda a, b, child, place: child[place - 1] not in (a[place - 1], b[place - 1])),
    "out_of_reach": lambda q, shown: only(
        q,
        lambda option: any(bit not in column for bit, *column in zip(option.split(), *shown.values(), strict=True)),
    ),
    "impossible_pool": lambda q, shown: only(
        q, lambda name: abs(int(shown["copies"][ord(name) - 65]) - int(shown["fitness"][ord(name) - 65]) / 10) >= 1
    ),
    "shifted": lambda q, shown: "It falls under roulette only" * (shown["A"] > sum(shown.values()) / 4),
    "pmx": lambda q, shown: " ".join(pmx(*shown.values(), segment(q))),
    "cx": lambda q, shown: " ".join(cx(*shown.values(), 0)),
    **{
        key.__name__: key
        for key in (wrong_crossover, wrong_ox, wrong_rank_wheel, roads_changed, scaled, never_wins)
    },
}


@pytest.mark.parametrize(
    "make",
    [each.make for quiz in QUIZZES.values() for each in quiz if isinstance(each, Drawn)],
    ids=lambda f: f.__name__,
)
def test_the_key_follows_from_what_is_shown(make):
    rng = np.random.default_rng(0)
    questions = [case.question for _ in range(250) if (case := make(rng))]
    assert len(questions) >= 10
    for question in questions[:40]:
        assert question.answer == KEYS[make.__name__](question, rows(question))
