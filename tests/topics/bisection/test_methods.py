"""The searches, checked against cuts that are added up edge by edge."""

from itertools import combinations, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from edu_ga.evolution.balanced import aligned, balanced, random_balanced
from edu_ga.story.ga.operators.balanced import explain_balanced
from edu_ga.topics.bisection.methods.climbers import CLIMBERS, NOTHING, climb, drawn_cell
from edu_ga.topics.bisection.methods.graphs import GRAPHS, paper_graph
from edu_ga.topics.bisection.methods.kernighan_lin import kept_by_pass, kernighan_lin, pairs_examined, try_pass
from edu_ga.topics.bisection.methods.space import exact, random_cuts
from edu_ga.topics.bisection.model import Graph, distance, random_split, sides


def cut(graph, split):
    return sum(weight for (a, b), weight in zip(graph.edges, graph.weights, strict=True) if split[a] != split[b])


def swapped(split, a, b):
    other = split.copy()
    other[[a, b]] = other[[b, a]]
    return other


def gains(graph, split, pairs):
    return [cut(graph, split) - cut(graph, swapped(split, a, b)) for a, b in pairs]


@st.composite
def problems(draw, most=13):
    """A graph and a split: odd or even, from edgeless to complete, with ties, zeros or real weights."""
    nodes, rng = draw(st.integers(2, most)), np.random.default_rng(draw(st.integers(0, 10**6)))
    pairs = np.array(list(combinations(range(nodes), 2)))
    edges = pairs[rng.random(len(pairs)) < draw(st.sampled_from([0.3, 0.6, 0.15, 1, 0]))]
    weights = draw(
        st.sampled_from([rng.integers(0, 5, len(edges)) * 1.0, rng.random(len(edges)), np.ones(len(edges))])
    )
    return Graph(list(map(str, range(nodes))), edges, weights), random_split(nodes, rng)


@given(problems())
def test_the_table_of_gains_equals_recomputed_cuts(problem):
    graph, split = problem
    assert graph.gains(split, *sides(split)).ravel() == pytest.approx(gains(graph, split, product(*sides(split))))


@pytest.mark.parametrize("climber", CLIMBERS)
@given(problem=problems())
def test_every_scan_follows_its_climbers_rule(climber, problem):
    graph, split = problem
    search, (left, right), ways = climb(graph, split, climber, seed=5), sides(split), list(CLIMBERS[climber])
    seen = 0
    for cell, looked in search.steps:
        table = np.array(gains(graph, split, product(left, right)))
        looks = seen + np.arange(len(table))
        order = drawn_cell.plain(5 + looks, len(table)) if ways[0] == "R" else looks % len(table)
        good = np.flatnonzero(table[order] > 1e-9)
        if not len(good):
            assert (cell, looked) == (NOTHING, len(table))
            ways, seen = ways[1:], 0
            continue
        if ways[0] == "S":
            assert (table[cell], looked) == (pytest.approx(table.max()), len(table))
        else:
            assert (cell, looked) == (order[good[0]], good[0] + 1)
        row, column = divmod(cell, len(right))
        split, seen = swapped(split, left[row], right[column]), seen + looked
        left[row], right[column] = right[column], left[row]
    assert not ways
    assert search.split.tolist() == split.tolist()


def test_random_draws_cover_the_table_evenly_and_independently():
    draws = drawn_cell.plain(12345 + np.arange(360_000), 36)
    assert np.bincount(draws) == pytest.approx(10_000, rel=0.04)
    assert np.bincount(36 * draws[:-1] + draws[1:]) == pytest.approx(360_000 / 36**2, rel=0.3)


@given(problems())
def test_a_pass_always_takes_the_best_free_pair(problem):
    graph, split = problem
    pairs, found = try_pass(graph.links, split)
    assert try_pass.plain(graph.links, split)[0].tolist() == pairs.tolist()
    (left, right), considered = map(set, sides(split)), 0
    for (a, b), gain in zip(pairs, found, strict=True):
        assert gain == pytest.approx(gains(graph, split, [(a, b)])[0], abs=1e-9)
        assert gain == pytest.approx(max(gains(graph, split, product(left, right))), abs=1e-9)
        considered += len(left) * len(right)
        split = swapped(split, a, b)
        left.remove(a)
        right.remove(b)
    assert not left
    assert considered == pairs_examined(len(graph))


@given(problems())
def test_kernighan_lin_keeps_the_best_prefix_until_none_gains(problem):
    graph, split = problem
    search = kernighan_lin(graph, split)
    for kept in kept_by_pass(search.steps):
        states = [split]
        for a, b in try_pass(graph.links, split)[0]:
            states.append(swapped(states[-1], a, b))
        split = states[len(kept)]
        assert cut(graph, split) == pytest.approx(min(cut(graph, state) for state in states))
    assert len(kept) == 0
    assert search.split.tolist() == split.tolist()


@given(problems(most=9))
def test_exact_is_the_least_cut(problem):
    graph, _ = problem
    nodes = range(len(graph))
    least = min(cut(graph, [node in left for node in nodes]) for left in combinations(nodes, len(graph) // 2))
    assert exact(graph)["objective"] == pytest.approx(least)


def test_the_papers_graph_has_sharp_peaks():
    rng = np.random.default_rng(0)
    graph = paper_graph(200, rng)
    random = random_cuts(graph, 500, rng)
    climbed = [graph.cut(kernighan_lin(graph, random_split(200, rng)).split) for _ in range(20)]
    assert (len(graph.edges), graph.weights.mean()) == pytest.approx((1990, 1), rel=0.07)
    assert random.mean() == pytest.approx(graph.weights.sum() * 100 / 199, rel=0.01)
    assert max(climbed) < random.mean() - 10 * random.std()


@pytest.mark.parametrize("kind", GRAPHS)
@pytest.mark.parametrize("nodes", [2, 3, 27, 301])
def test_generated_graphs_are_simple(kind, nodes):
    graph = GRAPHS[kind](nodes, np.random.default_rng(nodes))
    assert len(set(graph.names)) == nodes
    assert all(0 <= a < b < nodes for a, b in graph.edges)
    assert len({(a, b) for a, b in graph.edges}) == len(graph.weights)


def test_crossover_with_fixed_choices():
    a, b = np.array([0, 0, 0, 0, 1, 1, 1, 1]), np.array([1, 1, 1, 0, 1, 0, 0, 0])
    change = balanced(a, b, np.array([3]))  # B flips to 00010111, so X is position 3 and Y is position 4.
    assert (change.genome.tolist(), change.choices) == ([0, 0, 0, 1, 0, 1, 1, 1], (1,))


@given(st.integers(2, 41), st.integers(0, 10**6), st.sampled_from([0, 0.5, 1]), st.booleans())
def test_every_child_is_balanced_and_keeps_what_its_parents_share(nodes, seed, chance, mirrored):
    rng = np.random.default_rng(seed)
    a, b = random_split(nodes, rng), random_split(nodes, rng)
    change = random_balanced(a ^ mirrored, b, rng, chance)
    a, child = a ^ mirrored, change.genome
    shared = a == aligned(a, b)
    assert abs(2 * int(child.sum()) - nodes) <= 1
    assert mirrored or child.sum() == a.sum()
    assert (child[shared] == a[shared]).all()
    assert np.count_nonzero(~shared) == distance(a, b)
    steps = explain_balanced([a, b], change, lambda genome: []).steps
    told = {position: [a, aligned(a, b)][row][at] for step in steps for position, (row, at) in step.takes.items()}
    assert [told[position] for position in range(nodes)] == child.tolist()
