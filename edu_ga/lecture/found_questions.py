"""Questions about the steps of one run, for a user's own problem or for a quiz that starts at a moment."""

from collections.abc import Iterator
from itertools import zip_longest
from random import Random

from edu_ga.lecture.tour import tour_of
from edu_ga.story.model import Path, Story
from edu_ga.story.paths import Tree
from edu_ga.story.questions import Case, case_at

MOST_CASES = 8
_SAMPLE = 12  # how many of the steps inside a moment are searched


def found_cases(story: Story, seed: int) -> list[Case]:
    """Questions of as many kinds as there are, in the order of the run."""
    tree, chance = Tree(story), Random(seed)
    kinds: dict[tuple[str, int | None], list[Path]] = {}
    for path in dict.fromkeys(_candidates(tree, chance)):
        if (moment := tree.moment(path)).question:
            kinds.setdefault((moment.stage.name, moment.line), []).append(path)
    for paths in kinds.values():
        chance.shuffle(paths)
    found: dict[tuple[str, str], tuple[Path, Case]] = {}
    for path in (
        path for turn in zip_longest(*(paths[:_SAMPLE] for paths in kinds.values())) for path in turn if path
    ):
        if len(found) == MOST_CASES:
            break
        if (case := case_at(tree, path)) and set(case.question.wrong) - {case.question.answer}:
            found.setdefault((case.question.text, case.question.answer), (path, case))
    return [case for _, case in sorted(found.values(), key=lambda pair: pair[0])]


def _candidates(tree: Tree, chance: Random) -> Iterator[Path]:
    """The tour's stops and `best`, with a sample of what lies inside them."""

    def inside(path: Path) -> list[Path]:
        numbers = tree.numbers(path)
        if len(numbers) > _SAMPLE and path != tree.story.best:
            # Making a step can cost a whole decoding, so a long list is searched only if a few of it ask anything.
            first = chance.choice(numbers[:-2])
            if not any(tree.moment((*path, first + offset)).question for offset in range(3)):
                return []
        return [(*path, number) for number in sorted(chance.sample(numbers, min(_SAMPLE, len(numbers))))]

    tops = tree.steps(()) if tree.story.length <= _SAMPLE * 2 and not tree.story.ancestry else []
    for stop in dict.fromkeys([*(stop.path for stop in tour_of(tree.story)), tree.story.best, *tops]):
        steps = inside(stop)
        yield from (stop, *steps)
        if stop == tree.story.best:
            for step in chance.sample(steps, min(2, len(steps))):
                yield from inside(step)
