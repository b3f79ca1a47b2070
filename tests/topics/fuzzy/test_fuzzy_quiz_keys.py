"""Every kind of quiz key, worked out afresh from what the question itself says or shows."""

import re

import numpy as np
import pytest
from topics.fuzzy.sweep import moments, numbers, value

from edu_ga.scene.sketch import Sketch

RULES = {
    "intersection": min,
    "min decision": min,
    "union": max,
    "complement": lambda g, c: 1 - g,
    "algebraic product": lambda g, c: g * c,
    "product decision": lambda g, c: g * c,
    "algebraic sum": lambda g, c: 1 - (1 - g) * (1 - c),
    "bounded product": lambda g, c: max(g + c, 1) - 1,
    "bounded sum": lambda g, c: min(g + c, 1),
}


def asked(lessons, phrase):
    found = [
        (tree, moment, question)
        for lesson in lessons.split()
        for tree, _, moment in moments(f"fuzzy-{lesson}")
        if moment.question and (question := moment.question()) and phrase in question.text
    ]
    assert len(found) > 1
    assert all(question.answer not in question.wrong for _, _, question in found)
    return found


def test_a_membership():
    for _, _, question in asked("sets diet unit-selection standby", "What is the membership"):
        *ends, x = numbers(question.text.partition("should be")[2])
        if "either side" in question.text:
            expected = np.interp(abs(x - ends[0]), [0, ends[1]], [1, 0])
        else:
            expected = np.interp(x, sorted(ends), [1, 0] if "or less" in question.text else [0, 1])
        assert value(question.answer) == pytest.approx(expected, abs=0.011), question.text


def test_an_alpha_cut():
    for _, _, question in asked("sets", "Which x have"):
        middle, width, alpha = numbers(question.text)
        xs = np.linspace(0, 100, 10_001)
        kept = xs[1 - abs(xs - middle) / width >= alpha - 1e-9]
        assert numbers(question.answer) == pytest.approx([kept[0], kept[-1]], abs=0.011)


def test_an_operation_or_a_decision():
    for tree, _, question in asked("sets", "is met to degree"):
        (_, g, c), weight = numbers(question.text), tree.story.recording.parameters["goal_weight"]
        name = re.search(r"What is the (.*) there", question.text)[1]
        expected = c + weight * (g - c) if name == "convex decision" else RULES[name](g, c)
        assert value(question.answer) == pytest.approx(expected, abs=0.0052)


def test_a_consistent_judgement():
    for _, _, question in asked("diet unit-selection", "consistent judgement"):
        assert value(question.answer) == pytest.approx(np.prod(numbers(question.text)), rel=0.03)


def test_a_closeness():
    for _, _, question in asked("diet", "closeness"):
        to_ideal, to_worst = numbers(question.text.partition(" lies ")[2])
        assert value(question.answer) == pytest.approx(1 / (1 + to_ideal / max(to_worst, 1e-9)), abs=0.004)


def test_the_ceiling_of_a_shared_switch():
    for _, _, question in asked("standby", "endless spares"):
        works, per_cent = numbers(question.text)
        expected = sum(works * ((1 - works) * (1 - per_cent / 100)) ** spares for spares in range(60))
        assert value(question.answer) == pytest.approx(expected, abs=1e-5)


def test_the_best_exchange():
    """From the picture alone: each offer's old and new values, the limits, and which way each total must go."""
    for _, _, question in asked("unit-selection standby", "best score"):
        grid = Sketch(160, 30)
        question.stage.sketch(grid)
        head, *lines = ["".join(cell.text for cell in row) for row in grid.lines()]
        limits = [value(text) for text in re.findall(r"(?:limit|worst) (\S+)", head)]
        signs = [1 if "short by" in line else -1 for line in lines if re.search("(short|over) by", line)]
        scores = {}
        for line in (line for line in lines if "?" in line):
            pairs = re.findall(r"(\S+) → (\S+)", line)[-len(limits) :]
            terms = zip(pairs, signs, limits, strict=True)
            scores[line.partition(":")[0]] = sum(
                s * (value(new) - value(old)) / limit for (old, new), s, limit in terms
            )
        assert question.answer.removeprefix("Subsystem ").startswith(max(scores, key=scores.get))
