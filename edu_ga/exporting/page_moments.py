"""Which of a run's moments go into the HTML player. There are far too many to hold them all."""

from collections import deque
from collections.abc import Iterable, Iterator

from edu_ga.exporting.job import Job
from edu_ga.exporting.shots import spread
from edu_ga.lecture.model import Lecture
from edu_ga.lecture.tour import tour_of
from edu_ga.story.model import Path
from edu_ga.story.paths import Tree

# More would usually fit, but each takes time to draw.
MOST_STEPS = 160  # of the run, and of the best solution's building
MOST_OTHER_STEPS = 60  # inside any other moment
FEW_BIRTHS = 6  # inside a generation
SLIDE_STEPS = 24  # inside the moment that a slide shows, and beside it
USUAL_MOMENTS = 400  # a page with fewer is filled up with deeper steps


def needed_moments(job: Job, tops: list[Path], opening: Path) -> list[Path]:
    """What no page is without: the ends, the tour and the best, and the way down to each."""
    goals = [tops[0], tops[-1], opening, job.story.best, *(stop.path for stop in tour_of(job.story))]
    return sorted(
        {goal[:depth] for goal in goals if (goal[:1] in tops or goal[0] < 0) for depth in range(1, len(goal) + 1)}
    )


def wanted_moments(job: Job, tops: list[Path], needed: list[Path], generosity: float) -> list[Path]:
    """The others, most useful first. Each comes after the moment that it is inside."""
    tree, story = job.tree, job.story
    most, most_other = round(MOST_STEPS * generosity), round(MOST_OTHER_STEPS * generosity)
    turns = spread([(top,) for top in story.improvements if tops[0] <= (top,) <= tops[-1]], most // 2)
    chosen = dict.fromkeys([*needed, *turns[-10:]])
    if story.best in needed:
        chosen |= dict.fromkeys(spread(tree.steps(story.best), most))
    opened = [path for path in needed if len(path) > 1 or (job.options.at is not None and path == job.still())]
    for path in opened:
        chosen |= dict.fromkeys(spread(tree.steps(path), most_other))
    chosen |= dict.fromkeys([*turns, *spread(tops, most)])
    # The rest of the best solution's own birth comes first, and the births of other generations last.
    beside = [path for path in chosen if len(path) > 2 and path[:-1] == story.best[:-1]]
    for steps in _deeper(job, [*beside, *needed, *sorted(chosen, key=lambda path: len(path) == 1)], most_other):
        if len(chosen) >= USUAL_MOMENTS * generosity:
            break
        chosen |= dict.fromkeys(steps)
    return list(chosen)[len(needed) :]


def _deeper(job: Job, outers: list[Path], most: int) -> Iterator[list[Path]]:
    """The steps inside each of these moments, then those inside the steps, and so on."""
    queue, seen = deque(dict.fromkeys(outers)), set(outers)
    while queue:
        outer = queue.popleft()
        steps = spread(job.tree.steps(outer), FEW_BIRTHS if len(outer) == 1 and job.has_generations else most)
        yield steps
        queue.extend(step for step in steps if step not in seen)
        seen.update(steps)


def slide_moments(lecture: Lecture) -> tuple[list[tuple[Tree, Path]], list[tuple[Tree, Path]]]:
    """For a lecture: the moments that ↓ leads to, with the way down to each; and others, most useful first."""
    goals = [
        (click.scenery.tree, path)
        for click in lecture.clicks
        if click.scenery and click.scenery.tree
        for path in (click.replay_path(click.last), click.steps[-1])
    ]
    trees = dict.fromkeys(tree for tree, _ in goals)
    goals += [(tree, (top,)) for tree in trees for top in (0, tree.story.length - 1)]
    needed = dict.fromkeys((tree, path[:depth]) for tree, path in goals for depth in range(1, len(path) + 1))

    def inside(places: Iterable[tuple[Tree, Path]], most: int) -> list[tuple[Tree, Path]]:
        return [(tree, step) for tree, path in places for step in spread(tree.steps(path), most)]

    first = inside((goal for goal in dict.fromkeys(goals) if len(goal[1]) > 1 or goal[1][0] < 0), SLIDE_STEPS)
    tops = inside((goal for goal in dict.fromkeys(goals) if len(goal[1]) == 1), FEW_BIRTHS)
    beside = inside(((tree, path[:-1]) for tree, path in dict.fromkeys(goals) if len(path) > 2), SLIDE_STEPS)
    wanted = dict.fromkeys([*first, *tops, *beside, *inside(((tree, ()) for tree in trees), SLIDE_STEPS)])
    return list(needed), [place for place in wanted if place not in needed]
