"""A sweep over sizes, graphs and seeds: each kind of caption and quiz key, against sums done by hand."""

import re
from itertools import accumulate

import pytest
from bisection_support import ByHand, figures

import edu_ga
from edu_ga.recording.history import History
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.story.before import state_before
from edu_ga.story.clip import stop_path
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of

GRAPHS = [{"nodes": 2}, {"nodes": 3}, {"nodes": 7}, {"nodes": 8}, {"preset": "small"}]
LARGER = [*GRAPHS, {"nodes": 10, "graph": "geometric"}, {"nodes": 11}]


def runs(lesson, graphs, seeds=(1, 2, 3), **settings):
    for graph in graphs:
        for seed in seeds:
            recording = edu_ga.run(f"bisection-{lesson}", seed=seed, **graph | settings)
            yield recording, Tree(story_of(recording)), ByHand(recording)


def shapes(panel):
    canvas = Canvas()
    panel.draw(canvas, Box(0, 0, 1100, 420))
    return canvas.shapes


def words(panel):
    return [shape.text for shape in shapes(panel) if shape.text]


def check_best_pair(question, gains, hand):
    assert gains[hand.pair(question.answer)] == max(gains.values())
    assert all(gains[hand.pair(wrong)] < max(gains.values()) for wrong in question.wrong)


def check_pass(tree, top, left, hand):
    """Returns the split that the pass should leave."""
    *swaps, peak, undo = tree.steps((top,))
    states, gains, locked = [left], [], []
    for path in swaps:
        moment, table = tree.moment(path), hand.gains(states[-1], locked)
        pair = hand.pair(moment.caption)
        gains.append(table[pair])
        assert table[pair] == max(table.values())
        assert figures(moment.caption) == [*[len(table)] * (len(table) > 1), gains[-1], sum(gains)]
        assert ("all the same" in moment.caption) == (gains[-1] <= 0)
        assert "refuse" not in moment.caption or gains[-1] <= 0
        assert "new peak" not in moment.caption or sum(gains) > max(accumulate(gains[:-1], initial=0))
        if question := moment.question():
            check_best_pair(question, table, hand)
        states.append(hand.swapped(states[-1], *pair))
        locked += pair
    totals = list(accumulate(gains, initial=0))
    kept = totals.index(max(totals))
    if question := tree.moment(peak).question():
        assert question.answer == str(kept)
    assert figures(tree.moment(peak).caption)[-2:] == [max(totals), kept] or not kept
    assert ("never above 0" in tree.moment(peak).caption) == (not kept)
    assert figures(tree.moment(undo).caption) == [len(swaps) - kept, hand.cut(states[kept])]
    if kept:
        expected = [top, len(swaps), kept, max(totals), hand.cut(left), hand.cut(states[kept])]
        assert figures(tree.moment((top,)).caption)[:6] == expected
    return states[kept]


@pytest.mark.parametrize("start", ["random", "stuck"])
def test_kernighan_lin(start):
    for recording, tree, hand in runs("kernighan-lin", LARGER, start=start):
        left = first = hand.left(recording.arrays["start"])
        opening, last = tree.moment((0,)).caption, tree.story.length - 1
        assert ("A random split" in opening) == (start == "random")
        assert ("local optimum" in opening) == (max(hand.gains(left).values()) <= 0)
        assert figures(opening)[0] == hand.cut(left)
        for top in range(1, last):
            assert tree.moment((top,)).label == f"Pass {top} (of {last - 1})"
            left = check_pass(tree, top, left, hand)
        ending = tree.moment((last,)).caption
        assert ("down from" in ending) == (hand.cut(left) < hand.cut(first))
        assert (figures(ending)[1], figures(ending)[-1]) == (hand.cut(left), hand.least())
        for stop in tree.story.tour():
            if stop.title.startswith("A swap that"):
                assert ("loses" in stop.title) == (figures(tree.moment(stop.path).caption)[-2] < 0)
                assert figures(tree.moment(stop.path).caption)[-2] <= 0


def test_the_climbers():
    asked = set()
    for recording, tree, hand in runs("climb", LARGER):
        start = hand.left(recording.arrays["start"])
        for path in tree.steps(())[1:-1]:
            moment = tree.moment(path)
            if moment.label.startswith("Climber"):
                if moment.label != "Climber Z":
                    left, rows = start, list(start)
                columns = [name for name in hand.names if name not in left]
                assert figures(moment.caption) == [hand.cut(left)]
                continue
            table = hand.gains(left)
            if "move" not in moment.label:
                assert "local optimum" not in moment.caption or max(table.values()) <= 0
                assert "Yet" not in moment.caption or table[hand.pair(moment.caption)] > 0
                continue
            a, b = hand.pair(moment.caption)
            assert figures(moment.caption)[1:] == [table[a, b], hand.cut(left), hand.cut(left) - table[a, b]]
            for look in map(tree.moment, tree.steps(path)[:-1]):
                x, y = hand.pair(look.caption)
                said = figures(look.caption)
                assert [*said[1:3], said[-1]] == [hand.d_value(left, x), hand.d_value(left, y), table[x, y]]
                assert ("no good" in look.caption) == (table[x, y] <= 0)
                if question := look.question():
                    asked.add("gain")
                    assert figures(question.answer) == [table[x, y]]
            if (question := moment.question()) and moment.label[0] == "S":
                asked.add("best")
                check_best_pair(question, table, hand)
            elif question and moment.label[0] == "N":
                asked.add("next")
                cells = [(x, y) for x in rows for y in columns]
                begin = cells.index(hand.pair(question.text))
                assert hand.pair(question.answer) == next(c for c in cells[begin:] + cells if table[c] > 0)
            if moment.label[0] in "SN":
                rows[rows.index(a)], columns[columns.index(b)] = b, a
            left = hand.swapped(left, a, b)
    assert asked == {"gain", "best", "next"}


def test_the_search_space():
    for recording, tree, hand in runs("space", GRAPHS):
        starts = iter(recording.arrays["space.splits"][recording.arrays["climbs.start"]])
        for moment in map(tree.moment, tree.steps(())[:-1]):
            if "starts from" in moment.caption:
                left = hand.left(next(starts))
                assert figures(moment.caption)[1] == hand.cut(left)
            elif "trade sides" in moment.caption:
                after = hand.swapped(left, *hand.pair(moment.caption))
                assert figures(moment.caption) == [hand.cut(left), hand.cut(after)]
                left = after
            elif "It stops" in moment.caption:
                assert max(hand.gains(left).values()) <= 0
                assert ("global optimum" in moment.caption) == (hand.cut(left) == hand.least())
            elif question := moment.question():
                assert figures(question.answer) == [hand.cut(left) - max(hand.gains(left).values())]


def test_worked_d_values_gains_and_updates():
    for recording, tree, hand in runs("climb", LARGER, seeds=(4,)):
        left = hand.left(recording.arrays["start"])
        for path in tree.steps(tree.read("d-value")):
            line = words(tree.moment(path).stage)[2]
            assert figures(line)[-1] == hand.d_value(left, re.match(r"D\((\w+)\)", line)[1])
        for path in tree.steps(tree.read("gain")):
            stage = tree.moment(path).stage
            assert figures(words(stage)[0])[-1] == hand.gains(left)[hand.pair(stage.title)]
    for recording, tree, hand in runs("kernighan-lin", GRAPHS[2:], start="stuck"):
        if (tree.find("peak") or ())[0] == 1:
            text = " ".join(words(tree.moment(tree.read("update/end")).stage))
            left = hand.left(recording.arrays["start"])
            pair = hand.pair(text)
            after = hand.swapped(left, *pair)
            said = {name: figures(end)[0] for name, end in re.findall(r"D\((\w+)\) = [^=]* = (\S+)", text)}
            for name in set(hand.names) - set(pair):
                assert said.get(name, hand.d_value(left, name)) == hand.d_value(after, name)


@pytest.mark.parametrize(
    "settings",
    [{}, {"replacement": "random", "selection": "window", "local_search": "none"}, {"selection": "proportional"}],
)
def test_the_hybrids_crossover(settings):
    graphs = [{"preset": "small"}, {"graph": "sparse", "nodes": 9, "population": 4, "local_search": "next"}]
    for recording, tree, hand in runs("hybrid", graphs, seeds=(1, 2), generations=1, **settings):
        history = History.of(recording)
        for child, birth in zip(history.births(1), tree.steps((1,)), strict=True):
            a, b = (history.genome(parent).tolist() for parent in history.parents(child))
            apart, steps = sum(x != y for x, y in zip(a, b, strict=True)), tree.steps((*birth, 2))
            flips, born = 2 * apart > len(a), history.changes(child)[0].genome.tolist()
            flip = tree.moment(steps[1])
            assert ("is flipped" in flip.caption) == flips == (flip.question().answer == "B is flipped")
            assert figures(flip.caption)[:2] == [apart, len(a)]
            assert all(tree.moment(path).caption for path in tree.steps(birth))
            if len(steps) == 6:
                y = [place for place in range(len(a)) if a[place] == 1 and b[place] ^ flips == 0]
                elsewhere = sum(born) - sum(born[place] for place in y)
                assert figures(tree.moment(steps[5]).caption)[:2] == [elsewhere, sum(born)]
                assert int(tree.moment(steps[5]).question().answer) == sum(born) - elsewhere
                assert sum(born) in (len(a) // 2, len(a) - len(a) // 2)
        repair = tree.find("repair") and words(tree.moment(tree.read("repair")).stage)
        if repair:
            before, after = (figures(text)[0] for text in repair if ": cut" in text)
            assert before >= after >= hand.least()


@pytest.mark.parametrize("lesson", ["space", "climb", "kernighan-lin", "hybrid"])
def test_names_tours_and_clips_work_on_any_run(lesson):
    short = {"population": 3, "generations": 1, "local_search": "next"} if lesson == "hybrid" else {}
    others = [] if lesson == "space" else [{"graph": "paper", "nodes": 4}, {"graph": "paper", "nodes": 40}]
    for _, tree, _ in runs(lesson, [*GRAPHS[:3], *others], seeds=(5,), **short):
        for path in tree.names().values():
            for step in [path, *tree.steps(path)[:3]]:
                assert shapes(tree.moment(step).stage)
                assert not (before := state_before(tree, step)) or shapes(before.stage)
        stops = [stop.path for stop in tree.story.tour()]
        assert stops[:-1] == sorted(stops[:-1])
        assert all(tree.moment(stop_path(tree, stop)).caption for stop in tree.story.clip())


def test_kernighan_lins_clip_runs_forwards_and_skips_no_swap():
    tree = Tree(story_of(edu_ga.run("bisection-kernighan-lin")))
    *paths, ending = (stop_path(tree, stop) for stop in tree.story.clip())
    assert paths == [tree.read("swaps"), *tree.steps(tree.read("swaps")), tree.read("peak"), tree.read("undo")]
    recording = tree.story.recording
    hand = ByHand(recording)
    left = hand.left(recording.arrays["start"])
    for path, (a, b) in zip(paths[1:-2], recording.arrays["passes.pairs"][0], strict=True):
        left = hand.swapped(left, hand.names[a], hand.names[b])
        assert figures(tree.moment(path).stage.headline) == [hand.cut(left)]
    assert ending == tree.read("before-after")


@pytest.mark.parametrize(
    ("lesson", "at", "secret"),
    [("climb", "steepest", "chosen"), ("kernighan-lin", "1/2", "chosen"), ("kernighan-lin", "peak", "kept"),
     ("space", "look", "chosen"), ("hybrid", "crossover", "c0")],
)  # fmt: skip
def test_asking_first_gives_nothing_away(lesson, at, secret):
    tree = Tree(story_of(edu_ga.run(f"bisection-{lesson}", preset="small")))
    path = tree.read(at)
    shown, hidden = (
        {s.key.split("/")[-1] for s in shapes(m.stage)} for m in (tree.moment(path), state_before(tree, path))
    )
    assert any(key.startswith(secret) for key in shown)
    assert not any(key.startswith(secret) for key in hidden)
    assert "node0" in hidden
