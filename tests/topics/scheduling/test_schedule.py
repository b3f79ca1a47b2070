from itertools import combinations, pairwise

import numpy as np
import pytest
from support import public_data, screen_faults, shipped

import edu_ga
from edu_ga.inputs.source import Source
from edu_ga.topics.scheduling.methods.builder import Builder
from edu_ga.topics.scheduling.readers import read_shop


def check_schedule(recording):
    shop, timed = recording.problem, recording.solution["operations"]
    rows = [(*facts, step["start"], step["end"]) for facts, step in zip(shop["operations"], timed, strict=True)]
    assert all(start >= 0 and end - start == pytest.approx(duration) for _, _, duration, _, start, end in rows)
    for a, b in pairwise(rows):
        assert a[0] != b[0] or b[4] >= a[5] + shop["transfer"][a[1]][b[1]] - 1e-9
    for a, b in pairwise(sorted(rows, key=lambda row: (row[1], row[4], row[5]))):
        assert a[1] != b[1] or b[4] >= a[5] + shop["changeover"][a[3]][b[3]] - 1e-9
    finish = {row[0]: row[5] for row in rows}
    total = sum(shop["priorities"][product] * end for product, end in finish.items())
    makespan = recording.parameters["objective"] == "makespan"
    assert recording.objective == pytest.approx(max(finish.values()) if makespan else total)


def test_the_shipped_schedule_breaks_no_rule():
    check_schedule(shipped("schedule"))


def test_the_papers_example_reaches_35():
    recording = edu_ga.run("schedule", preset="paper")
    check_schedule(recording)
    assert recording.objective == 35


@pytest.mark.parametrize(("objective", "least"), [("weighted-completion", 35), ("makespan", 13)])
def test_the_best_of_all_1680_chromosomes(objective, least):
    builder, values = Builder(read_shop(Source.asset("shop-paper.toml")), objective), []
    for x in combinations(range(9), 3):
        for y in combinations(sorted(set(range(9)) - set(x)), 3):
            values.append(builder.objective(np.argsort([*x, *y, *sorted(set(range(9)) - {*x, *y})])))
    assert (len(values), min(values)) == (1680, least)


def test_ft06_reaches_55():
    recording = edu_ga.run("schedule", input=public_data("jobshop/ft06.txt"), objective="makespan")
    check_schedule(recording)
    assert recording.objective == 55


@pytest.mark.parametrize("objective", ["makespan", "weighted-completion"])
def test_the_local_search_breaks_no_rule_and_is_replayed(objective):
    recording = edu_ga.run(
        "schedule", preset="strong", objective=objective, population=4, generations=1, search_moves=40
    )
    check_schedule(recording)
    plain = edu_ga.run("schedule", objective=objective, population=4, generations=1)
    assert recording.arrays["individuals.objective"].mean() < plain.arrays["individuals.objective"].mean()
    assert screen_faults(recording, sizes=[(1024, 768)]) == []


@pytest.mark.parametrize(("name", "optimum"), [("la01", 666), ("la05", 593)])
def test_strong_reaches_the_optimum(name, optimum):
    path = public_data(f"jobshop/{name}.txt")
    recording = edu_ga.run("schedule", input=path, objective="makespan", preset="strong", generations=2)
    check_schedule(recording)
    assert recording.objective == optimum
