"""The three systems of Sasaki's chapters 5 and 6, and two of our own that can be worked by hand."""

import math

from edu_ga.topics.reliability.model import (
    M_TYPE,
    MODES,
    PARALLEL,
    RELIABILITY,
    S_TYPE,
    Design,
    Requirement,
    Subsystem,
    System,
    SystemSpec,
)

# Table 5.2: for each subsystem's designs, the reliability, cost, staff, days and weight.
_UNITS = [
    [(0.95, 45, 7, 5, 4), (0.97, 50, 35, 10, 5), (0.98, 60, 20, 15, 7)],
    [(0.96, 40, 50, 2, 2), (0.99, 80, 60, 5, 4), (0.98, 60, 12, 17, 6), (0.90, 20, 40, 25, 3)],
    [(0.97, 35, 15, 30, 4), (0.98, 50, 5, 50, 4)],
]
# Table 5.6: the kind, the fewest units, q, β, the price, and a₁ to a₃. The last a₂ is misprinted there as 7.
_STANDBY = [
    (M_TYPE, 2, 0.07, 0.2, 40, 1, 7, 7),
    (S_TYPE, 1, 0.08, 0.06, 30, 2, 7, 8),
    (PARALLEL, 1, 0.06, 0.0, 35, 3, 5, 8),
    (M_TYPE, 2, 0.09, 0.3, 45, 4, 9, 6),
]
# Table 6.1: a unit's chance of its O failure, then of its three A failures; and what G1 adds to its m.
_FAILURES = [
    (0.002, 0.05, 0.10, 0.18, 3),
    (0.004, 0.02, 0.15, 0.12, 0),
    (0.005, 0.05, 0.20, 0.10, 0),
    (0.003, 0.01, 0.08, 0.10, 3),
    (0.002, 0.02, 0.10, 0.07, 0),
    (0.002, 0.02, 0.10, 0.10, 0),
]
# For each part of the drone, the risk, price (euros) and mass (grams) of its basic, sturdy and pro models.
_DRONE = {
    "battery": [(7, 150, 75), (3, 350, 175), (2, 500, 150)],
    "motor": [(6, 100, 125), (5, 150, 225), (3, 300, 150)],
    "radio": [(7, 100, 100), (3, 150, 150), (2, 450, 75)],
}


def _system(designs: list[list[Design]], resources: list[str]) -> System:
    return System([Subsystem(str(number), offered) for number, offered in enumerate(designs, 1)], resources)


def unit_selection() -> SystemSpec:
    """§5.2.3, with the weights of the three rounds of Table 5.5."""
    designs = [
        [Design(number, [1], [uses], reliability) for number, (reliability, *uses) in enumerate(rows, 1)]
        for rows in _UNITS
    ]
    demands = [
        Requirement("cost", importance=0.168),
        Requirement(RELIABILITY, importance=0.618),
        Requirement("staff", importance=0.090),
        Requirement("days", at_most=60, tolerance=10, importance=0.063),
        Requirement("weight", at_most=12.5, tolerance=5, importance=0.060),
    ]
    comparisons: list[list[float]] = [
        [1, 1 / 8, 2, 5, 3],
        [8, 1, 9, 7, 5],
        [1 / 2, 1 / 9, 1, 3, 1],
        [1 / 5, 1 / 7, 1 / 3, 1, 3],
        [1 / 3, 1 / 5, 1, 1 / 3, 1],
    ]
    rounds = ["weights 0.188 0.618 0.070", "weights 0.298 0.500 0.078"]
    return SystemSpec(_system(designs, ["cost", "staff", "days", "weight"]), demands, comparisons, rounds)


def standby() -> SystemSpec:
    """§5.4.3, with the weights of the three rounds of Table 5.9."""
    designs = []
    for kind, fewest, q, beta, price, a1, a2, a3 in _STANDBY:
        units = list(range(fewest, 6))
        uses = [[price * m, a1 * m**2, a2 * (m + math.exp(m / 4)), a3 * m * math.exp(m / 4)] for m in units]
        designs.append([Design(1, units, uses, 1 - q, kind, beta)])
    demands = [
        Requirement(RELIABILITY, goal=0.95, importance=0.618),
        Requirement("cost", goal=300, importance=0.168),
        Requirement("G1", at_most=90, tolerance=20, importance=0.090),
        Requirement("G2", at_most=140, tolerance=20, importance=0.063),
        Requirement("G3", at_most=145, tolerance=30, importance=0.060),
    ]
    return SystemSpec(
        _system(designs, ["cost", "G1", "G2", "G3"]), demands, (), ["weights 0.650 0.138", "weights 0.700 0.186"]
    )


def drone(good_motor: bool = False) -> SystemSpec:
    """One model of each of three parts, for a low risk within soft limits on price and mass.

    With `good_motor` the cheapest motor is the safest too, which the ranking heuristic does not notice.
    """
    parts = _DRONE | ({"motor": [(2, *_DRONE["motor"][0][1:]), *_DRONE["motor"][1:]]} if good_motor else {})
    subsystems = [
        Subsystem(
            part,
            [
                Design(number, [1], [uses], math.exp(-risk / 100), name=("basic", "sturdy", "pro")[number - 1])
                for number, (risk, *uses) in enumerate(models, 1)
            ],
        )
        for part, models in parts.items()
    ]
    demands = [
        Requirement(RELIABILITY, importance=0.8),
        Requirement("price", at_most=800, tolerance=200, importance=0.1),
        Requirement("mass", at_most=400, tolerance=100, importance=0.1),
    ]
    return SystemSpec(System(subsystems, ["price", "mass"]), demands)


def clinic() -> SystemSpec:
    """Generators and water pumps that differ, in how they fail, only by their switches."""
    units = [1, 2, 3, 4]
    subsystems = [
        Subsystem(name, [Design(1, units, [[cost * m, space * m] for m in units], 0.8, kind, switch=0.25)])
        for name, kind, cost, space in (("generators", S_TYPE, 30, 2), ("pumps", M_TYPE, 20, 3))
    ]
    demands = [
        Requirement(RELIABILITY, importance=0.7),
        Requirement("cost", importance=0.2),
        Requirement("space", at_most=12, tolerance=3, importance=0.1),
    ]
    return SystemSpec(System(subsystems, ["cost", "space"]), demands)


def failure_modes() -> SystemSpec:
    """§6.3.4, where m counts the spares: from 1 to 3."""
    designs = []
    for o_mode, *a_modes, shift in _FAILURES:
        uses = [[(m + shift) ** 2, 20 * (m + math.exp(-m)), 20 * m * math.exp(-m / 4)] for m in (1, 2, 3)]
        designs.append([Design(1, [2, 3, 4], uses, kind=MODES, o_modes=[o_mode], a_modes=a_modes)])
    demands = [
        Requirement(RELIABILITY, goal=0.93, worst=0.86, importance=0.85),
        Requirement("G1", at_most=51, tolerance=14, importance=0.05),
        Requirement("G2", at_least=260, tolerance=8, importance=0.05),
        Requirement("G3", at_least=140, tolerance=8, importance=0.05),
    ]
    return SystemSpec(_system(designs, ["G1", "G2", "G3"]), demands)
