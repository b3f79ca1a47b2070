"""Seven ways to select, tried on one small population, once and then over and over."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from edu_ga.errors import UserError
from edu_ga.evolution.fitness import Fitness, Scaling, by_rank
from edu_ga.evolution.operators import Selection
from edu_ga.evolution.schemes import (
    expected_copies,
    expected_value,
    roulette,
    selection_shares,
    stochastic_universal,
    tournament,
)
from edu_ga.recording.columns import Log
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Progress, Recorder

MOST_MEMBERS = 26  # each is named by a letter
# Inayoshi's figures 3 and 4 print no numbers, only that there are four members and that C takes over half.
CASES = {
    "ordinary": [9, 4, 14, 2, 7, 11, 1, 12],
    "super-individual": [3, 2, 24, 1],
    "nearly-equal": [100, 99, 102, 101],
    # Two of five that can be worked by hand: a run's start, with one far ahead, and its end, with all close.
    "early": [28, 9, 6, 5, 2],
    "late": [108, 100, 96, 92, 84],
}


def read_fitness(text: str) -> list[float]:
    """Numbers parted by spaces or commas."""
    if re.search(r"\d,\d", text) and len(text.split()) > 1:
        raise UserError(
            "A comma inside a fitness is ambiguous. Write 1.5 or 1500, with spaces between individuals."
        )
    values = []
    for word in text.replace(",", " ").split():
        try:
            values.append(float(word))
        except ValueError:
            values.append(math.nan)
        if not (values[-1] == 0 or 1e-6 <= values[-1] <= 1e9):
            raise UserError(f"A fitness must be 0, or a number from 0.000001 to a billion, not '{word}'.")
    if not 2 <= len(values) <= MOST_MEMBERS:
        raise UserError(f"Give 2 to {MOST_MEMBERS} fitness values, as in fitness='9 4 14 2', not {len(values)}.")
    if not any(values):
        raise UserError("Every fitness is 0, which leaves a wheel without slices. Make one of them more.")
    return values


class Method(NamedTuple):
    select: Selection
    shares: Callable[
        [Array], Array
    ]  # from the fitness, best first: each individual's share of the places, on average
    elite: int = 0

    def choose(self, members: list[Individual], rng: Generator, log: Recorder) -> list[Individual]:
        return members[: self.elite] + self.select(members, len(members) - self.elite, rng, log)


def expected_value_shares(fitness: Array) -> Array:
    """Not quite the shares of the fitness: nobody wins the wheel of fractions twice, which favours small ones.

    Spinning without repeats is a race in which each arrives after an exponential time, at the rate of its
    fraction. An individual wins a place if, when it arrives, fewer than the free places have been taken.
    """
    whole, fractions = expected_copies(fitness, len(fitness))
    free, step = len(fitness) - int(whole.sum()), 0.1
    times = np.exp(np.arange(-25, 25, step))
    arrived = 1 - np.exp(-np.outer(fractions, times))
    copies = whole.astype(np.float64)
    for own in np.flatnonzero(fractions).tolist() if free else ():
        taken = np.eye(free, 1) * np.ones(len(times))  # by number of places and time: the chance of just so many
        for other in np.delete(arrived, own, axis=0):
            taken = taken * (1 - other) + np.vstack([np.zeros(len(times)), taken[:-1]]) * other
        copies[own] += step * np.sum(fractions[own] * times * (1 - arrived[own]) * taken.sum(axis=0))
    return selection_shares(copies)


def methods(scaling: Scaling, entrants: int) -> dict[str, Method]:
    def wins(fitness: Array) -> Array:
        """An individual wins when it is drawn and all the other entrants rank below it."""
        others = min(entrants, len(fitness)) - 1
        return selection_shares(np.array([math.comb(below, others) for below in reversed(range(len(fitness)))]))

    def with_elite(fitness: Array) -> Array:
        return selection_shares(selection_shares(fitness) * (len(fitness) - 1) + (np.arange(len(fitness)) == 0))

    return {
        "roulette": Method(roulette(), selection_shares),
        "rank": Method(roulette(by_rank), lambda fitness: selection_shares(by_rank(fitness))),
        "expected-value": Method(expected_value(), expected_value_shares),
        "sigma-scaling": Method(roulette(scaling=scaling), lambda fitness: selection_shares(scaling(fitness))),
        "tournament": Method(tournament(entrants), wins),
        "elitism": Method(roulette(), with_elite, elite=1),
        "sus": Method(stochastic_universal(), selection_shares),
    }


def ga_selections(fitness: Fitness) -> dict[str, Selection]:
    """The methods as a GA uses them. Its elite is a setting of the loop."""
    return {
        "roulette": roulette(fitness),
        "sus": stochastic_universal(fitness),
        "expected-value": expected_value(fitness),
        "rank": roulette(by_rank),
        "tournament": tournament(),
        "sigma-scaling": roulette(fitness, Scaling()),
        "only-the-best": roulette(lambda objectives: np.eye(1, len(objectives))[0]),
        "none": roulette(np.ones_like),
    }


@dataclass(frozen=True)
class Trial:
    """A population whose individuals have a fitness and nothing else. They are numbered as they were given."""

    fitness: list[float]

    def best_first(self, members: list[Individual]) -> list[Individual]:
        return sorted(members, key=lambda member: (-member.objective, member.id))

    @property
    def members(self) -> list[Individual]:
        return self.best_first([Individual(n, np.empty(0), value) for n, value in enumerate(self.fitness)])

    def once(self, method: Method, rng: Generator) -> dict[str, Array]:
        """One round, with the scheme's own record of it."""
        log, members = Recorder(maximise=True), self.members
        chosen = [member.id for member in method.choose(members, rng, log)]
        shares = method.shares(np.array([member.objective for member in members], dtype=np.float64))
        log.add("round", chosen=chosen, shares=shares)
        return log.arrays()

    def repeated(self, method: Method, generations: int, rng: Generator) -> Array:
        """Selection alone, with nothing to make new members: who is alive in each generation."""
        members, log = self.members, Recorder(maximise=True)
        alive = np.empty((generations + 1, len(members)), dtype=np.int8)
        for generation in range(generations + 1):
            alive[generation:] = [member.id for member in members]
            if members[0].id == members[-1].id:
                break
            members = self.best_first(method.choose(members, rng, log))
        return alive

    def takeovers(
        self, tried: dict[str, Method], generations: int, runs: int, rng: Generator, progress: Progress
    ) -> dict[str, Array]:
        """For each method: the first run in full, and over all runs the mean diversity and how the best fared."""
        done: list[list[Array]] = []
        while len(done) < runs and (progress(len(done), runs) or not done):
            done.append([self.repeated(method, generations, rng) for method in tried.values()])
        log, best = Log(), self.members[0].objective
        for alive in np.array(done).swapaxes(0, 1):
            different = 1 + np.count_nonzero(np.diff(alive), axis=-1)
            lost = np.array(self.fitness)[alive[:, -1, 0]] < best
            log.add("takeover", different=different.mean(axis=0), lost=int(lost.sum()), runs=len(done))
        return log.arrays() | {"takeover.first": np.array(done[0])}
