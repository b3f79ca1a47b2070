"""The schedule-compiling algorithm (Ono et al., §3.3): each gene's operation starts as early as it can.

A genome is a permutation of the operations' numbers, but only a gene's product counts: the n-th gene of a
product stands for its n-th step. Numbering the repeats is what lets cycle crossover tell them apart.
"""

from typing import NamedTuple

import numpy as np

from edu_ga.kernels import kernel
from edu_ga.recording.model import Array
from edu_ga.topics.scheduling.model import Shop


class Attempt(NamedTuple):
    """One gap on a machine that an operation was tried in."""

    operation: int
    before: int  # the operation that opens the gap, or -1
    after: int  # the one that closes it, or -1
    ready: float  # when the product can be at the machine
    start: float
    fits: bool


class StartState(NamedTuple):
    """The state of the shop when planning begins."""

    due_next: Array  # each product's first operation that is still to be planned
    starts: Array  # those of the operations that are fixed already; NaN for the others
    now: float  # nothing new starts before this
    opening: Array  # [machine, jig]: the earliest that a machine can start its first new operation

    @classmethod
    def fresh(cls, shop: Shop) -> "StartState":
        """Time 0, with each machine's first jig mounted already."""
        opening = np.zeros((len(shop.machines), len(shop.jigs)))
        return cls(shop.first[:-1], np.full(len(shop.operations), np.nan), 0.0, opening)

    @property
    def remaining(self) -> Array:
        return np.flatnonzero(np.isnan(self.starts))


@kernel
def build(
    products: Array,
    facts: Array,
    duration: Array,
    changeover: Array,
    transfer: Array,
    due_next: Array,
    now: float,
    opening: Array,
    fill_gaps: bool,
    starts: Array,
    attempts: Array,
) -> int:
    """Fill `starts` from each gene's product. Returns the gaps tried, which go to `attempts` while it has room."""
    due_next = due_next.copy()
    head = np.full(len(transfer), -1)  # each machine's operations, as a list linked in order of time
    following = np.full(len(duration), -1)
    count = 0
    for product in products:
        operation = due_next[product]
        due_next[product] += 1
        machine, jig, ready = facts[operation, 1], facts[operation, 2], now
        if operation > 0 and facts[operation - 1, 0] == product:
            left = starts[operation - 1] + duration[operation - 1]
            ready = max(now, left + transfer[facts[operation - 1, 1], machine])
        before, after = -1, head[machine]
        while True:
            free = opening[machine, jig]
            if before >= 0:  # A jig is changed while the product is still on its way.
                free = starts[before] + duration[before] + changeover[facts[before, 2], jig]
            start = max(ready, free)
            fits = after < 0 or (
                fill_gaps and start + duration[operation] + changeover[jig, facts[after, 2]] <= starts[after]
            )
            if fits or starts[after] > ready:  # Other gaps closed before the product arrived.
                if count < len(attempts):
                    attempts[count, 0], attempts[count, 1], attempts[count, 2] = operation, before, after
                    attempts[count, 3], attempts[count, 4], attempts[count, 5] = ready, start, fits
                count += 1
            if fits:
                break
            before, after = after, following[after]
        starts[operation], following[operation] = start, after
        if before < 0:
            head[machine] = operation
        else:
            following[before] = operation
    return count


@kernel
def score(starts: Array, duration: Array, last: Array, weights: Array) -> float:
    """Eq. 1, from each product's last operation; with no weights, the makespan."""
    value = 0.0
    for product in range(len(last)):
        end = starts[last[product]] + duration[last[product]]
        value = value + weights[product] * end if len(weights) else max(value, end)
    return value


class Builder:
    """Decodes genomes, whose gene g stands for the product of the g-th operation still to be planned.

    For a replay it never waits for the compiler.
    """

    def __init__(self, shop: Shop, goal: str, start_state: StartState | None = None, replay: bool = False) -> None:
        self.shop, self.goal, self.start_state = shop, goal, start_state or StartState.fresh(shop)
        self.products = shop.product[self.start_state.remaining]
        self._build = build.at_once if replay else build
        due_next, _, now, opening = self.start_state
        self._facts = (shop.facts, shop.duration, shop.changeover, shop.transfer, due_next, now, opening)
        self._untraced = np.empty((0, 6))
        self.scoring = (shop.first[1:] - 1, np.empty(0) if goal == "makespan" else shop.priorities)

    def starts(self, genome: Array, fill_gaps: bool = True) -> Array:
        """Each operation's start time."""
        starts = self.start_state.starts.copy()
        self._build(self.products[genome], *self._facts, fill_gaps, starts, self._untraced)
        return starts

    def objective(self, genome: Array) -> float:
        return score(self.starts(genome), self.shop.duration, *self.scoring)

    def genome_of(self, starts: Array) -> Array:
        """The genes in the order in which a schedule starts their operations."""
        remaining = self.start_state.remaining
        return np.lexsort((self.shop.duration[remaining], starts[remaining]))

    def trace(self, genome: Array) -> Array:
        """A row for each Attempt, in order."""
        products, starts = self.products[genome], self.start_state.starts.copy()
        attempts = np.empty((self._build(products, *self._facts, True, starts, self._untraced), 6))
        self._build(products, *self._facts, True, starts, attempts)
        return attempts


def attempts_by_gene(trace: Array) -> list[list[Attempt]]:
    """A trace cut up by gene; the last attempt of each is the one that fits."""
    genes: dict[int, list[Attempt]] = {}
    for operation, before, after, ready, start, fits in trace.tolist():
        attempt = Attempt(int(operation), int(before), int(after), ready, start, bool(fits))
        genes.setdefault(attempt.operation, []).append(attempt)
    return list(genes.values())
