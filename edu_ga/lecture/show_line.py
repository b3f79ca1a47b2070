"""The line that says what a slide shows, in the words of `edu-ga export`: reading one, and writing one."""

import pathlib
import re
import shlex
from collections.abc import Sequence
from typing import NamedTuple

from edu_ga.errors import UserError, unknown
from edu_ga.lessons import catalog
from edu_ga.lessons.parameters import written
from edu_ga.recording.model import Recording
from edu_ga.story.model import Path
from edu_ga.story.paths import Tree

RUN_OPTIONS = ("--seed", "--set", "--preset", "--input")
_LOOK = ("--panel", "--point", "--no-captions")
_REPLAY = (*RUN_OPTIONS, "--at", "--inside", "--from", "--to", "--versus", "--ask", "--play", "--duration", *_LOOK)
_EXPERIMENT = ("--set", "--preset", "--input", "--vary", "--runs", "--against", *_LOOK)
_SWITCHES = ("--ask", "--play", "--no-captions")
_REPEATED = ("--set", "--vary", "--panel", "--point", "--seed", "--preset", "--input")
_PLAIN_QUOTES = str.maketrans("“”„«»‘’‚", '"""""\'\'\'')
_DASH = "[-‐‑‒–—―−]"

Options = list[tuple[str, str]]


class ShowLine(NamedTuple):
    kind: str  # "replay", "experiment" or "lecture"
    target: str
    options: Options  # in the order written

    def all(self, flag: str) -> list[str]:
        return [value for name, value in self.options if name == flag]

    def get(self, flag: str) -> str | None:
        return next(reversed(self.all(flag)), None)

    def has(self, flag: str) -> bool:
        return bool(self.all(flag))


def _words(text: str) -> list[str]:
    """Quotes group words; a backslash is only part of a Windows path."""
    splitter = shlex.shlex(text.translate(_PLAIN_QUOTES), posix=True)
    splitter.whitespace_split, splitter.escape, splitter.commenters = True, "", ""
    try:
        words = list(splitter)
    except ValueError as error:
        raise UserError("a quotation mark is not closed. Close it.") from error
    if words[:1] == ["edu-ga"]:
        words = words[2:] if words[1:2] in (["export"], ["play"]) else words[1:]
    return words


def plain_dashes(word: str) -> str:
    return re.sub(_DASH, "-", word)


def read_show_line(text: str) -> tuple[ShowLine, list[UserError]]:
    """The line without its wrong options, and what is wrong with each of those."""
    words = _words(text)
    kind = words.pop(0) if words[:1] in (["experiment"], ["lecture"]) else "replay"
    if not words or re.match(_DASH, words[0]):
        raise UserError(f"this line must begin with {'a lesson or a recording' if kind == 'replay' else 'a name'}.")
    line, wrong = ShowLine(kind, words.pop(0), []), []
    known = {"replay": _REPLAY, "experiment": _EXPERIMENT, "lecture": ()}[kind]
    while words:
        word = words.pop(0)
        if not (option := _option(word)):
            wrong.append(UserError(f"'{word}' belongs to no option. Put quotes round a value that has spaces."))
            continue
        flag, value = option
        if value is None and flag not in _SWITCHES and words and not _option(words[0]):
            value = words.pop(0)
        if flag not in known:
            wrong.append(unknown("option", flag, known) if known else UserError("`lecture` takes only a name."))
        elif (value is None) != (flag in _SWITCHES):
            wrong.append(UserError(f"{flag} needs a value." if value is None else f"{flag} takes no value."))
        elif line.has(flag) and flag not in _REPEATED:
            wrong.append(UserError(f"{flag} is given twice. Keep one."))
        else:
            keeps_dashes = flag in ("--point", "--input", "--versus")
            line.options.append((flag, (value or "") if keeps_dashes else plain_dashes(value or "")))
    return line, wrong


def _option(word: str) -> tuple[str, str | None] | None:
    found = re.fullmatch(rf"{_DASH}{{1,2}}([A-Za-z][^=]*)(?:=(.*))?", word)
    return (f"--{plain_dashes(found[1]).lower()}", found[2]) if found else None


def _quoted(word: str) -> str:
    return word if re.fullmatch(r"[^\s\"']+", word) else f"'{word}'" if '"' in word else f'"{word}"'


def _settings(recording: Recording) -> list[str]:
    """The fewest options that make this run of a built-in lesson."""
    lesson, ways = catalog.built_in(recording.scenario), []
    for preset in (None, *lesson.presets):
        words = ["--preset", preset] if preset else []
        for name, usual in lesson.settings(preset, {}).items():
            if (value := recording.parameters.get(name, usual)) != usual:
                words += ["--set", f"{name}={written(value)}"]
        ways.append(words)
    seed = ["--seed", str(recording.seed)] * (recording.seed != lesson.seed)
    given = ["--input", recording.details["input"]] if "input" in recording.details else []
    return [*min(ways, key=len), *seed, *given]


def _run_words(recording: Recording, file: pathlib.Path | None) -> list[str]:
    if file:
        return [file.name]
    if recording.scenario not in catalog.scripts() or recording.details.get("own_script"):
        return [f"{recording.scenario}.edurec"]
    return [recording.scenario, *_settings(recording)]


def write_show_line(tree: Tree, path: Path, files: Sequence[pathlib.Path | None] = ()) -> str:
    """The line that shows a moment. `files` are the recordings that its runs were read from, if any."""
    story = tree.story
    runs = [run.recording for run in story.compared or [story]]
    first, *others = map(_run_words, runs, [*files, None, None])
    for second in others:
        if second[0] == first[0] and len(first) > 1:  # The second run would inherit the first one's options.
            usual = catalog.built_in(second[0]).settings(None, {})
            values = {name: runs[1].parameters.get(name, default) for name, default in usual.items()}
            changed = [name for name, value in values.items() if value != runs[0].parameters.get(name, value)]
            second = [
                second[0],
                *(word for name in changed for word in ("--set", f"{name}={written(values[name])}")),
            ]
            second += ["--seed", str(runs[1].seed)] * (runs[1].seed != runs[0].seed or not changed)
        first += ["--versus", *second]
    names = {(story.length - 1,): "end", story.best: "best"} | {at: name for name, at in tree.names().items()}
    depth = next(
        (depth for depth in range(len(path), 0, -1) if path[:depth] in names and (depth > 1 or depth == len(path))),
        0,
    )
    moment = "/".join([names[path[:depth]], *map(str, path[depth:])]) if depth else tree.address(path)
    return " ".join(map(_quoted, [*first, "--at", moment]))
