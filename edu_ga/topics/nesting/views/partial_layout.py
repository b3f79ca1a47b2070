"""A layout part of the way through being built. A position counts along the order, from 0."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.story.model import Panel
from edu_ga.topics.nesting.methods.stencils import Stencils
from edu_ga.topics.nesting.model import Pose
from edu_ga.topics.nesting.views.sheet import SheetView
from edu_ga.wording import number

CODE = [
    "for each part, in order:",
    "  start at the lower left corner",
    "  is a corner on a placed part?",
    "  else, is a cell of its edge?",
    "  if so, jump up Δy1 + Δy2; retry",
    "  over the top: one cell right",
    "  if nothing is hit, settle",
]
PART, START, VERTEX, BOUNDARY, JUMP, NEXT_COLUMN, SETTLE = range(7)


@dataclass(frozen=True)
class PartialLayout:
    """A layout with only its first parts placed."""

    sheet_view: SheetView
    stencils: Stencils
    order: list[int]
    places: Array  # (column, row, stencil) by position
    strip: Callable[[int], Panel]

    def placed(self, count: int) -> dict[int, Pose]:
        return self.stencils.poses(np.array(self.order[:count]), self.places[:count])

    def length(self, count: int) -> float:
        return self.stencils.length(self.places[:count])

    def where(self, column: int, row: int) -> str:
        return f"({number(column * self.stencils.dot)}, {number(row * self.stencils.dot)})"

    def behind(self) -> Array:
        """For each position, how many columns its part lies to the left of the rightmost one so far."""
        behind: Array = np.maximum.accumulate(self.places[:, 0]) - self.places[:, 0]
        return behind

    def deepest(self) -> int:
        """The position of the part that settles furthest behind an earlier one; of equals, the latest."""
        return len(self.places) - 1 - int(self.behind()[::-1].argmax())
