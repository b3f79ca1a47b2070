"""The cooling loop worked by hand: its captions, quiz keys and lecture, and the size at which the GA pays."""

import math
import re
from functools import cache
from itertools import product

import numpy as np
import pytest
from pytest import approx
from support import ROOT, shipped

import edu_ga
from edu_ga.errors import UserError
from edu_ga.recording.history import History
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of

PARTS = [(0.01, 0.2, 4), (0.01, 0.1, 3), (0.005, 0.3, 1), (0.02, 0.1, 2)]  # leak, blockage and cost
DESIGNS = list(product((1, 2, 3, 4), repeat=4))


def group(part, units):
    """By listing every state of the units: it works if none leaks and one is sound."""
    leak, blockage, _ = PARTS[part]
    sound = 1 - leak - blockage
    # Eq. 2.16 subtracts blockage ** units, which is the one state here without a sound unit.
    return sum(math.prod(state) for state in product((sound, blockage), repeat=units) if sound in state)


def reliability(units):
    return math.prod(map(group, range(4), units))


def cost(units):
    return sum(count * part[2] for count, part in zip(units, PARTS, strict=True))


def satisfaction(units, goal=0.85, crisp=False):
    if cost(units) > (20 if crisp else 25):
        return 0
    return 0.8 * np.interp(reliability(units), [0.6, goal], [0, 1]) + 0.2 * np.interp(cost(units), [20, 25], [1, 0])


def figures(text):
    return [float(each) for each in re.findall(r"(?<![#\w.])\d+\.?\d*(?<!\.)", text)]


@cache
def small(**settings):
    return edu_ga.run("fuzzy-failure-modes", preset="small", **settings)


def caption(recording, name):
    tree = Tree(story_of(recording))
    return tree.moment(tree.read(name)).caption


@pytest.mark.parametrize("settings", [{}, {"crisp": True}, {"goal": 0.75}])
def test_the_optimum_for_each_kind_of_limit(settings):
    best = max(DESIGNS, key=lambda units: satisfaction(units, **settings))
    assert small(**settings).exact["objective"] == approx(satisfaction(best, **settings))
    assert (cost(best) > 20) == (not settings)


def test_the_lectures_numbers():
    fuzzy, crisp = max(DESIGNS, key=satisfaction), max((d for d in DESIGNS if cost(d) <= 20), key=reliability)
    assert tuple(small().solution["units"]) == tuple(small(seed=2).solution["units"]) == fuzzy
    expected = {
        "crisp-limit": [20, reliability(crisp), 21, reliability(fuzzy)],
        "crisp-and-fuzzy": [reliability(crisp), 1, reliability(fuzzy)],
        "most-spares": [reliability((4, 4, 4, 4)), max(map(reliability, DESIGNS))],
        "satisfaction/3": [round(satisfaction(crisp), 2), round(satisfaction(fuzzy), 2)],
        **{f"spares/{units}": [units, group(0, units)] for units in (1, 2, 3, 4)},
    }
    for name, numbers in expected.items():
        assert figures(caption(small(), name)) == approx(numbers, abs=1e-4), name
    assert group(0, 2) < group(0, 3) > group(0, 4)
    assert ["does harm" in caption(small(), f"spares/{units}") for units in (2, 3, 4)] == [False, False, True]


def test_no_design_of_the_thesis_keeps_its_limits_crisply():
    assert "none of the 729 designs" in caption(shipped("fuzzy-failure-modes"), "crisp-and-fuzzy")
    with pytest.raises(UserError, match="No design is feasible"):
        edu_ga.run("fuzzy-failure-modes", crisp=True)


@pytest.mark.parametrize(
    "settings", [{}, {"mutation_rate": 1}, {"population": 2, "crossover_rate": 1}, {"crisp": True}]
)
def test_what_the_captions_and_quiz_keys_claim(settings):
    crisp = settings.get("crisp", False)
    for seed in range(1, 5):
        recording = small(seed=seed, generations=4, **settings)
        history, tree = History.of(recording), Tree(story_of(recording))
        units = recording.arrays["individuals.genome"].tolist()
        assert history.objective == approx([satisfaction(each, crisp=crisp) for each in units])
        assert any(cost(units[one]) <= (20 if crisp else 25) for one in history.births(0))
        for generation in range(1, 5):
            old, born, alive = history.alive(generation - 1), history.births(generation), history.alive(generation)
            assert sorted(history.objective[alive]) == sorted(history.objective[[*old, *born]])[-len(old) :]
            new = sum(one in born for one in alive)
            assert figures(tree.moment((generation, 3)).caption) == [
                len(old) + len(born),
                len(old),
                *[new] * bool(new),
            ]
            for birth in map(tree.moment, tree.steps((generation, 2))):
                parent, child = (int(name) - 1 for name in re.findall(r"#(\d+)", birth.caption))
                pairs = enumerate(zip(units[parent], units[child], strict=True))
                gains = any(now < was and group(part, now) > group(part, was) for part, (was, now) in pairs)
                assert ("by losing a spare" in birth.caption) == gains
                assert ("will survive" in birth.caption) == (child in alive)
                assert birth.label == f"Child #{child + 1}"
        for one in history.births(0):
            goal, limit = (tree.moment((0, one + 1, step)).question() for step in (5, 6))
            assert float(goal.answer) == approx(np.interp(reliability(units[one]), [0.6, 0.85], [0, 1]), abs=0.0051)
            assert float(limit.answer) == approx(np.interp(cost(units[one]), [20, 20.5 if crisp else 25], [1, 0]))


def test_the_ga_beats_guessing_on_the_plant_but_not_on_the_thesiss_example():
    recordings = map(edu_ga.load, (ROOT / "recordings" / "lectures").glob("fuzzy-failure-modes-*.edurec"))
    arms = [[arm["values"] for arm in each.solution["arms"]] for each in recordings if "arms" in each.solution]
    (thesis, guessed), (plant, blind) = sorted(arms, key=lambda pair: pair[0][0])
    assert np.median(thesis) == np.median(guessed) == approx(0.758534, abs=1e-6)
    assert [each["weight"] for each in shipped("fuzzy-failure-modes").problem["wishes"]] == approx(
        [0.85, 0.05, 0.05, 0.05]
    )
    assert min(plant) > max(blind) + 0.1
    again = edu_ga.run("fuzzy-failure-modes", preset="large", seed=1)
    assert again.objective == approx(plant[0])
    assert len(again.solution["units"]) == 20
    assert 1000 < again.evaluations < 1500
