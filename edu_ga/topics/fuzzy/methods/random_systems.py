"""Random problems like the drone's and the clinic's, of any size."""

import math

import numpy as np
from numpy.random import Generator

from edu_ga.topics.reliability.model import (
    M_TYPE,
    RELIABILITY,
    S_TYPE,
    Design,
    Requirement,
    Subsystem,
    System,
    SystemSpec,
)

MODELS = 3
UNITS = (1, 2, 3, 4)


def random_catalogue(parts: int, rng: Generator) -> SystemSpec:
    """Of each part's three models, the dearer are the safer. The targets are what an average design uses."""
    risks, prices = -np.sort(-rng.uniform(1, 8, (parts, MODELS))), np.sort(rng.uniform(100, 500, (parts, MODELS)))
    uses = np.stack([prices, rng.uniform(50, 250, (parts, MODELS))], axis=2)
    subsystems = [
        Subsystem(
            str(part + 1),
            [Design(n + 1, [1], [uses[part, n].tolist()], math.exp(-risks[part, n] / 100)) for n in range(MODELS)],
        )
        for part in range(parts)
    ]
    limits = [
        Requirement(name, at_most=target, tolerance=target / 4, importance=0.1)
        for name, target in zip(("price", "mass"), uses.mean(axis=1).sum(axis=0).tolist(), strict=True)
    ]
    return SystemSpec(System(subsystems, ["price", "mass"]), [Requirement(RELIABILITY, importance=0.8), *limits])


def random_standby(groups: int, rng: Generator) -> SystemSpec:
    """S-type and M-type groups in turn. The target for space is what an average design takes."""
    subsystems, space = [], 0.0
    for group in range(groups):
        works, switch, cost, size = rng.uniform((0.75, 0.05, 10, 1), (0.95, 0.3, 40, 4)).tolist()
        uses = [[cost * units, size * units] for units in UNITS]
        subsystems.append(
            Subsystem(str(group + 1), [Design(1, UNITS, uses, works, (S_TYPE, M_TYPE)[group % 2], switch)])
        )
        space += size * sum(UNITS) / len(UNITS)
    demands = [
        Requirement(RELIABILITY, importance=0.7),
        Requirement("cost", importance=0.2),
        Requirement("space", at_most=space, tolerance=space / 4, importance=0.1),
    ]
    return SystemSpec(System(subsystems, ["cost", "space"]), demands)
