"""Sasaki (1999), thesis on the fuzzy design of system reliability by hybrid genetic algorithms, chapter 8."""

from dataclasses import asdict

from edu_ga import Outcome, Parameter, Run, lesson, play
from edu_ga.lessons.parameters import ga_parameters
from edu_ga.topics.reliability.lessons import PARAMETERS, PROBLEM, RANKING, evolve, spec_of
from edu_ga.topics.reliability.methods.archive import compromise, ranked_start, store_archive
from edu_ga.topics.reliability.methods.exact import exact_front
from edu_ga.topics.reliability.methods.formulation import CHAPTER_8, no_design, tradeoff_of
from edu_ga.topics.reliability.methods.genome import Coding, ranked, unranked
from edu_ga.topics.reliability.methods.problems import front_solution, solution
from edu_ga.topics.reliability.readers import FORMATS


@lesson(
    "Reliability against cost",
    topic="reliability",
    parameters=[
        *ga_parameters(
            population=40, generations=50, crossover_rate=0.5, mutation_rate=0.6, mutation_per="individual"
        ),
        Parameter(
            "reliability_weight", 0.7, "λ, the weight of reliability; the cost has the rest", 0, 1, label="weight λ"
        ),
        Parameter(
            "sweep",
            0,
            "if not 0, λ swings from 1 to 0 and back in so many generations",
            0,
            100_000,
            label="sweep of λ",
        ),
        PROBLEM,
        RANKING,
        *PARAMETERS,
        Parameter(
            "limits", "", "the most of each resource but the cost; if empty, the problem's (the thesis has 200)"
        ),
    ],
    presets={
        "small": {
            "problem": "satellite",
            "population": 4,
            "generations": 12,
            "crossover_rate": 0.4,
            "mutation_rate": 0.4,
        },
        "paper": {"population": 100, "generations": 5000},
        "strong": {"population": 30, "generations": 160, "neighbourhood": "pair", "sweep": 80},
    },
    reads=FORMATS,
    order=2,
)
def reliability_two_objectives(run: Run) -> Outcome:
    """Trade the reliability of fourteen subsystems against their cost, and keep the designs that nothing beats."""
    spec = spec_of(run, CHAPTER_8, "satellite-cost.csv")
    system = spec.system
    tradeoff = tradeoff_of(spec, run["limits"], run["reliability_weight"], run["sweep"], run.note)
    front = exact_front(system, tradeoff)
    if front is None:
        run.note("This problem is too large to solve exactly, so no exact front is shown.")
    elif not front:
        raise no_design([system.resources[column - 1] for column in tradeoff.limited])

    if run["ranking"]:
        efficiency, start = ranked_start(system, tradeoff, run["population"], run.rng)
    else:
        efficiency, start = unranked(system, run["population"], run.rng)
    coding = Coding(system, ranked(system, efficiency), binary=run["encoding"] == "binary")
    history = evolve(run, tradeoff, coding, start)
    archive = store_archive(history, coding, tradeoff)

    choices = [coding.choice(history.genome(member)) for member in archive or [history.best]]
    favourite = compromise(history, coding, tradeoff, archive or [history.best])
    found = front_solution(system, tradeoff, choices)
    exact = front_solution(system, tradeoff, front) if front else None
    return Outcome(
        "reliability/two-objectives",
        {"system": system.to_json(), "tradeoff": asdict(tradeoff)},
        history.objective[history.best],
        found | {"compromise": solution(system, coding.choice(history.genome(favourite)))},
        history,
        exact=exact and {"objective": exact["reliability"], "solution": exact},
        arrays={"efficiency": efficiency},
        details={"ends": [front[0], front[-1]] if front else None},
    )


if __name__ == "__main__":
    play(reliability_two_objectives)
