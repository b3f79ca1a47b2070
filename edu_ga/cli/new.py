"""The command that writes a script for a user's own problem, or a lecture to edit."""

import importlib.util
import json
import shlex
import sys
from pathlib import Path
from string import Template
from typing import Annotated

from typer import Argument, Option

from edu_ga.errors import UserError
from edu_ga.files import check_writable
from edu_ga.lessons import catalog
from edu_ga.resources import ASSETS


def new(
    name: Annotated[str, Argument(metavar="NAME", help="The file's name, such as my_problem.")],
    lecture: Annotated[
        list[str] | None,
        Option("--lecture", metavar="LESSON", help="Write NAME.md from this lesson's lecture; may be repeated."),
    ] = None,
    more: Annotated[list[str] | None, Argument(metavar="[LESSON]...", hidden=True)] = None,
) -> None:
    """Write a working script for a problem of your own, or with --lecture a lecture to edit."""
    if lecture:
        _new_lecture(name, [*lecture, *(more or ())])
    elif more:
        raise UserError(f"Give one name. For a lecture, write: edu-ga new {name} --lecture {more[0]}")
    else:
        _new_script(name)


def _title(stem: str) -> str:
    words = stem.replace("_", " ").replace("-", " ").strip()
    return words[:1].upper() + words[1:]


def _new_lecture(name: str, lessons: list[str]) -> None:
    from edu_ga.lecture.writing import lecture_text

    path = Path(name if name.lower().endswith(".md") else f"{name}.md")
    if not any(letter.isalnum() for letter in path.name[:-3]) or not name.isprintable():
        raise UserError(
            "Give the lecture a name made of letters or digits, as in `edu-ga new week_3 --lecture schedule`."
        )
    _create(path, lecture_text(_title(path.stem), [catalog.built_in(lesson) for lesson in lessons]))
    print(
        f"Wrote {path}. Edit it, and present it with: edu-ga play {shlex.quote(path.as_posix())}", file=sys.stderr
    )


def _new_script(name: str) -> None:
    path = Path(name if name.endswith(".py") else f"{name}.py")
    stem = path.name.removesuffix(".py")
    if not any(letter.isalnum() for letter in stem) or not name.isprintable():
        raise UserError("Give the script a name made of letters or digits, as in `edu-ga new my_problem`.")
    if stem.replace("_", "-") in catalog.scripts() or _would_hide_a_module(stem, path):
        raise UserError(f"'{stem}' is the name of a lesson or of a Python module. Try `edu-ga new my_{stem}`.")
    title = json.dumps(_title(stem), ensure_ascii=False)
    _create(path, Template((ASSETS / "new-problem.py.txt").read_text(encoding="utf-8")).substitute(title=title))
    print(f"Wrote {path}. Edit it, and watch it with: edu-ga play {shlex.quote(path.as_posix())}", file=sys.stderr)


def _would_hide_a_module(stem: str, path: Path) -> bool:
    """A script called random.py or numpy.py is imported in place of the real one when Python runs it."""
    if not stem.isidentifier():
        return False
    if stem in sys.stdlib_module_names or stem in sys.modules:
        return True
    found = importlib.util.find_spec(stem)
    return bool(found and found.origin and Path(found.origin).resolve() != path.resolve())


def _create(path: Path, text: str) -> None:
    try:
        check_writable(path)
        with path.open("x", encoding="utf-8") as script:
            script.write(text)
    except FileExistsError as error:
        raise UserError(f"'{path}' exists already, and was left as it is. Choose another name.") from error
    except OSError as error:
        raise UserError(f"Cannot write '{path}': {error.strerror or error}.") from error
