"""The quiz keys, worked out again from what a student is shown."""

import re

import numpy as np
import pytest

from edu_ga.lecture.quiz import drawn_exercises
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas


def pairs(text):
    return np.array(re.findall(r"\((\d+), (\d+)\)", text), int)


def shapes(question):
    canvas = Canvas()
    question.stage.draw(canvas, Box(0, 0, 1200, 500))
    return canvas.shapes


def dominated(points, among):
    return [any((other <= point).all() and (other < point).any() for other in among) for point in points]


@pytest.mark.parametrize("seed", range(8))
def test_the_functions_quiz(seed):
    odd, area, clear, count, tied, rule = (each.question for each in drawn_exercises("pareto-functions", seed))
    claimed = pairs(odd.text)
    assert claimed[dominated(claimed, claimed)].tolist() == pairs(odd.answer).tolist()
    *front, (right, top) = pairs(area.text)
    assert int(area.answer) == sum(dominated(np.argwhere(np.ones((right, top))) + 0.5, front))
    own, *winners = pairs(count.text)
    assert float(count.answer) == pytest.approx(sum(max(0, 1 - abs(own - each).sum() / 10) for each in winners))
    for question in (clear, tied):
        points = pairs(" ".join(shape.text for shape in shapes(question) if shape.key.startswith("aside")))
        assert question.answer.startswith(
            ("Both pass", "Only", "Both fail")[sum(dominated(points[:2], points[2:]))]
        )
    assert rule.answer.startswith("Lower")


def repaired(question, rank=lambda weight, value: value / weight, refill=True):
    """The bits afterwards, the names in the load, and the item that went first."""
    cards = [shape for shape in shapes(question) if re.fullmatch(r"cards/card\d", shape.key)]
    items = {card.tip.split()[1][:-1]: [int(x) for x in re.findall(r"\d+", card.tip)] for card in cards}
    load = {name for name, card in zip(items, cards, strict=True) if card.fill != "well"}
    order = sorted(items, key=lambda name: rank(items[name][0], sum(items[name][1:])))
    first = next(name for name in order if name in load)
    for name in order:
        load -= {name} if sum(items[each][0] for each in load) > 11 else set()
    for name in reversed(order) if refill else ():
        load |= {name} if sum(items[each][0] for each in load | {name}) <= 11 else set()
    return [name in load for name in items], load, first


@pytest.mark.parametrize("seed", range(8))
def test_the_knapsack_quiz(seed):
    out, bits, slip, _, odd, mutation = (each.question for each in drawn_exercises("pareto-knapsack", seed))
    assert out.answer == repaired(out)[2]
    assert [bit == "1" for bit in bits.answer.split()] == repaired(bits)[0]
    kept = set(re.findall(r"\w+", slip.text.split("ends with")[1].split(".")[0])) - {"and"}
    ways = {
        "Did not refill": repaired(slip, refill=False),
        "Ranked by lightness alone": repaired(slip, lambda weight, value: -weight),
        "Ranked by value alone": repaired(slip, lambda weight, value: value),
    }
    assert [way for way, (_, load, _) in ways.items() if load == kept] == [slip.answer]
    claimed = pairs(odd.text)
    assert claimed[dominated(-claimed, -claimed)].tolist() == pairs(odd.answer).tolist()
    assert mutation.answer.startswith("Higher")
