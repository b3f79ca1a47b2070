"""Every TOML reader takes keys in any letter case, and numbers with or without quotes."""

import pytest

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.topics.fuzzy.readers.diet import read_diet
from edu_ga.topics.pareto.readers.knapsack import read_knapsack
from edu_ga.topics.reliability.readers import read_system
from edu_ga.topics.scheduling.readers import read_shop


def source(text):
    return Source("mine.toml", text.encode())


def test_a_shop():
    shop = read_shop(source('[[Product]]\nNAME = "X"\nPriority = "1/2"\nSteps = [{Machine = "M", time = "2.5"}]'))
    assert (shop.priorities.tolist(), shop.duration.tolist()) == ([0.5], [2.5])


def test_a_knapsack():
    knapsack = read_knapsack(source('Capacity = "9"\n[[Item]]\nWeight = "1.5"\nValues = [2, "3"]'))
    assert (knapsack.capacity, knapsack.amounts.tolist()) == (9, [[1.5, 2, 3]])


def test_a_diet_keeps_the_case_of_its_own_names():
    spec = read_diet(source('[Items]\nRye = {Most = "4"}\nrye = {}\n[Goals.Cost]\nPer_Item = {Rye = 2, rye = "3"}'))
    assert (spec.aims[0].name, spec.diet.values([1, 10]).tolist()) == ("Cost", [32])


def test_a_system():
    text = (
        '[resources.cost]\n[[subsystem]]\nName = "Pump"\nMax_Units = 2\nDesigns = [{Reliability = "90%", Cost = 4}]'
    )
    (pump,) = read_system(source(text), 5).system.subsystems
    assert (pump.name, pump.designs[0].reliability, pump.designs[0].units) == ("Pump", 0.9, [1, 2])


def test_a_key_with_two_values_is_refused():
    with pytest.raises(UserError, match="'weight' is given twice"):
        read_knapsack(source("[[items]]\nweight = 1\nWeight = 2\nvalues = [1, 2]"))
