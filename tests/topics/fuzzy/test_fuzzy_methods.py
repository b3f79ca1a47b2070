"""Rules of the fuzzy methods that the thesis's examples never reach."""

import math
from dataclasses import replace

import pytest

from edu_ga.topics.fuzzy.methods import ahp
from edu_ga.topics.fuzzy.methods.formulation import formulate
from edu_ga.topics.fuzzy.methods.ranking import Ranking
from edu_ga.topics.fuzzy.readers.examples import clinic, drone
from edu_ga.topics.reliability.model import Requirement


def ranking(spec, risk=100, revised=False, bands=True):
    return Ranking(formulate(spec, risk, lambda note: None)[0], revised, bands)


def test_the_consistency_ratio_of_three_criteria():
    """For a 3 × 3 matrix, λmax = 1 + k + 1/k, where k is the cube root of the clash a₁₂ a₂₃ / a₁₃."""
    k = (3 * 3 / 2) ** (1 / 3)
    assert ahp.consistency_ratio([[1, 3, 2], [1 / 3, 1, 3], [1 / 2, 1 / 3, 1]]) == pytest.approx(
        (k + 1 / k - 2) / 2 / 0.58
    )


def test_with_no_next_rank_the_rank_before_is_tried_before_any_other():
    """Price must fall from 1,100. A jump of two ranks, to the basic battery, would score most."""
    method = ranking(drone())
    last = tuple(order[-1] for order in method.order)
    assert method.problem.values(last)[1:].tolist() == [1100, 450]
    assert method.exchange(last, {last, (3, 2, 1)}).made(last) == (2, 2, 3)


def test_the_climb_can_give_a_unit_back():
    method = ranking(clinic(), 1, revised=True, bands=False)
    assert method.improve(method.problem.wishes, (3, 3))[0] == [(3, 3), (2, 3)]


def test_a_walk_that_misses_the_bands_goes_on_from_its_most_satisfying_design():
    method = ranking(drone())
    assert method.settled([(1, 1, 2), (2, 1, 2), (1, 1, 1)]) == (2, 1, 2)


def test_a_missing_tolerance_is_a_tenth_of_the_limit():
    spec = drone()
    spec = replace(spec, demands=[*spec.demands[:2], Requirement("mass", at_most=400, importance=0.1)])
    assert math.isclose(ranking(spec).problem.wishes[2].limit, 440)
