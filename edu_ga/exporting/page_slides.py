"""A lecture's slides as the HTML player reads them. Their words stay text, set to the screen's width."""

from collections.abc import Callable

from edu_ga.exporting.page_scenes import Packer
from edu_ga.lecture.exercise import Exercise
from edu_ga.lecture.layout import frame_of
from edu_ga.lecture.model import Click
from edu_ga.lecture.picture import Picture, draw_picture, picture_of
from edu_ga.lecture.pointing import is_area
from edu_ga.recording.model import Json
from edu_ga.scene.box import Box
from edu_ga.scene.shapes import Scene
from edu_ga.story.clip import spread
from edu_ga.story.model import Path
from edu_ga.story.paths import Tree

MOST_STEPS = 30  # of a click that plays
WIDE = (1224, 470)
NARROW = (640, 900)  # the least and the greatest width of a panel on an upright phone
_HEIGHTS = {"stage": 480, "strip": 76}  # there; a side panel has 300


def _wide(packer: Packer, click: Click, picture: Picture, points: tuple[str, ...]) -> list[Json]:
    scene = Scene(*WIDE, [])
    height = min(max(frame_of(click, (1280, 720)).picture.h, 400), 520)
    draw_picture(scene, Box(0, 0, WIDE[0], height), picture, points)
    return packer.panels(scene)


def _narrow(packer: Packer, picture: Picture, points: tuple[str, ...]) -> list[Json]:
    """Each panel is laid out afresh, to stand under the one before."""
    scene, top = Scene(*WIDE, []), 0
    for name, panel in picture.panels.items():
        if panel:
            width = min(max(NARROW[0], panel.wants + 28), NARROW[1]) if name in _HEIGHTS else 440
            box = Box(0, top, width, _HEIGHTS.get(name, 300))
            own = tuple(point for point in points if not is_area(point))  # An area would be another part here.
            draw_picture(scene, box, Picture({"side" if name == "strip" else name: panel}), own)
            top += int(box.h) + 10
    return packer.panels(scene)


def packed_click(packer: Packer, click: Click, id_of: Callable[[Tree, Path], str | None], for_phones: bool) -> Json:
    """`for_phones` adds each picture a second time, laid out for an upright phone."""
    slide, scenery, steps = click.slide, click.scenery, spread(range(click.last + 1), MOST_STEPS)
    points = scenery.points if scenery and not click.before else ()
    views = [
        {
            "caption": f"{picture.warning} {picture.caption}".strip(),
            "panels": _wide(packer, click, picture, points),
            "narrow": _narrow(packer, picture, points) if for_phones else None,
            "spare": [],
        }
        for step in steps
        if (picture := picture_of(click, step))
    ]
    tree = scenery and scenery.tree
    return packer.finished(
        {
            "slide": click.number,
            "title": slide.title,
            "words": [block._asdict() for block in click.words],
            "options": [
                {"text": option.text, "right": None if click.asking else option.right} for option in slide.options
            ],
            "views": views,
            "labels": click.labels,
            "seconds": sum(click.seconds) / len(steps),
            "moment": id_of(tree, click.replay_path(click.last)) if tree else None,
        }
    )


def packed_exercise(packer: Packer, exercise: Exercise, number: int, for_phones: bool) -> list[Json]:
    """Its question and its explanation."""
    asked, explained = (
        packed_click(packer, click, lambda tree, path: None, for_phones) | {"quiz": True}
        for click in (exercise.asking(number), exercise.explaining(number, None))
    )
    feedback = {option: exercise.feedback(option) for option in exercise.question.wrong}
    about = {"answer": exercise.answer, "reason": exercise.reason, "feedback": feedback, "do": exercise.question.do}
    return [asked | {"exercise": about}, explained]
