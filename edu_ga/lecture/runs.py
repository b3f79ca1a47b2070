"""The runs that a lecture needs: which they are, what they cost, and making each of them only once."""

import hashlib
import json
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cache, partial
from itertools import product
from pathlib import Path

from edu_ga.errors import UserError, unreadable, whole_number
from edu_ga.inputs.source import Source
from edu_ga.lecture.show_line import RUN_OPTIONS, Options, ShowLine, plain_dashes
from edu_ga.lessons import catalog
from edu_ga.lessons.lesson import Lesson, population_and_generations
from edu_ga.lessons.runner import Request, RunListener, record
from edu_ga.recording import file
from edu_ga.recording.model import Recording
from edu_ga.resources import RECORDINGS, SCENARIOS

SHIPPED = RECORDINGS / "lectures"
MOST_RUNS = 150  # different ones, in a lecture; an experiment counts as one
MOST_BIRTHS = 10_000_000  # in all those that have still to be made
MOST_SEEDS = 200  # of an experiment
LEAST_BIRTHS = 1_000  # what a run counts as, however small
CACHE_BYTES = 500 * 2**20


@dataclass(frozen=True)
class NeededRun:
    name: str  # the same run always has the same one
    make: Callable[[RunListener], Recording] = field(compare=False)
    births: int = 0
    saved: Path | None = None  # the recording that stands for it: the user's own, or a lesson's default run
    reads: Path | None = None  # the user's file that it depends on

    @property
    def shipped(self) -> Path:
        return SHIPPED / f"{self.name}{file.SUFFIX}"

    @property
    def cached(self) -> Path:
        from platformdirs import user_cache_path

        folder = Path(os.environ.get("EDU_GA_CACHE") or user_cache_path("edu_ga", appauthor=False))
        return folder / f"{self.name}-{_code_version()}{file.SUFFIX}"

    @property
    def is_made(self) -> bool:
        return bool(self.saved) or self.shipped.exists() or self.cached.exists()

    def obtain(self, listener: RunListener) -> Recording:
        if self.saved or self.shipped.exists():
            return file.load(self.saved or self.shipped)
        with suppress(UserError, OSError):  # not cached yet, or damaged
            recording = file.load(self.cached)
            self.cached.touch()
            return recording
        finished = [True]

        def progress(done: int, total: int) -> bool:
            finished[0] = finished[0] and listener.progress(done, total)
            return finished[0]

        recording = self.make(RunListener(progress, listener.note))
        if not finished[0]:
            raise UserError("The run was cancelled.")
        with suppress(UserError, OSError):  # A lecture can do without its cache.
            self.cached.parent.mkdir(parents=True, exist_ok=True)
            recording.save(self.cached)
            _trim(self.cached.parent)
        return recording


@cache
def _code_version() -> str:
    """Changes when the code does, so that no run of an earlier release is taken from the cache."""
    sources = sorted([*Path(__file__).parents[1].rglob("*.py"), *SCENARIOS.glob("*.py")])
    return _digest([(source.name, source.stat().st_mtime_ns) for source in sources])


def _digest(facts: object) -> str:
    return hashlib.sha256(json.dumps(facts, sort_keys=True).encode()).hexdigest()[:12]


def _trim(folder: Path) -> None:
    room = CACHE_BYTES
    ours = folder.glob(f"*-{'?' * 12}-{'?' * 12}{file.SUFFIX}")
    for path in sorted(ours, key=lambda path: -path.stat().st_mtime):
        if (room := room - path.stat().st_size) < 0:
            path.unlink()


def beside(folder: Path, name: str) -> Path:
    """A file that a lecture names. It must be an ordinary one, since a pipe or a device might never end."""
    if "://" in name or name.startswith(("//", "\\\\", "data:")):
        raise UserError(f"Nothing is fetched, so '{name[:80]}' cannot be shown. Save it beside the lecture.")
    path = folder / name.replace("\\", "/")
    try:
        if path.is_file():
            return path
        raise unreadable(path, IsADirectoryError() if path.is_dir() else FileNotFoundError())
    except (OSError, ValueError) as error:
        raise UserError(f"'{name[:80]}' is not a name that a file can have. Correct it.") from error


def _request(options: Options, folder: Path) -> tuple[Request, Path | None]:
    given, parameters = dict(options), {}
    for setting in (value for flag, value in options if flag == "--set"):
        name, equals, value = setting.partition("=")
        if not equals:
            raise UserError(f"--set needs NAME=VALUE, as in --set population=50, not '{setting}'.")
        parameters[name.strip()] = value
    seed = whole_number("--seed", given["--seed"], 0, 10**18) if "--seed" in given else None
    reads = beside(folder, given["--input"]) if "--input" in given else None
    return Request(seed, given.get("--preset"), Source.read(reads) if reads else None, parameters), reads


def _lesson(name: str) -> Lesson:
    if name.lower().endswith(".py"):
        stem = Path(name).stem
        raise UserError(f"A lecture never runs a script. Record it first: edu-ga run {name} -o {stem}{file.SUFFIX}")
    return catalog.built_in(plain_dashes(name))


def _facts(lesson: Lesson, request: Request) -> list[object]:
    """All that decides a run, apart from its seed. Wrong settings are refused here."""
    if request.input and not lesson.reads:
        raise UserError(f"{lesson.name} reads no input file. Leave out --input.")
    given = request.input and [request.input.name, hashlib.sha256(request.input.data).hexdigest()]
    return [lesson.settings(request.preset, request.parameters), given]


def _births(lesson: Lesson, request: Request) -> int:
    population, generations = population_and_generations(lesson.settings(request.preset, request.parameters))
    return max(LEAST_BIRTHS, population * (generations + 1))


def _is_file(target: str) -> bool:
    return ("." in target or "/" in target) and not target.lower().endswith(".py")


def _replay(target: str, options: Options, folder: Path) -> NeededRun:
    if _is_file(target):
        if options:
            raise UserError(f"A recording is a finished run: {options[0][0]} needs a lesson's name.")
        path = beside(folder, target)
        return NeededRun(str(path), lambda listener: file.load(path), saved=path, reads=path)
    lesson, (request, reads) = _lesson(target), _request(options, folder)
    facts = [*_facts(lesson, request), lesson.seed if request.seed is None else request.seed]
    default = catalog.shipped(lesson.name) if facts == [*_facts(lesson, Request()), lesson.seed] else None
    name = f"{lesson.name}-{_digest(facts)}"
    return NeededRun(name, partial(record, lesson, request), _births(lesson, request), default, reads)


def _experiment(line: ShowLine, folder: Path) -> NeededRun:
    from edu_ga.experiments import catalog as experiments
    from edu_ga.experiments.results import record_experiment

    name, (request, reads) = plain_dashes(line.target), _request(line.options, folder)
    lesson = _lesson(name) if name in catalog.scripts() or name.lower().endswith(".py") else None
    varied, against = line.all("--vary"), line.get("--against")
    experiment = experiments.find(name, varied, request, against)
    seeds = whole_number("--runs", line.get("--runs") or str(experiment.runs), 1, MOST_SEEDS)
    facts = [lesson and _facts(lesson, request), varied, against, seeds]
    values = [
        [(key.strip(), value) for value in rest.split(",") if value.strip()]
        for key, _, rest in (text.partition("=") for text in varied)
    ]
    arms = (replace(request, parameters={**request.parameters, **dict(changes)}) for changes in product(*values))
    each = max(_births(lesson, arm) for arm in arms) if lesson else 0

    def make(listener: RunListener) -> Recording:
        return record_experiment(experiment, seeds, jobs(), listener.progress)

    births = max(LEAST_BIRTHS, each) * seeds * len(experiment.arms)
    return NeededRun(f"{name}-{_digest(facts)}", make, births, reads=reads)


def jobs() -> int:
    """joblib's own count, which heeds LOKY_MAX_CPU_COUNT."""
    from joblib import cpu_count

    return int(cpu_count())


def needed_runs(line: ShowLine, folder: Path) -> list[NeededRun]:
    """One run, or the two of a comparison.

    Options on one side of --versus go where `edu-ga export` sends them. With options on both sides, the first run
    has those before it, and the second has those after it, on top of the first's if it is the same lesson.
    """
    if line.kind == "experiment":
        return [_experiment(line, folder)]
    flags = [flag for flag, _ in line.options]
    divide = flags.index("--versus") if "--versus" in flags else len(flags)
    before, after = (
        [option for option in part if option[0] in RUN_OPTIONS]
        for part in (line.options[:divide], line.options[divide:])
    )
    other = line.get("--versus")
    if other is None:
        return [_replay(line.target, before, folder)]
    same, every = other == line.target, before + after
    if before and after:
        options = [before, every if same else after]
    elif same:
        options = [[option for option in every if option[0] == "--input"], every]
    else:
        options = [
            [] if _is_file(a) and not _is_file(b) else every
            for a, b in ((line.target, other), (other, line.target))
        ]
    return [_replay(target, own, folder) for target, own in zip((line.target, other), options, strict=True)]
