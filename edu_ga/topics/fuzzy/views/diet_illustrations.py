"""The diet's first round explained: the conflict, a satisfaction, and what insisting on a goal costs."""

from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array
from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Moment, Panel
from edu_ga.story.replacement import before_after
from edu_ga.topics.fuzzy.model import memberships
from edu_ga.topics.fuzzy.views.diet_rounds import DietRounds
from edu_ga.topics.fuzzy.views.diet_stages import FEW
from edu_ga.topics.fuzzy.views.goal_plane import GoalPlane
from edu_ga.topics.fuzzy.views.satisfaction import bars_panel, satisfaction_moment
from edu_ga.topics.fuzzy.views.working import answer, table_panel
from edu_ga.wording import listed, number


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
        plane = GoalPlane(self.goals, self.corners, "possible diets", ends, targets=True)
        return Moment("The conflict", caption, plane.panel(), seconds=4)

    def poles(self) -> Moment:
        caption = "The ideal point has each goal's best value, and the worst point each goal's worst."
        poles = {"ideal": [goal.ideal or 0 for goal in self.goals], "worst": [goal.limit for goal in self.goals]}
        plane = GoalPlane(self.goals, self.corners, "possible diets", poles)
        return Moment("Ideal and worst", caption, plane.panel(), seconds=4)

    def has_sliding(self) -> bool:
        """Whether the compromise meets the constraints in full and lies on both goals' ramps, as it is drawn."""
        if not self.recording.details.get("reachable_in_full") or 0 not in self.candidates(0):
            return False
        shares = memberships(self.wishes, self.diet.values(self.candidates(0)[0]))
        return all(0.01 < share < 0.99 for share in shares[:2]) and all(share > 1 - 1e-6 for share in shares[2:])

    def sliding(self) -> Moment:
        """The linear programme as a picture: a line of equal satisfaction moves until it is about to leave."""
        found, names = self.candidates(0), listed((each.name for each in self.wishes[2:]), 2)
        points = {self.names[problem]: self.diet.values(x)[:2].tolist() for problem, x in found.items()}
        region = f"diets that meet the target for {names}" if names else "possible diets"
        plane = GoalPlane(self.goals, np.array(self.recording.details["reachable_in_full"]), region)
        best, span = self.score(self.wishes, found[0]), sum(goal.weight for goal in self.goals)
        levels = [round(best - share * span, 2) for share in (0.4, 0.19)]
        steps = [
            Moment(
                f"Level {level:.2f}",
                f"Many diets reach a satisfaction of {level:.2f}.",
                replace(plane, level=level).panel(),
            )
            for level in levels
        ]
        last = replace(plane, level=best, points={self.names[0]: points[self.names[0]]}).panel()
        steps.append(Moment("The best", f"At {best:.3f} the line only just touches: that is the compromise.", last))
        caption = "Each other candidate is the most satisfying diet that meets one goal in full."
        return Moment("Sliding", caption, replace(plane, points=points).panel(), inside=lambda: steps, seconds=4)

    def rethink(self) -> Moment:
        """The first two rounds' weights and offers."""
        few, rows = len(self.diet.items) <= FEW, []
        for index in (0, 1):
            ranking = self.topsis(index)
            amounts = list(self.candidates(index).values())[ranking.best]
            weights = [f"{goal.weight:.3f}" for goal in ranking.goals[:3]]
            results = [number(value) for value in ranking.values[ranking.best][:3]]
            rows.append([*weights, *[self.portions(amounts)] * few, *results])
        names = [goal.name for goal in self.goals[:3]]
        labels = [
            *(f"weight of {name}" for name in names),
            *["the offer"] * few,
            *(f"its {name}" for name in names),
        ]
        table = Table(
            "",
            ["", "round 1", "round 2"],
            [[label, a, answer(b)] for label, a, b in zip(labels, *rows, strict=True)],
        )
        asked = replace(
            table, rows=[[*row[:2], row[2] if i < len(names) else answer("?")] for i, row in enumerate(table.rows)]
        )
        caption = f"{self.dialogue.change(1)} The whole method runs again."
        return Moment(
            "Two rounds", caption, table_panel("rethink", table), before=lambda: table_panel("rethink", asked)
        )

    def two_rules(self) -> Moment:
        """The weighted sum's memberships beside max-min's."""
        found = [self.candidates(0)[0], np.array(self.recording.details["rounds"][0]["max_min"])]
        shares = [memberships(self.wishes, self.diet.values(amounts)) for amounts in found]
        rows: list[list[str | Cell]] = [
            [
                each.name,
                f"{each.weight:.3f}",
                *(answer(f"{own[i]:.2f}") if own[i] < min(own) + 0.005 else f"{own[i]:.2f}" for own in shares),
            ]
            for i, each in enumerate(self.wishes)
        ]
        rows.append(["satisfaction", "", *(f"{self.score(self.wishes, amounts):.3f}" for amounts in found)])
        table = Table("Memberships; the lowest are in blue", ["", "weight", "by weighted sum", "by max-min"], rows)
        caption = (
            f"The weighted sum's lowest membership is {min(shares[0]):.2f}, and max-min's is {min(shares[1]):.2f}."
        )
        return Moment("Two rules", caption, table_panel("rules", table), seconds=5)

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
        loser = self.main_loser(0, before - after)
        caption = (
            f"Meeting {self.goals[problem - 1].name} in full takes {self.wishes[loser].name} "
            f"from {before[loser]:.2f} to {after[loser]:.2f}."
        )
        return before_after(self.bars(0, loser), self.bars(problem, loser), caption)

    def bars(self, problem: int, lit: int | None) -> Panel:
        values = self.diet.values(self.candidates(0)[problem])
        return bars_panel(replace(self.gauges(), values=values, lit=lit), self.names[problem])

    def priorities(self) -> Moment:
        """The candidates' memberships, one after another."""
        steps = [
            Moment(
                self.names[problem],
                f"Insist on {self.goals[problem - 1].name}." if problem else "The best weighted compromise.",
                self.bars(problem, problem - 1 if problem else None),
            )
            for problem in self.candidates(0)
        ]
        return replace(steps[0], label="Priorities", inside=lambda: steps)
