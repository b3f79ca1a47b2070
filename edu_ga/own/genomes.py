"""The four kinds of genome. Each knows how to draw a random one, and which operators keep it valid."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.random import Generator

from edu_ga.errors import UserError
from edu_ga.evolution import crossover, mutation
from edu_ga.evolution.operators import Crossover, Mutation
from edu_ga.recording.model import Array, Json

MOST_GENES = 10_000
LARGEST_BOUND = 10**15
_CUTTING: dict[str, Crossover] = {
    "two-point": crossover.random_two_point,
    "one-point": crossover.random_one_point,
    "uniform": crossover.random_uniform,
}


class Genome(ABC):
    """The first crossover and the first mutation are the defaults. A mutation is made from its rate."""

    kind: str
    length: int
    mutation_per = "gene"
    crossovers: Mapping[str, Crossover] = _CUTTING
    mutations: Mapping[str, Callable[[float], Mutation]]

    def __init__(self, length: int) -> None:
        if not isinstance(length, int | np.integer) or not 1 <= length <= MOST_GENES:
            raise UserError(f"A genome's length must be a whole number from 1 to {MOST_GENES:,}, not {length!r}.")
        self.length = int(length)

    @property
    def mutation_rate(self) -> float:
        """About one gene a child."""
        return float(f"{min(0.5, 1 / self.length):.2g}")

    @abstractmethod
    def random(self, rng: Generator) -> Array: ...

    def to_json(self) -> Json:
        return {"kind": self.kind}


class Bits(Genome):
    """A list of `length` zeros and ones."""

    kind = "bits"

    def __init__(self, length: int) -> None:
        super().__init__(length)
        self.mutations = {"flip": mutation.random_flip}

    def random(self, rng: Generator) -> Array:
        return rng.integers(0, 2, self.length)


class Permutation(Genome):
    """A list of the numbers from 0 to `length` − 1, each once."""

    kind = "permutation"
    mutation_per = "individual"

    def __init__(self, length: int) -> None:
        super().__init__(length)
        self.crossovers = {
            "ox": crossover.random_order,
            **crossover.PERMUTATION_CROSSOVERS,
            "one-point-order": crossover.random_one_point_order,
            "position-based": crossover.random_position_based,
        }
        self.mutations = {
            "inversion": mutation.random_inversion,
            "swap": mutation.random_swap,
            "reinsert": mutation.random_reinsert,
            "displacement": mutation.random_displacement,
        }

    @property
    def mutation_rate(self) -> float:
        return 0.4

    def random(self, rng: Generator) -> Array:
        return rng.permutation(self.length)


class _Bounded(Genome):
    def __init__(self, length: int, low: float | Sequence[float], high: float | Sequence[float]) -> None:
        super().__init__(length)
        self.low, self.high = self._bound("low", low), self._bound("high", high)
        if len(wrong := np.flatnonzero(self.low > self.high)):
            gene = wrong[0]
            raise UserError(
                f"Gene {gene + 1} has low {self.low[gene]:g} above high {self.high[gene]:g}. Swap them."
            )

    def _bound(self, name: str, given: Any) -> Array:
        try:
            values = np.broadcast_to(np.asarray(given, dtype=np.float64), self.length)
        except (TypeError, ValueError, OverflowError) as error:
            raise UserError(f"{name} must be one number, or a list of {self.length}: one for each gene.") from error
        if not (np.abs(values) <= LARGEST_BOUND).all():
            raise UserError(f"{name} must lie between −{LARGEST_BOUND:.0e} and {LARGEST_BOUND:.0e}.")
        return values

    def to_json(self) -> Json:
        return super().to_json() | {"low": self.low, "high": self.high}


class Integers(_Bounded):
    """A list of `length` whole numbers from `low` to `high`, both included. A bound may be a list, one a gene."""

    kind = "integers"

    def __init__(self, length: int, low: int | Sequence[int], high: int | Sequence[int]) -> None:
        super().__init__(length, low, high)
        if (self.low % 1).any() or (self.high % 1).any():
            raise UserError("The bounds of Integers must be whole numbers. For fractions, use Reals.")
        self.low, self.high = self.low.astype(np.int64), self.high.astype(np.int64)
        self.mutations = {"reset": lambda rate: mutation.random_reset(rate, self.high - self.low + 1, self.low)}

    def random(self, rng: Generator) -> Array:
        return rng.integers(self.low, self.high, endpoint=True)


class Reals(_Bounded):
    """A list of `length` floats from `low` to `high`. A bound may be a list, one a gene."""

    kind = "reals"

    def __init__(self, length: int, low: float | Sequence[float], high: float | Sequence[float]) -> None:
        super().__init__(length, low, high)
        self.crossovers = {"blend": crossover.random_blend(self.low, self.high), **_CUTTING}
        self.mutations = {"nudge": lambda rate: mutation.random_nudge(rate, self.low, self.high)}

    def random(self, rng: Generator) -> Array:
        return rng.uniform(self.low, self.high)
