"""The bakery's three decisions, worked out and compared."""

from dataclasses import replace

import numpy as np

from edu_ga.scene.sketch import Cell, Table
from edu_ga.story.model import Moment, Panel
from edu_ga.topics.fuzzy.methods.sets import DECISIONS, alpha_cut, maximiser
from edu_ga.topics.fuzzy.views.sets_illustrations import SetsIllustrations
from edu_ga.topics.fuzzy.views.sets_plot import SHOWN_AS, ink_of
from edu_ga.topics.fuzzy.views.working import answer, heading, table_panel, worked
from edu_ga.wording import number

SUITS = {
    "min": "neither may be let down",
    "product": "every gain should count",
    "convex": "gains make up for losses",
}


class SetsDecisions(SetsIllustrations):
    def tie(self) -> Moment:
        """The two ends of one α-cut, which the min cannot tell apart."""
        alpha = self.maximiser("min").height * 5 / 6
        xs = sorted((alpha_cut(self.goal, alpha)[0], alpha_cut(self.constraint, alpha)[1]))
        pairs = [[float(each.membership(x)) for each in self.both.sets] for x in xs]
        plot = replace(
            self.plain, probes=[self.probe(each, x)._replace(label="") for x in xs for each in self.both.sets]
        )

        def stage(known: bool) -> Panel:
            lines: list[str | Cell] = []
            for x, (g, c) in zip(xs, pairs, strict=True):
                lines += [Cell(f"{number(x, 3)} kg", bold=True), f"min({g:.2f}, {c:.2f}) = {min(g, c):.2f}"]
                lines += [answer(f"{g:.2f} × {c:.2f} = {g * c:.3f}" if known else "")]
            return worked(plot.panel(""), lines, 0.34)

        caption = "The min looks only at the lower membership. In the product, the higher one counts too."
        return Moment("A tie", caption, stage(True), before=lambda: stage(False), seconds=4)

    def levels(self) -> Moment:
        """Zimmermann's view of the min decision: the highest level at which the two α-cuts still meet."""
        top = self.maximiser("min").height

        def level(alpha: float) -> Moment:
            low, high = alpha_cut(self.goal, alpha)[0], alpha_cut(self.constraint, alpha)[1]
            both = f"{number(low, 3)} to {number(high, 3)}" if high - low > 1e-6 else f"only {number(low, 3)}"
            both = both if high - low > -1e-6 and alpha <= top + 1e-9 else "no x"
            lines = [
                heading(f"Membership {number(alpha, 3)} or more"),
                Cell(f"goal: x ≥ {number(low, 3)}", ink_of("goal"), bold=True),
                Cell(f"constraint: x ≤ {number(high, 3)}", ink_of("constraint"), bold=True),
                answer(f"both: {both}"),
            ]
            stage = worked(replace(self.plain, alpha=alpha).panel(""), lines, 0.28)
            caption = f"Met to {number(alpha, 3)} or more, the goal and the constraint leave {both}."
            return Moment(f"α = {number(alpha, 3)}", caption, stage, seconds=2.5)

        alphas = [top / 3, 2 * top / 3, top] if top else [0.2]
        return replace(level(alphas[-1]), label="Raising the level", inside=lambda: list(map(level, alphas)))

    def decision(self, name: str) -> Moment:
        x, height, _, _ = best = self.maximiser(name)
        g, c = (f"{each.membership(x):.2f}" for each in self.both.sets)
        w, v, title = number(self.goal.weight, 3), number(1 - self.goal.weight, 3), SHOWN_AS.get(name, name)
        rule = {"min": "min({}, {})", "product": "{} × {}", "convex": f"{w} × {{}} + {v} × {{}}"}[name]
        opening: list[str | Cell] = [Cell(f"score = {rule.format('goal', 'constraint')}", ink_of(name), bold=True)]
        goal, constraint, plot = (
            self.goal,
            self.constraint,
            replace(self.plain, results=[name], probes=[best] * (height > 0)),
        )
        if name == "min" and 0 < height < 1 and g == c:
            opening += [
                heading("is highest where the ramps cross:"),
                f"(x − {number(goal.limit)}) / {number(goal.width)} = "
                f"({number(constraint.limit)} − x) / {number(constraint.width)}",
            ]
        elif name == "product" and height and x == (goal.limit + constraint.limit) / 2:
            opening += [
                heading("ramp × ramp is the dashed parabola,"),
                heading("0 at each limit, highest midway:"),
                f"({number(goal.limit)} + {number(constraint.limit)}) / 2 = {number(x)}",
            ]
            plot = replace(plot, parabola=True)
        elif name == "convex":
            opening += [heading("can peak only at a target, so try both:")]
            for at in sorted({goal.target, constraint.target} - {x}):
                shares = [float(each.membership(at)) for each in self.both.sets]
                value = DECISIONS[name](shares[0], shares[1], goal.weight)
                opening += [f"x = {number(at)}: {rule.format(*(f'{share:.2f}' for share in shares))} = {value:.2f}"]
        result = answer(
            f"x = {number(x, 3)}: {rule.format(*(number(each.membership(x)) for each in self.both.sets))} "
            f"= {number(height)}"
        )
        result = result if height else answer("0 everywhere: no best x")
        stage = worked(plot.panel(""), [*opening, result], 0.42)
        caption = (
            f"The {title} is highest at {number(x, 3)} kg, which meets the goal to {g} and the constraint to {c}."
        )
        asked = worked(self.plain.panel(""), [*opening[:1], answer("best x = ?")], 0.42)
        caption = caption if height else f"The {title} is 0 everywhere: no amount meets both at all."
        return Moment(title.capitalize(), caption, stage, before=lambda: asked, seconds=4)

    def choices(self) -> Moment:
        rows: list[list[str | Cell]] = []
        for name, suits in SUITS.items():
            x = self.maximiser(name).x
            shares = [float(each.membership(x)) for each in self.both.sets]
            met = [Cell(f"{share:.2f}", None if share else "bad") for share in shares]
            rows.append(
                [
                    Cell("max-min" if name == "min" else SHOWN_AS.get(name, name), ink_of(name), bold=True),
                    suits,
                    number(x, 3),
                    *met,
                ]
            )
        eager = maximiser("convex", replace(self.goal, weight=0.8), self.constraint)[0]
        halfway = (self.goal.target + self.constraint.target) / 2
        for rule, suits, x in (
            ("weighted sum, 0.8", "one side comes first", eager),
            ("halfway", "ramps are equally steep", halfway),
        ):
            rows.append([rule, suits, number(x, 3), *(f"{each.membership(x):.2f}" for each in self.both.sets)])
        table = Table("", ["rule", "use it when", "best kg", "shops", "baker"], rows)
        poorer = np.minimum(*(each.membership(self.maximiser("min").x) for each in self.both.sets))
        caption = (
            f"The rule is a choice of what matters. No rule gives the worse-off side more than min's {poorer:.2f}."
        )
        return Moment("Which rule?", caption, table_panel("choices", table), seconds=5)
