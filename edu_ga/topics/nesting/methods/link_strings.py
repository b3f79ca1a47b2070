"""Fujita's chromosome (§3.3) and its operators. It is a string with a row (part, x, y, θ) for each part.

The last three numbers are the part's link: where it lies, seen from the part before it. The first part has no
part before it, so only its θ counts.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.crossover import random_one_point_order
from edu_ga.evolution.mutation import random_reinsert
from edu_ga.evolution.operators import Mutation
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Progress
from edu_ga.topics.nesting.methods.hulls import MANY_PARTS

RANDOM_REACH = 1.2  # in mean radii: a little nearer than where two parts touch
GRAIN = 2.0**-12  # links are kept to this precision, which halves a recording


def order_of(string: Array) -> Array:
    return string[:, 0].astype(np.int64)


def links_of(string: Array) -> Array:
    return np.ascontiguousarray(string[:, 1:], dtype=np.float64)


def string_of(order: Array, links: Array) -> Array:
    return np.column_stack([order, np.round(links / GRAIN) * GRAIN]).astype(np.float32)


def random_links(count: int, rng: Generator) -> Array:
    """Each puts a part beside the one before it, in any direction and at any angle."""
    direction, angle = rng.uniform(-math.pi, math.pi, (2, count))
    return np.column_stack([RANDOM_REACH * np.cos(direction), RANDOM_REACH * np.sin(direction), angle])


def random_string(parts: int, rng: Generator) -> Array:
    links = random_links(parts, rng)
    links[0, :2] = 0
    return string_of(rng.permutation(parts), links)


def random_strings(count: int, parts: int, rng: Generator, progress: Progress) -> Iterator[Array]:
    """The initial population. Relaxing a large one takes a while, so a run can be stopped between them."""
    for made in range(count):
        if made >= 2 and parts > MANY_PARTS and not progress(made, count):
            return
        yield random_string(parts, rng)


def relinked(string: Array, former_head: int, rng: Generator) -> Array:
    """A part that led its parent's string has no link to hand on; anywhere but in front, it gets a random one."""
    order, links = order_of(string), links_of(string)
    if order[0] != former_head:
        links[order == former_head] = random_links(1, rng)
    links[0, :2] = 0
    return string_of(order, links)


def cross_strings(a: Array, b: Array, rng: Generator) -> Change:
    """§4.6: order crossover, in which every part brings its link with it."""
    change = random_one_point_order(a, b, rng)
    cut, head = int(change.choices[0]), int(b[0, 0])
    return change if head in a[:cut, 0] else change._replace(genome=relinked(change.genome, head, rng))


def remove_and_reinsert(rate: float) -> Mutation:
    """§4.7: with chance `rate`, one part moves elsewhere in the string, and takes its link along."""
    move = random_reinsert(rate)

    def mutate(string: Array, rng: Generator) -> Change | None:
        change = move(string, rng)
        return change and change._replace(genome=relinked(change.genome, int(string[0, 0]), rng))

    return mutate
