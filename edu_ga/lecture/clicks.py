"""Turns a slide into clicks: finds its moments, and checks that what it asks for is there."""

import math
from dataclasses import replace

from edu_ga.errors import UserError, nearest_name
from edu_ga.lecture.layout import frame_of
from edu_ga.lecture.model import MOST_CLICKS, Click, Scenery, Slide
from edu_ga.lecture.picture import check_panels, draw_picture, picture_of
from edu_ga.lecture.pointing import is_area, pointed_at
from edu_ga.lecture.show_line import ShowLine
from edu_ga.scene.shapes import Scene
from edu_ga.story.before import state_before
from edu_ga.story.model import Path
from edu_ga.story.paths import Tree
from edu_ga.story.ranges import steps_in

SIZE = (1280, 720)  # at which a slide is checked
PLAYED_STEPS = 120  # at most; of more, an even choice is played
RUN_SECONDS, STEPS_SECONDS = 10, 30  # the longest that a whole run plays, and the steps inside one moment


def clicks_of(slide: Slide, scenery: Scenery | None = None, line: ShowLine | None = None) -> list[Click]:
    """The slide's number is filled in later."""
    if slide.options and not any(option.right for option in slide.options):
        raise UserError("this question has no right answer. Tick one, as in: - [x] The answer")
    clicks = [Click(slide, 1, scenery)]
    if scenery and scenery.tree and line:
        clicks = _replay_clicks(slide, scenery, scenery.tree, line)
    if line and line.has("--ask"):
        return [replace(clicks[0], steps=clicks[0].steps[:1], seconds=(), asking=True, before=True), *clicks]
    if slide.options or slide.answer:  # Where there are several steps, the first goes with the question.
        question = replace(clicks[0], steps=clicks[0].steps[:1], seconds=(), asking=True)
        return [question, *clicks[len(clicks) > 1 :]]
    return clicks


def _replay_clicks(slide: Slide, scenery: Scenery, tree: Tree, line: ShowLine) -> list[Click]:
    panels = tuple(name.strip() for names in line.all("--panel") for name in names.split(","))
    scenery = replace(
        scenery, panels=panels, points=tuple(line.all("--point")), captions=not line.has("--no-captions")
    )
    steps = _steps(tree, line)
    if line.has("--ask") and state_before(tree, steps[0]) is None:
        raise UserError(f"--ask shows the state before a step, and nothing comes before {tree.address(steps[0])}.")
    if line.has("--play"):
        clicks = [Click(slide, 1, scenery, *_played(tree, steps, line.get("--duration")))]
    elif line.has("--duration"):
        raise UserError("--duration says how long --play takes. Add --play, or leave it out.")
    elif len(steps) > MOST_CLICKS:
        raise UserError(f"this is {len(steps):,} clicks, and a lecture has at most {MOST_CLICKS:,}. Add --play.")
    else:
        clicks = [Click(slide, 1, scenery, (step,)) for step in steps]
    check_panels(tree, steps, panels)
    return clicks


def _steps(tree: Tree, line: ShowLine) -> tuple[Path, ...]:
    at, inside, start, stop = map(line.get, ("--at", "--inside", "--from", "--to"))
    if (inside, start, stop) == (None, None, None) and not (line.has("--play") and at is None):
        if line.has("--play"):
            raise UserError(f"--play needs a range. For the steps of that moment, write --inside {at}.")
        return (tree.read("end" if at is None else at),)
    if at is not None:
        raise UserError("--at gives one moment, and --inside, --from and --to a range. Use one or the other.")
    return tuple(steps_in(tree, inside, start, stop))


def _played(
    tree: Tree, steps: tuple[Path, ...], duration: str | None
) -> tuple[tuple[Path, ...], tuple[float, ...]]:
    count = min(len(steps), PLAYED_STEPS)
    chosen = tuple(steps[round(place * (len(steps) - 1) / max(1, count - 1))] for place in range(count))
    if duration is not None:
        try:
            total = float(duration)
        except ValueError:
            total = math.nan
        if not 0.5 <= total <= 600:
            raise UserError(f"--duration must be a number of seconds from 0.5 to 600, not '{duration}'.")
    elif len(steps[0]) == 1:
        total = min(RUN_SECONDS, 1.5 * count)
    else:
        total = min(STEPS_SECONDS, 1.4 * count * tree.moment(steps[0]).seconds)
    return chosen, (total / count,) * count


def check_fit(click: Click) -> None:
    if len(click.slide.title) > 200:
        raise UserError("this title is too long for a slide. Move most of it into the words below it.")
    texts = [
        *(block.text for block in click.slide.words + click.slide.answer),
        *(o.text for o in click.slide.options),
    ]
    if sum(map(len, texts)) > 8000 or not frame_of(click, SIZE).fits:
        raise UserError("these words do not fit on a slide. Split it, or make some of them a note with >.")


def check_points(clicks: list[Click]) -> None:
    """Each thing pointed at must be in the picture at one of the slide's steps."""
    missing = list(clicks[-1].scenery.points if clicks[-1].scenery else ())
    labels: dict[str, None] = {}
    for click in (click for click in clicks[::-1][:40] if missing and not click.before):
        scene = Scene(*SIZE, [])
        if picture := picture_of(click, click.last):
            draw_picture(scene, frame_of(click, SIZE).picture, picture)
        missing = [point for point in missing if not pointed_at(scene.shapes, scene.regions, point)]
        labels |= dict.fromkeys(
            words.lower() for shape in scene.shapes for words in (shape.text, shape.tip) if words
        )
    for point in missing:
        near = None if is_area(point) else nearest_name(point, list(labels))
        way_out = (
            f"Did you mean '{near}'?"
            if near
            else "Give a label, words from a hover tip, or LEFT,TOP,RIGHT,BOTTOM in per cent."
        )
        raise UserError(f"There is no '{point}' in this picture to point at. {way_out}")
