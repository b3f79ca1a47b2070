"""Finding an experiment: one of the papers' by name, or a lesson with parameters varied."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache, partial
from importlib import import_module
from importlib.util import find_spec
from itertools import product

from edu_ga.errors import UserError, unknown
from edu_ga.experiments.model import Arm, Experiment
from edu_ga.experiments.trials import blind_trial, lesson_trial
from edu_ga.lessons import catalog
from edu_ga.lessons.runner import Request

MOST_ARMS = 60
RANDOM = "random"


@cache
def built_in() -> dict[str, Experiment]:
    """Those in each topic's `experiments` module, by name."""
    modules = [f"edu_ga.topics.{topic}.experiments" for topic in catalog.TOPICS]
    return {each.name: each for name in modules if find_spec(name) for each in import_module(name).EXPERIMENTS}


def find(name: str, varied: Sequence[str], request: Request, against: str | None = None) -> Experiment:
    """`varied` holds texts such as population=10,50; every combination of their values is an arm.

    With `against` "random", each is followed by an arm of blind sampling. Nothing is run here.
    """
    if against not in (None, RANDOM):
        raise unknown("baseline", against, [RANDOM])
    if name in built_in():
        if varied or request or against:
            raise UserError(
                f"'{name}' has its own settings. --vary, --against, --set, --preset and --input need a lesson."
            )
        return built_in()[name]
    if name not in catalog.scripts() and not name.endswith(".py"):
        raise unknown("experiment or lesson", name, [*built_in(), *catalog.scripts()])
    lesson, choices = catalog.find(name), dict(map(_choices, varied))
    if len(choices) < len(varied):
        raise UserError("A parameter is varied twice. Give all its values in one --vary.")
    if against and not lesson.is_ga:
        raise UserError(f"{lesson.name} runs no genetic algorithm, so there is nothing to hold against random.")
    if request.input and not lesson.reads:
        raise UserError(f"{lesson.name} reads no input file. See its parameters with `edu-ga info {lesson.name}`.")
    arms: list[Arm] = []
    for values in product(*choices.values()):
        changes = dict(zip(choices, values, strict=True))
        own = replace(request, parameters={**request.parameters, **changes})
        lesson.settings(own.preset, own.parameters)  # A wrong value is refused before anything runs.
        label = " ".join(f"{key}={value}" for key, value in changes.items())
        arms.append(Arm(label or lesson.name, partial(lesson_trial, name, own, blind=bool(against))))
        if against:
            arms.append(
                Arm(f"{RANDOM} ({label})" if label else RANDOM, partial(blind_trial, name, own), blind=True)
            )
        if len(arms) > MOST_ARMS * (2 if against else 1):
            raise UserError(f"--vary makes more than {MOST_ARMS} combinations. Give fewer values.")
    return Experiment(lesson.name, lesson.title, "", "", arms, 10)


def _choices(text: str) -> tuple[str, list[str]]:
    name, equals, values = text.partition("=")
    if not equals or not values.strip(", "):
        raise UserError(f"--vary needs NAME=A,B,C, as in --vary population=10,50, not '{text}'.")
    return name.strip(), list(dict.fromkeys(value.strip() for value in values.split(",") if value.strip()))
