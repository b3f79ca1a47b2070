"""What the lessons on the grid say and ask, against the same work done on sets of cells."""

import numpy as np
import pytest
import shapely
from nesting_support import by_hand, cells, drawn, moved, numbers, outlines, small
from scipy.ndimage import binary_fill_holes
from support import shipped

from edu_ga.recording.history import History
from edu_ga.scene.audit import faults
from edu_ga.story.layout import Framing, compose
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of

SWEEP = [
    ("bottom-left", {}),
    ("bottom-left", {"seed": 1, "population": 2, "generations": 0}),
    ("bottom-left", {"seed": 2, "crossover_rate": 0, "mutation_rate": 0, "generations": 1}),
    ("bottom-left", {"seed": 3, "crossover": "ox", "start": "largest-first", "tie_break": True, "generations": 2}),
    ("jigsaw", {}),
    ("jigsaw", {"seed": 4, "bias": 1, "duplicates": False, "generations": 2}),
    ("rotation", {}),
    ("rotation", {"seed": 5, "rotation": "none", "generations": 1}),
    ("rotation", {"seed": 6, "rotation": "180", "turn_rate": 1, "crossover_rate": 0, "generations": 1}),
]


def builds(tree):
    """For the first and the best individual: the steps of placing, and the shapes in their order."""
    history = History.of(tree.story.recording)
    for individual, path in ((0, (0, 1)), (history.best, tree.story.best)):
        genes = history.genome(individual).reshape(len(outlines(tree)), -1).tolist()
        yield tree.steps(path), [cells(outlines(tree)[part], *angle) for part, *angle in genes]


@pytest.mark.parametrize(("lesson", "settings"), SWEEP)
def test_each_part_is_said_to_go_where_the_rule_puts_it(lesson, settings):
    tree = small(lesson, **settings)
    width = int(tree.story.recording.problem["width"])
    for steps, shapes in builds(tree):
        positions, _ = by_hand(shapes, width)
        for turn, step in list(enumerate(steps))[1:]:
            where, effect = tree.moment(step).caption.split("first free place is ")[1].split(". ")
            before, after = (by_hand(shapes[:count], width)[1] for count in (turn, turn + 1))
            assert tuple(numbers(where)) == positions[turn]
            assert numbers(effect) == [after] * (after > before)
            if "gap" in effect:
                assert positions[turn][0] < max(x for x, _ in positions[:turn])
            assert numbers(tree.moment(step).before().headline) == [before]


@pytest.mark.parametrize(("lesson", "settings"), SWEEP)
def test_a_jump_skips_only_overlaps_and_leads_to_the_next_try(lesson, settings):
    tree = small(lesson, **settings)
    width, asked = int(tree.story.recording.problem["width"]), 0
    for steps, shapes in builds(tree):
        taken = set()
        for step, shape, position in zip(steps, shapes, by_hand(shapes, width)[0], strict=True):
            tries = [moment for moment in tree.children(step) if moment.label.startswith("Try")]
            places = [tuple(map(int, numbers(moment.caption)[1:3])) for moment in tries]
            assert (places[0], places[-1]) == ((0, 0), position)
            for moment, (x, y), following in zip(tries, places, places[1:], strict=False):
                above, below = numbers(moment.caption.split("Δy2 =")[1])[:2]
                jump = int(above + below)
                assert all(moved(shape, x, y + rise) & taken for rise in range(jump))
                assert any(
                    (column, row + above) not in taken
                    and moved({(0, -int(below))}, column, row) <= moved(shape, x, y)
                    for column, row in moved(shape, x, y) & taken
                )
                over = y + jump + max(row for _, row in shape) >= width
                assert ("cross the top" in moment.caption) == over
                assert following == ((x + 1, 0) if over else (x, y + jump))
                if question := moment.question():
                    asked += 1
                    assert numbers(question.answer) == [following[1] - y]
                    shown = drawn(question.stage)
                    assert [shape.text for shape in shown.values() if "jump" in shape.text] == ["jump = ?"]
                    assert not any(key.endswith((".jump", "worst")) for key in shown)
            taken |= moved(shape, *position)
    assert asked or (lesson, settings) != SWEEP[0]


def test_the_plain_scan_tries_every_position_before_the_right_one():
    tree = small("bottom-left")
    shapes = sorted(map(cells, outlines(tree)), key=len, reverse=True)[:3]
    tried = [tuple(numbers(moment.caption)[1:]) for moment in tree.children(tree.read("plain-scan"))]
    assert tried == [(x, y) for x in range(7) for y in range(5) if (x, y) <= by_hand(shapes, 7)[0][2]]


def polygon(shape):
    outline, *holes = (np.add(ring, (shape.x, shape.y)) for ring in shape.turned())
    return shapely.Polygon(outline, holes)


@pytest.mark.parametrize("lesson", ["bottom-left", "jigsaw", "rotation"])
def test_the_landing_key_is_the_leftmost_then_lowest_of_the_free_places_offered(lesson):
    tree, asked = small(lesson), 0
    for step in [*tree.steps((0, 1)), *tree.steps((0, 2)), *tree.steps(tree.story.best)]:
        if question := tree.moment(step).question():
            shapes = {
                key: polygon(shape) for key, shape in drawn(question.stage).items() if shape.kind == "polygon"
            }
            placed = shapely.union_all([shape for key, shape in shapes.items() if "/" not in key])
            free = {
                key[0]: (round(shape.bounds[0]), -round(shape.bounds[3]))
                for key, shape in shapes.items()
                if "/" in key and not shape.buffer(-1).intersects(placed)
            }
            assert question.answer == f"At {min(free, key=free.get)}"
            asked += 1
    assert asked >= 8


@pytest.mark.parametrize("settings", [{}, {"seed": 1, "penalty": 0.5}, {"seed": 2, "penalty": 0, "generations": 0}])
def test_coordinates_are_read_and_scored_as_by_hand(settings):
    tree = small("jigsaw", encoding="coordinates", **settings)
    history, shapes = History.of(tree.story.recording), [cells(outline) for outline in outlines(tree)]
    for individual in range(4):
        bits, taken, overlap = "".join(map(str, history.genome(individual))), set(), 0
        for part, (shape, moment) in enumerate(zip(shapes, tree.children((0, individual + 1)), strict=True)):
            x, y = int(bits[7 * part :][:4], 2), int(bits[7 * part + 4 :][:3], 2)
            long, wide = np.max(list(shape), axis=0) + 1
            position = x * (13 - long + 1) // 16, y * (5 - wide + 1) // 8
            shared = len(moved(shape, *position) & taken)
            assert numbers(moment.caption)[3:] == [x, y, *position, *[shared] * bool(shared)]
            assert moment.question().answer == str(x)
            taken, overlap = taken | moved(shape, *position), overlap + shared
        score = 1 + max(x for x, _ in taken) + settings.get("penalty", 4) * overlap / 5
        assert numbers(tree.moment((0, individual + 1)).caption)[-1] == pytest.approx(score)


def test_holes_are_claimed_only_where_the_turned_cells_enclose_some():
    tree, answers = Tree(story_of(shipped("nesting-rotation"))), set()
    for step in [*(tree.read(f"0/1/{part}/3") for part in range(1, 5)), tree.read("holes")]:
        moment = tree.moment(step)
        grid = np.array([list(row) for row in drawn(moment.stage)["Each cell sent forwards/dots"].cells])
        assert binary_fill_holes(grid == 1)[grid == 2].all()
        assert ("holes" in moment.question().answer) == (grid == 2).any()
        answers.add(moment.question().answer)
    quarter = small("rotation")
    turned = next(
        moment for step in quarter.steps((0, 1)) for moment in quarter.children(step) if "cells" in moment.label
    )
    assert answers | {turned.question().answer} == {"A solid turned part", "A turned part with holes in it"}
    assert "no hole" in turned.caption


def test_turning_is_promised_only_if_a_part_can_turn():
    assert "may be turned" in small("rotation").story.intro.problem
    assert "may be turned" not in small(*SWEEP[7][:1], **SWEEP[7][1]).story.intro.problem


@pytest.mark.parametrize(("lesson", "settings"), [*SWEEP, ("jigsaw", {"encoding": "coordinates"})])
def test_named_moments_and_the_tour_work_on_any_run(lesson, settings):
    tree = small(lesson, **settings)
    for path in tree.names().values():
        assert tree.moment(path).caption
        assert drawn(tree.moment(path).stage)
    paths = [stop.path for stop in tree.story.tour()]
    assert paths[:-1] == sorted(paths[:-1])
    assert all(tree.nearest(path) == path for path in paths)


@pytest.mark.parametrize(
    ("lesson", "settings", "moments"),
    [
        (
            "bottom-left",
            {},
            "problem two-orders largest-first/4/4 plain-scan/7 ranking mutation-effect largest-first/6",
        ),
        ("rotation", {}, "family unturned inheritance/2 inheritance/4 decoding/4"),
        ("jigsaw", {"encoding": "coordinates"}, "bits/4 score guesses search-spaces end"),
    ],
)
def test_the_small_cases_are_legible_in_the_smallest_window(lesson, settings, moments):
    tree = small(lesson, **settings)
    assert [faults(compose(tree, tree.read(at), (1024, 768), Framing())) for at in moments.split()] == [[]] * len(
        moments.split()
    )
