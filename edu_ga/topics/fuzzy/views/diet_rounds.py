"""A round of §4.4: the criteria, the compromise, each goal insisted on, TOPSIS, and the decision."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array, Recording
from edu_ga.story.model import Moment, Panel
from edu_ga.story.replacement import shows
from edu_ga.topics.fuzzy.methods.goal_programme import Diet
from edu_ga.topics.fuzzy.model import Criterion, memberships
from edu_ga.topics.fuzzy.views.dialogue import Dialogue
from edu_ga.topics.fuzzy.views.diet_stages import diet_panel
from edu_ga.topics.fuzzy.views.gauges import Gauges, spans_of
from edu_ga.topics.fuzzy.views.memberships import membership_question
from edu_ga.topics.fuzzy.views.topsis import Topsis
from edu_ga.topics.fuzzy.views.weights import matrix_panel
from edu_ga.wording import number

WEIGH, TOLERATE, RANGE, AIM, PRINCIPAL, ALTERNATIVE, TOPSIS, DECIDE = range(8)  # lines of the pseudocode


class DietRounds:
    def __init__(self, recording: Recording) -> None:
        self.recording, self.diet, self.dialogue = recording, Diet.from_json(recording.problem), Dialogue(recording)
        told, self.rounds = recording.details["rounds"], self.dialogue.rounds
        self.answers = [[None if x is None else np.array(x) for x in data["answers"]] for data in told]
        self.optima = [None if data["exact"] is None else self.diet.values(data["exact"]) for data in told]
        self.extremes = np.array(recording.details["extremes"])
        self.wishes, self.goals = self.rounds[0].wishes, self.rounds[0].goals
        found = [x for answers in self.answers for x in answers if x is not None]
        self.spans = spans_of(self.wishes, [self.diet.values(x).tolist() for x in found])
        seen = np.vstack([*found, *self.extremes]).max(axis=0)
        self.reach = np.array([most or used or 1 for most, used in zip(self.diet.most, seen, strict=True)])
        self.names = ["compromise", *(f"{goal.name} first" for goal in self.goals)]

    def gauges(self, round_: int = 0) -> Gauges:
        return Gauges(self.rounds[round_].wishes, self.spans, action=self.dialogue.ask_about)

    def score(self, wishes: Sequence[Criterion], amounts: Array) -> float:
        shares = memberships(wishes, self.diet.values(amounts))
        return sum(wish.weight * share for wish, share in zip(wishes, shares, strict=True))

    def amounts_panel(self, title: str, gauges: Gauges, amounts: Array | None, unknown: str = "") -> Panel:
        """`unknown` is the headline if there are no amounts."""
        if amounts is not None:
            gauges, unknown = (
                replace(gauges, values=self.diet.values(amounts)),
                f"satisfaction {self.score(gauges.wishes, amounts):.3f}",
            )
        return shows(diet_panel(title, unknown, self.diet, self.reach, amounts, gauges), title, marked=False)

    def solution_panel(self, index: int, problem: int, exact: bool = False, known: bool = True) -> Panel:
        amounts, optimum = self.answers[index][problem] if known else None, self.optima[index]
        gauges = replace(self.gauges(index), lit=problem - 1 if problem else None)
        title = f"Round {index + 1}: " * bool(index) + f"{self.names[problem]}"
        if exact and known and optimum is not None and (amounts is None or self.shortfall(index, amounts)):
            gauges, title = replace(gauges, exact=optimum), f"{title} ●, exact optimum ★"
        return self.amounts_panel(title, gauges, amounts, "infeasible" * known)

    def shortfall(self, index: int, amounts: Array) -> float:
        """How much less satisfying than the exact optimum; 0 if that would not show."""
        exact, criteria = self.recording.details["rounds"][index]["exact"], self.rounds[index].wishes
        gap = 0 if exact is None else self.score(criteria, exact) - self.score(criteria, amounts)
        return gap if gap > 5e-5 else 0

    def solved(self, index: int, problem: int) -> Moment:
        """The thesis's P problem, or one of its A problems."""
        amounts, criteria = self.answers[index][problem], self.rounds[index].wishes
        name, goal = self.names[problem], criteria[problem - 1]
        task = (
            f"This linear programme insists on {goal.name} {number(goal.target)}"
            if problem
            else "A linear programme maximises the satisfaction"
        )
        why = "" if self.recording.parameters["overachieve"] else " If targets could be beaten, some might."
        moment = Moment(
            name[0].upper() + name[1:], f"{task}. It is infeasible: no amounts can do that.{why}",
            self.solution_panel(index, problem, exact=not problem), line=ALTERNATIVE if problem else PRINCIPAL,
            before=lambda: self.solution_panel(index, problem, known=False), seconds=3.5,
        )  # fmt: skip
        if amounts is None:
            return moment
        values = self.diet.values(amounts)
        shares = memberships(criteria, values)
        ramp = next((place for place, share in enumerate(shares) if 0.02 < share < 0.98), 0)
        remark = self._cost(index, shares) if problem else self._gap(index, amounts)
        asked = replace(self.gauges(index), lit=ramp).panel("Memberships")
        return replace(
            moment,
            caption=f"{task}, and reaches {self.score(criteria, amounts):.4f}. {remark}".strip(),
            question=lambda: membership_question(criteria[ramp], values[ramp], asked),
        )

    def fairest(self, index: int) -> Moment:
        """Zimmermann's max-min solution, for comparison."""
        amounts, criteria = np.array(self.recording.details["rounds"][index]["max_min"]), self.rounds[index].wishes
        lowest = min(memberships(criteria, self.diet.values(amounts)))
        caption = (
            "For comparison, Zimmermann's max-min programme ignores the weights, "
            f"and lifts the lowest membership to {lowest:.2f}."
        )
        if (principal := self.answers[index][0]) is not None:
            caption += f" The compromise's lowest is {min(memberships(criteria, self.diet.values(principal))):.2f}."
        stage = self.amounts_panel("Max-min: the lowest membership as high as can be", self.gauges(index), amounts)
        asked = self.amounts_panel(stage.title, self.gauges(index), None)
        return Moment("Max-min", caption, stage, before=lambda: asked, seconds=4)

    def has_fairest(self, index: int) -> bool:
        return self.recording.details["rounds"][index].get("max_min") is not None

    def _gap(self, index: int, amounts: Array) -> str:
        if not (gap := self.shortfall(index, amounts)):
            return "That is the exact optimum."
        best = self.score(self.rounds[index].wishes, amounts) + gap
        return f"The thesis forbids beating a target; allowing that gives the exact optimum, {best:.4f}."

    def _cost(self, index: int, shares: list[float]) -> str:
        principal, criteria = self.answers[index][0], self.rounds[index].wishes
        if principal is None:
            return ""
        before = memberships(criteria, self.diet.values(principal))
        falls = np.subtract(before, shares)
        if falls.max() < 0.005:
            return "Beside the compromise, no membership falls by as much as 0.01."
        loser = self.main_loser(index, falls)
        return f"The main price: {criteria[loser].name} falls from {before[loser]:.2f} to {shares[loser]:.2f}."

    def main_loser(self, index: int, falls: Array) -> int:
        """Of the memberships that fall visibly, the one that takes most from the satisfaction."""
        return int(
            np.argmax(np.where(falls < 0.005, -1, falls * [each.weight for each in self.rounds[index].wishes]))
        )

    def candidates(self, index: int) -> dict[int, Array]:
        """The amounts of each problem that is feasible."""
        return {problem: x for problem, x in enumerate(self.answers[index]) if x is not None}

    def topsis(self, index: int) -> Topsis:
        found = self.candidates(index)
        values = np.array([self.diet.values(x)[: len(self.goals)] for x in found.values()])
        return Topsis(self.rounds[index].goals, [self.names[problem] for problem in found], values)

    def ranked(self, index: int) -> tuple[int, Moment]:
        """The problem whose solution is offered, and the step that picks it."""
        if not (found := self.candidates(index)):
            caption = "Every problem was infeasible, so there is nothing to rank."
            return 0, Moment("TOPSIS", caption, self.solution_panel(index, 0), line=TOPSIS)
        ranking = self.topsis(index)
        return list(found)[ranking.best], ranking.moment(TOPSIS)

    def round(self, index: int) -> Moment:
        round_, (offered, ranking) = self.rounds[index], self.ranked(index)
        amounts, stage, change = (
            self.answers[index][offered],
            self.solution_panel(index, offered, True),
            self.dialogue.change(index),
        )
        verdict, outcome = "Nothing can be offered. Press I to try other goals.", "Every problem is infeasible."
        if amounts is not None:
            verdict = self.dialogue.verdict(index, self.diet.values(amounts))
            outcome = (
                f"Of {len(self.names)} linear programmes, TOPSIS offers the answer of '{self.names[offered]}'. "
                f"{self.dialogue.poorest(index, self.diet.values(amounts))}"
            )
        judged = index and round_.comparisons != self.rounds[index - 1].comparisons
        first = (
            matrix_panel(round_, self.dialogue.ask, len(self.wishes))
            if judged
            else self.gauges(index).panel("Memberships")
        )
        scaled = " The weights were scaled to add up to 1." * round_.scaled

        def steps() -> list[Moment]:
            return [
                Moment(
                    "Criteria",
                    f"{change}{scaled} Satisfaction is the sum of weight × membership.",
                    first,
                    line=AIM,
                    seconds=3,
                ),
                *(self.solved(index, problem) for problem in range(len(self.names))),
                ranking,
                Moment("Decision", verdict, stage, line=DECIDE, seconds=4),
                *([self.fairest(index)] if self.has_fairest(index) else []),
            ]

        return Moment(
            f"Round {index + 1}",
            f"{change} {outcome}" if index else outcome,
            stage,
            line=DECIDE,
            inside=steps,
            before=lambda: self.amounts_panel(f"Round {index + 1}", self.gauges(index), None),
            seconds=4,
        )
