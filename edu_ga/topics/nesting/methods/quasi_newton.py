"""The quasi-Newton method of Fujita's §4.8, in the BFGS form.

Sums are written as loops, never handed to a linear algebra library, so that the compiled search and a replay in
plain Python round alike and take the same path.
"""

import math
from typing import NamedTuple

import numpy as np

from edu_ga.kernels import kernel
from edu_ga.recording.model import Array
from edu_ga.topics.nesting.methods.hulls import Hulls
from edu_ga.topics.nesting.methods.penalty_function import Weights, objective

LONGEST_MOVE = 0.5  # of any variable in a first trial, so that a child stays near what it inherited
MOST_TRIALS = 16
FIRST_SCALE = 1e-3  # of the first inverse Hessian: about the inverse of the penalties' weights
PATIENCE, LEAST_GAIN = 30, 0.01  # it has converged when so many iterations lower Obj by less than this


class Search(NamedTuple):
    """Where a minimisation stands. `iterate` changes the arrays in place."""

    links: Array  # u
    gradient: Array
    inverse: Array  # the estimate of the inverse Hessian: what has been learnt about the curvature
    value: Array  # one number: Obj


@kernel
def dot(a: Array, b: Array) -> float:
    total = 0.0
    for index in range(len(a)):
        total += a[index] * b[index]
    return total


@kernel
def times(symmetric: Array, vector: Array) -> Array:
    product, scratch = np.zeros(len(vector)), np.empty(len(vector))
    for row in range(len(vector)):
        np.add(product, np.multiply(symmetric[row], vector[row], scratch), product)
    return product


def begin(links: Array, value: float, gradient: Array) -> Search:
    """The start of a search from links at which Obj has this value and gradient."""
    return Search(links.copy(), gradient.ravel(), FIRST_SCALE * np.eye(links.size), np.array([value]))


@kernel
def iterate(hulls: Hulls, weights: Weights, order: Array, search: Search) -> tuple[bool, int]:
    """One step downhill. Returns whether one was found, and how often Obj was computed."""
    links, gradient, inverse, value = search
    direction = -times(inverse, gradient)
    slope = dot(gradient, direction)
    if not slope < -1e-9:
        return False, 0
    # Obj has kinks where contacts change. Bisecting for the weak Wolfe conditions copes with them.
    short, long, size = 0.0, math.inf, 1.0
    for move in direction:
        size = min(size, LONGEST_MOVE / max(abs(move), LONGEST_MOVE))
    for trial in range(1, MOST_TRIALS + 1):
        step = size * direction
        reached, there, _ = objective(hulls, weights, order, links + step.reshape(links.shape))
        if not reached <= value[0] + 1e-4 * size * slope:
            long = size
        elif dot(there.ravel(), direction) < 0.9 * slope:
            short = size
        else:
            learn(inverse, step, there.ravel() - gradient)
            for index in range(len(step)):
                links[index // 3, index % 3] += step[index]
                gradient[index] = there[index // 3, index % 3]
            value[0] = reached
            return True, trial
        size = 2 * size if long == math.inf else (short + long) / 2
    return False, MOST_TRIALS


@kernel
def learn(inverse: Array, step: Array, change: Array) -> None:
    """The BFGS update: after it, `inverse` maps the gradient's change to the step that caused it."""
    curvature, mapped = dot(step, change), times(inverse, change)
    half = ((1 + dot(change, mapped) / curvature) / 2 * step - mapped) / curvature
    left, right = np.empty(len(step)), np.empty(len(step))
    for row in range(len(step)):  # inverse += step halfᵀ + half stepᵀ
        np.add(np.multiply(half, step[row], left), np.multiply(step, half[row], right), left)
        np.add(inverse[row], left, inverse[row])


@kernel
def minimise(hulls: Hulls, weights: Weights, order: Array, search: Search, most: int) -> tuple[int, int]:
    """Go to a local minimum, in `most` iterations at most. Returns how many, and how often Obj was computed."""
    evaluations, earlier = 1, math.inf
    for done in range(most):
        if done % PATIENCE == 0:
            if earlier - search.value[0] < LEAST_GAIN:
                return done, evaluations
            earlier = search.value[0]
        moved, trials = iterate(hulls, weights, order, search)
        evaluations += trials
        if not moved:
            return done, evaluations
    return most, evaluations
