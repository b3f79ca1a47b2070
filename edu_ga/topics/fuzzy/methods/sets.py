"""Operations on fuzzy sets (Sasaki, §4.2.1), and Bellman and Zadeh's three decisions (§4.2.2)."""

from collections.abc import Callable
from typing import Any

import numpy as np

from edu_ga.topics.fuzzy.model import Criterion

LOW, HIGH = 0, 100  # the alternatives, X

# Definitions 4.8 to 4.15, from the memberships in two sets.
OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "intersection": np.minimum,
    "union": np.maximum,
    "complement": lambda a, b: 1 - a,
    "algebraic product": lambda a, b: a * b,
    "algebraic sum": lambda a, b: a + b - a * b,
    "bounded product": lambda a, b: np.maximum(0, a + b - 1),
    "bounded sum": lambda a, b: np.minimum(1, a + b),
}
# Eqs. 4.2, 4.9 and 4.10, from the goal's membership, the constraint's, and the goal's weight.
DECISIONS: dict[str, Callable[[Any, Any, float], Any]] = {
    "min": lambda goal, constraint, weight: np.minimum(goal, constraint),
    "convex": lambda goal, constraint, weight: weight * goal + (1 - weight) * constraint,
    "product": lambda goal, constraint, weight: goal * constraint,
}


def alpha_cut(wish: Criterion, alpha: float) -> tuple[float, float]:
    """Definition 4.2: the stretch of X whose membership is `alpha` or more."""
    slack = (1 - alpha) * wish.width
    low = wish.target - slack if wish.rising or wish.two_sided else LOW
    high = wish.target + slack if not wish.rising or wish.two_sided else HIGH
    return max(low, LOW), min(high, HIGH)


def maximiser(decision: str, goal: Criterion, constraint: Criterion) -> tuple[float, float]:
    """Eq. 4.7: the least x with the highest membership in the decision, and that membership.

    It lies at a corner of either set, where their slopes cross, or at the top of their product's parabola.
    """
    crossing = (goal.limit * constraint.width + constraint.limit * goal.width) / (goal.width + constraint.width)
    corners = [LOW, HIGH, goal.target, goal.limit, constraint.target, constraint.limit]
    xs = np.sort(np.clip([*corners, crossing, (goal.limit + constraint.limit) / 2], LOW, HIGH))
    heights = DECISIONS[decision](goal.membership(xs), constraint.membership(xs), goal.weight)
    best = int(heights.round(12).argmax())
    return float(xs[best]), float(heights[best])
