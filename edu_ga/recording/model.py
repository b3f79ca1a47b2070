"""A recording: everything needed to replay one run, as plain data."""

from collections.abc import Callable
from dataclasses import dataclass, field, fields
from pathlib import Path
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Json = dict[str, Any]


@dataclass(frozen=True, eq=False)
class Recording:
    """One run. `scenario`, `seed`, `parameters`, `evaluations`, `objective`, `solution`, `exact`, `notes`,
    `summary()` and `save()` are public; the other fields belong to the replay."""

    scenario: str
    title: str
    view: str  # "topic/story": which of the built-in stories replays it
    seed: int
    parameters: Json
    evaluations: int
    objective: float | None
    solution: Json
    exact: Json | None = None
    problem: Json = field(default_factory=dict, repr=False)
    details: Json = field(default_factory=dict, repr=False)
    notes: list[str] = field(default_factory=list, repr=False)
    arrays: dict[str, Array] = field(default_factory=dict, repr=False)

    # Set by edu_ga.api, since this package knows nothing that draws.
    notebook_view: ClassVar[Callable[["Recording"], str | None]] = lambda recording: None

    def summary(self) -> Json:
        """The object that `edu-ga run --json` prints."""
        names = ["scenario", "seed", "parameters", "evaluations", "objective", "solution"]
        return {name: getattr(self, name) for name in names} | ({"exact": self.exact} if self.exact else {})

    def save(self, path: str | Path) -> None:
        """Write it as an .edurec file, which appears whole or not at all."""
        from edu_ga.recording.file import save

        save(self, Path(path))

    def _repr_html_(self) -> str | None:
        """What Jupyter shows."""
        return Recording.notebook_view(self)

    def manifest(self) -> Json:
        """Every field but the arrays."""
        return {item.name: getattr(self, item.name) for item in fields(self) if item.name != "arrays"}

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Recording)
            and self.manifest() == other.manifest()
            and self.arrays.keys() == other.arrays.keys()
            and all(np.array_equal(array, other.arrays[name], True) for name, array in self.arrays.items())
        )


def as_json(value: Any) -> Any:
    """`value` with numpy numbers, arrays and tuples turned into what JSON gives back."""
    if isinstance(value, dict):
        return {str(name): as_json(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [as_json(item) for item in value]
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else value
