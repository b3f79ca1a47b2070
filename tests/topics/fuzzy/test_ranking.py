from functools import reduce
from itertools import product

import numpy as np
import pytest
from support import shipped

import edu_ga
from edu_ga.errors import UserError
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.fuzzy.methods import ahp
from edu_ga.topics.fuzzy.methods.exact import count_feasible
from edu_ga.topics.fuzzy.methods.formulation import formulate
from edu_ga.topics.fuzzy.methods.ranking import Ranking
from edu_ga.topics.fuzzy.methods.rounds import Round
from edu_ga.topics.fuzzy.model import memberships, satisfaction
from edu_ga.topics.fuzzy.readers import examples
from edu_ga.topics.reliability.model import Design, Requirement, Subsystem, System, SystemSpec

UNITS = Ranking(formulate(examples.unit_selection(), 100, print)[0], revised=False, inside_bands=True)
STANDBY = Ranking(formulate(examples.standby(), 1, print)[0], revised=True, inside_bands=True)


def test_the_printed_judgements_are_inconsistent_and_the_screen_says_so():
    matrix = examples.unit_selection().comparisons
    assert ahp.weights(matrix) == pytest.approx([0.1681, 0.6181, 0.0902, 0.0634, 0.0603], abs=1e-4)
    assert ahp.largest_eigenvalue(matrix) == pytest.approx(5.756, abs=1e-3)
    assert "inconsistent" in Tree(story_of(shipped("fuzzy-unit-selection"))).moment((1,)).caption


def test_unit_selection_is_set_up_as_printed():
    assert count_feasible(UNITS.problem) == 18
    assert UNITS.bands[:3].ravel() == pytest.approx([100, 190, 5.0456, 18.7113, 34, 110], abs=1e-4)
    assert UNITS.gamma[:2, 0] == pytest.approx([0.875, 1.026], abs=1e-3)


def test_the_printed_walk_with_its_residuals_and_scores():
    walk = UNITS.walk()
    assert walk == [(1, 1, 1), (1, 3, 1), (1, 3, 2), (1, 2, 2), (2, 2, 2)]
    assert UNITS.residuals(UNITS.problem.values(np.array(walk))).tolist() == [
        [0, 0, 0, 23, 2.5],
        [0, 0, 0, 8, 0],
        [0, 0, 10, -2, 0],
        [0, 0, 0, 0, 0.5],
        [0, 0, 0, 0, 0],
    ]
    assert [offer.score for offer in UNITS.exchanges(walk[0], 1)] == pytest.approx([0.129, 0.443, 0.286], abs=1e-3)
    assert [offer.score for offer in UNITS.exchanges(walk[2], 1)] == pytest.approx([0.183, 0.608], abs=1e-3)
    assert UNITS.problem.satisfaction(walk[-1]) == pytest.approx(0.68763, abs=1e-5)


def test_step_9_takes_the_move_that_the_thesis_overlooks():
    recording = edu_ga.run("fuzzy-unit-selection")
    assert recording.solution["choice"] == [3, 2, 2]
    caption = Tree(story_of(recording)).moment((9, 1)).caption
    assert "from 20.01 to 19.71" in caption
    assert "satisfaction falls from 0.6876 to 0.6776" in caption
    assert recording.exact["objective"] == pytest.approx(0.72204, abs=1e-5)
    assert recording.exact["solution"]["choice"] == [3, 3, 1]
    assert recording.exact["solution"]["memberships"] == pytest.approx([0.3889, 0.8507, 0.8289, 0.8, 0.1], abs=1e-4)


def test_how_each_standby_group_levels_off():
    risks = [
        [-np.log(subsystem.designs[0].group_reliability(units)) for units in range(1, 6)]
        for subsystem in STANDBY.problem.system.subsystems
    ]
    assert np.round(risks, 4).tolist() == [
        [0.0726, 0.0181, 0.0046, 0.0012, 0.0003],
        [0.0834, 0.0109, 0.0056, 0.0052, 0.0052],
        [0.0619, 0.0036, 0.0002, 0, 0],
        [0.0943, 0.0332, 0.0119, 0.0043, 0.0016],
    ]


def test_standby_reaches_the_printed_design_and_misses_the_optimum():
    recording = edu_ga.run("fuzzy-standby")
    assert count_feasible(STANDBY.problem) == 74
    assert STANDBY.bands[:2].ravel() == pytest.approx([0.0234, 0.1966, 235, 435], abs=1e-4)
    assert recording.solution["choice"] == [3, 3, 1, 4]
    assert recording.solution["reliability"] == pytest.approx(0.92643, abs=1e-5)
    assert recording.solution["values"][1:] == pytest.approx([425, 94, 143.523, 170.776], abs=1e-3)
    assert STANDBY.problem.solution(np.array([2, 2, 2, 3]), "units")["reliability"] == pytest.approx(
        0.97688, abs=1e-5
    )
    best = recording.exact["solution"]
    assert recording.exact["objective"] == pytest.approx(0.94496, abs=1e-5)
    assert (best["choice"], best["values"][1]) == ([3, 2, 2, 2], 340)
    assert best["reliability"] == pytest.approx(0.94905, abs=1e-5)


def test_without_the_bands_standby_finds_the_optimum():
    recording = edu_ga.run("fuzzy-standby", inside_bands=False)
    assert recording.solution == recording.exact["solution"]


def test_a_goal_outside_its_range_is_named():
    with pytest.raises(UserError, match=r"goal for cost, 200, is outside.*235.*435"):
        edu_ga.run("fuzzy-standby", goals="cost=200")


@pytest.mark.parametrize("revised", [False, True])
def test_no_design_is_visited_twice_however_narrow_the_bands(revised):
    rng, missed = np.random.default_rng(1), 0
    for _ in range(40):
        designs = [
            [Design(n, [1], [rng.uniform(1, 9, 3).tolist()], rng.uniform(0.8, 1)) for n in (1, 2, 3)]
            for _ in range(4)
        ]
        system = System([Subsystem("", offered) for offered in designs], ["cost", "a", "b"])
        _, _, a, b = system.totals(rng.integers(1, 4, 4)) + rng.uniform(0, 1)
        limits = [
            Requirement(name, at_most=most, tolerance=rng.uniform(0, 3)) for name, most in (("a", a), ("b", b))
        ]
        problem, _ = formulate(
            SystemSpec(system, [Requirement("reliability"), Requirement("cost"), *limits]), 1, lambda note: None
        )
        ranking = Ranking(problem, revised, inside_bands=True)
        walk = ranking.walk()
        climb, _ = ranking.improve(problem.wishes, ranking.settled(walk))
        assert len(set(walk)) == len(walk)
        assert len(set(climb)) == len(climb)
        missed += not ranking.inside(walk[-1])
    assert 0 < missed < 40


def test_no_reading_of_step_9_gives_the_first_two_rounds_of_table_5_5():
    """The table stays at (2, 2, 2) with the first weights, and goes from there to (3, 3, 1) with the second."""
    problem, designs = UNITS.problem, list(product((1, 2, 3), (1, 2, 3, 4), (1, 2)))
    values = dict(zip(designs, problem.values(np.array(designs)), strict=True))
    ideal, worst = UNITS.bands[:3].T
    measures = [
        lambda v, w: (v[:3] - ideal) @ w,
        lambda v, w: (v[:3] - ideal) / worst @ w,
        lambda v, w: (v[:3] - ideal) / (worst - ideal) @ w,
        lambda v, w: -(ideal / v[:3]) @ w,
        lambda v, w: -np.dot([*w, 0.063, 0.06], memberships(problem.wishes, v)),
    ]

    def outcomes(cost, allowed):
        """One exchange, or repeated; each subsystem in turn, or repeated; all at once; and the best of all."""

        def best(here, groups):
            near = [d for d in allowed if set(np.flatnonzero(np.not_equal(d, here))) in [{g} for g in groups]]
            return min([here, *near], key=cost.get)

        start = (2, 2, 2)
        return [
            *(
                reduce(best, turns, start)
                for turns in ([(0, 1, 2)], [(0, 1, 2)] * 5, [[0], [1], [2]], [[0], [1], [2]] * 3)
            ),
            tuple(best(start, [group])[group] for group in range(3)),
            min(allowed, key=cost.get),
        ]

    ends = []
    for measure, allowed in product(
        measures, (list(filter(UNITS.inside, designs)), [d for d in designs if not problem.broken(d)])
    ):
        costs = [
            {d: measure(v, w) for d, v in values.items()} for w in ([0.168, 0.618, 0.09], [0.188, 0.618, 0.07])
        ]
        ends += zip(*(outcomes(cost, allowed) for cost in costs), strict=True)
    assert len(ends) == 60
    assert ((2, 2, 2), (3, 3, 1)) not in ends
    assert {((2, 2, 2), (2, 2, 2)), ((3, 3, 1), (3, 3, 1))} <= set(ends)


def test_table_5_5_prints_the_best_design_inside_the_bands_for_its_later_rounds():
    for told in shipped("fuzzy-unit-selection").details["rounds"][1:]:
        criteria = Round.from_json(told).wishes
        inside = filter(UNITS.inside, product((1, 2, 3), (1, 2, 3, 4), (1, 2)))
        assert max(inside, key=lambda design: satisfaction(criteria, UNITS.problem.values(design))) == (3, 3, 1)
        assert told["path"][-1] == [3, 1, 2]
