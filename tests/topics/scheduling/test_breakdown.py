from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import User, screen_faults, shipped

import edu_ga

MACHINES = ["Saw", "Lathe", "Mill", "Drill", "Grinder"]


def check_replan(recording):
    shop, solution, resume = recording.problem, recording.solution, recording.parameters["resume"]
    failed, now = solution["failure"]["machine"], solution["failure"]["time"]
    repaired, rows = now + solution["failure"]["length"], []
    for facts, old, new in zip(shop["operations"], solution["planned"], solution["operations"], strict=True):
        interrupted = old["machine"] == failed and old["start"] < now < old["end"]
        if interrupted and resume:
            assert (new["start"], new["end"]) == (old["start"], pytest.approx(old["end"] + repaired - now))
        elif old["start"] < now and not interrupted:
            assert new == old
        else:
            assert new["start"] >= (repaired if new["machine"] == failed else now)
            assert new["end"] - new["start"] == pytest.approx(facts[2])
        rows.append((*facts, new["start"], new["end"]))
    for a, b in pairwise(rows):
        assert a[0] != b[0] or b[4] >= a[5] + shop["transfer"][a[1]][b[1]] - 1e-9
    for a, b in pairwise(sorted(rows, key=lambda row: (row[1], row[4]))):
        assert a[1] != b[1] or b[4] >= a[5] + shop["changeover"][a[3]][b[3]] - 1e-9
    finish = {row[0]: row[5] for row in rows}
    assert recording.objective == pytest.approx(sum(shop["priorities"][each] * end for each, end in finish.items()))
    assert recording.objective <= solution["pushed_later"]


@given(st.floats(0, 45), st.sampled_from(MACHINES), st.floats(0, 30), st.booleans(), st.integers(0, 99))
def test_every_rule_holds_whatever_fails(time, machine, length, resume, seed):
    failure = {"time": round(time, 1), "machine": machine, "length": round(length, 1), "resume": resume}
    check_replan(edu_ga.run("schedule-breakdown", seed=seed, population=6, generations=2, **failure))


def test_the_default_gains_over_pushing_later():
    recording = shipped("schedule-breakdown")
    check_replan(recording)
    assert recording.objective < recording.solution["pushed_later"]


@pytest.mark.parametrize("time", [0, 9, 20, 31])
def test_a_repair_that_takes_no_time_pushes_nothing(time):
    recording = edu_ga.run("schedule-breakdown", time=time, length=0, resume=True, population=6, generations=1)
    finish = {step["product"]: step["end"] for step in recording.solution["planned"]}
    planned = sum(
        weight * end for weight, end in zip(recording.problem["priorities"], finish.values(), strict=True)
    )
    assert recording.solution["pushed_later"] <= planned


@pytest.mark.parametrize(("wrong", "words"), [({"time": 900}, "nothing is left"), ({"machine": "lath"}, "Lathe")])
def test_an_impossible_failure_is_refused(wrong, words):
    with pytest.raises(edu_ga.UserError, match=words):
        edu_ga.run("schedule-breakdown", generations=0, **wrong)


def test_the_papers_shop_with_resuming_is_readable():
    recording = edu_ga.run("schedule-breakdown", preset="paper", resume=True, population=8)
    assert screen_faults(recording, sizes=[(1024, 768)]) == []


def test_a_click_on_the_chart_asks_for_a_failure_there():
    user = User(shipped("schedule-breakdown"))
    user.press("end")
    chart = user.shape("gantt/in/choose")
    asked = chart.action.changes_at(chart.x + 0.1 * chart.w, chart.y + 0.3 * chart.h)
    assert asked["machine"] == "Lathe"
    assert 0 < asked["time"] < shipped("schedule-breakdown").solution["failure"]["time"]
    user.close()
