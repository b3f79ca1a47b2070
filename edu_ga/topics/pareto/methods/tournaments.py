"""The selection of §5.1: a tournament against a comparison set, with sharing to break a tie."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.pareto import costs
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Recorder


class Tournament(NamedTuple):
    """The record of one tournament. Members are given by their place in the population."""

    candidates: list[int]
    comparison: list[int]
    beaten: Array  # for each candidate, which of the comparison set it beats
    passes: list[bool]  # whether it beats them all
    niche_counts: list[float]  # m, among the winners so far
    winner: int  # 0 or 1

    @property
    def tied(self) -> bool:
        return self.passes[0] == self.passes[1]

    @property
    def chosen(self) -> int:
        return self.candidates[self.winner]


@dataclass(frozen=True)
class Tournaments:
    rule: str  # a candidate beats a member if it is better in "some" objective, or only if in "all"
    comparison_size: int
    sharing: bool
    radius: float  # σ_share
    maximise: bool
    normalise: bool  # measure distance in shares of the population's range, not in the objectives' own units

    def __call__(
        self, members: Sequence[Individual], count: int, rng: Generator, log: Recorder
    ) -> list[Individual]:
        """Hold `count` tournaments."""
        lottery = int(rng.integers(2**31))
        log.add("contests", lottery=lottery)
        points = np.array([member.objective for member in members], dtype=np.float64)
        entrants = self.entrants(lottery, len(members), count)
        return [members[contest.chosen] for contest in self.contests(points, entrants)]

    def entrants(self, lottery: int, members: int, count: int) -> Array:
        """A row for each tournament: two candidates, then the comparison set, all different.

        The rows would double a recording, so it keeps only `lottery`. RandomState, unlike Generator, is promised
        to draw the same numbers from it in every version of numpy.
        """
        draws = np.random.RandomState(lottery)
        return np.array([draws.permutation(members)[: 2 + self.comparison_size].copy() for _ in range(count)])

    def contests(self, points: Array, entrants: Array) -> Iterator[Tournament]:
        """The outcome for each row of entrants."""
        cost = costs(points, self.maximise)
        better = cost[entrants[:, :2, None]] < cost[entrants[:, None, 2:]]
        beaten: Array = better.sum(axis=-1) >= (1 if self.rule == "some" else 2)
        passes = np.asarray(beaten.all(axis=-1)).tolist()
        niche_counts, reach = np.zeros(len(points)), self.reach(points)
        for drawn, beats, passed in zip(entrants.tolist(), beaten, passes, strict=True):
            counts = [float(niche_counts[candidate]) for candidate in drawn[:2]]
            # If sharing does not decide either, the first candidate wins: which one is first was chance.
            winner = passed[1] if passed[0] != passed[1] else self.sharing and counts[1] < counts[0]
            yield Tournament(drawn[:2], drawn[2:], beats, passed, counts, int(winner))
            niche_counts += shares(points, points[drawn[winner]], reach)

    def reach(self, points: Array) -> Array:
        """How far a niche extends along each objective."""
        spans = np.ptp(points, axis=0) if self.normalise else np.ones(2)
        result: Array = self.radius * np.where(spans > 0, spans, 1)
        return result


def shares(points: Array, centre: Array, reach: Array) -> Array:
    """sh(d) = 1 − d / σ_share for each point, and 0 beyond. With p = 1, a niche is a diamond."""
    gaps = np.abs(points - centre) / reach
    result: Array = np.maximum(0, 1 - gaps[:, 0] - gaps[:, 1])
    return result
