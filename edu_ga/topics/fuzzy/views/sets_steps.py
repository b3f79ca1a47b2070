"""The steps of §4.2: three kinds of set, the α-cut, seven operations, and three decisions."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from edu_ga.recording.model import Recording
from edu_ga.scene.sketch import Table
from edu_ga.scene.table import draw_table
from edu_ga.story.model import Moment, Panel, Question
from edu_ga.topics.fuzzy.methods.sets import DECISIONS, HIGH, LOW, OPERATIONS, alpha_cut
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.topics.fuzzy.views.memberships import in_words, membership_question
from edu_ga.topics.fuzzy.views.sets_decisions import SetsDecisions
from edu_ga.topics.fuzzy.views.sets_plot import SHOWN_AS, Probe, SetsPlot
from edu_ga.wording import number

ALPHAS = (0.2, 0.4, 0.6, 0.8, 1.0)
SETS_CODE = [
    "about at most:  a ramp down",
    "about at least: a ramp up",
    "about equal:    a peak",
    "α-cut: membership ≥ α",
]
# For each result: its formula in the goal's membership g and the constraint's c, and what it means.
TOLD = {
    "intersection": ("min({g}, {c})", "Intersection is 'and': an amount is only as good as its lower membership."),
    "union": ("max({g}, {c})", "Union is 'or': an amount is as good as its higher membership."),
    "complement": (
        "1 − {g}",
        "The complement is 'not'. Unlike a crisp set, a fuzzy one overlaps its opposite along its ramp.",
    ),
    "algebraic product": (
        "{g} × {c}",
        "The algebraic product is a stricter 'and', in which both memberships always count.",
    ),
    "algebraic sum": (
        "{g} + {c} − {g}×{c}",
        "The algebraic sum is a more generous 'or', in which both always count.",
    ),
    "bounded product": (
        "max(0, {g}+{c}−1)",
        "The bounded product is the strictest 'and': it is 0 unless the two add up to more than 1.",
    ),
    "bounded sum": (
        "min(1, {g}+{c})",
        "The bounded sum is the most generous 'or': the two are added, and capped at 1.",
    ),
    "min": ("min({g}, {c})", "The min decision judges an amount by its lower membership."),
    "convex": (
        "{w}×{g} + {v}×{c}",
        "The convex decision is a weighted sum, so one membership can make up for the other.",
    ),
    "product": ("{g} × {c}", "The product decision multiplies the two, so a shortfall in either costs."),
}


class SetsSteps(SetsDecisions):
    def __init__(self, recording: Recording) -> None:
        super().__init__(recording)
        self.steps: list[Callable[[], Moment]] = [
            *(
                partial(self.one_set, wish, line)
                for line, wish in enumerate((self.constraint, self.goal, self.equal))
            ),
            *(partial(self.cut, alpha) for alpha in ALPHAS),
            *(partial(self.result, name) for name in (*OPERATIONS, *DECISIONS)),
            self.compared,
        ]

    def one_set(self, wish: Criterion, line: int) -> Moment:
        plot, label = SetsPlot(self.curves, [wish]), SETS_CODE[line].split(":")[0].capitalize()
        opening = ("The constraint is", "The goal is", "A set can also be")[line]
        hint = (" Each x belongs to a degree from 0 to 1.", " Drag a handle to change it.", "")[line]

        def reading(share: float) -> Moment:
            x = min(max(round(wish.limit + share * (wish.target - wish.limit)), LOW), HIGH)
            height = float(wish.membership(x))
            how = f"{number(wish.margin(x))} / {number(wish.width)} = " * (0 < height < 1)
            where = (
                "is at or past the limit" if not height else "meets it fully" if height == 1 else "lies on the ramp"
            )
            return Moment(
                f"x = {x}", f"An amount of {x} kg {where}, so its membership is {how}{height:.2f}.",
                replace(plot, probes=[self.probe(wish, x)]).panel(label), seconds=2.5,
                before=lambda: plot.panel(label),
                question=lambda: membership_question(replace(wish, name="amount"), x, plot.panel(label)),
            )  # fmt: skip

        return Moment(
            label, f"{opening} {in_words(wish)}.{hint}", plot.panel(label), code=SETS_CODE, line=line, seconds=3.5,
            inside=lambda: [reading(share) for share in (1, 0.7, 0.2, -0.2)],
        )  # fmt: skip

    def cut(self, alpha: float) -> Moment:
        plot, wish = SetsPlot(self.curves, [self.equal], alpha=alpha), self.equal

        def stretch(level: float) -> str:
            return " to ".join(dict.fromkeys(number(x) for x in alpha_cut(wish, level)))

        answer, *wrong = dict.fromkeys(stretch(level) for level in (alpha, 1 - alpha, 0, 1))
        caption = (
            f"The α-cut is the crisp set of all x with membership {number(alpha)} or more: {answer}. The higher "
            "α, the fewer x it holds."
        )
        asked = Question(
            f"The set is {in_words(wish)}. Which x have a membership of {number(alpha)} or more?", answer, wrong
        )
        return Moment(
            f"Cut at α = {number(alpha)}",
            caption,
            plot.panel("An α-cut", answer),
            code=SETS_CODE,
            line=3,
            seconds=1.2,
            before=lambda: replace(plot, alpha=None).panel("An α-cut"),
            question=lambda: asked if wrong and alpha == 0.6 else None,
        )

    def formula(self, name: str, g: str = "g", c: str = "c") -> str:
        return TOLD[name][0].format(g=g, c=c, w=number(self.goal.weight, 2), v=number(1 - self.goal.weight, 2))

    def result(self, name: str) -> Moment:
        family = list(DECISIONS if name in DECISIONS else OPERATIONS)
        label = f"{name.capitalize()} decision" if name in DECISIONS else name.capitalize()
        code = [
            f"{each.replace('algebraic', 'alg.').replace('bounded', 'bnd.')}: {self.formula(each)}"
            for each in family
        ]
        plot, caption = replace(self.both, results=[name]), TOLD[name][1]
        if name in DECISIONS:
            x, height, _, _ = best = self.maximiser(name)
            plot = replace(plot, probes=[best])
            caption += (
                f" It is highest, {height:.2f}, at x = {number(x, 3)}."
                if height
                else " No amount meets both at all."
            )
        else:
            caption += " Here g is the goal's membership, and c the constraint's." * (name == family[0])
        xs = dict.fromkeys(map(self.between, (0.2, 0.5, 0.8)))
        return Moment(
            label, caption, plot.panel(label, self.formula(name)), code=code, line=family.index(name), seconds=3.5,
            before=lambda: self.both.panel(label, self.formula(name)),
            inside=lambda: [self.worked(name, family, x, label) for x in xs],
        )  # fmt: skip

    def worked(self, name: str, family: list[str], x: int, label: str) -> Moment:
        at = round((x - LOW) / (HIGH - LOW) * (len(self.curves[name]) - 1))
        g, c = (number(self.curves[each][at], 4) for each in ("goal", "constraint"))
        answer, *wrong = dict.fromkeys(f"{self.curves[each][at]:.2f}" for each in (name, *family))
        facts = f"At x = {x} the goal is met to degree {g}, and the constraint to {c}."
        asked = Question(
            f"{facts} What is the {label.lower()} there?", answer, wrong[:3], self.both.panel("The two sets")
        )
        given = [self.probe(each, x) for each in self.both.sets]
        plot = replace(self.both, results=[name], probes=[Probe(x, self.curves[name][at], name, answer)])
        caption = f"{facts} So {self.formula(name, g, c)} gives {answer}."
        return Moment(
            f"x = {x}",
            caption,
            plot.panel(label, self.formula(name)),
            question=lambda: asked if wrong else None,
            before=lambda: replace(self.both, probes=given).panel(label, self.formula(name)),
            seconds=3,
        )

    def compared(self) -> Moment:
        best = [self.maximiser(name)._replace(label="") for name in DECISIONS]
        table = Table(
            "The best amounts",
            ["decision", "x", "score"],
            [[SHOWN_AS.get(name, name), number(x, 3), f"{height:.2f}"] for x, height, name, _ in best],
        )
        caption = (
            f"The product never lies above the min, nor the min above the weighted sum. Their best amounts are "
            f"{number(best[2].x, 3)}, {number(best[0].x, 3)} and {number(best[1].x, 3)}. Drag a handle to "
            "see them move."
        )
        return Moment(
            "Three decisions",
            caption,
            replace(self.both, results=list(DECISIONS), probes=best).panel("Three decisions"),
            side=[
                Panel("best", table.title, lambda canvas, box: draw_table(canvas, box, table), table=lambda: table)
            ],
            code=[*(f"{name}: {self.formula(name)}" for name in DECISIONS), "choose the x that is highest"],
            line=3,
            before=lambda: self.both.panel("Three decisions"),
            seconds=5,
        )
