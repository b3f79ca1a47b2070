"""Every kind of question on an operator, a spin or a decoding, answered from its words as a student would."""

import re
from fractions import Fraction
from itertools import accumulate

import pytest
from basics_support import cx, filled_from_b, mixed, pmx

import edu_ga
from edu_ga.recording.history import History
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.basics.methods import inheritance


def moved(a, block, target):
    rest = [gene for position, gene in enumerate(a) if position not in block]
    return rest[:target] + [a[position] for position in block] + rest[target:]


def positions(words):
    """Counted from 0, of 'positions 2 to 5' or 'positions 1, 4 and 5'."""
    found = [int(each) - 1 for each in re.findall(r"\d+", words)]
    return list(range(found[0], found[1] + 1)) if " to " in words else found


AT = r"(positions? [\d, andto]*\d|no position)"
RULES = {  # the words of a question, and the child from the parents and the positions that those words name
    r"One-point crossover starts with A, and cuts after gene (\d+)": lambda a, b, p: mixed(a, b, range(p[0] + 1)),
    rf"Two-point crossover starts with A, and its cuts mark off {AT}": lambda a, b, p: mixed(b, a, p),
    rf"A wins the toss at {AT}": mixed,
    rf"PMX keeps A's genes at {AT}": pmx,
    rf"OX keeps A's genes at {AT};.* filled from position (\d+)": lambda a, b, p, s: filled_from_b(a, b, p, s[0]),
    r"order crossover starts with A, and cuts after gene (\d+)": lambda a, b, p: filled_from_b(
        a, b, range(p[0] + 1)
    ),
    r"Cycle crossover starts with A's gene at position (\d+)": lambda a, b, p: cx(a, b, p[0]),
    rf"Position-based crossover keeps A's genes at {AT}": filled_from_b,
    rf"Bit-flip mutation strikes {AT}": lambda a, b, p: mixed([str(1 - int(bit)) for bit in a], a, p),
    rf"Swap mutation picks {AT}": lambda a, b, p: [a[sum(p) - n] if n in p else a[n] for n in range(len(a))],
    r"Gene (\d+) is removed, and put back as gene (\d+)": lambda a, b, p, to: moved(a, p, to[0]),
    rf"Inversion picks {AT}": lambda a, b, p: a[: p[0]] + [a[n] for n in reversed(p)] + a[p[-1] + 1 :],
    rf"block at {AT} is displaced to begin at position (\d+)": lambda a, b, p, to: moved(a, p, to[0]),
    rf"copies {AT} over the genes from position (\d+)": lambda a, b, p, to: (
        a[: to[0]] + [a[n] for n in p] + a[to[0] + len(p) :]
    ),
}


def test_every_operators_question_states_all_that_its_answer_needs(monkeypatch):
    monkeypatch.setattr(inheritance, "PAIRS", 1)
    asked, parents = set(), {"orders": "KLMNOP / NKPMLO", "bits": "110100 / 011011"}
    for seed in range(12):
        tree = Tree(story_of(edu_ga.run("operators", seed=seed, **parents)))
        for path in [*tree.steps(()), tree.read("duplication")]:
            moment = tree.moment(path)
            if not moment.question or moment.label == "Bisection" or not (question := moment.question()):
                continue
            a, b = map(list, parents["bits" if question.answer[0] in "01" else "orders"].split(" / "))
            ((words, found),) = [(words, found) for words in RULES if (found := re.search(words, question.text))]
            assert question.answer.split() == RULES[words](a, b, *map(positions, found.groups()))
            assert question.answer not in question.wrong
            asked.add(words)
    assert asked == set(RULES)


def test_only_the_key_of_the_balanced_question_is_a_possible_child(monkeypatch):
    monkeypatch.setattr(inheritance, "PAIRS", 1)
    for seed in range(4):
        tree = Tree(story_of(edu_ga.run("operators", seed=seed, splits="11110000 / 00011101")))
        question = tree.moment(tree.read("balanced")).question()
        options = [option.replace(" ", "") for option in (question.answer, *question.wrong)]
        possible = [option for option in options if option.count("1") == 4 and re.match("111.00.0", option)]
        assert possible == options[:1]


def test_a_spins_key_is_the_slice_that_its_percentage_lies_in():
    fitness, asked = {"A": 28, "B": 9, "C": 6, "D": 5, "E": 2}, 0
    weights = {"roulette": fitness.values(), "elitism": fitness.values(), "rank": [5, 4, 3, 2, 1]}
    for seed in range(6):
        tree = Tree(story_of(edu_ga.run("selection", preset="small", seed=seed, runs=1)))
        for method in [*weights, "expected-value"]:
            slices = dict(zip(fitness, weights.get(method, [8, 9, 6, 5, 2]), strict=True))  # Fractions, in tenths.
            for moment in map(tree.moment, tree.steps(tree.read(method))):
                if spin := re.match(r"The needle stops ([\d.]+) %.* slice of (.),", moment.caption):
                    reached = Fraction(spin[1]) / 100 * sum(slices.values())
                    if question := moment.question():
                        asked += 1
                        assert f"stops {spin[1]} %" in question.text
                        ends = zip(slices, accumulate(slices.values()), strict=True)
                        assert question.answer == next(name for name, end in ends if reached < end)
                    if method == "expected-value":
                        slices[spin[2]] = 0
    assert asked > 90


def test_the_keys_on_the_two_hard_cases():
    story = story_of(edu_ga.run("selection", runs=1))
    assert story.moment(8, None).question().answer == f"{100 * 4 / (1 + 2 + 3 + 4):.0f} %"
    assert story.moment(9, None).question().answer == f"{100 * 102 / (99 + 100 + 101 + 102):.0f} %"


@pytest.mark.parametrize("problem", ["peaks", "ackley", "knapsack"])
def test_the_keys_on_decoding(problem):
    recording = edu_ga.run("first-ga", problem=problem, generations=0, penalty=3)
    tree, data = Tree(story_of(recording)), recording.problem
    for individual in range(10):
        bits = History.of(recording).genome(individual).tolist()
        if problem == "knapsack":
            weight, value = (
                sum(n for n, bit in zip(data[key], bits, strict=True) if bit) for key in ("weights", "values")
            )
            keys = [value - 3 * max(0, weight - 20)]
        else:
            keys = [int("".join(map(str, bits[start : start + 8])), 2) for start in range(0, len(bits), 8)]
        questions = [tree.moment(step).question() for step in tree.steps((0, individual + 1))]
        assert [int(question.answer) for question in questions if question] == keys
