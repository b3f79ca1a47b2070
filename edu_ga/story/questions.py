"""What a topic declares for a lesson's quiz. Each topic lists its own in `views/quiz.py`, as QUIZZES by lesson."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple

from numpy.random import Generator

from edu_ga.kernels import uncompiled
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request, record
from edu_ga.story.before import state_before
from edu_ga.story.model import Moment, Path, Question
from edu_ga.story.paths import Tree
from edu_ga.story.stories import story_of

# Work a step; predict what a changed setting does; find the mistake in a shown step; say why.
Kind = Literal["step", "predict", "mistake", "why"]
FIRST_SEED = 1000  # Lectures use lower ones, so a quiz never meets their cases.


class Case(NamedTuple):
    """One question, with its own stage, and the moments that play once it is answered."""

    question: Question
    explanation: Sequence[Moment]
    replay: tuple[Tree, Path] | None = None  # where ↓ leads, if the case is part of a run


@dataclass(frozen=True)
class Drawn:
    """A question whose small case is drawn at random. `make` gives None for an unclear case, and is tried again."""

    kind: Kind
    make: Callable[[Generator], Case | None]


class Outcome(NamedTuple):
    option: str
    reason: str  # if it is the right one, why; if not, what the thought behind it overlooks


@dataclass(frozen=True)
class Prediction:
    """What does a changed setting do? The key comes from a shipped experiment over many seeds."""

    text: str
    run: str  # as on a slide: "first-ga --preset large"
    setting: str
    values: tuple[str, str]  # as it is, and as it would be
    better: Outcome
    same: Outcome
    worse: Outcome
    at: str = "0"  # the moment of the unchanged run to look at while thinking
    seed: int = 1  # of the pair of runs that then plays; it must be typical
    runs: int = 20
    kind: Kind = "predict"


Quiz = Sequence[Drawn | Prediction]


def small_run(lesson: str, rng: Generator, preset: str | None = "small", **settings: Any) -> Tree:
    """A fresh run, made without waiting for the compiler. Keep it to a few hundred evaluations."""
    request = Request(FIRST_SEED + int(rng.integers(10**6)), preset, parameters=settings)
    with uncompiled():
        return Tree(story_of(record(catalog.built_in(lesson), request)))


def case_at(tree: Tree, path: Path | None, question: Question | None = None) -> Case | None:
    """A step of a run as a case, with the step's own question unless another is given."""
    if path is None:
        return None
    moment = tree.moment(path)
    question = question or (moment.question() if moment.question else None)
    before = None if not question or question.stage else state_before(tree, path)
    stage = question and (question.stage or (before and before.stage))
    return Case(replace(question, stage=stage), [moment], (tree, path)) if question and stage else None
