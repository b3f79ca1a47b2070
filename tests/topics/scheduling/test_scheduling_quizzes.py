"""The quiz keys, worked out again from what a student is shown: the words, and the bars' own times."""

import re

import pytest

from edu_ga.lecture.quiz import drawn_exercises
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas

BAR = re.compile(r"Product (\w)\w+, step (\d), on (\w+) from (\d+) to (\d+), with jig (\w+)")


def bars(question, chart=""):
    """By name: (machine, start, end, jig)."""
    canvas = Canvas()
    question.stage.draw(canvas, Box(0, 0, 700, 500))
    found = [BAR.fullmatch(shape.tip) for shape in canvas.shapes if shape.key.startswith(chart)]
    return {bar[1] + bar[2]: (bar[3], int(bar[4]), int(bar[5]), bar[6]) for bar in found if bar}


def previous(name):
    return f"{name[0]}{int(name[1]) - 1}"


def earliest(question, booked):
    name, length, machine, jig = re.search(
        r"(\w\d) is next, and takes (\d) on (\w+), with jig (\w+)", question.text
    ).groups()
    lane = [(start, end, 2 * (own != jig)) for on, start, end, own in booked.values() if on == machine]
    times = range(booked[previous(name)][2] + 1, 60)
    return next(
        t for t in times if all(t >= end + gap or t + int(length) + gap <= start for start, end, gap in lane)
    )


def total(question, shown, column=2, weight=3):
    urgent = re.search(r"(\w)\w+ has priority 3", question.text)[1]
    return sum((weight if letter == urgent else 1) * shown[f"{letter}3"][column] for letter in "VWY")


@pytest.mark.parametrize("seed", range(10))
def test_the_schedule_quiz(seed):
    plain, gap, rule, slip, _, swaps = (each.question for each in drawn_exercises("schedule", seed))
    assert [earliest(each, bars(each)) for each in (plain, gap)] == [int(plain.answer), int(gap.answer)]
    shown, name = bars(rule), re.search(r"starts (\w\d)", rule.text)[1]
    assert ("transfer" in rule.answer) == (shown[name][1] <= shown[previous(name)][2])
    shown, claimed = bars(slip), int(re.search(r"total of (\d+)", slip.text)[1])
    assert claimed != total(slip, shown)
    assert ("priorities" in slip.answer) == (claimed == total(slip, shown, weight=1))
    assert ("starts" in slip.answer) == (claimed == total(slip, shown, column=1))
    assert swaps.answer.startswith("Worse")


def failure(question):
    machine, now, repaired = re.search(r"(\w+) fails at (\d+), and is down until (\d+)", question.text).groups()
    return machine, int(now), int(repaired)


def frozen(question):
    machine, now, _ = failure(question)
    return {
        name
        for name, (on, start, end, _) in bars(question).items()
        if start < now and (end <= now or on != machine)
    }


@pytest.mark.parametrize("seed", range(10))
def test_the_breakdown_quiz(seed):
    count, start, free, order, why, longer = (each.question for each in drawn_exercises("schedule-breakdown", seed))
    assert int(count.answer) == 9 - len(frozen(count))
    outage = failure(start)[0], 0, failure(start)[2], re.search(r"still has its (\w+)", start.text)[1]
    assert int(start.answer) == earliest(start, bars(start) | {"outage": outage})
    assert set(re.findall(r"[VWY]\d", free.text)) - frozen(free) == {free.answer}
    for machine in ("Saw", "Press", "Drill"):
        old, new = (
            sorted((name for name in shown if shown[name][0] == machine), key=shown.get)
            for shown in (bars(order, "chart0"), bars(order, "chart1"))
        )
        assert (old != new) == (machine == order.answer)
    pushed, replanned = bars(why, "chart0"), bars(why, "chart1")
    assert total(why, replanned) < total(why, pushed) and total(why, replanned, weight=1) > total(
        why, pushed, weight=1
    )
    assert longer.answer == "About the same"
