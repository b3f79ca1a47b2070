"""Tabu search by swaps on the critical path: an improvement that Ono et al. do not have.

A schedule is held as each machine's queue. An operation is critical if delaying it would delay the objective, and
only a swap of two neighbours in a queue that are both critical can shorten the chain that they are on.
"""

import numpy as np
from numpy.random import Generator

from edu_ga.evolution.operators import Improve
from edu_ga.kernels import kernel
from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.recording.recorder import Recorder
from edu_ga.topics.scheduling.methods.builder import Builder, score

BEFORE, AFTER = 0, 1  # the rows of `queues`: each operation's neighbours on its machine, or -1
TENURE = 8  # a swap may not be undone for at least so many moves, and at most twice as many


@kernel
def timetable(
    queues: Array, facts: Array, duration: Array, changeover: Array, transfer: Array, times: Array
) -> bool:
    """Fill `times` with each operation's (start, the operation that holds it back or -1), as early as the
    queues allow. Returns False if the queues wait for each other in a circle."""
    count = len(duration)
    waiting, free = np.zeros(count, np.int64), np.empty(count, np.int64)
    found = 0
    for operation in range(count):
        times[operation, 0], times[operation, 1] = 0, -1
        has_earlier_step = operation > 0 and facts[operation - 1, 0] == facts[operation, 0]
        waiting[operation] = int(has_earlier_step) + int(queues[BEFORE, operation] >= 0)
        if waiting[operation] == 0:
            free[found] = operation
            found += 1
    for index in range(count):
        if index == found:
            return False
        operation = free[index]
        next_step = (
            operation + 1 if operation + 1 < count and facts[operation + 1, 0] == facts[operation, 0] else -1
        )
        for side in range(2):
            later = next_step if side else queues[AFTER, operation]
            if later < 0:
                continue
            lag = (
                transfer[facts[operation, 1], facts[later, 1]]
                if side
                else changeover[facts[operation, 2], facts[later, 2]]
            )
            if times[operation, 0] + duration[operation] + lag >= times[later, 0]:
                times[later, 0], times[later, 1] = times[operation, 0] + duration[operation] + lag, operation
            waiting[later] -= 1
            if waiting[later] == 0:
                free[found] = later
                found += 1
    return True


@kernel
def swap(queues: Array, first: int) -> None:
    """An operation changes places with the next one on its machine."""
    before, second = queues[BEFORE, first], queues[AFTER, first]
    after = queues[AFTER, second]
    queues[BEFORE, second], queues[AFTER, second] = before, first
    queues[BEFORE, first], queues[AFTER, first] = second, after
    if before >= 0:
        queues[AFTER, before] = second
    if after >= 0:
        queues[BEFORE, after] = first


@kernel
def critical(times: Array, duration: Array, last: Array, weights: Array) -> Array:
    """Which operations lie on the chain that ends the schedule; with weights, on one that ends any product."""
    marked = np.zeros(len(duration), np.bool_)
    latest = np.argmax(times[:, 0][last] + duration[last])
    for product in range(len(last)):
        operation = last[product] if len(weights) or product == latest else -1
        while operation >= 0 and not marked[operation]:
            marked[operation] = True
            operation = int(times[operation, 1])
    return marked


@kernel
def tabu_search(
    queues: Array,
    facts: Array,
    duration: Array,
    changeover: Array,
    transfer: Array,
    last: Array,
    weights: Array,
    tenures: Array,
    moves: Array,
    starts: Array,
) -> tuple[int, int]:
    """Make the best allowed swap, even an uphill one, once for each of `moves`. Fills `starts` with the best
    schedule met, and returns how many moves led to it and how many neighbours were examined."""
    times, trial = np.empty((len(duration), 2)), np.empty((len(duration), 2))
    timetable(queues, facts, duration, changeover, transfer, times)
    best, kept, examined = score(times[:, 0], duration, last, weights), 0, 0
    starts[:] = times[:, 0]
    partners = np.empty(len(moves), np.int64)
    for move in range(len(moves)):
        least, chosen = np.inf, -1
        for second in np.flatnonzero(critical(times, duration, last, weights)):
            first = queues[BEFORE, second]
            if first < 0 or times[second, 1] != first or facts[first, 0] == facts[second, 0]:
                continue
            swap(queues, first)
            possible = timetable(queues, facts, duration, changeover, transfer, trial)
            swap(queues, int(second))
            value, examined = score(trial[:, 0], duration, last, weights), examined + 1
            tabu = False
            for earlier in range(max(0, move - tenures[move]), move):
                tabu = tabu or (moves[earlier] == second and partners[earlier] == first)
            if possible and value < least and (value < best or not tabu):
                least, chosen = value, first
        if chosen < 0:
            break
        moves[move], partners[move] = chosen, queues[AFTER, chosen]
        swap(queues, chosen)
        timetable(queues, facts, duration, changeover, transfer, times)
        if least < best:
            best, kept = least, move + 1
            starts[:] = times[:, 0]
    return kept, examined


class CriticalPath:
    """The search, and the same steps one at a time for a replay."""

    def __init__(self, builder: Builder) -> None:
        self.builder, shop = builder, builder.shop
        self._facts = (shop.facts, shop.duration, shop.changeover, shop.transfer)
        self._goal = builder.scoring

    def queues(self, starts: Array) -> Array:
        shop = self.builder.shop
        order = np.lexsort((shop.duration, starts, shop.facts[:, 1]))
        same = shop.facts[order[1:], 1] == shop.facts[order[:-1], 1]
        queues = np.full((2, len(starts)), -1)
        queues[BEFORE, order[1:][same]], queues[AFTER, order[:-1][same]] = order[:-1][same], order[1:][same]
        return queues

    def improver(self, moves: int, log: Recorder) -> Improve:
        """A search of so many moves. Its change is the genome rewritten from the best schedule met, and its
        choices are the operations that were each moved one place later."""

        def improve(genome: Array, rng: Generator) -> Change:
            made, starts = np.empty(moves, np.int64), np.empty(len(genome))
            tenures = rng.integers(TENURE, 2 * TENURE + 1, moves)
            queues = self.queues(self.builder.starts(genome))
            kept, examined = tabu_search(queues, *self._facts, *self._goal, tenures, made, starts)
            log.evaluations += examined
            return Change("critical-path", self.builder.genome_of(starts), made[:kept].copy())

        return improve

    def after(self, starts: Array, moves: list[int]) -> tuple[Array, Array, Array]:
        """The schedule after some recorded moves: (start times, which operations are critical, the queues)."""
        queues, times = self.queues(starts), np.empty((len(starts), 2))
        for operation in moves:
            swap.plain(queues, operation)
        timetable.plain(queues, *self._facts, times)
        return times[:, 0], critical.plain(times, self._facts[1], *self._goal), queues
