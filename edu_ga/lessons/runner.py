"""Running a lesson and wrapping what it returns as a recording."""

import os
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from edu_ga.errors import UserError
from edu_ga.inputs.source import Source
from edu_ga.lessons import catalog
from edu_ga.lessons.lesson import Lesson, Outcome, Run
from edu_ga.lessons.script_errors import report_script_errors
from edu_ga.recording import file
from edu_ga.recording.model import Recording, as_json
from edu_ga.recording.recorder import Progress

Target = str | Path | Lesson | Recording


@dataclass(frozen=True)
class Request:
    """How a run differs from the lesson's default one."""

    seed: int | None = None
    preset: str | None = None
    input: Source | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return self != Request()


@dataclass(frozen=True)
class RunListener:
    """The callbacks that are told of a run's progress and notes."""

    progress: Progress = lambda done, total: True
    note: Callable[[str], None] = lambda text: None
    interrupted: Callable[[], bool] = lambda: False  # whether the user asked for the run to stop


SILENT = RunListener()


def record(lesson: Lesson, request: Request, listener: RunListener = SILENT) -> Recording:
    seed = lesson.seed if request.seed is None else request.seed
    if not isinstance(seed, int | np.integer) or seed < 0:
        raise UserError(f"The seed must be a whole number, 0 or more, not '{seed}'.")
    if request.input and not lesson.reads:
        raise UserError(f"{lesson.name} reads no input file. See its parameters with `edu-ga info {lesson.name}`.")
    parameters = lesson.settings(request.preset, request.parameters)
    notes: list[str] = []

    def note(text: str) -> None:
        notes.append(text)
        listener.note(text)

    outcome = _outcome(lesson, Run(parameters, np.random.default_rng(seed), request.input, listener.progress, note))
    if request.input and (guess := request.input.guess()):
        note(guess)
    if listener.interrupted():
        note("Stopped early by the user; the steps done so far are kept.")
    arrays, details, evaluations = dict(outcome.arrays), dict(outcome.details), outcome.evaluations
    if history := outcome.history:
        arrays |= history.arrays
        details["history"] = history.settings
        evaluations += history.evaluations(history.last)
    if request.input:  # Kept so that the run can be repeated with other parameters on another machine.
        arrays["input"] = np.frombuffer(request.input.data, dtype=np.uint8)
        details["input"] = request.input.name
    if not catalog.is_built_in(lesson):  # It may share its name with a built-in one.
        details["own_script"] = True
    return Recording(
        scenario=lesson.name,
        title=lesson.title,
        view=outcome.view,
        seed=int(seed),
        parameters=parameters,
        evaluations=int(evaluations),
        objective=as_json(outcome.objective),
        solution=as_json(outcome.solution),
        exact=as_json(outcome.exact),
        problem=as_json(outcome.problem),
        details=as_json(details),
        notes=notes,
        arrays=arrays,
    )


def _outcome(lesson: Lesson, run: Run) -> Outcome:
    with report_script_errors(lesson.script):
        try:
            outcome = lesson.function(run)
        except MemoryError as error:
            raise UserError("There is not enough free memory for this run. Make it smaller.") from error
    if not isinstance(outcome, Outcome):
        raise UserError(
            f"{lesson.script.name}: a lesson must return an edu_ga.Outcome, not {type(outcome).__name__}."
        )
    return outcome


def is_recording(target: Target) -> bool:
    """Whether a target names a saved run rather than a lesson."""
    if isinstance(target, Lesson | Recording):
        return isinstance(target, Recording)
    path = Path(target)
    exists = os.path.isfile(path)  # noqa: PTH113 (Path.is_file raises for a name that is too long)
    return str(target) not in catalog.scripts() and path.suffix != ".py" and bool(path.suffix or exists)


def obtain(target: Target, request: Request, listener: RunListener = SILENT) -> Recording:
    """The recording that a target stands for: a saved one, a lesson's shipped one, or a fresh run."""
    if is_recording(target) and request:
        raise UserError("A recording is a finished run: --seed, --set, --preset and --input need a lesson's name.")
    if isinstance(target, Recording):
        return target
    if not isinstance(target, Lesson):
        if is_recording(target):
            return file.load(Path(target))
        if not request and str(target) in catalog.scripts() and catalog.shipped(str(target)).exists():
            return file.load(catalog.shipped(str(target)))
    return record(catalog.find(target), request, listener)


@contextmanager
def report_bad_files(*targets: Target | None) -> Iterator[None]:
    """Turn a replay's crash into an error that names the file, which can be well-formed yet contradict itself."""
    try:
        yield
    except (
        LookupError,
        TypeError,
        ValueError,
        AttributeError,
        ArithmeticError,
        RecursionError,
        MemoryError,
    ) as error:
        files = [f"'{target}'" for target in targets if isinstance(target, str | Path) and is_recording(target)]
        if not files:
            raise
        cause = " ".join(f"{type(error).__name__}: {error}".split())[:100]
        raise UserError(f"Cannot replay {' or '.join(files)}: it is damaged ({cause}). Run it again.") from error


def request_of(recording: Recording) -> Request:
    """The request that makes this recording again."""
    name = recording.details.get("input")
    source = Source(name, recording.arrays["input"].tobytes()) if name else None
    return Request(recording.seed, None, source, recording.parameters)


def lesson_of(recording: Recording) -> Lesson:
    """The built-in lesson that made a recording. A recording never causes a user's script to be run."""
    if recording.scenario not in catalog.scripts() or recording.details.get("own_script"):
        raise UserError(f"To run '{recording.scenario}' again, open its script: edu-ga play SCRIPT.py")
    return catalog.built_in(recording.scenario)
