"""What the two lectures say, and the verdicts of the topic's experiments."""

import re
from itertools import product

import numpy as np
import pytest
from pytest import approx
from reliability_support import ByHand, figures, words
from support import ROOT, shipped

import edu_ga
from edu_ga.experiments.catalog import built_in
from edu_ga.experiments.model import Results, Trial
from edu_ga.lessons import catalog
from edu_ga.topics.reliability.experiments import EIGHT, SEVEN, MeasuredTrial, at_equal_cost, measured_trial
from edu_ga.topics.reliability.scoring import search_space


def every_design(run):
    return [run.design(ranks) for ranks in product((1, 2, 3, 4), repeat=4)]


def test_sharing_the_satellites_budget_beats_splitting_it():
    run = ByHand(edu_ga.run("reliability-de-novo", preset="small"))
    assert run.options[2][0][0] == approx(1 - 0.3)
    split = max(design for design in every_design(run) if design[1] <= 16 + 6 / 3 and design[2] <= 18 + 6 / 2)
    shared = max(filter(run.feasible, every_design(run)))
    assert split[2] <= 18  # The extra power lies unused,
    assert shared[1:] == (16 + 12 / 3, 18)  # and all 12 goes on mass.
    assert figures(run.tree.moment(run.tree.read("split/2")).caption) == approx([12, shared[0], split[0]], abs=1e-4)
    trap = run.tree.moment(run.tree.read("excess/2"))
    mass, power = map(int, re.findall(r"= (\d+)", words(trap.before())))
    assert figures(trap.caption)[0] == 3 * (mass - 16) > 12 >= 3 * (mass - 16) + 2 * (power - 18)


def test_with_mass_dear_the_budget_goes_elsewhere():
    run = ByHand(edu_ga.run("reliability-de-novo", preset="small", prices="12,1", generations=0))
    best = max(filter(run.feasible, every_design(run)))
    assert run.recording.exact["objective"] == approx(best[0])
    assert best[1] <= 17


def test_the_lectures_local_search_passes_over_one_more_reliable_neighbour():
    run = ByHand(edu_ga.run("reliability-de-novo", preset="small"))
    search = run.tree.moment(run.tree.read("neighbours"))
    survivor = int(search.caption.split()[0][1:]) - 1
    first, second, *_ = sorted(map(run.design, run.neighbours(run.ranks(survivor))), reverse=True)
    assert (run.feasible(first), run.feasible(second)) == (False, True)
    assert "better" not in words(search.before())
    generation = run.tree.read("fitness")[0]
    fitness = dict(
        zip(run.history.table("pool").at("members", generation - 1) + 1, run.fitness(generation), strict=True)
    )
    assert fitness[10] > fitness[13]
    assert run.of(10 - 1)[0] < run.of(13 - 1)[0]


def test_the_thesiss_even_split_and_where_its_budget_goes():
    run = ByHand(shipped("reliability-de-novo"))
    assert len(run.options) == 14
    assert figures(run.tree.moment(run.tree.read("split/2")).caption)[-1] == approx(0.976372, abs=1e-4)
    assert run.recording.solution["cost"] <= 130 < 170 < run.recording.solution["weight"]
    best = int(run.history.objective.argmax())
    assert figures(run.tree.moment((50,)).caption)[1:] == approx(
        [run.of(best)[0], 0.981518, run.history.born(best)], abs=1e-4
    )
    assert "new best" not in run.tree.moment((38,)).caption


def test_the_satellites_front_and_what_the_weights_pick():
    run = ByHand(edu_ga.run("reliability-two-objectives", preset="small"))
    points = {(round(design[0], 10), design[1]) for design in every_design(run) if design[2] <= 26}
    front = [p for p in points if not any(q != p and q[0] >= p[0] and q[1] <= p[1] for q in points)]
    assert figures(run.tree.moment(run.tree.read("front/2")).caption) == [len(front)] == [11]
    assert figures(run.tree.moment(run.tree.read("extremes")).caption) == approx(
        [min(front)[0], max(front)[0], min(front)[1], max(front)[1]], abs=1e-4
    )
    low, middle, high = figures(run.tree.moment(run.tree.read("weights")).caption)[::2]
    assert low < middle < high
    run = ByHand(edu_ga.run("reliability-two-objectives", preset="small", seed=54, generations=4))
    generation = run.tree.read("fitness")[0]
    pool, cheapest = run.pool(generation), min(run.pool(generation), key=lambda design: design[1])
    assert max(pool, key=lambda design: 0.7 * design[0] - 0.3 * design[1]) == cheapest
    assert max(pool, key=run.merit(generation)) != cheapest
    members = run.history.table("pool").at("members", generation - 1).tolist()
    for step, run.tradeoff["weight"] in enumerate((0.7, 0.3), 1):
        winner = max(filter(run.feasible, pool), key=run.merit(generation))
        assert f"#{members[pool.index(winner)] + 1} " in run.tree.moment(run.tree.read(f"tilt/{step}")).caption
    assert winner == cheapest
    moment = run.tree.moment(run.tree.read("hypervolume"))
    end, area = figures(moment.caption)
    assert words(moment.stage).count("#") == len(run.recording.solution["front"])
    kept = [run.of(int(name) - 1) for name in re.findall(r"#(\d+)", words(moment.stage))]
    columns = [max((each[0] for each in kept if each[1] <= cost), default=0) for cost in range(int(end))]
    assert area == approx(sum(columns), abs=0.0051)


def stored(name):
    """The results that a lecture shows, with the first run of its first arm made again."""
    (path,) = (ROOT / "recordings" / "lectures").glob(f"{name}-*.edurec")
    summary = edu_ga.load(path).solution
    assert built_in()[name].arms[0].trial(1).value == approx(summary["arms"][0]["values"][0])
    costs = [np.median(arm["evaluations"]) for arm in summary["arms"] if "short" not in arm["label"]]
    assert max(costs) < 1.06 * min(costs)
    return [finding["verdict"] for finding in summary["findings"]], [arm["values"] for arm in summary["arms"]]


def test_the_comparisons_that_the_lectures_end_on():
    assert stored("local-search")[0] == ["held", "contradicted", "held"]
    verdicts, (*others, blind) = stored("lambda-sweep")
    assert verdicts == ["held"] * 3
    assert min(map(min, others)) > max(blind)


def test_blind_sampling_is_uniform_and_not_near_rank_1():
    space = search_space(catalog.find("reliability-de-novo"), shipped("reliability-de-novo"))
    options, _ = space.sample(np.random.default_rng(1), 8000)
    assert np.bincount(options[:, 0]) / 8000 == approx([0.05] * 20, abs=0.012)


def verdicts(name, leads):
    """Of made-up results, in which the arms that `leads` picks are better in value, time and memory."""
    experiment, arms = built_in()[name], []
    for arm in experiment.arms:
        arms.append([MeasuredTrial(leads(arm.label) + seed / 100, 100) for seed in range(6)])
        for trial in arms[-1]:
            trial.seconds = trial.memory = 30 - 29 * int(trial.value) + trial.value % 1
    return [finding.verdict for finding in experiment.judge(Results(experiment, arms))]


@pytest.mark.parametrize(
    ("name", "winner", "claims"),
    [
        ("gub-hybrid", "step 6", slice(7)),
        ("gub-hybrid", "GUB", slice(7, 12)),
        ("local-search", "hybrid", slice(3)),
        ("lambda-sweep", "swept", slice(3)),
    ],
)
def test_every_verdict_follows_its_data(name, winner, claims):
    count = claims.stop - (claims.start or 0)
    assert verdicts(name, lambda label: winner in label)[claims] == ["held"] * count
    assert verdicts(name, lambda label: winner not in label)[claims] == ["contradicted"] * count


def test_a_long_run_is_cut_off_at_its_rivals_cost():
    long = Trial(0.9, 300, np.array([[100, 0.5], [200, 0.7], [300, 0.9]]))
    assert at_equal_cost([long, long], [Trial(0, 250), Trial(0, 300)]).tolist() == [0.7, 0.9]


@pytest.mark.parametrize("chapter", [SEVEN, EIGHT])
def test_memory_is_a_byte_for_each_gene_of_a_generation(chapter):
    sizes = [
        measured_trial(chapter, {"encoding": genes, "population": 100, "generations": 1, "hybrid": False}, 1).memory
        for genes in ("gub", "binary")
    ]
    assert sizes == [1400, 24000]  # as in Tables 7.4 and 8.3
