"""Questions on the two kinds of switch, and on the climb."""

import math

from numpy.random import Generator

from edu_ga.story.model import Panel
from edu_ga.story.questions import Case, Drawn
from edu_ga.topics.fuzzy.views.quiz_cases import Line, choice, facts, sum_to_work, wrong_line
from edu_ga.topics.reliability.model import M_TYPE, S_TYPE, Design


def chances(rng: Generator) -> tuple[float, float, Panel]:
    q, switch = ((0.3, 0.1), (0.3, 0.2), (0.3, 0.4), (0.4, 0.1), (0.4, 0.2), (0.4, 0.3), (0.5, 0.2), (0.5, 0.3))[
        rng.integers(8)
    ]
    return q, switch, facts(["", "chance"], ["a unit fails", q], ["a switch fails", switch])


def reliability(kind: str, q: float, switch: float, units: int = 3) -> float:
    return Design(1, [units], [[]], 1 - q, kind, switch).group_reliability(units)


def shared_switch(rng: Generator) -> Case | None:
    q, switch, stage = chances(rng)
    r = round(q * (1 - switch), 2)
    wrong = [
        (1 - q**3, "That is with a switch that never fails."),
        (reliability(M_TYPE, q, switch), "That gives each spare its own switch. Here one failure stops them all."),
        ((1 - switch) * (1 - q**3), "That makes unit 1 need the switch too. Only the spares do."),
    ]
    working = f"r is {q} × {1 - switch:.1f}, so {1 - q:.1f} × (1 + {r} + {r}²)"
    text = "Three fans; the spares share one switch. What is the group's reliability?"
    return sum_to_work(text, stage, reliability(S_TYPE, q, switch), working, wrong, 3)


def own_switches(rng: Generator) -> Case | None:
    q, switch, stage = chances(rng)
    f = round(switch + (1 - switch) * q, 2)
    wrong = [
        (1 - q * f**3, "That counts three spares. Of three units, two are spares."),
        (1 - f**3, "That gives unit 1 a switch too. It needs none."),
        (reliability(S_TYPE, q, switch), "That stops at the first failed switch. Here the next spare is tried."),
    ]
    working = f"f is {switch} + {1 - switch:.1f} × {q}, so 1 − {q} × {f}²"
    text = "Three lamps; each spare has its own switch. What is the group's reliability?"
    return sum_to_work(text, stage, reliability(M_TYPE, q, switch), working, wrong, 3)


def wrong_factor(rng: Generator) -> Case | None:
    q, s, stage = chances(rng)
    works, r = round(1 - s, 1), round(q * (1 - s), 2)
    return wrong_line(
        rng,
        stage,
        [
            Line(
                "shared switch's r",
                (f"{q} × {works}", r),
                (f"{q} × {s}", q * s),
                "A spare starts when the unit fails and the switch works.",
            ),
            Line(
                "own switches' f",
                (f"{s} + {works} × {q}", s + works * q),
                (f"{s} + {q}", s + q),
                "A spare can itself fail only once its switch has worked.",
            ),
            Line(
                "ceiling",
                (f"(1 − {q}) / (1 − r)", (1 - q) / (1 - r)),
                (f"1 − {q} × {s}", 1 - q * s),
                "The shared switch can fail again at every later spare.",
            ),
        ],
    )


def wrong_total(rng: Generator) -> Case | None:
    a, b, fans, lamps = (int(value) for value in rng.integers((70, 70, 2, 2), (86, 86, 5, 5)))
    x, y = a / 100, b / 100
    stage = facts(
        ["", "units", "cost of one", "group's reliability"], ["fans", fans, 10, x], ["lamps", lamps, 15, y]
    )
    return wrong_line(
        rng,
        stage,
        [
            Line(
                "system's reliability",
                (f"{x} × {y}", x * y),
                (f"1 − (1 − {x}) × (1 − {y})", 1 - (1 - x) * (1 - y)),
                "Both groups must run, so their reliabilities multiply.",
            ),
            Line(
                "system's risk",
                (f"−ln {x} − ln {y}", -math.log(x * y)),
                (f"−ln {x} × −ln {y}", math.log(x) * math.log(y)),
                "Risks add up over the groups.",
            ),
            Line(
                "system's cost",
                (f"{fans} × 10 + {lamps} × 15", fans * 10 + lamps * 15),
                (f"{fans - 1} × 10 + {lamps - 1} × 15", fans * 10 + lamps * 15 - 25),
                "Every unit is paid for, not only the spares.",
            ),
        ],
    )


def why_a_ceiling(rng: Generator) -> Case:
    q, switch, _ = chances(rng)
    values = [f"{reliability(S_TYPE, q, switch, units):.3f}" for units in (1, 2, 5, 50)]
    return choice(
        "These spares share one switch. Why do 50 units do hardly better than 5?",
        facts(["units", "1", "2", "5", "50"], ["reliability", *values]),
        "Nearly all nights still lost are lost at the switch.",
        "Once the shared switch has failed, it does not matter how many spares are waiting behind it.",
        {
            "Later spares are more likely to fail.": "Every unit has the same chance of failing.",
            "No group can do better than its switch's own reliability.": "Unit 1 needs no switch, so it can.",
            "Each extra spare adds a switch that can fail.": "There is only one switch, however many spares.",
        },
    )


def why_it_stops(rng: Generator) -> Case:
    here = int(rng.integers(70, 80))
    a, b, c, d, e, f, g = ((here - int(drop)) / 100 for drop in rng.integers(2, 15, 7))
    return choice(
        "These are satisfactions. Why does a climb at 2 fans and 2 lamps stop there?",
        facts(
            ["", "1 lamp", "2 lamps", "3 lamps"],
            ["1 fan", a, b, (here + 4) / 100],
            ["2 fans", c, here / 100, d],
            ["3 fans", e, f, g],
        ),
        "No single change is better.",
        "It is a local optimum: a neighbour differs in only one group, and none of the four is better.",
        {
            "It is the best design.": "One fan and three lamps is better, but it is not a neighbour.",
            "A climb never takes a unit away.": "It does try one unit fewer. Here that is worse.",
            "The better design breaks a limit.": "Then it would have no satisfaction at all.",
        },
    )


QUIZ = [
    Drawn("mistake", wrong_factor),
    Drawn("step", shared_switch),
    Drawn("why", why_a_ceiling),
    Drawn("step", own_switches),
    Drawn("mistake", wrong_total),
    Drawn("why", why_it_stops),
]
