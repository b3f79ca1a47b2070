"""The ranking heuristics of Sasaki's §5.2.2 and, revised, §5.4.2.

Each subsystem's options are ranked, lean ones first. From rank 1 everywhere, one option at a time is exchanged
until every value lies inside its band; then the design is improved for the goals. Steps are numbered as in §5.2.2.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.topics.fuzzy.model import ROUNDING, Criterion, FuzzySystem, feasible, satisfaction

Choice = tuple[int, ...]
MOST_EXCHANGES = 2000


class Exchange(NamedTuple):
    group: int
    option: int
    score: float  # eq. 5.23
    helps: bool  # whether it moves the largest residual's value the right way (eq. 5.54)

    def made(self, choice: Choice) -> Choice:
        return (*choice[: self.group], self.option, *choice[self.group + 1 :])


class Trial(NamedTuple):
    """A design that the final improvement looks at."""

    choice: Choice
    allowed: bool
    merit: float  # more is better


@dataclass(frozen=True, eq=False)
class Ranking:
    problem: FuzzySystem
    revised: bool  # §5.4.2's form
    inside_bands: bool  # The thesis will not have a constraint met with room to spare.

    @cached_property
    def scales(self) -> Array:
        """What each wish's values are divided by: its limit, or its worst value; negative if more is better."""
        return np.array([-wish.sign * (abs(wish.limit) or 1) for wish in self.problem.wishes])

    @cached_property
    def gamma(self) -> Array:
        """Eq. 5.19: [subsystem, option]."""
        gamma: Array = (self.problem.table / self.scales).sum(axis=2)
        return gamma

    @cached_property
    def order(self) -> list[list[int]]:
        """Eq. 5.20: each subsystem's options, from rank 1."""
        pairs = zip(self.gamma, self.problem.system.counts, strict=True)
        return [(np.argsort(row[:count], kind="stable") + 1).tolist() for row, count in pairs]

    @cached_property
    def bands(self) -> Array:
        """[wish, low or high]: from a goal's ideal to its worst, and across a constraint's tolerance."""
        near = [
            wish.ideal if not wish.hard else wish.target if self.inside_bands else wish.sign * np.inf
            for wish in self.problem.wishes
        ]
        return np.sort(np.column_stack([np.array(near, float), [wish.limit for wish in self.problem.wishes]]))

    def residuals(self, values: Array) -> Array:
        """Eqs. 5.21 and 5.22: how much each value must rise to reach its band."""
        gaps = np.clip(values, *self.bands.T) - values
        return np.where(np.abs(gaps) > ROUNDING * np.abs(self.scales), gaps, 0)

    def exchanges(self, choice: Choice, shift: int | None) -> list[Exchange]:
        """For each subsystem, the option `shift` ranks further down; with None, all its others."""
        table, residuals = self.problem.table, self.residuals(self.problem.values(choice))
        largest = int(np.abs(residuals).argmax())
        changes = table - table[np.arange(len(choice)), np.array(choice) - 1][:, None]
        scores = changes @ (np.sign(residuals) / np.abs(self.scales))
        helps = changes[..., largest] * residuals[largest] > 0
        return [
            Exchange(group, option, float(scores[group, option - 1]), bool(helps[group, option - 1]))
            for group in range(len(choice))
            for option in self._others(group, choice[group], [shift] if shift else None)
        ]

    def _others(self, group: int, option: int, shifts: Sequence[int] | None) -> list[int]:
        order = self.order[group]
        if shifts is None:
            return [other for other in order if other != option]
        return [order[rank] for shift in shifts if 0 <= (rank := order.index(option) + shift) < len(order)]

    def exchange(self, choice: Choice, visited: set[Choice]) -> Exchange | None:
        """Step 8: the best score that helps, one rank down; failing that one up; failing that at any rank.

        A design is never visited twice, so the walk cannot cycle.
        """
        for shift in (1, -1, None):
            for exchange in sorted(self.exchanges(choice, shift), key=lambda exchange: -exchange.score):
                if exchange.helps and exchange.made(choice) not in visited:
                    return exchange
        return None

    def walk(self) -> list[Choice]:
        """Steps 6 to 8."""
        path = [tuple(order[0] for order in self.order)]
        visited, most = set(path), min(MOST_EXCHANGES, 2 * int(self.problem.system.counts.sum()))
        while not self.inside(path[-1]) and len(path) <= most and (exchange := self.exchange(path[-1], visited)):
            path.append(exchange.made(path[-1]))
            visited.add(path[-1])
        return path

    def inside(self, choice: Choice) -> bool:
        return not self.residuals(self.problem.values(choice)).any()

    def settled(self, path: Sequence[Choice]) -> Choice:
        """Where the walk ended; or, if that is outside the bands, the most satisfying design that it passed."""
        return path[-1] if self.inside(path[-1]) else max(path[::-1], key=self.problem.satisfaction)

    def merit(self, wishes: Sequence[Criterion], values: Array) -> Any:
        """The satisfaction (eq. 5.43), or else minus the weighted distance from the goals (eq. 5.24)."""
        if self.revised:
            return satisfaction(wishes, values)
        return -np.abs(values - [wish.target for wish in wishes]) @ [
            wish.weight * (not wish.hard) for wish in wishes
        ]

    def trials(self, wishes: Sequence[Criterion], choice: Choice) -> list[Trial]:
        """The design itself, then each single exchange. From inside the bands, none may leave them."""
        table, own = self.problem.table, self.problem.values(choice)
        moves = [(0, choice[0])] + [
            (group, option)
            for group in range(len(choice))
            for option in self._others(group, choice[group], (-1, 1) if self.revised else None)
        ]
        groups, options = np.array(moves).T
        values = own + (table[groups, options - 1] - table[groups, np.array(choice)[groups] - 1])
        allowed: Any = ~self.residuals(values).any(axis=1) if self.inside(choice) else feasible(wishes, values)
        return [
            Trial(Exchange(group, option, 0, True).made(choice), bool(allows), float(merit))
            for (group, option), allows, merit in zip(moves, allowed, self.merit(wishes, values), strict=True)
        ]

    def improve(self, wishes: Sequence[Criterion], choice: Choice) -> tuple[list[Choice], int]:
        """Step 9 makes the best exchange; §5.4.2's step 12 repeats that. Also returns the designs examined."""
        path, examined = [choice], 0
        while self.revised or len(path) == 1:
            own, *others = self.trials(wishes, path[-1])
            examined += len(others)
            best = max((trial for trial in others if trial.allowed), key=lambda trial: trial.merit, default=None)
            if best is None or (own.allowed and best.merit <= own.merit + ROUNDING * (1 + abs(own.merit))):
                break
            path.append(best.choice)
        return path, examined
