"""Decoded solutions: stored for the individuals that every replay shows, made on demand for the rest."""

from collections.abc import Callable
from functools import lru_cache

from edu_ga.recording.columns import Log
from edu_ga.recording.history import History
from edu_ga.recording.model import Array

THUMBNAILS = 6  # how many distinct members of a generation the population panel pictures


def store_decoded(history: History, decode: Callable[[Array], Array]) -> None:
    """Add to the history the decoded best members of each generation, and the parents of each leader."""
    leaders = {history.leader(generation) for generation in range(history.last + 1)} | {history.best}
    shown = leaders | {parent for leader in leaders for parent in history.parents(leader)}
    for generation in range(history.last + 1):
        shown.update(member for member, _ in history.distinct(generation)[:THUMBNAILS])
    log = Log()
    for individual in sorted(shown):
        log.add("decoded", individual=individual, solution=decode(history.genome(individual)))
    history.arrays.update(log.arrays())


def decoded(history: History, decode: Callable[[Array], Array]) -> Callable[[int], Array]:
    """A function from an individual to its solution, which calls `decode` only for those not stored."""
    stored = history.table("decoded")

    @lru_cache(maxsize=256)
    def solution(individual: int) -> Array:
        rows = stored.rows_with("individual", individual)
        found: Array = stored.at("solution", rows[0]) if rows else decode(history.genome(individual))
        return found

    return solution
