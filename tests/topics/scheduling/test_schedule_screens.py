"""What the scheduling screens claim, checked against a decoder that tries every minute in turn."""

import re
from itertools import permutations

import numpy as np
import pytest

import edu_ga
from edu_ga.recording.history import History
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.before import state_before
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.scheduling.views.illustrations import orders

SETTINGS = [
    {"preset": "small"},
    {"preset": "paper", "population": 4},
    {"preset": "small", "setup_times": False},
    {"preset": "small", "objective": "makespan", "population": 2, "generations": 0},
    {"population": 3, "generations": 1},
]


def texts(panel):
    canvas = Canvas()
    panel.draw(canvas, Box(0, 0, 1600, 500))
    return {shape.key: shape.text for shape in canvas.shapes if shape.text}


def check_arithmetic(working):
    """'10 + 3 + 2 = 15 > 14' is Python, once its signs are."""
    assert re.fullmatch(r"[\d.,+×=≤>() max]+", working)
    assert eval(working.replace("×", "*").replace("=", "==").replace("≤", "<=")) is not False


def minute_by_minute(shop, genome):
    """Each gene's (operation, start)."""
    steps, booked = shop["operations"], {}

    def clear(new, start, old):
        (_, machine, length, jig), (_, other, old_length, old_jig) = steps[new], steps[old]
        after = start >= booked[old] + old_length + shop["changeover"][old_jig][jig]
        return machine != other or after or start + length + shop["changeover"][jig][old_jig] <= booked[old]

    for gene in genome:
        new = next(each for each, step in enumerate(steps) if step[0] == steps[gene][0] and each not in booked)
        start = 0
        if new and steps[new - 1][0] == steps[new][0]:
            start = booked[new - 1] + steps[new - 1][2] + shop["transfer"][steps[new - 1][1]][steps[new][1]]
        while not all(clear(new, start, old) for old in booked):
            start += 1
        booked[new] = start
    return list(booked.items())


@pytest.mark.parametrize("settings", SETTINGS)
@pytest.mark.parametrize("seed", [1, 2])
def test_captions_sums_and_quiz_keys_give_the_earliest_start(settings, seed):
    recording = edu_ga.run("schedule", seed=seed, **settings)
    tree, asked = Tree(story_of(recording)), 0
    for individual in (0, 1):
        expected = minute_by_minute(recording.problem, History.of(recording).genome(individual))
        for path, (_, start) in zip(tree.steps((0, individual + 1)), expected, strict=True):
            moment = tree.moment(path)
            assert f" at {start:g}: " in moment.caption
            assert texts(moment.stage)["sum2/working"].endswith(f"= {start:g}")
            if busy := re.search(r"(?:until|ends at) (\d+)(?:, then \D+(\d+))?", moment.caption):
                assert int(busy[1]) + int(busy[2] or 0) == start
            if question := moment.question():
                asked += 1
                assert question.answer == f"{start:g}" and question.answer not in question.wrong
            for step in tree.steps(path)[1:]:
                for card in range(4):
                    check_arithmetic(texts(tree.moment(step).stage)[f"sum{card}/working"])
    assert asked


@pytest.mark.parametrize("resume", [False, True])
@pytest.mark.parametrize(("machine", "time"), [("Mill", 4), ("Lathe", 6), ("Drill", 7), ("Mill", 0)])
def test_the_sums_after_a_breakdown_give_the_new_plan(machine, time, resume):
    recording = edu_ga.run("schedule-breakdown", preset="small", machine=machine, time=time, resume=resume)
    tree = Tree(story_of(recording))
    new = {step["product"][0] + str(step["step"]): step["start"] for step in recording.solution["operations"]}
    for path in tree.steps(tree.story.best):
        moment = tree.moment(path)
        shown, start = texts(moment.stage), new[moment.stage.headline.split()[0]]
        ready = [float(shown[f"sum{card}/working"].split("= ")[-1]) for card in (0, 1)]
        assert max(ready) == start >= time
        for card in range(4):
            check_arithmetic(shown[f"sum{card}/working"])
        if question := moment.question():
            assert float(question.answer) == start
    assert f"{recording.objective:g}" in tree.moment(tree.read("new-plan")).caption
    planned = recording.solution["planned"]
    lost = sum(step["machine"] == machine and step["start"] < time < step["end"] for step in planned) * (not resume)
    left = sum(step["start"] >= time for step in planned) + lost
    assert tree.moment(tree.read("freeze")).caption.endswith(f"keeps {left}.")


@pytest.mark.parametrize("seed", range(4))
def test_the_named_moments_show_what_they_are_named_for(seed):
    tree = Tree(story_of(edu_ga.run("schedule", preset="small", seed=seed)))
    names = tree.names()
    for name, words in {"wait": "the machine is busy", "gap": "fills a gap"}.items():
        assert words in tree.moment(names[name]).caption
        assert texts(state_before(tree, names[name]).stage)["sum2/working"] == "?"
    assert "Now " in tree.moment(names["clash"]).caption
    for card in range(4):
        check_arithmetic(texts(tree.moment(names["score"]).stage)[f"sum{card}/working"])
    paths = [stop.path for stop in tree.story.tour()]
    assert paths[:-1] == sorted(paths[:-1])


def test_the_clash_is_between_steps_that_the_child_really_overlaps():
    tree = Tree(story_of(recording := edu_ga.run("schedule", preset="small")))
    moment = tree.moment(tree.read("clash"))
    first, second, begin, end = re.search(r"Now (\w+) and (\w+) .* from (\d+) to (\d+)", moment.caption).groups()
    steps = [3 * "GHP".index(name[0]) + int(name[1]) - 1 for name in (first, second)]
    starts = np.array([float(texts(moment.stage)[f"row2/gene{step}.label"]) for step in steps])
    _, machines, lengths, _ = np.array(recording.problem["operations"])[steps].T
    assert machines[0] == machines[1]
    assert starts.max() == int(begin) < int(end) == (starts + lengths).min()


def test_the_count_of_orders_is_that_of_listing_them():
    assert orders([2, 3, 1]) == len(set(permutations("AABBBC")))


def test_without_jig_and_transfer_times_the_papers_example_reaches_26():
    assert edu_ga.run("schedule", preset="paper", setup_times=False).objective == 26
