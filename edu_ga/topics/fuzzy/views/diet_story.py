"""The story of §4.4: the steps that set the problem up, the rounds, and the viewer's turn."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial

import numpy as np

from edu_ga.story.model import Intro, Moment, Stop, Story
from edu_ga.story.replacement import BEFORE_AFTER
from edu_ga.topics.fuzzy.views.diet_illustrations import DietIllustrations
from edu_ga.topics.fuzzy.views.diet_rounds import (
    AIM,
    ALTERNATIVE,
    DECIDE,
    PRINCIPAL,
    RANGE,
    TOLERATE,
    TOPSIS,
    WEIGH,
)
from edu_ga.topics.fuzzy.views.diet_stages import contents_panel, diet_panel
from edu_ga.topics.fuzzy.views.memberships import in_words
from edu_ga.topics.fuzzy.views.named import Named, example, illustration, tour_of_names
from edu_ga.topics.fuzzy.views.weights import judgements_moment, weighing_moment, weights_moment, weights_panel
from edu_ga.wording import counted, listed, number

CODE = [
    "weigh the criteria, by AHP",
    "give constraints tolerances",
    "find ideal and worst values",
    "set a target for each goal",
    "maximise the satisfaction",
    "insist on each goal in turn",
    "TOPSIS picks one to offer",
    "not content? weigh again",
]
FIRST_ROUND = 5  # among the top-level moments
TOUR = [
    ("problem", "The problem"), ("conflict", "The goals conflict"), ("ranges", "Ideal and worst"),
    ("weighing", "Weights from judgements"), ("satisfaction", "Satisfaction"), ("insisting", "Insisting on a goal"),
    ("topsis", "Which to offer?"), ("max-min", "Max-min"), ("rounds", "Your turn"),
]  # fmt: skip


class DietNarrator(DietIllustrations):
    def story(self) -> Story:
        intro = Intro(
            f"Choose amounts of {counted(len(self.diet.items), 'item')} for {counted(len(self.goals), 'goal')}. "
            "Each goal and constraint is fuzzy: it is met to a degree from 0 to 1.",
            "Each round offers a compromise, and the decision maker answers with new weights. After the recorded "
            "rounds it is your turn.",
        )
        length, named = FIRST_ROUND + len(self.rounds) + 1, self.named()
        return Story(
            self.recording, length, self.moment, (FIRST_ROUND, 2), range(FIRST_ROUND, length - 1), intro=intro,
            tour=lambda: tour_of_names(named, TOUR), asks=[self.dialogue.ask()], named=named, clip=self.clip,
        )  # fmt: skip

    def named(self) -> Named:
        first, steps, costly = self.rounds[0], len(self.names), self.costliest()
        drawn: dict[str, tuple[str, Callable[[], Moment], int]] = {}
        if len(self.corners):
            drawn["conflict"] = ("what two goals can reach, and their targets", self.conflict, RANGE)
            drawn["poles"] = ("the ideal and the worst point of two goals", self.poles, RANGE)
        if len(first.comparisons) > 1:
            drawn["judgements"] = ("the pairwise judgements", partial(judgements_moment, first), WEIGH)
            drawn["weighing"] = ("weights from judgements, worked", partial(weighing_moment, first), WEIGH)
        if self.candidates(0):
            drawn["satisfaction"] = ("a solution's satisfaction, worked", self.satisfaction, PRINCIPAL)
            drawn["candidates"] = ("every candidate's values and memberships", self.compared, ALTERNATIVE)
            drawn["priorities"] = ("each candidate's memberships as bars", self.priorities, ALTERNATIVE)
            drawn["scaling"] = ("TOPSIS's scaling of the goals, worked", self.topsis(0).scaling, TOPSIS)
            drawn["closeness"] = ("a candidate's closeness, worked", self.topsis(0).closeness, TOPSIS)
        if self.has_sliding():
            drawn["sliding"] = ("the linear programme as a picture, and its candidates", self.sliding, PRINCIPAL)
        if self.rounds[1:] and self.candidates(0) and self.candidates(1):
            drawn["rethink"] = ("the first two rounds' weights and offers", self.rethink, DECIDE)
        if 0 in self.candidates(0) and self.has_fairest(0):
            drawn["two-rules"] = ("the weighted sum beside max-min", self.two_rules, PRINCIPAL)
        if costly:
            drawn[BEFORE_AFTER] = ("the compromise beside insisting on one goal", self.price, ALTERNATIVE)
        return {
            **{name: illustration(meaning, make, CODE, line) for name, (meaning, make, line) in drawn.items()},
            "problem": example("the items and what they hold", (0,)),
            "ranges": example("each goal's ideal and worst value", (3,)),
            "memberships": example("every goal and constraint as a ramp", (4,)),
            "compromise": example("the most satisfying amounts", (FIRST_ROUND, 2)),
            "insisting": example(
                "the goal whose full meeting changes most", (FIRST_ROUND, 2 + costly) if costly else None
            ),
            "topsis": example("the choice among the candidates", (FIRST_ROUND, steps + 2)),
            "max-min": example("Zimmermann's solution", (FIRST_ROUND, steps + 4) if self.has_fairest(0) else None),
            "second-round": example(
                "the round after a change of mind", (FIRST_ROUND + 1,) if self.rounds[1:] else None
            ),
            "rounds": example("all rounds compared", (FIRST_ROUND + len(self.rounds),)),
        }

    def clip(self) -> list[Stop]:
        found, costly = self.candidates(0), self.costliest()
        if not costly:
            return [Stop("memberships", "Each goal and constraint is met to a degree."), Stop("compromise")]
        others = [problem for problem in found if not np.allclose(found[problem], found[0], atol=1e-6)][:3]
        return [
            Stop("priorities/1", "The compromise. A full bar is a demand fully met."),
            *(
                Stop(
                    f"priorities/{list(found).index(problem) + 1}",
                    f"Insist on {self.goals[problem - 1].name}, and something else must give.",
                    seconds=3,
                )
                for problem in others
            ),
            Stop(BEFORE_AFTER, self.price().caption),
        ]

    def moment(self, index: int, focus: Hashable) -> Moment:
        if index < FIRST_ROUND:
            steps = [
                self.problem,
                lambda: weights_moment(self.rounds[0], self.dialogue.ask, WEIGH),
                self.tolerances,
                self.ranges,
                self.aims,
            ]
            moment = steps[index]()
        elif index < FIRST_ROUND + len(self.rounds):
            moment = self.round(index - FIRST_ROUND)
        else:
            principal = [None if found[0] is None else self.diet.values(found[0]) for found in self.answers]
            moment = self.dialogue.summary(principal, self.optima, DECIDE)
            moment = replace(moment, stage=replace(moment.stage, title="Memberships of each round's compromise"))
        shown = self.rounds[min(max(index - FIRST_ROUND, 0), len(self.rounds) - 1)]
        side = [weights_panel(shown, self.dialogue.ask)] if moment.side is None and index else moment.side
        return replace(moment, code=CODE, side=side)

    def problem(self) -> Moment:
        constraints = listed((wish.name for wish in self.wishes if wish.hard), 3)
        caption = f"How much of each item? The goals are {listed((goal.name for goal in self.goals), 4)}"
        caption += f", and there are constraints on {constraints}." if constraints else "."
        return Moment(
            "The problem", caption, contents_panel(self.diet, [w.name for w in self.wishes]), line=0, seconds=4
        )

    def tolerances(self) -> Moment:
        count = len(self.goals)
        if count == len(self.wishes):
            return replace(
                self.problem(), label="Tolerances", caption="There are no constraints to soften.", line=TOLERATE
            )
        wish = self.wishes[count]
        caption = (
            f"A constraint is given a tolerance: {wish.name} should be {in_words(wish)}. Past that, it is broken."
        )
        stage = replace(self.gauges(), first=count).panel("The constraints' memberships")
        return Moment("Tolerances", caption, stage, line=TOLERATE, seconds=4)

    def ranges(self) -> Moment:
        def extreme(step: int) -> Moment:
            index, end = divmod(step, 2)
            goal, amounts = self.goals[index], self.extremes[index, end]
            caption = (
                f"A linear programme {'raises' if goal.rising != end else 'lowers'} {goal.name} as far "
                "as the loosest "
                f"constraints allow, whatever becomes of the other goals: its {('ideal', 'worst')[end]} is "
                f"{number(self.diet.values(amounts)[index], 5)}."
            )
            label, shown = (
                f"{('Ideal', 'Worst')[end]} {goal.name}",
                replace(gauges, values=self.diet.values(amounts), lit=index),
            )
            stage = diet_panel(label, "", self.diet, self.reach, amounts, shown)
            return Moment(label, caption, stage, before=lambda: self.problem().stage, seconds=2.5)

        bands = np.sort(np.array([[goal.ideal, goal.limit] for goal in self.goals], float))
        gauges, goal = replace(self.gauges(), wishes=self.goals, bands=bands), self.goals[0]
        caption = (
            f"Each goal is pushed both ways on its own, to find its ideal and its worst value: for {goal.name}, "
            f"{number(goal.ideal or 0)} and {number(goal.limit)}."
        )
        return Moment(
            "Ideal and worst",
            caption,
            gauges.panel("From each goal's ideal to its worst"),
            line=RANGE,
            before=lambda: self.problem().stage,
            inside=lambda: [extreme(step) for step in range(2 * len(self.goals))],
            seconds=4,
        )

    def aims(self) -> Moment:
        goal = self.goals[0]
        caption = (
            f"The decision maker sets a target within each range: {goal.name} should be "
            f"{in_words(goal)}{', its worst' * bool(goal.width)}."
        )
        return Moment("Goals", caption, self.gauges().panel("Memberships"), line=AIM, seconds=4)
