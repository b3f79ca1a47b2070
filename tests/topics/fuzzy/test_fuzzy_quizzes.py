"""The keys of the drawn questions, worked out from each one's picture alone, over many seeds."""

import math
import re

import numpy as np
import pytest
from topics.fuzzy.sweep import numbers, texts, value

from edu_ga.topics.fuzzy.views import quiz_diet, quiz_ranking, quiz_sets, quiz_standby

XS = np.linspace(0, 100, 10_001)


def questions(make):
    found = [case.question for seed in range(80) if (case := make(np.random.default_rng(seed)))]
    assert len(found) >= 5
    return [(question, texts(question.stage)) for question in found[:20]]


def cells(shown):
    """The numbers in the picture's table, in reading order."""
    return [n for text in shown if re.fullmatch(r"[\d.,/]+( to \d+)?", text) for n in numbers(text)]


def ramps(n, x):
    return np.interp(x, [n[1], n[0]], [0, 1]), np.interp(x, n[2:4], [1, 0])


def exchange_score(n, _):
    (_, _, _, price_limit, low, high), mass, old, new = n[:6], n[8], n[9:12], n[12:]
    return (new[1] - old[1]) / price_limit + ((mass < low) - (mass > high)) * (new[2] - old[2]) / high


def standby(q, switch, shared):
    """By adding up, unit by unit, the chance that it is the one that runs."""
    runs, waiting = 1 - q, q
    for _ in range(2):
        runs += waiting * (1 - switch) * (1 - q)
        waiting *= (1 - switch) * q + switch * (not shared)
    return runs


def closeness(n, _):
    return 1 / (1 + math.dist(n[2:4], n[:2]) / math.dist(n[2:4], n[4:]))


@pytest.mark.parametrize(
    ("make", "key"),
    [
        (quiz_sets.score_of_an_amount, lambda n, text: min(ramps(n, numbers(text)[0]))),
        (quiz_sets.best_amount, lambda n, _: XS[np.minimum(*ramps(n, XS)).argmax()]),
        (
            quiz_diet.a_weight,
            lambda n, _: np.cbrt(np.prod(n[:3])) / np.cbrt(np.reshape(n, (3, 3)).prod(axis=1)).sum(),
        ),
        (quiz_diet.a_closeness, closeness),
        (quiz_ranking.a_score, exchange_score),
        (quiz_standby.shared_switch, lambda n, _: standby(*n, shared=True)),
        (quiz_standby.own_switches, lambda n, _: standby(*n, shared=False)),
    ],
)
def test_a_number_to_work_out(make, key):
    for question, shown in questions(make):
        digits = len(question.answer.partition(".")[2])
        assert value(question.answer) == pytest.approx(key(cells(shown), question.text), abs=0.62 * 10**-digits)


def test_the_first_rank():
    for question, shown in questions(quiz_ranking.first_rank):
        *rows, ends = np.reshape(cells(shown), (4, 3))
        assert question.answer == "ABC"[np.dot(rows, 1 / ends).argmin()]


def set_lines(n, names):
    x, _, past = (numbers(name)[0] for name in names)
    return [*ramps(n, x), ramps(n, past)[1]]


def topsis_lines(n, _):
    price, salt = np.linalg.norm([n[:4], n[5:9]], axis=1)
    return [price, salt, n[5] / salt * n[9]]


@pytest.mark.parametrize(
    ("make", "right"),
    [
        (quiz_sets.wrong_membership, set_lines),
        (quiz_sets.wrong_rule, lambda n, _: [min(n[0], n[2]), n[0] * n[2], n[0] * n[1] + n[2] * n[3]]),
        (
            quiz_diet.wrong_share,
            lambda n, _: [
                np.interp(n[0], n[2:4], [1, 0]),
                np.interp(n[4], n[6:8], [1, 0]),
                np.interp(n[8], [n[10], n[9]], [0, 1]),
            ],
        ),
        (quiz_diet.wrong_topsis, topsis_lines),
        (quiz_ranking.wrong_gamma, lambda n, _: np.divide(n[:3], n[6:])),
        (quiz_ranking.wrong_residual, lambda n, _: abs(np.clip(n[6:], n[:6:2], n[1:6:2]) - n[6:])),
        (
            quiz_standby.wrong_factor,
            lambda n, _: [
                r := n[0] * (1 - n[1]),
                1 - (1 - n[0]) * (1 - n[1]),
                sum((1 - n[0]) * r**k for k in range(50)),
            ],
        ),
        (quiz_standby.wrong_total, lambda n, _: [n[2] * n[5], -math.log(n[2] * n[5]), n[0] * n[1] + n[3] * n[4]]),
    ],
)
def test_exactly_the_keyed_line_is_wrong(make, right):
    for question, shown in questions(make):
        lines = {text.partition(":")[0]: numbers(text)[-1] for text in shown if " = " in text}
        pairs = zip(lines.items(), right(cells(shown), list(lines)), strict=True)
        assert [name for (name, written), true in pairs if abs(written - true) > 0.006] == [question.answer]


def test_the_climb_s_grid_has_a_local_optimum_in_the_middle():
    for _, shown in questions(quiz_standby.why_it_stops):
        grid = np.reshape(cells(shown), (3, 3))
        assert grid.max() > grid[1, 1] > max(grid[0, 1], grid[1, 0], grid[1, 2], grid[2, 1])
