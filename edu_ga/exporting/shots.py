"""Which moments a clip shows, and for how long."""

from itertools import accumulate, pairwise
from typing import TYPE_CHECKING, NamedTuple

from edu_ga.exporting.highlights import highlights
from edu_ga.story.clip import spread as spread
from edu_ga.story.clip import stop_path
from edu_ga.story.model import Path, Stop

if TYPE_CHECKING:
    from edu_ga.exporting.job import Job

WORDS_A_SECOND = 3  # how fast a caption is read
ARRIVAL = 0.5  # seconds of a stop that pass before its caption shows
LOOK = 1.1  # seconds for a stop, at least
HOLD = 2.0  # extra seconds for the last shot
QUICKEST = 0.1  # seconds for one step of a long range
RANGE_SECONDS = 19  # a longer range is played faster


class Shot(NamedTuple):
    path: Path
    seconds: float  # with the glide that leads to it
    stop: Stop | None = None  # if given, it is laid out as a default clip is, and not as the window is
    take: int = 0  # It goes up at each jump in time. Nothing glides from one take to the next.


def plan(job: "Job", fps: float) -> list[Shot]:
    """The steps asked for; with none asked for, the story's own clip."""
    if job.options.ranged:
        steps = job.steps()
        job.check_panel(steps)
        return timed(job, steps, fps)
    stops = job.story.clip() or highlights(job.tree)
    shots = _readable([Shot(path, 0, stop) for stop in stops if (path := stop_path(job.tree, stop))])
    job.check_panel([shot.path for shot in shots])
    if asked := job.options.duration:
        shots = spread(shots, max(2, int(0.8 * asked * fps)))
    wishes = [shot.seconds for shot in shots]
    seconds = _shared(asked, wishes, 1 / fps) if asked else [*wishes[:-1], wishes[-1] + HOLD]
    takes = accumulate((_jumps(a.path, b.path) for a, b in pairwise(shots)), initial=0)
    return [shot._replace(seconds=time, take=take) for shot, time, take in zip(shots, seconds, takes, strict=True)]


def _jumps(before: Path, after: Path) -> bool:
    """Whether whole top-level moments are left out between two stops."""
    return abs(after[0] - before[0]) > 1


def _readable(shots: list[Shot]) -> list[Shot]:
    """Each stop with the caption that it is under. The stops under one caption share the time to read it."""
    starts = [place for place, shot in enumerate(shots) if not place or (shot.stop and shot.stop.caption)]
    result = []
    for start, end in pairwise([*starts, len(shots)]):
        stops = [(shot.path, shot.stop) for shot in shots[start:end] if shot.stop]
        caption = stops[0][1].caption
        least = [stop.seconds or LOOK for _, stop in stops]
        extra = max(0, ARRIVAL + len(caption.split()) / WORDS_A_SECOND - sum(least)) / len(stops)
        result += [
            Shot(path, round(seconds + extra + 0.005, 2), stop._replace(caption=caption))
            for (path, stop), seconds in zip(stops, least, strict=True)
        ]
    return result


def timed(job: "Job", paths: list[Path], fps: float) -> list[Shot]:
    """Every step at the player's own pace, or quicker if there are many."""
    asked = job.options.duration
    if asked and len(paths) > (room := max(2, int(0.8 * asked * fps))):
        job.listener.note(f"{len(paths):,} steps do not fit in {asked:g} s: showing {room:,}, evenly spaced.")
        paths = spread(paths, room)
    wishes = [job.tree.moment(path).seconds for path in paths]
    natural = max(min(sum(wishes) + HOLD, RANGE_SECONDS), len(paths) * max(QUICKEST, 1 / fps) + HOLD)
    return list(map(Shot, paths, _shared(asked or natural, wishes, 1 / fps)))


def _shared(total: float, wishes: list[float], frame: float) -> list[float]:
    """The total shared out in whole hundredths: a frame each, the last one's hold, and the rest as wished."""
    hold = min(HOLD, total / 5)
    frame = min(frame, (total - hold) / len(wishes))
    stretch = (total - hold - frame * len(wishes)) / (sum(wishes) or 1)
    ends = [*accumulate(frame + stretch * wish for wish in wishes[:-1]), total]
    return [round(end, 2) - round(start, 2) for start, end in pairwise([0.0, *ends])]
