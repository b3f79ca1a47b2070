"""The method, the captions and the quiz keys over presets, extremes and seeds, against arithmetic done here."""

import math
import re
from functools import cache

import numpy as np
import pytest
from pytest import approx
from reliability_support import ByHand, figures, words

import edu_ga
from edu_ga.story.before import state_before
from edu_ga.topics.reliability.methods.genome import Coding, near_rank_one, ranked
from edu_ga.topics.reliability.model import System

BOTH = [{}, {"ranking": False}, {"encoding": "binary"}, {"elite": 1}, {"population": 2, "mutation_rate": 1}]
SETTINGS = {
    "reliability-de-novo": [*BOTH, {"extra_budget": 0}, {"limits": "11 11", "extra_budget": 3}],
    "reliability-two-objectives": [*BOTH, {"sweep": 4}, {"reliability_weight": 0}, {"limits": "12"}],
}


@cache
def runs(lesson):
    small = [
        edu_ga.run(lesson, preset="small", seed=seed, generations=4, **settings)
        for settings in SETTINGS[lesson]
        for seed in (1, 2)
    ]
    return [ByHand(recording) for recording in (*small, edu_ga.run(lesson, population=4, generations=3))]


def generations(*lessons):
    return [
        (run, g) for lesson in lessons or SETTINGS for run in runs(lesson) for g in range(1, run.history.last + 1)
    ]


def test_the_wheel_is_spun_on_the_fitness_and_the_caption_gives_it():
    for run, generation in generations():
        fitness, pool = run.fitness(generation), run.pool(generation)
        assert run.history.table("roulette").at("fitness", generation - 1) == approx(fitness, abs=1e-5)
        caption, feasible = run.tree.moment((generation, 3, 1)).caption, list(filter(run.feasible, pool))
        if run.budget:
            count = [len(pool) - len(feasible)] * (len(feasible) < len(pool))
            assert figures(caption) == approx([max(fitness), 0, *count, len(pool)], abs=1e-4)
        else:
            assert figures(caption)[-1] == approx(max(map(run.merit(generation), feasible or pool)), abs=0.0051)
            assert ("The fittest" in caption) == bool(feasible)


def test_each_survivor_moves_as_the_rule_says_and_every_neighbour_is_counted():
    kinds = set()
    for run, generation in generations():
        history, table, merit = run.history, run.history.table("pool"), run.merit(generation)
        chosen, changed = (table.at(name, generation - 1) for name in ("chosen", "changed"))
        births, tried, place = history.births(generation), 0, 0
        for survivor, moved in zip(chosen.tolist(), changed, strict=True):
            own, near = run.of(survivor), [run.design(ranks) for ranks in run.neighbours(run.ranks(survivor))]
            score = merit if run.feasible(own) else lambda design, run=run: -run.load(design)
            best = max(map(score, filter(run.feasible, near) if run.feasible(own) else near), default=-math.inf)
            assert moved == (best > score(own) + 1e-9)
            tried, place = tried + len(near), place + int(moved)
            kinds.add((run.feasible(own), bool(moved)))
            if moved:
                child = births[len(births) - int(changed.sum()) + place - 1]
                assert score(run.of(child)) == approx(best)
                label, search = (
                    run.tree.moment((generation, 4, place)).label,
                    run.tree.moment((generation, 4, place, 1)),
                )
                assert (
                    re.findall(r"#\d+", label)
                    == re.findall(r"#\d+", search.caption)
                    == [f"#{survivor + 1}", f"#{child + 1}"]
                )
                assert figures(search.caption)[0] == len(near)
                assert ("It is infeasible" in search.caption) != run.feasible(own)
                if question := search.question():
                    assert figures(question.answer)[2] == approx(best, abs=1e-5)
                    assert all("infeasible" in wrong or figures(wrong)[2] < best for wrong in question.wrong)
                    kinds.add("asked")
        assert history.evaluations(generation) - history.evaluations(generation - 1) == len(births) - place + tried
    assert kinds >= {(True, True), (True, False), (False, True), "asked"}


def test_the_initial_population_its_bills_and_their_quiz_keys():
    asked = set()
    for run in [*runs("reliability-de-novo"), *runs("reliability-two-objectives")]:
        designs, start = [run.of(one) for one in run.history.births(0)], run.tree.moment((0,)).caption
        feasible = [design[0] for design in designs if run.feasible(design)]
        assert f"{len(feasible) or 'None'} of them" in start
        assert not feasible or figures(start)[-1] == approx(max(feasible), abs=1e-4)
        assert ("rank" in start) == run.recording.parameters["ranking"]
        for one, design in enumerate(designs):
            steps = [run.tree.moment(path) for path in run.tree.steps((0, one + 1))]
            assert ("infeasible" in steps[-1].caption) != run.feasible(design)
            assert figures(steps[-2].caption)[0] == approx(design[0], abs=1e-4)
            if run.budget and (question := steps[-1].question()):
                assert float(question.answer) == run.bill(design)
                asked.add("bill")
            if question := steps[0].question():
                units, chance = figures(question.text)
                assert float(question.answer) == approx(1 - (1 - chance) ** units, abs=1e-5)
                asked.add("group")
    assert asked == {"bill", "group"}


def test_the_key_for_f_follows_from_the_questions_own_numbers():
    questions = [run.tree.moment((g, 3, 1)).question() for run, g in generations("reliability-two-objectives")]
    assert sum(map(bool, questions)) > 30
    for question in filter(None, questions):
        gain, cost, weight = figures(question.text)
        assert figures(question.answer)[0] == approx(weight * gain - (1 - weight) * cost, abs=0.0051)


def front_so_far(run, generation):
    born = [run.of(one) for g in range(generation + 1) for one in run.history.births(g)]
    points = {(round(design[0], 10), design[1]) for design in born if run.feasible(design)}
    return {p for p in points if not any(q != p and q[0] >= p[0] and q[1] <= p[1] for q in points)}


def test_what_the_archives_captions_claim():
    for run, generation in generations("reliability-two-objectives"):
        before, now = front_so_far(run, generation - 1), front_so_far(run, generation)
        caption = run.tree.moment((generation,)).caption.lower()
        assert f"archive of {len(now)} " in caption
        if generation < run.history.last:
            assert figures(caption)[0] == approx(run.weight(generation), abs=0.0051)
            entered = f"{len(now - before)} new design" if now - before else "nothing new"
            assert entered in caption
            assert not now - before or f"pushing out {len(before - now) or 'none'}." in caption


def test_an_offer_to_the_archive_is_judged_by_dominance_and_the_question_hides_it():
    seen = set()
    for run in runs("reliability-two-objectives"):
        top = run.tree.find("archive")
        for path in (run.tree.steps(top) or [top]) if top else ():
            moment, hidden = run.tree.moment(path), words(state_before(run.tree, path).stage)
            child, *kept = (run.of(int(name) - 1) for name in re.findall(r"#(\d+)", hidden))
            refused = any(other[0] >= child[0] - 1e-12 and other[1] <= child[1] for other in kept)
            leaving = sum(other[0] <= child[0] + 1e-12 and other[1] >= child[1] for other in kept)
            assert ("refuses" in moment.caption) == refused
            assert refused or words(moment.stage).count("leaves") == leaving
            assert not re.search("refused|enters|leaves|dominates", hidden)
            seen.add(refused)
    assert seen == {True, False}


@pytest.mark.parametrize("lesson", SETTINGS)
def test_every_named_moment_can_be_drawn_and_the_tour_runs_forwards(lesson):
    for run in runs(lesson)[::2]:
        for path in run.tree.names().values():
            for step in [path, *run.tree.steps(path) * (path[0] < 0)]:
                assert "nan" not in re.findall(
                    "[a-z]+", words(run.tree.moment(step).stage) + run.tree.moment(step).caption
                )
        stops = [(*stop.path, math.inf) for stop in run.tree.story.tour() if stop.path[0] >= 0]
        assert stops == sorted(stops)


def test_the_efficiencies_of_both_chapters():
    budgeted, traded = (runs(lesson)[0] for lesson in SETTINGS)
    camera = [(0.8, 2, 3), (0.96, 4, 6), (0.9, 5, 4), (0.99, 10, 8)]
    expected = [(1 + math.log(chance)) / (3 * mass + 2 * power) for chance, mass, power in camera]
    assert budgeted.recording.arrays["efficiency"][0] == approx(expected)
    start = np.array([traded.of(one) for one in traded.history.births(0)])
    gain, loss = 0.7 / np.log(start[:, 0]).std(), 0.3 / start[:, 1].std()
    camera = [(0.8, 3, 2), (0.96, 6, 4), (0.9, 5, 5), (0.99, 10, 10)]
    expected = [(gain * (1 + math.log(chance)) - loss * cost) / (mass / 26) for chance, cost, mass in camera]
    assert traded.recording.arrays["efficiency"][0] == approx(expected)


def test_the_starts_with_and_without_ranking_and_that_a_mutation_always_changes_a_gene():
    recording = edu_ga.run("reliability-de-novo", preset="small", ranking=False, population=500, generations=0)
    system, rng = System.from_json(recording.problem["system"]), np.random.default_rng(1)
    assert np.bincount(recording.arrays["individuals.genome"].ravel())[1:] / 2000 == approx([0.25] * 4, abs=0.04)
    assert np.bincount(near_rank_one(system, 500, rng).ravel())[1:] / 2000 == approx(
        [0.3, 0.21, 0.147, 0.343], abs=0.04
    )
    coding = Coding(system, ranked(system, recording.arrays["efficiency"]), binary=False)
    assert coding.order.tolist() == [[1, 2, 3, 4]] * 4
    mutants = {tuple(coding.mutated(np.full(4, 2, np.int8), rng).genome.tolist()) for _ in range(200)}
    assert len(mutants) == 12
    assert (2, 2, 2, 2) not in mutants
