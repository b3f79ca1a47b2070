"""What this topic's scripts share: their parameters, and the ranking heuristic run round by round."""

from dataclasses import asdict, replace

import numpy as np

from edu_ga.lessons.lesson import Outcome, Run
from edu_ga.lessons.parameters import Parameter
from edu_ga.recording.columns import compact
from edu_ga.recording.model import Json
from edu_ga.topics.fuzzy.methods import rounds
from edu_ga.topics.fuzzy.methods.exact import count_feasible, most_satisfying
from edu_ga.topics.fuzzy.methods.formulation import exact_answer
from edu_ga.topics.fuzzy.methods.ranking import Ranking

PARAMETERS = [
    *rounds.PARAMETERS,
    Parameter(
        "inside_bands",
        True,
        "whether a design must use each resource at least up to its target, as the thesis has it",
        label="use every budget up",
    ),
]


def problem_parameter(small: str, *variants: str) -> Parameter:
    """The choice between the thesis's example and a small one of our own."""
    meaning = f"the thesis's example, or a {small} that can be worked by hand; an input file replaces either"
    return Parameter("problem", "thesis", meaning, choices=("thesis", small, *variants))


def rank_and_improve(run: Run, ranking: Ranking, dialogue: list[rounds.Round], counts: str) -> Outcome:
    """Each round improves on the one before. The result is the first round's, which the exact answer is for."""
    problem, walk = replace(ranking.problem, wishes=dialogue[0].wishes), ranking.walk()
    optimum, exact = exact_answer(problem, counts, run.note)
    choice, evaluations, told = ranking.settled(walk), len(walk), list[Json]()
    for round_ in dialogue:
        path, examined = ranking.improve(round_.wishes, choice)
        if told and exact:
            found, proven = most_satisfying(replace(problem, wishes=round_.wishes))
            optimum = found if proven else None
        told.append(asdict(round_) | {"path": path, "exact": optimum})
        choice, evaluations = path[-1], evaluations + examined
        if not run.progress(len(told), len(dialogue)):
            break
    result = np.array(told[0]["path"][-1])
    if problem.broken(result):
        run.note("The heuristic found no feasible design, so it scores 0.")
    return Outcome(
        "fuzzy/ranking",
        ranking.problem.to_json(),
        problem.satisfaction(result),
        problem.solution(result, counts),
        evaluations=evaluations,
        exact=exact,
        arrays={"walk": compact(walk)},
        details={"revised": ranking.revised, "feasible": count_feasible(problem), "rounds": told},
    )
