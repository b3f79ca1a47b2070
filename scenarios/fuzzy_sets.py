"""Sasaki (1999), thesis on the fuzzy design of system reliability by hybrid genetic algorithms, §4.2."""

from dataclasses import asdict

import numpy as np

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.topics.fuzzy.methods.sets import DECISIONS, HIGH, LOW, OPERATIONS, maximiser
from edu_ga.topics.fuzzy.model import Criterion


@lesson(
    "Fuzzy sets and decisions",
    topic="fuzzy",
    parameters=[
        Parameter("goal", 80.0, "the shops want about this many kilograms or more", LOW, HIGH),
        Parameter("goal_tolerance", 60.0, "how far below the goal its membership reaches 0", 1, HIGH),
        Parameter("constraint", 40.0, "the baker can manage about this many kilograms or less", LOW, HIGH),
        Parameter("constraint_tolerance", 30.0, "how far above the constraint its membership reaches 0", 1, HIGH),
        Parameter("equal", 50.0, "the middle of the set 'about equal'", LOW, HIGH),
        Parameter("equal_tolerance", 30.0, "how far to either side its membership reaches 0", 1, HIGH),
        Parameter("goal_weight", 0.5, "the goal's weight in the weighted sum, or convex decision", 0, 1),
    ],
    presets={"paper": {}, "small": {"goal": 70, "goal_tolerance": 50, "constraint_tolerance": 25}},
    order=1,
)
def fuzzy_sets(run: Run) -> Outcome:
    """See what 'about' means as a curve, combine such curves, and let them decide how much bread to bake."""
    goal = Criterion("goal", run["goal"], run["goal"] - run["goal_tolerance"], True, run["goal_weight"])
    constraint = Criterion("constraint", run["constraint"], run["constraint"] + run["constraint_tolerance"], False)
    equal = Criterion("equal", run["equal"], run["equal"] - run["equal_tolerance"], True, two_sided=True)

    xs = np.linspace(LOW, HIGH, 201)
    curves = {each.name: each.membership(xs) for each in (goal, constraint, equal)}
    a, b = curves["goal"], curves["constraint"]
    curves |= {name: operation(a, b) for name, operation in OPERATIONS.items()}
    curves |= {name: decision(a, b, goal.weight) for name, decision in DECISIONS.items()}
    best = {name: maximiser(name, goal, constraint) for name in DECISIONS}
    return Outcome(
        "fuzzy/sets",
        {"sets": [asdict(each) for each in (goal, constraint, equal)]},
        None,
        {name: x for name, (x, _) in best.items()},
        arrays={"curves": np.array(list(curves.values()))},
        details={"curves": list(curves), "heights": {name: height for name, (_, height) in best.items()}},
    )


if __name__ == "__main__":
    play(fuzzy_sets)
