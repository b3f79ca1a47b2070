from itertools import product

import numpy as np
import pytest

import edu_ga
from edu_ga.topics.fuzzy.methods.failure_modes import thesis_system


def test_the_ga_reaches_the_exact_optimum():
    recording = edu_ga.run("fuzzy-failure-modes")
    assert recording.objective == recording.exact["objective"] == pytest.approx(0.758534, abs=1e-6)
    assert recording.solution["choice"] == [2, 2, 3, 1, 2, 2]
    assert recording.solution["memberships"] == pytest.approx([0.7682, 0.2143, 0.8975, 1], abs=1e-4)


def test_the_printed_reliabilities():
    system = thesis_system()
    assert system.values(np.array([3, 3, 3, 2, 2, 2]))[0] == pytest.approx(0.928988, abs=1e-6)
    assert system.values(np.array([2, 2, 2, 2, 1, 2]))[0] == pytest.approx(0.911523, abs=1e-6)


def test_42_of_the_729_designs_are_feasible():
    system = thesis_system()
    assert sum(not system.broken(np.array(design)) for design in product((1, 2, 3), repeat=6)) == 42
