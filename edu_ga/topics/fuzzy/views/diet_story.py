"""The story of §4.4: the steps that set the problem up, the rounds, and the viewer's turn."""

from collections.abc import Hashable
from dataclasses import replace

import numpy as np

from edu_ga.story.model import Bookmark, Intro, Moment, Story
from edu_ga.topics.fuzzy.views.diet_rounds import AIM, DECIDE, RANGE, TOLERATE, WEIGH, DietRounds
from edu_ga.topics.fuzzy.views.diet_stages import contents_panel, diet_panel
from edu_ga.topics.fuzzy.views.memberships import in_words
from edu_ga.topics.fuzzy.views.weights import weights_moment, weights_panel
from edu_ga.wording import counted, listed, number

CODE = [
    "1   weigh the wishes, by AHP",
    "2   give constraints tolerances",
    "3   find ideal and worst values",
    "4-5 set goals: memberships",
    "6   P: most satisfaction",
    "7   A: each goal met in turn",
    "8   TOPSIS picks one to offer",
    "9   not satisfied? go round",
]
FIRST_ROUND = 5  # among the top-level moments


class DietNarrator(DietRounds):
    def story(self) -> Story:
        intro = Intro(
            f"Choose amounts of {counted(len(self.diet.items), 'item')} to meet "
            f"{counted(len(self.goals), 'goal')} that "
            "pull against each other. Each wish is soft, and met to a degree from 0 to 1.",
            "Each round offers a compromise, and the decision maker answers with new weights. After the recorded "
            "rounds it is your turn.",
        )
        length = FIRST_ROUND + len(self.rounds) + 1
        return Story(
            self.recording, length, self.moment, (FIRST_ROUND, 2), range(FIRST_ROUND, length - 1), intro=intro,
            tour=self.tour, asks=[self.dialogue.ask()],
        )  # fmt: skip

    def tour(self) -> list[Bookmark]:
        last = FIRST_ROUND + len(self.rounds)
        stops = [
            Bookmark((0,), "The problem"),
            Bookmark((1,), "Weights", "People compare two things more easily than they weigh them all."),
            Bookmark((3,), "Ideal and worst", "They give every goal a scale of its own."),
            Bookmark((4,), "Fuzzy goals"),
            Bookmark((FIRST_ROUND, 2), "The P problem", "Linear memberships keep it a linear programme."),
            Bookmark((FIRST_ROUND, 3), "An A problem", "It shows the price of insisting on one goal."),
            Bookmark((FIRST_ROUND, len(self.names) + 2), "TOPSIS"),
        ]
        return [
            *stops,
            *[Bookmark((last - 1,), "Other weights")] * (len(self.rounds) > 1),
            Bookmark((last,), "Your turn"),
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
            moment = replace(moment, stage=replace(moment.stage, title="Memberships of each round's P solution"))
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
        stage = self.wishes_panel("The constraints' memberships", replace(self.gauges(), first=count))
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
            return Moment(label, caption, diet_panel(label, "", self.diet, self.reach, amounts, shown), seconds=2.5)

        bands = np.sort(np.array([[goal.ideal, goal.limit] for goal in self.goals], float))
        gauges, goal = replace(self.gauges(), wishes=self.goals, bands=bands), self.goals[0]
        caption = (
            f"Each goal is pushed both ways on its own, to find its ideal and its worst value: for {goal.name}, "
            f"{number(goal.ideal or 0)} and {number(goal.limit)}."
        )
        return Moment(
            "Ideal and worst",
            caption,
            self.wishes_panel("From each goal's ideal to its worst", gauges),
            line=RANGE,
            inside=lambda: [extreme(step) for step in range(2 * len(self.goals))],
            seconds=4,
        )

    def aims(self) -> Moment:
        goal = self.goals[0]
        caption = (
            f"The decision maker sets a goal within each range: {goal.name} should be {in_words(goal)}, its worst."
        )
        return Moment(
            "Goals", caption, self.wishes_panel("Every wish's membership", self.gauges()), line=AIM, seconds=4
        )
