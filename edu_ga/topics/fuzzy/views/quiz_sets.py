"""Questions on memberships and the three decisions, each on a goal and a constraint drawn afresh."""

from numpy.random import Generator

from edu_ga.story.model import Panel
from edu_ga.story.questions import Case, Drawn
from edu_ga.topics.fuzzy.methods.sets import maximiser
from edu_ga.topics.fuzzy.model import Criterion
from edu_ga.topics.fuzzy.views.memberships import worked_membership
from edu_ga.topics.fuzzy.views.quiz_cases import Line, choice, facts, sum_to_work, wrong_line


def pair(rng: Generator) -> tuple[Criterion, Criterion, int, Panel]:
    """A goal and a constraint whose ramps overlap, an amount on both ramps, and their table."""
    goal = Criterion("goal", 10 * int(rng.integers(8, 11)), 10 * int(rng.integers(0, 3)), True)
    constraint = Criterion("constraint", 10 * int(rng.integers(3, 5)), 10 * int(rng.integers(6, 8)), False)
    rows: list[list[str | float]] = [[each.name, each.target, each.limit] for each in (goal, constraint)]
    x = int(rng.integers(int(constraint.target) + 2, int(constraint.limit) - 1))
    return goal, constraint, x, facts(["", "target", "limit"], *rows)


def score_of_an_amount(rng: Generator) -> Case | None:
    goal, constraint, x, stage = pair(rng)
    g, c = float(goal.membership(x)), float(constraint.membership(x))
    wrong = [
        (max(g, c), "That is the happier side. Max-min scores an amount by its lower membership."),
        (g * c, "That is the product rule's score."),
        ((g + c) / 2, "That is the weighted sum, with equal weights."),
    ]
    working = f"The lower membership is {worked_membership(goal if g < c else constraint, x).partition(' = ')[0]}"
    return sum_to_work(f"What does max-min score the amount {x}?", stage, min(g, c), working, wrong)


def best_amount(rng: Generator) -> Case | None:
    goal, constraint, _, stage = pair(rng)
    wrong = [
        ((goal.target + constraint.target) / 2, "Halfway between the targets ignores how steep each ramp is."),
        ((goal.limit + constraint.limit) / 2, "Halfway between the limits is where the product peaks."),
        (constraint.target, "There the constraint is fully met, but the goal is worse off than it need be."),
    ]
    if min(abs(maximiser("min", goal, constraint)[0] - value) for value, _ in wrong) < 2:
        return None
    working = (
        f"The ramps cross where (x − {goal.limit}) / {goal.width} equals "
        f"({constraint.limit} − x) / {constraint.width}, so x"
    )
    return sum_to_work(
        "Which amount does max-min choose?", stage, maximiser("min", goal, constraint)[0], working, wrong, 1
    )


def wrong_membership(rng: Generator) -> Case | None:
    goal, constraint, x, stage = pair(rng)
    past, top, end, width = (
        int(constraint.limit + rng.integers(3, 9)),
        constraint.target,
        constraint.limit,
        constraint.width,
    )
    return wrong_line(
        rng,
        stage,
        [
            Line(
                f"goal at {x}",
                (f"({x} − {goal.limit}) / {goal.width}", goal.membership(x)),
                (f"({goal.target} − {x}) / {goal.width}", 1 - goal.membership(x)),
                "A membership is measured from the limit.",
            ),
            Line(
                f"constraint at {x}",
                (f"({end} − {x}) / {width}", constraint.membership(x)),
                (f"({end} − {x}) / {end}", (end - x) / end),
                f"Divide by the ramp's width, from {top} to {end}.",
            ),
            Line(
                f"constraint at {past}",
                ("off the ramp", constraint.membership(past)),
                (f"({past} − {end}) / {width}", (past - end) / width),
                "Past the limit, a membership stays at 0.",
            ),
        ],
    )


def wrong_rule(rng: Generator) -> Case | None:
    g, c, w = (int(tenths) / 10 for tenths in rng.integers(2, 10, 3))
    v, stage = round(1 - w, 1), facts(["", "membership", "weight"], ["goal", g, w], ["constraint", c, 1 - w])
    return wrong_line(
        rng,
        stage,
        [
            Line(
                "max-min's score",
                (f"the {'goal' if g < c else 'constraint'}'s", min(g, c)),
                (f"the {'constraint' if g < c else 'goal'}'s", max(g, c)),
                "Max-min scores by the lower membership.",
            ),
            Line(
                "product",
                (f"{g} × {c}", g * c),
                (f"{w} × {g} × {v} × {c}", w * g * v * c),
                "The product uses no weights.",
            ),
            Line(
                "weighted sum",
                (f"{w} × {g} + {v} × {c}", w * g + v * c),
                (f"{v} × {g} + {w} × {c}", v * g + w * c),
                "Each membership takes its own weight.",
            ),
        ],
    )


def why_a_target(rng: Generator) -> Case:
    return choice(
        "Why need only the two targets be tried for the best weighted sum?",
        pair(rng)[3],
        "Only there can the sum turn down.",
        "Along a straight piece the best is at an end, and only at a target does the slope get less.",
        {
            "Both memberships are 1 there.": "At one side's target the other is still on its ramp, or at 0.",
            "The ramps cross there.": "They cross between the targets, which is max-min's answer.",
            "The weights add up to 1.": "Doubling both weights would leave the best amount where it is.",
        },
    )


def why_it_moves(rng: Generator) -> Case:
    return choice(
        "The constraint's limit is raised by 10. How does max-min's answer move, and why?",
        pair(rng)[3],
        "Up by less than 10: the crossing moves.",
        "At the old answer the goal is now the worse-off side, so a larger amount is fairer.",
        {
            "Not at all: the targets are the same.": "A limit is one end of a ramp, so the crossing moves.",
            "Down: a wider ramp counts for more.": "A wider ramp is more lenient, so that side gives way more.",
            "Up by 10: it follows the limit.": "The ramp's top stays put, so the crossing moves less.",
        },
    )


QUIZ = [
    Drawn("step", score_of_an_amount),
    Drawn("mistake", wrong_membership),
    Drawn("step", best_amount),
    Drawn("why", why_it_moves),
    Drawn("mistake", wrong_rule),
    Drawn("why", why_a_target),
]
