"""What the first lessons' captions and lectures claim, against the recordings and plain arithmetic."""

import re
from collections import Counter
from itertools import permutations
from statistics import median

import numpy as np
import pytest
from support import shipped

import edu_ga
from edu_ga.lecture.preparing import Plan
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import SILENT
from edu_ga.recording.history import History
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.sketch import Sketch
from edu_ga.story.before import state_before
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of
from edu_ga.topics.basics.methods.inheritance import kept_positions, kept_roads
from edu_ga.topics.basics.methods.schemes import expected_value_shares
from edu_ga.topics.basics.views.first_problem import FirstView

SWEEP = [
    {},
    {"preset": "small", "selection": "sus"},
    {"problem": "knapsack", "penalty": 2},
    {"problem": "knapsack", "penalty": 1000, "selection": "expected-value"},
    {"problem": "ackley", "selection": "sigma-scaling", "elite": 2},
    {"population": 2, "mutation_rate": 0, "bits": 4},
    {"mutation_rate": 1, "selection": "rank"},
    {"selection": "tournament", "population": 5},
]


def tree_of(lesson, **settings):
    return Tree(story_of(edu_ga.run(lesson, **settings)))


def caption(tree, at):
    return tree.moment(tree.read(at)).caption


def drawn(panel):
    canvas = Canvas()
    panel.draw(canvas, Box(0, 0, 960, 380))
    return {shape.key: shape.text for shape in canvas.shapes}


@pytest.mark.parametrize("settings", SWEEP)
@pytest.mark.parametrize("seed", range(3))
def test_the_first_gas_captions_are_true(settings, seed):
    tree = tree_of("first-ga", seed=seed, generations=5, **settings)
    recording = tree.story.recording
    history, sign = History.of(recording), -1 if settings.get("problem") == "ackley" else 1
    bests = [max(sign * history.objective[history.alive(generation)]) for generation in range(6)]

    def excess(individual):
        return max(
            0, int(history.genome(individual) @ recording.problem.get("weights", [0] * len(history.genome(0)))) - 20
        )

    for generation in range(6):
        said, best = caption(tree, generation), history.best if generation == 5 else history.leader(generation)
        assert re.findall(r"(\d+) kg too heavy", said) == [str(excess(best))] * bool(excess(best))
        if 0 < generation < 5:
            gain = np.sign(bests[generation] - bests[generation - 1])
            assert {1: "improves", 0: "stays", -1: "slips back"}[gain] in said
        if generation:
            mates, alive = (
                history.table("breeding").at("mates", generation - 1).tolist(),
                history.alive(generation - 1),
            )
            said = caption(tree, f"{generation}/1")
            name, copies, missed, among = re.search(r"#(\d+), gets (\d+) .*; (\w+) of the (\d+)", said).groups()
            assert sign * history.objective[int(name) - 1] == bests[generation - 1]
            assert int(copies) == mates.count(int(name) - 1)
            assert (missed, int(among)) == (str(len(set(alive) - set(mates)) or "none"), len(set(alive)))
            assert "the wider" not in said or settings.get("selection") or np.ptp(history.objective[alive])
    assert ("since lost" in caption(tree, "end")) == (bests[-1] < max(bests))


def test_the_fittest_is_the_one_with_the_widest_slice_wherever_it_stands():
    recording = shipped("reliability-two-objectives")
    tree, history, elsewhere = Tree(story_of(recording)), History.of(recording), 0
    for generation in (20, 43):
        fitness = history.table("roulette").at("fitness", generation - 1)
        fittest = history.table("pool").at("members", generation - 1)[fitness.argmax()]
        elsewhere += fitness.argmax() > 0
        assert f"#{fittest + 1}, gets" in caption(tree, f"{generation}/3")
    assert elsewhere


@pytest.mark.parametrize("fitness", [[14, 12, 11, 9, 7, 4, 2, 1], [28, 9, 6, 5, 2], [3, 2, 1], [5, 5], [7, 0, 0]])
def test_the_expected_value_wheel_agrees_with_every_order_of_draws(fitness):
    due = np.array(fitness) * len(fitness) / sum(fitness)
    copies, fractions = np.floor(due), due % 1
    for drawn_order in permutations(np.flatnonzero(fractions), round(fractions.sum())):
        left = fractions.sum() - np.r_[0, fractions[list(drawn_order)].cumsum()[:-1]]
        copies[list(drawn_order)] += np.prod(fractions[list(drawn_order)] / left)
    assert expected_value_shares(np.array(fitness, dtype=float)) * len(fitness) == pytest.approx(copies, abs=1e-6)


def test_the_schema_theorems_bound_is_the_textbooks_and_holds_on_average():
    settings, gaps = {"schema": "1**1", "crossover_rate": 0.7, "mutation_rate": 0.05, "generations": 1}, []
    for seed in range(60):
        view = FirstView(edu_ga.run("first-ga", seed=seed, **settings))
        heights = view.history.objective[:10]
        fits = [bool(view.history.genome(each)[[0, 3]].all()) for each in range(10)]
        bound = heights[fits].sum() / heights.mean() * (1 - 0.7 * 3 / 7) * 0.95**2
        assert view.following.bound(1) == pytest.approx(bound, rel=1e-5)
        gaps.append(view.following.counts[1] - bound)
    assert np.mean(gaps) > 0 > min(gaps)
    assert f"theorem: {bound:.1f} or more" in drawn(view.following.panel(1))["bound"]


@pytest.mark.parametrize("fitness", ["108 100 96 92 84", "12 11 10 7 0", "4 4 4", "9 4 14 2 7 11 1 12", "5 0"])
def test_the_scaling_captions_are_true(fitness):
    tree, values = tree_of("selection", fitness=fitness, runs=1), np.array(fitness.split(), dtype=float)
    kept = values[values >= values.mean() - values.std()]
    assert caption(tree, "truncation").endswith(f" {len(values) - len(kept) or 'none'} of the {len(values)}.")
    said = caption(tree, "scaling")
    assert ("nothing to stretch" in said) == (not np.ptp(kept))
    if np.ptp(kept):
        stretch, after = map(float, re.search(r"by ([\d.]+)\. .* now has ([\d.]+)", said).groups())
        scaled = kept.mean() + stretch * (kept - kept.mean())
        assert scaled.max() / kept.mean() == pytest.approx(after, abs=0.01)
        assert ("reached 0" in said) == (scaled.min() < 0.05)
        assert after == 2 or "reached 0" in said


def test_takeover_counts_who_is_left():
    tree = tree_of("selection", runs=1, generations=4)
    arrays = tree.story.recording.arrays
    left = [[len(set(alive)) for alive in run] for run in arrays["takeover.first"].tolist()]
    assert arrays["takeover.different"].tolist() == left
    assert arrays["takeover.lost"].tolist() == [2 not in run[-1] for run in arrays["takeover.first"].tolist()]
    assert f"under {sum(run[-1] == 1 for run in left)} of the 7" in caption(tree, "takeover")


def test_asking_gives_no_selection_away():
    tree = tree_of("selection", preset="small", runs=1)
    for method in ("roulette", "expected-value", "tournament", "sus"):
        whole = tree.read(method)
        for path, places in ((whole, 0), (tree.steps(whole)[-1], 0 if method == "sus" else 4)):
            shown = drawn(state_before(tree, path).stage)
            assert len([key for key in shown if re.fullmatch(r"place\d", key)]) == places
            assert "wheel/needle" not in shown


def test_the_terminal_numbers_and_shows_every_position():
    genes = [str(gene) for gene in range(100, 124)]
    tree = tree_of("operators", orders=f"{' '.join(genes)} / {' '.join(genes[::-1])}")
    tree.moment(tree.read("pmx")).stage.sketch(grid := Sketch(80, 12))
    rows = [re.split(r"[ |]+", "".join(cell.text for cell in line).strip(" |")) for line in grid.lines()]
    assert [word for row in rows if row[0] == "position" for word in row[1:]] == [str(n) for n in range(1, 25)]
    assert [word for row in rows if row[0] == "Child" for word in row[1:]] == tree.story.recording.solution["pmx"]


def medians(lesson, summary=median):
    """Of each experiment that a lecture shows, by arm."""
    runs = Plan(catalog.lecture_of(catalog.built_in(lesson))).runs.values()
    results = [each.solution for run in runs if (each := run.obtain(SILENT)).scenario.startswith("experiment")]
    return [{arm["label"].rpartition("=")[2]: summary(arm["values"]) for arm in each["arms"]} for each in results]


def test_the_lectures_comparisons_come_out_as_their_words_say():
    small, large = medians("first-ga")
    assert small["first-ga"] == pytest.approx(small["random"], abs=0.05)
    assert 100 * large["first-ga"] < large["random"]
    hits, _ = medians("selection", lambda scores: scores.count(104))
    assert set(sorted(hits, key=hits.get)[:2]) == {"none", "only-the-best"} and max(hits, key=hits.get) == "sus"
    _, valley = medians("selection")
    assert valley["only-the-best"] < valley["roulette"] < valley["none"]


def test_in_the_race_every_ga_beats_guessing_at_equal_cost_and_ox_does_not_win():
    runs = Plan(catalog.lecture_of(catalog.built_in("operators"))).runs.values()
    (arrays,) = [arrays for run in runs if "race.trips" in (arrays := run.obtain(SILENT).arrays)]
    stops = arrays["race.towns"][0][arrays["race.trips"]]
    lengths = np.linalg.norm(stops - np.roll(stops, 1, axis=2), axis=-1).sum(axis=-1)
    assert (np.sort(arrays["race.trips"]) == np.arange(20)).all()
    assert arrays["race.lengths"] == pytest.approx(lengths)
    cx, pmx, ox, inversion, guessing = np.median(lengths, axis=0)
    assert cx <= ox and pmx >= inversion and max(cx, pmx, ox, inversion) < 0.9 * guessing


def best_heights(seeds, **settings):
    return [edu_ga.run("first-ga", seed=seed, **settings) for seed in seeds]


def test_the_first_lectures_numbers():
    tree = tree_of("first-ga", preset="small", seed=14309)
    history = History.of(tree.story.recording)
    assert (history.table("breeding").at("mates", 0) + 1).tolist() == [3, 1, 3, 4]
    before, after = (int("".join(map(str, change.genome)), 2) for change in history.changes(4))
    assert (before * 0.05, (after - before) * 0.05) == pytest.approx((7.8, 3.2))
    assert "1 of the 10 ends on the highest" in caption(Tree(story_of(shipped("first-ga"))), "uphill")
    assert history.objective[:4].sum() == pytest.approx(14.27, abs=0.005)
    assert "x = 7.85" in caption(tree, "crossover-on-curve") and "x = 11.00" in caption(tree, "mutation-on-curve")
    assert (shipped("first-ga").evaluations, shipped("first-ga").parameters["crossover_rate"]) == (122, 0.7)
    assert 2 ** len(history.genome(0)) == 256
    assert len(edu_ga.run("first-ga", preset="large", generations=0).solution["genome"]) == 32


def test_on_the_large_problem_breeding_beats_guessing_and_needs_mutation():
    """Seeds that the lecture does not show."""
    runs, rng = best_heights(range(100, 105), preset="large"), np.random.default_rng(0)
    x, y = rng.uniform(-3, 3, (2, 20, max(run.evaluations for run in runs)))
    heights = 20 + np.e - 20 * np.exp(-0.2 * np.sqrt((x * x + y * y) / 2))
    guessed = np.median((heights - np.exp((np.cos(2 * np.pi * x) + np.cos(2 * np.pi * y)) / 2)).min(axis=1))
    stalled = best_heights(range(100, 105), preset="large", mutation_rate=0)
    assert 30 * median(run.objective for run in runs) < guessed < median(run.objective for run in stalled)


def test_the_selection_lectures_numbers():
    early, late = (edu_ga.run("selection", case=case, seed=368, runs=1) for case in ("early", "late"))
    assert Counter(early.solution["roulette"]) == {1: 1, 2: 3, 5: 1}
    assert 1 not in late.solution["roulette"]
    tree = Tree(story_of(early))
    assert "12.5 %, 32.5 %, 52.5 %, 72.5 % and 92.5 %" in caption(tree, "sus/2")
    shown = drawn(tree.moment(tree.read("pressure")).stage)
    expected = {"early/roulette": 5 * 28 / 50, "late/roulette": 5 * 108 / 480, "early/rank": 5 * 5 / 15}
    expected |= {"late/tournament": 5 * 4 / 10, "early/sigma-scaling": 2, "late/sigma-scaling": 5 * 198 / 396}
    assert {key: shown[f"{key}.value"] for key in expected} == {key: f"{n:.1f}" for key, n in expected.items()}


def test_the_operators_lectures_numbers():
    tree = tree_of("operators", preset="small", seed=2)
    children = {name: "".join(map(str, child)) for name, child in tree.story.recording.solution.items()}
    worked = {"pmx": "QPXVUTSWR", "ox": "PXWVUTSRQ", "cx": "PQTSUXWVR", "swap": "PQWVUTSRX"}
    assert worked.items() <= children.items()
    assert children["inversion"] == "PQRSTUVWX"
    assert f"{9 * 20 * np.sin(np.pi / 9):.0f} km long. It inherits 8 of" in caption(tree, "ox-trip")
    assert "inherits 5 of its 9" in caption(tree, "swap-trip")
    assert "inherits 7 of its 9" in caption(tree, "inversion-trip")
    assert re.match(
        r".* CX keeps the most positions \(100 %\) and OX the most roads", caption(tree, "many-parents")
    )
    assert tree.story.recording.arrays["survey-random.roads"][0] == pytest.approx(4 / 29, abs=0.02)
    parents = [np.arange(5), np.array([4, 2, 0, 3, 1])]
    assert [kept(np.array([0, 2, 1, 4, 3]), parents) for kept in (kept_positions, kept_roads)] == [2, 5]
