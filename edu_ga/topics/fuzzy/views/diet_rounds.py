"""A round of §4.4: the wishes, the P problem, the A problems, TOPSIS, and the decision."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from edu_ga.recording.model import Array, Recording
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.fuzzy.methods.goal_programme import Diet, topsis
from edu_ga.topics.fuzzy.model import Criterion, memberships
from edu_ga.topics.fuzzy.views.dialogue import Dialogue
from edu_ga.topics.fuzzy.views.diet_stages import diet_panel, topsis_panel
from edu_ga.topics.fuzzy.views.gauges import Gauges, spans_of
from edu_ga.topics.fuzzy.views.memberships import membership_question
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
        self.names = ["P", *(f"A: {goal.name}" for goal in self.goals)]

    def gauges(self, round_: int = 0) -> Gauges:
        return Gauges(self.rounds[round_].wishes, self.spans, action=self.dialogue.ask_about)

    def wishes_panel(self, title: str, gauges: Gauges) -> Panel:
        return Panel("diet", title, gauges.draw, table=gauges.table)

    def score(self, wishes: Sequence[Criterion], amounts: Array) -> float:
        shares = memberships(wishes, self.diet.values(amounts))
        return sum(wish.weight * share for wish, share in zip(wishes, shares, strict=True))

    def solution_panel(self, index: int, problem: int, exact: bool = False) -> Panel:
        amounts, wishes, optimum = self.answers[index][problem], self.rounds[index].wishes, self.optima[index]
        gauges = replace(self.gauges(index), lit=problem - 1 if problem else None)
        title, headline = f"Round {index + 1}, problem {self.names[problem]}", "infeasible"
        if amounts is not None:
            gauges, headline = (
                replace(gauges, values=self.diet.values(amounts)),
                f"satisfaction {self.score(wishes, amounts):.4f}",
            )
        if exact and optimum is not None:
            gauges, title = replace(gauges, exact=optimum), f"Problem {self.names[problem]} ●, exact optimum ◆"
        return diet_panel(title, headline, self.diet, self.reach, amounts, gauges)

    def solved(self, index: int, problem: int) -> Moment:
        amounts, wishes = self.answers[index][problem], self.rounds[index].wishes
        label, stage = f"Problem {self.names[problem]}", self.solution_panel(index, problem, exact=not problem)
        line, goal = ALTERNATIVE if problem else PRINCIPAL, wishes[problem - 1]
        task = (
            f"This A problem insists on {goal.name} {number(goal.target)}"
            if problem
            else "The P problem maximises the sum of weight × membership"
        )
        if amounts is None:
            why = "" if self.recording.parameters["overachieve"] else " With overachieve on, it might."
            return Moment(
                label, f"{task}. It is infeasible: no amounts can do that.{why}", stage, line=line, seconds=3
            )
        values, score = self.diet.values(amounts), self.score(wishes, amounts)
        shares = memberships(wishes, values)
        ramp = next((place for place, share in enumerate(shares) if 0.02 < share < 0.98), 0)
        caption = (
            f"{task}, and reaches {score:.4f}. {self._cost(index, shares) if problem else self._gap(index, score)}"
        )
        asked = self.wishes_panel("Every wish's membership", replace(self.gauges(index), lit=ramp))
        return Moment(
            label,
            caption,
            stage,
            line=line,
            question=lambda: membership_question(wishes[ramp], values[ramp], asked),
            seconds=3.5,
        )

    def _gap(self, index: int, score: float) -> str:
        exact = self.recording.details["rounds"][index]["exact"]
        best = score if exact is None else self.score(self.rounds[index].wishes, exact)
        if best < score + 5e-5:
            return "That is the exact optimum."
        return f"Its equalities forbid beating a goal; allowing that gives the exact optimum, {best:.4f}."

    def _cost(self, index: int, shares: list[float]) -> str:
        principal, wishes = self.answers[index][0], self.rounds[index].wishes
        if principal is None:
            return ""
        before = memberships(wishes, self.diet.values(principal))
        loser = int(np.argmax(np.subtract(before, shares)))
        if before[loser] - shares[loser] < 0.005:
            return "The P solution did that already."
        return f"The price: {wishes[loser].name} falls from {before[loser]:.2f} to {shares[loser]:.2f}."

    def ranked(self, index: int) -> tuple[int, Moment]:
        """The problem whose solution is offered, and the step that picks it."""
        solved = {problem: x for problem, x in enumerate(self.answers[index]) if x is not None}
        if not solved:
            caption = "Every problem was infeasible, so there is nothing to rank."
            return 0, Moment("TOPSIS", caption, self.solution_panel(index, 0), line=TOPSIS)
        names, values = (
            [self.names[problem] for problem in solved],
            np.array([self.diet.values(x) for x in solved.values()]),
        )
        distances = topsis(self.rounds[index].goals, values[:, : len(self.goals)])
        best = int(distances.closeness.round(9).argmax())

        def step(place: int) -> Moment:
            near, far = distances.to_ideal[place], distances.to_worst[place]
            where = f"Solution {names[place]} lies {near:.4f} from the ideal and {far:.4f} from the worst."
            guesses = (distances.closeness[place], 1 - distances.closeness[place], far - near)
            answer, *wrong = dict.fromkeys(f"{guess:.3f}" for guess in guesses)
            asked = Question(
                f"{where} What is its closeness?", answer, wrong, topsis_panel(names, distances, place, place)
            )
            caption = f"{where} Its closeness is {far:.4f} / ({near:.4f} + {far:.4f}) = {answer}."
            stage = topsis_panel(names, distances, place, place + 1)
            return Moment(names[place], caption, stage, question=lambda: asked if wrong else None, seconds=2.5)

        caption = (
            f"With the goals scaled and weighted, each solution has a distance to the ideal and to the worst. "
            f"Solution {names[best]} has the highest closeness, {distances.closeness[best]:.3f}, and is offered."
        )
        stage, steps = topsis_panel(names, distances, best, len(names)), range(len(names))
        return list(solved)[best], Moment(
            "TOPSIS", caption, stage, line=TOPSIS, inside=lambda: list(map(step, steps)), seconds=4
        )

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
                f"Of {len(self.names)} linear programmes, TOPSIS offers the solution of {self.names[offered]}. "
                f"{verdict.partition('. ')[0].rstrip('.')}."
            )
        judged = index and round_.comparisons != self.rounds[index - 1].comparisons
        first = (
            matrix_panel(round_, self.dialogue.ask, len(self.wishes))
            if judged
            else self.wishes_panel("Every wish's membership", self.gauges(index))
        )
        scaled = " The weights were scaled to add up to 1." * round_.scaled

        def steps() -> list[Moment]:
            return [
                Moment(
                    "Wishes",
                    f"{change}{scaled} Satisfaction is the sum of weight × membership.",
                    first,
                    line=AIM,
                    seconds=3,
                ),
                *(self.solved(index, problem) for problem in range(len(self.names))),
                ranking,
                Moment("Decision", verdict, stage, line=DECIDE, seconds=4),
            ]

        return Moment(
            f"Round {index + 1}",
            f"{change} {outcome}" if index else outcome,
            stage,
            line=DECIDE,
            inside=steps,
            seconds=4,
        )
