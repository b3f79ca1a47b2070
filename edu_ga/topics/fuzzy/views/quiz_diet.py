"""Questions on weights from judgements, satisfaction and TOPSIS."""

import math

from numpy.random import Generator

from edu_ga.story.model import Panel
from edu_ga.story.questions import Case, Drawn
from edu_ga.topics.fuzzy.methods import ahp
from edu_ga.topics.fuzzy.views.quiz_cases import Line, choice, facts, sum_to_work, wrong_line
from edu_ga.topics.fuzzy.views.weights import fraction

NAMES = ("price", "salt", "iron")


def judged(rng: Generator) -> tuple[list[list[float]], Panel]:
    a, b = (int(value) for value in rng.integers(2, 5, 2))
    c = int(rng.integers(max(a, b) + 1, 10))
    matrix: list[list[float]] = [[1, a, c], [1 / a, 1, b], [1 / c, 1 / b, 1]]
    rows = [[name, *map(fraction, row)] for name, row in zip(NAMES, matrix, strict=True)]
    return matrix, facts(["", *(f"against {name}" for name in NAMES)], *rows)


def a_weight(rng: Generator) -> Case | None:
    matrix, stage = judged(rng)
    roots, products = ahp.row_means(matrix), [math.prod(row) for row in matrix]
    wrong = [
        (products[0] / sum(products), "That shares out the rows' products. Take each cube root first."),
        (roots[0], "That is the row's cube root. Divide it by the sum of all three roots."),
        (ahp.weights(matrix)[2], "That is iron's weight. A cell says how much more its row matters."),
    ]
    working = f"Its row's cube root over the sum of the roots: {roots[0]:.3f} / {roots.sum():.3f}"
    return sum_to_work("What weight do these judgements give price?", stage, ahp.weights(matrix)[0], working, wrong)


def a_closeness(rng: Generator) -> Case | None:
    x, y = (int(value) for value in rng.integers((2, 2), (9, 7)))
    near, far = math.dist((x, y), (1, 1)), math.dist((x, y), (12, 8))
    stage = facts(
        ["", "scaled price", "scaled salt"],
        ["ideal", 0.01, 0.01],
        ["diet", x / 100, y / 100],
        ["worst", 0.12, 0.08],
    )
    wrong = [
        (near / (near + far), "That is 0 at the ideal. The distance to the worst goes on top."),
        (far / near, "Divide by the sum of both distances, so that closeness lies from 0 to 1."),
        (far**2 / (near**2 + far**2), "Those are squared distances. Take the square roots first."),
    ]
    working = f"To worst over both distances: {far / 100:.4f} / ({near / 100:.4f} + {far / 100:.4f})"
    return sum_to_work("What is the diet's closeness?", stage, far / (near + far), working, wrong)


def wrong_share(rng: Generator) -> Case | None:
    price, salt, iron = (int(value) for value in rng.integers((5, 1, 9), (13, 3, 12)))
    stage = facts(
        ["", "this diet", "ideal", "target", "worst or limit"],
        ["price", price, 2, 4, 14],
        ["salt", salt, 0, 3, 9],
        ["iron", iron, "–", 12, 8],
    )
    return wrong_line(
        rng,
        stage,
        [
            Line(
                "price's membership",
                (f"(14 − {price}) / 10", (14 - price) / 10),
                (f"(14 − {price}) / 12", (14 - price) / 12),
                "A goal's ramp runs from its worst to its target, not to its ideal.",
            ),
            Line(
                "salt's membership",
                ("off the ramp", 1),
                (f"(9 − {salt}) / 6", (9 - salt) / 6),
                "Beating a target earns no more than 1.",
            ),
            Line(
                "iron's membership",
                (f"({iron} − 8) / 4", (iron - 8) / 4),
                (f"{iron} / 12", iron / 12),
                "A membership is measured from the limit, not from 0.",
            ),
        ],
    )


def wrong_topsis(rng: Generator) -> Case | None:
    a, b = (int(value) for value in rng.integers((3, 6), (6, 10)))
    stage = facts(
        ["", "diet A", "diet B", "ideal", "worst", "weight"],
        ["price", a, b, 2, 10, 0.4],
        ["salt", b, a, 1, 12, 0.2],
    )
    price, salt = math.hypot(a, b, 2, 10), math.hypot(b, a, 1, 12)
    return wrong_line(
        rng,
        stage,
        [
            Line(
                "length of price",
                (f"√({a}² + {b}² + 2² + 10²)", price),
                (f"√({a}² + {b}²)", math.hypot(a, b)),
                "A length counts the ideal and the worst too.",
            ),
            Line(
                "length of salt",
                (f"√({b}² + {a}² + 1² + 12²)", salt),
                (f"{b} + {a} + 1 + 12", a + b + 13),
                "A length is the root of the sum of squares.",
            ),
            Line(
                "A's scaled salt",
                (f"{b} / length × 0.2", b / salt * 0.2),
                (f"{b} / length × 0.4", b / salt * 0.4),
                "Each goal is scaled by its own weight.",
            ),
        ],
    )


def why_scale(rng: Generator) -> Case:
    low, high = (int(value) for value in rng.integers((2, 6), (5, 10)))
    return choice(
        "Why does TOPSIS divide each goal's values by their length?",
        facts(["", "price, euros", "salt, mg"], ["diet A", low, 300 * high], ["diet B", high, 300 * low]),
        "Otherwise the choice of units would decide.",
        "In milligrams, salt would make up nearly all of each distance. In grams it would hardly count.",
        {
            "So that no weights are needed.": "The weights are still applied, just afterwards.",
            "To turn each value into a membership.": "A membership needs a target, and TOPSIS uses none.",
            "To rule out diets that break a constraint.": "Every candidate keeps the constraints already.",
        },
    )


def why_insisting_costs(rng: Generator) -> Case:
    best, loss = (int(value) / 100 for value in rng.integers((80, 2), (95, 12)))
    return choice(
        "Why can insisting on a goal never raise the satisfaction?",
        facts(["", "satisfaction"], ["compromise", best], ["salt first", best - loss]),
        "The compromise was already the best of all diets.",
        "Insisting only narrows the choice, and the best of fewer diets cannot be better.",
        {
            "That goal's weight is taken from the others.": "The weights stay; a condition is added.",
            "It always breaks a constraint.": "A diet that breaks a constraint is never a candidate.",
            "That goal's membership no longer counts.": "It counts, and is 1. It is the others that pay.",
        },
    )


QUIZ = [
    Drawn("step", a_weight),
    Drawn("mistake", wrong_share),
    Drawn("why", why_insisting_costs),
    Drawn("mistake", wrong_topsis),
    Drawn("why", why_scale),
    Drawn("step", a_closeness),
]
