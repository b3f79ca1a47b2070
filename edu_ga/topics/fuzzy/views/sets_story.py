"""The story of §4.2: its steps, its named moments, its tour and its clip."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial

from edu_ga.story.model import Intro, Moment, Stop, Story
from edu_ga.story.replacement import BEFORE_AFTER, before_after, shows
from edu_ga.topics.fuzzy.views.named import Named, example, illustration, tour_of_names
from edu_ga.topics.fuzzy.views.sets_illustrations import demand
from edu_ga.topics.fuzzy.views.sets_steps import ALPHAS, SetsSteps
from edu_ga.wording import number

OUTLINE = ["give each x its memberships", "merge them into one score", "choose the x that scores best"]


class SetsNarrator(SetsSteps):
    def story(self) -> Story:
        intro = Intro(
            f"The shops want about {demand(self.goal)} of bread a day, but the baker can manage only about "
            f"{demand(self.constraint)}. Fuzzy sets say what 'about' means, and find a compromise.",
            "Drag the round handles to move a set or change its tolerance, "
            "and watch each rule's best amount follow.",
        )
        last, named = len(self.steps) - 1, self.named()
        stops = [
            ("problem", "The problem"), ("crisp", "Crisp limits"), ("membership", "A membership"),
            ("cut", "An α-cut"), ("and-or", "And, or, not"), ("and", "And"),
            ("min", "Max-min"), ("levels", "The highest level that both reach"),
            ("weighted-sum", "The weighted sum"), ("decisions", "Three rules"),
        ]  # fmt: skip
        return Story(
            self.recording, last + 1, self.moment, (last,), intro=intro, named=named,
            tour=lambda: tour_of_names(named, stops), clip=self.clip,
        )  # fmt: skip

    def moment(self, index: int, focus: Hashable) -> Moment:
        """One curve does not turn into the next, so each replaces the one before. Only the α-cut slides."""
        moment = self.steps[index]()
        subject = "cut" if moment.label.startswith("Cut") else moment.label
        return replace(moment, stage=shows(moment.stage, subject, marked=False))

    def named(self) -> Named:
        drawn: dict[str, tuple[str, Callable[[], Moment], int]] = {
            "problem": ("what the shops and the baker want", self.problem, 0),
            "crisp": ("the two as all-or-nothing limits", self.crisp, 0),
            "constraint": ("a membership in the constraint, worked", partial(self.membership, self.constraint), 0),
            "goal": ("a membership in the goal, worked", partial(self.membership, self.goal), 0),
            "halfway": ("the amount midway between the targets, worked", self.halfway, 0),
            "and-or": ("and, or and not at one amount", self.and_or, 1),
            "min": ("the min rule's best amount, worked", partial(self.decision, "min"), 2),
            "levels": ("the highest level at which both α-cuts meet", self.levels, 2),
            "tie": ("two amounts with the same min, and their products", self.tie, 1),
            "product": ("the product's best amount, worked", partial(self.decision, "product"), 2),
            "weighted-sum": ("the weighted sum's best amount, worked", partial(self.decision, "convex"), 2),
            "choices": ("what each rule gives each side", self.choices, 2),
            "ramps": ("the goal and the constraint as fuzzy sets", self.ramps, 0),
            "compromise": ("the best amount by the min rule", self.compromise, 2),
            BEFORE_AFTER: ("crisp limits beside fuzzy ones", self.crisp_and_fuzzy, 2),
        }
        named = {name: illustration(meaning, make, OUTLINE, line) for name, (meaning, make, line) in drawn.items()}
        return {
            **named,
            "membership": example("a set, read at a few amounts", (0,)),
            "cut": example("an α-cut", (5,)),
            "and": example("the intersection", (3 + len(ALPHAS),)),
            "decisions": example("the three rules together", (len(self.steps) - 1,)),
        }

    def ramps(self) -> Moment:
        caption = "With a tolerance, the goal and the constraint each fade from 1 to 0."
        return Moment("Fuzzy: a matter of degree", caption, self.plain.panel("Fuzzy: a matter of degree"))

    def compromise(self) -> Moment:
        best = self.maximiser("min")
        caption = f"Judged by its lower membership, the best amount scores {best.height:.2f}."
        return Moment(
            "A compromise",
            caption,
            replace(self.plain, results=["min"], probes=[best]).panel("Fuzzy: a matter of degree"),
        )

    def crisp_and_fuzzy(self) -> Moment:
        crisp = "some amounts suit" if self.goal.target <= self.constraint.target else "no amount suits"
        x, height, _, _ = self.maximiser("min")
        fuzzy = f"{number(x, 3)} kg meets both to {height:.2f} or more" if height else "still none does"
        return before_after(self.crisp().stage, self.compromise().stage, f"Crisp: {crisp} both. Fuzzy: {fuzzy}.")

    def clip(self) -> list[Stop]:
        return [
            Stop("crisp", "A crisp goal and a crisp constraint: all or nothing."),
            Stop("ramps", "Fuzzy ones fade, and are met to a degree."),
            Stop(
                "levels/1",
                "Raise the level that both must reach, until one amount is left."
                * bool(self.maximiser("min").height),
            ),
            Stop("levels/2", seconds=1.5),
            Stop("levels/3", seconds=2),
            Stop(BEFORE_AFTER, self.crisp_and_fuzzy().caption),
        ]
