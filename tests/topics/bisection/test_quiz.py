"""Each quiz key, worked out from nothing but the question's words and what its picture shows."""

import re
from itertools import accumulate
from types import SimpleNamespace

import numpy as np
import pytest
from bisection_support import ByHand, figures

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.questions import Drawn
from edu_ga.topics.bisection.views.quiz import QUIZZES
from edu_ga.topics.bisection.views.sides import LOCKED


class Screen:
    def __init__(self, question):
        canvas = Canvas()
        question.stage.draw(canvas, Box(0, 0, 1000, 360))
        self.text, self.answer = question.text, question.answer
        shapes = {shape.key: shape for shape in canvas.shapes}
        self.lines = [shape.text for key, shape in shapes.items() if key.startswith("line")]
        self.rows = {}
        for key, shape in shapes.items():
            if found := re.fullmatch(r"bits/(\d+)\.\d+\.label", key):
                self.rows.setdefault(shapes[f"bits/name{found[1]}"].text, []).append(int(shape.text))
        nodes = [shape for key, shape in shapes.items() if re.search(r"graph/node\d+$", key)]
        if nodes:
            middle = next(shape.x for key, shape in shapes.items() if key.endswith("graph/side1"))
            names, down = [node.tip[0] for node in nodes], sorted(nodes, key=lambda node: node.y)
            self.left, self.right = ([n.tip[0] for n in down if (n.x > middle) == side] for side in (False, True))
            self.locked = [node.tip[0] for node in nodes if node.fill == LOCKED]
            edges = [shape.tip for key, shape in shapes.items() if "graph/edge" in key]
            self.all_weights_show = len(edges) == sum("graph/weight" in key for key in shapes)
            problem = {"names": names, "edges": [[names.index(tip[0]), names.index(tip[2])] for tip in edges]}
            self.hand = ByHand(SimpleNamespace(problem=problem | {"weights": [figures(tip)[0] for tip in edges]}))

    @property
    def gains(self):
        assert self.all_weights_show
        return self.hand.gains(self.left, self.locked)

    def facing(self):
        a, b = (np.array(self.rows[name]) for name in ("Parent A", "Parent B"))
        return a, 1 - b if (a != b).sum() > len(a) / 2 else b


def cut_after_a_swap(s):
    return figures(s.answer) == [s.hand.cut(s.left) - s.gains[s.hand.pair(s.text)]]


def swaps_apart(s):
    return int(s.answer) == sum(a > b for a, b in zip(s.rows["From"], s.rows["To"], strict=True))


def wrong_move(s):
    here, went = s.hand.cut(s.left), figures(s.text)[0]
    cuts = [here - gain for gain in s.gains.values()]
    assert sorted(figures(s.lines[1])) == sorted(cuts)
    return ("stopped" if min(cuts) >= here else "lower" if went > min(cuts) else "Nothing") in s.answer


def wrong_count(s):
    half, said = len(s.left), figures(s.text)[0]
    pairs = sum(range(2 * half))
    return {half**2: "Nothing", 2 * half: "alone", pairs: "same side", 2 * half**2: "twice"}[said] in s.answer


def after_stopping(s):
    return max(s.gains.values()) <= 0 and "one swap away" in s.answer


def chance_of_missing(s):
    return figures(s.answer) == [round(100 * (70 - figures(s.text)[0]) ** 2 / 70**2)]


def d_value(s):
    return s.all_weights_show and figures(s.answer) == [s.hand.d_value(s.left, s.text[-3])]


def wrong_gain(s):
    pair = s.hand.pair(s.text)
    gain = s.gains[tuple(sorted(pair, key=s.right.__contains__))]
    edge = sum(weight for a, b, weight in s.hand.edges if {a, b} == set(pair))
    return {0: "Nothing", 1: "only once", 2: "not taken off", 4: "added"}[
        (figures(s.text)[0] - gain) / edge
    ] in s.answer


def steepest_pair(s):
    best, second = sorted(s.gains.values(), reverse=True)[:2]
    return s.gains[s.hand.pair(s.answer)] == best > second


def next_pair(s):
    return s.hand.pair(s.answer) == next((a, b) for a in s.left for b in s.right if s.gains[a, b] > 0)


def why_twice(s):
    pair = sorted(s.hand.pair(s.text), key=s.right.__contains__)
    said = [sum(s.hand.d_value(s.left, name) for name in pair), s.gains[tuple(pair)]]
    return figures(s.text) == said and "stays cut" in s.answer


def looks(s):
    return int(s.answer) == len(s.gains) * (figures(s.text)[0] + 1)


def updated(s):
    after = s.hand.swapped(s.left, *s.hand.pair(s.text))
    return s.all_weights_show and figures(s.answer) == [s.hand.d_value(after, re.search(r"D\((.)", s.text)[1])]


def cut_after_a_pass(s):
    assert figures(s.lines[0]) == [s.hand.cut(s.left)]
    return figures(s.answer) == [s.hand.cut(s.left) - max(accumulate(figures(s.lines[-1])))]


def wrong_keeping(s):
    gains, kept = figures(s.lines[-1]), int(figures(s.text)[0])
    if sum(gains[:kept]) == max(accumulate(gains)):
        return "Nothing" in s.answer
    return ("first loss" if min(gains[:kept], default=0) >= 0 else "last swap that gains") in s.answer


def why_zero(s):
    return sum(figures(s.lines[-1])) == 0 and "changed sides" in s.answer


def why_not_pick(s):
    gains, (kept, loser) = figures(s.lines[-1]), map(int, figures(s.text))
    return loser < kept and gains[loser - 1] < 0 and sum(gains[:kept]) == max(accumulate(gains))


def why_flip(s):
    a, b = s.facing()
    return b.tolist() != s.rows["Parent B"] and (a != b).sum() == 2 and "exchanged" in s.answer


def ones_for_y(s):
    a, b = s.facing()
    return int(s.answer) == len(a) // 2 - (a & b).sum() - figures(s.text)[0]


def child(s):
    a, b = s.facing()
    born = a & b
    born[a < b] = [word == "heads" for word in re.findall("heads|tails", s.lines[0])]
    born[np.flatnonzero(a > b)[: 5 - born.sum()]] = 1
    return figures(s.answer) == born.tolist()


def wrong_child(s):
    (a, b), born = s.facing(), np.array(s.rows["Child"])
    faults = ["not balanced"] * int(born.sum() != 5) + ["lost bits"] * int((born != a)[a == b].any())
    (fault,) = faults or ["Nothing"]
    return fault in s.answer


def refused(s):
    return [1 - bit for bit in s.rows["Child"]] in s.rows.values() and "refused" in s.answer


free_pair = steepest_pair
MAKERS = {
    entry.make.__name__: entry.make for quiz in QUIZZES.values() for entry in quiz if isinstance(entry, Drawn)
}


@pytest.mark.parametrize("name", MAKERS)
def test_the_key_follows_from_the_screen(name):
    rng = np.random.default_rng(7)
    cases = filter(None, (MAKERS[name](rng) for _ in range(3000)))
    for _ in range(8):
        screen = Screen(next(cases).question)
        assert globals()[name](screen), (screen.text, screen.answer)
