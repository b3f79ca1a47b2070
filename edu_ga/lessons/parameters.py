"""A lesson's knobs: their meanings, their ranges, and reading values that people type."""

import math
from dataclasses import dataclass
from typing import Any

from edu_ga.errors import UserError, unknown

Value = bool | int | float | str
_SWITCH = {"true": True, "on": True, "yes": True, "1": True, "false": False, "off": False, "no": False, "0": False}


@dataclass(frozen=True)
class Parameter:
    """The default's type is the parameter's type."""

    name: str
    default: Value
    meaning: str
    low: float | None = None
    high: float | None = None
    choices: tuple[Value, ...] = ()
    label: str = ""  # what the what-if form calls it, if its name with spaces would not be plain

    @property
    def allowed(self) -> str:
        """The values that it takes, in words."""
        if self.choices:
            return ", ".join(map(str, self.choices))
        if isinstance(self.default, bool):
            return "true, false"
        if isinstance(self.default, str):
            return "text"
        if self.low is None:
            return "any number" if self.high is None else f"up to {self.high:.12g}"
        return f"{self.low:.12g} or more" if self.high is None else f"{self.low:.12g} to {self.high:.12g}"

    def read(self, given: Any) -> Value:
        """A typed or passed value, checked and in this parameter's type."""
        text = str(given).strip()
        if isinstance(self.default, bool):
            if text.lower() not in _SWITCH:
                raise UserError(f"{self.name} must be true or false, not '{text}'.")
            return _SWITCH[text.lower()]
        if self.choices:
            named = {str(choice).lower(): choice for choice in self.choices}
            if text.lower() not in named:
                raise unknown(f"{self.name} value", text, named)
            return named[text.lower()]
        return text if isinstance(self.default, str) else self._number(text)

    def _number(self, text: str) -> int | float:
        whole = isinstance(self.default, int)
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        low, high = -math.inf if self.low is None else self.low, math.inf if self.high is None else self.high
        if not math.isfinite(value) or not low <= value <= high or (whole and not value.is_integer()):
            kind = "a whole number" if whole else "a number"
            raise UserError(f"{self.name} must be {kind} ({self.allowed}), not '{text}'.")
        return int(value) if whole else value


def written(value: Value) -> str:
    """A value as it is typed after `--set NAME=`."""
    return str(value).lower() if isinstance(value, bool) else str(value)


def ga_parameters(
    population: int, generations: int, crossover_rate: float, mutation_rate: float, mutation_per: str
) -> list[Parameter]:
    """The four knobs that every GA has, with these defaults. Mutation is per "individual" or per "gene"."""
    return [
        Parameter("population", population, "how many individuals are alive at once", 2, 10_000),
        Parameter("generations", generations, "how many generations are bred", 0, 100_000),
        Parameter("crossover_rate", crossover_rate, "the chance of crossover", 0, 1),
        Parameter("mutation_rate", mutation_rate, f"the chance of mutation, per {mutation_per}", 0, 1),
    ]


RANK_BIAS = Parameter("bias", 1.9, "the best member's chance of being a parent, against the average", 1, 2)
