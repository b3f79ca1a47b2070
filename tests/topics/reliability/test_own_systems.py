from itertools import product

import numpy as np
import pytest
from support import ROOT, screen_faults

import edu_ga
from edu_ga.errors import UserError
from edu_ga.evolution.pareto import front
from edu_ga.inputs.source import Source
from edu_ga.topics.reliability.methods import exact
from edu_ga.topics.reliability.methods.formulation import budget_of, tradeoff_of
from edu_ga.topics.reliability.readers import read_system

STATION, LINK = (ROOT / "assets/examples" / name for name in ("pump-station.csv", "radio-link.toml"))
GAS = ["fuzzy-failure-modes", "reliability-de-novo", "reliability-two-objectives"]
LESSONS = ["fuzzy-unit-selection", "fuzzy-standby", *GAS]
LONG = "subsystem,reliability,cost\nA,0.9,1\nA,-,-\nA,0.95,2.5\nB,0.8,3\n"


def read(text):
    return read_system(Source("mine.csv", text.encode()), 2)


def small(lesson):
    return {"population": 6, "generations": 2} if lesson in GAS else {}


@pytest.mark.parametrize(
    "text",
    [
        LONG.replace("A,0.95", "ａ.,0.95"),
        "Subsystem;Reliability;Cost\nA;90 %;1\n;-;-\n;95 %;2,5\nB;80 %;3\n",
        "My system\n\nsubsystem\treliability "
        "(%)\tcost\tsupplier\nA\t90\t1\tx\nA\t-\t-\t\nA\t95\t2.5\ty\nB\t80\t3\tz",
        "subsystem,R1,cost 1,R2,cost 2,R3,cost 3\nA,0.9,1,-,-,0.95,2.5\nB,0.8,3,-,-,,\n",
        "subsystem,reliability,cost,reliability,cost,reliability,cost\nA,0.9,1,-,-,0.95,2.5\nB,0.8,3\n",
        '[resources.cost]\n[[subsystem]]\nname = "A"\n'
        'designs = [{reliability = "90%", cost = 1}, "-", {reliability = 0.95, cost = 2.5}]\n'
        '[[subsystem]]\nname = "B"\ndesigns = [{reliability = 0.8, cost = 3}]\n',
    ],
)
def test_every_layout_gives_the_same_system(text):
    assert read(text).system.to_json()["subsystems"] == read(LONG).system.to_json()["subsystems"]
    assert [design.number for design in read(text).system.subsystems[0].designs] == [1, 3]


def test_each_kind_of_group_with_two_units():
    system = read_system(Source.read(STATION), 5).system
    parallel = 1 - 0.1**2
    standby = [unit + (1 - unit) * (1 - switch) * unit for unit, switch in ((0.88, 0.04), (0.92, 0.15))]
    modes = 0.998**2 - 0.06**2 - 0.09**2
    assert [options[1].reliability for options in system.options] == pytest.approx([parallel, *standby, modes])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (LONG.replace("0.95", "1.2"), "line 4: 'reliability' must be from 0 to 1.*'1.2'"),
        (LONG.replace("0.8", "0"), "line 5: this design can never work"),
        (LONG.replace("0.8,3", "0.8,-"), "line 5: there is nothing under 'cost'"),
        (LONG.replace("0.8,3", ",3"), "line 5: this design has no reliability"),
        (LONG.replace("0.8,3", "-,-"), "subsystem 'B' has no design"),
        (LONG.replace("reliability", "quality"), "no column headed 'reliability'"),
        (LONG + "tolerance,,4", "cost has a tolerance but no limit"),
        (LONG + "limit,,4\nlimit,,5", "line 7: cost is given two values"),
        ("subsystem,type,reliability,cost\nA,S,0.9,1", "line 2: a design of type S needs its chance of switch"),
        ("subsystem,type,reliability,cost\nA,Q,0.9,1", "the type 'Q' is not known"),
        ("subsystem,switch,reliability,cost\nA,0.1,0.9,1", "only a standby design has a switch"),
        ("subsystem,reliability,units,cost\nA,0.9,1,1\nlimit,,5,", "line 3: 'limit' is for reliability and res"),
        ("subsystem,reliability\nA,0.9", "0 resources"),
        ("subsystem,reliability,cost\n" + "".join(f"s{n},0.9,1\n" for n in range(201)), "201 subsystems"),
        (LINK.read_text().replace("0.94", "94"), "subsystem 'Amplifier', design 3: reliability must be.*'94'"),
        (LINK.read_text().replace("cost = 7", "cots = 7"), "design 2: There is no key 'cots'"),
        (LINK.read_text().replace("[7, 9, 11, 13]", "[7], max_units = 2"), "power lists 1 amounts"),
    ],
)
def test_a_mistake_names_its_entry(text, message):
    with pytest.raises(UserError, match=message):
        read(text)


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_problem_with_no_feasible_design_names_the_limits(lesson, tmp_path):
    table = "subsystem,reliability,cost,weight,volume\nA,0.9,1,100,900\nA,0.9,1,900,100\nlimit,,,{0},{0}\n"
    for limit, message in ((10, "least possible weight is 100"), (500, "weight and volume at once")):
        (tmp_path / "tight.csv").write_text(table.format(limit))
        with pytest.raises(UserError, match=message):
            edu_ga.run(lesson, input=tmp_path / "tight.csv")


@pytest.mark.parametrize("by_grid", [True, False])
def test_the_exact_methods_agree_with_trying_every_design(by_grid, monkeypatch):
    if not by_grid:
        monkeypatch.setattr(exact, "fill_grid", lambda system, caps: None)
    spec = read_system(Source.read(LINK), 5)
    system = spec.system
    totals = system.totals(np.array(list(product(*(range(1, count + 1) for count in system.counts)))))
    gain, cost, power = totals.T
    affordable = 3 * np.maximum(cost - 20, 0) + 10 * np.maximum(power - 20, 0) <= 45
    best = exact.best_within(system, budget_of(spec, "20 20", "", 45, print)).choice
    assert system.totals(best)[0] == pytest.approx(gain[affordable].max())
    designs = exact.exact_front(system, tradeoff_of(spec, "", 0.5, 0, print))
    assert system.totals(np.array(designs))[::-1, :2] == pytest.approx(
        front(totals[power <= 30, :2], (True, False))
    )


@pytest.mark.parametrize("lesson", LESSONS)
def test_the_example_runs_and_is_readable(lesson):
    recording = edu_ga.run(lesson, input=STATION, **small(lesson))
    assert 0 < recording.objective <= recording.exact["objective"] + 1e-12
    assert "Read 4 subsystems" in recording.notes[0]
    assert screen_faults(recording, [(1024, 768)]) == []


def test_a_toml_file_may_hold_judgements_and_rounds():
    first, second = edu_ga.run("fuzzy-standby", input=LINK).details["rounds"]
    assert [wish["weight"] for wish in first["wishes"]] == pytest.approx([0.648, 0.230, 0.122], abs=1e-3)
    assert second["comparisons"][0][1] == 0.5


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_system_with_nothing_to_choose_still_replays(lesson, tmp_path):
    (tmp_path / "one.csv").write_text("subsystem,reliability,units,cost\nA,1,1,0\n")
    recording = edu_ga.run(lesson, input=tmp_path / "one.csv", **small(lesson))
    assert recording.objective == recording.exact["objective"] == 1
    assert screen_faults(recording, [(1024, 768)]) == []
