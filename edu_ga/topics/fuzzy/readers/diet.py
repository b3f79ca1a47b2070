"""Reading a linear problem with fuzzy goals and constraints from TOML."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from edu_ga.inputs.entries import Entry
from edu_ga.inputs.source import Source
from edu_ga.topics.fuzzy.methods.goal_programme import Diet
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.wording import counted

FORMATS = "items, goals, constraints and tolerances, as TOML"
MOST_ITEMS = 500
MOST_CRITERIA = 12
_SENSES = ("at_least", "at_most", "about")


@dataclass(frozen=True)
class GoalSpec:
    """A goal before its ideal and worst values are known."""

    name: str
    maximise: bool
    goal: float | None


@dataclass(frozen=True)
class DietSpec:
    """A linear problem as its file states it."""

    diet: Diet
    aims: Sequence[GoalSpec]
    constraints: Sequence[Criterion]
    importances: Sequence[float | None]
    comparisons: Sequence[Sequence[float]]
    rounds: Sequence[str]


def read_diet(source: Source, note: Callable[[str], None] = lambda text: None) -> DietSpec:
    top = Entry(source, "", source.toml())
    top.allow(["title", "items", "goals", "constraints", "comparisons", "rounds"])
    items, goals, constraints = (top.named(f"{kind}s", kind) for kind in ("item", "goal", "constraint"))
    if not 1 <= len(items) <= MOST_ITEMS:
        raise top.error(f"it has {counted(len(items), 'item')}. List from 1 to {MOST_ITEMS} under [items].")
    if not goals or len(goals) + len(constraints) > MOST_CRITERIA:
        raise top.error(
            f"give at least one [goals.NAME], and at most {MOST_CRITERIA} goals and constraints together."
        )
    if both := goals.keys() & constraints.keys():
        raise top.error(f"'{min(both)}' is both a goal and a constraint. Rename one.")
    wishes = [*goals.values(), *constraints.values()]
    aims = [_aim(name, entry) for name, entry in goals.items()]
    limits = [_constraint(name, entry) for name, entry in constraints.items()]
    least, most = zip(*map(_range, items.values()), strict=True)
    diet = Diet(list(items), least, most, np.array([_contents(entry, list(items)) for entry in wishes]))
    note(
        f"Read {counted(len(items), 'item')}, {counted(len(goals), 'goal')} and "
        f"{counted(len(constraints), 'constraint')} from {source.name}."
    )
    importances = [entry.optional("importance", 0) for entry in wishes]
    return DietSpec(diet, aims, limits, importances, top.matrix("comparisons"), list(map(str, top.items("rounds"))))


def _range(entry: Entry) -> tuple[float, float | None]:
    entry.allow(["least", "most"])
    least = entry.optional("least", 0) or 0
    return least, entry.optional("most", least)


def _contents(entry: Entry, items: list[str]) -> list[float]:
    """A list with a number for every item, or a table that names only those that have some."""
    if isinstance(entry.values.get("per_item"), dict):
        named = entry.within("per_item", entry.values["per_item"])
        named.allow(items)
        return [named.optional(item) or 0 for item in items]
    contents = entry.numbers("per_item")
    if len(contents) != len(items):
        raise entry.error(f"per_item has {counted(len(contents), 'number')}. Give {len(items)}, one for each item.")
    return contents


def _aim(name: str, entry: Entry) -> GoalSpec:
    entry.allow(["per_item", "goal", "direction", "importance"])
    direction = entry.text("direction", "minimise").lower()
    if direction not in ("minimise", "minimize", "min", "maximise", "maximize", "max"):
        raise entry.error(f'direction must be "minimise" or "maximise", not \'{direction[:40]}\'.')
    return GoalSpec(name, direction.startswith("max"), entry.optional("goal"))


def _constraint(name: str, entry: Entry) -> Criterion:
    entry.allow(["per_item", *_SENSES, "tolerance", "importance"])
    senses = [sense for sense in _SENSES if not entry.missing(sense)]
    if len(senses) != 1:
        raise entry.error("give exactly one of at_least, at_most and about.")
    target, tolerance, rising = entry.number(senses[0]), entry.number("tolerance", 0), senses != ["at_most"]
    if "%" in entry.text("tolerance") and "%" not in entry.text(senses[0]):
        tolerance *= abs(target)
    return Criterion(
        name, target, target - tolerance if rising else target + tolerance, rising, two_sided="about" in senses
    )
