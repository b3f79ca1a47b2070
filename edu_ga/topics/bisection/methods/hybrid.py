"""The hybrid GA of Inayoshi et al., §3.5: a rank GA in which every individual climbs before it competes."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import partial
from typing import Any

import numpy as np
from numpy.random import Generator

from edu_ga.errors import UserError
from edu_ga.evolution.balanced import random_balanced
from edu_ga.evolution.mutation import swap
from edu_ga.evolution.operators import Mutation
from edu_ga.evolution.scaling_window import ProportionalWheel, ScalingWindow
from edu_ga.evolution.selection import Wheel
from edu_ga.evolution.steady_state import steady_state
from edu_ga.recording.history import Change, History
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Individual, Recorder
from edu_ga.topics.bisection.methods.climbers import CLIMBERS, SEEDS, climb
from edu_ga.topics.bisection.methods.kernighan_lin import kernighan_lin
from edu_ga.topics.bisection.model import Graph, distance, random_split, sides

LOCAL_SEARCHES = ("none", *CLIMBERS, "kernighan-lin")
REPLACEMENTS = ("worst", "no-duplicates", "crowding", "random")
SELECTIONS = ("rank", "proportional", "window")
MOST_BITS = 300_000_000  # births × nodes: every chromosome is recorded
IMPROVE = "local-search"  # the operator's name in a recording; its choices are the seed, then the search's steps


@dataclass(frozen=True)
class Settings:
    """The lesson's parameters of the same names."""

    population: int
    generations: int
    crossover_rate: float = 1
    mutation_rate: float = 0
    coin: float = 0.5
    local_search: str = "kernighan-lin"
    replacement: str = "no-duplicates"
    crowding_radius: float = 0.1
    selection: str = "rank"
    window: int = 1

    @classmethod
    def of(cls, parameters: Mapping[str, Any]) -> "Settings":
        return cls(**{field.name: parameters[field.name] for field in fields(cls) if field.name in parameters})

    def reach(self, nodes: int) -> int:
        """The distance within which two different splits are rivals for one place."""
        return int(self.crowding_radius * nodes) if self.replacement == "crowding" else 0


def hybrid(
    graph: Graph, settings: Settings, rng: Generator, log: Recorder, going: Callable[[], bool] = lambda: True
) -> History:
    """`going` is asked while the initial population is made, which on a large graph takes long."""

    def improve(split: Array, rng: Generator) -> Change:
        if settings.local_search == "kernighan-lin":
            seed, search = 0, kernighan_lin(graph, split)
        else:
            seed = int(rng.integers(SEEDS))
            search = climb(graph, split, settings.local_search, seed)
        log.evaluations += search.examined
        return Change(IMPROVE, search.split, np.append(seed, search.steps).astype(np.int32))

    if settings.population * (settings.generations + 1) * len(graph) > MOST_BITS:
        raise UserError(
            f"With {len(graph):,} nodes a run may have up to {MOST_BITS // len(graph):,} births. "
            "Lower population or generations."
        )
    reach, copies = settings.reach(len(graph)), settings.replacement in ("worst", "random")
    leaves = partial(random_leaver, rng=rng) if settings.replacement == "random" else None
    return steady_state(
        (random_split(len(graph), rng) for count in range(settings.population) if count < 2 or going()),
        graph.cut,
        wheel=selection_wheel(graph, settings, log),
        crossover=partial(random_balanced, chance=settings.coin),
        crossover_rate=settings.crossover_rate,
        mutations=[random_exchange(settings.mutation_rate)],
        improve=None if settings.local_search == "none" else improve,
        identity=None if copies else lambda split: (split ^ split[0]).tobytes(),
        leaves=partial(crowding_loser, reach=reach) if reach else leaves,
        generations=settings.generations,
        rng=rng,
        log=log,
    )


def selection_wheel(
    graph: Graph, settings: Settings, log: Recorder
) -> Wheel | Callable[[Sequence[Individual]], Wheel]:
    """By rank, the i-th from the bottom has i shares (§3.3). Otherwise the wheel changes with the population.

    Unscaled fitness is the weight that is not cut. The table `baselines` has a row for the initial population,
    and one for each birth.
    """
    if settings.selection == "rank":
        return Wheel(np.arange(settings.population, 0, -1))
    window, whole = ScalingWindow(settings.window), float(graph.weights.sum())

    def wheel(population: Sequence[Individual]) -> Wheel:
        cuts = [individual.objective for individual in population]
        baseline = window.baseline(log.generation, cuts) if settings.selection == "window" else whole
        log.add("baselines", cut=baseline)
        return ProportionalWheel(cuts, baseline)

    return wheel


def random_leaver(population: Sequence[Individual], child: Individual, rng: Generator) -> Individual:
    """Holland's replacement (§3.2, step 5): anyone but the child, however good."""
    others = [individual for individual in population if individual.id != child.id]
    return others[rng.integers(len(others))]


def random_exchange(rate: float) -> Mutation:
    """With chance `rate`, a random node of each side changes sides: one flipped bit would spoil the balance."""

    def mutate(split: Array, rng: Generator) -> Change | None:
        if rng.random() >= rate:
            return None
        first, second = sorted(int(rng.choice(side)) for side in sides(split))
        return swap(split, first, second)

    return mutate


def most_similar(others: Sequence[Array], child: Array, reach: int) -> int | None:
    """The place, among splits in order of merit, of the best one within `reach` of the child."""
    near = np.flatnonzero(distance(np.array(others), child) <= reach)
    return int(near[0]) if len(near) else None


def crowding_loser(population: Sequence[Individual], child: Individual, reach: int) -> Individual:
    """Who leaves under crowding: the worse of the child and its rival, or with no rival the worst individual."""
    others = [member for member in population if member.id != child.id]
    place = most_similar([member.genome for member in others], child.genome, reach)
    if place is None:
        return population[-1]
    return child if others[place].objective < child.objective else others[place]
