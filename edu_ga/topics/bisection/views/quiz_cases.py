"""What the quizzes' questions are made of: a small random graph, and a question put with its options."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import combinations
from typing import Literal

import numpy as np
from numpy.random import Generator

from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.clicks import Pick
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.story.questions import Case
from edu_ga.topics.bisection.model import Graph, random_split
from edu_ga.topics.bisection.views.picture import Picture
from edu_ga.topics.bisection.views.worksheet import Figure, Line, Worksheet

NAMES = "JKLMNPQRSTUV"  # none is a parent, a list or the D of a D-value


def small_graph(rng: Generator, nodes: int = 6) -> Picture:
    """A random split of a ring with two chords, so that every node has edges."""
    ring = rng.permutation(nodes).tolist()
    edges = {(min(pair), max(pair)) for pair in zip(ring, [*ring[1:], ring[0]], strict=True)}
    others = sorted(set(combinations(range(nodes), 2)) - edges)
    edges |= {others[place] for place in rng.permutation(len(others))[:2]}
    graph = Graph(list(NAMES[:nodes]), np.array(sorted(edges)), rng.integers(1, 8, len(edges)).astype(np.float64))
    picture = Picture.of(graph, random_split(nodes, rng))
    return picture.untangled() if nodes <= 6 else picture


def beside(picture: Picture, *lines: str) -> Panel:
    """A split, with no cut written on it, and what the question gives."""
    return Worksheet("case", "", picture.graph, [Figure("", picture)], [Line(line) for line in lines]).panel()


def clickable(panel: Panel, graph: Graph) -> Panel:
    def draw(canvas: Canvas, box: Box) -> None:
        first = len(canvas.shapes)
        panel.draw(canvas, box)
        for index, shape in enumerate(canvas.shapes[first:], first):
            if found := re.search(r"graph/node(\d+)$", shape.key):
                canvas.shapes[index] = shape._replace(action=Pick(graph.names[int(found[1])]))

    return replace(panel, draw=draw)


def case(
    text: str,
    stage: Panel,
    answer: str,
    why: str,
    wrong: Iterable[tuple[str, str]],
    do: Literal["", "type", "click"] = "",
    shown: Panel | None = None,
) -> Case | None:
    """None if a misconception would lead to the right answer too, or if two lead to the same wrong one."""
    options = list(wrong)
    if len({answer, *(option for option, _ in options)}) <= len(options):
        return None
    return Case(Question(text, answer, dict(options), stage, why, do), [Moment("Answer", why, shown or stage)])


def diagnosis(text: str, stage: Panel, made: str, why: str, options: Mapping[str, str]) -> Case | None:
    """Which mistake was made? Each option comes with what to say if it was not the one."""
    return case(text, stage, made, why, (option for option in options.items() if option[0] != made))


def one_of(rng: Generator, options: Iterable[str]) -> str:
    choices = list(options)
    return choices[rng.integers(len(choices))]
