from itertools import product

import numpy as np
import pytest
from support import ROOT

import edu_ga
from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.topics.fuzzy.methods import exact
from edu_ga.topics.fuzzy.methods.formulation import formulate
from edu_ga.topics.fuzzy.readers import examples
from edu_ga.topics.reliability.readers import read_system

PROBLEM, _ = formulate(examples.failure_modes(), 0, print)
STATION = read_system(Source.read(ROOT / "assets/examples/pump-station.csv"), 4)


def test_the_ga_reaches_the_exact_optimum():
    recording = edu_ga.run("fuzzy-failure-modes")
    assert recording.objective == recording.exact["objective"] == pytest.approx(0.758534, abs=1e-6)
    assert recording.solution["choice"] == [2, 2, 3, 1, 2, 2]
    assert recording.solution["reliability"] == pytest.approx(0.913772, abs=1e-6)
    assert recording.solution["memberships"] == pytest.approx([0.7682, 0.2143, 0.8975, 1], abs=1e-4)


def test_the_printed_reliabilities():
    assert PROBLEM.values([3, 3, 3, 2, 2, 2])[0] == pytest.approx(0.928988, abs=1e-6)
    assert PROBLEM.values([2, 2, 2, 2, 1, 2])[0] == pytest.approx(0.911523, abs=1e-6)


def test_the_printed_evaluations_are_the_goals_membership_alone():
    printed = {"123313": 0.271185, "312213": 0.408735, "123332": 0.416843, "223311": 0.532714, "312232": 0.555988}
    for genes, share in printed.items():
        reliability = PROBLEM.values(list(map(int, genes)))[0]
        assert PROBLEM.wishes[0].membership(reliability) == pytest.approx(share, abs=1e-5)


def test_the_printed_best_design_breaks_its_first_constraint():
    assert PROBLEM.values([3, 3, 3, 2, 2, 2])[1] == 87
    assert "G1" in [wish.name for wish in PROBLEM.broken([3, 3, 3, 2, 2, 2])]


def test_42_of_the_729_designs_are_feasible_and_none_without_tolerances():
    designs = list(product((1, 2, 3), repeat=6))
    assert sum(not PROBLEM.broken(design) for design in designs) == 42
    _, first, second, third = PROBLEM.values(np.array(designs)).T
    assert not ((first <= 51) & (second >= 260) & (third >= 140)).any()


def test_a_goal_below_the_worst_is_refused():
    with pytest.raises(UserError, match="must be above its worst"):
        edu_ga.run("fuzzy-failure-modes", goal=0.8)


@pytest.mark.parametrize(
    ("spec", "risk"),
    [(examples.failure_modes(), 0), (examples.unit_selection(), 100), (examples.standby(), 1), (STATION, 0)],
)
def test_the_programmes_for_large_systems_agree_with_trying_every_design(spec, risk, monkeypatch):
    tried, _ = formulate(spec, risk, print)
    best = max(map(tried.satisfaction, product(*(range(1, count + 1) for count in tried.system.counts))))
    assert tried.satisfaction(exact.most_satisfying(tried).choice) == pytest.approx(best)
    monkeypatch.setattr(exact, "every_total", lambda system: None)
    solved, _ = formulate(spec, risk, print)
    assert [wish.limit for wish in solved.wishes] == pytest.approx([wish.limit for wish in tried.wishes])
    choice, proven = exact.most_satisfying(solved)
    assert proven
    assert tried.satisfaction(choice) == pytest.approx(best)
