"""Sasaki (1999), thesis on the fuzzy design of system reliability by hybrid genetic algorithms, §4.4."""

from dataclasses import asdict

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.inputs.source import Source
from edu_ga.recording.model import Array, Json
from edu_ga.topics.fuzzy.lessons import problem_parameter
from edu_ga.topics.fuzzy.methods.goal_programme import extreme, max_min, programme, reachable
from edu_ga.topics.fuzzy.methods.rounds import PARAMETERS, dialogue, first_round, with_goal
from edu_ga.topics.fuzzy.model import Criterion, memberships
from edu_ga.topics.fuzzy.readers.diet import FORMATS, read_diet


@lesson(
    "A diet by dialogue",
    topic="fuzzy",
    parameters=[
        *PARAMETERS,
        Parameter(
            "overachieve", False, "whether a solution may do better than a target", label="may beat a target"
        ),
        problem_parameter("lunch"),
    ],
    presets={"paper": {"overachieve": False}, "small": {"problem": "lunch", "overachieve": True}},
    reads=FORMATS,
    order=2,
)
def fuzzy_diet(run: Run) -> Outcome:
    """Choose amounts of six foods for four fuzzy goals and three fuzzy constraints, then change your mind."""
    example = "diet-small.toml" if run["problem"] == "lunch" else "diet.toml"
    spec = read_diet(run.input, run.note) if run.input else read_diet(Source.asset(example))
    diet, goals, extremes = spec.diet, [], []
    for index, aim in enumerate(spec.aims):  # steps 3 and 4
        sign = 1 if aim.maximise else -1
        extremes.append([extreme(diet, aim.name, index, way, spec.constraints) for way in (sign, -sign)])
        ideal, worst = (float(diet.values(amounts)[index]) for amounts in extremes[-1])
        goal = Criterion(aim.name, ideal, worst, aim.maximise, ideal=ideal)
        goals.append(goal if aim.goal is None else with_goal(goal, aim.goal))
    first = first_round([*goals, *spec.constraints], spec.importances, spec.comparisons)
    rounds = dialogue(first, spec.rounds, run["weights"], run["goals"], run["rounds"])

    # Steps 6 and 7: the P problem, then an A problem for each goal. The exact optimum may always overachieve.
    answers = [
        [programme(diet, r.wishes, run["overachieve"], held) for held in (None, *range(len(goals)))] for r in rounds
    ]
    optima = [programme(diet, r.wishes, overachieve=True) for r in rounds]

    def result(amounts: Array | None) -> Json:
        if amounts is None:
            run.note(
                "The first P problem is infeasible: its equalities cannot all hold. Try --set overachieve=true."
            )
            return {"objective": None, "solution": {"choice": [], "values": [], "memberships": []}}
        wishes, values = rounds[0].wishes, diet.values(amounts)
        shares = memberships(wishes, values)
        objective = sum(each.weight * share for each, share in zip(wishes, shares, strict=True))
        return {"objective": objective, "solution": {"choice": amounts, "values": values, "memberships": shares}}

    told = [
        asdict(r) | {"answers": found, "exact": best, "max_min": max_min(diet, r.wishes)}
        for r, found, best in zip(rounds, answers, optima, strict=True)
    ]
    return Outcome(
        "fuzzy/diet",
        diet.to_json(),
        **result(answers[0][0]),
        evaluations=2 * len(goals) + sum(map(len, answers)),
        exact=result(optima[0]),
        details={
            "extremes": extremes,
            "rounds": told,
            "reachable": reachable(diet, first.wishes),
            "reachable_in_full": reachable(diet, first.wishes, in_full=True),
        },
    )


if __name__ == "__main__":
    play(fuzzy_diet)
