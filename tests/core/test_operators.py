import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from edu_ga.evolution import crossover, mutation
from edu_ga.evolution.selection import Wheel, linear_rank
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.genes import Gene
from edu_ga.story.ga.operators.explainers import EXPLAINERS
from edu_ga.story.ga.operators.stage import operator_moment

A, B = np.arange(9), np.array([3, 4, 1, 0, 7, 6, 5, 8, 2])
ORDERING = [
    *crossover.PERMUTATION_CROSSOVERS.values(),
    crossover.random_one_point_order,
    crossover.random_position_based,
]
CUTTING = [crossover.random_one_point, crossover.random_two_point, crossover.random_uniform]
MOVING = [mutation.random_swap, mutation.random_reinsert, mutation.random_inversion, mutation.random_displacement]
seeds = st.integers(0, 10_000)


def test_cycle_crossover_gives_the_papers_child():
    child = crossover.cycle(np.arange(5), np.array([3, 4, 5, 2, 1]) - 1, 0).genome
    assert (child + 1).tolist() == [1, 4, 3, 2, 5]


@pytest.mark.parametrize(
    ("change", "child"),
    [
        (crossover.partially_mapped(A, B, 3, 7), "071345682"),
        (crossover.order(A, B, 3, 7), "107345682"),
        (crossover.one_point(A, B, 2), "011076582"),
        (crossover.two_point(A, B, 2, 5), "011075678"),
        (crossover.uniform(A, B, [0, 8]), "312345672"),
        (crossover.one_point_order(A, B, 3), "012347658"),
        (crossover.position_based(A, B, [1, 4, 5]), "310745682"),
        (mutation.reinsert(A, 1, 5), "023451678"),
        (mutation.reinsert(A, 5, 1), "051234678"),
        (mutation.invert(A, 2, 6), "015432678"),
        (mutation.displace(A, 1, 4, 5), "045671238"),
        (mutation.flip(np.array([0, 1, 1, 0]), [0, 2]), "1100"),
    ],
)
def test_fixed_choices_give_the_children_worked_out_on_paper(change, child):
    assert "".join(map(str, change.genome)) == child


def told(inputs, change):
    """The child that the replay's steps put together."""
    steps = EXPLAINERS[change.operator](inputs, change, lambda genome: list(map(str, genome))).steps
    taken = {position: spot for step in steps for position, spot in step.takes.items()}
    return [inputs[taken[position][0]][taken[position][1]] for position in range(len(change.genome))]


def asked(inputs, change):
    def genes(genome):
        return [Gene(str(gene), "a") for gene in genome]

    return operator_moment(inputs, change, EXPLAINERS[change.operator], genes).question()


@pytest.mark.parametrize("cross", ORDERING)
@given(st.integers(1, 30), seeds)
def test_children_are_permutations_and_the_replay_builds_the_same_child(cross, length, seed):
    rng = np.random.default_rng(seed)
    a, b = rng.permutation(length), rng.permutation(length)
    before = a.tolist(), b.tolist()
    change = cross(a, b, rng)
    assert sorted(change.genome) == list(range(length))
    assert told([a, b], change) == change.genome.tolist()
    assert (a.tolist(), b.tolist()) == before


@pytest.mark.parametrize("cross", CUTTING)
@given(st.integers(1, 30), seeds)
def test_twins_share_out_their_parents_genes(cross, length, seed):
    a, b = np.arange(length), np.arange(length) + 100
    first, second = crossover.both_children(cross, a, b, np.random.default_rng(seed))
    assert (first.genome + second.genome).tolist() == (a + b).tolist()
    assert told([a, b], first) == first.genome.tolist()


@pytest.mark.parametrize("at_rate", MOVING)
@given(st.integers(2, 30), seeds)
def test_a_mutation_changes_the_order_and_keeps_the_genes(at_rate, length, seed):
    genome, rng = np.arange(length), np.random.default_rng(seed)
    change = at_rate(1)(genome, rng)
    assert sorted(change.genome) == genome.tolist() != change.genome.tolist()
    assert told([genome], change) == change.genome.tolist()
    assert at_rate(0)(genome, rng) is None
    assert at_rate(1)(genome[:1], rng) is None


@given(seeds)
def test_swap_changes_two_genes(seed):
    assert (mutation.random_swap(1)(A, np.random.default_rng(seed)).genome != A).sum() == 2


def test_a_gene_that_is_a_row_travels_whole():
    a, b = (np.column_stack([order, order + shift]) for order, shift in ((A, 0.25), (B, 0.5)))
    child = crossover.one_point_order(a, b, 3).genome
    assert child[:, 1].tolist() == [0.25, 1.25, 2.25, 3.5, 4.5, 7.5, 6.5, 5.5, 8.5]
    assert mutation.reinsert(a, 0, 8).genome[-1].tolist() == [0, 0.25]


@pytest.mark.parametrize("operator", ORDERING + CUTTING + MOVING)
@pytest.mark.parametrize("length", [9, 40])
def test_a_question_has_the_recorded_answer_and_other_options(operator, length):
    rng, questions = np.random.default_rng(length), 0
    for _ in range(20):
        a, b = rng.permutation(length), rng.permutation(length)
        inputs, change = ([a], operator(1)(a, rng)) if operator in MOVING else ([a, b], operator(a, b, rng))
        if question := asked(inputs, change):
            questions += 1
            shown = change.genome if length == 9 else [change.genome[int(question.text.split()[-1][:-1]) - 1]]
            assert question.answer == " ".join(map(str, shown))
            assert 2 <= len({question.answer, *question.wrong}) == 1 + len(question.wrong) <= 4
    assert questions >= 18


def test_the_wheel_picks_ranks_in_proportion():
    wheel, rng = Wheel(linear_rank(5, 1.9)), np.random.default_rng(0)
    counts = np.bincount([wheel.spin(rng)[0] for _ in range(20_000)])
    assert counts / 20_000 == pytest.approx([0.38, 0.29, 0.2, 0.11, 0.02], abs=0.01)


def test_a_long_chromosome_is_shown_where_it_mutates():
    genome = np.zeros(300, dtype=int)
    whole = operator_moment(
        [genome], mutation.flip(genome, [280]), EXPLAINERS["flip"], lambda row: [Gene(str(bit), "a") for bit in row]
    )
    for moment in (whole, *whole.inside()):
        canvas = Canvas()
        moment.stage.draw(canvas, Box(0, 0, 1200, 300))
        assert "in0.280" in [shape.key for shape in canvas.shapes]
