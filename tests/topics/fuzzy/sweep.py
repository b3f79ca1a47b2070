"""Runs of the four fuzzy lessons over presets, extremes and random settings, and all their moments."""

import re
from functools import cache

import numpy as np
from support import ROOT

import edu_ga
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of

EXAMPLES = ROOT / "assets" / "examples"
NUMBER = r"−?\d[\d,]*(?:\.\d+)?(?:/\d+)?"


def settings(lesson):
    rng = np.random.default_rng(16)

    def weights(count):
        return {"weights": " ".join(f"{weight:.3f}" for weight in rng.dirichlet(np.ones(count)))}

    yield from ({}, {"preset": "small"})
    if lesson == "fuzzy-sets":
        yield {"goal": 100, "goal_tolerance": 1, "constraint": 0, "constraint_tolerance": 1, "equal": 0}
        yield {"goal": 10, "constraint": 100, "goal_weight": 1}
        names = ("goal", "goal_tolerance", "constraint", "constraint_tolerance", "equal", "equal_tolerance")
        for _ in range(4):
            yield dict(zip(names, rng.integers(1, 100, 6).tolist(), strict=True)) | {
                "goal_weight": rng.integers(11) / 10
            }
    elif lesson == "fuzzy-diet":
        yield {"input": EXAMPLES / "bakery.toml", "overachieve": True}
        yield {"preset": "small", "overachieve": False, "goals": "cost=25 fat=1"}
        yield from ({"preset": "small", **weights(3)} for _ in range(2))
    else:
        yield {"input": EXAMPLES / "radio-link.toml"}
        yield {"input": EXAMPLES / "pump-station.csv"}
        yield {"inside_bands": False, **weights(5)}
        yield {"preset": "small", "inside_bands": True, **weights(3)}


@cache
def trees(lesson):
    return [Tree(story_of(edu_ga.run(lesson, **each))) for each in settings(lesson)]


@cache
def moments(lesson):
    """(tree, path, moment) for everything, illustrations too."""

    def within(tree, path):
        yield tree, path, tree.moment(path)
        for step in tree.steps(path):
            yield from within(tree, step)

    tops = [
        (tree, top) for tree in trees(lesson) for top in range(-len(tree.story.illustrations), tree.story.length)
    ]
    return [found for tree, top in tops for found in within(tree, (top,))]


def value(text):
    top, _, bottom = text.replace("−", "-").replace(",", "").partition("/")
    return float(top) / float(bottom or 1)


def numbers(text):
    return [value(word) for word in re.findall(NUMBER, text)]


def texts(panel):
    canvas = Canvas()
    panel.draw(canvas, Box(0, 0, 1800, 600))
    return [shape.text for shape in canvas.shapes if shape.text]
