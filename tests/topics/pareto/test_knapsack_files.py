"""Reading a user's knapsack."""

import pytest

from edu_ga import UserError
from edu_ga.inputs.source import Source
from edu_ga.topics.pareto.readers.knapsack import MOST_ITEMS, read_knapsack


def read(text, encoding="utf-8", **options):
    notes = []
    return read_knapsack(Source("items", text.encode(encoding)), notes.append, **options), " ".join(notes)


def test_the_two_examples_are_the_same_knapsack():
    table, toml = (read_knapsack(Source.asset(f"examples/knapsack.{kind}")) for kind in ("csv", "toml"))
    assert table.amounts.tolist() == toml.amounts.tolist()
    assert table.amounts[0].tolist() == [2.4, 30, 40]
    assert (table.names, table.capacity, table.value_names) == (toml.names, 7.5, ("comfort", "safety"))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("item,weight,value 1,value 2\na,1.5,2,3\nb,4,5,6\nc,7,8,9\n", "utf-8-sig"),
        ("My items\n\nName;Value 2;WEIGHT;Value 1\na;3;1,5;2\nb;6;4;5\nc;9;7;8\n", "utf-16"),
        ("物体No,重量,価値1,価値2\n1,1.5,2,3\n2,4,5,6\n3,7,8,9\n", "shift-jis"),
        ("Nr\tweight\tfun\tuse\tremark\n1\t1.5\t2\t3\tnew\n2\t4\t5\t6\t\n3\t7\t8\t9\told\n", "utf-8"),
        (
            "".join(
                f"[[Item]]\nWeight = {w}\nvalues = {v}\n" for w, v in ((1.5, [2, 3]), (4, [5, 6]), (7, [8, 9]))
            ),
            "utf-8",
        ),
    ],
)
def test_other_ways_of_writing_give_the_same_items(text, encoding):
    knapsack, notes = read(text, encoding)
    assert knapsack.amounts.tolist() == [[1.5, 2, 3], [4, 5, 6], [7, 8, 9]]
    assert knapsack.capacity == 6.25
    assert "--set capacity" in notes


def test_a_capacity_that_is_set_wins():
    assert read("weight,a,b,capacity\n1,2,3,9\n", capacity=4)[0].capacity == 4


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("weight,profit\n1,2\n", "two columns of values"),
        ("weight,a,b,c\n1,2,3,4\n", "there are 3"),
        ("weight,a,b\n1,2,3\n-1,2,3\n", "line 3"),
        ("weight,a,b,capacity\n1,2,3,5\n1,2,3,6\n", "one capacity"),
        ("weight,a,b,capacity\n9,2,3,5\n", "no item fits"),
        ("weight,a,b\n" + "1,2,3\n" * (MOST_ITEMS + 1), "the limit is 1,000"),
        ("capcity = 5\n[[items]]\nweight = 1\nvalues = [1, 2]\n", "'capcity'"),
        ("[[items]]\nname = 'tent'\nweight = 1\nvalues = [1]\n", "'tent' needs two values"),
        ("[[items]]\nweight = nan\nvalues = [1, 2]\n", "weight of item '1'"),
        ("items = []\n", "no items"),
    ],
    ids=lambda value: value[:20],
)
def test_mistakes_are_named(text, words):
    with pytest.raises(UserError, match=words):
        read(text)
