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


@kernel
def build(
    genome: Array,
    facts: Array,
    duration: Array,
    first: Array,
    changeover: Array,
    transfer: Array,
    starts: Array,
    attempts: Array,
) -> int:
    """Fill `starts`. `facts` holds each operation's (product, machine, jig). Returns the gaps tried, and
    writes them to `attempts` while it has room."""
    due_next = first.copy()  # each product's next operation
    head = np.full(len(transfer), -1)  # each machine's operations, as a list linked in order of time
    following = np.full(len(duration), -1)
    count = 0
    for gene in genome:
        product = facts[gene, 0]
        operation = due_next[product]
        due_next[product] += 1
        machine, jig, ready = facts[operation, 1], facts[operation, 2], 0.0
        if operation > first[product]:
            ready = starts[operation - 1] + duration[operation - 1] + transfer[facts[operation - 1, 1], machine]
        before, after = -1, head[machine]
        while True:
            start = (
                ready  # A machine's first jig is mounted already; a later one is changed while the product travels.
            )
            if before >= 0:
                start = max(ready, starts[before] + duration[before] + changeover[facts[before, 2], jig])
            fits = after < 0 or start + duration[operation] + changeover[jig, facts[after, 2]] <= starts[after]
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


class Builder:
    """Decodes genomes. For a replay it never waits for the compiler."""

    def __init__(self, shop: Shop, objective: str, replay: bool = False) -> None:
        self._shop, self._objective = shop, objective
        self._build = build.at_once if replay else build
        facts = np.array([(operation.product, operation.machine, operation.jig) for operation in shop.operations])
        self._facts = (facts, shop.duration, shop.first, shop.changeover, shop.transfer)
        self._untraced = np.empty((0, 6))

    def starts(self, genome: Array) -> Array:
        """Each operation's start time."""
        starts = np.empty(len(genome))
        self._build(genome, *self._facts, starts, self._untraced)
        return starts

    def objective(self, genome: Array) -> float:
        return self._shop.objective(self.starts(genome), self._objective)

    def trace(self, genome: Array) -> Array:
        """A row for each Attempt, in order."""
        starts = np.empty(len(genome))
        attempts = np.empty((self._build(genome, *self._facts, starts, self._untraced), 6))
        self._build(genome, *self._facts, starts, attempts)
        return attempts


def attempts_by_gene(trace: Array) -> list[list[Attempt]]:
    """A trace cut up by gene; the last attempt of each is the one that fits."""
    genes: dict[int, list[Attempt]] = {}
    for operation, before, after, ready, start, fits in trace.tolist():
        attempt = Attempt(int(operation), int(before), int(after), ready, start, bool(fits))
        genes.setdefault(attempt.operation, []).append(attempt)
    return list(genes.values())
