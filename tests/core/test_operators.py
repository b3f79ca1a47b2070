import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from edu_ga.evolution import crossover, mutation
from edu_ga.evolution.selection import Wheel, linear_rank
from edu_ga.story.ga.explain import EXPLAINERS

A, B = np.arange(9), np.array([3, 4, 1, 0, 7, 6, 5, 8, 2])


def test_cycle_crossover_gives_the_papers_child():
    child = crossover.cycle(np.arange(5), np.array([3, 4, 5, 2, 1]) - 1, 0).genome
    assert (child + 1).tolist() == [1, 4, 3, 2, 5]


def test_fixed_cuts_give_the_children_worked_out_on_paper():
    assert crossover.partially_mapped(A, B, 3, 7).genome.tolist() == [0, 7, 1, 3, 4, 5, 6, 8, 2]
    assert crossover.order(A, B, 3, 7).genome.tolist() == [1, 0, 7, 3, 4, 5, 6, 8, 2]
    assert crossover.one_point(A, B, 2).genome.tolist() == [0, 1, 1, 0, 7, 6, 5, 8, 2]


def told(inputs, change):
    """The child that the replay's steps put together."""
    steps = EXPLAINERS[change.operator](inputs, change, lambda genome: list(map(str, genome))).steps
    taken = {position: spot for step in steps for position, spot in step.takes.items()}
    return [inputs[taken[position][0]][taken[position][1]] for position in range(len(change.genome))]


@pytest.mark.parametrize("name", crossover.PERMUTATION_CROSSOVERS)
@given(st.integers(1, 30), st.integers(0, 10_000))
def test_children_are_permutations_and_the_replay_builds_the_same_child(name, length, seed):
    rng = np.random.default_rng(seed)
    a, b = rng.permutation(length), rng.permutation(length)
    before = a.tolist(), b.tolist()
    change = crossover.PERMUTATION_CROSSOVERS[name](a, b, rng)
    assert sorted(change.genome) == list(range(length))
    assert told([a, b], change) == change.genome.tolist()
    assert (a.tolist(), b.tolist()) == before


@given(st.integers(0, 10_000))
def test_swap_changes_two_genes(seed):
    change = mutation.random_swap(1)(A, np.random.default_rng(seed))
    assert (change.genome != A).sum() == 2
    assert told([A], change) == change.genome.tolist()


def test_the_wheel_picks_ranks_in_proportion():
    wheel, rng = Wheel(linear_rank(5, 1.9)), np.random.default_rng(0)
    counts = np.bincount([wheel.spin(rng)[0] for _ in range(20_000)])
    assert counts / 20_000 == pytest.approx([0.38, 0.29, 0.2, 0.11, 0.02], abs=0.01)
