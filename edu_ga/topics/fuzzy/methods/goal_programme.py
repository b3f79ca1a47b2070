"""The linear programmes of Sasaki's §4.4.1, Zimmermann's of §4.2.2, and the TOPSIS ranking of answers."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import NamedTuple

import numpy as np

from edu_ga.errors import UserError
from edu_ga.recording.model import Array, Json
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.wording import listed, number

INFEASIBLE, UNBOUNDED = 2, 3  # as scipy reports them
MOST_CORNERS = 40


@dataclass(frozen=True, eq=False)
class Diet:
    """Amounts x of some items. The value of each goal and constraint is linear in them."""

    items: Sequence[str]
    least: Sequence[float]
    most: Sequence[float | None]
    contents: Array  # [wish, item]: c for the goals, then a for the constraints

    def values(self, amounts: Sequence[float] | Array) -> Array:
        values: Array = self.contents @ amounts
        return values

    def to_json(self) -> Json:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Json) -> "Diet":
        return cls(data["items"], data["least"], data["most"], np.array(data["contents"]))


class Ramp(NamedTuple):
    """sign × value − width × μ ≥ edge: one side of a membership function, as a linear rule."""

    wish: int
    sign: int
    width: float
    edge: float


def _ramps(index: int, wish: Criterion) -> list[Ramp]:
    signs = (1, -1) if wish.two_sided else (wish.sign,)
    return [Ramp(index, sign, wish.width, sign * wish.target - wish.width) for sign in signs]


def _solve(
    diet: Diet, gain: Array, ramps: list[Ramp], tight: list[Ramp], floors: Array
) -> tuple[int, Array | None]:
    """Maximise `gain` over the amounts and then the memberships. The `tight` ramps hold with equality."""
    from scipy.optimize import linprog

    unit = np.eye(len(diet.contents))

    def rules(some: list[Ramp]) -> tuple[Array, Array]:
        rows = [np.r_[-ramp.sign * diet.contents[ramp.wish], ramp.width * unit[ramp.wish]] for ramp in some]
        return np.reshape(rows, (-1, len(gain))), np.array([-ramp.edge for ramp in some])

    bounds = [*zip(diet.least, diet.most, strict=True), *((floor, 1) for floor in floors)]
    result = linprog(-gain, *rules(ramps), *rules(tight), bounds)
    return result.status, result.x[: len(diet.items)] + 0.0 if result.success else None


def extreme(diet: Diet, goal: str, index: int, sign: int, constraints: Sequence[Criterion]) -> Array:
    """Step 3: the amounts with the most (`sign` 1) or least (−1) of a goal, each constraint at its loosest."""
    first, none = len(diet.contents) - len(constraints), np.zeros(len(diet.contents))
    ramps = [ramp for place, wish in enumerate(constraints, first) for ramp in _ramps(place, wish)]
    status, amounts = _solve(diet, np.r_[sign * diet.contents[index], none], ramps, [], none)
    if amounts is not None:
        return amounts
    if status == UNBOUNDED:
        free = [item for item, most in zip(diet.items, diet.most, strict=True) if most is None]
        raise UserError(f"{goal} has no {'highest' if sign > 0 else 'lowest'} value. Give {listed(free)} a 'most'.")
    for place, wish in enumerate(constraints, first):
        if _solve(diet, np.r_[0 * diet.contents[0], none], _ramps(place, wish), [], none)[0] == INFEASIBLE:
            raise UserError(
                f"No amounts are feasible: {wish.name} cannot reach {number(wish.limit, 6)}. Loosen it."
            )
    raise UserError(f"No amounts are feasible: {listed((w.name for w in constraints), 12)} conflict. Loosen one.")


def programme(diet: Diet, wishes: Sequence[Criterion], overachieve: bool, held: int | None = None) -> Array | None:
    """Step 6's P problem, or step 7's A problem in which the goal `held` must be met. None if it is infeasible.

    Eqs. 4.38 to 4.40 are equalities, which forbid doing better than a wish; `overachieve` allows it.
    """
    ramps = [ramp for index, wish in enumerate(wishes) for ramp in _ramps(index, wish)]
    tight = [ramp for ramp in ramps if not (overachieve or wishes[ramp.wish].two_sided)]
    gain = np.r_[np.zeros(len(diet.items)), [wish.weight for wish in wishes]]
    floors = np.array([index == held for index in range(len(wishes))], float)
    return _solve(diet, gain, [ramp for ramp in ramps if ramp not in tight], tight, floors)[1]


def max_min(diet: Diet, wishes: Sequence[Criterion]) -> Array | None:
    """Zimmermann's programme (eq. 4.18): raise a level λ as far as every membership can stay at or above it."""
    from scipy.optimize import linprog

    ramps = [ramp for index, wish in enumerate(wishes) for ramp in _ramps(index, wish)]
    rows = [np.r_[-ramp.sign * diet.contents[ramp.wish], ramp.width] for ramp in ramps]
    bounds = [*zip(diet.least, diet.most, strict=True), (0, 1)]
    result = linprog(np.r_[np.zeros(len(diet.items)), -1], rows, [-ramp.edge for ramp in ramps], bounds=bounds)
    return result.x[:-1] + 0.0 if result.success else None


def reachable(diet: Diet, wishes: Sequence[Criterion], in_full: bool = False) -> list[Array]:
    """The corners, anticlockwise, of the pairs of values that two goals can take. With any other number, none.

    The constraints are at their loosest, or met `in_full`.
    """
    if sum(not wish.hard for wish in wishes) != 2:
        return []
    ramps = [ramp for index, wish in enumerate(wishes) if wish.hard for ramp in _ramps(index, wish)]
    none = np.zeros(len(wishes))
    floors = np.array([in_full and wish.hard for wish in wishes], float)
    if _solve(diet, np.r_[0 * diet.contents[0], none], ramps, [], floors)[1] is None:
        return []

    def furthest(direction: Array) -> Array:
        _, amounts = _solve(diet, np.r_[direction @ diet.contents[:2], none], ramps, [], floors)
        assert amounts is not None  # Both goals have an ideal and a worst value, so the region is bounded.
        return diet.values(amounts)[:2]

    corners = [furthest(np.array(way)) for way in ((1, 0), (0, 1), (-1, 0), (0, -1))]
    place = 0
    while place < len(corners) < MOST_CORNERS:  # Push each side outwards until it is a true side.
        start, stop = corners[place], corners[(place + 1) % len(corners)]
        outwards = np.array([stop[1] - start[1], start[0] - stop[0]])
        found = furthest(outwards)
        if outwards @ (found - start) > 1e-7 * (1 + np.abs(outwards) @ np.abs(start)):
            corners.insert(place + 1, found)
        else:
            place += 1
    return corners


class Distances(NamedTuple):
    to_ideal: Array  # s*
    to_worst: Array  # s⁻
    lengths: Array  # of each goal's column of values, which divides it
    points: Array  # [solution, goal], scaled and weighted; then the ideal and the worst

    @property
    def closeness(self) -> Array:
        """Eq. 4.46, whose minus sign should be a plus."""
        closeness: Array = self.to_worst / np.maximum(self.to_ideal + self.to_worst, 1e-300)
        return closeness


def topsis(goals: Sequence[Criterion], values: Array) -> Distances:
    """Step 8, eqs. 4.44 and 4.45. `values` is [solution, goal]."""
    points = np.vstack([values, np.array([[goal.ideal for goal in goals], [goal.limit for goal in goals]], float)])
    lengths = np.linalg.norm(points, axis=0)
    scaled = points / np.maximum(lengths, 1e-300) * [goal.weight for goal in goals]
    to_ideal, to_worst = (np.linalg.norm(scaled - pole, axis=1) for pole in scaled[-2:])
    return Distances(to_ideal[:-2], to_worst[:-2], lengths, scaled)
