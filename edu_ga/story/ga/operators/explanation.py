"""The form in which an operator is told: steps that fill the child from its inputs."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from edu_ga.recording.history import Change
from edu_ga.recording.model import Array
from edu_ga.wording import listed

Spot = tuple[int, int]  # (row, position); rows count the inputs from 0
Names = Callable[[Array], list[str]]  # the labels of a genome's genes


@dataclass(frozen=True)
class Step:
    label: str
    caption: str
    # The child's positions filled in this step, each from a spot, or from None for a new value.
    takes: Mapping[int, Spot | None] = field(default_factory=dict)
    marks: Sequence[Spot] = ()
    arrows: Sequence[tuple[Spot, Spot]] = ()
    # These two last from this step on: the genome that an input row becomes, and a letter for a position.
    rewrites: Mapping[int, Array] = field(default_factory=dict)
    tags: Mapping[int, str] = field(default_factory=dict)
    faults: Sequence[int] = ()  # the child's positions that break a rule
    working: str = ""  # a line under the child: what one would jot down when doing it by hand


@dataclass(frozen=True)
class Explanation:
    title: str
    summary: str  # the caption for the operator as a whole
    steps: Sequence[Step]
    cuts: Sequence[int] = ()  # lines before these positions
    given: Sequence[Spot] = ()  # what chance picked, which is marked when the child is asked for
    arrows: Sequence[tuple[Spot, Spot]] = ()  # these two show with the finished child
    working: str = ""


Explainer = Callable[[Sequence[Array], Change, Names], Explanation]


def straight_from(row: int, positions: Sequence[int]) -> dict[int, Spot | None]:
    return {position: (row, position) for position in positions}


def places(positions: Sequence[int]) -> str:
    """'position 3', 'positions 1, 4 and 5'."""
    noun = "position" if len(positions) == 1 else "positions"
    return f"{noun} {listed(position + 1 for position in positions)}" if positions else "no position"


def stretch(start: int, stop: int) -> str:
    return f"position {stop}" if stop - start == 1 else f"positions {start + 1} to {stop}"


def cutting(start: int, stop: int) -> Step:
    return Step("Cut", f"Two cuts mark off {stretch(start, stop)}.")
