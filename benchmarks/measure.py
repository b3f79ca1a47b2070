"""What every benchmark shares."""

import time
from collections.abc import Callable
from typing import NamedTuple


class Row(NamedTuple):
    work: str
    found: str
    target: str = ""
    met: bool | None = None


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def in_turn(*works: Callable[[], object], rounds: int = 3) -> list[float]:
    """Each work's least time, when they take turns so that a busy spell slows all alike."""
    times = [[seconds(work) for work in works] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def faster(work: str, ours: float, theirs: float, target: float | None = None) -> Row:
    found = f"{theirs / ours:.1f} times as fast ({1000 * ours:.4g} ms against {1000 * theirs:.6g} ms)"
    return Row(work, found, f"{target} times", theirs / ours >= target) if target else Row(work, found)
