"""Finding lessons: the built-in ones by name, a user's by the path of its script."""

import importlib.util
import sys
from functools import cache
from pathlib import Path

from edu_ga.errors import UserError, unknown, unreadable
from edu_ga.lessons.lesson import Lesson
from edu_ga.recording.file import SUFFIX
from edu_ga.resources import RECORDINGS, SCENARIOS

# In the order of a course.
TOPICS = ("basics", "nesting", "bisection", "fuzzy", "reliability", "scheduling", "pareto")


def scripts() -> dict[str, Path]:
    return {path.stem.replace("_", "-"): path for path in sorted(SCENARIOS.glob("[!_]*.py"))}


def all_lessons() -> list[Lesson]:
    return sorted(map(built_in, scripts()), key=lambda lesson: (TOPICS.index(lesson.topic), lesson.order))


@cache
def built_in(name: str) -> Lesson:
    if name not in scripts():
        raise unknown("lesson", name, scripts())
    return _from_script(scripts()[name])


def find(scenario: str | Path | Lesson) -> Lesson:
    """A lesson from its name or the path of its script."""
    if isinstance(scenario, Lesson):
        return scenario
    return _from_script(Path(scenario)) if str(scenario).endswith(".py") else built_in(str(scenario))


def shipped(name: str) -> Path:
    """Where a built-in lesson's default run is kept."""
    return RECORDINGS / f"{name}{SUFFIX}"


def _from_script(path: Path) -> Lesson:
    try:
        path.open("rb").close()
    except OSError as error:
        raise unreadable(path, error) from error
    spec = importlib.util.spec_from_file_location(f"edu_ga_scenario_{path.stem}", path)
    assert spec is not None and spec.loader is not None
    module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    for value in vars(module).values():
        if isinstance(value, Lesson):
            return value
    raise UserError(f"'{path}' declares no lesson. Decorate its function with @edu_ga.lesson(...).")
