"""Questions on the index γ, the bands and the exchanges."""

import numpy as np
from numpy.random import Generator

from edu_ga.story.questions import Case, Drawn
from edu_ga.topics.fuzzy.views.quiz_cases import Line, choice, facts, sum_to_work, wrong_line

ENDS = np.array([25, 500, 20])  # the worst risk, and the limits of price and mass
COLUMNS = ["", "risk", "price", "mass"]
BANDS: list[str | float] = ["band", "5 to 25", "400 to 500", "16 to 20"]


def options(rng: Generator, count: int) -> list[list[int]]:
    rows: list[list[int]] = (rng.integers((1, 2, 2), (10, 11, 9), (count, 3)) * (1, 25, 1)).tolist()
    return rows


def first_rank(rng: Generator) -> Case | None:
    rows = options(rng, 3)
    gammas = (rows / ENDS).sum(axis=1)
    best = int(gammas.argmin())
    if np.diff(np.sort(gammas)).min() < 0.04 or best == np.argmin([row[1] for row in rows]):
        return None
    named: list[list[str | float]] = [[name, *row] for name, row in zip("ABC", rows, strict=True)]
    stage = facts(COLUMNS, *named, ["limit or worst", *ENDS.tolist()])
    wrong = {
        name: f"Its γ is {gamma:.2f}. No one quantity decides: add up all three shares, and take the lowest."
        for name, gamma in zip("ABC", gammas, strict=True)
        if name != "ABC"[best]
    }
    why = (
        f"Its γ is the lowest: {' + '.join(f'{v}/{end}' for v, end in zip(rows[best], ENDS, strict=True))} "
        f"= {gammas[best]:.2f}."
    )
    return choice("Which of these three frames has rank 1?", stage, "ABC"[best], why, wrong, typed=True)


def a_score(rng: Generator) -> Case | None:
    """Price is short, and mass is short, inside or over."""
    old: list[int] = (rng.integers((5, 2, 3), (10, 5, 7)) * (1, 25, 1)).tolist()
    new = [
        old[0] - int(rng.integers(1, 5)),
        old[1] + 25 * int(rng.integers(5, 10)),
        old[2] + int(rng.integers(1, 4)),
    ]
    mass, (risk, price, weight) = int(rng.choice([14, 18, 22])), np.subtract(new, old) / ENDS
    sign = {14: 1, 18: 0, 22: -1}[mass]
    key, rule = (
        price + sign * weight,
        {1: "is short, so a rise counts", 0: "is inside, so it does not count", -1: "is over, so a fall counts"}[
            sign
        ],
    )
    wrong = [(price + other * weight, f"Mass {rule}.") for other in (1, 0, -1) if other != sign]
    wrong.append((key - risk, "Risk is inside its band, so it plays no part in the score."))
    if min(key, risk + price + weight, *(value for value, _ in wrong)) <= 0:
        return None
    stage = facts(COLUMNS, BANDS, ["totals now", 18, 350, mass], ["this frame", *old], ["next rank", *new])
    terms = {1: f" + ({new[2]} − {old[2]}) / 20", 0: "", -1: f" + ({old[2]} − {new[2]}) / 20"}[sign]
    working = f"Mass {rule}: ({new[1]} − {old[1]}) / 500{terms}"
    return sum_to_work("What does exchanging the frame for its next rank score?", stage, key, working, wrong)


def wrong_gamma(rng: Generator) -> Case | None:
    risk, price, mass = options(rng, 1)[0]
    stage = facts(
        COLUMNS, ["this frame", risk, price, mass], ["target", 5, 400, 16], ["limit or worst", *ENDS.tolist()]
    )
    return wrong_line(
        rng,
        stage,
        [
            Line(
                "risk's share of γ",
                (f"{risk} / 25", risk / 25),
                (f"1 − {risk} / 25", 1 - risk / 25),
                "γ adds up what an option uses, so more risk adds more.",
            ),
            Line(
                "price's share of γ",
                (f"{price} / 500", price / 500),
                (f"{price} / 400", price / 400),
                "A value is divided by its limit, not by its target.",
            ),
            Line(
                "mass's share of γ",
                (f"{mass} / 20", mass / 20),
                (f"{mass} / (20 − 16)", mass / 4),
                "A value is divided by its limit, not by its band's width.",
            ),
        ],
    )


def wrong_residual(rng: Generator) -> Case | None:
    risk, price, mass = (int(value) for value in rng.integers((8, 8, 21), (22, 15, 26)) * (1, 25, 1))
    return wrong_line(
        rng,
        facts(COLUMNS, BANDS, ["totals now", risk, price, mass]),
        [
            Line(
                "risk's distance from its band",
                ("it is inside", 0),
                (f"{risk} − 5", risk - 5),
                "Anywhere from the ideal to the worst is inside.",
            ),
            Line(
                "price's distance from its band",
                (f"400 − {price}", 400 - price),
                (f"500 − {price}", 500 - price),
                "Measure to the band's nearer end.",
            ),
            Line(
                "mass's distance from its band",
                (f"{mass} − 20", mass - 20),
                (f"{mass} − 16", mass - 16),
                "A total is over only by what lies past the far end.",
            ),
        ],
    )


def why_it_leaves(rng: Generator) -> Case:
    price = 25 * int(rng.integers(11, 16))
    return choice(
        "This bicycle has satisfaction 1. Why does the method exchange a part all the same?",
        facts(COLUMNS, BANDS, ["totals now", 5, price, 16]),
        "It goes on until every total is inside its band.",
        "A price short of its band counts as money unspent, however good the design already is.",
        {
            "Its risk lies outside its band.": "Both ends of a band count as inside.",
            "A price below its target is past a limit.": "The limit is the band's upper end.",
            "It must try every rank once.": "It stops as soon as all totals are inside, and sees few options.",
        },
    )


def why_divide(rng: Generator) -> Case:
    return choice(
        "Why does γ divide each value by its limit before adding?",
        facts(COLUMNS, ["this frame", *options(rng, 1)[0]], ["limit or worst", *ENDS.tolist()]),
        "It makes euros, grams and risk fit to add.",
        "Undivided, the price in euros would swamp the other two.",
        {
            "It applies the goal's and constraints' weights.": "γ uses no weights at all.",
            "It turns each value into a membership.": "A membership is of a total, and needs a target.",
            "It checks that no limit is broken.": "Only the totals over all parts can show that.",
        },
    )


QUIZ = [
    Drawn("mistake", wrong_gamma),
    Drawn("step", first_rank),
    Drawn("why", why_divide),
    Drawn("mistake", wrong_residual),
    Drawn("step", a_score),
    Drawn("why", why_it_leaves),
]
