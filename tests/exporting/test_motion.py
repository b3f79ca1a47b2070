"""What moves between two scenes, what holds still, and what can be read on the way."""

import numpy as np
import pygame
import pytest

from edu_ga.paint.painter import Painter
from edu_ga.paint.transition import Transition
from edu_ga.scene import tween
from edu_ga.scene.audit import motion_faults
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import THEMES
from edu_ga.scene.shapes import Scene
from edu_ga.scene.subject import showing
from edu_ga.scene.tween import frame, snapshot


def layout(subject, marked=True, **places):
    """Squares at these x, all alike."""
    canvas = Canvas()
    with showing(canvas, subject, marked):
        for key, x in places.items():
            canvas.rect(key, Box(x, 0, 20, 20), fill="a")
    return Scene(400, 100, canvas.shapes)


def words(**texts):
    canvas = Canvas()
    for key, (x, text) in texts.items():
        canvas.text(key, (x, 50), text)
    return Scene(400, 100, canvas.shapes)


def xs(scene, outlines=False):
    return sorted(shape.x for shape in scene.shapes if shape.key.endswith(".outline") == outlines)


def test_a_part_glides_within_one_individual():
    assert xs(frame(layout(1, a=0), layout(1, a=100), 0.25)) == [25]


def test_between_individuals_what_differs_is_outlined_and_changes_in_place():
    before, after = layout(1, a=0, b=50, c=100), layout(2, a=50, b=0, c=200)
    frames = [frame(before, after, share) for share in (0.3, 0.7, 1)]
    assert [xs(scene) for scene in frames] == [[0, 50, 100], [0, 50, 200], [0, 50, 200]]
    assert [xs(scene, outlines=True) for scene in frames] == [[100], [200], []]


def test_a_caption_waits_for_its_picture():
    before, after = words(caption=(0, "old")), words(caption=(0, "new"), part=(200, "part"))
    for share in np.linspace(0, 1, 21):
        alphas = {shape.text: shape.alpha for shape in frame(before, after, share).shapes}
        assert ("old" in alphas) != ("new" in alphas)
        assert "old" in alphas or alphas["part"] >= 0.75


def test_a_word_hides_only_while_it_crosses_another(monkeypatch):
    before, after = words(a=(0, "moving"), b=(150, "still")), words(a=(300, "moving"), b=(150, "still"))
    assert [len(frame(before, after, share).shapes) for share in (0.1, 0.5, 0.9)] == [2, 1, 2]
    assert motion_faults(before, after) == []
    monkeypatch.setattr(tween, "kept_apart", list)
    assert "overlaps" in motion_faults(before, after)[0]


def test_a_gene_keeps_its_label_as_it_flies_over_another():
    scenes = [words(b=(150, "still")), words(b=(150, "still"))]
    for scene, x in zip(scenes, (0, 300), strict=True):
        Canvas(scene.shapes).tile("gene", Box(x, 35, 40, 30), "7", fill="a")
    assert [shape.text for shape in frame(*scenes, 0.5).shapes] == ["still", "", "7"]


def test_a_tween_cut_short_goes_on_from_the_new_words():
    cut = snapshot(words(a=(0, "one"), b=(100, "same")), words(a=(0, "two"), b=(200, "same")), 0.1)
    assert [(shape.text, shape.x) for shape in cut.shapes] == [("two", 0), ("same", pytest.approx(110))]


@pytest.mark.parametrize("count", [3, 44])
def test_the_kept_pictures_give_the_same_frames_as_painting_afresh(count):
    before, after = (
        layout(k, False, **{f"p{i}": 9 * i + 4 * k * (i % 4 > 0) for i in range(count)}) for k in (0, 1)
    )
    for scene, x in ((before, 0), (after, 200)):
        Canvas(scene.shapes).rect("mover", Box(x, 5, 10, 10), fill="b")
    painter = Painter(1, THEMES["light"])
    transition, surface = Transition(painter, before, after), painter.blank(after)
    for share in (0.2, 0.3, 0.7, 1):
        transition.paint(surface, share)
        fresh = painter.picture(frame(before, after, share))
        assert np.array_equal(pygame.surfarray.array3d(fresh), pygame.surfarray.array3d(surface))
