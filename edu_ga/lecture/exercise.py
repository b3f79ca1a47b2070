"""One question as a student meets it: its options in order, judging an answer, and its two slides."""

import math
import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

from numpy.random import Generator

from edu_ga.lecture.model import Block, Click, Option, Scenery, Slide, Span
from edu_ga.recording.model import Recording
from edu_ga.story.model import Question, Story
from edu_ga.story.paths import Tree
from edu_ga.story.questions import Case, Kind

MOST_OPTIONS = 4
PAIR = " and "  # joins the parts of an answer whose order does not matter
LONGEST_PLAY = 8  # seconds of an explanation
_NUMBER = re.compile(r"-?(?:\d+(?:\.\d+)?|\.\d+)")


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().replace("−", "-").replace("–", "-")
    return re.sub(r"\b[1-9]\d{0,2}(,\d{3})+\b", lambda found: found[0].replace(",", ""), text).strip()


def _words(text: str) -> list[str]:
    return re.findall(r"-?[\w.]+", text)


def same_answer(typed: str, option: str) -> bool:
    """Spaces, brackets, case and a number's unit do not matter. A number must round to the option's."""
    typed, option = _plain(typed), _plain(option)
    if PAIR in option:
        parts, named = sorted(option.split(PAIR)), [word for word in _words(typed) if word != "and"]
        return sorted(named) == parts or (len(named) == 1 and sorted(named[0]) == parts) or typed == option
    given, wanted = _NUMBER.findall(typed.replace(",", ".")), _NUMBER.findall(option)
    if len(given) == len(wanted) == 1 and not re.search(r"[^\W\d]\d|\d[^\W\d]", option):
        decimals = len(wanted[0].partition(".")[2])
        return math.isclose(float(given[0]), float(wanted[0]), abs_tol=0.5001 * 10**-decimals if decimals else 1e-9)
    return "".join(_words(typed)) == "".join(_words(option)) != ""


@dataclass(frozen=True)
class Exercise:
    kind: Kind
    case: Case
    options: list[str]

    @property
    def question(self) -> Question:
        return self.case.question

    @property
    def answer(self) -> str:
        return self.question.answer

    @property
    def correct(self) -> int:
        """The answer's place among the options, from 0."""
        return self.options.index(self.answer)

    @property
    def picks(self) -> int:
        """How many things a student clicks to answer."""
        return len(self.answer.split(PAIR))

    @property
    def reason(self) -> str:
        return self.question.why or self.case.explanation[-1].caption

    def feedback(self, option: str) -> str:
        """On the misconception that leads to a wrong answer, where it is a known one."""
        wrong = self.question.wrong
        return wrong.get(option, "") if isinstance(wrong, Mapping) else ""

    def meant(self, typed: str) -> str:
        """The option that a typed answer is, or else the text itself."""
        known = (self.answer, *self.question.wrong)
        return next((option for option in known if same_answer(typed, option)), typed.strip())

    def verdict(self, given: str | None) -> tuple[Block, ...]:
        """`given` is None if the answer was only revealed, as for a room."""
        answer = self.answer.rstrip(".")
        if given is None or given == self.answer:
            opening = f"{'Answer' if given is None else '✓ Right'}: {answer}."
            return (Block((Span(opening, True), Span(f" {self.reason}"))),)
        mistake = Block((Span(f"✗ {given.rstrip('.')}.", True), Span(f" {self.feedback(given)}")))
        return mistake, Block((Span(f"Answer: {answer}.", True), Span(f" {self.reason}")))

    def asking(self, number: int) -> Click:
        options = tuple(Option(option, option == self.answer) for option in self.options)
        slide = Slide(f"Question {number}", (Block.of(self.question.text),), options=options)
        return Click(slide, number, Scenery(picture=self.question.stage), asking=True, labels="1234")

    def explaining(self, number: int, given: str | None) -> Click:
        """A comparison keeps its chart. Otherwise the explanation has the stage and its strip alone."""
        moments = self.case.explanation
        story = Story(Recording("quiz", "", "", 0, {}, 0, None, {}), len(moments), lambda n, _: moments[n], (0,))
        is_run = self.kind == "predict" and len(moments) > 1
        captions = any(moment.caption not in ("", self.reason) for moment in moments)
        scenery = Scenery(Tree(story), ("stage", "chart") if is_run else (), captions=captions)
        seconds = min(2.0, LONGEST_PLAY / len(moments))
        steps = tuple((step,) for step in range(len(moments)))
        return Click(
            Slide(f"Question {number}", self.verdict(given)), number, scenery, steps, (seconds,) * len(steps)
        )


def _value(option: str) -> list[float | str]:
    return [
        float(part) if place % 2 else part for place, part in enumerate(re.split(r"(-?\d+\.?\d*)", _plain(option)))
    ]


def exercise_of(case: Case, kind: Kind, rng: Generator) -> Exercise:
    """Options that are numbers, or that differ only in their last letter, go in order. Others are shuffled."""
    options = list(dict.fromkeys([case.question.answer, *case.question.wrong]))[:MOST_OPTIONS]
    if len({re.sub(r"[−-]?[\d.,]+|\w$", "", option) for option in options}) == 1:
        options.sort(key=_value)
    else:
        options = [options[place] for place in rng.permutation(len(options))]
    return Exercise(kind, case, options)
