"""A sample of a story's moments from every depth, for checking how they look."""

from collections.abc import Iterator

from edu_ga.story.model import Path
from edu_ga.story.paths import Tree

FEW = 6  # so few steps are usually of different kinds, so all are taken


def sample(tree: Tree) -> list[Path]:
    """The start, middle and end, the way to `best`, the tour, the named moments, and some of what is inside."""
    story = tree.story
    tops = dict.fromkeys([0, story.length // 2, story.best[0], story.length - 1])
    paths = [path for top in tops for path in _within(tree, (top,), story.best)]
    for path in tree.names().values():
        paths += _within(tree, path, story.best) if path[0] < 0 else [path]
    return list(dict.fromkeys([*paths, *(bookmark.path for bookmark in story.tour())]))


def _within(tree: Tree, path: Path, best: Path) -> Iterator[Path]:
    yield path
    steps = tree.steps(path)
    if len(steps) > FEW:
        towards_best = best[: len(path)] == path[: len(best)]
        ends = [steps[0], steps[len(steps) // 2], steps[-1]] if towards_best else [steps[len(steps) // 2]]
        steps = sorted({*ends, *(step for step in steps if step == best[: len(step)])})
    for step in steps:
        yield from _within(tree, step, best)
