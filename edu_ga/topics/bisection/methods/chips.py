"""Two circuits small enough to bisect by hand. A node is a chip, and a weight is a number of wires."""

import numpy as np

from edu_ga.topics.bisection.model import Graph


def _circuit(names: str, wires: str, places: list[tuple[float, float]] | None = None) -> Graph:
    chips = names.split()
    rows = [wire.split() for wire in wires.split(",")]
    edges = np.array([[chips.index(a), chips.index(b)] for a, b, _ in rows])
    weights = np.array([float(count) for *_, count in rows])
    return Graph(chips, edges, weights, None if places is None else np.array(places))


CIRCUITS = {
    # Eight is the fewest nodes with which a hill climber can get stuck. This has two local optima.
    "eight-chips": _circuit(
        "CPU LCD KEY RAM USB NET GPS SSD",
        "CPU LCD 1, CPU KEY 3, CPU USB 5, LCD RAM 6, KEY RAM 3, "
        "RAM NET 1, USB NET 4, USB SSD 5, NET GPS 4, GPS SSD 2",
    ),
    "ten-chips": _circuit(
        "CPU LCD RAM KEY FAN USB NET SSD MIC GPS",
        "CPU RAM 5, CPU SSD 6, CPU MIC 3, LCD KEY 1, LCD USB 2, RAM FAN 2, "
        "KEY FAN 4, USB SSD 4, NET SSD 2, NET MIC 2, NET GPS 2, MIC GPS 1",
        [
            (0.58, 0),
            (0.06, 1),
            (0.32, 0),
            (0, 0.5),
            (0.06, 0),
            (0.32, 1),
            (0.84, 1),
            (0.58, 1),
            (0.84, 0),
            (1, 0.5),
        ],
    ),
}
