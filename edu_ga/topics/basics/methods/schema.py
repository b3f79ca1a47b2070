"""A schema: a pattern of bits in which * stands for either."""

from dataclasses import dataclass

import numpy as np

from edu_ga.errors import UserError
from edu_ga.recording.model import Array

DEFAULT_SCHEMA = "1*01"


@dataclass(frozen=True)
class Schema:
    pattern: str

    @classmethod
    def read(cls, text: str, length: int) -> "Schema":
        """A short pattern is filled up with stars."""
        pattern = "".join(text.split()).rstrip("*")
        if stray := next((sign for sign in pattern if sign not in "01*"), None):
            raise UserError(f"A schema is written with 0, 1 and *, as in 1*0**, so it cannot hold '{stray}'.")
        if len(pattern) > length:
            raise UserError(f"The schema fixes bit {len(pattern)}, but a chromosome has {length} bits. Shorten it.")
        return cls(pattern.ljust(length, "*"))

    @property
    def fixed(self) -> list[int]:
        return [position for position, sign in enumerate(self.pattern) if sign != "*"]

    @property
    def order(self) -> int:
        return len(self.fixed)

    @property
    def defining_length(self) -> int:
        """From the first fixed bit to the last: the number of places where a cut would split the pattern."""
        return self.fixed[-1] - self.fixed[0] if self.fixed else 0

    def matches(self, genomes: Array) -> Array:
        """For one genome, or for each row of several."""
        wanted = [int(self.pattern[position]) for position in self.fixed]
        return np.asarray((genomes[..., self.fixed] == wanted).all(axis=-1))

    def survival(self, crossover_rate: float, mutation_rate: float) -> float:
        """The least chance that a parent's match comes through one-point crossover and bit flips."""
        uncut = 1 - crossover_rate * self.defining_length / (len(self.pattern) - 1)
        return uncut * (1 - mutation_rate) ** self.order

    def turned(self, position: int) -> str:
        """The pattern with one sign moved on: * to 1, 1 to 0, 0 to *."""
        sign = {"*": "1", "1": "0", "0": "*"}[self.pattern[position]]
        return self.pattern[:position] + sign + self.pattern[position + 1 :]
