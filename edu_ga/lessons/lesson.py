"""What a scenario script declares, what it is given, and what it hands back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from numpy.random import Generator

from edu_ga.errors import unknown
from edu_ga.inputs.source import Source
from edu_ga.lessons.parameters import Parameter, Value
from edu_ga.recording.history import History
from edu_ga.recording.limits import check_births
from edu_ga.recording.model import Array, Json
from edu_ga.recording.recorder import Progress, Recorder


@dataclass(frozen=True)
class Run:
    """Given to a lesson's function. `run["population"]` is a parameter's value."""

    parameters: Mapping[str, Value]
    rng: Generator  # the only source of chance
    input: Source | None  # the file given with --input
    progress: Progress
    note: Callable[[str], None]  # tells the user something, and keeps it in the recording

    def __getitem__(self, name: str) -> Any:
        return self.parameters[name]

    def recorder(self, maximise: bool = False) -> Recorder:
        population, generations = population_and_generations(self.parameters)
        return Recorder(maximise, self.progress, population * max(1, generations), self.note)


def population_and_generations(parameters: Mapping[str, Value]) -> tuple[int, int]:
    """The population and the generations; 0 where a lesson has no such parameter."""
    population, generations = parameters.get("population"), parameters.get("generations")
    return population if isinstance(population, int) else 0, generations if isinstance(generations, int) else 0


@dataclass(frozen=True)
class Outcome:
    """Returned by a lesson's function. A GA gives its `history`; another method, `evaluations` and `arrays`."""

    view: str  # "topic/story": the story that replays it
    problem: Json
    objective: float | None
    solution: Json
    history: History | None = None
    evaluations: int = 0
    exact: Json | None = None  # {"objective", "solution"} from an exact method
    arrays: Mapping[str, Array] = field(default_factory=dict)
    details: Json = field(default_factory=dict)


@dataclass(frozen=True)
class Lesson:
    function: Callable[[Run], Outcome]
    title: str
    topic: str
    parameters: Sequence[Parameter]
    presets: Mapping[str, Mapping[str, Value]]
    seed: int
    reads: str
    order: int

    @property
    def script(self) -> Path:
        return Path(self.function.__code__.co_filename)

    @property
    def name(self) -> str:
        return self.script.stem.replace("_", "-")

    @property
    def summary(self) -> str:
        """The function's docstring, on one line."""
        return " ".join((self.function.__doc__ or "").split())

    @property
    def is_ga(self) -> bool:
        """As far as can be told without running it. A user's own script may be anything."""
        return self.topic == "own" or {"population", "crossover_rate"} <= {each.name for each in self.parameters}

    def settings(self, preset: str | None, given: Mapping[str, Any]) -> dict[str, Value]:
        """Every parameter's value: the default, then the preset's, then the one given."""
        if preset is not None and preset not in self.presets:
            raise unknown("preset", preset, self.presets)
        known = {parameter.name: parameter for parameter in self.parameters}
        values = {name: parameter.default for name, parameter in known.items()}
        for name, value in {**self.presets.get(preset or "", {}), **given}.items():
            if name not in known:
                raise unknown("parameter", name, known)
            values[name] = known[name].read(value)
        check_births(*population_and_generations(values))
        return values

    def __reduce__(self) -> tuple[Any, ...]:
        """Sent to another process as the path of its script, since a decorated function cannot be pickled."""
        from edu_ga.lessons.catalog import find

        return find, (str(self.script.resolve()),)


def lesson(
    title: str,
    *,
    topic: str = "own",
    parameters: Sequence[Parameter] = (),
    presets: Mapping[str, Mapping[str, Value]] | None = None,
    seed: int = 1,
    reads: str = "",
    order: int = 0,
) -> Callable[[Callable[[Run], Outcome]], Lesson]:
    """Declare a script's lesson, which is named after the file.

    `seed` is the default seed, `reads` says what --input takes (nothing, if empty), and `order` is the
    lesson's place within its topic.
    """
    return lambda function: Lesson(function, title, topic, parameters, presets or {}, seed, reads, order)
