"""The rounds of a dialogue: what changed in each, how they compare, and the viewer's own next round."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from edu_ga.errors import UserError
from edu_ga.recording.model import Array, Recording
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.colours import pale
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Ask, Moment, Panel
from edu_ga.topics.fuzzy.methods.rounds import Round
from edu_ga.topics.fuzzy.model import Criterion, memberships, satisfaction
from edu_ga.topics.fuzzy.views.weights import fraction
from edu_ga.topics.fuzzy.views.working import draw_large_table
from edu_ga.wording import counted, number

MOST_COLUMNS = 4


@dataclass(frozen=True, eq=False)
class Dialogue:
    recording: Recording

    @cached_property
    def rounds(self) -> list[Round]:
        return [Round.from_json(data) for data in self.recording.details["rounds"]]

    def ask(self, suggestion: str = "") -> Ask:
        """A new round, which starts from the last one. The story's last moment is the summary that follows it."""
        last = self.rounds[-1]

        def changes(text: str) -> Mapping[str, Any]:
            if not text.strip(" ;"):
                raise UserError(f"Write what should change, such as: weights {last.wishes[0].name}=0.5")
            round_ = last
            for part in text.split(";"):
                round_ = round_.after(part)
            return {"rounds": "; ".join(filter(None, [self.recording.parameters["rounds"], text.strip()]))}

        meaning = "weights NAME=0.4, goals NAME=3" + ", judgement NAME NAME 5" * bool(last.comparisons)
        current = suggestion or "weights " + " ".join(number(wish.weight, 3) for wish in last.wishes)
        return Ask("next round", meaning, current, changes, lambda story: (story.length - 2,))

    def ask_about(self, wish: Criterion) -> Ask:
        if wish.hard:
            return self.ask(f"weights {wish.name}={number(wish.weight, 3)}")
        return self.ask(f"goals {wish.name}={wish.target:.6g}")

    def change(self, index: int) -> str:
        """A sentence on how a round differs from the one before."""
        if not index:
            return "These are the first weights and goals."
        old, new = self.rounds[index - 1 : index + 1]
        pairs = list(zip(old.wishes, new.wishes, strict=True))
        for row, (before, after) in enumerate(zip(old.comparisons, new.comparisons, strict=True)):
            for column in (column for column, value in enumerate(after) if value != before[column] and value >= 1):
                names = f"{new.wishes[row].name} against {new.wishes[column].name}"
                return f"The judgement of {names} is now {fraction(after[column])}."
        if moved := [b for a, b in pairs if a.target != b.target]:
            others = f", and {counted(len(moved) - 1, 'other')} changed too" * (len(moved) > 1)
            return f"The target for {moved[0].name} is now {number(moved[0].target)}{others}."
        a, b = max(pairs, key=lambda pair: pair[1].weight - pair[0].weight)
        if b.weight - a.weight < 5e-4:
            a, b = min(pairs, key=lambda pair: pair[1].weight - pair[0].weight)
        if abs(b.weight - a.weight) < 5e-4:
            return "The weights stay as they were."
        way = "rises" if b.weight > a.weight else "falls"
        return f"The weight of {b.name} {way} from {a.weight:.3f} to {b.weight:.3f}."

    def poorest(self, index: int, values: Array) -> str:
        goals = self.rounds[index].goals
        share, name = min(zip(memberships(goals, values[: len(goals)]), (goal.name for goal in goals), strict=True))
        return f"The goal met least is {name}, at {share:.2f}." if share < 0.995 else "Every goal is fully met."

    def verdict(self, index: int, values: Array) -> str:
        """The decision maker's question at the end of a round."""
        poorest = self.poorest(index, values)
        if index + 1 < len(self.rounds):
            return f"{poorest} The decision maker asks for another round. {self.change(index + 1)}"
        return (
            f"{poorest} Is that good enough? If not, press I and change a weight or a goal: a new "
            "round will follow."
        )

    def summary(self, results: Sequence[Array | None], optima: Sequence[Array | None], line: int) -> Moment:
        """`results` and `optima` are each round's values."""
        shown = sorted({0, *range(len(self.rounds))[1 - MOST_COLUMNS :]})
        wishes, blank = self.rounds[0].wishes, [Cell("–", "muted")] * len(self.rounds[0].wishes)

        def cells(index: int, values: Array | None) -> list[Cell]:
            shares = [] if values is None else memberships(self.rounds[index].wishes, values)
            return [Cell(f"{share:.2f}", fill=pale("good", 1 - 0.45 * share)) for share in shares] or blank

        def score(index: int, values: Array | None) -> str:
            return "none" if values is None else f"{satisfaction(self.rounds[index].wishes, values):.4f}"

        columns = [cells(index, results[index]) for index in shown]
        rows: list[list[str | Cell]] = [[wish.name, *(c[row] for c in columns)] for row, wish in enumerate(wishes)]
        rows.append([Cell(text, bold=True) for text in ("satisfaction", *(score(i, results[i]) for i in shown))])
        rows.append([Cell(text, "good") for text in ("exact optimum", *(score(i, optima[i]) for i in shown))])
        table = Table("Memberships, round by round", ["", *(f"round {index + 1}" for index in shown)], rows)

        def draw(canvas: Canvas, box: Box) -> None:
            draw_large_table(canvas, box.trim(bottom=52), table)
            self.draw_buttons(canvas, box.trim(top=box.h - 40))

        exact = f", against an exact optimum of {score(0, optima[0])}" * (optima[0] is not None)
        caption = (
            f"The result is the first round's: satisfaction {score(0, results[0])}{exact}. Now you decide: press I "
            "to add a round with your own weights or goals."
        )
        return Moment(
            "Your turn", caption, Panel("rounds", table.title, draw, table=lambda: table), line=line, seconds=5
        )

    def draw_buttons(self, canvas: Canvas, box: Box) -> None:
        last = self.rounds[-1]
        asks = {
            "New weights": self.ask(),
            "New goals": self.ask("goals " + " ".join(f"{g.target:.6g}" for g in last.goals)),
        }
        if len(last.comparisons) > 1:
            names = " ".join(wish.name for wish in last.wishes[:2])
            asks["New judgement"] = self.ask(f"judgement {names} {fraction(last.comparisons[0][1])}")
        for (label, ask), cell in zip(asks.items(), box.columns(len(asks), 12), strict=True):
            canvas.tile(label, cell, label, 18, 8, fill="accent", action=ask, tip="Add a round")
