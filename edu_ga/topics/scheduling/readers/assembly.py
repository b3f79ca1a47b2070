"""Making a shop of the routes that any reader has found."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from edu_ga.inputs.source import Source
from edu_ga.topics.scheduling.model import Operation, Shop

MOST_OPERATIONS = 5000
MOST_MACHINES = 500  # and as many jigs
LONGEST_TIME = 1e12


class Step(NamedTuple):
    machine: str
    time: float
    jig: str = ""


class Route(NamedTuple):
    product: str
    steps: Sequence[Step]
    priority: float = 1
    due: float | None = None


def assemble(
    source: Source, routes: Sequence[Route], machines: Sequence[str] = (), jigs: Sequence[str] = ()
) -> Shop:
    """A shop with no changeover or transfer times. Machines and jigs that are not listed come as they are met."""
    steps = [(product, step) for product, route in enumerate(routes) for step in route.steps]
    machines = list(dict.fromkeys([*machines, *(step.machine for _, step in steps)]))
    jigs = list(dict.fromkeys([*jigs, *(step.jig for _, step in steps)]))
    sizes = [
        ("operations", len(steps), MOST_OPERATIONS),
        ("machines", len(machines), MOST_MACHINES),
        ("jigs", len(jigs), MOST_MACHINES),
    ]
    for kind, found, most in sizes:
        if found > most:
            raise source.error(f"there are {found:,} {kind}, and the limit is {most:,}. Use a smaller shop.")
    if not routes:
        raise source.error("there are no products.")
    names: set[str] = set()
    for route in routes:
        if not route.steps or route.product in names:
            raise source.error(f"product '{route.product}' {'is given twice' if route.steps else 'has no steps'}.")
        names.add(route.product)
    return Shop(
        [route.product for route in routes],
        machines,
        [
            Operation(product, machines.index(step.machine), step.time, jigs.index(step.jig))
            for product, step in steps
        ],
        jigs,
        np.zeros((len(jigs), len(jigs))),
        np.zeros((len(machines), len(machines))),
        np.array([route.priority for route in routes], dtype=np.float64),
        due=[route.due for route in routes] if any(route.due is not None for route in routes) else [],
    )
