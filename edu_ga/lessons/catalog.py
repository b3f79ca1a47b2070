"""Finding lessons: the built-in ones by name, a user's by the path of its script."""

import sys
from functools import cache
from pathlib import Path
from types import ModuleType

from edu_ga.errors import UserError, unknown, unreadable
from edu_ga.lessons.lesson import Lesson
from edu_ga.lessons.script_errors import report_script_errors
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


def lecture_of(lesson: Lesson) -> Path | None:
    """The lecture that lies beside a built-in lesson's script."""
    path = lesson.script.with_suffix(".md")
    return path if is_built_in(lesson) and path.exists() else None


def is_built_in(lesson: Lesson) -> bool:
    return lesson.script.resolve().parent == SCENARIOS


def _from_script(path: Path) -> Lesson:
    try:
        code = path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from error
    path = path.resolve()
    module = ModuleType(f"edu_ga_scenario_{path.stem}")
    sys.modules[module.__name__] = module
    module.__file__ = str(path)
    if path.parent != SCENARIOS and str(path.parent) not in sys.path:
        sys.path.append(str(path.parent))  # for modules beside it; last, so that none can hide a library
    with report_script_errors(path):
        # Compiled here, because a .pyc would hide an edit made within the same second.
        exec(compile(code, str(path), "exec", dont_inherit=True), vars(module))
    lessons = [value for value in vars(module).values() if isinstance(value, Lesson)]
    if not lessons:
        raise UserError(
            f"'{path.name}' declares no lesson. Decorate its objective with @edu_ga.problem(...); "
            "`edu-ga new NAME` writes an example."
        )
    return next((lesson for lesson in lessons if lesson.script == path), lessons[0])
