"""The three forms of the fuzzy lessons' questions: a number to work out, a wrong line to find, and a choice."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import NamedTuple

from numpy.random import Generator

from edu_ga.scene.sketch import Table
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.story.questions import Case
from edu_ga.topics.fuzzy.views.working import table_panel, worked
from edu_ga.wording import number


def facts(columns: Sequence[str], *rows: Sequence[str | float]) -> Panel:
    cells = [[cell if isinstance(cell, str) else number(cell) for cell in row] for row in rows]
    return table_panel("facts", Table("", columns, cells))


def choice(text: str, stage: Panel, key: str, why: str, wrong: Mapping[str, str], typed: bool = False) -> Case:
    return Case(Question(text, key, wrong, stage, why, "type" if typed else ""), [Moment("Answer", why, stage)])


def sum_to_work(
    text: str, stage: Panel, key: float, working: str, wrong: Sequence[tuple[float, str]], digits: int = 2
) -> Case | None:
    """None if two of the options lie too close together to tell apart."""
    if any(abs(a - b) < 2.5 * 10**-digits for a, b in combinations([key, *(value for value, _ in wrong)], 2)):
        return None
    options = {f"{value:.{digits}f}": reason for value, reason in wrong}
    return choice(text, stage, f"{key:.{digits}f}", f"{working} = {key:.{digits}f}.", options, typed=True)


class Line(NamedTuple):
    """One line of a student's working: each version is a sum and its value."""

    name: str
    right: tuple[str, float]
    slip: tuple[str, float]
    rule: str


def wrong_line(rng: Generator, stage: Panel, lines: Sequence[Line]) -> Case | None:
    """One line, at random, has its slip. The lines do not depend on each other."""
    if any(abs(line.right[1] - line.slip[1]) < 0.02 for line in lines):
        return None
    bad = lines[int(rng.integers(len(lines)))]

    def written(version: tuple[str, float]) -> str:
        return f"{version[0]} = {number(round(version[1], 3))}"

    shown = [f"{line.name}: {written(line.slip if line is bad else line.right)}" for line in lines]
    others = {line.name: f"That line is right. {line.rule}" for line in lines if line is not bad}
    text = "A student worked these lines. Which one uses the wrong rule?"
    return choice(text, worked(stage, shown), bad.name, f"{bad.rule} So {written(bad.right)}.", others)
