"""The diet's first round explained: the conflict, a satisfaction, and what insisting on a goal costs."""

from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Moment
from edu_ga.story.replacement import before_after
from edu_ga.topics.fuzzy.model import memberships
from edu_ga.topics.fuzzy.views.diet_rounds import DietRounds
from edu_ga.topics.fuzzy.views.diet_stages import FEW, GoalPlane
from edu_ga.topics.fuzzy.views.satisfaction import satisfaction_moment
from edu_ga.topics.fuzzy.views.working import table_panel
from edu_ga.wording import number


class DietIllustrations(DietRounds):
    @property
    def corners(self) -> Array:
        """Of the region that two goals can reach; none with any other number of goals."""
        return np.array(self.recording.details.get("reachable", []))

    def conflict(self) -> Moment:
        ends = {
            f"{'most' if goal.rising else 'least'} {goal.name}": self.diet.values(self.extremes[index, 0])[
                :2
            ].tolist()
            for index, goal in enumerate(self.goals)
        }
        (a, b), (first, second) = self.goals, ends.values()
        caption = (
            f"At its best, {a.name} is {number(first[0])}, with {b.name} at {number(first[1])}. "
            f"At its best, {b.name} is {number(second[1])}, with {a.name} at {number(second[0])}."
        )
        return Moment("The conflict", caption, GoalPlane(self.goals, self.corners, ends).panel(), seconds=4)

    def poles(self) -> Moment:
        caption = "The ideal point has each goal's best value, and the worst point each goal's worst."
        return Moment(
            "Ideal and worst", caption, GoalPlane(self.goals, self.corners, poles=True).panel(), seconds=4
        )

    def portions(self, amounts: Array) -> str:
        pairs = zip(self.diet.items, amounts, strict=True)
        used = [f"{item.split(' (')[0]} {number(amount, 3)}" for item, amount in pairs if amount > 1e-9]
        return ", ".join(used[:FEW]) + " and more" * (len(used) > FEW) or "nothing"

    def satisfaction(self) -> Moment:
        amounts = next(iter(self.candidates(0).values()))
        values, used = self.diet.values(amounts), np.flatnonzero(amounts > 1e-9)
        sums = [
            f"{each.name} {' + '.join(f'{number(amounts[i], 3)}×{number(row[i])}' for i in used)} = {number(value)}"
            for each, row, value in zip(self.wishes, self.diet.contents, values, strict=True)
        ]
        opening = [",   ".join(sums)] if len(sums) < FEW and 0 < len(used) < FEW else []
        return satisfaction_moment(
            replace(self.gauges(), values=values), f"Portions: {self.portions(amounts)}", opening
        )

    def compared(self) -> Moment:
        rows: list[list[str | Cell]] = []
        few = len(self.diet.items) <= FEW and len(self.wishes) < FEW
        for problem, amounts in self.candidates(0).items():
            values = self.diet.values(amounts)
            cells = [
                Cell(
                    f"{number(value)} → " * few + f"{share:.2f}",
                    bold=index == problem - 1,
                )
                for index, (value, share) in enumerate(zip(values, memberships(self.wishes, values), strict=True))
            ]
            rows.append(
                [
                    self.names[problem],
                    *[self.portions(amounts)] * few,
                    *cells,
                    f"{self.score(self.wishes, amounts):.3f}",
                ]
            )
        columns = ["", *["portions"] * few, *(each.name for each in self.wishes), "satisfaction"]
        table = Table("The candidates: value → membership" if few else "The candidates' memberships", columns, rows)
        caption = (
            "Beside the compromise, each other candidate is the most satisfying one that meets one goal in full."
        )
        return Moment("The candidates", caption, table_panel("candidates", table), seconds=5)

    def costliest(self) -> int:
        """The problem, of those that insist on a goal, in which a membership falls furthest; 0 if none falls."""
        shares = {p: np.array(memberships(self.wishes, self.diet.values(x))) for p, x in self.candidates(0).items()}
        falls = {problem: (shares[0] - own).max() for problem, own in shares.items() if 0 in shares}
        return max((problem for problem in falls if falls[problem] >= 0.005), key=falls.__getitem__, default=0)

    def price(self) -> Moment:
        problem, found = self.costliest(), self.candidates(0)
        before, after = (np.array(memberships(self.wishes, self.diet.values(found[p]))) for p in (0, problem))
        loser = int((before - after).argmax())
        caption = (
            f"Meeting {self.goals[problem - 1].name} in full takes {self.wishes[loser].name} "
            f"from {before[loser]:.2f} to {after[loser]:.2f}."
        )
        gauges = [replace(self.gauges(), values=self.diet.values(found[p]), lit=loser) for p in (0, problem)]
        return before_after(gauges[0].panel(self.names[0]), gauges[1].panel(self.names[problem]), caption)
