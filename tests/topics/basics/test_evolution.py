"""The rates, formulas and rules of `evolution`, against numbers worked out by hand or counted over many draws."""

from collections import Counter

import numpy as np
import pytest

from edu_ga.evolution import crossover, mutation
from edu_ga.evolution.balanced import random_balanced
from edu_ga.evolution.elitist import elitist
from edu_ga.evolution.fitness import Scaling, above_worst, by_rank, squared_relative
from edu_ga.evolution.generational import generational
from edu_ga.evolution.offspring import cross_pairs
from edu_ga.evolution.pareto import dominates, hypervolume
from edu_ga.evolution.schemes import roulette, stochastic_universal
from edu_ga.evolution.selection import Wheel
from edu_ga.evolution.steady_state import steady_state
from edu_ga.recording.recorder import Individual, Recorder

DRAWS = 1500


@pytest.fixture
def rng():
    return np.random.default_rng(0)


def test_fujitas_equation_7_squares_the_relative_scrap():
    scrap = np.array([10.0, 15, 25, 30])
    assert above_worst(scrap).tolist() == [20, 15, 5, 0]
    assert squared_relative(scrap) == pytest.approx([1, 9 / 16, 1 / 16, 0])


@pytest.mark.parametrize(
    ("scaling", "fitness", "scaled"),
    [
        (Scaling(), [108, 100, 96, 92, 84], [198, 110, 66, 22, 0]),  # σ is 8
        (Scaling(2, 1.5), [108, 100, 96, 92, 84], [144, 112, 96, 80, 48]),
        (Scaling(1, 2), [12, 11, 10, 7, 0], [50 / 3, 40 / 3, 10, 0, 0]),  # The weakest reaches 0 first.
        (Scaling(1, 2), [3, 1], [4, 0]),  # Exactly one σ below the mean is not dropped.
    ],
)
def test_scaling_gives_the_values_worked_out_by_hand(scaling, fitness, scaled):
    assert scaling(np.array(fitness, dtype=float)) == pytest.approx(scaled)


def test_rank_weights_run_down_to_1_whatever_the_objectives():
    assert by_rank(np.array([900.0, 3, 2, 2])).tolist() == [4, 3, 2, 1]


def test_sus_rounds_every_expectation_up_or_down_and_shuffles(rng):
    members = [Individual(index, None, value) for index, value in enumerate([28, 9, 6, 5, 2])]
    pools = [[each.id for each in stochastic_universal()(members, 5, rng, Recorder())] for _ in range(400)]
    copies = np.array([np.bincount(pool, minlength=5) for pool in pools])
    assert (copies.min(axis=0).tolist(), copies.max(axis=0).tolist()) == ([2, 0, 0, 0, 0], [3, 1, 1, 1, 1])
    assert copies.mean(axis=0) == pytest.approx([2.8, 0.9, 0.6, 0.5, 0.2], abs=0.06)
    assert any(pool != sorted(pool) for pool in pools)


def test_a_pair_of_spins_gives_two_different_parents(rng):
    assert all(len(set(Wheel([8, 1, 1]).spin_pair(rng)[0])) == 2 for _ in range(50))


def test_cuts_fall_evenly_wherever_they_can_matter(rng):
    a, b = np.zeros(4, dtype=int), np.ones(4, dtype=int)
    cuts = Counter(crossover.random_one_point(a, b, rng).choices for _ in range(DRAWS))
    assert {cut: count / DRAWS for cut, count in cuts.items()} == pytest.approx(
        dict.fromkeys([(1,), (2,), (3,)], 1 / 3), abs=0.04
    )
    pairs = {crossover.random_two_point(a, b, rng).choices for _ in range(200)}
    assert pairs == {(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4)}
    assert np.mean([crossover.random_uniform(a, b, rng).genome for _ in range(DRAWS)]) == pytest.approx(
        0.5, abs=0.03
    )


def test_a_cycle_starts_where_the_parents_differ(rng):
    a, b = np.arange(5), np.array([0, 1, 3, 2, 4])
    assert {crossover.random_cycle(a, b, rng).choices[0] for _ in range(40)} == {2, 3}


def test_a_blend_goes_from_a_towards_b_within_the_bounds():
    a, b, low, high = np.array([0.0, 8]), np.array([4.0, 0]), np.full(2, -1), np.full(2, 10)
    assert crossover.blend(a, b, 25, low, high).genome.tolist() == [1, 6]
    assert crossover.blend(a, b, 125, low, high).genome.tolist() == [5, -1]


def test_the_balanced_crossover_flips_b_only_if_most_bits_differ(rng):
    a = np.array([1, 1, 1, 1, 0, 0, 0, 0])
    for b, shared in (([0, 0, 0, 1, 1, 1, 1, 0], [0, 1, 2, 4, 5, 6]), ([1, 1, 0, 0, 1, 1, 0, 0], [0, 1, 6, 7])):
        children = np.array([random_balanced(a, np.array(b), rng).genome for _ in range(60)])
        assert np.flatnonzero((children == a).all(axis=0)).tolist() == shared
        assert (children.sum(axis=1) == 4).all()


def test_mutations_strike_at_their_rates(rng):
    genome, options = np.ones(5, dtype=int), np.full(5, 3)

    def changed(mutate, start=genome):
        return np.array(
            [change.genome != start if (change := mutate(start, rng)) else [False] * 5 for _ in range(DRAWS)]
        )

    assert changed(mutation.random_flip(0.2)).mean() == pytest.approx(0.2, abs=0.02)
    assert changed(mutation.random_reset(0.2, options)).mean() == pytest.approx(0.2, abs=0.02)
    assert changed(mutation.random_swap(0.3), np.arange(5)).any(axis=1).mean() == pytest.approx(0.3, abs=0.04)
    steps = mutation.random_nudge(1, np.full(DRAWS, -10), np.full(DRAWS, 10))(np.zeros(DRAWS), rng).genome
    assert steps.std() == pytest.approx(2, abs=0.15)


def test_duplication_copies_a_block_over_others():
    assert mutation.duplicate(np.arange(7), 1, 4, 3).genome.tolist() == [0, 1, 2, 1, 2, 3, 6]


def test_neighbours_cross_at_the_rate_and_each_child_starts_with_its_own_parent(rng):
    mates = [Individual(index, np.full(4, index), 0) for index in range(DRAWS)]
    offspring = cross_pairs(mates, crossover.random_one_point, 0.3, rng)
    assert np.mean([bool(child.changes) for child in offspring]) == pytest.approx(0.3, abs=0.05)
    for place, child in enumerate(offspring):
        assert (child.genome[0], child.genome[-1]) == (place, place ^ 1 if child.changes else place)


def bred(loop, rng, **settings):
    return loop(rng.integers(0, 2, (10, 12)), np.sum, generations=12, rng=rng, log=Recorder(True), **settings)


def test_the_steady_state_crosses_at_its_rate_and_the_worst_leaves(rng):
    history = bred(
        steady_state, rng, wheel=lambda population: Wheel([1, 1] + [0] * (len(population) - 2)),
        crossover=crossover.random_uniform, crossover_rate=0.25, mutations=[mutation.random_flip(0.1)],
    )  # fmt: skip
    births, alive = history.table("births"), history.alive(0)
    assert births.column("crossed").mean() == pytest.approx(0.25, abs=0.1)
    for child, leaver in enumerate(births.column("leaver").tolist(), 10):
        assert set(history.parents(child)) == set(alive[:2])
        alive = sorted([child, *alive], key=lambda each: -history.objective[each])  # ahead of its equals
        assert alive.pop() == leaver


def test_the_elitist_loop_keeps_the_best_of_parents_and_children(rng):
    history = bred(elitist, rng, crossover_rate=0.3, mutate=mutation.random_flip(0.05))
    for generation, draws in enumerate(history.table("mating").column("draws"), 1):
        births = list(history.births(generation))
        pool = history.objective[history.alive(generation - 1) + births]
        assert history.objective[history.alive(generation)].tolist() == sorted(pool, reverse=True)[:10]
        assert sum(len(history.parents(child)) == 2 for child in births) == (draws < 0.3).sum() // 2 * 2


def test_without_an_elite_only_the_mating_pool_has_a_future(rng):
    history = bred(
        generational, rng, select=roulette(), crossover=crossover.random_one_point, crossover_rate=0,
        mutate=mutation.random_flip(0),
    )  # fmt: skip
    for generation, mates in enumerate(history.table("breeding").column("mates").tolist(), 1):
        assert sorted(history.alive(generation)) == sorted(mates)
    assert history.evaluations(12) == 10


def test_dominance_and_hypervolume_of_a_few_points():
    assert dominates([[1, 1], [1, 2], [2, 2], [1, 3]], [2, 2]).tolist() == [True, True, False, False]
    assert hypervolume([[1, 3], [2, 1], [3, 3], [0, 9]], [4, 4]) == 1 + 2 * 3
