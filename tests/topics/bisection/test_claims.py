"""The experiments' verdicts, Holland's plan, and what the lectures claim."""

from functools import cache
from itertools import combinations
from math import comb

import numpy as np
import pytest
from bisection_support import ByHand, figures
from support import shipped

import edu_ga
from edu_ga.evolution.scaling_window import ProportionalWheel, ScalingWindow
from edu_ga.experiments.catalog import built_in
from edu_ga.experiments.model import Results, Trial
from edu_ga.lecture.runs import SHIPPED
from edu_ga.recording.history import History
from edu_ga.recording.recorder import Individual, Recorder
from edu_ga.story.stories import story_of
from edu_ga.topics.bisection.experiments import EXPERIMENTS, trials
from edu_ga.topics.bisection.methods.hybrid import Settings, crowding_loser, hybrid
from edu_ga.topics.bisection.methods.kernighan_lin import best_prefix

# For each experiment, a level for each arm that agrees with all its claims.
AGREEING = {
    "sharp-peaks": [9, 1, 1, 1, 1, 1],
    "population-size": [9, 8, 7, 1, 1, 1, 1, 1],
    "convergence": [1, 2, 9],
    "scaling-window": [9, 5, 5, 5, 1],
    "hybrid-vs-restarts": [1, 9] * 8,
    "basin-size": [9, 7, 5, 1],
    "climbers": [8, 2, 2, 2, 9],
    "kernighan-lin-vs-climbing": [1, 9, 9],
    "kernighan-lin-vs-restarts": [1, 9, 9],
    "hybrid-on-maps": [1, 9] * 2,
}


def findings(name, values):
    arms = [[Trial(value, round(value)) for value in arm] for arm in values]
    return built_in()[name].judge(Results(built_in()[name], arms))


@pytest.mark.parametrize("name", [experiment.name for experiment in EXPERIMENTS])
def test_every_verdict_can_hold_and_be_contradicted(name):
    for verdict, levels in (("held", AGREEING[name]), ("contradicted", [10 - level for level in AGREEING[name]])):
        assert {finding.verdict for finding in findings(name, [[1200 * level] * 8 for level in levels])} == {
            verdict
        }


def test_more_often_is_judged_on_the_hits_of_the_hardest_graph():
    values = [[500] * 12] * 16
    values[4:6] = [500] * 10 + [530] * 2, [500] * 5 + [501] * 7
    finding = findings("hybrid-vs-restarts", values)[0]
    p = sum(comb(15, hits) * comb(9, 12 - hits) for hits in (10, 11, 12)) / comb(24, 12)
    assert (finding.verdict, "here 3" in finding.claim) == ("held", True)
    assert f"10 against 5 of 12 runs (p = {p:.3f}" in finding.evidence


def test_one_level_climber_is_enough_to_withhold_the_claim():
    values = [np.arange(8) + level for level in (750, 680, 615, 614, 500, 500, 500, 450)]
    finding = findings("population-size", values)[-1]
    assert finding.verdict == "not shown"
    assert finding.evidence.endswith("Population 300 is level with steepest.")


def test_a_run_has_converged_when_all_are_one_split():
    settings = Settings(6, 200, local_search="none", replacement="worst")
    history = hybrid(trials.graph_numbered(1), settings, np.random.default_rng(1), Recorder())
    kinds = [
        len({tuple(genome ^ genome[0]) for genome in map(history.genome, history.alive(generation))})
        for generation in range(40)
    ]
    assert trials.converging(settings, 9999, 1).value == 6 * (kinds.index(1) + 1)
    assert trials.converging(Settings(20, 1, local_search="none"), 9999, 1)[:2] == (9999, 40)


def test_restarts_keep_the_best_and_are_given_the_rivals_budget():
    once, often = (trials.restarted("next", count, 1, 2) for count in (1, 6))
    assert (often.value < once.value, often.evaluations > 4 * once.evaluations) == (True, True)
    budget = trials.restarted("steepest", 1, 1, 2).evaluations
    assert budget <= trials.restarted_as_long_as("steepest", "next", 2).evaluations < 1.2 * budget


def test_a_window_forgets_old_generations():
    window = ScalingWindow(1)
    told = [(0, [5, 9]), (1, [4, 7]), (1, [4, 6]), (2, [3, 5]), (3, [3, 4])]
    assert [window.baseline(*each) for each in told] == [9, 9, 9, 7, 5]
    assert ProportionalWheel([3, 5, 7], 7).shares == pytest.approx([2 / 3, 1 / 3, 0])
    assert ProportionalWheel([7, 7], 7).shares.tolist() == [0.5, 0.5]


@pytest.mark.parametrize("selection", ["rank", "proportional", "window"])
def test_parents_are_where_the_spins_land_and_anyone_may_leave(selection):
    recording = edu_ga.run(
        "bisection-hybrid", graph="sparse", nodes=30, population=6, generations=6, local_search="none",
        selection=selection, window=1, replacement="random", mutation_rate=0.5,
    )  # fmt: skip
    history, leavers = History.of(recording), []
    cuts, births, alive = history.objective, history.table("births"), history.alive(0)
    seen = [(0, cuts[alive].max())]
    for row, child in enumerate(range(6, len(cuts))):
        seen.append((history.born(child), cuts[alive].max()))
        recent = max(cut for generation, cut in seen if generation >= history.born(child) - 1)
        baseline = recent if selection == "window" else sum(recording.problem["weights"])
        fitness = np.array([6, 5, 4, 3, 2, 1]) if selection == "rank" else baseline - cuts[alive]
        edges = np.cumsum(fitness if fitness.any() else fitness + 1)
        assert history.parents(child) == [alive[sum(edges <= spin * edges[-1])] for spin in births.at("spins", row)]
        leavers.append(alive.index(births.at("leaver", row)))
        alive = sorted([child, *alive[: leavers[-1]], *alive[leavers[-1] + 1 :]], key=cuts.__getitem__)
    assert set(leavers) == set(range(6))


def test_mutation_swaps_at_its_rate():
    history = History.of(edu_ga.run("bisection-hybrid", nodes=20, local_search="none", mutation_rate=0.2))
    assert 10 < sum(len(history.changes(child)) == 2 for child in range(12, 132)) < 40


def test_under_crowding_the_worse_of_two_rivals_leaves():
    best, near, worst = (
        Individual(index, np.array(list(bits), dtype=int), cut)
        for index, (bits, cut) in enumerate([("00001111", 5), ("00010111", 7), ("00110011", 9)])
    )
    assert crowding_loser([best, near, worst], near, reach=2) is near
    assert crowding_loser([best, near, worst], best, reach=2) is near
    assert crowding_loser([best, near, worst], best, reach=1) is worst


def test_of_equal_peaks_the_first_is_kept():
    assert [best_prefix(np.array(gains), 1e-9) for gains in ([3.0, -1, 1, -3], [0.0, -2, 2], [-1.0, 5, -4])] == [
        1,
        0,
        2,
    ]


@cache
def shown(name):
    """The arms of an experiment as its lecture shows it."""
    (path,) = SHIPPED.glob(f"{name}-{'?' * 12}.edurec")
    solution = edu_ga.load(path).solution
    arms = {f"{arm['group']} {arm['label']}".strip(): arm for arm in solution["arms"]}
    return arms, [finding["verdict"] for finding in solution["findings"]]


@pytest.mark.parametrize(
    "name", ["basin-size", "climbers", "kernighan-lin-vs-climbing", "kernighan-lin-vs-restarts", "hybrid-on-maps"]
)
def test_the_lectures_show_what_the_experiments_give_now(name):
    for arm, stored in zip(built_in()[name].arms, shown(name)[0].values(), strict=True):
        assert arm.trial(2).value == pytest.approx(stored["values"][1])


def test_the_lectures_comparisons():
    arms, verdicts = shown("basin-size")
    assert (verdicts, all(np.diff([arm["median"] for arm in arms.values()]) < 0)) == (["held"], True)
    arms, verdicts = shown("climbers")
    steepest, cheap = arms["steepest ascent"], arms["next ascent"]
    assert verdicts == ["held", "held"]
    assert 9 < sum(steepest["evaluations"]) / sum(cheap["evaluations"]) < 11
    assert steepest["median"] >= cheap["median"]
    graph = trials.graph_numbered(1)
    assert (len(graph), trials.CLIMBS) == (200, 50)
    assert 2 * len(graph.edges) + (len(graph) // 2) ** 2 * 3 == pytest.approx(34_000, rel=0.01)
    assert (len(graph) // 2) ** 2 * len(graph.edges) == pytest.approx(20e6, rel=0.03)
    assert shown("kernighan-lin-vs-climbing")[1] == ["held", "held"]
    assert shown("kernighan-lin-vs-restarts")[1] == ["held", "contradicted"]
    once = shown("kernighan-lin-vs-climbing")[0]
    assert 70 < sum(once["Kernighan-Lin"]["evaluations"]) / sum(once["random ascent, once"]["evaluations"]) < 90
    assert shown("hybrid-on-maps")[1] == ["not shown", "held"]
    hybrid_arm, restarts = built_in()["hybrid-on-maps"].arms[:2]
    settings = hybrid_arm.trial.args[0]
    assert settings.population * (settings.generations + 1) == restarts.trial.args[0] == 300


def test_the_eight_chips_are_as_the_lectures_say():
    recording = edu_ga.run("bisection-kernighan-lin", preset="small")
    hand = ByHand(recording)
    splits = list(combinations(hand.names, 4))
    assert len(splits) == 8 * 7 * 6 * 5 / (4 * 3 * 2 * 1)
    assert (len(splits), len(hand.gains(splits[0]))) == (70, 16)
    assert sorted(hand.cut(left) for left in splits if max(hand.gains(left).values()) <= 0) == [6, 6, 10, 10]

    def end(left):
        gains = hand.gains(left)
        pair = max(gains, key=gains.get)
        return end(hand.swapped(left, *pair)) if gains[pair] > 0 else hand.cut(left)

    assert [end(left) for left in splits].count(10) == 18
    restarts = story_of(edu_ga.run("bisection-space", preset="small")).named["restarts"].make()
    assert f"miss {100 * (18 / 70) ** 3:.1f} %" in restarts.caption
    way = story_of(edu_ga.run("bisection-space", preset="small")).named["way-out"].make()
    assert "2 swaps" in way.caption
    assert recording.arrays["passes.gains"][0].tolist() == [-1, 5, -11, 7]


def test_the_hybrids_examples_are_as_its_lecture_says():
    small, large = (
        story_of(recording)
        for recording in (edu_ga.run("bisection-hybrid", preset="small"), shipped("bisection-hybrid"))
    )
    assert (
        "are 10 and 9. In 2 moves, steepest ascent takes the cut from 16 to 8"
        in small.named["repair"].make().caption
    )
    first, second, _, _, child = figures(large.named["repair"].make().caption)
    assert child < min(first, second)
    assert figures(large.named["parents"].make().caption)[0] > 140
    assert [len(side) for side in large.recording.solution["sides"]] == [100, 100]
    assert large.recording.parameters["population"] == 12
