"""The generational loop, its selection schemes, and the hooks of the steady-state loop."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from edu_ga.evolution.crossover import random_uniform
from edu_ga.evolution.fitness import Scaling, squared_relative
from edu_ga.evolution.generational import generational
from edu_ga.evolution.mutation import flip, random_flip
from edu_ga.evolution.pooled import pooled
from edu_ga.evolution.schemes import expected_value, roulette, tournament
from edu_ga.evolution.selection import Wheel, linear_rank
from edu_ga.evolution.steady_state import steady_state
from edu_ga.recording.recorder import Individual, Recorder


def count_ones(loop, evaluate=np.sum, **settings):
    rng = np.random.default_rng(3)
    founders = rng.integers(0, 2, (11, 16))
    return loop(founders, evaluate, crossover_rate=0.6, generations=20, rng=rng, log=Recorder(True), **settings)


def set_first_bit(genome, rng):
    return None if genome[0] else flip(genome, [0])._replace(operator="climb")


@pytest.mark.parametrize("select", [roulette(), tournament(), expected_value(squared_relative, Scaling())])
@pytest.mark.parametrize(("loop", "extra"), [(generational, {"crossover": random_uniform}), (pooled, {})])
def test_an_elite_is_never_lost_and_every_evaluation_is_counted(loop, extra, select):
    calls = []

    def evaluate(genome):
        calls.append(genome)
        return genome.sum()

    history = count_ones(loop, evaluate, select=select, mutate=random_flip(0.05), elite=1, **extra)
    best = history.spread[:, 0]
    assert (np.diff(best) >= 0).all() and best[-1] > best[0]
    assert {len(history.alive(generation)) for generation in range(21)} == {11}
    assert history.evaluations(20) == len(calls) == len(history.objective)
    for child in range(11, len(calls)):
        assert set(history.parents(child)) <= {
            *history.alive(history.born(child) - 1),
            *history.births(history.born(child)),
        }


def test_improvement_reaches_founders_and_children():
    common = {"crossover": random_uniform, "improve": set_first_bit}
    for history in (
        count_ones(generational, select=roulette(), mutate=random_flip(0.2), **common),
        count_ones(steady_state, wheel=Wheel(linear_rank(11, 1.5)), mutations=[random_flip(0.2)], **common),
    ):
        assert history.arrays["individuals.genome"][:, 0].all()
        starts = [history.changes(founder)[0].genome[0] for founder in range(11) if history.changes(founder)]
        assert starts and not any(starts)


def test_refusing_duplicates_keeps_every_member_different():
    common = {"wheel": Wheel(linear_rank(11, 1.9)), "crossover": random_uniform, "mutations": []}
    assert len(count_ones(steady_state, **common).distinct(20)) < 11
    history = count_ones(steady_state, identity=lambda genome: genome.tobytes(), **common)
    assert {len(history.distinct(generation)) for generation in range(21)} == {11}


@given(st.lists(st.integers(0, 50), min_size=2, max_size=12), st.integers(1, 30), st.integers(0, 999))
def test_expected_value_selection_rounds_each_members_due_up_or_down(fitness, places, seed):
    fitness = sorted(fitness, reverse=True)
    members = [Individual(index, None, value) for index, value in enumerate(fitness)]
    chosen = expected_value()(members, places, np.random.default_rng(seed), Recorder())
    copies = np.bincount([member.id for member in chosen], minlength=len(members))
    due = places * np.array(fitness) / sum(fitness) if any(fitness) else places / len(fitness)
    assert len(chosen) == places and (abs(copies - due) < 1).all()


def test_scaling_keeps_the_mean_and_doubles_the_best():
    scaled = Scaling(1, 2)(np.array([10.0, 6, 5, 5, 4, 0]))  # mean 5, σ 2.94: only the last is dropped
    assert scaled == pytest.approx([12, 6, 4.5, 4.5, 3, 0])


@given(st.lists(st.floats(0, 1e6), min_size=2, max_size=12), st.floats(0, 3), st.floats(1, 5))
def test_scaled_fitness_keeps_the_order_and_is_never_negative(fitness, sigmas, multiple):
    scaled = Scaling(sigmas, multiple)(np.sort(fitness))
    assert np.isfinite(scaled).all() and scaled.min() >= 0 and (np.diff(scaled) >= 0).all()
