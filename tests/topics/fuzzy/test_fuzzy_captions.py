"""What each kind of caption claims, and every sum that is worked on screen, over a sweep of runs."""

import math
import re
from itertools import product

import numpy as np
import pytest
from topics.fuzzy.sweep import NUMBER, moments, numbers, texts, trees, value

from edu_ga.story.before import state_before
from edu_ga.topics.fuzzy.model import FuzzySystem

LESSONS = ["fuzzy-sets", "fuzzy-diet", "fuzzy-unit-selection", "fuzzy-standby"]
SIGNS = {"−": "-", "×": "*", "²": "**2", "³": "**3", "√": "sqrt"}
SUM = re.compile(rf"((?:min|max|[\d.,()+−×/²³√ ])+) = ({NUMBER})(?![\d ]*[×+−/.(]\s?[\dq(]|\d)")


def saying(lesson, phrase):
    found = [(tree, path, moment.caption) for tree, path, moment in moments(lesson) if phrase in moment.caption]
    assert found, phrase
    return found


def share(criterion, x):
    target, limit = criterion["target"], criterion["limit"]
    if criterion["two_sided"]:
        return max(0, 1 - abs((x - target) / (limit - target)))
    return min(max((x - limit) / (target - limit), 0), 1) if target != limit else 1


def score(criteria, values):
    pairs = list(zip(criteria, values, strict=True))
    broken = any(c["ideal"] is None and (x - c["limit"]) * (1 if c["rising"] else -1) < -1e-6 for c, x in pairs)
    return 0 if broken else sum(c["weight"] * share(c, x) for c, x in pairs)


@pytest.mark.parametrize("lesson", LESSONS)
def test_every_sum_on_screen_is_right(lesson):
    worked = set()
    for _, path, moment in moments(lesson):
        drawn = path[0] < 0 or moment.stage.name == "gamma"
        for text in [moment.caption, *(texts(moment.stage) if drawn else ())]:
            worked |= {(left.strip(" ,."), right) for left, right in SUM.findall(text)}
    checked = 0
    for left, right in worked:
        if (
            re.match(r"[\d(m√]", left)
            and re.search(r"\d.*[+−×/,] ?\(?\d", left.replace(",0", ""))
            and left.count("(") == left.count(")")
        ):
            source = re.sub(r"(?<=\d),(?=\d)", "", left).translate(str.maketrans(SIGNS))
            result = eval(source, {"sqrt": math.sqrt})
            assert result == pytest.approx(value(right), rel=0.006, abs=0.011 if len(right) < 6 else 3e-4), left
            checked += 1
    assert checked > 20


@pytest.mark.parametrize("lesson", LESSONS)
def test_every_name_and_tour_works_and_a_question_hides_its_result(lesson):
    for tree in trees(lesson):
        assert len(tree.story.tour()) >= 5
        assert all(tree.moment(path).caption for path in tree.names().values())
    for tree, path, moment in moments(lesson):
        if moment.before and tree is trees(lesson)[1] and "infeasible" not in moment.caption:
            before = state_before(tree, path).stage
            assert set(texts(before)) != set(texts(moment.stage)) or before.name in (
                "sets",
                "walk",
                "design",
                "map",
                "cloud",
            ), path
            assert "satisfaction" not in before.headline or before.name == "design"


def test_a_rule_is_highest_where_it_is_said_to_be():
    xs = np.linspace(0, 100, 401)
    for tree, _, caption in saying("fuzzy-sets", " kg, which meets the goal"):
        goal, constraint, _ = tree.story.recording.problem["sets"]
        rule = {
            "min": min,
            "product": lambda g, c: g * c,
            "weighted": lambda g, c, w=goal["weight"]: c + w * (g - c),
        }[caption.split()[1]]
        x, g, c = numbers(caption)
        assert (g, c) == pytest.approx((share(goal, x), share(constraint, x)), abs=0.03)
        assert rule(g, c) >= max(rule(share(goal, at), share(constraint, at)) for at in xs) - 0.011


def test_the_main_price_of_insisting_is_the_largest_weighted_loss():
    for tree, path, caption in saying("fuzzy-diet", "The main price"):
        recording = tree.story.recording
        told = recording.details["rounds"][path[0] - 5]
        before, after = (np.dot(recording.problem["contents"], told["answers"][p]) for p in (0, path[1] - 2))
        losses = {
            c["name"]: c["weight"] * (share(c, a) - share(c, b))
            for c, a, b in zip(told["wishes"], before, after, strict=True)
        }
        assert f"price: {max(losses, key=losses.get)} falls" in caption
        held = told["wishes"][path[1] - 3]
        assert share(held, after[path[1] - 3]) == pytest.approx(1)


def test_topsis_offers_the_closest_and_owns_up_to_a_tie():
    for tree, path, caption in saying("fuzzy-diet", "and is offered"):
        recording = tree.story.recording
        told = recording.details["rounds"][path[0] - 5]
        goals = [c for c in told["wishes"] if c["ideal"] is not None]
        rows = [np.dot(recording.problem["contents"], x)[: len(goals)] for x in told["answers"] if x is not None]
        table = np.array([*rows, [c["ideal"] for c in goals], [c["limit"] for c in goals]])
        table = table / np.sqrt((table**2).sum(axis=0)) * [c["weight"] for c in goals]
        closeness = [
            math.dist(row, table[-1]) / (math.dist(row, table[-1]) + math.dist(row, table[-2]))
            for row in table[:-2]
        ]
        assert f"closeness, {max(closeness):.3f}," in caption
        assert ("same values" in caption) == (np.isclose(closeness, max(closeness), rtol=1e-7).sum() > 1)


@pytest.mark.parametrize("lesson", LESSONS[2:])
def test_a_round_is_called_optimal_only_if_no_design_is_better(lesson):
    for tree, path, caption in saying(lesson, "exact optimum"):
        if (label := tree.moment(path).label).startswith("Round"):
            recording = tree.story.recording
            problem, told = (
                FuzzySystem.from_json(recording.problem),
                recording.details["rounds"][int(label[6:]) - 1],
            )
            designs = np.array(list(product(*(range(1, count + 1) for count in problem.system.counts))))
            best = max(score(told["wishes"], values) for values in problem.values(designs).tolist())
            reached = score(told["wishes"], problem.values(told["path"][-1]))
            assert f"satisfaction {reached:.4f}" in caption
            assert ("That is the exact optimum" if reached > best - 1e-9 else f"optimum is {best:.4f}") in caption


@pytest.mark.parametrize("lesson", LESSONS[2:])
def test_the_value_called_furthest_out_is_that_and_the_exchange_helps_it(lesson):
    for tree, path, caption in saying(lesson, "must help the largest"):
        recording = tree.story.recording
        problem, step = FuzzySystem.from_json(recording.problem), path[0] - tree.find("start")[0]
        before, after = problem.values(recording.arrays["walk"][step - 1 : step + 1])
        gaps = []
        for each, x in zip(problem.wishes, before, strict=True):
            near = (
                each.ideal if not each.hard else each.target if recording.parameters["inside_bands"] else -math.inf
            )
            gaps.append(sorted((near, x, each.limit))[1] - x)
        worst = int(np.abs(gaps).argmax())
        assert f"largest: {problem.wishes[worst].name}," in caption
        assert ("short of" in caption) == (gaps[worst] > 0) == (after[worst] > before[worst])


def test_the_ceiling_is_never_passed_and_is_approached():
    for tree, path, caption in saying("fuzzy-standby", "never passes"):
        design = FuzzySystem.from_json(tree.story.recording.problem).system.subsystems[path[1] - 1].designs[0]
        assert design.group_reliability(200) == pytest.approx(numbers(caption)[-1], abs=1e-5)


def test_a_change_of_weights_is_told_the_right_way_round():
    for _, _, caption in saying("fuzzy-standby", "The weight of"):
        way, old, new = re.search(r"(rises|falls) from ([\d.]+) to (\d\.\d+)", caption).groups()
        assert (way == "rises") == (float(new) > float(old))
