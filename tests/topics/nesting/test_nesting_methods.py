"""Single rules of the methods, each on a case whose answer is plain."""

import numpy as np
import pytest
from nesting_support import square

from edu_ga.recording.recorder import Recorder
from edu_ga.topics.nesting.methods import quasi_newton
from edu_ga.topics.nesting.methods.coordinates import Coordinates
from edu_ga.topics.nesting.methods.hulls import make_hulls
from edu_ga.topics.nesting.methods.link_strings import cross_strings, random_string, remove_and_reinsert
from edu_ga.topics.nesting.methods.orders import Orders
from edu_ga.topics.nesting.methods.paper_scan import checks_of, depth, marked_sheet, probe
from edu_ga.topics.nesting.methods.relaxation import LayoutMinimiser
from edu_ga.topics.nesting.methods.stencils import make_stencils
from edu_ga.topics.nesting.methods.turning import TurnedOrders, allowed_angles, turned_dots
from edu_ga.topics.nesting.model import Job
from edu_ga.topics.nesting.readers.patterns import make_pattern


def rectangles(width, *sizes, angles=(0,)):
    return Job(width, tuple(make_pattern(str(size), square(*size), angles=angles) for size in sizes))


def test_a_largest_first_start_puts_a_much_larger_part_first():
    orders, rng = Orders(make_stencils(rectangles(9, (1, 1), (9, 9), (1, 2)), 9)), np.random.default_rng(1)
    assert {orders.initial_genome(rng, largest_first=True)[0] for _ in range(20)} == {1}


def test_of_equal_lengths_the_tie_break_prefers_less_area_at_the_right_edge():
    orders = Orders(make_stencils(rectangles(4, (3, 4), (1, 1)), 4), tie_break=True)
    tile_last, tile_first = (orders.score(order, orders.places(order)) for order in np.array([[0, 1], [1, 0]]))
    assert 4 < tile_last < tile_first


def test_an_angle_mutation_strikes_at_its_rate_and_gives_each_other_angle():
    job = rectangles(4, (1, 2), angles=None)
    orders, rng = TurnedOrders(make_stencils(job, 4, allowed_angles(job, 90))), np.random.default_rng(1)
    changes = [orders.random_turn(0.2)(np.array([[0, 90]]), rng) for _ in range(400)]
    angles = [change.genome[0, 1] for change in changes if change]
    assert set(angles) == {0, 180, 270}
    assert 55 < len(angles) < 105


def test_cells_fetched_backwards_turn_anticlockwise():
    drawn, _, backwards = turned_dots(np.array([[1, 1], [1, 0], [1, 0], [1, 0]], bool), 90)
    assert (backwards == np.rot90(drawn)).all()


def test_overlapping_parts_are_pushed_apart_from_the_left():
    coordinates = Coordinates(make_stencils(rectangles(2, (3, 2), (2, 2)), 2), 1)
    assert coordinates.pushed_apart(np.array([[1, 0, 0], [0, 0, 1]]))[:, 0].tolist() == [2, 0]


def test_of_several_hits_the_largest_jump_counts():
    stencils = make_stencils(rectangles(9, (1, 5), (2, 1), (3, 1)), 9)
    depths = depth(marked_sheet(stencils, np.array([[0, 0, 0], [1, 0, 1]])))
    assert probe(depths, checks_of(stencils, 2), 0, 0).jump == 5


def test_only_a_former_leader_gets_a_new_link_and_a_leader_has_no_offset():
    rng = np.random.default_rng(1)
    for _ in range(40):
        a, b = random_string(5, rng), random_string(5, rng)
        for child, parents in ((cross_strings(a, b, rng), (a, b)), (remove_and_reinsert(1)(a, rng), (a,))):
            genes = [gene for parent in parents for gene in parent[1:].tolist()]
            assert (child.genome[0, 1:3] == 0).all()
            for gene in child.genome[1:].tolist():
                assert gene in genes or (
                    gene[0] == parents[-1][0, 0] and np.hypot(*gene[1:3]) == pytest.approx(1.2, abs=1e-3)
                )


def test_every_computation_of_the_cost_counts_as_an_evaluation(monkeypatch):
    calls, objective = [], quasi_newton.objective.plain
    scope = vars(quasi_newton) | {name: getattr(quasi_newton, name).plain for name in ("dot", "times", "learn")}
    scope["objective"] = lambda *arguments: calls.append(1) or objective(*arguments)
    for name in ("iterate", "minimise"):
        scope[name] = type(objective)(getattr(quasi_newton, name).plain.__code__, scope)
    monkeypatch.setattr("edu_ga.topics.nesting.methods.relaxation.minimise", scope["minimise"])
    minimiser, log = (
        LayoutMinimiser(make_hulls(rectangles(4, (1, 2), (2, 2), angles=None)), (500.0, 1e3, 1e3)),
        Recorder(),
    )
    minimiser.relaxation(10, log)(random_string(2, np.random.default_rng(1)), None)
    assert log.evaluations == 1 + len(calls) > 11
