"""The decision maker's side of the dialogue: weights and goals, and the changes made from round to round.

A round is written as its changes to the one before, and rounds are parted by semicolons:
    weights 0.3 0.1 0.1 0.05; goals cost=3; judgement cost calories 5; weights ahp
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from edu_ga.errors import UserError, unknown
from edu_ga.inputs.entries import as_number
from edu_ga.lessons.parameters import Parameter
from edu_ga.recording.model import Json
from edu_ga.topics.fuzzy.methods import ahp
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.wording import listed, number

MOST_ROUNDS = 30
PARAMETERS = [
    Parameter(
        "weights", "", "the first round's weights, as numbers, NAME=NUMBER or 'ahp'; if empty, the problem's"
    ),
    Parameter("goals", "", "the first round's goals, as numbers or NAME=NUMBER; if empty, the problem's"),
    Parameter(
        "rounds",
        "",
        "further rounds, such as 'weights cost=0.4; goals cost=120; judgement 1 2 5'",
        label="further rounds",
    ),
]
_KINDS = ("weights", "goals", "judgement")


@dataclass(frozen=True)
class Round:
    wishes: Sequence[Criterion]  # the goals, then the constraints
    comparisons: ahp.Matrix = ()
    scaled: bool = False  # whether the weights given had to be scaled to add up to 1

    @property
    def goals(self) -> list[Criterion]:
        return [wish for wish in self.wishes if not wish.hard]

    def after(self, text: str) -> "Round":
        """The next round."""
        opening, *parts = re.split(rf"\b({'|'.join(_KINDS)})\b", text, flags=re.IGNORECASE)
        if opening.strip():
            raise UserError(f"A round starts with weights, goals or judgement, not '{opening.strip()[:40]}'.")
        changed = replace(self, scaled=False)
        for kind, words in zip(parts[::2], parts[1::2], strict=True):
            changed = changed.changed(kind.lower(), words)
        return changed

    def changed(self, kind: str, text: str) -> "Round":
        text = text.strip(" ,:=")
        if kind == "judgement":
            return self._judged(*self.judgement(text))
        if kind == "goals":
            return self._aiming(self._numbers(kind, text, [wish.target for wish in self.goals]))
        if text.lower() == "ahp":
            return self.weighted(ahp.weights(self._matrix()))
        return self.weighted(self._numbers(kind, text, [wish.weight for wish in self.wishes]))

    def weighted(self, weights: Sequence[float]) -> "Round":
        """Weights that add up to 1 but for rounding, as the printed ones do, are left as they are."""
        for wish, weight in zip(self.wishes, weights, strict=True):
            if weight < 0:
                raise UserError(f"The weight of {wish.name} must be 0 or more, not {number(weight)}.")
        if not sum(weights):
            raise UserError("At least one weight must be above 0.")
        total = sum(weights) if abs(sum(weights) - 1) > 0.005 else 1
        wishes = [replace(wish, weight=weight / total) for wish, weight in zip(self.wishes, weights, strict=True)]
        return replace(self, wishes=wishes, scaled=total != 1)

    def judgement(self, text: str) -> tuple[int, int, float]:
        """Two criteria, by name or number, and how many times as important the first is."""
        words, names = text.replace(",", " ").split(), self._names("judgement")
        value = as_number(words[-1]) if words else None
        for cut in range(1, len(words) - 1):
            row, column = (names.get(" ".join(part).casefold()) for part in (words[:cut], words[cut:-1]))
            if row is not None and column is not None and row != column and value and 0.11 <= value <= 9:
                return row, column, value
        raise UserError(
            "A judgement is two different criteria and a number from 1/9 to 9, such as '1 2 5', "
            f"not '{text[:40]}'. The criteria are {listed((wish.name for wish in self.wishes), 12)}."
        )

    def _matrix(self) -> list[list[float]]:
        if not self.comparisons:
            raise UserError("This problem has no pairwise comparisons. Give weights as numbers instead.")
        return [list(row) for row in self.comparisons]

    def _judged(self, row: int, column: int, value: float) -> "Round":
        matrix = self._matrix()
        matrix[row][column], matrix[column][row] = value, 1 / value
        return replace(self, comparisons=matrix).weighted(ahp.weights(matrix))

    def _aiming(self, targets: Sequence[float]) -> "Round":
        goals = [with_goal(wish, target) for wish, target in zip(self.goals, targets, strict=True)]
        return replace(self, wishes=[*goals, *self.wishes[len(goals) :]])

    def _names(self, kind: str) -> dict[str, int]:
        """The risk answers to "reliability" too, but not as a goal, where the two have different scales."""
        wishes = self.goals if kind == "goals" else self.wishes
        names = {wish.name.casefold(): index for index, wish in enumerate(wishes)}
        alias = {"reliability": names["risk"]} if "risk" in names and kind != "goals" else {}
        return {str(index + 1): index for index in range(len(wishes))} | alias | names

    def _numbers(self, kind: str, text: str, current: list[float]) -> list[float]:
        """All of them, only the goals', or some by name. The others stay."""
        if re.search(r"\d,\d", text) and (" " in text or "." not in text):
            raise UserError(
                f"In '{text[:40]}' a comma could be part of a number. Write 1.5, and put spaces between."
            )
        names, named = self._names(kind), re.findall(r"\s*([^=,]+?)\s*=\s*([^\s,]*),?", text)
        words = text.replace(",", " ").split()
        if text.count("=") != len(named) or not (named or len(words) in (len(current), len(self.goals))):
            every = listed((wish.name for wish in self.wishes[: len(current)]), 12)
            raise UserError(f"{kind} needs a number each for {every}; or some as NAME=NUMBER.")
        if named and not text.endswith(named[-1][1]):
            raise UserError(f"In '{text[:40]}', write every change as NAME=NUMBER.")
        for name, word in named or [(str(place), word) for place, word in enumerate(words, 1)]:
            if name.casefold() not in names:
                raise unknown(kind.removesuffix("s"), name, [wish.name for wish in self.wishes[: len(current)]])
            if (value := as_number(word)) is None:
                raise UserError(f"'{word[:40]}' in {kind} is not a number.")
            current[names[name.casefold()]] = value
        return current

    @classmethod
    def from_json(cls, data: Json) -> "Round":
        return cls([Criterion(**wish) for wish in data["wishes"]], data["comparisons"], data["scaled"])


def with_goal(wish: Criterion, target: float) -> Criterion:
    """The goal with a new target, which lies from its ideal value to just short of its worst (eq. 4.35)."""
    assert wish.ideal is not None
    reach, rounding = abs(wish.ideal - wish.limit), 5e-4 * abs(wish.ideal)  # A typed ideal value is a rounded one.
    if not reach and abs(target - wish.ideal) <= rounding:
        return wish
    if not 0 < wish.sign * (target - wish.limit) <= reach + rounding:
        raise UserError(
            f"The goal for {wish.name}, {number(target, 6)}, is outside its range. It must lie from the ideal, "
            f"{number(wish.ideal, 6)}, to just short of the worst, {number(wish.limit, 6)}."
        )
    return replace(wish, target=target)


def dialogue(first: Round, own: Sequence[str], weights: str, goals: str, further: str) -> list[Round]:
    """The first round with any typed `weights` and `goals`, the problem's `own` rounds, and `further` ones."""
    for kind, text in (("weights", weights), ("goals", goals)):
        first = first.changed(kind, text) if text else first
    later = [*own, *filter(str.strip, further.split(";"))]
    if len(later) >= MOST_ROUNDS:
        raise UserError(f"That makes {len(later) + 1} rounds, and the most is {MOST_ROUNDS}. Shorten `rounds`.")
    rounds = [first]
    for text in later:
        rounds.append(rounds[-1].after(text))
    return rounds


def first_round(wishes: Sequence[Criterion], importances: Sequence[float | None], comparisons: ahp.Matrix) -> Round:
    """The first round's weights are the importances; failing those, the AHP's; failing that, equal."""
    start, given = Round(wishes, comparisons), [value for value in importances if value is not None]
    if comparisons:
        ahp.check(comparisons, [wish.name for wish in wishes])
    if given and None in importances:
        raise UserError(f"{wishes[importances.index(None)].name} has no importance. Give one to all, or to none.")
    return start.weighted(given or (ahp.weights(comparisons) if comparisons else [1 / len(wishes)] * len(wishes)))
