"""Which moments a clip shows, and for how long."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeVar

from edu_ga.exporting.job import Job
from edu_ga.lecture.tour import tour_of
from edu_ga.story.model import Path

Item = TypeVar("Item")

STORY_SECONDS = (12, 19)  # the shortest and longest story of a run
READING = 1.9  # seconds of a story for each shot, so that captions can be read
HOLD = 2.0  # extra seconds for the last shot
QUICKEST = 0.1  # seconds for one step of a long range
FEW = 5  # steps of `best`, to fill out a very short run


class Shot(NamedTuple):
    path: Path
    seconds: float  # with the glide that leads to it


def spread(items: Sequence[Item], count: int) -> list[Item]:
    """At most `count` of the items, evenly spaced, always with the last."""
    if len(items) <= count:
        return list(items)
    return [items[round((len(items) - 1) * (1 - place / max(1, count - 1)))] for place in reversed(range(count))]


def plan(job: Job, fps: float) -> list[Shot]:
    """The steps asked for; with none asked for, the story of the run."""
    asked = job.options.duration
    if job.options.ranged:
        steps = job.steps()
        job.check_panel(steps)
        return timed(job, steps, fps)
    paths = highlights(job, max(2, round((asked or STORY_SECONDS[1]) / READING)))
    job.check_panel(paths)
    wishes = [1 + len(job.moment(path).caption) / 100 for path in paths]  # a longer caption stays longer
    natural = min(max(sum(wishes) + HOLD, STORY_SECONDS[0]), STORY_SECONDS[1])
    return list(map(Shot, paths, _shared(asked or natural, wishes, 1 / fps)))


def timed(job: Job, paths: list[Path], fps: float) -> list[Shot]:
    """Every step at the player's own pace, or quicker if there are many."""
    asked = job.options.duration
    if asked and len(paths) > (room := max(2, int(0.8 * asked * fps))):
        job.listener.note(f"{len(paths):,} steps do not fit in {asked:g} s: showing {room:,}, evenly spaced.")
        paths = spread(paths, room)
    wishes = [job.tree.moment(path).seconds for path in paths]
    natural = max(min(sum(wishes) + HOLD, STORY_SECONDS[1]), len(paths) * max(QUICKEST, 1 / fps) + HOLD)
    return list(map(Shot, paths, _shared(asked or natural, wishes, 1 / fps)))


def _shared(total: float, wishes: list[float], frame: float) -> list[float]:
    """The total shared out in whole hundredths: a frame each, the last one's hold, and the rest as wished."""
    hold = min(HOLD, total / 5)
    frame = min(frame, (total - hold) / len(wishes))
    stretch = (total - hold - frame * len(wishes)) / (sum(wishes) or 1)
    ends = [*accumulate(frame + stretch * wish for wish in wishes[:-1]), total]
    return [round(end, 2) - round(start, 2) for start, end in pairwise([0.0, *ends])]


def highlights(job: Job, count: int) -> list[Path]:
    """At most `count` moments that tell a run: its start, its turning points and its end."""
    story, last = job.story, job.story.length - 1
    # A GA's story is its generations. Other methods happen in their inner steps, which their tours pick out.
    stops = {stop.path for stop in tour_of(story) if len(stop.path) == 1 or not job.has_generations}
    turns = {(top,) for top in story.improvements}
    chosen: set[Path] = {(0,), (last,)}
    chosen |= set(spread(sorted(stops - chosen), (count - 2) // 2 if turns and job.has_generations else count - 2))
    chosen |= set(spread(sorted(turns - chosen), count - len(chosen)))
    while len(chosen) < (0.7 * count if turns else count) and (filler := _filler(job, chosen)):
        chosen.add(filler)
    return [*sorted(chosen - {(last,)}), (last,)]


def _filler(job: Job, chosen: set[Path]) -> Path | None:
    """The middle of the longest gap, before the dull tail if possible; with no gap left, one of `best`'s steps."""
    story = job.story
    gaps = [(start, end) for start, end in pairwise(sorted({path[0] for path in chosen})) if end - start > 1]
    if not gaps:
        return next((step for step in spread(job.tree.steps(story.best), FEW) if step not in chosen), None)
    lively = max(story.improvements, default=story.length)
    start, end = max(gaps, key=lambda gap: (gap[0] < lively, gap[1] - gap[0]))
    return ((start + end) // 2,)
