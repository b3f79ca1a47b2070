"""The 0-1 programme of eqs. 2.5 to 2.8, solved exactly by HiGHS."""

import math
import os
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.topics.reliability.model import System

MOST_NODES = 1500  # of branch and bound; counted rather than timed, so that a run can be repeated
MAGNIFIED = 1e4  # HiGHS's tolerances are absolute, and ln R is small


class Sum(NamedTuple):
    """A sum over the chosen options, plus multiples of some continuous unknowns, and its range."""

    options: Array  # [subsystem, option]
    unknowns: Sequence[float] | Array = ()
    low: float = -math.inf
    high: float = math.inf


class Found(NamedTuple):
    choice: Array | None
    proven: bool  # to be the best; or, with no choice, that there is none


@contextmanager
def _silenced() -> Iterator[None]:
    """HiGHS now and then prints a line of its own, which would spoil JSON on standard output.

    A run in the background is left alone, since the terminal view is drawing there.
    """
    if sys.__stdout__ is None or threading.current_thread() is not threading.main_thread():
        yield
        return
    saved, nowhere = os.dup(1), os.open(os.devnull, os.O_WRONLY)
    try:
        os.dup2(nowhere, 1)
        yield
    finally:
        os.dup2(saved, 1)
        os.close(saved)
        os.close(nowhere)


def maximise(system: System, gain: Sum, rules: Sequence[Sum], ceiling: float = 1) -> Found:
    """The choice with the greatest `gain` under the `rules`. The unknowns lie between 0 and `ceiling`."""
    from scipy.optimize import Bounds, LinearConstraint, milp

    exists = np.arange(system.table.shape[1]) < system.counts[:, None]
    owner, count = np.nonzero(exists)[0], len(gain.unknowns)

    def row(part: Sum) -> Array:
        return np.concatenate([part.options[exists], part.unknowns if len(part.unknowns) else np.zeros(count)])

    def size(part: Sum) -> float:
        return float(np.abs(row(part)).max()) or 1

    groups = np.c_[owner == np.arange(len(system.counts))[:, None], np.zeros((len(system.counts), count))]
    constraints = [LinearConstraint(groups, 1, 1)]
    for rule in rules:
        scale = 100 / size(rule)
        constraints.append(LinearConstraint(row(rule) * scale, rule.low * scale, rule.high * scale))
    with _silenced():
        result = milp(
            -MAGNIFIED * row(gain) / size(gain),
            constraints=constraints,
            integrality=np.r_[np.ones(len(owner)), np.zeros(count)],
            bounds=Bounds(0, np.r_[np.ones(len(owner)), np.full(count, ceiling)]),
            options={"mip_rel_gap": 0, "node_limit": MOST_NODES, "presolve": False},
        )
    if result.x is None:
        return Found(None, result.status == 2)
    return Found(np.nonzero(exists)[1][result.x[: len(owner)] > 0.5] + 1, result.status == 0)
