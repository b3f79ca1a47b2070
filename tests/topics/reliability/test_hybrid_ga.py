import math

import numpy as np
import pytest
from support import screen_faults, shipped

import edu_ga
from edu_ga.evolution.pareto import dominates, hypervolume
from edu_ga.recording.history import History
from edu_ga.topics.reliability.methods.exact import best_within
from edu_ga.topics.reliability.methods.formulation import CHAPTER_7, system_spec
from edu_ga.topics.reliability.methods.genome import Coding, ranked
from edu_ga.topics.reliability.methods.improvement import best_neighbour, neighbours
from edu_ga.topics.reliability.methods.problems import Budget, solution

SYSTEM = system_spec(None, 5, CHAPTER_7, print).system
BUDGET = Budget(np.array([130, 170]), np.array([4, 6]), 75)
CODING = Coding(SYSTEM, ranked(SYSTEM, BUDGET.efficiency(SYSTEM.table)), binary=False)


def test_the_exact_optima():
    exact = edu_ga.run("reliability-de-novo", generations=0).exact
    assert exact["objective"] == pytest.approx(0.981518, abs=1e-6)
    assert (exact["solution"]["cost"], exact["solution"]["weight"]) == (130, 182)
    assert exact["solution"]["design"] == [3, 1, 4, 3, 2, 2, 1, 1, 3, 3, 3, 1, 2, 3]
    assert exact["solution"]["units"] == [3, 2, 3, 3, 3, 2, 3, 4, 2, 3, 2, 4, 2, 2]
    fyffe, even = (
        solution(SYSTEM, best_within(SYSTEM, Budget(np.array(amounts), BUDGET.prices, 0)).choice)
        for amounts in ([130, 170], [139, 176])
    )
    assert fyffe["reliability"] == pytest.approx(0.970015, abs=1e-6)
    assert (even["reliability"], even["cost"], even["weight"]) == pytest.approx((0.976372, 125, 176), abs=1e-6)


def test_the_exact_front():
    front = np.array(edu_ga.run("reliability-two-objectives", generations=0).exact["solution"]["front"])
    assert len(front) == 94
    assert front[[0, -1]].ravel() == pytest.approx([0.236777, 34, 0.989716, 137], abs=1e-6)
    assert front[front[:, 1] == 99, 0] == pytest.approx([0.976074], abs=1e-6)


def test_the_printed_results_are_not_what_the_thesis_says():
    chapter_7 = solution(SYSTEM, np.array([13, 3, 18, 5, 8, 2, 8, 5, 2, 9, 3, 5, 7, 17]))
    assert (chapter_7["cost"], chapter_7["weight"]) == (135, 229)
    designs, units = [3, 2, 2, 3, 1, 3, 2, 1, 3, 3, 3, 4, 1, 2], [4, 1, 5, 2, 3, 1, 3, 3, 1, 3, 1, 1, 4, 5]
    assert solution(SYSTEM, 5 * (np.array(designs) - 1) + units)["reliability"] == pytest.approx(0.7329, abs=1e-4)
    chapter_8 = solution(SYSTEM, np.array([2, 4, 16, 13, 7, 18, 12, 3, 2, 9, 2, 2, 6, 7]))
    assert chapter_8["reliability"] == pytest.approx(0.8362, abs=1e-4)


def test_table_7_2_was_made_with_prices_5_and_4():
    efficiency = Budget(BUDGET.amounts, np.array([5, 4]), 75).efficiency(SYSTEM.table)
    printed = [1, 11, 6, 16, 2, 12, 7, 3, 13, 17, 8, 4, 14, 9, 5, 15, 18, 10, 19, 20]
    assert ranked(SYSTEM, efficiency)[0].tolist() == printed
    assert efficiency[0, 0] == pytest.approx(0.0526259, abs=1e-7)


def test_the_penalty_of_eq_7_18():
    totals = np.array([[math.log(0.9), 100, 180], [math.log(0.9), 100, 183]])
    assert BUDGET.fitness(totals) == pytest.approx([0.9 * (400 + 1080) / 1615, 0])


def test_step_6_climbs_when_feasible_and_sheds_cost_when_not():
    for rank, better in ((3, lambda totals: totals[:, 0]), (14, lambda totals: -totals[:, 1:] @ [4, 6])):
        ranks = np.full(14, rank)
        tried = neighbours(CODING, ranks, "rank")
        by_hand = CODING.totals(np.array([ranks + step * row for row in np.eye(14, dtype=int) for step in (-1, 1)]))
        assert len(tried.totals) == 28
        assert tried.totals == pytest.approx(by_hand)
        assert best_neighbour(BUDGET, CODING.totals(ranks), tried.totals) == better(by_hand).argmax()


def test_the_result_is_what_its_design_gives():
    recording = shipped("reliability-de-novo")
    found = recording.solution
    chosen = [s.designs[n - 1].reliability for s, n in zip(SYSTEM.subsystems, found["design"], strict=True)]
    assert recording.objective == pytest.approx(np.prod(1 - (1 - np.array(chosen)) ** found["units"]))
    assert 4 * max(0, found["cost"] - 130) + 6 * max(0, found["weight"] - 170) <= 75


def test_every_binary_chromosome_has_240_bits_with_one_set_for_each_subsystem():
    recording = edu_ga.run("reliability-de-novo", encoding="binary", population=12, generations=6)
    genomes = recording.arrays["individuals.genome"]
    assert genomes.shape[1] == 240
    assert (np.add.reduceat(genomes, CODING.starts, axis=1) == 1).all()
    assert "repair" in History.of(recording).settings["operators"]
    assert screen_faults(recording, [(1024, 768)]) == []


def test_step_6_speeds_the_start():
    def reached(hybrid):
        runs = (
            edu_ga.run("reliability-de-novo", seed=s, generations=12, population=20, hybrid=hybrid)
            for s in range(4)
        )
        return np.mean([recording.objective for recording in runs])

    assert reached(True) > reached(False) + 0.05


def test_the_archive_is_every_birth_that_nothing_dominates():
    recording = edu_ga.run("reliability-two-objectives", population=12, generations=8)
    coding = Coding(SYSTEM, ranked(SYSTEM, recording.arrays["efficiency"]), binary=False)
    born = [solution(SYSTEM, coding.choice(genome)) for genome in recording.arrays["individuals.genome"]]
    points = {(round(each["reliability"], 11), each["cost"]) for each in born if each["weight"] <= 200}
    unbeaten = sorted(point for point in points if not dominates(list(points), point, (True, False)).any())
    assert np.array(recording.solution["front"]) == pytest.approx(np.array(unbeaten))


def test_strong_reaches_the_optimum():
    assert edu_ga.run("reliability-de-novo", preset="strong").objective == pytest.approx(0.981518, abs=1e-6)


def test_strong_covers_the_front():
    recording = edu_ga.run("reliability-two-objectives", preset="strong")
    found, exact = (
        hypervolume(each["front"], (0, 140), (True, False))
        for each in (recording.solution, recording.exact["solution"])
    )
    assert 0.99 * exact <= found <= exact
