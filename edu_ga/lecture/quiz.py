"""Predicting: the exercises that a story offers, and a student's way through them."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import zip_longest
from random import Random
from typing import NamedTuple

from edu_ga.lecture.tour import tour_of
from edu_ga.scene.colours import Colour
from edu_ga.story.model import Panel, Path, Story
from edu_ga.story.paths import Tree, path_text
from edu_ga.wording import listed

MOST_EXERCISES = 8
SKIPPED = -1  # in place of an option: the answer was shown without one being chosen
_SAMPLE = 12  # how many of the steps inside a moment are searched


class Exercise(NamedTuple):
    path: Path  # the moment that explains the answer
    question: str
    panel: Panel  # what to look at while thinking
    options: list[str]
    correct: int  # the answer's place among the options, from 0

    @property
    def answer(self) -> str:
        return self.options[self.correct]


def exercises(story: Story, most: int = MOST_EXERCISES) -> list[Exercise]:
    """Questions of as many kinds as there are, in the order of the run. The run's seed decides the choice."""
    tree, chance = Tree(story), Random(story.recording.seed)
    kinds: dict[tuple[str, int | None], list[Path]] = {}
    for path in dict.fromkeys(_candidates(tree, chance)):
        if (moment := tree.moment(path)).question:
            kinds.setdefault((moment.stage.name, moment.line), []).append(path)
    for paths in kinds.values():
        chance.shuffle(paths)
    found: dict[tuple[str, str], Exercise] = {}
    for path in (path for turn in zip_longest(*kinds.values()) for path in turn if path):
        if len(found) == most:
            break
        if exercise := _exercise(tree, path):
            found.setdefault((exercise.question, exercise.answer), exercise)
    return sorted(found.values(), key=lambda exercise: exercise.path)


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

    for stop in dict.fromkeys([*(stop.path for stop in tour_of(tree.story)), tree.story.best]):
        steps = inside(stop)
        yield from (stop, *steps)
        if stop == tree.story.best:
            for step in chance.sample(steps, min(2, len(steps))):
                yield from inside(step)


def _exercise(tree: Tree, path: Path) -> Exercise | None:
    ask = tree.moment(path).question
    if not ask or not (question := ask()):
        return None
    options = list(dict.fromkeys([question.answer, *question.wrong]))[:4]
    if len(options) < 2 or (path == (0,) and not question.stage):
        return None
    Random(f"{tree.story.recording.seed} {path_text(path)}").shuffle(options)
    panel = question.stage or tree.moment(tree.before(path)).stage
    return Exercise(path, question.text, panel, options, options.index(question.answer))


@dataclass
class Quiz:
    """Each exercise is asked, then explained; after the last comes the score."""

    exercises: list[Exercise]
    index: int = 0
    given: dict[int, int] = field(default_factory=dict)  # the option chosen, by exercise
    pointed: int | None = None  # the option that the arrow keys have reached

    @property
    def finished(self) -> bool:
        return self.index == len(self.exercises)

    @property
    def asking(self) -> bool:
        return not self.finished and self.index not in self.given

    @property
    def exercise(self) -> Exercise:
        return self.exercises[min(self.index, len(self.exercises) - 1)]

    @property
    def heading(self) -> str:
        return "Your score" if self.finished else f"Question {self.index + 1} of {len(self.exercises)}"

    def is_right(self, index: int) -> bool:
        return self.given.get(index) == self.exercises[index].correct

    @property
    def verdict(self) -> tuple[str, Colour]:
        """On the exercise just answered."""
        exercise = self.exercise
        if self.is_right(self.index):
            return f"✓ Right: {exercise.answer}", "good"
        if self.given[self.index] == SKIPPED:
            return f"The answer is {exercise.answer}", "accent"
        return f"✗ The answer is {exercise.answer}; you chose {exercise.options[self.given[self.index]]}", "bad"

    @property
    def score(self) -> str:
        missed = [index + 1 for index in range(len(self.exercises)) if not self.is_right(index)]
        again = f" Look again at {listed(missed, MOST_EXERCISES)}." if missed else ""
        return f"{len(self.exercises) - len(missed)} of {len(self.exercises)} right.{again}"
