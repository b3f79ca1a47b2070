"""The exact answers, for comparison only: no search ever sees them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from edu_ga.evolution.pareto import front_indices
from edu_ga.kernels import kernel
from edu_ga.recording.model import Array
from edu_ga.topics.reliability.methods.integer import Found, Sum, maximise
from edu_ga.topics.reliability.methods.problems import Budget, Tradeoff
from edu_ga.topics.reliability.model import System

MOST_CELLS = 2_000_000
MOST_UPDATES = 300_000_000  # cells × options
MOST_COMPARISONS = 400_000_000


@dataclass(frozen=True, eq=False)
class Grid:
    """Dynamic programming: for every amount of the resources, the best system that uses exactly that."""

    totals: Array  # [one axis for each resource tracked..., quantity]; ln R is −∞ where no system fits
    steps: Array  # [subsystem, option, axis]: how many cells an option moves along
    taken: list[Array]  # for each subsystem and cell, its best option

    def choice(self, index: int) -> Array:
        """The system in a cell, found by walking back through the subsystems."""
        cell, options = np.array(np.unravel_index(index, self.taken[0].shape)), []
        for steps, taken in zip(self.steps[::-1], self.taken[::-1], strict=True):
            options.append(int(taken[tuple(cell)]) + 1)
            cell -= steps[options[-1] - 1]
        return np.array(options[::-1])


def fill_grid(system: System, caps: Mapping[int, float]) -> Grid | None:
    """`caps` gives the most of each resource to track, by column. None if the amounts are too finely divided."""
    columns = list(caps)
    least = system.table[..., columns].min(axis=1)
    thousandths = (system.table[..., columns] - least[:, None]) * 1000
    if np.abs(thousandths - thousandths.round()).max() > 1e-6 or thousandths.max() > 2**50:
        return None
    whole = thousandths.round().astype(np.int64)
    unit = np.maximum(np.gcd.reduce(whole, axis=(0, 1)), 1)
    steps, room = whole // unit, (np.array(list(caps.values())) - least.sum(axis=0)) * 1000 / unit
    shape = tuple(int(cells + 1e-6) + 1 for cells in np.clip(room, 0, steps.max(axis=1).sum(axis=0)))
    if math.prod(shape) > min(MOST_CELLS, MOST_UPDATES / int(system.counts.sum())):
        return None
    best, taken = np.full(shape, -np.inf), []
    best.flat[0] = 0
    for index, count in enumerate(system.counts):
        best, option = _add_subsystem(best, system.table[index, :count, 0], steps[index])
        taken.append(option)
    totals = np.zeros((*shape, system.table.shape[2]))
    totals[..., 0] = best
    totals[..., columns] = least.sum(axis=0) + np.moveaxis(np.indices(shape), 0, -1) * unit / 1000
    return Grid(totals, steps, taken)


def _add_subsystem(before: Array, gains: Array, steps: Array) -> tuple[Array, Array]:
    best, taken = np.full(before.shape, -np.inf), np.zeros(before.shape, np.uint8)
    for option, (gain, step) in enumerate(zip(gains, steps, strict=False)):
        if (step < before.shape).all():
            target = tuple(slice(cells, None) for cells in step)
            reached = before[tuple(slice(cells) for cells in before.shape - step)] + gain
            taken[target][reached > best[target]] = option
            np.maximum(best[target], reached, out=best[target])
    return best, taken


def _best_on_grid(system: System, budget: Budget) -> Found:
    grid = fill_grid(system, dict(enumerate(budget.amounts + budget.extra / budget.prices, 1)))
    if not grid:
        return Found(None, False)
    merit = np.where(budget.feasible(grid.totals), grid.totals[..., 0], -np.inf)
    return Found(grid.choice(int(merit.argmax())) if merit.max() > -np.inf else None, True)


def best_if_split(system: System, budget: Budget) -> Array | None:
    """The best design when the extra budget is split evenly beforehand (§7.6), if a grid can find one."""
    return _best_on_grid(system, budget.split_evenly()).choice


def best_within(system: System, budget: Budget) -> Found:
    """The most reliable design that the budget allows."""
    if (found := _best_on_grid(system, budget)).proven:
        return found
    count = len(budget.amounts)
    rules = [Sum(system.table[..., r + 1], -np.eye(count)[r], high=budget.amounts[r]) for r in range(count)]
    rules.append(Sum(0 * system.table[..., 0], budget.prices, high=budget.extra))  # eqs. 7.2 and 7.3
    return maximise(system, Sum(system.table[..., 0], np.zeros(count)), rules, ceiling=math.inf)


def exact_front(system: System, tradeoff: Tradeoff) -> list[Array] | None:
    """A design for each point of the Pareto front, cheapest first. None if that would take too long."""
    limits = dict(zip(tradeoff.limited, tradeoff.limits, strict=True))
    grid = fill_grid(system, {tradeoff.cost: math.inf} | limits)
    if not grid:
        return _front_by_lists(system, tradeoff)
    totals = grid.totals.reshape(-1, grid.totals.shape[-1])
    cells = np.flatnonzero(tradeoff.feasible(totals) & np.isfinite(totals[:, 0]))
    return [grid.choice(cell) for cell in cells[front_indices(tradeoff.points(totals[cells]), (True, False))[::-1]]]


def _front_by_lists(system: System, tradeoff: Tradeoff) -> list[Array] | None:
    """Dynamic programming without a grid: after each subsystem, keep the partial systems that nothing beats."""
    compared = sorted({tradeoff.cost, *tradeoff.limited})
    totals, choices, work = np.zeros((1, system.table.shape[2])), np.zeros((1, 0), np.int8), MOST_COMPARISONS
    for index, count in enumerate(system.counts):
        grown = (totals[:, None] + system.table[index, :count]).reshape(-1, totals.shape[1])
        rows = np.flatnonzero(tradeoff.feasible(grown + system.table[index + 1 :].min(axis=1).sum(axis=0)))
        rows = rows[np.argsort(-grown[rows, 0], kind="stable")]
        kept, work = _unbeaten(np.ascontiguousarray(grown[rows][:, compared]), work)
        if work < 0:
            return None
        before, option = np.divmod(rows[kept], count)
        totals, choices = grown[rows[kept]], np.column_stack([choices[before], (option + 1).astype(np.int8)])
    return list(choices[front_indices(tradeoff.points(totals), (True, False))[::-1]])


@kernel
def _unbeaten(uses: Array, work: int) -> tuple[Array, int]:
    """Of rows that come most reliable first, those that no earlier one matches in every use; and the work left."""
    kept, count = np.zeros(len(uses), np.int64), 0
    for row in range(len(uses)):
        beaten, place = False, count
        while place and not beaten:
            place -= 1
            beaten = True
            for column in range(uses.shape[1]):
                beaten = beaten and uses[kept[place], column] <= uses[row, column]
        work -= count - place
        if work < 0:
            break
        if not beaten:
            kept[count] = row
            count += 1
    return kept[:count], work
