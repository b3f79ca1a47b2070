"""Random unit-selection problems like the drone's, of any size."""

import math

import numpy as np
from numpy.random import Generator

from edu_ga.topics.reliability.model import RELIABILITY, Design, Requirement, Subsystem, System, SystemSpec

MODELS = 3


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
