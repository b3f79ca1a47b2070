"""What a child inherits from the parents of a permutation: positions, and roads between neighbours."""

from collections.abc import Sequence

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.crossover import PERMUTATION_CROSSOVERS
from edu_ga.recording.columns import Log
from edu_ga.recording.model import Array

TOWNS, PAIRS = 30, 300


def roads(genome: Array) -> set[frozenset[int]]:
    """The pairs of neighbours, the last gene and the first among them."""
    genes = genome.tolist()
    return {frozenset(pair) for pair in zip(genes, genes[1:] + genes[:1], strict=True)}


def kept_positions(child: Array, inputs: Sequence[Array]) -> int:
    return int((child == np.array(inputs)).any(axis=0).sum())


def kept_roads(child: Array, inputs: Sequence[Array]) -> int:
    return len(roads(child) & set().union(*map(roads, inputs)))


def survey(rng: Generator, log: Log) -> None:
    """The mean shares that each crossover keeps, over the same random parents; and those of a random order."""
    pairs = [(rng.permutation(TOWNS), rng.permutation(TOWNS)) for _ in range(PAIRS)]
    children = {name: [cross(a, b, rng).genome for a, b in pairs] for name, cross in PERMUTATION_CROSSOVERS.items()}
    children["random"] = [rng.permutation(TOWNS) for _ in pairs]
    for name, made in children.items():
        positions, kept = (sum(map(count, made, pairs)) / TOWNS / PAIRS for count in (kept_positions, kept_roads))
        log.add(f"survey-{name}", positions=positions, roads=kept, towns=TOWNS, pairs=PAIRS)
