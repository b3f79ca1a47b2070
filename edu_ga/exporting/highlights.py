"""A clip for a story that has none of its own, such as a comparison."""

import re

from edu_ga.story.clip import spread
from edu_ga.story.ga.loops.clip import in_order
from edu_ga.story.model import Path, Stop
from edu_ga.story.paths import Tree
from edu_ga.story.replacement import BEFORE_AFTER

BETWEEN = 4  # stops between the start and the end


def highlights(tree: Tree) -> list[Stop]:
    """The start, some turning points and the end, each under the first sentence of its caption."""
    story, last = tree.story, tree.story.length - 1
    turns = [top for top in story.improvements if 0 < top < last] or range(1, last)
    paths: list[Path] = [(top,) for top in dict.fromkeys([0, *spread(turns, BETWEEN), last])]
    if len(paths) < BETWEEN:
        paths += spread(tree.steps(story.best), BETWEEN)

    def stop(path: Path) -> Stop:
        return Stop(path, re.split(r"(?<=[.?!]) (?=[A-Z])", tree.moment(path).caption)[0], chart="chart")

    ending = tree.find(BEFORE_AFTER)
    return [*in_order(map(stop, paths)), *([stop(ending)] if ending else [])]
