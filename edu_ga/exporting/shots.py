"""Which moments a clip shows, and for how long."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple, TypeVar

from edu_ga.exporting.job import Job
from edu_ga.story.model import Path
from edu_ga.story.paths import Tree
from edu_ga.story.tour import tour_of

Item = TypeVar("Item")

STORY_SECONDS = (12, 19)  # the shortest and longest story of a run
READING = 1.8  # seconds that a shot needs if its caption is to be read
HOLD = 2.0  # extra seconds for the last shot
DULL = 0.5  # a story gives a moment this little time, or less, when nothing happens in it
QUICKEST = 0.1  # seconds for one step of a long range
FEW = 5  # a run with fewer moments than this is told by the steps inside them too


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
    paths = highlights(job, max(2, int((asked or STORY_SECONDS[1]) / READING)))
    job.check_panel(paths)
    wishes = [max(READING, job.tree.moment(path).seconds) for path in paths]
    natural = min(max(sum(wishes) + HOLD, STORY_SECONDS[0]), STORY_SECONDS[1])
    return list(map(Shot, paths, _shared(asked or natural, wishes, 1 / fps)))


def timed(job: Job, paths: list[Path], fps: float) -> list[Shot]:
    """Every step at the player's own pace, or quicker if there are many."""
    asked = job.options.duration
    if asked and len(paths) > (room := max(2, int(0.8 * asked * fps))):
        job.watcher.note(f"{len(paths):,} steps do not fit in {asked:g} s: showing {room:,}, evenly spaced.")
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
    """About `count` moments that tell a run: its start, its turning points and its end."""
    tree, story, last = job.tree, job.story, job.story.length - 1
    if story.length < FEW:
        return _with_steps(tree, count)
    if story.length <= 2 * count and all(tree.moment(path).seconds > DULL for path in tree.steps(())):
        return tree.steps(())  # Nothing is dull, and a gap would break the thread.
    chosen = {0, last}
    stops = sorted({stop.path[0] for stop in tour_of(job.story) if len(stop.path) == 1} - chosen)
    chosen |= set(spread(stops, (count - 2) // 2 if story.improvements else count - 2))
    chosen |= set(spread(sorted(set(story.improvements) - chosen), count - len(chosen)))
    # With few turning points, the stretch that leads up to the last of them is the next most telling.
    lively = story.improvements[-1] if story.improvements and story.improvements[-1] >= count else last
    while len(chosen) < min(count * 2 // 3 if story.improvements else count, story.length):
        gaps = [(start, end) for start, end in pairwise(sorted(chosen)) if end - start > 1]
        start, end = max(gaps, key=lambda gap: (gap[0] < lively, gap[1] - gap[0]))
        chosen.add((start + end) // 2)
    return [(number,) for number in sorted(chosen)]


def _with_steps(tree: Tree, count: int) -> list[Path]:
    """Each top-level moment sums up the steps inside it, so it follows them."""
    tops = spread(tree.steps(()), count)
    each = (count + 2 - len(tops)) // len(tops)
    return [path for top in tops for path in (*spread(tree.steps(top), each), top)]
