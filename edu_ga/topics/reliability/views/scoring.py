"""Chapter 8's fitness: both objectives standardised, weighted into a score F, and shifted into a slice."""

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.box import Box
from edu_ga.scene.canvas import Canvas
from edu_ga.scene.chart import axes
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.reliability.methods.problems import FLOOR, Standardised
from edu_ga.topics.reliability.views.archive import MOST_DOTS
from edu_ga.topics.reliability.views.problem import DesignView
from edu_ga.topics.reliability.views.worksheet import ASKED, Rows, Worksheet, fixed, term
from edu_ga.wording import number, percent

REACH = 3.2  # standard deviations, on each axis of the standardised picture
INFEASIBLE = Cell("infeasible", "bad")


class Scoring:
    """The scores of one generation's parents and children."""

    def __init__(self, view: DesignView, members: list[int], totals: Array, evaluator: Standardised) -> None:
        self.names, self.totals, self.evaluator = [view.name(member) for member in members], totals, evaluator
        self.cost, self.costs = (
            view.system.resources[evaluator.tradeoff.cost - 1],
            totals[:, evaluator.tradeoff.cost],
        )
        self.limited = {
            view.system.resources[column - 1]: totals[:, column] for column in evaluator.tradeoff.limited[:1]
        }
        self.scores, self.merit = evaluator.scores(totals), evaluator.merit(totals)
        self.feasible, self.slices = evaluator.feasible(totals), evaluator.fitness(totals)
        self.fittest = int(np.lexsort((-self.merit, ~self.feasible))[0])

    @property
    def example(self) -> int:
        """The fittest row whose F also comes out right when it is worked by hand from its rounded z-scores."""
        weight = self.evaluator.weight
        agrees = (self.scores.round(2) @ [weight, weight - 1]).round(2) == self.merit.round(2)
        return int(np.lexsort((-self.merit, ~agrees, ~self.feasible))[0])

    def weighted(self, row: int) -> str:
        (gain, cost), weight = self.scores[row], self.evaluator.weight
        terms = f"{number(weight, 2)} × {term(gain)} − {number(1 - weight, 2)} × {term(cost)}"
        return f"{terms} = {fixed(self.merit[row])}"

    def moment(self) -> Moment:
        who = "The fittest scores" if self.feasible.any() else "None is feasible; the highest score is"
        caption = (
            "Both objectives are measured in standard deviations from the mean, then weighted. "
            f"{who} F = {self.weighted(self.fittest)}."
        )
        return Moment(
            "Fitness", caption, self._panel(), inside=lambda: [self._standardise(), self._weigh(), self._slice()],
            question=self._question, before=lambda: self._sheet("", self._objectives(), None), seconds=4,
        )  # fmt: skip

    def _question(self) -> Question | None:
        """The key is worked from the rounded numbers that the question gives."""
        (gain, cost), weight = self.scores[self.fittest].round(2), round(self.evaluator.weight, 2)
        guesses = [
            weight * gain - (1 - weight) * cost,
            weight * gain + (1 - weight) * cost,
            gain - cost,
            weight * gain,
        ]
        answer, *wrong = dict.fromkeys(map(fixed, guesses))
        text = (
            f"A design lies {fixed(gain)} standard deviations from the mean in reliability, and {fixed(cost)} in "
            f"cost. Reliability has weight λ = {weight:.2f}. What is its score F?"
        )
        return Question(text, answer, wrong) if wrong else None

    def _sheet(self, title: str, columns: dict[str, list[str | Cell]], row: int | None, *lines: str) -> Panel:
        names = [
            name if allowed else Cell(f"{name} infeasible", "bad")
            for name, allowed in zip(self.names, self.feasible, strict=True)
        ]
        rows: Rows = [list(cells) for cells in zip(names, *columns.values(), strict=True)]
        return Worksheet(title, Table("", ["design", *columns], rows, row), lines).panel()

    def _objectives(self) -> dict[str, list[str | Cell]]:
        return {
            "reliability R": [f"{np.exp(log):.4f}" for log in self.totals[:, 0]],
            self.cost: [number(cost) for cost in self.costs],
        }

    def _z_scores(self) -> dict[str, list[str | Cell]]:
        return {
            name: list(map(fixed, z)) for name, z in zip(("z of ln R", "z of cost"), self.scores.T, strict=True)
        }

    def raw_sum(self) -> Moment:
        """What happens without standardising."""
        weight, reliability = self.evaluator.weight, np.exp(self.totals[:, 0])
        sums = weight * reliability - (1 - weight) * self.costs
        row, formula = int(sums.argmax()), f"{number(weight, 2)} × R − {number(1 - weight, 2)} × cost"
        stage = self._sheet(
            "Weighting the raw numbers", self._objectives() | {formula: list(map(fixed, sums))}, row
        )
        caption = (
            f"The costs differ by up to {number(np.ptp(self.costs))}, and the reliabilities by "
            f"{np.ptp(reliability):.2f}. The highest sum goes to {self.names[row]}"
            f"{', the cheapest' * bool(self.costs[row] == self.costs.min())}."
        )
        return Moment("Raw sum", caption, stage)

    def _standardise(self) -> Moment:
        row, (log_mean, mean), (log_deviation, deviation) = (
            self.example,
            self.evaluator.mean,
            self.evaluator.deviation,
        )
        reliability, costs = self._objectives().items()
        logs: list[str | Cell] = [fixed(log, 4) for log in self.totals[:, 0]]
        columns = dict([reliability, ("ln R", logs), costs])
        name, (gain, cost) = self.names[row], self.scores[row]
        lines = (
            f"ln R: mean {fixed(log_mean, 4)}, σ {fixed(log_deviation, 4)}.  {name}: z = "
            f"({fixed(self.totals[row, 0], 4)} − {term(log_mean, 4)}) / {fixed(log_deviation, 4)} = {fixed(gain)}",
            f"cost: mean {fixed(mean)}, σ {fixed(deviation)}.  {name}: z = ({number(self.costs[row])} "
            f"− {fixed(mean)}) / {fixed(deviation)} = {fixed(cost)}",
        )
        caption = (
            f"The mean and the standard deviation σ are those of all {len(self.names)} parents and children. "
            "A z-score is (value − mean) / σ."
        )
        return Moment("Standardise", caption, self._sheet("", columns | self._z_scores(), row, *lines), seconds=4)

    def _weigh(self) -> Moment:
        row, rule = self.example, "F = λ × z of ln R − (1 − λ) × z of cost"
        merits: list[str | Cell] = list(map(fixed, self.merit))
        asked = [ASKED if index == row else "" for index in range(len(merits))]
        rule += f", with λ = {number(self.evaluator.weight, 2)}"
        columns = self._objectives() | self._z_scores()
        return Moment(
            "Weigh",
            "Reliability counts for a design, and cost against it. The score F weighs the two by λ.",
            self._sheet("", columns | {"F": merits}, row, rule, f"{self.names[row]}: F = {self.weighted(row)}"),
            before=lambda: self._sheet("", columns | {"F": asked}, row, rule, ""),
            seconds=4,
        )

    def _slice(self) -> Moment:
        row, total = self.example, self.slices.sum()
        columns: dict[str, list[str | Cell]] = {
            "F": list(map(fixed, self.merit)),
            **{name: list(map(number, uses)) for name, uses in self.limited.items()},
            "slice": list(map(fixed, self.slices)),
        }
        if not total:
            return Moment(
                "Slices", "No design is feasible, so all get the same chance.", self._sheet("", columns, row)
            )
        lowest, name = self.merit[self.feasible].min(), self.names[row]
        columns["chance"] = [percent(share, 1) for share in self.slices / total]
        lines = (
            f"slice = F − the lowest feasible F + {FLOOR}; 0 if infeasible",
            f"{name}: slice = {fixed(self.merit[row])} − {term(lowest)} + {FLOOR} = {fixed(self.slices[row])}",
            f"chance = slice / sum of the slices = {fixed(self.slices[row])} / {fixed(total)} "
            f"= {columns['chance'][row]}",
        )
        caption = (
            f"A wheel cannot have negative slices, so F is shifted. The slices add up to {fixed(total)}; "
            "a design's chance at each spin is its share of that."
        )
        return Moment("Slices", caption, self._sheet("", columns, row, *lines), seconds=4)

    def _panel(self) -> Panel:
        weight, span = self.evaluator.weight, (-REACH, REACH)

        def draw(canvas: Canvas, box: Box) -> None:
            plot = axes(canvas, box, span, span, f"{self.cost}, in σ from the mean", "ln R, in σ from the mean")
            plot.upright(canvas, "mean.cost", 0, "faint")
            plot.level(canvas, "mean.gain", 0, "faint")
            points = plot.points(*np.clip(self.scores[:, ::-1], *span).T).tolist()
            for index, allowed in enumerate(self.feasible[:MOST_DOTS]):
                tip = f"{self.names[index]}: " + (f"F = {fixed(self.merit[index])}" if allowed else "infeasible")
                fill, stroke = ("accent", None) if allowed else (None, "bad")
                canvas.circle(
                    f"member{index}", points[index], 5, fill=fill, stroke=stroke, width=2, alpha=0.7, tip=tip
                )
            canvas.circle("fittest", points[self.fittest], 11, stroke="warn", width=3)
            heading = np.array([weight - 1, weight])
            x, y = plot.at(*(2.6 * heading / np.hypot(*heading)))
            canvas.arrow("better", [plot.at(0, 0), (x, y)], "good", 4)
            canvas.text("better.name", (x, y - 14), "higher F", 16, "good", align="centre")

        def table() -> Table:
            rows: Rows = [
                [name, *map(fixed, scores), fixed(merit) if allowed else INFEASIBLE]
                for name, scores, merit, allowed in zip(
                    self.names, self.scores, self.merit, self.feasible, strict=True
                )
            ]
            return Table("Standardised objectives", ["design", "z of ln R", "z of cost", "F"], rows, self.fittest)

        return Panel("standardised", "Both objectives on one scale", draw, f"λ = {weight:.2f}", table=table)
