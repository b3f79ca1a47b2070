"""The steps from raw to scaled fitness: σ-truncation, then linear scaling."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.wording import number


@dataclass(frozen=True)
class ScalingSums:
    """The numbers of one recorded scaling, and a sentence for each step."""

    raw: Array
    floor: float
    scaled: Array

    @cached_property
    def kept(self) -> Array:
        kept: Array = (self.raw >= np.float32(self.floor)) | (self.scaled > 0)
        return kept

    @property
    def sigmas(self) -> float:
        """How many σ the floor lies below the mean."""
        return float((self.raw.mean() - self.floor) / (self.raw.std() or 1))

    @property
    def mean(self) -> float:
        """Of those kept. Scaling leaves it as it is."""
        return float(self.raw[self.kept].mean())

    @property
    def level(self) -> bool:
        """Whether those kept are all equal, which leaves nothing to stretch."""
        return bool(self.raw[self.kept].min() == self.raw.max())

    @property
    def slope(self) -> float:
        return 1 if self.level else float((self.scaled.max() - self.mean) / (self.raw.max() - self.mean))

    @property
    def limited(self) -> bool:
        """Whether the weakest of those kept has been pushed down to 0."""
        return bool(self.scaled[self.kept].min() < 1e-6 * self.scaled.max())

    def spread_caption(self) -> str:
        raw = self.raw
        return (
            f"Fitness runs from {number(raw.min(), 3)} to {number(raw.max(), 3)}. Its mean is "
            f"{number(raw.mean(), 3)}, and its standard deviation σ, the usual distance from the mean, is "
            f"{number(raw.std(), 3)}."
        )

    def truncation_caption(self) -> str:
        raw = self.raw
        return (
            f"σ-truncation drops whoever lies below the mean less {number(self.sigmas, 3)} σ, here "
            f"{number(raw.mean(), 3)} − {number(raw.mean() - self.floor, 3)} = {number(self.floor, 3)}: "
            f"{int((~self.kept).sum()) or 'none'} of the {len(raw)}."
        )

    def scaling_caption(self) -> str:
        if self.level:
            return "Those who are left all have the same fitness, so linear scaling has nothing to stretch."
        before, after = (number(values.max() / self.mean, 3) for values in (self.raw, self.scaled))
        return (
            f"Linear scaling multiplies each distance from the mean of those left, {number(self.mean, 3)}, by "
            f"{number(self.slope, 3)}. The fittest had {before} times the mean, and now has {after} times."
            + " The weakest has reached 0."
            * self.limited
        )
